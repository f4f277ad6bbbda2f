import highspy
import numpy as np
import pytest
from hypothesis import given

import lopviz
from lopviz import text
from lopviz.algorithms.textbook import exact
from lopviz.exact import branch_and_cut as tree
from lopviz.exact import model, ties
from lopviz.exact.branch_and_cut import Effort, branch_and_cut
from lopviz.exact.branching import Branching
from lopviz.exact.heuristic import gain_of
from lopviz.exact.parts import strong_parts
from lopviz.exact.relaxation import Relaxation
from lopviz.problem.generators import generate
from lopviz.problem.weights import weigh
from lopviz.search.budget import Budget
from lopviz.search.events import Bounded
from lopviz.search.run import Job, Run
from tests import naive


@given(naive.instances())
def test_exact_and_its_bounds_agree_with_brute_force(instance):
    optimum, run = naive.optima(instance.matrix.tolist())[0], Run(instance, Job("exact"))
    bounds = [event.bound for event in run if isinstance(event, Bounded)]
    assert bounds == sorted(bounds, reverse=True)
    assert (run.result().fitness, bounds[-1], run.result().optimal) == (optimum, optimum, True)


@given(naive.instances())
def test_tied_optima_agree_with_brute_force(instance):
    (_, wanted), found = naive.optima(instance.matrix.tolist()), ties.optima(instance)
    listed = {tuple(order) for order in found.orders}
    assert found.count == len(wanted) and listed <= wanted and len(listed) == min(100, len(wanted))
    assert set(zip(*np.nonzero(found.takes), strict=True)) == {
        (item, p) for order in wanted for p, item in enumerate(order)
    }


@pytest.mark.parametrize(("threads", "most_bytes"), [(1, 10**9), (2, 10**9), (1, 0)])
def test_branching_from_a_poor_start_agrees_with_the_subsets(monkeypatch, threads, most_bytes):
    monkeypatch.setattr(tree, "MOST_BYTES", most_bytes)
    monkeypatch.setattr(tree, "_cut", lambda *_: ())  # so that all is left to branching
    branched = 0
    for seed in range(25):
        d = weigh(generate("tournament" if seed % 2 else "uniform", 17, seed)).block(np.arange(17))
        optimum, rounds = (
            gain_of(d, ties.best_order(d)),
            list(branch_and_cut(d, Effort(threads=threads))),
        )
        assert all(r.gain == gain_of(d, r.order) <= optimum <= r.bound for r in rounds)
        assert rounds[-1].gain == rounds[-1].bound == optimum
        branched += rounds[-1].nodes > 0
    assert branched > 10


def test_of_equally_undecided_pairs_branching_takes_one_that_links_two_fixed_pairs():
    upper = np.triu(np.ones((6, 6), np.int64), 1)
    root = Relaxation(upper - upper.T)
    root.y[:] = 0.5
    assert Branching(root).choose(root) == 0  # nothing is firm, so all the pairs tie
    pairs = list(zip(*root.pairs, strict=True))
    node = root.branch(pairs.index((2, 3)), reverse=False)
    node = node.branch(pairs.index((4, 5)), reverse=False)
    assert pairs[Branching(root).choose(node)] in [(3, 4), (2, 5)]


def test_a_slow_proof_gets_a_full_search_and_still_ends_at_the_optimum(monkeypatch):
    monkeypatch.setattr(exact, "STAGES", ((1, 0), (400, 10**9)))
    restarted = []
    for seed in range(8):
        instance = generate("uniform", 18, seed)
        run = Run(instance, Job("exact"))
        steps = [event.step for event in run]
        restarted.append("start" in steps[steps.index("bound") :])
        assert run.result().optimal
        assert run.result().fitness == instance.fitness(ties.optima(instance).orders[0])
    assert any(restarted)


def test_the_paley_tournament_needs_branching_and_is_proven():
    squares = {k * k % 11 for k in range(1, 11)}
    *_, last = Run(
        lopviz.Instance([[(j - i) % 11 in squares for j in range(11)] for i in range(11)]),
        Job("exact"),
    )
    assert (last.bound, last.solution.fitness) == (35, 35) and last.nodes > 0


@pytest.mark.parametrize("name", ["uniform", "input-output", "tournament"])
def test_cutting_planes_agree_with_the_pulp_model(name):
    instance = generate(name, 22, 3)
    result = lopviz.solve(instance, "exact")
    assert result.optimal and result.fitness == instance.fitness(model.solve_program(instance))


def test_entries_of_a_trillion_are_proven_to_the_unit():
    small = generate("uniform", 24, 1).matrix
    noise = np.random.default_rng(1).integers(0, 2, small.shape)
    result = lopviz.solve(small * 10**10 + noise, "exact")
    assert result.optimal and result.fitness // 10**10 == lopviz.solve(small, "exact").fitness


@pytest.mark.parametrize("evaluations", [1, 300, 3000, 10_000])
def test_cut_short_it_gives_a_valid_bound_and_no_claim(evaluations):
    instance = generate("uniform", 30, 2)
    result = lopviz.solve(instance, "exact", evaluations=evaluations)
    assert (
        not result.optimal
        and result.fitness <= lopviz.solve(instance, "exact").fitness <= result.bound
    )
    assert lopviz.solve(lopviz.read("hard-150"), "exact", seconds=0.2).optimal is False


@pytest.mark.parametrize("extension", ["lp", "mps"])
@pytest.mark.parametrize(("name", "optimum"), [("paper-5", 247), ("traps-8", 1743)])
def test_the_exported_model_solves_to_the_optimum(tmp_path, extension, name, optimum):
    (path := tmp_path / f"model.{extension}").write_bytes(
        model.model_file(lopviz.read(name), extension)
    )
    solver = highspy.Highs()
    solver.silent()
    solver.readModel(str(path))
    solver.run()
    assert solver.getObjectiveValue() == pytest.approx(optimum)


@given(naive.instances(low=0))
def test_parts_are_the_cycles_and_every_arc_between_them_points_forwards(instance):
    d = weigh(instance).block(np.arange(instance.n))
    parts, reach = strong_parts(d), naive.closure((d > 0) | np.eye(instance.n, dtype=bool))
    rank = np.array(
        [next(k for k, part in enumerate(parts) if item in part) for item in range(instance.n)]
    )
    assert ((rank[:, None] == rank) == (reach & reach.T)).all() and (rank[:, None] <= rank)[
        d > 0
    ].all()


def test_the_diagonal_does_not_count():
    instance = lopviz.read(b"1,2,3\n4,5,6\n7,8,9")
    assert (instance.fitness(), lopviz.solve(instance).fitness) == (11, 19)


def test_a_three_cycle_has_three_optima():
    instance = lopviz.read(b"from,to\na,b\nb,c\nc,a")
    assert (lopviz.solve(instance).fitness, ties.optima(instance).count) == (2, 3)


@pytest.mark.parametrize("algorithm", ["auto", "exact"])
@pytest.mark.parametrize(
    ("matrix", "optimum"),
    [
        (np.tril(np.ones((300, 300)), -1), 300 * 299 // 2),
        (np.pad(np.roll(np.eye(3), 1, axis=0), 150), 2),
        (np.full((300, 300), 5), 5 * 300 * 299 // 2),
    ],
    ids=["acyclic", "isolated items", "all fives"],
)
def test_easy_structure_is_proven_at_once(algorithm, matrix, optimum):
    result = Run(lopviz.Instance(matrix), Job(algorithm, budget=Budget(30)))
    assert len(list(result)) < 12
    assert (result.result().fitness, result.result().optimal) == (optimum, True)
    assert result.search.evaluations < 10 * len(matrix) ** 2


def test_a_small_decimal_beside_a_huge_entry_still_decides():
    result = lopviz.solve([[0, 1e13, 0], [0, 0, 0], [0, 0.5, 0]], "exact", order=[0, 1, 2])
    assert (result.fitness, result.optimal) == (1e13 + 0.5, True)


def test_a_bound_alone_neither_searches_nor_branches():
    instance = generate("tournament", 40, 1)
    events = list(run := Run(instance, Job("exact", {"goal": "bound"}, order=range(40))))
    assert all(event.nodes == 0 for event in events[1:])
    optimum = lopviz.solve(instance, evaluations="20000n2").fitness
    assert optimum < run.result().bound < 1.03 * optimum


def test_threads_leave_the_roots_bound_as_it_is():
    instance = generate("input-output", 220, 1)
    one, two = (
        lopviz.solve(instance, "exact", goal="bound", evaluations="1n2", threads=threads).bound
        for threads in (1, 2)
    )
    assert one == two < np.maximum(instance.matrix, instance.matrix.T).sum() / 2


@pytest.mark.parametrize(
    ("fitness", "bound", "said"),
    [
        (987, 1000, "within 1.3% of the optimum"),
        (9869, 10_000, "within 1.4% of the optimum"),
        (10**12 - 1, 10**12, "within 0.0000000001% of the optimum"),
        (50, 100, "within 50% of the optimum"),
        (-5, 3.5, "within 8.5 of the optimum"),
        (7, 7, "optimal"),
    ],
)
def test_a_gap_is_never_said_to_be_smaller_than_it_is(fitness, bound, said):
    assert text.within(fitness, bound) == said
