from dataclasses import dataclass

import pytest

from lopviz.problem.weights import weigh
from lopviz.search import events
from lopviz.search.budget import Budget
from lopviz.search.pictures import Pictures
from lopviz.search.state import Search


def test_asking_about_the_budget_does_not_end_it(example):
    search = Search(example, Budget(evaluations=10), seed=1)
    assert search.can_afford(10)
    assert not search.can_afford(11)
    assert search.evaluations_left == 10


def test_ending_the_budget_of_a_part_leaves_the_rest(example):
    search = Search(example, Budget(evaluations=10), seed=1)
    with search.part(0.5):
        search.end_budget()
        assert search.exhausted
    assert search.evaluations_left == 10


def test_spending_too_much_counts_nothing_and_ends_the_budget(example):
    search = Search(example, Budget(evaluations=10), seed=1)
    assert not search.spend(11)
    assert search.evaluations == 0
    assert search.exhausted


def test_an_event_without_a_scene_says_what_it_lacks(example):
    @dataclass
    class Silent(events.Event):
        pass

    with pytest.raises(NotImplementedError, match="Silent needs a scene method"):
        Silent("start", None).scene(Pictures(example, weigh(example)))
