"""The textbook methods do what their pseudocode says."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import given

import lopviz
from lopviz.algorithms.textbook import annealing, chanas_kobylanski, chenery_watanabe, tabu, vns
from lopviz.algorithms.textbook.local_search import DESCENTS
from lopviz.course.check import check
from lopviz.problem.generators import generate
from lopviz.search.budget import Budget
from lopviz.search.events import Phase, Scanned
from lopviz.search.run import Job, Run
from tests import naive

INSTANCE = generate("uniform", 16, 1)


def events(name, kind, evaluations="200n2", **settings):
    run = Run(INSTANCE, Job(name, settings, Budget(evaluations=evaluations)), detailed=True)
    found = [event for event in run if isinstance(event, kind)]
    assert len(found) > 3
    return found


@given(naive.instances(low=0))
@pytest.mark.parametrize("reading", ["static", "dynamic", "literal"])
def test_each_reading_of_chenery_watanabe(reading, instance):
    left, order = list(range(instance.n)), []
    for step in range(instance.n):
        columns = {"static": slice(None), "dynamic": left, "literal": slice(step + 1, None)}[
            reading
        ]
        order.append(max(left, key=lambda item: instance.matrix[item, columns].sum()))
        left.remove(order[-1])
    assert lopviz.solve(instance, "chenery-watanabe", reading=reading).order == order


def test_a_reversal_and_one_sort_never_lose():
    run = Run(INSTANCE, Job("chanas-kobylanski", budget=Budget(evaluations="300n2")))
    pairs = [
        p
        for p in itertools.pairwise(list(run)[:-2])
        if isinstance(p[0], chanas_kobylanski.Reversed)
    ]
    assert pairs and all(after.solution.fitness >= turn.before.fitness for turn, after in pairs)


def test_no_item_moves_while_it_is_tabu_and_losses_are_made():
    moved = events("tabu", tabu.Moved)
    items = [int(event.before.order[event.source]) for event in moved]
    assert all(item not in items[max(0, k - 4) : k] for k, item in enumerate(items))
    assert all(event.waits[item] == 4 for event, item in zip(moved, items, strict=True))
    assert any(e.step == "intensify" and e.solution.fitness < e.before.fitness for e in moved)


def test_k_grows_until_a_gain():
    chosen = events("vns", vns.NeighbourhoodChosen, k_max=4)
    for event, following in itertools.pairwise(chosen):
        gained = event.candidate.fitness > event.before.fitness
        assert following.tried == event.k == (1 if gained else event.tried % 4 + 1)
    assert {event.k for event in chosen} == {1, 2, 3, 4}


def test_grasp_draws_from_all_of_its_list_and_no_further():
    ranks = set()
    for event in events("grasp", chenery_watanabe.Placed, alpha=0.4):
        rest = event.order[event.position :]
        block = INSTANCE.matrix[np.ix_(rest, rest)]
        scores = block.sum(axis=1) - block.sum(axis=0)
        assert scores[0] >= scores.max() - 0.4 * np.ptp(scores)
        ranks.add(int((scores > scores[0]).sum()))
    assert ranks >= {0, 1, 2}


def test_annealing_accepts_losses_as_often_as_it_says():
    proposed = events("annealing", annealing.Proposed, 20_000, moves=5)
    expected = accepted = 0
    for event in proposed:
        order = event.before.order.tolist()
        order.insert(event.target, order.pop(event.source))
        gain = INSTANCE.fitness(order) - event.before.fitness
        assert event.accepted or gain < 0
        expected += math.exp(gain / event.temperature) if gain < 0 else 0
        accepted += event.accepted and gain < 0
    assert accepted == pytest.approx(expected, rel=0.08)
    assert proposed[0].temperature > 20 * proposed[-1].temperature


@pytest.mark.parametrize("preset", DESCENTS)
def test_each_descent_of_the_assignment_ends_at_its_own_local_optimum(preset):
    order = lopviz.solve(INSTANCE, "local-search", preset=preset).order
    missed = check(INSTANCE, np.array(order)).missed
    assert not any(missed[name] for name in DESCENTS[preset]["neighbourhood"].split("+"))


@pytest.mark.parametrize("pivot", ["first", "best-overall"])
def test_vnd_goes_back_to_the_first_neighbourhood_after_each_move(pivot):
    phases = []
    for event in events("local-search", (Phase, Scanned), "9999n2", preset="vnd-tei", pivot=pivot):
        if isinstance(event, Phase):
            phases.append([event.name.split()[0], 0])
        else:
            phases[-1][1] += event.source != event.target
    for (name, moves), (following, _) in itertools.pairwise(phases):
        onwards = {"transpose": "exchange", "exchange": "insert"}.get(name)
        assert following == ("transpose" if moves and name != "transpose" else onwards)
        assert moves <= 1 or name == "transpose"
    assert phases[-1] == ["insert", 0] and len(phases) > 6
