import itertools

from lopviz.search.population import distinct, fittest
from lopviz.search.solution import Solution
from tests.course.variants import entries_of, in_bold, numbers_in, variants


def orderings_of(question):
    return [list(column) for column in zip(*question.tables[0].cells, strict=True)]


def child_by_brute_force(question):
    """The one ordering that has the second parent's chosen items in order, and moves no other."""
    first, second = orderings_of(question)
    chosen = in_bold(question.prompt)[0].split(", ")
    [child] = [
        list(order)
        for order in itertools.permutations(first)
        if all(order.index(item) == first.index(item) for item in first if item not in chosen)
        and sorted(chosen, key=order.index) == sorted(chosen, key=second.index)
    ]
    return child


def test_a_child_has_its_chosen_items_in_the_order_of_the_second_parent():
    for question in variants("crossover-child"):
        names = question.instance.ranking
        assert list(names(question.start)) == orderings_of(question)[0]
        assert list(names(question.answer)) == child_by_brute_force(question)


def test_a_child_is_called_a_copy_when_it_equals_the_first_parent():
    for question in variants("copy-of-the-parent"):
        is_copy = child_by_brute_force(question) == orderings_of(question)[0]
        assert (question.answer == "Yes") == is_copy


def test_the_survivors_are_those_that_the_memetic_algorithm_keeps():
    for question in variants("survivors"):
        room = numbers_in(question.prompt)[0]
        everyone = [Solution([row], one) for row, [one] in enumerate(entries_of(question.grid))]
        kept = fittest(distinct(everyone), room)
        assert question.answer == {(solution.order[0], 0) for solution in kept}


def test_the_footrule_adds_up_how_far_each_item_moved():
    for question in variants("footrule"):
        first, second = orderings_of(question)
        assert question.answer == sum(abs(first.index(one) - second.index(one)) for one in first)
