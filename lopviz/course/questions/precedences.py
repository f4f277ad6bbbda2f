"""Questions on C-LOP and the gap. A precedence (i, j) puts item i before item j."""

import itertools
from collections.abc import Iterable, Sequence

import numpy as np

from lopviz import text
from lopviz.course.question import (
    TWO_DECIMALS,
    Cell,
    CellsQuestion,
    NumberQuestion,
    OrderQuestion,
    Question,
)
from lopviz.course.stock import NAMES, Draw, question
from lopviz.course.tables import Table, matrix_table
from lopviz.problem.instance import Instance

HOW_TO_CLICK = "A ≺ B is the cell in the row of A and the column of B."
TURNED_ROUND = "You have rows and columns the wrong way round. The row is the earlier item."


def written(precedences: Iterable[Cell]) -> str:
    return ", ".join(f"{NAMES[first]} ≺ {NAMES[second]}" for first, second in precedences)


def named(items: Iterable[int]) -> str:
    return ", ".join(NAMES[item] for item in items)


def turned_round(precedences: Iterable[Cell]) -> frozenset[Cell]:
    return frozenset((second, first) for first, second in precedences)


def diagonal(n: int) -> frozenset[Cell]:
    return frozenset((item, item) for item in range(n))


def precedence_grid(n: int) -> Table:
    cells = [["–" if row == column else "≺" for column in range(n)] for row in range(n)]
    return Table(
        "Every possible precedence: the row before the column", NAMES[:n], NAMES[:n], cells
    )


def economy_without_ties(draw: Draw) -> Instance:
    """Four industries whose sales all differ, so that the largest open entry is never in doubt."""
    n = 4
    sales = np.zeros((n, n), int)
    sales[~np.eye(n, dtype=bool)] = draw.rng.permutation(n * (n - 1))
    return Instance(sales, NAMES[:n], name="exercise", kind="economy")


def implied_by(decided: set[Cell], chosen: Cell) -> set[Cell]:
    """What `chosen` forces besides itself. `decided` already holds all that it implies."""
    first, second = chosen
    front = [first, *(earlier for earlier, later in decided if later == first)]
    back = [second, *(later for earlier, later in decided if earlier == second)]
    return set(itertools.product(front, back)) - decided - {chosen}


def _largest_open(instance: Instance, decided: set[Cell]) -> Cell:
    closed = decided | turned_round(decided)
    cells = [cell for cell in itertools.permutations(range(instance.n), 2) if cell not in closed]
    return max(cells, key=lambda cell: instance.matrix[cell])


def built_greedily(instance: Instance, kept: Sequence[Cell]) -> tuple[list[int], str]:
    """The ordering that a greedy C-LOP builds from `kept`, and its working."""
    n, decided, steps = instance.n, set(kept), []
    while len(decided) < n * (n - 1) // 2:
        chosen = _largest_open(instance, decided)
        implied = implied_by(decided, chosen)
        steps.append(
            f"The largest open entry is {instance.matrix[chosen]}, so decide {written([chosen])}. "
            f"That implies {written(sorted(implied)) or 'nothing new'}."
        )
        decided |= implied | {chosen}
    order = sorted(range(n), key=lambda item: sum(later == item for _, later in decided))
    return order, "\n\n".join([*steps, f"No pair is open now. The ordering is {named(order)}."])


@question("implied-precedences")
def implied_precedences(draw: Draw) -> Question:
    n = 5
    a, b, c, d, e = draw.rng.permutation(n).tolist()
    # Two chains that the new choice joins, and a precedence that looks as if it joined in.
    decided = [(a, b), (c, d), (a, e) if draw.aim_for_yes else (e, d)]
    chosen = (b, c)
    implied = frozenset(implied_by(set(decided), chosen))
    return CellsQuestion(
        prompt=f"So far we have decided **{written(sorted(decided))}**. Now we choose "
        f"**{written([chosen])}**. Click every *other* precedence that this newly implies. "
        f"{HOW_TO_CLICK}",
        grid=precedence_grid(n),
        answer=implied,
        several=True,
        blocked=diagonal(n),
        mistakes=[
            (implied - {(a, d)}, "Those are right, but a chain can have more than two links."),
            (implied | {chosen}, "Leave out the chosen precedence itself."),
            (turned_round(implied), TURNED_ROUND),
        ],
        hints=[
            f"What is known to be before {NAMES[b]}? What is known to be after {NAMES[c]}?",
            "Every item of the front group is now before every item of the back group.",
        ],
        working=f"The front group is {NAMES[b]}, with {NAMES[a]} before it. The back group is "
        f"{NAMES[c]}, with {NAMES[d]} after it. {NAMES[e]} is in neither. Apart from the choice "
        f"itself, that gives {written(sorted(implied))}.",
    )


@question("next-precedence")
def next_precedence(draw: Draw) -> Question:
    instance = economy_without_ties(draw)
    first = _largest_open(instance, set())
    second = _largest_open(instance, {first})
    implied = implied_by({first}, second)
    draw.require(implied)
    answer = _largest_open(instance, {first, second} | implied)
    [closes_cycle] = turned_round(implied)
    draw.require(instance.matrix[closes_cycle] > instance.matrix[answer])
    mistakes = [(frozenset([closes_cycle]), "That would make a cycle with the first two choices.")]
    for cell in sorted({first, second} | implied | turned_round([first, second])):
        mistakes.append((frozenset([cell]), "That pair is no longer open."))
    return CellsQuestion(
        prompt="C-LOP is taking the largest open entry each time. Its first two choices were "
        f"**{written([first, second])}**. Click the entry that it takes next.",
        grid=matrix_table(instance),
        answer=frozenset([answer]),
        several=False,
        blocked=diagonal(instance.n),
        mistakes=mistakes,
        hints=[
            "Do the two choices together imply a third precedence?",
            "Leave out both entries of every pair that is decided, or implied.",
        ],
        working=f"The two choices imply {written(implied)}, so three pairs are closed. The "
        f"largest entry of the other pairs is {instance.matrix[answer]}, for {written([answer])}.",
    )


@question("c-lop-ordering")
def c_lop_ordering(draw: Draw) -> Question:
    instance = economy_without_ties(draw)
    order, working = built_greedily(instance, [])
    draw.require(order != sorted(order))
    # Some pair is forced to take its smaller entry, so the reader has to notice what is implied.
    sales = instance.matrix
    draw.require(any(sales[i, j] < sales[j, i] for i, j in itertools.combinations(order, 2)))
    return OrderQuestion(
        prompt="Drag the rows into the ordering that C-LOP builds, if it always takes the largest "
        "open entry. Work on paper first. The result need not be the optimum.",
        instance=instance,
        start=instance.checked_order(),
        answer=instance.checked_order(order),
        mistakes=[(instance.checked_order(order[::-1]), TURNED_ROUND)],
        hints=[
            "Find the largest entry. Its row's item goes somewhere before its column's.",
            "After each choice, write down what it implies. Those pairs are closed too.",
        ],
        working=working,
    )


@question("gap")
def gap(draw: Draw) -> Question:
    record, short = 50 * draw.between(4, 18), draw.between(7, 45)
    fitness, answer = record - short, 100 * short / record
    return NumberQuestion(
        prompt=f"The record of an instance is {record}, and a run reaches {fitness}. What is the "
        "run's gap, in per cent? Give two decimals.",
        answer=round(answer, 4),
        tolerance=TWO_DECIMALS,
        mistakes=[
            (100 * short / fitness, "You divided by the run's fitness. Divide by the record."),
            (short / record, "That is a share of 1. Multiply it by 100 to get per cent."),
            (100 - answer, "That is the share that the run reached. The gap is what is missing."),
            (short, "That is how far the run falls short. What share of the record is it?"),
            (-answer, "The sign is turned. Subtract the run's fitness from the record."),
        ],
        hints=[
            "By how much does the run fall short of the record?",
            "Divide that by the record, and multiply by 100.",
        ],
        working=f"The run falls short by {text.written_sum([record, -fitness])}. "
        f"So its gap is 100 × {short} / {record} = {answer:.2f}%.",
    )
