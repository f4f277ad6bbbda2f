"""The descent that `auto` spends its time in: screen all items, then move those that gain."""

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.jit import inner_kernel
from lopviz.kernels.screen import (
    GAIN,
    LANES,
    OWN,
    PEAK_AT,
    POSITION,
    SHEET_ROWS,
    STRIDE,
    entry,
    screen,
)

# Earlier moves shift an item's target a little, so its scan runs this far past it.
MARGIN = 4
# Gains are sorted by grade. There are four grades to each doubling, and a gain has under 64 bits.
GRADES = 256


@inner_kernel
def new_sheet(tiles: Array) -> Array:
    return np.zeros((SHEET_ROWS, len(tiles) * LANES), tiles.dtype)


@inner_kernel
def new_queue(n: int) -> Array:
    """Room for `by_gain`: the sorted items, the unsorted ones, and a count for each grade."""
    return np.empty(2 * n + GRADES, np.int64)


@inner_kernel
def _grade(gain: int) -> int:
    """About 4 × log₂(gain): the exponent of the gain as a float, and the next two bits."""
    return (np.float64(gain).view(np.int64) >> 50) - 4 * 1023


@inner_kernel
def screen_and_score(tiles: Array, order: Array, sheet: Array) -> tuple[int, int]:
    """Screen; return the ordering's net fitness, and the sum of the items' best gains."""
    screen(tiles, order, sheet)
    net_fitness = 0
    gains = 0
    for item in range(len(order)):
        net_fitness += sheet[OWN, item]
        gains += sheet[GAIN, item]
    return net_fitness, gains


@inner_kernel
def by_gain(sheet: Array, n: int, queue: Array) -> int:
    """Queue the items that gain, most first; return how many. `queue` is from `new_queue`.

    It is a counting sort by grade, which has no comparison for the processor to guess.
    """
    count = 0
    for item in range(n):
        queue[np.uint32(n + count)] = item
        count += sheet[GAIN, item] > 0
    ends = queue[2 * n :]
    top, bottom = 0, GRADES - 1
    for grade in range(GRADES):
        ends[grade] = 0
    for k in range(n, n + count):
        item = queue[k]
        grade = _grade(sheet[GAIN, np.uint32(item)])
        queue[k] = grade << 16 | item  # both in one number
        ends[np.uint32(grade)] += 1
        top, bottom = max(top, grade), min(bottom, grade)
    placed = 0
    for grade in range(top, bottom - 1, -1):
        in_grade = ends[grade]
        ends[grade] = placed
        placed += in_grade
    for k in range(n, n + count):
        slot = np.uint32(queue[k] >> 16)
        queue[np.uint32(ends[slot])] = queue[k] & 0xFFFF
        ends[slot] += 1
    return count


@inner_kernel
def move_gainers(tiles: Array, order: Array, sheet: Array, queue: Array) -> tuple[int, int]:
    """After a screen, move each item that gained to its best place on the way to its target.

    Return the gain, and the evaluations that it took.
    """
    n = len(order)
    gained = 0
    evaluations = 0
    for k in range(by_gain(sheet, n, queue)):
        item = np.uint32(queue[k])
        p = np.int64(sheet[POSITION, item])
        aim = np.int64(sheet[PEAK_AT, item])
        low = max(0, min(p, aim - MARGIN))
        high = min(n - 1, max(p, aim + STRIDE + MARGIN))
        evaluations += high - low
        target = p
        best = 0
        gain = 0
        for q in range(p - 1, low - 1, -1):
            gain += entry(tiles, item, order[np.uint32(q)])
            target = q if gain > best else target
            best = max(best, gain)
        gain = 0
        for q in range(p + 1, high + 1):
            gain -= entry(tiles, item, order[np.uint32(q)])
            target = q if gain > best else target
            best = max(best, gain)
        gained += best
        step = 1 if target > p else -1
        while p != target:
            other = order[np.uint32(p + step)]
            order[np.uint32(p)] = other
            sheet[POSITION, np.uint32(other)] = p
            p += step
        order[np.uint32(p)] = item
        sheet[POSITION, item] = p
    return gained, evaluations
