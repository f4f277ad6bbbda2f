"""Sums and products of decimals as they were written, so that 0.1 + 0.2 is 0.3.

In floats it is 0.30000000000000004, and no power of ten makes that whole for an exact search.
So decimals are turned into whole units, such as tenths, and divided only once, at the end.
"""

import numpy as np

from lopviz.arrays import Array
from lopviz.limits import MAX_WEIGHT

# 10 ** 22 is the last power of ten that a float holds exactly.
MOST_PLACES = 22
# A float tells apart all decimals of 15 digits. Past that, it no longer says what was written.
MOST_UNITS = 10**15
# Trying a few values first rules out most powers of ten without a pass over millions.
SAMPLE_SIZE = 100


def in_units(values: Array) -> tuple[Array, float]:
    """Whole numbers, and the least power of ten that divides them to give `values`.

    Values that are no short decimals, such as 1/3, are returned as they are, with a scale of 1.
    """
    decimals = values[np.isfinite(values) & (values != np.trunc(values))]
    if len(decimals) == 0:
        return values, 1.0
    largest = np.abs(decimals).max()
    for places in range(1, MOST_PLACES + 1):
        scale = 10.0**places
        if largest * scale >= MOST_UNITS:
            break
        if _are_whole(decimals[:SAMPLE_SIZE], scale) and _are_whole(decimals, scale):
            return np.rint(values * scale), scale
    return values, 1.0


def _are_whole(decimals: Array, scale: float) -> bool:
    return bool((np.rint(decimals * scale) / scale == decimals).all())


@np.errstate(over="ignore", invalid="ignore")  # `Instance` names what is not finite
def group_sums(groups: Array, values: Array, count: int) -> Array:
    """The sum of each of `count` groups, where values[k] belongs to groups[k]."""
    values = values.astype(float, copy=False)
    sums = np.bincount(groups, values, count).astype(float, copy=False)
    units, scale = in_units(values)
    if scale == 1:
        return sums
    exact = np.bincount(groups, np.abs(units), count) < MOST_UNITS
    return np.where(exact, np.bincount(groups, units, count) / scale, sums)


@np.errstate(over="ignore", invalid="ignore")
def product(first: Array, second: Array) -> Array:
    """Entry by entry, so that 3 × 0.1 is 0.3."""
    first_units, first_scale = in_units(first)
    second_units, second_scale = in_units(second)
    units = np.multiply(first_units, second_units, dtype=float)
    if first.dtype.kind == second.dtype.kind == "i" and (np.abs(units) < MAX_WEIGHT).all():
        return np.asarray(first * second)
    exact = np.abs(units) < MOST_UNITS
    return np.where(
        exact, units / (first_scale * second_scale), np.multiply(first, second, dtype=float)
    )
