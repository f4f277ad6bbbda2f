"""Ballots in a form that has each distinct one once, in an order that their file cannot change."""

from typing import NamedTuple

import numpy as np

from lopviz.arrays import Array

# Ballots are ranked in batches of so many marks, which keeps the arrays to a few megabytes.
_MARKS_AT_ONCE = 2**18


class SameLength(NamedTuple):
    """Ballots that rank equally many items. Ballot b puts items[b, k] at ranks[b, k].

    A rank is held doubled, which makes it whole: two items that share the first place have the
    rank 1.5, and that is held as 3.
    """

    items: Array
    ranks: Array
    times: Array


def _doubled_ranks(grades: Array) -> Array:
    """Each row's ranks from 1, where the least grade is best and equal ones share their mean."""
    length = grades.shape[1]
    order = np.argsort(grades, axis=1)
    ascending = np.take_along_axis(grades, order, axis=1)
    differs = ascending[:, 1:] != ascending[:, :-1]
    # The first and the last place of the run of equal grades that each grade stands in.
    places = np.arange(1, length + 1, dtype=np.int16)
    first = np.ones(grades.shape, np.int16)
    first[:, 1:] = np.where(differs, places[1:], 1)
    first = np.maximum.accumulate(first, axis=1)
    last = np.full(grades.shape, length, np.int16)
    last[:, :-1] = np.where(differs, places[:-1], length)
    last = np.minimum.accumulate(last[:, ::-1], axis=1)[:, ::-1]
    ranks = np.empty(grades.shape, np.int16)
    np.put_along_axis(ranks, order, first + last, axis=1)
    return ranks


def _sorted_by_item(items: Array, grades: Array) -> Array:
    """Each ballot as a row of its items, ascending, and then their doubled ranks."""
    by_item = np.argsort(items, axis=1)
    ranks = np.take_along_axis(_doubled_ranks(grades), by_item, axis=1)
    return np.hstack([np.take_along_axis(items, by_item, axis=1), ranks])


def _distinct(written: Array, times: Array) -> SameLength:
    """`written` has a ballot in each row, as `_sorted_by_item` gives them."""
    # As one string of bytes, a whole ballot is compared at once, and alike on every machine.
    strings = written.astype(">i2").view(f"S{written[0].nbytes}").ravel()
    _, firsts, same_as = np.unique(strings, return_index=True, return_inverse=True)
    items, ranks = np.hsplit(written[firsts], 2)
    return SameLength(items, ranks, np.bincount(same_as, times).astype(times.dtype))


def by_length(ballot: Array, item: Array, grade: Array, times: Array) -> tuple[SameLength, ...]:
    """Mark k gives item[k] the grade[k] on ballot[k]. The marks are sorted by ballot."""
    lengths = np.bincount(ballot, minlength=len(times))
    starts = np.cumsum(lengths) - lengths
    item = item.astype(np.int16)  # enough for limits.MAX_ITEMS, and for its doubled ranks
    groups = []
    for length in np.unique(lengths[times != 0]).tolist():
        alike = np.flatnonzero((lengths == length) & (times != 0))
        if length == 0:
            blank = np.zeros((1, 0), np.int16)
            groups.append(SameLength(blank, blank, times[alike].sum(keepdims=True)))
            continue
        written = []
        for batch in np.array_split(alike, 1 + len(alike) * length // _MARKS_AT_ONCE):
            marks = starts[batch, None] + np.arange(length)
            written.append(_sorted_by_item(item[marks], grade[marks]))
        groups.append(_distinct(np.concatenate(written), times[alike]))
    return tuple(groups)
