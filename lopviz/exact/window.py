"""Solving a run of consecutive items exactly: one of SEI's windows, or a whole instance."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from lopviz.arrays import Array
from lopviz.exact import ties
from lopviz.exact.branch_and_cut import Effort, Round, branch_and_cut
from lopviz.exact.heuristic import gain_of
from lopviz.exact.parts import strong_parts

# Past this, one round is too long to be stopped within a second.
MAX_PART = 1200
# Up to this size, trying every set of items is quicker than a relaxation.
BY_SUBSETS = 13


def solve_window(d: Array, effort: Effort, by_subsets: int) -> Iterator[tuple[Round, Array]]:
    """Rounds for the whole of `d`, each with the items that its x speaks of.

    `d` should already stand in a good order. Parts of up to `by_subsets` items need no relaxation.
    """
    parts = strong_parts(d)
    order = np.concatenate(parts).astype(np.int32)
    gain = gain_of(d, order)
    bound = int(np.maximum(0, np.tril(d)).sum())
    if not gain:  # an ordering is only changed for a gain
        yield Round(np.arange(len(d), dtype=np.int32), 0, bound), order
    else:
        yield Round(order, gain, bound), order
    start = 0
    for part in parts:
        span = slice(start, start + len(part))
        start = start + len(part)
        if len(part) == 1 or len(part) > MAX_PART:
            continue
        block = d[np.ix_(part, part)]
        gain_before = gain
        bound_without = bound - int(np.maximum(0, np.tril(block)).sum())
        for last in _rounds(block, effort, by_subsets):
            order = order.copy()
            order[span] = part[last.order]
            gain = gain_before + last.gain
            bound = bound_without + last.bound
            shown = order if gain else np.arange(len(d), dtype=np.int32)
            yield replace(last, order=shown, gain=gain, bound=bound), part


def _rounds(d: Array, effort: Effort, by_subsets: int) -> Iterator[Round]:
    # A huge entry only fixes its pair, and would drown the others in the bound. No ordering that
    # reverses such a pair gains, whether it loses that much or just more than all could win.
    large = 2 * int(np.maximum(0, np.tril(d)).sum())
    d = np.clip(d, -large, large)
    if len(d) > by_subsets:
        if not effort.carry_on(0):
            return
        for last in branch_and_cut(d, effort):
            yield last
            # Huge entries can leave a gap below the multipliers' precision, which is slow to close.
            if len(d) <= ties.MAX_ITEMS and 0 < last.bound - last.gain < 1e-9 * np.abs(d).max():
                break
        else:
            return
    order = ties.best_order(d)
    gain = gain_of(d, order)
    yield Round(order, gain, gain)
