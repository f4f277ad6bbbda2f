"""Results from a file: lopviz's own, or a plain table, long or wide."""

import re
from collections import Counter
from collections.abc import Iterator

from lopviz.errors import InputError
from lopviz.experiments.results import Results
from lopviz.experiments.rows import COLUMNS, Row
from lopviz.formats.loading.table import Table
from lopviz.formats.options import Options
from lopviz.formats.source import Source
from lopviz.text import listing, quoted

# Other headings for a column, the likeliest first.
_HEADINGS = {
    "instance": ["instances", "problem", "instance name", "file", "dataset", "name"],
    "algorithm": ["algorithms", "algo", "alg", "method", "solver", "heuristic"],
    "seed": ["run", "repetition", "rep", "trial"],
    "fitness": ["objective", "objective value", "value", "score", "result", "best"],
    "seconds": ["time s"],
    "n": ["size"],
    "record": ["best known", "optimum", "optimal", "opt"],
}
# Of a run, and so not an algorithm's name in a wide table.
_OF_A_RUN = {"fitness", "seconds", "evaluations", "time", "gap", "cost", "status"}
_NUMBERS = ("seed", "fitness", "seconds", "evaluations", "n", "record")
# As lopviz, other programs and spreadsheets write them.
_YES = ("yes", "y", "true", "1", "1.0")
_NO = ("no", "n", "false", "0", "0.0")
_MISSING = ("", "na", "n/a", "nan", "-", "–")
_VALUE = r"-?[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]{1,3})?"
_TRACE = re.compile(f"(?:{_VALUE}:{_VALUE}:{_VALUE} )+")
_SHAPES = (
    "Results have the columns instance, algorithm and fitness, or else a column instance and one "
    "for each algorithm."
)


def read_results(source: Source) -> Results:
    """An empty fitness is a failed run. Without seeds, repeats are numbered as they come."""
    table = source.table(Options())
    if not table.rows:
        raise InputError(f"{source.name} is empty.")
    top = max(table.rows[:10], key=lambda r: (len(_known_columns(table, r)), r in table.records))
    where = _known_columns(table, top)
    if {"instance", "algorithm", "fitness"} <= set(where):
        runs = _long(table, top, _without_unclear_verdicts(table, top, where))
    else:
        runs = _wide(table, top, where)
    rows: dict[tuple[object, ...], Row] = {}
    repeats: Counter[tuple[str, str]] = Counter()
    for r, row in runs:
        pair = row["instance"], row["algorithm"]
        repeats[pair] += 1
        key = (*pair, row.setdefault("seed", repeats[pair]))
        if key in rows and rows[key]["fitness"] is not None:
            raise InputError(
                f"{source.name}, row {r + 1}: {quoted(key[1])} on {quoted(key[0])} with "
                f"seed {key[2]} comes twice."
            )
        rows[key] = row
    if not rows:
        raise InputError(f"{source.name} holds no runs.")
    return Results(list(rows.values()), table.notes)


def _plain(heading: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", heading.casefold()))


def _known_columns(table: Table, row: int) -> dict[str, int]:
    found = {_plain(cell): column for column, cell in enumerate(table.cells[row])}
    where = {}
    for name in COLUMNS:
        for heading in [_plain(name), *_HEADINGS.get(name, [])]:
            if heading in found:
                where[name] = found[heading]
                break
    return where


def _number(table: Table, r: int, column: int) -> object:
    missing = table.at(r, column).lower() in _MISSING
    return None if missing else table.number(r, column)


def _yes_or_no(cell: str) -> str | None:
    if cell.lower() in _YES:
        return "yes"
    return "no" if cell.lower() in _NO else None


def _without_unclear_verdicts(table: Table, top: int, where: dict[str, int]) -> dict[str, int]:
    """In other people's tables, a column "local optimum" may well hold something else."""
    column = where.get("local_optimum")
    if column is None:
        return where
    for r in table.rows:
        cell = table.label(r, column)
        if r > top and cell.lower() not in (*_YES, *_NO, *_MISSING):
            table.notes.append(
                f"{table.place(r, column)}: {quoted(cell)} is neither yes nor no, "
                "so local optima are not counted."
            )
            return {name: c for name, c in where.items() if c != column}
    return where


def _row(table: Table, r: int, where: dict[str, int]) -> Row:
    row: Row = {
        name: _number(table, r, column) if name in _NUMBERS else table.label(r, column) or None
        for name, column in where.items()
    }
    for name in ("instance", "algorithm", "seed"):
        if name in where and row[name] is None:
            raise InputError(f"{table.place(r, where[name])} is empty.")
    if "local_optimum" in where:
        row["local_optimum"] = _yes_or_no(table.label(r, where["local_optimum"]))
    if row.get("trace") and not _TRACE.fullmatch(row["trace"] + " "):
        raise InputError(
            f"{table.place(r, where['trace'])} is not a trace like 0.1:500:42 0.2:900:47."
        )
    return row


def _long(table: Table, top: int, where: dict[str, int]) -> Iterator[tuple[int, Row]]:
    for name, column in where.items():
        heading = table.at(top, column)
        if _plain(heading) != _plain(name):
            table.notes.append(f"Read the column {quoted(heading)} as the {name}.")
    return ((r, _row(table, r, where)) for r in table.rows if r > top)


def _wide(table: Table, top: int, where: dict[str, int]) -> Iterator[tuple[int, Row]]:
    """An instance a row and an algorithm a column, or the reverse if the heading says so."""
    headings = {_plain(cell) for cell in table.cells[top]}
    if headings & _OF_A_RUN or {"instance", "algorithm"} <= set(where):
        missing = [name for name in ("instance", "algorithm", "fitness") if name not in where]
        raise InputError(f"{table.name} lacks the column {listing(missing)}. {_SHAPES}")
    down, across = ("algorithm", "instance") if "algorithm" in where else ("instance", "algorithm")
    first = table.columns[0]
    if down not in where and table.at(top, first):
        raise InputError(f"{table.name} lacks the column instance. {_SHAPES}")
    where = {name: c for name, c in where.items() if name in (down, "seed", "set", "n", "record")}
    where.setdefault(down, first)
    columns = [c for c in table.columns if c not in where.values()]
    names = [table.label(top, c) for c in columns]
    if not all(names) or len(set(names)) < len(names):
        raise InputError(f"{table.name}, row {top + 1}: each column needs a heading of its own.")
    table.notes.append(f"Read {listing(names)} as {across}s, and their cells as fitness.")
    for r in (r for r in table.rows if r > top):
        common = _row(table, r, where)
        if _plain(common[down]) in ("mean", "average", "avg", "median", "total", "sum"):
            table.notes.append(f"Left out row {r + 1}, {quoted(common[down])}.")
            continue
        for name, column in zip(names, columns, strict=True):
            yield r, common | {across: name, "fitness": _number(table, r, column)}
