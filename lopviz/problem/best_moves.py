"""The best move of each neighbourhood, which is what `check` reports."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from lopviz.arrays import Array, Order, row_blocks
from lopviz.problem import moves
from lopviz.problem.instance import Instance
from lopviz.problem.moves import Move


class BestMoves(NamedTuple):
    """Each is None if no move gains. Of equal moves, it has the first source, and then target."""

    transpose: Move | None
    exchange: Move | None
    insert: Move | None


def best_moves(instance: Instance, order: Order) -> BestMoves:
    if instance.whole:
        return _row_by_row(instance, order)
    # Other entries may not add up exactly. The tables of gains tell a gain from rounding error.
    exchanges = moves.exchange_gains(instance, order)
    return BestMoves(
        transpose=moves.best_move(np.tril(exchanges, 1)),
        exchange=moves.best_move(exchanges),
        insert=moves.best_move(moves.insert_gains(instance, order)),
    )


def _steps_from_the_last(instance: Instance, order: Order) -> Iterator[tuple[int, Array]]:
    """Each position p, and for each q the gain when the item at p passes that at q rightwards."""
    for block in reversed(list(row_blocks(instance.n))):
        differences = instance.entries.rows_less_columns(order[block])
        for p in reversed(range(block.start, block.stop)):
            yield p, -differences[p - block.start].take(order)


def _row_by_row(instance: Instance, order: Order) -> BestMoves:
    """From the last position to the first, without any n × n table of gains."""
    n = len(order)
    transpose = exchange = insert = None
    # At position p, entry q is the gain of moving the item at q leftwards to p + 1.
    leftwards = np.zeros(n, np.int64)
    for p, steps in _steps_from_the_last(instance, order):
        from_the_front = np.concatenate(([0], steps.cumsum()))
        # Entry q is the gain of moving the item at p to q.
        inserts = np.delete(from_the_front, p) - from_the_front[p]
        later = slice(p + 1, n)
        insert = _better(insert, p, 0, inserts)
        transpose = _better(transpose, p, p + 1, steps[p + 1 : p + 2])
        # A swap moves the item at q to p + 1, and then the item at p to q.
        exchange = _better(exchange, p, p + 1, leftwards[later] + inserts[later])
        leftwards[later] += steps[later]
    return BestMoves(transpose, exchange, insert)


def _better(best: Move | None, source: int, first_target: int, gains: Array) -> Move | None:
    """`best`, unless one of these moves from an earlier position gains at least as much."""
    if len(gains) == 0:
        return best
    offset = int(gains.argmax())
    gain = int(gains[offset])
    if gain > 0 and (best is None or gain >= best.gain):
        return Move(source, first_target + offset, gain)
    return best
