"""A ranking that was saved earlier, by `lopviz rank --json` or `--out`, read back as its names."""

import csv
import io
import json
import zipfile
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import openpyxl

from lopviz import text
from lopviz.errors import InputError
from lopviz.ranking.result import Ranking
from lopviz.ranking.tables import PLACE
from lopviz.ranking.terms import ITEM_HEADINGS

# We write commas, but a spreadsheet may save the table again with one of the others.
_SEPARATORS = ",;\t"


class Saved(NamedTuple):
    """The ranked names, the best first. A table does not say whether it was optimal."""

    names: list[str]
    optimal: bool | None


def saved_ranking(content: bytes, name: str) -> Saved | None:
    """None if `content` is something else, such as the data itself."""
    if zipfile.is_zipfile(io.BytesIO(content)):
        return _from_workbook(content, name)
    # PowerShell's > writes UTF-16, with one of these two marks.
    encoding = "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    try:
        written = content.decode(encoding)
    except UnicodeDecodeError:
        return None
    if written.lstrip().startswith("{"):
        return _from_json(written, name)
    for separator in _SEPARATORS:
        if written.startswith(PLACE + separator):
            rows = csv.reader(io.StringIO(written, newline=""), delimiter=separator)
            return _from_table([list(map(text.from_csv_cell, row)) for row in rows], name)
    return None


def with_saved_changes(ranking: Ranking, saved: Saved) -> Ranking:
    """For a ranking made since `saved.names`: add what the names alone did not tell."""
    assert ranking.changes is not None
    ranked = {item.name for item in ranking.ranked}
    changes = replace(ranking.changes, went=[name for name in saved.names if name not in ranked])
    if saved.optimal is not False:
        return replace(ranking, changes=changes)
    note = "The older ranking is not proven optimal, so some moves may come from the search."
    changes = replace(changes, forced=not changes.moves)
    return replace(ranking, changes=changes, left_out=[*ranking.left_out, note])


def _from_json(written: str, name: str) -> Saved | None:
    try:
        facts = json.loads(written)
    except (ValueError, RecursionError):
        return None
    if "ranking" not in facts or "fitness" not in facts:
        return None
    names = facts["ranking"]
    unranked = facts.get("unranked", [])
    for listed in (names, unranked):
        if not isinstance(listed, list) or not all(isinstance(one, str) for one in listed):
            raise InputError(f'{name}: "ranking" and "unranked" have to be lists of names.')
    left_out = set(unranked)
    return Saved([one for one in names if one not in left_out], facts.get("optimal"))


def _from_workbook(content: bytes, name: str) -> Saved | None:
    try:
        sheet = openpyxl.load_workbook(io.BytesIO(content), read_only=True).worksheets[0]
        rows = list(sheet.iter_rows(max_col=2, values_only=True))
    except Exception:  # any other zip: the reader of data says what is wrong with it, if anything
        return None
    return _from_table(rows, name)


def _from_table(rows: Sequence[Sequence[Any]], name: str) -> Saved | None:
    """By the column of places, so that the table may have been sorted in another way."""
    if not rows or len(rows[0]) < 2 or rows[0][0] != PLACE or rows[0][1] not in ITEM_HEADINGS:
        return None
    placed = []
    for number, row in enumerate(rows[1:], start=2):
        if not row or row[0] in (None, ""):  # an unranked item, or an empty line
            continue
        if not str(row[0]).isdecimal() or len(row) < 2 or row[1] is None:
            raise InputError(f"{name}, row {number}: a place and then a name were expected.")
        placed.append((int(row[0]), str(row[1])))
    placed.sort(key=lambda entry: entry[0])
    return Saved([item for _, item in placed], None)
