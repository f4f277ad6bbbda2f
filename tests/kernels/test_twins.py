"""Kernels against naive twins, or against what their results have to satisfy."""

import itertools

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import lopviz
from lopviz.algorithms.auto.breeding import new_pool
from lopviz.algorithms.auto.population import Member
from lopviz.algorithms.papers.precedence_set import PrecedenceSet, ranked_pairs, unpacked
from lopviz.exact.heuristic import padded
from lopviz.kernels import (
    chains,
    children,
    construction,
    descent,
    draws,
    fast_descent,
    memetic,
    orders,
    precedences,
    screen,
)
from lopviz.kernels.pool import Pool, select
from lopviz.problem.generators import generate
from lopviz.problem.restrictions import restrictions
from lopviz.problem.weights import padded_zeros, weigh
from lopviz.search.events import Scanned
from lopviz.search.run import Job, Run
from tests import naive

seeds = st.integers(0, 10**6)


def rng_state(seed):
    return np.array([seed], np.uint64)


@given(naive.ordered())
def test_net_fitness_is_above_minus_below(case):
    instance, order = case
    assert descent.net_fitness(weigh(instance).differences, order) == naive.fitness(
        instance.matrix, order
    ) - naive.fitness(instance.matrix, order[::-1])


@given(
    naive.ordered(),
    st.sampled_from(
        [descent.FIRST, descent.FIRST_RIGHT, descent.BEST, descent.FORCED, descent.ANY]
    ),
    seeds,
)
def test_a_scan_chooses_by_its_pivot_and_reports_the_true_gain(case, pivot, seed):
    instance, order = case
    n, p = instance.n, seed % instance.n
    gains, others = (
        naive.gains(instance.matrix, order, p),
        [*range(p - 1, -1, -1), *range(p + 1, n)],
    )
    target, gain, _ = descent.scan(
        weigh(instance).differences, order, p, 0, n - 1, descent.INSERT, pivot, rng_state(seed)
    )
    wanted = {
        descent.FIRST: [next((q for q in others if gains[q] > 0), p)],
        descent.FIRST_RIGHT: [next((q for q in others[p:] + others[:p] if gains[q] > 0), p)],
        descent.BEST: [max([p, *others], key=gains.__getitem__)],
        descent.FORCED: [max(others, key=gains.__getitem__, default=p)],
        descent.ANY: others or [p],
    }
    assert target in wanted[pivot]
    assert gain == gains[target]


@given(naive.ordered())
def test_swap_scans_find_the_best_swap(case):
    instance, order = case
    d, n, allowed = weigh(instance).differences, instance.n, restrictions(weigh(instance))
    gains = [naive.gains(instance.matrix, order, p, naive.swapped) for p in range(n)]
    assert [descent.scan_swaps(d, order, p, False)[1] for p in range(n)] == [
        max(gains[p][p:]) for p in range(n)
    ]
    fits = allowed.matrix()
    legal = [
        gains[p][q]
        for p, q in itertools.combinations(range(n), 2)
        if fits[order[p], q] and fits[order[q], p]
    ]
    assert descent.steepest_swap(d, order, allowed.first, allowed.last)[2:] == (
        max([0, *legal]),
        len(legal),
    )


@given(naive.ordered(), st.sampled_from(["insert", "restricted-insert"]))
def test_the_descent_makes_the_naive_descents_moves(case, neighbourhood):
    instance, order = case
    assert lopviz.solve(
        instance, "local-search", order=order, neighbourhood=neighbourhood
    ).order == naive.descent(instance.matrix.tolist(), order)


@pytest.mark.parametrize("layout", [0, 1], ids=["rows", "tiles"])
@given(case=naive.ordered(largest=140))
@example(case=(generate("uniform", 725, 1), np.arange(725, dtype=np.int32)[::-1].copy()))
def test_the_screen_gives_each_items_best_gain_and_where_it_lies(layout, case):
    instance, order = case
    d, n = weigh(instance).differences, instance.n
    sheet = np.zeros((4, d.shape[1]), d.dtype)
    sheet[screen.POSITION, :n] = np.argsort(order)
    screen.screen((d, screen.tiled(d))[layout], order, sheet)
    sums = np.vstack((np.zeros(n, int), d[order, :n].cumsum(axis=0)))
    own = sums[np.argsort(order), range(n)]
    assert sheet[screen.OWN, :n].tolist() == own.tolist()
    assert sheet[screen.GAIN, :n].tolist() == (sums.max(axis=0) - own).tolist()
    assert (
        sheet[screen.PEAK_AT, :n].tolist()
        == (np.maximum(0, sums.argmax(axis=0) - 1) // 8 * 8).tolist()
    )
    queue = fast_descent.new_queue(n)
    gains = sheet[screen.GAIN, queue[: fast_descent.by_gain(sheet, n, queue)]]
    assert sorted(gains) == sorted(gain for gain in sheet[screen.GAIN, :n] if gain)
    assert (gains[1:] <= 1.25 * gains[:-1]).all()


@given(naive.ordered(largest=14))
def test_the_fast_descent_ends_at_a_local_optimum(case):
    instance, order = case
    net_fitness, _, done = memetic.descend_screened(
        screen.tiled(weigh(instance).differences), order, 2**62
    )
    assert done and naive.is_local_optimum(instance.matrix.tolist(), order)
    assert (instance.total + net_fitness) // 2 == naive.fitness(instance.matrix, order)


@pytest.mark.parametrize("seed", range(5))
def test_int32_and_int64_agree_at_the_overflow_limit(seed):
    rng = np.random.default_rng(seed)
    b = rng.integers(0, 2**24, (70, 70))
    b[0], b[:, 0] = 0, 0
    b[0, 1:] = np.diff(np.linspace(0, 2**31 - 1, 70).astype(np.int64))  # one row reaches the limit
    narrow = weigh(lopviz.Instance(b)).differences
    b[0, 1] += 1
    assert (narrow.dtype, weigh(lopviz.Instance(b)).differences.dtype) == (np.int32, np.int64)
    wide = padded_zeros(70, np.int64)
    wide[:] = narrow
    one, other = (np.roll(np.arange(70, dtype=np.int32), -1 - seed) for _ in range(2))
    assert memetic.descend_screened(screen.tiled(narrow), one, 2**62) == memetic.descend_screened(
        screen.tiled(wide), other, 2**62
    )
    assert one.tolist() == other.tolist() and one[0] == 0


@given(naive.instances(low=0, largest=12))
def test_becker_takes_the_largest_quotient(instance):
    assert lopviz.solve(instance, "becker").order == naive.becker(instance.matrix.tolist())


def test_probabilistic_becker_draws_in_proportion_to_the_quotients(example):
    quotients = example.matrix.sum(axis=1) / example.matrix.sum(axis=0)
    firsts = np.bincount(
        [lopviz.solve(example, "becker", k=2, seed=seed).order[0] for seed in range(600)],
        minlength=5,
    )
    assert firsts[[0, 1, 3]].sum() == 0
    assert firsts[4] / 600 == pytest.approx(quotients[4] / quotients[[2, 4]].sum(), abs=0.06)


@given(naive.ordered())
def test_best_insertion_puts_each_item_where_it_earns_most(case):
    instance, order = case
    built = []
    for item in order:
        built = max(
            ([*built[:p], item, *built[p:]] for p in range(len(built), -1, -1)),
            key=lambda o: naive.fitness(instance.matrix, o),
        )
    construction.insertion_steps(weigh(instance).differences, order, 0, instance.n)
    assert order.tolist() == built


@given(naive.ordered(low=0, largest=70), st.floats(0, 1), st.sampled_from([0.0, 0.9, 1.0]), seeds)
def test_d_lop_and_c_lop_keep_their_sets_consistent_and_closed(case, beta, alpha, seed):
    instance, order = case
    b, n, die, partial = instance.matrix, instance.n, rng_state(seed), PrecedenceSet.of(order)
    whole, wanted = unpacked(partial.after), int(beta * (n * (n - 1) // 2))
    assert (whole == (np.argsort(order)[:, None] < np.argsort(order))).all()
    removed = partial.destroy(
        np.random.default_rng(seed).integers(0, 4, (n, n), dtype=np.int32), beta, die
    )
    relation = unpacked(partial.after)
    assert wanted - n < removed == whole.sum() - relation.sum() <= wanted
    assert (naive.closure(relation) == relation).all() and (relation <= whole).all()
    weights, open_pairs = precedences.open_weights(b, partial.after, partial.before)
    state, ranked = np.array([open_pairs, 0]), ranked_pairs(b)
    while state[0]:
        is_open = ~(relation | relation.T | np.eye(n, dtype=bool))
        assert weights.tolist() == (b * is_open).sum(axis=1).tolist()
        i, j, drawn = precedences.construct(
            b, ranked, partial.after, partial.before, weights, alpha, state, die, 1
        )
        assert is_open[i, j] and (b[i, j] > 0 if drawn else b[i, j] == b[is_open].max())
        relation[i, j] = True
        relation = naive.closure(relation)
        assert (relation == unpacked(partial.after)).all() and (
            unpacked(partial.before) == relation.T
        ).all()
    assert (relation == unpacked(PrecedenceSet.of(partial.order()).after)).all()


@given(st.permutations(range(9)), st.permutations(range(9)), seeds)
def test_the_memory_lists_the_most_seen_precedences_first(one, other, seed):
    memory = np.zeros((9, 9), np.int32)
    for order in (one, other):
        precedences.remember(memory, np.array(order, np.int32))
    pairs = [
        divmod(pair, 2**16)
        for pair in precedences.most_seen_first(memory, np.array(one, np.int32), rng_state(seed))
    ]
    common = set(itertools.combinations(one, 2)) & set(itertools.combinations(other, 2))
    assert set(pairs[: len(common)]) == common and sorted(pairs) == sorted(
        itertools.combinations(one, 2)
    )


@given(st.permutations(range(9)), st.permutations(range(9)), st.integers(0, 8), st.integers(1, 9))
def test_crossovers_and_distance(first, second, start, length):
    stop, child = min(9, start + length), np.array(first, np.int32)
    taken, held = (
        second[start:stop],
        [np.argsort(order).astype(np.int32) for order in (first, second)],
    )
    orders.reorder(child, held[0], np.array(second, np.int32), np.arange(start, stop))
    supply = iter(taken)
    assert child.tolist() == [next(supply) if item in taken else item for item in first]
    children.transplant(
        child, np.array(first, np.int32), np.array(second, np.int32), held[1], start, stop
    )
    assert child.tolist() == sorted(
        first, key=lambda item: (second.index(item), 0) if item in taken else (first.index(item), 1)
    )
    distance = sum(abs(first.index(item) - second.index(item)) for item in first)
    assert orders.footrule(*held) == orders.mean_footrule(np.array(held)) == distance


@given(seeds, st.integers(0, 25))
def test_survivors_are_the_best_that_stand_apart_then_the_most_distant(seed, apart):
    rng = np.random.default_rng(seed)
    pool, net_fitnesses = (
        np.array([rng.permutation(8) for _ in range(10)], np.int32),
        rng.permutation(10),
    )
    positions, kept = np.argsort(pool, axis=1).astype(np.int16), [net_fitnesses.argmax()]
    while len(kept) < 5:
        nearest = {
            r: min(np.abs(positions[r] - positions[k]).sum() for k in kept)
            for r in range(10)
            if r not in kept
        }
        far = [r for r in nearest if nearest[r] >= apart]
        kept.append(
            max(far, key=net_fitnesses.__getitem__) if far else max(nearest, key=nearest.get)
        )
    wanted = pool[sorted(kept, key=lambda r: -net_fitnesses[r])]
    spacing = np.zeros(10, np.int64)
    select(Pool(pool, positions, net_fitnesses, spacing), apart)
    assert pool[:5].tolist() == wanted.tolist()
    assert positions[:5].tolist() == np.argsort(wanted).tolist()
    for one, other in itertools.combinations(range(5), 2):
        assert np.abs(positions[one] - positions[other]).sum() >= min(spacing[[one, other]])
    # With new children, the known spacings save comparisons and change no choice.
    net_fitnesses[5:] = rng.permutation(10)[:5]
    afresh = Pool(pool.copy(), positions.copy(), net_fitnesses.copy(), np.zeros(10, np.int64))
    select(afresh, apart // 2)
    select(Pool(pool, positions, net_fitnesses, spacing), apart // 2)
    assert pool[:5].tolist() == afresh.orders[:5].tolist()


@given(naive.instances(smallest=3, largest=9), seeds)
def test_bred_members_are_local_optima_with_their_true_net_fitness(instance, seed):
    n = instance.n
    d = padded(weigh(instance).block(np.arange(n)))
    differences = memetic.Differences(screen.tiled(d), chains.scales_of(d))
    rng = np.random.default_rng(seed)
    members = []
    for _ in range(3):
        order = rng.permutation(n).astype(np.int32)
        net_fitness, _, _ = memetic.descend_screened(differences.tiles, order, 2**62)
        members.append(Member(net_fitness, order))
    pool = new_pool(members)
    best = pool.net_fitnesses.max()
    breeder = memetic.Breeder(pool, np.array([0, memetic.NO_PARENT, 0]), rng_state(seed))

    assert memetic.breed(differences, breeder, 2, 200 * n * n) <= 200 * n * n
    assert breeder.state[memetic.DESCENTS] > 10
    assert pool.net_fitnesses[0] >= best
    for order, net_fitness in zip(pool.orders[:3], pool.net_fitnesses[:3], strict=True):
        assert naive.is_local_optimum(instance.matrix.tolist(), order)
        assert net_fitness == descent.net_fitness(d, order)


def test_draws_are_splitmix64_and_shuffles_are_even():
    assert (
        draws.uniform(rng_state(0)) == (0xE220A8397B1DCDAF >> 11) / 2**53
    )  # its published first output
    die, seen = rng_state(1), []
    for _ in range(3000):
        draws.shuffle(values := np.arange(3, dtype=np.int32), die)
        seen.append(tuple(values))
    assert all(400 < seen.count(order) < 600 for order in itertools.permutations(range(3)))
    draws.swap_at_random(values := np.arange(9, dtype=np.int32), 1, die)
    assert (values != np.arange(9)).sum() == 2


@given(naive.ordered())
def test_the_steepest_descent_always_makes_the_best_move_of_all(case):
    instance, order = case
    run = Run(instance, Job("local-search", {"pivot": "best-overall"}, order=order), detailed=True)
    for event in (event for event in run if isinstance(event, Scanned)):
        best = max(
            max(naive.gains(instance.matrix, event.before.order, p)) for p in range(instance.n)
        )
        assert instance.fitness(event.solution.order) - event.before.fitness == best
