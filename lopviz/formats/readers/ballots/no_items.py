"""Words that stand where a name would, and mean that there is none: NA, overvote, BYE."""

from dataclasses import replace

import numpy as np

from lopviz import text
from lopviz.formats.options import Options
from lopviz.formats.readers.ballots.counting import Marks
from lopviz.formats.readers.choice import thresholds
from lopviz.formats.readers.lists import vocabulary


def pass_over(
    marks: Marks, names: list[str], options: Options, notes: list[str], declared: int = 0
) -> tuple[Marks, dict[str, int]]:
    """The marks that name items, and how often each other word stood on a ballot.

    The first `declared` names are items whatever they look like, since the file lists them.
    """
    passed: dict[str, int] = {}
    kept = np.ones(len(marks.item), bool)
    for code, name in enumerate(names):
        is_settled = code < declared or options.keeps(name)
        if not options.skips(name) and (is_settled or _is_item(marks, code, names, notes)):
            continue
        its = marks.item == code
        kept &= ~its
        if its.any():
            passed[name] = int(its.sum())
    rest = replace(marks, ballot=marks.ballot[kept], item=marks.item[kept], rank=marks.rank[kept])
    return rest, passed


def _is_item(marks: Marks, code: int, names: list[str], notes: list[str]) -> bool:
    name = names[code]
    if name.casefold() in vocabulary.FILLERS:
        # "None" may be a candidate, and so may 0 among numbers, but not twice on a ballot.
        plausible = name.casefold() == "none" or all(other.isdigit() for other in names)
        return _is_ever_ahead(marks, code) or (plausible and not _is_repeated(marks, code))
    if name.casefold() not in vocabulary.ALSO_NAMES:
        return name.casefold() not in vocabulary.NO_CHOICE
    ballots = np.count_nonzero(marks.voters)
    needed = max(
        thresholds.FEWEST_BALLOTS_OF_AN_ITEM, thresholds.SHARE_OF_BALLOTS_OF_AN_ITEM * ballots
    )
    is_common = np.count_nonzero(marks.item == code) >= needed
    if not is_common or _is_repeated(marks, code) or not _is_ever_ahead(marks, code):
        return False
    notes.append(
        f"Took {text.quoted(name)} for an item, since it is ranked like one. "
        f"If it means no choice, give --skip {name}."
    )
    return True


def _is_repeated(marks: Marks, code: int) -> bool:
    ballots = marks.ballot[marks.item == code]
    return len(np.unique(ballots)) < len(ballots)


def _is_ever_ahead(marks: Marks, code: int) -> bool:
    """Of another name, rather than only at the end of a ballot, where its empty places are."""
    its = marks.item == code
    last_of_the_others = np.full(len(marks.voters), -np.inf)
    np.maximum.at(last_of_the_others, marks.ballot[~its], marks.rank[~its])
    return bool((marks.rank[its] < last_of_the_others[marks.ballot[its]]).any())
