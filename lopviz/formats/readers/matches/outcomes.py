"""What a row says about its two names: who won, by what score, or with what weight."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from lopviz import text
from lopviz.arrays import Array, Number
from lopviz.errors import InputError
from lopviz.formats.options import Options
from lopviz.formats.readers.choice import thresholds
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Column, Holds, Pair, mostly
from lopviz.formats.readers.lists.names import folded
from lopviz.formats.readers.lists.vocabulary import NO, SCORE, SIDES, TIE, UNPLAYED, YES, words

# Who won, as what the row adds for its first name and for its second.
FIRST = (1, 0)
SECOND = (0, 1)
NEITHER = (0, 0)
IF_UNPLAYED = "Leave the score empty if the match was not played."


@dataclass(frozen=True)
class Outcome:
    """`how` is weight, counts, scores (in two columns), score (in one), words, winner or loser."""

    how: str
    columns: list[Column] = field(default_factory=list)
    # For words: what each, in lower case, adds for the first name and for the second.
    meaning: dict[str, tuple[int, int]] = field(default_factory=dict)


def is_tie(cell: str) -> bool:
    return cell in TIE or bool(re.match(r"(tie|draw|both|neither)(?![a-z])|bothbad", cell))


def side_named(heading: str, pair: Pair) -> tuple[int, int] | None:
    """The side that some words name, by a word that only its own heading has."""
    said = set(words(heading))
    first, second = (set(words(column.title)) for column in pair)
    names_first = bool(said & (first - second))
    names_second = bool(said & (second - first))
    if names_first == names_second:
        return None
    return FIRST if names_first else SECOND


def _side_by_custom(said: list[str]) -> tuple[int, int] | None:
    """As `home_win` is of the first side, whatever the two columns of names are called."""
    for one, other in SIDES:
        if (len(one) > 1 or one in "1a") and (one in said) != (other in said):
            return FIRST if one in said else SECOND
    return None


def _of_sides(cells: set[str], pair: Pair) -> dict[str, tuple[int, int]] | None:
    """Words such as left and right, model_a and model_b, or H and A."""
    meaning = {cell: side for cell in cells if (side := side_named(cell, pair))}
    if len(meaning) == len(cells):
        return meaning
    initials = [{word[0] for word in words(column.title)[:1]} for column in pair]
    if initials[0] != initials[1] and cells <= initials[0] | initials[1]:
        return {cell: FIRST if cell in initials[0] else SECOND for cell in cells}
    for one, other in [*SIDES[:-1], ("l", "r")]:
        said = {cell: set(words(cell)) & {one, other} for cell in cells}
        if all(len(sides) == 1 for sides in said.values()) and cells != {"a"}:
            return {cell: FIRST if one in sides else SECOND for cell, sides in said.items()}
    return None


def _of_yes_and_no(
    column: Column, cells: set[str], pair: Pair, matches: bool
) -> dict[str, tuple[int, int]] | None:
    """Whether one side won. Under a bare "winner", 0 and 1 could also number the sides."""
    if "-1" in cells and cells <= {"1", "0", "-1"} and column.mentions(vocabulary.RESULT):
        return {"1": FIRST, "-1": SECOND, "0": NEITHER}
    if not cells <= YES | NO:
        return None
    said = words(column.title)
    side = side_named(column.title, pair) or _side_by_custom(said)
    in_words = any(cell[0] == "w" or cell[0] == "l" for cell in cells)
    points = said in (["result"], ["outcome"], ["score"]) and matches
    if side:
        if column.mentions(vocabulary.LOSES):
            side = side[::-1]
        elif not column.mentions(vocabulary.WINS | vocabulary.RESULT | vocabulary.GOALS):
            return None
    elif not (in_words or points or said in (["win"], ["won"])):
        return None
    yes = side or FIRST
    return {cell: yes if cell in YES else yes[::-1] for cell in cells}


def _of_words(column: Column, pair: Pair, matches: bool) -> Outcome | None:
    if len(column.values) > thresholds.MOST_WORDS_FOR_RESULTS:
        return None
    every = {cell.casefold() for cell in column.coded[0]}
    common = (
        [cell for cell in every if cell in column.values]
        if len(every) > thresholds.MOST_WORDS_FOR_RESULTS
        else every
    )
    cells = {cell for cell in common if not (is_tie(cell) or cell in UNPLAYED)}
    meaning: dict[str, tuple[int, int]] | None
    names_winner = column.mentions(vocabulary.WINS | vocabulary.LOSES | {"choice"})
    if not cells:
        meaning = (
            {} if column.mentions(vocabulary.WINS | vocabulary.RESULT) and column.values else None
        )
    elif "2" in cells and cells <= {"0", "1", "2"}:
        numbered = names_winner or ("0" not in cells and column.mentions(vocabulary.RESULT))
        counted = "wins" in words(column.title) or side_named(column.title, pair)
        meaning = {"1": FIRST, "2": SECOND, "0": NEITHER} if numbered and not counted else None
    else:
        meaning = _of_yes_and_no(column, cells, pair, matches)
        if meaning is None and column.holds is Holds.WORDS:
            meaning = _of_sides(cells, pair)
            if meaning and column.mentions(vocabulary.LOSES):
                meaning = {cell: side[::-1] for cell, side in meaning.items()}
    return None if meaning is None else Outcome("words", [column], meaning)


def repeats_a_name(column: Column, pair: Pair) -> bool:
    """Whether it has, row by row, one of the row's two names."""
    hits = 0
    misses = 0
    for cell, first, second in zip(column.sample, pair[0].sample, pair[1].sample, strict=True):
        if folded(cell) in (folded(first), folded(second)):
            hits += 1
        elif not (is_tie(cell.casefold()) or cell.casefold() in UNPLAYED):
            misses += 1
    return hits > thresholds.SHARE_THAT_NAMES_A_SIDE * (hits + misses)


def of_column(column: Column, pair: Pair, matches: bool) -> Outcome | None:
    """What one column says of who won, if that can be told."""
    if column.holds is Holds.SCORES:
        clock = mostly(column.filled, lambda cell: re.fullmatch(r"\d\d?:[0-5][05]", cell))
        return None if clock else Outcome("score", [column])
    numbered = column.holds is Holds.NUMBERS and not column.mentions(vocabulary.WINS)
    if not numbered and repeats_a_name(column, pair):
        return Outcome("loser" if column.mentions(vocabulary.LOSES) else "winner", [column])
    return _of_words(column, pair, matches)


def as_told(column: Column, written: str) -> Outcome:
    """By `--outcomes`. Every other word is a tie."""
    told = [word.strip().casefold() for word in written.split(",")]
    cells = {cell.casefold() for cell in column.coded[0]} - UNPLAYED
    if len(told) != 2 or told[0] == told[1] or not cells & set(told):
        raise InputError(
            f"outcomes: give two of the words under {column.name}, which has "
            f"{text.listing(sorted(cells))}."
        )
    meaning = dict.fromkeys(cells, NEITHER) | {told[0]: FIRST, told[1]: SECOND}
    return Outcome("words", [column], meaning)


def score(cell: str, place: Callable[[], str]) -> tuple[Number, Number]:
    found = SCORE.fullmatch(cell)
    if not found:
        raise InputError(f"{place()}: {text.quoted(cell)} is not a score like 2-1. {IF_UNPLAYED}")
    home, away = (int(side) if side.isdigit() else 0.5 for side in found.groups())
    return home, away


def earned(outcome: Outcome, pair: Pair, options: Options) -> Array:
    """For each row, what it adds for the first name and for the second. NaN if it is unplayed."""
    sheet = pair[0].sheet
    if outcome.how == "weight":
        weights = np.ones(len(sheet.rows), np.int64)
        for column in outcome.columns:
            weights = column.numbers(frozenset(), "Give the weight, or delete the row.")
        return np.column_stack((weights, np.zeros_like(weights)))
    if outcome.how in ("winner", "loser"):
        by_name = _by_name(outcome.columns[0], pair)
        return by_name if outcome.how == "winner" else by_name[:, ::-1]
    if outcome.how in ("counts", "scores"):
        both = np.column_stack([c.numbers(UNPLAYED, IF_UNPLAYED) for c in outcome.columns])
        half_filled = np.argwhere(np.isnan(both) & ~np.isnan(both[:, ::-1]))
        if len(half_filled):
            row, side = half_filled[0]
            place = sheet.table.place(sheet.rows[row], outcome.columns[side].index)
            raise InputError(f"{place} has no number, though the other side has one.")
    else:
        [column] = outcome.columns
        cells, codes = column.coded
        both = np.array([_of_cell(outcome, code) for code in range(len(cells))])[codes]
    if outcome.how in ("counts", "words") or options.count == "goals":
        return both
    return np.where(np.isnan(both), np.nan, both > both[:, ::-1])


def _of_cell(outcome: Outcome, code: int) -> tuple[Number, Number]:
    [column] = outcome.columns
    cell = column.coded[0][code].casefold()
    if cell in outcome.meaning:
        return outcome.meaning[cell]
    if cell in UNPLAYED:
        return np.nan, np.nan
    if is_tie(cell):
        return NEITHER
    if outcome.how == "score":
        return score(column.coded[0][code], lambda: column.place(code))
    known = text.listing(sorted(outcome.meaning))
    raise InputError(
        f"{column.place(code)}: {text.quoted(cell)} is no tie, and not one of {known}."
    )


def _same_name(column: Column, pair: Pair, spelling: Callable[[str], str]) -> Array:
    """For each row, whether `column` has its first name, and whether it has its second."""
    index: dict[str, int] = {}

    def numbered(one: Column) -> Array:
        cells, codes = one.coded
        return np.array([index.setdefault(spelling(cell), len(index)) for cell in cells])[codes]

    named = numbered(column)
    return np.column_stack([named == numbered(side) for side in pair])


def _by_name(column: Column, pair: Pair) -> Array:
    # As written first, since two names of a row may differ only in case.
    exact = _same_name(column, pair, str)
    loose = _same_name(column, pair, folded)
    won = np.where(exact.any(axis=1, keepdims=True), exact, loose).astype(float)
    cells, codes = column.coded
    nobody = ~won.any(axis=1)
    won[nobody & np.array([cell.casefold() in UNPLAYED for cell in cells])[codes]] = np.nan
    excused = np.array([is_tie(c.casefold()) or c.casefold() in UNPLAYED for c in cells])[codes]
    faulty = np.flatnonzero(nobody & ~excused)
    if len(faulty):
        row = faulty[0]
        place = column.sheet.table.place(column.sheet.rows[row], column.index)
        raise InputError(
            f"{place}: {text.quoted(cells[codes[row]])} is neither of the row's names."
        )
    return won
