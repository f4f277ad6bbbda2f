"""Names as people type them: the same item in another case, with other spaces or a full stop."""

import re
import unicodedata
from collections import defaultdict

import numpy as np

from lopviz import limits, text
from lopviz.arrays import Array

# A note gives only so many examples.
_MOST_NOTED = 4


def folded(name: str) -> str:
    """The spelling by which names are compared. Only a space between two digits stays."""
    return re.sub(
        r"(?<!\d) | (?!\d)", "", unicodedata.normalize("NFKC", name).casefold().rstrip(".")
    )


def merged(
    names: list[str], codes: Array, groups: Array, place: str, notes: list[str]
) -> tuple[list[str], Array]:
    """The items' labels as they first come, and for each code its item.

    `codes` are indices into `names`. `groups` has the row or ballot of each: two spellings that
    meet in one are different items. Of the others, the commonest spelling is the label.
    """
    used, first, times = np.unique(codes, return_index=True, return_counts=True)
    uses = dict(zip(used.tolist(), times.tolist(), strict=True))
    spellings = defaultdict(list)
    for code in used[np.argsort(first)].tolist():
        spellings[folded(names[code])].append(code)
    limits.check_nodes(len(spellings), place)
    label_of = {code: names[code] for code in uses}
    joined = []
    apart = []
    for twins in spellings.values():
        if len(twins) == 1:
            continue
        written = " and ".join(text.quoted(names[code]) for code in twins[:3])
        mine = np.isin(codes, twins)
        meetings = np.unique(np.column_stack((groups[mine], codes[mine])), axis=0)
        if len(meetings) > len(np.unique(groups[mine])):
            apart.append(written)
        else:
            joined.append(written)
            label_of |= dict.fromkeys(twins, names[max(twins, key=uses.__getitem__)])
    if joined:
        shown = joined[:_MOST_NOTED]
        if len(joined) > _MOST_NOTED:
            shown.append("…")
        notes.append(f"Took as one item each: {'; '.join(shown)}.")
    if apart:
        notes.append(f"Kept apart, since they meet each other: {'; '.join(apart[:_MOST_NOTED])}.")
    index: dict[str, int] = {}
    item_of = np.zeros(len(names), np.int64)
    for code in used[np.argsort(first)].tolist():
        item_of[code] = index.setdefault(label_of[code], len(index))
    limits.check_nodes(len(index), place)
    return list(index), item_of[codes]
