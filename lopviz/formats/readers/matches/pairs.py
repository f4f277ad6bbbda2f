"""Reading a list with two names in a row: comparisons, match results, or weighted arcs."""

import numpy as np

from lopviz import text
from lopviz.arrays import Array
from lopviz.errors import InputError
from lopviz.formats.options import Options, Reading, Role
from lopviz.formats.readers.economies import long_flows
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Column, Holds, Sheet
from lopviz.formats.readers.lists.names import merged
from lopviz.formats.readers.matches import outcomes
from lopviz.formats.readers.matches.name_columns import Names
from lopviz.formats.readers.matches.outcomes import Outcome
from lopviz.problem.arcs import summed
from lopviz.problem.decimals import product
from lopviz.problem.instance import Instance
from lopviz.problem.observations import Matches, are_counts

_SIDES_THAT_PLAY = frozenset(
    {"home", "away", "host", "visitor", "team", "club", "player", "white", "black"}
)


def is_arcs(names: Names, outcome: Outcome, options: Options) -> bool:
    played = names.kind in ("winners", "matches") or options.format == "matches"
    return outcome.how == "weight" and not played


def _is_economy(names: Names, outcome: Outcome, options: Options) -> bool:
    if not is_arcs(names, outcome, options) or not outcome.columns or options.format == "arcs":
        return False
    if names.kind == "flows" or options.format == "io-table":
        return True
    return long_flows.has_totals(names.pair)


def _counts_goals(outcome: Outcome, options: Options) -> bool:
    return options.count == "goals" and outcome.how in ("score", "scores")


def read(names: Names, outcome: Outcome, options: Options, name: str) -> Reading:
    sheet = names.pair[0].sheet
    notes = sheet.table.notes
    sheet.check_widths()
    if not sheet.rows:
        raise InputError(f"{sheet.table.name} has headings, but no rows under them.")
    weight = _weight_column(names, outcome, options)
    weights = [weight] if weight else []
    if outcome.how in ("weight", "counts", "scores"):
        sheet.settle_decimal(outcome.columns + weights)
    else:
        sheet.settle_decimal(weights)
    if _is_economy(names, outcome, options):
        return long_flows.read(names.pair, outcome.columns[0], name)

    labels, sides = _items(names)
    results = outcomes.earned(outcome, names.pair, options)
    times = np.ones((len(results), 1), np.int64)
    weighted = results
    if weight:
        times = outcomes.earned(Outcome("weight", [weight]), names.pair, options)[:, :1]
        weighted = product(results, times)
    draws = _draw_columns(names) if outcome.how == "weight" and names.kind != "arcs" else []
    is_drawn = np.zeros(len(results), bool)
    for column in draws:
        is_drawn |= _drawn(column)
    earned = np.where(is_drawn[:, None], 0, weighted)
    unplayed = np.isnan(earned[:, 0])
    loops = sides[:, 0] == sides[:, 1]
    if unplayed.all():
        raise InputError(f"{sheet.table.name}: no game has a result yet, so nothing can be ranked.")
    kept = ~unplayed & ~loops
    entries = summed(
        len(labels), sides[kept].ravel(), sides[kept, ::-1].ravel(), earned[kept].ravel()
    )

    used = [*names.pair, *outcome.columns, *weights, *draws]
    if is_arcs(names, outcome, options):
        kind = "graph"
        matches = None
        summary = _summary_of_arcs(int(kept.sum()), len(labels), used)
    else:
        kind = "goals" if _counts_goals(outcome, options) else "league"
        unit = _unit(names, outcome)
        if outcome.how in ("weight", "counts"):
            matches = _counted_wins(labels, sides[kept], weighted[kept], is_drawn[kept], unit)
        elif are_counts(times[kept]):
            matches = Matches.of(labels, sides[kept], results[kept], times[kept, 0], unit=unit)
        else:
            matches = None
        summary = _summary_of_matches(earned[kept], len(labels), used, outcome, options)
    if sheet.header is None:
        summary += " There is no header."
    notes.insert(0, summary)
    _note_skipped(sheet, unplayed, "unplayed match")
    _note_skipped(sheet, loops, "row that pairs an item with itself")
    sheet.note_unused(used)
    return Reading(
        Instance(entries, labels, name=name, kind=kind, notes=notes, observations=matches),
        "arcs" if kind == "graph" else "matches",
        roles=_roles(names, outcome, weight),
    )


def _unit(names: Names, outcome: Outcome) -> str:
    """What is played is a match. Where a judge chooses one of two, that is a comparison."""
    if outcome.how in ("score", "scores") or names.pair[0].mentions(_SIDES_THAT_PLAY):
        return "match"
    return "comparison"


def _counted_wins(
    labels: list[str], sides: Array, wins: Array, is_drawn: Array, unit: str
) -> Matches | None:
    """Where a row says how often each side won, each of those wins is a match of its own."""
    if not are_counts(wins):
        return None
    row, winner = np.nonzero(wins)
    earned = np.array([outcomes.FIRST, outcomes.SECOND])[winner]
    earned[is_drawn[row]] = outcomes.NEITHER
    return Matches.of(labels, sides[row], earned, wins[row, winner], unit=unit)


def _roles(names: Names, outcome: Outcome, weight: Column | None) -> dict[int, Role]:
    role = Role.WEIGHT if outcome.how == "weight" else Role.RESULT
    roles = {column.index: role for column in outcome.columns}
    if weight:
        roles[weight.index] = Role.WEIGHT
    roles[names.pair[0].index] = Role.FIRST
    roles[names.pair[1].index] = Role.SECOND
    return roles


def _note_skipped(sheet: Sheet, skipped: Array, what: str) -> None:
    numbers = [str(sheet.rows[k] + 1) for k in np.flatnonzero(skipped)]
    if numbers:
        noun = "row" if len(numbers) == 1 else "rows"
        sheet.table.notes.append(f"Skipped each {what}: {noun} {text.listing(numbers, 4)}.")


def _items(names: Names) -> tuple[list[str], Array]:
    """The labels, and each row's two items."""
    index: dict[str, int] = {}
    sides = []
    for column in names.pair:
        cells, codes = column.coded
        if "" in cells:
            raise InputError(f"{column.place(cells.index(''))}: the name is missing.")
        sides.append(np.array([index.setdefault(cell, len(index)) for cell in cells])[codes])
    table, codes = names.pair[0].sheet.table, np.column_stack(sides).ravel()
    labels, items = merged(list(index), codes, np.arange(len(codes)) // 2, table.name, table.notes)
    return labels, items.reshape(-1, 2)


def _weight_column(names: Names, outcome: Outcome, options: Options) -> Column | None:
    """A column that says how often a row's comparison came out so."""
    if options.weight:
        return None if options.weight == "none" else names.pair[0].sheet.find(options.weight)
    if outcome.how not in ("words", "winner", "loser") or options.columns:
        return None
    titles = ("count", "times", "n", "weight", "freq", "frequency")
    for column in names.others:
        if column.title.casefold() in titles and column.holds is Holds.NUMBERS:
            return column
    return None


def _draw_columns(names: Names) -> list[Column]:
    known = vocabulary.RESULT | {"draw", "drawn", "tie", "tied"}
    return [c for c in names.others if c.mentions(known) and _drawn(c).any()]


def _drawn(column: Column) -> Array:
    """In a list of winners, the rows that this column marks as drawn."""
    flag = column.mentions(frozenset({"draw", "drawn", "tie", "tied"}))
    cells, codes = column.coded
    marks = (vocabulary.TIE - {"none"}) | (vocabulary.YES if flag else frozenset())
    return np.array([cell.casefold() in marks for cell in cells])[codes]


def _summary_of_arcs(arcs: int, n: int, used: list[Column]) -> str:
    first, second, *values = (column.name for column in used)
    weighted = f"weighted by {values[0]}" if values else "each of weight 1"
    return (
        f"Read {text.count(arcs, 'arc')} among {text.count(n, 'item')}, "
        f"{text.from_to(first, second)}, {weighted}."
    )


def _summary_of_matches(
    earned: Array, n: int, used: list[Column], outcome: Outcome, options: Options
) -> str:
    titles = [column.name for column in used]
    rows = text.count(len(earned), "pairing" if outcome.how == "counts" else "comparison")
    said = f"Read {rows} of {text.count(n, 'item')}, from {text.listing(titles)}"
    if outcome.how == "counts":
        return f"{said}; the numbers are wins."
    if _counts_goals(outcome, options):
        return f"{said}; goals are counted."
    if outcome.how == "weight":
        said += f"; {titles[0]} beat {titles[1]}"
    ties = int((earned[:, 0] == earned[:, 1]).sum())
    if ties:
        said += f"; {text.count(ties, 'tie counts', 'ties count')} for neither"
    return f"{said}."
