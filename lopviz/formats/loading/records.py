"""JSON, JSON Lines and chess's PGN as tables, with a record in each row."""

import json
import re
from typing import Any

from lopviz.errors import InputError
from lopviz.formats.loading.table import Table
from lopviz.limits import check_cells

_JSON = re.compile(r'\s*(\{\s*["}]|\[\s*[\[{\]])')
_PGN_START = re.compile(r'^[ \t]*\[\s*(Event|White)\s*"', re.MULTILINE | re.IGNORECASE)
_PGN_TAG = re.compile(
    r"""\[ \s*+ (Event|White|Black|Result) \b
    (?: \s*+ " ((?: [^"\\\n]++ | \\. | "(?!\s*\]) )*+) " \s*+ \] )?  # may hold a bare quote
    (?= ([^{}\n]{0,300}+ \})? )  # the end of a comment that the tag stands in
    """,
    re.VERBOSE | re.IGNORECASE,
)
# A PGN file has a tag within so many characters.
_PGN_CHARACTERS = 5000
# Longer text is prose and no name, so it is cut.
_LONGEST_CELL = 300
# A record with more fields than this within a record is a lookup table, and gives no columns.
_MOST_INNER_FIELDS = 50


def is_json(text: str) -> bool:
    return bool(_JSON.match(text))


def parse_json(text: str, name: str) -> Any:
    """JSON Lines become a list."""
    try:
        try:
            return json.loads(text)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
        # The line ends stay, so that an error names the right line.
        parted = text.replace("}\n{", "},\n{")
        if len(parted) - len(text) < text.strip().count("\n"):  # spaces or empty lines between
            parted = re.sub(r"(?<=[}\]])(?=[ \t]*\n\s*[{\[])", ",", text)
        return json.loads(f"[{parted}]")
    except json.JSONDecodeError as error:
        raise InputError(f"{name}, line {error.lineno} is not valid JSON: {error.msg}.") from None
    except RecursionError:
        raise InputError(f"{name} is nested past the limit of some hundred levels.") from None
    except ValueError:
        raise InputError(f"{name} holds a number with too many digits.") from None


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return " ".join(value[:_LONGEST_CELL].encode(errors="replace").decode().split())
    if isinstance(value, list):  # a ranking, if anything
        places = [place if isinstance(place, list) else [place] for place in value]
        if not all(isinstance(name, str | int) for tied in places for name in tied):
            return "…"
        return " > ".join(" = ".join(map(_cell, tied)) for tied in places if tied)
    if isinstance(value, dict):
        return "…"
    return "" if value is None else str(value)


def _column(values: list[Any]) -> list[str]:
    kinds = set(map(type, values))
    if kinds <= {int, float, bool}:
        return list(map(str, values))
    if kinds <= {str, type(None)}:
        written = {value: _cell(value) for value in set(values)}
        return list(map(written.__getitem__, values))
    return list(map(_cell, values))


def _from_records(records: list[dict[str, Any]], name: str) -> list[list[str]]:
    """A record within a record gives a column for each of its fields."""
    shapes = dict.fromkeys(map(tuple, records))
    keys = list(dict.fromkeys(key for shape in shapes for key in shape))
    columns: dict[str, list[str]] = {}
    for key in keys:
        check_cells(len(records) * max(len(keys), len(columns)), name)
        values = [record.get(key) for record in records]
        inner = next((value for value in values if value is not None), None)
        nested = values if isinstance(inner, dict) else []
        names = dict.fromkeys(f for value in nested if isinstance(value, dict) for f in value)
        if 0 < len(names) <= _MOST_INNER_FIELDS:
            for field in names:
                fields = [value.get(field) if isinstance(value, dict) else None for value in values]
                columns[f"{key}.{field}"] = _column(fields)
        else:
            columns[key] = _column(values)
    return [list(map(_cell, columns)), *map(list, zip(*columns.values(), strict=True))]


def _is_counted_ballot(first: Any, second: Any) -> bool:
    """As `[3, ["a", "b"]]` is, or the same with the count last."""
    count, ballot = (second, first) if isinstance(first, list) else (first, second)
    if not (isinstance(count, int | float) and isinstance(ballot, list)):
        return False
    return all(isinstance(place, str | list) for place in ballot)


def _rows(data: Any, name: str) -> list[list[str]]:
    parts = list(data.values()) if isinstance(data, dict) else data
    kinds = set(map(type, parts))
    if isinstance(data, list) and kinds == {dict}:
        return _from_records(data, name)
    if isinstance(data, list) and kinds == {list}:
        check_cells(sum(map(len, data)), name)
        if all(len(row) == 2 and _is_counted_ballot(*row) for row in data):
            counted = (sorted(row, key=lambda part: isinstance(part, list)) for row in data)
            return [["count", "ranking"], *(list(map(_cell, row)) for row in counted)]
        if any(list in map(type, row) for row in data):  # ballots, with a list for each tie
            return [["ranking"], *([_cell(row)] for row in data)]
        return [list(map(_cell, row)) for row in data]
    if kinds == {dict}:  # a row for each key
        return _from_records([{"": key, **row} for key, row in data.items()], name)
    tables = [p for p in parts if isinstance(p, list) and p and isinstance(p[0], dict | list)]
    if len(tables) == 1:
        labels = [p for p in parts if isinstance(p, list) and p is not tables[0]]
        rows = _rows(tables[0], name)
        headed = (
            len(labels) == 1 and isinstance(tables[0][0], list) and len(labels[0]) == len(rows[0])
        )
        return [list(map(_cell, labels[0])), *rows] if headed else rows
    if kinds == {list} and len(set(map(len, parts))) == 1 and not tables:  # a column for each key
        return [list(map(_cell, data)), *map(list, zip(*map(_column, parts), strict=True))]
    raise InputError(f"{name} is JSON, but holds no one list of records or rows, and no graph.")


def json_table(data: Any, name: str, notes: list[str]) -> Table:
    return Table(name, _rows(data, name), "", "point", notes)


def is_pgn(text: str) -> bool:
    return bool(_PGN_START.search(text, 0, _PGN_CHARACTERS))


def _starts_a_line(text: str, position: int) -> bool:
    before = text[max(0, position - _LONGEST_CELL) : position]
    return not before.rpartition("\n")[2].strip()


def _pgn_games(text: str, name: str) -> list[dict[str, str]]:
    """Each game's tags. A tag that comes again starts the next game."""
    games: list[dict[str, str]] = []
    for found in _PGN_TAG.finditer(text):
        tag, value, ends_a_comment = found.groups()
        tag = tag.title()
        if value is None:
            if ends_a_comment or not _starts_a_line(text, found.start()):
                continue  # a remark among the moves, such as [White resigns]
            line = text.count("\n", 0, found.start()) + 1
            raise InputError(f'{name}, line {line} is not a tag like [{tag} "…"].')
        if ends_a_comment:
            continue
        if not games or tag in games[-1]:
            games.append({})
        if "\\" in value:
            value = re.sub(r"\\(.)", r"\1", value)
        games[-1][tag] = " ".join(value.split())
    return games


def pgn_table(text: str, name: str, notes: list[str]) -> Table:
    """Only the tags are read, and no move. A player called "?" is nobody in particular."""
    titles = ["White", "Black", "Result"]
    games = _pgn_games(text, name)
    rows = []
    for number, game in enumerate(games, 1):
        if set(game) == {"Event"}:
            continue
        if missing := [title for title in titles if title not in game]:
            raise InputError(f"{name}: game {number} has no {missing[0]} tag.")
        if not {game["White"], game["Black"]} & {"?", ""}:
            rows.append([game[title] for title in titles])
    if len(rows) < len(games):
        notes.append(f"Skipped the games of unnamed players: {len(games) - len(rows):,}.")
    return Table(name, [titles, *rows], "", "point", notes)
