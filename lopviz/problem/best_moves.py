"""The best move of each neighbourhood, found a row at a time, without any n × n table of gains."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from lopviz.arrays import Array, Order, row_blocks
from lopviz.problem.instance import Instance
from lopviz.problem.moves import Move, rounding_errors
from lopviz.problem.weights import weigh


class BestMoves(NamedTuple):
    """Each is None if no move gains. Of equal moves, it has the first source, and then target."""

    transpose: Move | None
    exchange: Move | None
    insert: Move | None


class _Gains(NamedTuple):
    """Of the item at `source`: of moving it to each position, and of swaps with each later one."""

    source: int
    inserts: Array
    swaps: Array


def best_moves(instance: Instance, order: Order) -> BestMoves:
    if instance.whole:
        return _best(_gains(order, instance.entries.rows_less_columns))
    weights = weigh(instance)
    if weights.slack:
        return _best(_gains_beyond_rounding(instance, order))
    scaled = _best(_gains(order, weights.rows_of_differences))
    return BestMoves(*(_unscaled(move, weights.scale) for move in scaled))


def _unscaled(move: Move | None, scale: float) -> Move | None:
    return None if move is None else Move(move.source, move.target, move.gain / scale)


def _gains(order: Order, rows_of_differences: Callable[[Array], Array]) -> Iterator[_Gains]:
    """From the last position to the first."""
    n = len(order)
    # At position p, entry k is the gain of moving the item at p + 1 + k leftwards to p + 1.
    leftwards = np.zeros(0, np.int64)
    for block in reversed(list(row_blocks(n))):
        differences = rows_of_differences(order[block])
        for p in reversed(range(block.start, block.stop)):
            # Entry q is the gain of having the item at p before the one at q, and not after it.
            row = differences[p - block.start].take(order)
            # Summing outwards keeps a huge entry out of the moves that do not pass it.
            to_earlier = row[:p][::-1].cumsum()[::-1]
            to_later = -row[p + 1 :].cumsum()
            # A swap moves the later item to p + 1, and then the item at p to where that one was.
            yield _Gains(p, np.concatenate((to_earlier, [0], to_later)), leftwards + to_later)
            leftwards = np.concatenate(([0], leftwards - row[p + 1 :]))


def _gains_beyond_rounding(instance: Instance, order: Order) -> Iterator[_Gains]:
    """For entries that do not add up exactly. A gain within its terms' errors counts as 0."""

    def rows_of_errors(items: Array) -> Array:
        return rounding_errors(instance.matrix[items], instance.matrix.take(items, axis=1).T)

    all_gains = _gains(order, instance.entries.rows_less_columns)
    all_errors = _gains(order, rows_of_errors)
    for gains, errors in zip(all_gains, all_errors, strict=True):
        gains.inserts[np.abs(gains.inserts) <= np.abs(errors.inserts)] = 0
        gains.swaps[np.abs(gains.swaps) <= np.abs(errors.swaps)] = 0
        yield gains


def _best(all_gains: Iterator[_Gains]) -> BestMoves:
    transpose = exchange = insert = None
    for source, inserts, swaps in all_gains:
        insert = _better(insert, source, 0, inserts)
        transpose = _better(transpose, source, source + 1, swaps[:1])
        exchange = _better(exchange, source, source + 1, swaps)
    return BestMoves(transpose, exchange, insert)


def _better(best: Move | None, source: int, first_target: int, gains: Array) -> Move | None:
    """`best`, unless one of these moves from an earlier position gains at least as much."""
    if len(gains) == 0:
        return best
    offset = int(gains.argmax())
    gain = gains[offset].item()
    if gain > 0 and (best is None or gain >= best.gain):
        return Move(source, first_target + offset, gain)
    return best
