"""An ordering in its data's own terms: of an economy, an election, a league or a graph."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from lopviz.arrays import Array, Order, row_blocks
from lopviz.limits import LARGE_ITEMS
from lopviz.problem.arcs import Arcs, positions
from lopviz.problem.decimals import group_sums
from lopviz.problem.entries import Sparse
from lopviz.problem.instance import Instance
from lopviz.problem.weights import weigh
from lopviz.text import count, number

if TYPE_CHECKING:  # pandas is slow to load, and a headline needs no table
    import pandas as pd

# An answer lists at most this many entries below the diagonal. `against` lists them all.
MOST_AGAINST = 100_000
# In these kinds of data the items compete, so a reader takes an ordering to say who is better.
CONTESTS = ("ballots", "league", "goals")


class _Words(NamedTuple):
    """What one kind of data calls things, in the headings of an answer's two tables."""

    item: str
    row_sum: str
    column_sum: str
    against_title: str
    # For an entry below the diagonal: its row, its column and its value.
    against_columns: tuple[str, str, str]


_WORDS = {
    "matrix": _Words(
        item="Item",
        row_sum="Row sum",
        column_sum="Column sum",
        against_title="Largest entries below the diagonal",
        against_columns=("Row", "Column", "Entry"),
    ),
    "economy": _Words(
        item="Sector",
        row_sum="Supplies",
        column_sum="Buys",
        against_title="Largest flows against the order",
        against_columns=("From", "To", "Flow"),
    ),
    "ballots": _Words(
        item="Candidate",
        row_sum="Preferences for",
        column_sum="Preferences against",
        against_title="Disagreements",
        against_columns=("Preferred", "To", "Voters"),
    ),
    "league": _Words(
        item="Competitor",
        row_sum="For",
        column_sum="Against",
        against_title="Upsets",
        against_columns=("Lower placed", "Higher placed", "Wins"),
    ),
    "goals": _Words(
        item="Competitor",
        row_sum="For",
        column_sum="Against",
        against_title="Upsets",
        against_columns=("Lower placed", "Higher placed", "Goals"),
    ),
    "graph": _Words(
        item="Item",
        row_sum="Weight out",
        column_sum="Weight in",
        against_title="Arcs to remove",
        against_columns=("From", "To", "Weight"),
    ),
}


@dataclass(frozen=True)
class Answer:
    headline: str
    ranking: pd.DataFrame
    against_title: str
    against: pd.DataFrame


def borda(instance: Instance) -> tuple[Order, np.ndarray]:
    """The items by preferences for minus against. On full ballots this is Borda's own order."""
    if instance.whole:
        scores = np.subtract(*instance.entries.sums())
    elif instance.sparse or instance.n <= LARGE_ITEMS:  # as decimals, so that equal scores tie
        n, tails, heads, weights = instance.entries.arcs()
        scores = group_sums(np.append(tails, heads), np.append(weights, -weights), n)
    else:
        scores = _scores_by_blocks(instance)
    return np.argsort(-scores, kind="stable").astype(np.int32), scores


def _scores_by_blocks(instance: Instance) -> Array:
    """For a matrix of floats that is too large to list as arcs."""
    weights = weigh(instance)
    if weights.slack:
        return np.asarray(np.subtract(*instance.entries.sums()))
    sums = [weights.rows_of_differences(rows).sum(axis=1) for rows in row_blocks(instance.n)]
    return np.concatenate(sums) / weights.scale


def answer(instance: Instance, order: Order, optimal: bool, most: int = MOST_AGAINST) -> Answer:
    """It lists the `most` largest entries below the diagonal."""
    import pandas as pd

    words = _WORDS[instance.kind]
    row_sums, column_sums = instance.entries.sums()
    labels = np.array(instance.ranking(order), object)
    ranking = pd.DataFrame(
        {
            "Position": np.arange(1, instance.n + 1),
            words.item: labels,
            words.row_sum: row_sums[order],
            words.column_sum: column_sums[order],
        }
    )
    if instance.kind == "ballots":
        scores = borda(instance)[1][order]
        ranking["Borda score"] = scores
        ranking["Borda position"] = (
            pd.Series(scores).rank(method="min", ascending=False).astype(int)
        )
    largest, arc_count = _largest_backward(instance, order, most)
    title = words.against_title
    if arc_count > most:
        title += f" (the first {most:,} of {arc_count:,})"
    said = headline(instance, order, optimal)
    return Answer(said, ranking.round(9), title, _table(instance, largest))


def against(instance: Instance, order: Order) -> pd.DataFrame:
    """Every entry below the diagonal, largest first. Of a graph, these are the arcs to remove."""
    return _table(instance, largest_first(instance, order))


def against_columns(instance: Instance) -> tuple[str, str, str]:
    return _WORDS[instance.kind].against_columns


def largest_first(instance: Instance, order: Order) -> Arcs:
    """The entries of `against`. Those of a full matrix keep the narrow types that spare memory."""
    entries = instance.entries
    if isinstance(entries, Sparse):
        position = positions(order)
        return _sorted(entries.backward(position), position, None)
    arcs = _backward_by_position(entries.cells, order)
    # Unlike negating, ~ reverses the order of integers without ever overflowing.
    falling = ~arcs.weights if instance.whole else -arcs.weights
    return arcs.where(np.argsort(falling, kind="stable"))


def _backward_by_position(cells: Array, order: Order) -> Arcs:
    """By the position of their row, and then of their column."""
    items = order.astype(np.min_scalar_type(len(order)))
    tails, heads, weights = [], [], []
    for p, item in enumerate(items):
        row = cells[item].take(order[:p])
        not_zero = np.flatnonzero(row)
        tails.append(np.full(len(not_zero), item))
        heads.append(items[not_zero])
        weights.append(row[not_zero])
    return Arcs(len(order), np.concatenate(tails), np.concatenate(heads), np.concatenate(weights))


def _sorted(arcs: Arcs, position: Array, most: int | None) -> Arcs:
    """The largest first. Equal ones go by the position of their row, and then of their column."""
    return arcs.where(
        np.lexsort((position[arcs.heads], position[arcs.tails], -arcs.weights))[:most]
    )


def _largest_backward(instance: Instance, order: Order, most: int) -> tuple[Arcs, int]:
    """The `most` largest entries below the diagonal, and how many there are in all.

    A full matrix has too many to sort, so only the largest so far are kept from block to block.
    """
    entries = instance.entries
    position = positions(order)
    if isinstance(entries, Sparse):
        arcs = entries.backward(position)
        return _sorted(arcs, position, most), len(arcs.tails)
    kept = Arcs(instance.n, order[:0], order[:0], np.empty(0, entries.dtype))
    arc_count = 0
    for places in row_blocks(instance.n):
        items = order[places]
        block = entries.rows(items)
        wanted = (position[items, None] > position) & (block != 0)
        arc_count += int(np.count_nonzero(wanted))
        if len(kept.weights) == most:  # these rows stand later, so they lose every tie
            wanted &= block > kept.weights[-1]
        if wanted.any():
            rows, columns = np.nonzero(wanted)
            candidates = Arcs(
                instance.n,
                np.append(kept.tails, items[rows]),
                np.append(kept.heads, columns),
                np.append(kept.weights, block[rows, columns]),
            )
            kept = _sorted(candidates, position, most)
    return kept, arc_count


def _table(instance: Instance, arcs: Arcs) -> pd.DataFrame:
    import pandas as pd

    _, tails, heads, weights = arcs
    labels = np.array(instance.labels, object)
    columns = (labels[tails], labels[heads], weights.astype(instance.entries.dtype))
    return pd.DataFrame(dict(zip(against_columns(instance), columns, strict=True)))


def headline(instance: Instance, order: Order, optimal: bool) -> str:
    fitness = instance.fitness(order)
    total = instance.total
    against = number(instance.fitness(order[::-1]))
    share = f"{fitness / total:.1%}" if total else "undefined"
    match instance.kind:
        case "economy":
            said = (
                f"From supplier to consumer, {number(fitness)} of the {number(total)} that flows "
                f"between sectors runs forwards: the degree of linearity is {share}."
            )
        case "ballots":
            theirs = number(instance.fitness(borda(instance)[0][::-1]))
            said = (
                f"{'The Kemeny' if optimal else 'This'} ranking disagrees with {against} of the "
                f"voters' {number(total)} pairwise preferences; Borda's disagrees with {theirs}."
            )
        case "league" | "goals":
            unit = "wins" if instance.kind == "league" else "goals"
            said = (
                f"This order leaves {against} of the {number(total)} {unit} as upsets, "
                "scored against someone placed higher."
            )
        case "graph":
            # An instance holds neither self-loops nor arcs of weight 0, so none can be listed.
            arcs = len(instance.entries.backward(positions(order)).tails)
            said = (
                f"Removing {count(arcs, 'backward arc')}, of weight {against} out of "
                f"{number(total)}, leaves no cycle, apart from any self-loops and arcs of "
                "weight 0, which are never counted."
            )
        case _:
            said = (
                f"This ordering puts {number(fitness)} of the total {number(total)} above the "
                "diagonal."
            )
    return f"{said} {_what_is_proven(instance.kind, optimal)}"


def _what_is_proven(kind: str, optimal: bool) -> str:
    if not optimal:
        return "It is not proven optimal."
    if kind not in CONTESTS:
        return "No ordering does better."
    return (
        "No ordering goes against less of the data, but a very different one may do as well, or "
        "nearly. So this alone does not show that any place is sure."
    )
