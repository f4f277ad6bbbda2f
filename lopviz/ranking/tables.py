"""A ranking as a table. Its places count from 1."""

from collections import Counter

import pandas as pd

from lopviz import text
from lopviz.ranking import terms
from lopviz.ranking.result import Range, Ranking

PLACE = "Place"


def table(ranking: Ranking) -> pd.DataFrame:
    """A row for each item, with numbers for a spreadsheet. A column with no values is left out."""
    items = ranking.items
    columns: dict[str, object] = {
        PLACE: _from_one([item.position for item in items]),
        _item_heading(ranking): ranking.ranking,
    }
    optional = {
        "Group": [item.group for item in items],
        "Place in group": [item.position_in_group for item in items],
        "Tied from": [item.tied[0] if item.tied else None for item in items],
        "Tied to": [item.tied[1] if item.tied else None for item in items],
        "90% from": [item.resampled[0] if item.resampled else None for item in items],
        "90% to": [item.resampled[1] if item.resampled else None for item in items],
    }
    for heading, positions in (optional | _other_positions(ranking)).items():
        if any(position is not None for position in positions):
            columns[heading] = _from_one(positions)
    return pd.DataFrame(columns | _sums(ranking))


def written_table(ranking: Ranking) -> pd.DataFrame:
    """The same table for reading: every cell is text, and a range is one cell."""
    items = ranking.items
    columns = {PLACE: places(ranking), _item_heading(ranking): ranking.ranking}
    columns["Group"] = [_written(item.group) for item in items]
    columns["Place in group"] = [_written(item.position_in_group) for item in items]
    columns["Tied range"] = [_written_range(item.tied) for item in items]
    columns["90% range"] = [_written_range(item.resampled) for item in items]
    for heading, positions in _other_positions(ranking).items():
        columns[heading] = [_written(position) for position in positions]
    for heading, sums in _sums(ranking).items():
        columns[heading] = [text.number(value) for value in sums]
    return pd.DataFrame({heading: cells for heading, cells in columns.items() if any(cells)})


def places(ranking: Ranking) -> list[str]:
    """Each item's place as it is written: "3", or "3=" if it is shared, or "–" for none."""
    sharing = Counter(item.position for item in ranking.items)
    written = []
    for item in ranking.items:
        if item.position is None:
            written.append("–")
        elif sharing[item.position] > 1:
            written.append(f"{item.position + 1}=")
        else:
            written.append(f"{item.position + 1}")
    return written


def _item_heading(ranking: Ranking) -> str:
    return terms.terms_of(ranking.instance).item.capitalize()


def _other_positions(ranking: Ranking) -> dict[str, list[int | None]]:
    """The second opinion's, and each move since the older ranking."""
    columns: dict[str, list[int | None]] = {}
    if ranking.second_opinion:
        heading = f"By {ranking.second_opinion.method}"
        columns[heading] = [item.second_position for item in ranking.items]
    if ranking.changes:
        old = {move.name: move.old for move in ranking.changes.moves}
        new = {move.name: move.new for move in ranking.changes.moves}
        columns["Moved from"] = [old.get(name) for name in ranking.ranking]
        columns["Moved to"] = [new.get(name) for name in ranking.ranking]
    return columns


def _sums(ranking: Ranking) -> dict[str, list[float]]:
    words = terms.terms_of(ranking.instance)
    row_sums, column_sums = ranking.instance.entries.sums()
    return {
        words.row_sum: row_sums[ranking.order].round(9).tolist(),
        words.column_sum: column_sums[ranking.order].round(9).tolist(),
    }


def _from_one(positions: list[int | None]) -> "pd.Series[int]":
    return pd.Series(positions, dtype="Int64") + 1


def _written(position: int | None) -> str:
    return "" if position is None else str(position + 1)


def _written_range(positions: Range | None) -> str:
    if positions is None:
        return ""
    first, last = positions
    return f"{first + 1}" if first == last else f"{first + 1}–{last + 1}"
