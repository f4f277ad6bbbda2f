"""The papers' local searches, one neighbour at a time, with every evaluation counted.

`d` is the matrix of differences. Item k may stand at positions first[k] to last[k], which is
everywhere unless the neighbourhood is restricted.
"""

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.draws import below
from lopviz.kernels.jit import inner_kernel, kernel
from lopviz.kernels.orders import invert
from lopviz.kernels.screen import GAIN, POSITION, SHEET_ROWS, screen

# Neighbourhoods.
INSERT = 0
ADJACENT = 1
SWAP = 2

# Pivots: which of an item's moves is made.
FIRST = 0  # the first that gains, looking left and then right
FIRST_RIGHT = 1  # the first that gains, looking right and then left
BEST = 2  # the best, if it gains
FORCED = 3  # the best, even if it loses
ANY = 4  # a random one

# Which item is scanned next.
IN_TURN = 0
FROM_THE_FRONT = 1  # in turn, starting again after each move
AT_RANDOM = 2
STEEPEST = 3  # all of them, and the one that gains most moves
UNTIL_A_MOVE = 4  # in turn, and the walk ends at its first move

# The fields of a walk's `state`.
CURSOR = 0  # the next position to scan
IDLE = 1  # the scans since the last move
SCANS = 2  # all scans so far
SOURCE = 3  # where the last scan's item stood
TARGET = 4  # where it went
SAVED = 5  # the evaluations that restrictions spared
DONE = 6  # 1 once the walk has ended

# Below every real gain.
LOWEST = -(2**62)


@kernel
def net_fitness(d: Array, order: Array) -> int:
    """The weight above the diagonal minus the weight below it."""
    total = 0
    for p in range(len(order)):
        row = d[order[p]]
        for q in range(p + 1, len(order)):
            total += row[np.uint32(order[np.uint32(q)])]
    return total


@kernel
def insert(order: Array, source: int, target: int) -> None:
    item = order[source]
    for p in range(source, target):
        order[np.uint32(p)] = order[np.uint32(p + 1)]
    for p in range(source, target, -1):
        order[np.uint32(p)] = order[np.uint32(p - 1)]
    order[target] = item


@inner_kernel
def best_insert(
    row: Array, order: Array, p: int, low: int, high: int, floor: int
) -> tuple[int, int]:
    """The position from low to high where the item at p gains most, if that is above `floor`."""
    target = p
    best = floor
    gain = 0
    for q in range(p - 1, low - 1, -1):
        gain += row[np.uint32(order[np.uint32(q)])]
        if gain > best:
            target = q
            best = gain
    gain = 0
    for q in range(p + 1, high + 1):
        gain -= row[np.uint32(order[np.uint32(q)])]
        if gain > best:
            target = q
            best = gain
    return target, 0 if target == p else best


@inner_kernel
def first_insert(
    row: Array, order: Array, p: int, low: int, high: int, first_step: int
) -> tuple[int, int, int]:
    """The first gaining position from low to high, one way and then the other; and the cost."""
    evaluations = 0
    for step in (first_step, -first_step):
        gain = 0
        for q in range(p + step, high + 1 if step > 0 else low - 1, step):
            gain -= step * row[order[q]]
            evaluations += 1
            if gain > 0 and low <= q <= high:
                return q, gain, evaluations
    return p, 0, evaluations


@inner_kernel
def scan_swaps(d: Array, order: Array, p: int, stop_at_first: bool) -> tuple[int, int, int]:
    """The partner of the item at p among the later items, the gain, and the cost."""
    target = p
    best = 0
    passed = 0
    for q in range(p + 1, len(order)):
        row = d[order[q]]
        passed += row[order[p]]
        gain = passed
        for between in range(p + 1, q):
            gain += row[np.uint32(order[np.uint32(between)])]
        if gain > best:
            target = q
            best = gain
            if stop_at_first:
                return target, best, q - p
    return target, best, len(order) - 1 - p


@inner_kernel
def steepest_swap(d: Array, order: Array, first: Array, last: Array) -> tuple[int, int, int, int]:
    """The best swap that leaves both items at allowed positions, in O(n²); its gain and cost."""
    n = len(order)
    leftwards = np.zeros(n, np.int64)  # the gain of moving the item at q left to just after p
    source = 0
    target = 0
    best = 0
    evaluations = 0
    for p in range(n - 2, -1, -1):
        item = order[p]
        rightwards = 0
        row = d[item]
        for q in range(p + 1, n):
            other = np.uint32(order[np.uint32(q)])
            step = row[other]
            rightwards -= step
            if first[item] <= q <= last[item] and first[other] <= p <= last[other]:
                evaluations += 1
                if rightwards + leftwards[q] > best:
                    source = p
                    target = q
                    best = rightwards + leftwards[q]
            leftwards[q] -= step
    return source, target, best, evaluations


@inner_kernel
def steepest_insert(
    d: Array, order: Array, first: Array, last: Array, sheet: Array
) -> tuple[int, int, int, int]:
    """The best insert move of all. A screen finds it, and the cost is that of scanning for it."""
    invert(order, sheet[POSITION])
    screen(d, order, sheet)
    source = 0
    evaluations = 0
    for p in range(len(order)):
        evaluations += max(last[order[p]], p) - min(first[order[p]], p)
        if sheet[GAIN, order[p]] > sheet[GAIN, order[source]]:
            source = p
    target, gain = best_insert(d[order[source]], order, source, 0, len(order) - 1, 0)
    return source, target, gain, evaluations


@inner_kernel
def steepest_adjacent(d: Array, order: Array) -> tuple[int, int, int, int]:
    source = 0
    target = 0
    best = 0
    for p in range(len(order) - 1):
        if d[order[p + 1], order[p]] > best:
            source = p
            target = p + 1
            best = d[order[p + 1], order[p]]
    return source, target, best, len(order) - 1


@kernel
def scan(
    d: Array,
    order: Array,
    p: int,
    low: int,
    high: int,
    neighbourhood: int,
    pivot: int,
    rng_state: Array,
) -> tuple[int, int, int]:
    """Where the item at p goes (p itself for nowhere), the gain, and the evaluations spent."""
    n = len(order)
    row = d[order[p]]
    if neighbourhood == SWAP:
        return scan_swaps(d, order, p, pivot == FIRST)
    if neighbourhood == ADJACENT:
        low, high = max(0, p - 1), min(n - 1, p + 1)
    if pivot in (FIRST, FIRST_RIGHT):
        return first_insert(row, order, p, low, high, -1 if pivot == FIRST else 1)
    if pivot == ANY:
        target = (p + 1 + below(rng_state, n - 1)) % n
        gain = 0
        for q in range(min(p, target), max(p, target) + 1):
            gain += row[order[q]]
        return target, gain if target < p else -gain, 1
    target, gain = best_insert(row, order, p, low, high, LOWEST if pivot == FORCED else 0)
    return target, gain, max(high, p) - min(low, p)


@kernel
def walk(
    d: Array,
    order: Array,
    first: Array,
    last: Array,
    rules: tuple[int, int, int, int, int],
    state: Array,
    rng_state: Array,
    allowance: int,
    most_scans: int,
) -> tuple[int, int]:
    """Scan and move items in place; return the gain and the evaluations spent.

    A scan tries one item's moves (every item's, with STEEPEST), and makes at most one move.
    `rules` is (neighbourhood, pivot, visit, patience, length), from `Procedure.rules`.
    The walk sets state[DONE] after `patience` scans in a row without a move, or `length` scans.
    It returns early after `most_scans` scans, or if one more could take it past `allowance`
    evaluations. A call with the same `order` and `state` then goes on from there.
    """
    neighbourhood, pivot, visit, patience, length = rules
    n = len(order)
    gained = 0
    spent = 0
    dearest_scan = n * (n - 1) if visit == STEEPEST else n - 1
    sheet_rows = SHEET_ROWS if visit == STEEPEST else 0  # only that one screens
    sheet = np.zeros((sheet_rows, d.shape[1]), d.dtype)
    for _ in range(most_scans):
        if spent + dearest_scan > allowance:
            break
        if visit != STEEPEST:
            source = below(rng_state, n) if visit == AT_RANDOM else state[CURSOR]
            low = np.int64(first[order[source]])
            high = np.int64(last[order[source]])
            target, gain, cost = scan(d, order, source, low, high, neighbourhood, pivot, rng_state)
            if neighbourhood == INSERT and pivot == BEST:
                state[SAVED] += n - 1 - cost
        elif neighbourhood == SWAP:
            source, target, gain, cost = steepest_swap(d, order, first, last)
            state[SAVED] += dearest_scan // 2 - cost
        elif neighbourhood == INSERT:
            source, target, gain, cost = steepest_insert(d, order, first, last, sheet)
            state[SAVED] += dearest_scan - cost
        else:
            source, target, gain, cost = steepest_adjacent(d, order)
        if neighbourhood == SWAP:
            order[source], order[target] = order[target], order[source]
        else:
            insert(order, source, target)
        gained += gain
        spent += cost
        moved = source != target
        state[SOURCE], state[TARGET] = source, target
        state[CURSOR] = 0 if moved and visit == FROM_THE_FRONT else (source + 1) % n
        state[IDLE] = 0 if moved else state[IDLE] + 1
        state[SCANS] += 1
        if state[IDLE] >= patience or state[SCANS] >= length or (moved and visit == UNTIL_A_MOVE):
            state[DONE] = 1
            break
    return gained, spent
