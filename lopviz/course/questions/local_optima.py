"""Questions on local optima for the insert move: the best move, telling one, and reaching one."""

import itertools

import numpy as np

from lopviz import text
from lopviz.arrays import Order
from lopviz.course.question import CellsQuestion, ChoiceQuestion, OrderQuestion, Question
from lopviz.course.stock import Draw, question
from lopviz.course.tables import Table, matrix_table
from lopviz.problem import moves
from lopviz.problem.instance import Instance

# These questions price every move of an ordering. Four items have 12, which is enough by hand.
ITEMS = 4
HOW_TO_PRICE = (
    "Each time an item passes another, that pair turns round. You earn its entry below the "
    "diagonal, and give up its entry above."
)


def _all_gains_in_words(instance: Instance, order: Order) -> str:
    gains = moves.insert_gains(instance, order).tolist()
    lines = [
        f"- {name}: {', '.join(text.signed(gain) for gain in row)}"
        for name, row in zip(instance.ranking(order), gains, strict=True)
    ]
    return f"These are each item's gains, at positions 1 to {instance.n}:\n\n" + "\n".join(lines)


def _local_optima(instance: Instance) -> list[Order]:
    """An ordering is tried in full only if no two adjacent items gain by changing places."""
    entries = instance.matrix.tolist()
    found = []
    for items in itertools.permutations(range(instance.n)):
        pairs = itertools.pairwise(items)
        if all(entries[first][second] >= entries[second][first] for first, second in pairs):
            order = instance.checked_order(items)
            if moves.insert_gains(instance, order).max() == 0:
                found.append(order)
    return found


@question("best-move-of-all")
def best_move_of_all(draw: Draw) -> Question:
    instance = draw.economy(ITEMS)
    order = instance.checked_order()
    gains = moves.insert_gains(instance, order)
    draw.require((gains == gains.max()).sum() == 1)
    source, target = divmod(int(gains.argmax()), ITEMS)
    worst = divmod(int(gains.argmin()), ITEMS)
    mistakes = []
    for cell in itertools.permutations(range(ITEMS), 2):
        if cell == worst and gains[cell] < 0:
            cause = f"That move loses the most, so check your signs. {HOW_TO_PRICE}"
            mistakes.append((frozenset([cell]), cause))
        elif gains[cell] > 0:
            cause = f"{moves.explain(instance, order, *cell)} Another move gains more."
            mistakes.append((frozenset([cell]), cause))
    marks = np.where(np.eye(ITEMS), "●", "").tolist()
    positions = [str(position + 1) for position in range(ITEMS)]
    return CellsQuestion(
        prompt=f"The ordering is **{', '.join(instance.labels)}**. Which insert move gains the "
        "most? In the empty table, click the cell in the row of the item that moves, and in the "
        "column of its new position.",
        tables=[matrix_table(instance, coloured=True)],
        grid=Table("The new position (● is where it stands)", positions, instance.labels, marks),
        answer=frozenset([(source, target)]),
        several=False,
        blocked=frozenset((item, item) for item in range(ITEMS)),
        mistakes=mistakes,
        hints=[
            HOW_TO_PRICE,
            "Take one item at a time. Slide it outwards, and keep a running total as it passes "
            "each of the others.",
        ],
        working=f"{_all_gains_in_words(instance, order)}\n\n"
        f"{moves.explain(instance, order, source, target)} No other move gains as much.",
    )


@question("local-optimum")
def local_optimum(draw: Draw) -> Question:
    instance = draw.economy(ITEMS)
    order = instance.checked_order()
    # Steps of one position never gain here, so the reader has to try the longer moves too.
    draw.require((instance.matrix.diagonal(1) > instance.matrix.diagonal(-1)).all())
    # Some pair stands against its wish, or one glance would say Yes.
    draw.require(np.triu(instance.matrix < instance.matrix.T).any())
    move = moves.best_move(moves.insert_gains(instance, order))
    draw.require((move is None) == draw.aim_for_yes)
    if move is None:
        verdict = "No gain is above 0, so it is a local optimum."
    else:
        gaining = moves.explain(instance, order, move.source, move.target)
        verdict = f"{gaining} So it is not a local optimum."
    return ChoiceQuestion(
        prompt=f"Is **{', '.join(instance.labels)}** a local optimum for the insert move?",
        tables=[matrix_table(instance, coloured=True)],
        options=["Yes", "No"],
        answer="Yes" if move is None else "No",
        mistakes={
            "Yes": "Did you try only steps of one position? An item can lose at the first item "
            "that it passes, and win more back at a later one.",
            "No": "Did you see a pair that stands against its wish? To turn it round, one of the "
            "two has to pass the items between them too. Count those in.",
        },
        hints=[
            "It is a local optimum if no item has any move with a gain above 0.",
            "A move can gain only if it turns round a pair whose orange entry is the larger. Find "
            "those pairs, and try moving each of the two items past the other.",
        ],
        working=f"{_all_gains_in_words(instance, order)}\n\n{verdict}",
    )


@question("reach-a-local-optimum")
def reach_a_local_optimum(draw: Draw) -> Question:
    instance = draw.economy(ITEMS)
    start = order = instance.checked_order()
    stops, lines = [], []
    while move := moves.best_move(moves.insert_gains(instance, order)):
        explained = moves.explain(instance, order, move.source, move.target)
        order = moves.inserted(order, move.source, move.target)
        lines.append(f"- {explained} That gives {', '.join(instance.ranking(order))}.")
        stops.append(order)
    draw.require(len(stops) >= 2)
    draw.require(len(_local_optima(instance)) == 1)
    return OrderQuestion(
        prompt="Drag one row at a time, until no insert move gains. This matrix has only one "
        "local optimum, so every descent ends at the same ordering.",
        instance=instance,
        start=start,
        answer=order,
        mistakes=[(stops[0], "A good move, but a descent goes on. Give every item another turn.")],
        points_at_gains=True,
        hints=[
            "Take one row, try it at every position, and leave it where the fitness is largest.",
            "An item that could not gain before may gain now. Stop only when every item has had "
            "a turn since the last move.",
        ],
        working="Here is one descent.\n\n" + "\n".join(lines) + "\n\nNow no move gains.",
    )
