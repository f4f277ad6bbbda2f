"""Questions on Becker's construction: the quotient, the ordering, and the roulette wheel."""

from collections.abc import Sequence

from lopviz.course.question import (
    NEAREST_WHOLE,
    TWO_DECIMALS,
    ChoiceQuestion,
    NumberQuestion,
    OrderQuestion,
    Question,
)
from lopviz.course.stock import NAMES, Draw, question
from lopviz.course.tables import Table, matrix_table
from lopviz.problem.instance import Instance
from lopviz.text import written_sum

# The largest quotient leads by this much, so that two decimals are enough to pick it.
CLEAR_LEAD = 0.02


def _sums(instance: Instance, item: int, left: Sequence[int]) -> tuple[int, int]:
    """The item's row sum and column sum, over the items that are left."""
    sells = sum(int(instance.matrix[item, other]) for other in left if other != item)
    buys = sum(int(instance.matrix[other, item]) for other in left if other != item)
    return sells, buys


def _by_quotient(draw: Draw, instance: Instance, left: Sequence[int]) -> list[int]:
    """The items left, from the largest quotient down. A close race is drawn again."""
    quotients = {}
    for item in left:
        sells, buys = _sums(instance, item, left)
        draw.require(buys > 0)
        quotients[item] = sells / buys
    ranked = sorted(left, key=lambda item: -quotients[item])
    draw.require(quotients[ranked[0]] - quotients[ranked[1]] > CLEAR_LEAD)
    return ranked


def _written_quotients(instance: Instance, left: Sequence[int]) -> str:
    parts = []
    for item in left:
        sells, buys = _sums(instance, item, left)
        parts.append(f"{instance.labels[item]} {sells} / {buys} = {sells / buys:.2f}")
    return ", ".join(parts)


@question("quotient")
def quotient(draw: Draw) -> Question:
    instance = draw.economy()
    item = draw.between(0, instance.n - 1)
    name = instance.labels[item]
    row = [int(instance.matrix[item, other]) for other in range(instance.n) if other != item]
    column = [int(instance.matrix[other, item]) for other in range(instance.n) if other != item]
    sells, buys = sum(row), sum(column)
    draw.require(sells > 0 and buys > 0 and sells != buys)
    return NumberQuestion(
        prompt=f"No industry has been placed yet. What is the quotient of **{name}**, that is, "
        "all that it sells divided by all that it buys? Give two decimals.",
        tables=[matrix_table(instance)],
        answer=round(sells / buys, 4),
        tolerance=TWO_DECIMALS,
        mistakes=[
            (buys / sells, "That is upside down. The row sum goes on top."),
            (sells - buys, "You subtracted. A quotient divides one sum by the other."),
            (sells, "That is only the row sum. It has still to be divided."),
            (sells / (sells + buys), "You divided by both sums together. Use only the column."),
        ],
        hints=[
            f"What {name} sells is in its row. What it buys is in its column.",
            "Add up the whole row, on both sides of the dash. Do the same for the column.",
        ],
        working=f"{name} sells {written_sum(row)}, and buys {written_sum(column)}. "
        f"Its quotient is {sells} / {buys} = {sells / buys:.2f}.",
    )


@question("becker-first")
def becker_first(draw: Draw) -> Question:
    instance = draw.economy()
    items, names = range(instance.n), instance.labels
    ranked = _by_quotient(draw, instance, items)
    sells_most = max(items, key=lambda item: _sums(instance, item, items)[0])
    buys_least = min(items, key=lambda item: _sums(instance, item, items)[1])
    return ChoiceQuestion(
        prompt="Which industry does Becker's rule put first? Nothing is left to chance.",
        tables=[matrix_table(instance)],
        options=names,
        answer=names[ranked[0]],
        mistakes={
            names[
                ranked[-1]
            ]: "Its quotient is the smallest. Did you divide the column by the row?",
            names[buys_least]: "No industry buys less, but what it sells matters too.",
            names[sells_most]: "No industry sells more, but what it buys matters too.",
        },
        hints=[
            "Work out each industry's row sum and column sum.",
            "Divide each row sum by its column sum, and look for the largest result.",
        ],
        working=f"The quotients are: {_written_quotients(instance, items)}. "
        f"That of {names[ranked[0]]} is the largest.",
    )


@question("becker-ordering")
def becker_ordering(draw: Draw) -> Question:
    instance = draw.economy(4)
    left = list(range(instance.n))
    sorted_once = _by_quotient(draw, instance, left)
    order, steps = [], []
    while len(left) > 1:
        chosen = _by_quotient(draw, instance, left)[0]
        order.append(chosen)
        steps.append(
            f"For position {len(order)}, the quotients are: {_written_quotients(instance, left)}. "
            f"So {instance.labels[chosen]} takes it."
        )
        left.remove(chosen)
    order += left
    draw.require(order not in (sorted_once, sorted(order)))
    return OrderQuestion(
        prompt="Drag the rows into the ordering that Becker's rule builds. Each position goes to "
        "the item with the largest quotient, among those left. The result need not be the optimum.",
        instance=instance,
        start=instance.checked_order(),
        answer=instance.checked_order(order),
        mistakes=[
            (
                instance.checked_order(sorted_once),
                "You sorted by the first quotients. They change each time that an item is placed.",
            ),
            (instance.checked_order(order[::-1]), "The largest quotient goes to the *front*."),
        ],
        hints=[
            "Divide each row sum by its column sum, and drag the winner to the top.",
            "Then leave out the top row and the first column, and work out the sums again.",
        ],
        working="\n\n".join([*steps, f"{instance.labels[order[-1]]} is left, and goes last."]),
    )


@question("roulette-chance")
def roulette_chance(draw: Draw) -> Question:
    names = NAMES[:5]
    # Different quotients from 0.2 to 3.0, counted in tenths so that their sums are exact.
    tenths = (draw.rng.permutation(29)[: len(names)] + 2).tolist()
    k = draw.between(2, 3)
    on_wheel = sorted(tenths, reverse=True)[:k]
    own = on_wheel[draw.between(0, k - 1)]
    name, whole = names[tenths.index(own)], sum(on_wheel)
    chance = 100 * own / whole
    cells = [[f"{value / 10:.1f}"] for value in tenths]
    return NumberQuestion(
        prompt=f"Probabilistic Becker puts the items with the {k} largest quotients on a roulette "
        f"wheel. What is the chance that it draws **{name}**? Give the nearest whole per cent.",
        tables=[Table("The items that are left", ["Quotient"], names, cells)],
        answer=round(chance, 2),
        tolerance=NEAREST_WHOLE,
        mistakes=[
            (100 * own / sum(tenths), f"You put every item on the wheel. Only {k} get a slice."),
            (100 / k, "The slices are not equal. Each is as wide as its item's quotient."),
            (own / whole, "That is a share of 1. Multiply it by 100 to get per cent."),
        ],
        hints=[
            "First find the items that are on the wheel, and add up their quotients.",
            f"What share of that sum belongs to {name}?",
        ],
        working=f"The wheel measures {written_sum([v / 10 for v in on_wheel], total=whole / 10)}. "
        f"{name} has {own / 10:g} / {whole / 10:g} of it, which is {chance:.2f}%. "
        f"To the nearest whole per cent, that is {chance:.0f}%.",
    )
