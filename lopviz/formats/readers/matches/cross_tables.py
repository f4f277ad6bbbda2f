"""A league's cross-table: a side a row and a column, and their match's score where they meet."""

from collections.abc import Callable
from functools import partial

import numpy as np

from lopviz import limits, text
from lopviz.errors import InputError
from lopviz.formats.loading.numerals import is_number
from lopviz.formats.loading.table import Table, letters
from lopviz.formats.options import Options, Reading
from lopviz.formats.readers.choice import thresholds
from lopviz.formats.readers.lists.vocabulary import SCORE, UNPLAYED
from lopviz.formats.readers.matches import outcomes
from lopviz.formats.readers.matrices.blocks import Block
from lopviz.problem.instance import Instance
from lopviz.problem.observations import Matches

# So many rows and columns show whether a table is a grid of scores.
_SAMPLE = 30
# The sides' names may follow a position, a crest and the like, but stand among the first columns.
_LABEL_COLUMNS = 5


def _where(table: Table, holds: Callable[[str], object]) -> list[tuple[int, int]]:
    return [
        (r, c)
        for r in table.rows[:_SAMPLE]
        for c in table.columns[:_SAMPLE]
        if holds(table.at(r, c))
    ]


def refuse_misshapen(table: Table) -> None:
    """If a table that `find` passed over is full of scores, say what a cross-table needs."""
    scored = _where(table, SCORE.fullmatch)
    numbers = _where(table, is_number)
    rows, columns = {r for r, _ in scored}, {c for _, c in scored}
    # A matrix's labels can look like scores, such as the sectors 10-12, but numbers lie between.
    if (
        min(len(rows), len(columns)) > 1
        and len(scored) > len(numbers)
        and not any(r in rows and c in columns for r, c in numbers)
    ):
        raise InputError(
            f"{table.place(*scored[0])}: scores start here, but they make no cross-table. That "
            "needs a row and a column for each side, named on the left and above, and no score "
            "where a side meets itself."
        )


def find(table: Table) -> Block | None:
    """Columns go by name, or else by position, since their names are often abbreviated."""
    scored = _where(table, SCORE.fullmatch)
    if len({c for _, c in scored}) < 2:
        return None
    top = scored[0][0]
    left = min(column for _, column in scored)
    headers = [row for row in table.rows[:_SAMPLE] if row < top]
    sides = [column for column in table.columns[:_LABEL_COLUMNS] if column < left]
    for header in headers:
        for side in reversed(sides):
            if block := _under(table, header, side):
                return block
    return None


def _under(table: Table, header: int, side: int) -> Block | None:
    across = {c: table.at(header, c).casefold() for c in table.columns if c > side}
    column_of = {name: c for c, name in across.items() if name}
    named = [r for r in table.rows if r > header and table.at(r, side)]
    rows = [r for r in named if table.at(r, side).casefold() in column_of]
    columns = [column_of[table.at(r, side).casefold()] for r in rows]
    if any(any(table.cells[r][side + 1 :]) for r in set(named) - set(rows)):
        rows = [r for r in named if any(table.cells[r][side + 1 :])]
        columns = sorted(column_of.values())[: len(rows)]
    if len(rows) < 2 or len(set(columns)) < len(rows):
        return None
    pairings = list(zip(rows, columns, strict=True))
    if any(SCORE.fullmatch(table.at(r, c)) for r, c in pairings):
        return None
    played = []
    for row, own in pairings[:_SAMPLE]:
        cells = [table.at(row, column) for column in columns[:_SAMPLE] if column != own]
        played += [cell for cell in cells if cell.casefold() not in UNPLAYED]
    scores = [cell for cell in played if SCORE.fullmatch(cell)]
    mostly_scores = len(scores) > thresholds.SHARE_OF_SCORES_IN_A_CROSS_TABLE * len(played)
    return Block(rows, columns, header, side) if mostly_scores else None


def read(table: Table, block: Block, options: Options, name: str) -> Reading:
    assert block.label_column is not None and block.header is not None
    n = len(block.rows)
    limits.check_items(n, table.name)
    unplayed = []
    scores = {}
    for i, j in np.ndindex(n, n):
        row, column = block.rows[i], block.columns[j]
        if i == j:
            continue
        # Wikipedia leaves an "a" where a rivalry's match is still to come.
        if table.at(row, column).casefold() in {"a", *UNPLAYED}:
            unplayed.append(f"{letters(column)}{row + 1}")
        else:
            scores[i, j] = outcomes.score(table.at(row, column), partial(table.place, row, column))
    # A round robin's table gives each match twice, once from each side.
    mirrored = len(scores) >= thresholds.FEWEST_MIRRORED_SCORES and all(
        scores.get((j, i)) == (other, own) for (i, j), (own, other) in scores.items()
    )
    goals = options.count == "goals"
    played = {(i, j): score for (i, j), score in scores.items() if i < j or not mirrored}
    sides = np.array(list(played), np.int64).reshape(-1, 2)
    earned = np.array(list(played.values()), float).reshape(-1, 2)
    if not goals:
        earned = (earned > earned[:, ::-1]).astype(int)
    labels = [table.label(row, block.label_column) for row in block.rows]
    if len(set(labels)) < n:
        twice = next(r for k, r in enumerate(block.rows) if labels[k] in labels[:k])
        raise InputError(f"{table.place(twice, block.label_column)}: this name comes twice.")
    table.notes.insert(
        0,
        f"Read {block.name} as a cross-table of matches, the row's score first, and counted "
        + ("goals." if goals else "wins (a draw is no win)."),
    )
    titles = [table.label(block.header, column).casefold() for column in block.columns]
    if titles != [label.casefold() for label in labels]:
        table.notes.append("Took the columns to stand in the order of the rows.")
    if mirrored:
        table.notes.append("Each score stands twice, mirrored, and was counted once.")
    if unplayed:
        table.notes.append(f"Skipped each unplayed match: {text.listing(unplayed, 4)}.")
    matches = Matches.of(labels, sides, earned, np.ones(len(sides), np.int64))
    kind = "goals" if goals else "league"
    instance = Instance(
        matches.matrix(), labels, name=name, kind=kind, notes=table.notes, observations=matches
    )
    return Reading(instance, "matches", block.name)
