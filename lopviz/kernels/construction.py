"""The inner loops of Becker's heuristic and of best insertion."""

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.descent import best_insert, insert
from lopviz.kernels.draws import below, uniform
from lopviz.kernels.jit import kernel

# Which column a greedy step drops from the scores.
NO_COLUMN = 0
PLACED_COLUMN = 1  # that of the item just placed
NEXT_COLUMN = 2  # the next one, in the order of the given matrix


@kernel
def becker_steps(
    b: Array, order: Array, sums: Array, start: int, stop: int, best: Array, rng_state: Array
) -> None:
    """Fill positions start to stop − 1 from the items that stand after them.

    sums[0] and sums[1] are each item's row and column sums over the remaining items. Each draw is
    among the len(best) largest quotients, whose positions are left in `best`.
    """
    n = len(order)
    row_sums, column_sums = sums[0], sums[1]
    quotients = np.empty(len(best))
    for p in range(start, stop):
        k = 0
        chosen = -1
        for q in range(p, n):
            if column_sums[order[q]] == 0:
                chosen = q
                break
            quotient = row_sums[order[q]] / column_sums[order[q]]
            if k < len(best) or quotient > quotients[k - 1]:
                k = min(k + 1, len(best))
                rank = k - 1
                while rank and quotient > quotients[rank - 1]:
                    quotients[rank] = quotients[rank - 1]
                    best[rank] = best[rank - 1]
                    rank -= 1
                quotients[rank] = quotient
                best[rank] = q
        if chosen < 0:
            wheel = uniform(rng_state) * quotients[:k].sum()
            rank = 0
            while rank < k - 1 and wheel >= quotients[rank]:
                wheel -= quotients[rank]
                rank += 1
            chosen = best[rank]
        insert(order, chosen, p)
        item = order[p]
        for other in order[p + 1 :]:
            row_sums[other] -= b[other, item]
            column_sums[other] -= b[item, other]


@kernel
def insertion_steps(d: Array, order: Array, start: int, stop: int) -> int:
    """Insert each item from position start to stop − 1 at its best place among those before it."""
    target = start
    for p in range(start, stop):
        target, _ = best_insert(d[order[p]], order, p, 0, p, 0)
        insert(order, p, target)
    return target


@kernel
def greedy_steps(
    b: Array,
    order: Array,
    scores: Array,
    start: int,
    stop: int,
    dropped: int,
    alpha: float,
    rng_state: Array,
) -> None:
    """Fill positions start to stop − 1, each with an item whose score is near the best.

    The candidates are those in the top share `alpha` of the scores' range; with 0, the first of the
    best. After each step, the `dropped` column of `b` leaves the scores.
    """
    candidates = np.empty(len(order), np.int64)
    for p in range(start, stop):
        high = low = scores[order[p]]
        for item in order[p:]:
            high, low = max(high, scores[np.uint32(item)]), min(low, scores[np.uint32(item)])
        least = high - int(alpha * (high - low))
        count = 0
        for q in range(p, len(order)):
            candidates[np.uint32(count)] = q
            count += scores[np.uint32(order[np.uint32(q)])] >= least
        insert(order, candidates[below(rng_state, count) if alpha else 0], p)
        column = order[p] if dropped == PLACED_COLUMN else p + 1
        if dropped != NO_COLUMN and p + 1 < len(order):
            for item in order[p + 1 :]:
                scores[np.uint32(item)] -= b[np.uint32(item), column]
