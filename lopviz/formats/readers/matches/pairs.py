"""Lists with two names in a row: comparisons, match results, or weighted arcs."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from lopviz import text
from lopviz.arrays import Array
from lopviz.errors import InputError
from lopviz.formats.options import Options, Reading, Role
from lopviz.formats.readers.choice.offers import Evidence, Offer
from lopviz.formats.readers.economies import long_flows
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Column, Holds, Sheet, handles
from lopviz.formats.readers.lists.names import merged
from lopviz.formats.readers.matches import byes, outcomes, pair_columns
from lopviz.formats.readers.matches.outcomes import Outcome
from lopviz.formats.readers.matches.pair_columns import Names
from lopviz.problem.arcs import summed
from lopviz.problem.decimals import product
from lopviz.problem.instance import Instance


def offers(sheet: Sheet, options: Options, name: str) -> Iterator[Offer]:
    """Byes go first, since what stands for their results would hide what the others mean."""
    left_out, passed = _byes(sheet, options)
    if not passed:
        yield from _offers(sheet, options, name)
        return
    if left_out.all():
        if options.format or options.columns or options.skip:
            raise InputError(f"{sheet.table.name} has no row with two items in it.")
        return
    for offer in _offers(sheet.without(left_out), options, name):
        yield replace(offer, read=partial(_read_without_byes, offer, passed))


def _byes(sheet: Sheet, options: Options) -> tuple[Array, dict[str, int]]:
    if options.columns:
        names, outcome = _chosen(sheet, options)
    elif found := pair_columns.find_names(sheet):
        names = found[0]
        outcome = pair_columns.find_outcomes(names, options)[0][0]
    else:
        return np.zeros(len(sheet.rows), bool), {}
    return byes.find(names.pair, outcome, not _is_arcs(names, outcome, options), options)


def _read_without_byes(offer: Offer, passed: dict[str, int]) -> Reading:
    return replace(offer.read(), passed_over=passed)


def _offers(sheet: Sheet, options: Options, name: str) -> Iterator[Offer]:
    if options.columns:
        names, outcome = _chosen(sheet, options)
        yield _offer(names, outcome, "", options, name)
        return
    for names in pair_columns.find_names(sheet):
        found, doubt = pair_columns.find_outcomes(names, options)
        if options.outcomes and found[0].columns:
            found, doubt = [outcomes.as_told(found[0].columns[0], options.outcomes)], ""
        elif options.format == "arcs" and doubt:
            found, doubt = [Outcome("weight")], ""
        for outcome in found:
            yield _offer(names, outcome, names.doubt * (not options.format) or doubt, options, name)


def _chosen(sheet: Sheet, options: Options) -> tuple[Names, Outcome]:
    columns = sheet.chosen(options.columns or "")
    if not 2 <= len(columns) <= 4:
        raise InputError(
            "columns: give two columns of names, then a weight, a result, or two scores."
        )
    first, second, *values = columns
    names = pair_columns.chosen_names((first, second))
    if len(values) == 2:
        return names, Outcome("counts" if pair_columns.headed_as_wins(values) else "scores", values)
    if values and options.outcomes:
        return names, outcomes.as_told(values[0], options.outcomes)
    if values and (options.format != "arcs" or values[0].holds is not Holds.NUMBERS):
        if outcome := outcomes.of_column(values[0], names.pair, names.kind == "matches"):
            return names, outcome
        if names.kind == "matches" and values[0].values <= {"0", "1", "0.5", "0,5", "½"}:
            return names, outcomes.as_told(values[0], "1,0")
        if values[0].holds is Holds.WORDS and len(values[0].values) <= 12:
            raise InputError(
                f"{sheet.table.name}: {values[0].name} has "
                f"{text.listing(sorted(values[0].values))}. "
                "Name the first side's win and then the second's with --outcomes."
            )
    return names, Outcome("weight", values)


def _offer(names: Names, outcome: Outcome, doubt: str, options: Options, name: str) -> Offer:
    first, second = (column.name for column in names.pair)
    values = " and ".join(column.name for column in outcome.columns)
    asked = {"format": "matches", "columns": handles([*names.pair, *outcome.columns])}
    evidence = names.evidence
    if outcome.how == "told":
        asked["outcomes"] = ",".join(outcome.meaning)
        says = (
            f"comparisons in which {text.quoted(next(iter(outcome.meaning)))} is a win of {first}"
        )
    elif outcome.how != "weight":
        says = f"comparisons of {first} and {second}, decided by {values}"
        evidence = Evidence.HEADINGS if evidence is Evidence.CELLS and not doubt else evidence
    elif _is_arcs(names, outcome, options):
        asked["format"] = "arcs"
        says = f"arcs from {first} to {second}" + f", weighted by {values}" * bool(values)
    else:
        says = f"wins of {first} over {second}" + f", counted by {values}" * bool(values)
    if outcome.how == "weight" and not doubt and all(vocabulary.place(c.title) for c in names.pair):
        evidence = Evidence.GUESS  # ballots on two places
    return Offer(says, evidence, asked, partial(read, names, outcome, options, name), doubt)


def _is_arcs(names: Names, outcome: Outcome, options: Options) -> bool:
    played = names.kind in ("winners", "matches") or options.format == "matches"
    return outcome.how == "weight" and not played


def read(names: Names, outcome: Outcome, options: Options, name: str) -> Reading:
    sheet = names.pair[0].sheet
    notes = sheet.table.notes
    sheet.check_widths()
    if not sheet.rows:
        raise InputError(f"{sheet.table.name} has headings, but no rows under them.")
    weight = _weight_column(names, outcome, options)
    sheet.settle_decimal(
        [*outcome.columns * (outcome.how in ("weight", "counts", "scores")), *weight]
    )
    if _is_arcs(names, outcome, options) and long_flows.is_economy(names, outcome, options):
        return long_flows.read(names.pair, outcome.columns[0], name)
    labels, sides = _items(names)
    earned = outcomes.earned(outcome, names.pair, options)
    for column in weight:
        times = outcomes.earned(Outcome("weight", [column]), names.pair, options)[:, :1]
        earned = product(earned, times)
    draws = _draw_columns(names) if outcome.how == "weight" and names.kind != "arcs" else []
    for column in draws:
        earned[_drawn(column)] = 0
    unplayed, loops = np.isnan(earned[:, 0]), sides[:, 0] == sides[:, 1]
    if unplayed.all():
        raise InputError(f"{sheet.table.name}: no game has a result yet, so nothing can be ranked.")
    kept = ~unplayed & ~loops
    entries = summed(
        len(labels), sides[kept].ravel(), sides[kept, ::-1].ravel(), earned[kept].ravel()
    )

    used = [*names.pair, *outcome.columns, *weight, *draws]
    arcs = _is_arcs(names, outcome, options)
    ties = 0 if arcs or outcome.how == "counts" else int((earned[kept, 0] == earned[kept, 1]).sum())
    notes.insert(0, _summary(int(kept.sum()), len(labels), ties, used, outcome, arcs, options))
    for what, rows in (("unplayed match", unplayed), ("row that pairs an item with itself", loops)):
        if numbers := [str(sheet.rows[k] + 1) for k in np.flatnonzero(rows)]:
            notes.append(
                f"Skipped each {what}: row{'s' * (len(numbers) > 1)} {text.listing(numbers, 4)}."
            )
    sheet.note_unused(used)
    goals = options.count == "goals" and outcome.how in ("score", "scores")
    kind = "graph" if arcs else "goals" if goals else "league"
    roles = dict.fromkeys(outcome.columns, Role.WEIGHT if outcome.how == "weight" else Role.RESULT)
    roles |= dict.fromkeys(weight, Role.WEIGHT) | {
        names.pair[0]: Role.FIRST,
        names.pair[1]: Role.SECOND,
    }
    return Reading(
        Instance(entries, labels, name=name, kind=kind, notes=notes),
        "arcs" if arcs else "matches",
        roles={column.index: role for column, role in roles.items()},
    )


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


def _weight_column(names: Names, outcome: Outcome, options: Options) -> list[Column]:
    """A column that says how often a row's comparison came out so."""
    if options.weight:
        return [] if options.weight == "none" else [names.pair[0].sheet.find(options.weight)]
    if outcome.how not in ("words", "winner", "loser") or options.columns:
        return []
    titles = ("count", "times", "n", "weight", "freq", "frequency")
    return [c for c in names.others if c.title.casefold() in titles and c.holds is Holds.NUMBERS][
        :1
    ]


def _draw_columns(names: Names) -> list[Column]:
    known = vocabulary.RESULT | {"draw", "drawn", "tie", "tied"}
    return [c for c in names.others if c.mentions(known) and _drawn(c).any()]


def _drawn(column: Column) -> Array:
    """In a list of winners, the rows that this column marks as drawn."""
    flag = column.mentions(frozenset({"draw", "drawn", "tie", "tied"}))
    cells, codes = column.coded
    marks = (vocabulary.TIE - {"none"}) | (vocabulary.YES if flag else frozenset())
    return np.array([cell.casefold() in marks for cell in cells])[codes]


def _summary(
    rows: int, n: int, ties: int, used: list[Column], outcome: Outcome, arcs: bool, options: Options
) -> str:
    first, second, *values = (column.name for column in used)
    items = text.count(n, "item")
    if arcs:
        weighted = f"weighted by {values[0]}" if values else "each of weight 1"
        said = f"{text.count(rows, 'arc')} among {items}, from {first} to {second}, {weighted}"
    else:
        noun = "pairing" if outcome.how == "counts" else "comparison"
        said = f"{text.count(rows, noun)} of {items}, from {text.listing([first, second, *values])}"
        if outcome.how == "counts":
            said += "; the numbers are wins"
        elif outcome.how == "weight":
            said += f"; {first} beat {second}"
        elif options.count == "goals" and outcome.how in ("score", "scores"):
            said, ties = f"{said}; goals are counted", 0
        if ties:
            said += f"; {text.count(ties, 'tie counts', 'ties count')} for neither"
    return f"Read {said}." + " There is no header." * (used[0].sheet.header is None)
