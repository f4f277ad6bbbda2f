"""Sparse graphs: the reductions, the kernels and the proofs, against brute force and matrices."""

import highspy
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

import lopviz
from lopviz.algorithms.auto.cores import Core
from lopviz.exact import reduction, ties
from lopviz.exact.reduction import Reduction
from lopviz.kernels import guided, sparse_moves
from lopviz.problem import arcs as graphs
from lopviz.problem import moves
from lopviz.problem.generators import generate
from lopviz.search.budget import Budget
from lopviz.search.events import Bounded
from lopviz.search.run import Job, Run
from lopviz.search.state import Search

seeds = st.integers(0, 10**6)


def random_graph(seed, n, degree, heaviest):
    rng, m = np.random.default_rng(seed), int(degree * n)
    tails, heads = rng.integers(0, n, (2, m))
    ring = np.arange(n * (seed % 2))  # every other graph has a cycle through all its nodes
    tails, heads = np.append(tails, ring), np.append(heads, (ring + 1) % n)
    return graphs.netted(n, tails, heads, rng.integers(1, heaviest + 1, len(tails)))


small_graphs = st.builds(
    random_graph, seeds, st.integers(2, 12), st.floats(0, 3), st.sampled_from([1, 3, 1000, 10**15])
)


def best_order(graph):
    matrix = graphs.as_matrix(graph)
    return ties.best_order(matrix - matrix.T) if graph.n else np.empty(0, np.int32)


def least(graph):
    return graph.cost(best_order(graph))


@given(small_graphs, st.sampled_from(["split", "after", "before"]), seeds)
def test_each_step_keeps_an_optimum_and_shifts_every_cost_alike(graph, kind, seed):
    left, step = (
        reduction._split(graph) if kind == "split" else reduction._merge(graph, kind == "after")
    )
    shift = least(graph) - least(left)
    for order in (best_order(left), np.random.default_rng(seed).permutation(left.n)):
        assert graph.cost(reduction._undone(step, order)) == left.cost(order) + shift


@given(small_graphs)
def test_all_the_steps_together_lead_back_to_an_optimum(graph):
    reduced = Reduction(graph)
    order = reduced.to_whole(reduced.to_cyclic(best_order(reduced.left)))
    assert sorted(order) == list(range(graph.n)) and graph.cost(order) == least(graph)
    assert (np.diff(reduction.components(graph)[order]) >= 0).all()


@given(small_graphs, seeds, st.sampled_from([0.0, 0.5, 100.0]))
def test_a_sweep_knows_its_gain_and_a_layout_loses_nothing(graph, seed, temperature):
    keys, state = np.random.default_rng(seed).random(graph.n), np.array([seed], np.uint64)
    near, before = sparse_moves.neighbours(*graph), graph.cost(np.argsort(keys))
    gain = sparse_moves.sweep(near, keys, temperature, state)
    assert graph.cost(np.argsort(keys)) == before - gain
    sparse_moves.lay_out(near, keys, state)
    assert graph.cost(np.argsort(keys)) <= before - gain and len(set(keys)) == graph.n


@given(small_graphs, seeds)
def test_guided_sweeps_return_their_best_by_the_true_weights(graph, seed):
    if not len(graph.tails):
        return
    near = sparse_moves.neighbours(*graph)

    def costs(times, calls):
        keys, history = np.random.default_rng(seed).random(graph.n), np.zeros(len(graph.tails))
        state = np.array([seed], np.uint64)
        found = (guided.guide(near, keys, history, times, state) for _ in range(calls))
        return [graph.cost(np.argsort(best)) for best in found]

    assert costs(20, 1) == [min(costs(1, 20))]


def test_guided_search_leaves_the_plateau_of_a_de_bruijn_graph():
    tails = np.repeat(np.arange(120), 6)
    heads = (6 * tails + np.tile(np.arange(6), 120)) % 120
    graph = graphs.netted(120, tails, heads, np.ones(720, np.int64))
    costs = []
    for seed in range(5):
        core = Core(Search(lopviz.Instance(graph), Budget(evaluations=10**9), seed), graph)
        list(core._guide(20_000))
        costs.append(core.cost)
    assert np.median(costs) == 165  # annealing and the memetic algorithm mostly stay at 166


@given(small_graphs)
def test_packings_and_covers_stay_below_the_optimum_and_covers_reach_it(graph):
    if not len(graph.tails):
        return
    core = Core(Search(lopviz.Instance([[0]]), Budget(60), 1), graph, np.arange(graph.n))
    list(core.pack())
    assert core.bound <= least(graph)
    covers = list(core._cover.rounds(lambda: core.order, lambda: 60, True))
    assert all(cover.bound <= least(graph) for cover in covers)
    if covers and graph.weights.max() < 10**6:
        assert covers[-1].bound == graph.cost(covers[-1].order) == least(graph)


def messy(seed, n=48, scale=1):
    """Arcs both ways, parallel arcs, loops and negative weights."""
    rng = np.random.default_rng(seed)
    tails, heads = rng.integers(0, n, (2, 2 * n))
    tails, heads = np.r_[tails, heads[:20], tails[:9], 3], np.r_[heads, tails[:20], heads[:9], 3]
    return sparse.coo_array((rng.integers(-5, 20, len(tails)) * scale, (tails, heads)), (n, n))


@pytest.mark.parametrize("algorithm", ["auto", "exact"])
@pytest.mark.parametrize("scale", [1, 0.25, 10**12])
def test_a_messy_graph_gets_the_optimum_of_the_dense_proof(algorithm, scale):
    for seed in range(6):
        matrix = messy(seed, scale=scale)
        dense = Run(lopviz.Instance(matrix.toarray()), Job("exact"), detailed=True)
        list(dense)
        for given_as in (matrix, matrix.toarray()):
            run = Run(lopviz.Instance(given_as), Job(algorithm))
            bounds = [event.bound for event in run if isinstance(event, Bounded)]
            assert run.search.as_graph and not dense.search.as_graph
            assert run.optimal and dense.optimal and min(bounds) == dense.bound
            assert run.result().fitness == dense.result().fitness


def test_long_decimals_are_proven_as_they_are():
    matrix = sparse.random_array((300, 300), density=0.006, rng=1)
    result = lopviz.solve(matrix, "exact")
    rounded = lopviz.solve((matrix * 10**7).astype(np.int64), "exact")
    assert result.optimal and result.fitness == pytest.approx(rounded.fitness / 10**7, abs=1e-4)


def test_a_dense_core_in_a_sparse_graph_is_solved_by_pairs():
    block = generate("uniform", 25, 1).matrix
    result = lopviz.solve(sparse.block_diag([block, sparse.eye_array(20_000, k=1)]), "exact")
    assert result.optimal and result.fitness == lopviz.solve(block, "exact").fitness + 19_999


def test_a_hard_core_ends_at_a_local_optimum_with_a_bound_and_repeats():
    instance = lopviz.Instance(random_graph(2, 700, 6, 9))
    one, two = (lopviz.solve(instance, evaluations=2 * 10**7) for _ in range(2))
    assert one.order == two.order and one.evaluations <= 2 * 10**7
    assert moves.best_move(moves.insert_gains(instance, np.array(one.order))) is None
    assert one.fitness < one.bound < instance.total and not one.optimal


@pytest.mark.parametrize("evaluations", [1, 500, 5000, 50_000])
def test_cut_short_it_keeps_a_valid_bound(evaluations):
    instance = lopviz.Instance(random_graph(2, 60, 3, 9))
    result = lopviz.solve(instance, "exact", evaluations=evaluations)
    assert result.fitness <= lopviz.solve(instance, "exact").fitness <= result.bound


def test_a_program_can_fork_after_a_proof_and_use_highs_with_its_own_threads():
    def own_run(threads):
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("threads", threads)
        highs.addVars(1, np.zeros(1), np.ones(1))
        return highs.run()

    assert own_run(3) == highspy.HighsStatus.kOk
    assert lopviz.solve(random_graph(2, 60, 3, 9), "exact").optimal
    # HiGHS refuses another number of threads while it keeps any, and those would hang a fork.
    assert own_run(5) == highspy.HighsStatus.kOk
    highspy.Highs.resetGlobalScheduler(True)
