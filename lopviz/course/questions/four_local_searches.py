"""Questions on the local searches of ILS-ABB1: first improvement, a pass, and the forced move."""

from collections.abc import Callable

from lopviz import text
from lopviz.course.question import CellsQuestion, NumberQuestion, OrderQuestion, Question
from lopviz.course.stock import Draw, question
from lopviz.course.tables import Table, matrix_table
from lopviz.problem.instance import Instance

FIRST_IMPROVEMENT = (
    "An item tries the earlier positions, nearest first, and then the later ones, nearest first. "
    "It takes the first position whose gain is above 0."
)
HOW_TO_FIND_A_GAIN = (
    "Each time that the item passes another, one entry of their pair starts to count and the other "
    "stops. Add up these changes as the item goes along."
)

# Given an item's gain at each position and its own position, a rule says where the item goes.
Rule = Callable[[list[int], int], int]


def _moved(order: list[int], source: int, target: int) -> list[int]:
    moved = list(order)
    moved.insert(target, moved.pop(source))
    return moved


def _gains(instance: Instance, order: list[int], source: int) -> list[int]:
    """What the item at `source` would gain at each position."""
    entries = instance.matrix.tolist()
    item = order[source]
    differences = [entries[other][item] - entries[item][other] for other in order]
    gains = [-sum(differences[target:source]) for target in range(source)]
    gains += [sum(differences[source : target + 1]) for target in range(source, len(order))]
    return gains


def _in_the_order_tried(n: int, source: int) -> list[int]:
    return [*range(source - 1, -1, -1), *range(source + 1, n)]


def _first_gaining(gains: list[int], source: int) -> int:
    for target in _in_the_order_tried(len(gains), source):
        if gains[target] > 0:
            return target
    return source


def _best_gaining(gains: list[int], source: int) -> int:
    if max(gains) > 0:
        return gains.index(max(gains))
    return source


def _listed(gains: list[int], targets: list[int]) -> str:
    return ", ".join(f"{text.number(gains[target])} at position {target + 1}" for target in targets)


@question("first-improvement")
def first_improvement(draw: Draw) -> Question:
    instance = draw.economy()
    source = draw.between(1, instance.n - 2)
    name = instance.labels[source]
    gains = _gains(instance, list(range(instance.n)), source)
    first, best = _first_gaining(gains, source), _best_gaining(gains, source)
    draw.require(gains[first] < gains[best])
    tried = _in_the_order_tried(instance.n, source)
    positions = [str(position + 1) for position in range(instance.n)]
    mistakes = [(best, "That position gains most. First improvement stops looking before it.")]
    for target in tried:
        if gains[target] <= 0:
            mistakes.append((target, "The gain at that position is not above 0."))
    return CellsQuestion(
        prompt=f"**{name}** moves by first improvement. {FIRST_IMPROVEMENT} Click that position.",
        tables=[matrix_table(instance)],
        grid=Table("The ordering now", instance.labels, ["Position"], [positions]),
        answer=frozenset({(0, first)}),
        several=False,
        blocked=frozenset({(0, source)}),
        mistakes=[(frozenset({(0, target)}), cause) for target, cause in mistakes],
        hints=[
            HOW_TO_FIND_A_GAIN,
            "Begin one position earlier than the item stands. Try the later positions only if no "
            "earlier one gains.",
        ],
        working=f"In the order in which {name} tries them, the gains are {_listed(gains, tried)}. "
        f"The first that is above 0 is at position {first + 1}, so {name} looks no further.",
    )


def _one_pass(instance: Instance, rule: Rule) -> tuple[list[int], list[str]]:
    """The ordering after the pass, and a sentence for each position."""
    order = list(range(instance.n))
    sentences = []
    for source in range(instance.n):
        name = instance.labels[order[source]]
        gains = _gains(instance, order, source)
        target = rule(gains, source)
        order = _moved(order, source, target)
        if target == source:
            sentences.append(f"{name} is at position {source + 1}, gains nowhere, and stays.")
        else:
            sentences.append(
                f"{name} is at position {source + 1}, and gains {gains[target]} at position "
                f"{target + 1}. That gives {', '.join(instance.ranking(order))}."
            )
    return order, sentences


@question("one-pass")
def one_pass(draw: Draw) -> Question:
    instance = draw.economy(4)
    start = list(range(instance.n))
    after, sentences = _one_pass(instance, _first_gaining)
    after_best_moves, _ = _one_pass(instance, _best_gaining)
    after_one_turn = _moved(start, 0, _first_gaining(_gains(instance, start, 0), 0))
    draw.require(after not in (start, after_best_moves, after_one_turn))
    draw.require(after_one_turn not in (start, after_best_moves))
    return OrderQuestion(
        prompt="Make one pass with first improvement. Each position has one turn, from the first "
        f"to the last, and the item that stands there at that moment may move. {FIRST_IMPROVEMENT} "
        "Drag the rows into the ordering at the end of the pass.",
        instance=instance,
        start=instance.checked_order(),
        answer=instance.checked_order(after),
        mistakes=[
            (
                instance.checked_order(after_best_moves),
                "You gave each item its best position. Here it takes the first one that gains.",
            ),
            (
                instance.checked_order(after_one_turn),
                "That is the ordering after the first turn. The other positions have turns too.",
            ),
        ],
        hints=[
            "Drag the top row down one position at a time, and stop as soon as the fitness is "
            "above what it was. Then go on to whichever row is now second.",
            "The turns belong to the positions, so an item may get two turns, or none. Stop after "
            "the last position, even if some move would still gain.",
        ],
        working="\n".join(f"- {sentence}" for sentence in sentences),
    )


@question("forced-move")
def forced_move(draw: Draw) -> Question:
    instance = draw.economy()
    source = draw.between(0, instance.n - 1)
    name = instance.labels[source]
    gains = _gains(instance, list(range(instance.n)), source)
    others = [target for target in range(instance.n) if target != source]
    choices = [gains[target] for target in others]
    best = max(choices)
    draw.require(best < 0 and choices.count(best) == 1)
    return NumberQuestion(
        prompt=f"The ordering is {', '.join(instance.labels)}. **{name}** is forced to move: it "
        "goes to the best position other than its own. What is the gain of that move? Write a loss "
        "with a minus sign.",
        tables=[matrix_table(instance)],
        answer=best,
        mistakes=[
            (0, "A gain of 0 would mean staying. A forced item has to leave, even at a loss."),
            (-best, "Check the sign: does the fitness go up or down?"),
            (min(choices), "That is the *worst* position. The item loses as little as it can."),
        ],
        hints=[
            HOW_TO_FIND_A_GAIN,
            "Work out the gain at every other position. If all are losses, take the smallest loss.",
        ],
        working=f"The gains of {name} are {_listed(gains, others)}. The best of these is "
        f"{text.number(best)}, at position {gains.index(best) + 1}.",
    )
