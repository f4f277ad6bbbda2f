"""The ways to read a list with two names in each row, as offers to choose from."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from lopviz import text
from lopviz.arrays import Array
from lopviz.errors import InputError
from lopviz.formats.options import Options, Reading
from lopviz.formats.readers.choice import clues, thresholds
from lopviz.formats.readers.choice.offers import Offer
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Holds, Sheet, handles
from lopviz.formats.readers.matches import byes, name_columns, outcomes, result_columns
from lopviz.formats.readers.matches.name_columns import Names
from lopviz.formats.readers.matches.outcomes import Outcome
from lopviz.formats.readers.matches.pairs import is_arcs, read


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
    elif found := name_columns.find_names(sheet):
        names = found[0]
        outcome = result_columns.find_outcomes(names, options)[0][0]
    else:
        return np.zeros(len(sheet.rows), bool), {}
    return byes.find(names.pair, outcome, not is_arcs(names, outcome, options), options)


def _read_without_byes(offer: Offer, passed: dict[str, int]) -> Reading:
    return replace(offer.read(), passed_over=passed)


def _offers(sheet: Sheet, options: Options, name: str) -> Iterator[Offer]:
    if options.columns:
        names, outcome = _chosen(sheet, options)
        yield _offer(names, outcome, "", options, name)
        return
    for names in name_columns.find_names(sheet):
        found, doubt = result_columns.find_outcomes(names, options)
        if options.outcomes and found[0].columns:
            found, doubt = [outcomes.as_told(found[0].columns[0], options.outcomes)], ""
        elif options.format == "arcs" and doubt:
            found, doubt = [Outcome("weight")], ""
        if names.doubt and not options.format:
            doubt = names.doubt
        for outcome in found:
            yield _offer(names, outcome, doubt, options, name)


def _chosen(sheet: Sheet, options: Options) -> tuple[Names, Outcome]:
    columns = sheet.chosen(options.columns or "")
    if not 2 <= len(columns) <= 4:
        raise InputError(
            "columns: give two columns of names, then a weight, a result, or two scores."
        )
    first, second, *values = columns
    names = name_columns.chosen_names((first, second))
    if len(values) == 2:
        return names, Outcome(
            "counts" if result_columns.headed_as_wins(values) else "scores", values
        )
    if values and options.outcomes:
        return names, outcomes.as_told(values[0], options.outcomes)
    if values and (options.format != "arcs" or values[0].holds is not Holds.NUMBERS):
        if outcome := outcomes.of_column(values[0], names.pair, names.kind == "matches"):
            return names, outcome
        if names.kind == "matches" and values[0].values <= {"0", "1", "0.5", "0,5", "½"}:
            return names, outcomes.as_told(values[0], "1,0")
        if (
            values[0].holds is Holds.WORDS
            and len(values[0].values) <= thresholds.MOST_WORDS_FOR_RESULTS
        ):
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
        if evidence is clues.TWO_COLUMNS_SHARE_NAMES and not doubt:
            evidence = clues.SHARED_NAMES_AND_A_RESULT
    elif is_arcs(names, outcome, options):
        asked["format"] = "arcs"
        says = f"arcs {text.from_to(first, second)}"
        if values:
            says += f", weighted by {values}"
    else:
        says = f"wins of {first} over {second}"
        if values:
            says += f", counted by {values}"
    if outcome.how == "weight" and not doubt and all(vocabulary.place(c.title) for c in names.pair):
        evidence = clues.PAIR_HEADED_AS_PLACES
    return Offer(says, evidence, asked, partial(read, names, outcome, options, name), doubt)
