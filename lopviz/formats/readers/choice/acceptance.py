"""The test that every reading passes before it is accepted, whichever reader made it.

Was anything dropped without a note? Then it gets one. Do the items look like data? Then the person
is asked.
"""

import copy
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NoReturn

import numpy as np

from lopviz import text
from lopviz.errors import InputError
from lopviz.formats.loading.numerals import parse
from lopviz.formats.options import Options, Reading, Role
from lopviz.formats.readers.choice import clues, thresholds
from lopviz.formats.readers.choice.offers import Offer, Unclear, ranked_items
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Column, Sheet, mostly

# In these formats a reader cuts the names out of the rows. The others list their items.
_FORMATS_WITH_FOUND_NAMES = ("rankings", "ranks", "scores", "matches", "arcs", "adjacency")
# A misreading spoils names all through a file, so the first ones show it.
_NAMES_LOOKED_AT = 2000


_DIGIT_AND_BAR = re.compile(r"^\d+ *\||\| *\d+$")
_WITH_A_COUNT = re.compile(r"\W?\d+ *[^\w\s]+ *(?P<after>\D.*)|(?P<before>.+?) *[*×:;^]+ *\d+")
# Four digits are a year: "1860 Munich" may play "Munich".
_WITH_A_BARE_COUNT = re.compile(r"\d{1,3} +(\D.*)")
_SIGNS_BETWEEN_NAMES = re.compile(r" *[,;|<>=/+&~→(){}\[\]] *| - ")
_MEASUREMENT = re.compile(r"-?0[.,]\d+|-?\d+[.,]\d{3,}")


@dataclass(frozen=True)
class _Suspicion:
    """Why some items look like data. `removable` says that the rest is sound without them."""

    reason: str
    names: list[str]
    removable: bool = False


def accept(reading: Reading, options: Options, name: str, sheet: Sheet | None = None) -> Reading:
    """The reading with all its notes, or else a question. `sheet` is the list it was read from."""
    _check_skipped(reading, options, name)
    if sheet and not options.columns:
        _check_headings_are_no_ballot(reading, sheet)
    if reading.format in _FORMATS_WITH_FOUND_NAMES and options.keep != "all":
        for suspicion in _suspicions(reading, sheet):
            if not all(map(options.keeps, suspicion.names)):
                _ask(suspicion, reading, options, name)
    missing = list(_notes_on_what_was_dropped(reading, options, sheet))
    if sheet and Role.FIRST in reading.roles.values() and reading.format == "matches":
        losers = _never_winning(reading)
        if losers:
            loser = losers[0]
            advice = f"If it stands for a bye, give --skip {_as_argument(loser)}."
            missing.append(f"{text.quoted(loser)} never wins. {advice}")
    if not missing:
        return reading
    instance = copy.copy(reading.instance)
    instance.notes = (*instance.notes, *missing)
    return replace(reading, instance=instance)


def _check_skipped(reading: Reading, options: Options, name: str) -> None:
    """Among ranks, a skipped number is a rank, though an item may have it for a name."""
    if options.skip and reading.format != "ranks":
        skipped = [label for label in reading.instance.labels if options.skips(label)]
        if skipped:
            raise InputError(
                f"{name}: {text.quoted(skipped[0])} cannot be skipped in this kind of file. "
                "Delete it from the file."
            )


def _check_headings_are_no_ballot(reading: Reading, sheet: Sheet) -> None:
    """A first ballot whose count is a word looks like a row of headings, and would be lost."""
    known = set(reading.instance.labels)
    for column in _columns_as(Role.CHOICE, reading, sheet):
        names = _SIGNS_BETWEEN_NAMES.split(column.title)
        if sheet.header is not None and len(names) > 1 and known.issuperset(names):
            raise InputError(
                f"{sheet.table.place(sheet.header, column.index)} is a ballot, but its row reads "
                "as headings. Look for a word where the rows below have a number."
            )


def _notes_on_what_was_dropped(
    reading: Reading, options: Options, sheet: Sheet | None
) -> Iterator[str]:
    if reading.passed_over:
        commonest = [word for word, _ in Counter(reading.passed_over).most_common()]
        counted = [
            f"{_as_written(word)} ({text.count(reading.passed_over[word], 'time')})"
            for word in commonest
        ]
        yield f"Passed over {text.listing(counted)}, as standing for no item."
        if guessed := [word for word in commonest if word and not options.skips(word)]:
            yield f"If it is one, give --keep {_as_argument(guessed[0])}."
    if sheet and (above := sheet.rows_above):
        first = " ".join(filter(None, sheet.table.cells[above[0]]))
        yield f"Left out {text.count(len(above), 'row')} above the table: {text.quoted(first)}."


def _as_written(word: str) -> str:
    return text.quoted(word) if word else "an empty name"


def _as_argument(word: str) -> str:
    return word if re.fullmatch(r"[\w/-]+", word) else text.quoted(word)


def _suspicions(reading: Reading, sheet: Sheet | None) -> Iterator[_Suspicion]:
    labels = list(reading.instance.labels[:_NAMES_LOOKED_AT])
    for find, fault in (
        (_names_with_counts, "looks like a name with a count"),
        (_names_made_of_names, "looks like several names"),
        (_measurements, "looks like a score or a date"),
    ):
        odd = find(labels)
        if odd and len(odd) >= thresholds.SHARE_OF_ODD_NAMES * len(labels):
            yield _Suspicion(f"{text.quoted(odd[0])} would be an item, but it {fault}.", odd)
    if sheet:
        yield from _always_losing(reading, sheet)
        yield from _on_another_scale(reading, sheet)


def _names_with_counts(labels: list[str]) -> list[str]:
    """As "2| Alder" is, or "3: Alder" beside "Alder"."""
    known = set(labels)
    found = []
    for label in labels:
        rest = None
        if signed := _WITH_A_COUNT.fullmatch(label):
            rest = signed["after"] or signed["before"]
        elif bare := _WITH_A_BARE_COUNT.fullmatch(label):
            rest = bare[1]
        if rest in known or _DIGIT_AND_BAR.search(label):
            found.append(label)
    return found


def _names_made_of_names(labels: list[str]) -> list[str]:
    """As "Birch,Hazel" is beside "Birch" and "Hazel", or "a b c" beside "c a b"."""
    known = set(labels)
    orders_of = Counter(frozenset(label.split()) for label in labels)
    found = []
    for label in labels:
        parts = [part for part in _SIGNS_BETWEEN_NAMES.split(label) if part]
        words = [word for part in parts for word in part.split()]
        joined = any(len(pieces) > 1 and known.issuperset(pieces) for pieces in (parts, words))
        distinct = frozenset(label.split())
        reordered = (
            len(distinct) >= thresholds.FEWEST_WORDS_OF_A_RANKING and orders_of[distinct] > 1
        )
        bare = label.strip("{}[]()")
        half_of_a_tie = bare != label and bare in known  # as "{Birch" is
        if joined or reordered or half_of_a_tie:
            found.append(label)
    return found


def _measurements(labels: list[str]) -> list[str]:
    """Only if most names are such, since a model may be called 0.5."""

    def is_measurement(label: str) -> bool:
        return bool(_MEASUREMENT.fullmatch(label) or re.fullmatch(r"\d{4}-\d\d-\d\d.*", label))

    return list(filter(is_measurement, labels)) if mostly(labels, is_measurement) else []


def _columns_as(role: Role, reading: Reading, sheet: Sheet) -> list[Column]:
    return [column for column in sheet.columns if reading.roles.get(column.index) == role]


def _never_winning(reading: Reading) -> list[str]:
    instance = reading.instance
    if instance.n > _NAMES_LOOKED_AT:
        return []
    beaten_by = np.count_nonzero(instance.matrix, axis=0)
    losing = ~instance.matrix.any(axis=1) & (beaten_by >= thresholds.FEWEST_LOSSES_OF_A_BYE)
    return instance.ranking(np.flatnonzero(losing))


def _always_losing(reading: Reading, sheet: Sheet) -> Iterator[_Suspicion]:
    """A bye under any name: it never wins, and unlike most, it always stands on the same side."""
    sides = _columns_as(Role.FIRST, reading, sheet) + _columns_as(Role.SECOND, reading, sheet)
    if not (sides and _columns_as(Role.RESULT, reading, sheet)):
        return
    one_sided = set(sides[0].coded[0]) ^ set(sides[1].coded[0])
    if len(one_sided) <= thresholds.SHARE_OF_ONE_SIDED_PLAYERS * reading.instance.n:
        for label in sorted(one_sided.intersection(_never_winning(reading))):
            reason = f"{text.quoted(label)} never wins and never changes sides, like a bye."
            yield _Suspicion(reason, [label], removable=True)


def _on_another_scale(reading: Reading, sheet: Sheet) -> Iterator[_Suspicion]:
    """A column among the items' scores that always wins or always loses, and by far."""
    columns = _columns_as(Role.SCORE, reading, sheet)
    if Role.ITEM in reading.roles.values() or not 2 < len(columns) <= _NAMES_LOOKED_AT:
        return
    mark = sheet.table.decimal or "point"
    parsed = []
    for column in columns:
        parsed.append([parse(vocabulary.bare_number(cell), mark) for cell in column.sample])
    sizes = np.abs(np.array(parsed, float))
    sizes = sizes[:, ~np.isnan(sizes).any(axis=0)]
    if sizes.shape[1] < thresholds.FEWEST_TASKS_FOR_A_SCALE:
        return
    for k in {int(sizes[:, 0].argmin()), int(sizes[:, 0].argmax())}:
        others = np.delete(sizes, k, axis=0)
        far_above = (sizes[k] > thresholds.OTHER_SCALE * others.max(axis=0)).all()
        far_below = (sizes[k] * thresholds.OTHER_SCALE < others.min(axis=0)).all()
        if far_above or far_below:
            title = columns[k].name
            reason = f"the numbers under {text.quoted(title)} are of another size than the rest."
            yield _Suspicion(reason, [title], removable=True)


def _ask(suspicion: _Suspicion, reading: Reading, options: Options, name: str) -> NoReturn:
    labels = reading.instance.labels

    def answer(says: str, asked: dict[str, str]) -> Offer:
        return Offer(says, clues.MERELY_POSSIBLE, asked, lambda: reading)

    if not suspicion.removable:
        advice = "If it is no item, write each ballot as in 3: A > B = C, or give each name a cell."
        as_written = answer(f"{ranked_items(labels)}, named just as written", {"keep": "all"})
        raise Unclear(f"{name}: {suspicion.reason} {advice}", [as_written])
    [odd] = suspicion.names
    others = [label for label in labels if label != odd]
    skipped = ",".join(filter(None, [options.skip, odd]))
    kept = ",".join(filter(None, [options.keep, odd]))
    raise Unclear(
        f"{name}: {suspicion.reason} Is it an item?",
        [
            answer(f"{ranked_items(others)}, without {text.quoted(odd)}", {"skip": skipped}),
            answer(f"{ranked_items(labels)}, with {text.quoted(odd)}", {"keep": kept}),
        ],
    )
