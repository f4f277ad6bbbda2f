"""Contributions, vectors of differences and the gains of moves, on the user's own numbers.

Ceberio, Mendiburu and Lozano, "The linear ordering problem revisited", sections 3 and 4.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from lopviz import text
from lopviz.arrays import Array, Number, Order
from lopviz.problem.instance import Instance
from lopviz.problem.weights import decimal_scale, scaled

# Entries such as 1/3 have no exact decimal form. A sum of them that is within this share of their
# sizes is rounding error, and no gain. A float has about 16 digits.
ROUNDING = 1e-14


@dataclass(frozen=True)
class Move:
    """Take the item at position `source` and insert it at position `target`."""

    source: int
    target: int
    gain: Number


def permuted(instance: Instance, order: Order) -> Array:
    return instance.entries.rows(order).take(order, axis=1)


def position_of(order: Order, item: int) -> int:
    return int(np.flatnonzero(order == item)[0])


def inserted(order: Order, source: int, target: int) -> Order:
    return np.insert(np.delete(order, source), target, order[source])


def swapped(order: Order, first: int, second: int) -> Order:
    result = order.copy()
    result[[first, second]] = order[[second, first]]
    return result


@dataclass(frozen=True)
class _Differences:
    """Differences between entries, times `scale`. Decimals are made whole, so that sums are exact.

    Where that cannot be done they stay floats, and `errors` says how far off each can be.
    """

    values: Array
    scale: float = 1
    errors: Array | None = None

    def unscaled(self, sums: Array) -> Array:
        return sums if self.scale == 1 else sums / self.scale

    def gains(self, add_up: Callable[[Array], Array], sizes: Callable[[Array], Array]) -> Array:
        """`add_up` turns differences into gains, and `sizes` adds the same terms without signs."""
        gains = add_up(self.values)
        if self.errors is not None:
            gains[np.abs(gains) <= sizes(self.errors)] = 0
        return self.unscaled(gains)


def _subtracted(won: Array, lost: Array) -> _Differences:
    if won.dtype.kind == "i" or not (won.any() or lost.any()):
        return _Differences(won - lost)
    scale, slack = decimal_scale([won, lost])
    if not slack:
        return _Differences(scaled(won, scale) - scaled(lost, scale), scale)
    return _Differences(won - lost, errors=rounding_errors(won, lost))


def rounding_errors(won: Array, lost: Array) -> Array:
    """How far off each difference of these floats can be."""
    return np.where(won == lost, 0, ROUNDING * (np.abs(won) + np.abs(lost)))


def _differences_of(instance: Instance, items: Array, item: int) -> _Differences:
    row, column = instance.entries.row_and_column(item)
    return _subtracted(column[items], row[items])


def differences(instance: Instance, order: Order, item: int) -> Array:
    """b[l, item] − b[item, l] for each other item l, in order: the gain of passing l rightwards."""
    steps = _differences_of(instance, order[order != item], item)
    return steps.unscaled(steps.values)


def sorted_differences(instance: Instance, item: int) -> tuple[Array, list[str]]:
    """The vector of differences, largest first, and whose each is."""
    order = instance.checked_order()
    values = differences(instance, order, item)
    falling = np.argsort(-values, kind="stable")
    return values[falling], instance.ranking(np.delete(order, item)[falling])


def contributions(instance: Instance, order: Order, item: int) -> Array:
    """What `item` would add to the fitness at each position, the others keeping their order."""
    at_front = instance.entries.row_and_column(item)[0].sum()
    return at_front + np.concatenate(([0], differences(instance, order, item).cumsum()))


def _passed(steps: Array, first: int = 0) -> Array:
    """Entry (p, q) sums row p's steps from its own position, `first` + p, outwards to q.

    Summing outwards keeps a huge entry out of the moves that do not pass it.
    """
    sums = np.triu(steps, first + 1).cumsum(axis=1)
    sums -= np.tril(steps, first - 1)[:, ::-1].cumsum(axis=1)[:, ::-1]
    return sums


def _swaps(inserts: Array) -> Array:
    """For p < q, a swap moves the item at q to p + 1, and then the item at p to q."""
    return np.triu(inserts + np.roll(inserts.T, -1, axis=0), 1)


def insert_gains(instance: Instance, order: Order) -> Array:
    """Entry (p, q) is the gain of moving the item at position p to position q."""
    matrix = permuted(instance, order)
    return _subtracted(matrix.T, matrix).gains(_passed, lambda errors: np.abs(_passed(errors)))


def exchange_gains(instance: Instance, order: Order) -> Array:
    """Entry (p, q), for p < q, is the gain of swapping the items at positions p and q."""
    matrix = permuted(instance, order)
    return _subtracted(matrix.T, matrix).gains(
        lambda steps: _swaps(_passed(steps)), lambda errors: _swaps(np.abs(_passed(errors)))
    )


def gains_from(instance: Instance, order: Order, source: int) -> Array:
    """The gain of moving the item at position `source` to each position."""

    def passed(steps: Array) -> Array:
        return _passed(steps[None, :], source)[0, :]

    steps = _differences_of(instance, order, int(order[source]))
    return steps.gains(passed, lambda errors: np.abs(passed(errors)))


def best_move_of(instance: Instance, order: Order, item: int) -> Move | None:
    """The move of one item that gains most. None if none gains."""
    source = position_of(order, item)
    gains = gains_from(instance, order, source)
    target = int(gains.argmax())
    gain = gains[target].item()
    return Move(source, target, gain) if gain > 0 else None


def best_move(gains: Array) -> Move | None:
    """The move that gains most of all. None if none gains."""
    source = int(gains.max(axis=1).argmax())
    target = int(gains[source].argmax())
    gain = gains[source, target].item()
    return Move(source, target, gain) if gain > 0 else None


def explain(instance: Instance, order: Order, source: int, target: int) -> str:
    """`Moving Steel from position 5 to 2 gains 14 + 3 − 6 = 11`: a term for each item passed."""
    item = int(order[source])
    steps = differences(instance, order, item)
    if target > source:
        terms = steps[source:target].tolist()
    else:  # leftwards, the items are passed in reverse, and each gain changes its sign
        terms = (-steps[target:source][::-1]).tolist()
    gain = gains_from(instance, order, source)[target].item()
    verb = "gains" if gain >= 0 else "changes the fitness by"
    return (
        f"Moving {text.item(instance.labels[item])} from position {source + 1} to {target + 1} "
        f"{verb} {text.written_sum(terms, total=gain)}."
    )


def best_move_in_words(instance: Instance, order: Order, item: int) -> str:
    move = best_move_of(instance, order, item)
    if move:
        return explain(instance, order, move.source, move.target)
    name = text.item(instance.labels[item])
    return f"The best position for {name} is its own, {position_of(order, item) + 1}."
