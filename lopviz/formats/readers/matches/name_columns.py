"""Which two columns of a list hold the names of the two sides."""

import itertools
from dataclasses import dataclass

from lopviz.formats.readers.choice import clues, thresholds
from lopviz.formats.readers.choice.clues import Evidence
from lopviz.formats.readers.lists import headings, vocabulary
from lopviz.formats.readers.lists.columns import Column, Holds, Pair, Sheet
from lopviz.formats.readers.lists.vocabulary import (
    LOSES,
    RESULT,
    WINS,
    mirrored,
)
from lopviz.formats.readers.matches import outcomes

# Columns are tried two by two, so only so many of them, and so many pairs, are looked at.
MOST_COLUMNS = 60
_MOST_PAIRS = 100
_MOST_OTHER_COLUMNS = 500


@dataclass(frozen=True)
class Names:
    """`kind` is what the headings say: winners, matches, arcs, flows, or nothing."""

    pair: Pair
    kind: str
    evidence: Evidence
    doubt: str = ""

    @property
    def others(self) -> list[Column]:
        columns = self.pair[0].sheet.columns[:_MOST_OTHER_COLUMNS]
        return [column for column in columns if column not in self.pair]


def _in_order(one: Column, other: Column) -> Pair:
    return (other, one) if mirrored(other.title, one.title) else (one, other)


def _overlap(pair: Pair) -> int:
    """The names that two columns share, unless one column mostly repeats the other."""
    same = sum(bool(a) and a == b for a, b in zip(pair[0].sample, pair[1].sample, strict=True))
    rows = len(pair[0].sample)
    if rows >= thresholds.FEWEST_ROWS_OF_A_COPY and same > rows / 2:
        return 0
    return len(pair[0].values & pair[1].values)


def chosen_names(pair: Pair) -> Names:
    kinds = [kind for *_, kind in headings.named_pairs([column.title for column in pair])]
    return Names(pair, next(iter(kinds), ""), clues.CHOSEN_BY_THE_PERSON)


def find_names(sheet: Sheet) -> list[Names]:
    """The likeliest two columns of names, and any others that are as likely."""
    named = [
        Names((sheet.columns[first], sheet.columns[second]), kind, clues.HEADED_SIDES)
        for first, second, kind in headings.named_pairs([c.title for c in sheet.columns])
    ]
    if named:
        return [max(named, key=lambda names: names.pair[0].holds is not Holds.NUMBERS)]
    if (
        sum(bool(vocabulary.place(column.title)) for column in sheet.columns)
        >= thresholds.FEWEST_NAMES_ON_A_BALLOT
    ):
        return []  # ballots
    worded = [
        column
        for column in sheet.holding(Holds.WORDS)[:MOST_COLUMNS]
        if not (column.values <= {"h", "d", "a"} and len(sheet.columns) > 3)  # home, draw, away
    ]
    pairs = [_in_order(*pair) for pair in itertools.combinations(worded, 2) if _overlap(pair)]
    # A third column with one of each row's names says who won, if it is headed so or not at all.
    sharing = {column for pair in pairs for column in pair}
    deciding = [
        c for c in worded if c.mentions(WINS | RESULT | LOSES) and not vocabulary.place(c.title)
    ]
    if sheet.header is None and len(sharing) == 3:
        deciding = worded
    with_winner = [
        pair
        for pair in pairs[:_MOST_PAIRS]
        if any(outcomes.repeats_a_name(c, pair) for c in deciding if c not in pair)
    ]
    two_sided = [pair for pair in pairs if mirrored(pair[0].title, pair[1].title)]
    pairs = sorted(with_winner or two_sided or pairs, key=_overlap, reverse=True)
    if not pairs:
        return _weaker_names(sheet, [column for column in worded if column.is_nearly_full])
    best, *others = pairs
    if not with_winner and any(set(pair) & set(best) for pair in others):
        return [Names(best, "", clues.MANY_COLUMNS_SHARE_NAMES)]
    enough = thresholds.SHARE_OF_A_RIVAL_PAIR * _overlap(best)
    rivals = [pair for pair in others if not set(pair) & set(best) and _overlap(pair) > enough]
    return [Names(pair, "", clues.TWO_COLUMNS_SHARE_NAMES) for pair in [best, *rivals]]


def _weaker_names(sheet: Sheet, worded: list[Column]) -> list[Names]:
    """Names that are numbers, or that no two columns share."""
    for pair in itertools.permutations(sheet.columns[:MOST_COLUMNS], 2):
        about_items = pair[0].mentions(vocabulary.ITEMS | {"id"})
        if mirrored(pair[0].title, pair[1].title) and about_items and _overlap(pair):
            return [Names(pair, "", clues.TWO_COLUMNS_SHARE_NAMES)]
    if len(sheet.columns) < 2:
        return []
    first, second = worded[:2] if len(worded) > 1 else sheet.columns[:2]
    if all(cell.isdigit() for column in (first, second) for cell in column.sample):
        width = len(sheet.columns)
        listed = width <= thresholds.MOST_COLUMNS_OF_ARCS and len(sheet.table.records) > width + 1
        bare = sheet.header is None or bool(first.values & second.values)
        return [
            Names(
                (first, second),
                "",
                clues.SHAPE_OF_ARCS if listed and bare else clues.MERELY_POSSIBLE,
            )
        ]
    numeric = [column for column in sheet.holding(Holds.NUMBERS) if not column.is_bookkeeping]
    if len(worded) < 2 or len(numeric) > thresholds.MOST_NUMBERS_OF_A_MATCH:
        return []
    if sheet.header is None and len(sheet.columns) == 2:
        return [Names((first, second), "", clues.SHAPE_OF_ARCS)]
    doubt = f"the columns {first.name} and {second.name} share no name, so nothing is compared."
    return [Names((first, second), "", clues.MERELY_POSSIBLE, doubt)]
