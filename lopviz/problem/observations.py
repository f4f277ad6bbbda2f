"""What was observed before it was added up to a matrix: ballots, tasks' scores, or matches.

A *unit* is one ballot, task or match, and is what a bootstrap draws. Equal units are held once,
with how many `times` they occur, so a million voters cost only as much as their distinct ballots.

Here the items are numbered in the order of their names, and the units are sorted by those numbers.
So neither the order of a file's rows nor that of its items changes what a seed draws. `rows[k]` is
the instance's row of the item with number k, and every result is given by the instance's rows.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from lopviz import limits
from lopviz.arrays import Array
from lopviz.problem.arcs import positions
from lopviz.problem.decimals import group_sums, product
from lopviz.problem.distinct_ballots import SameLength, by_length

# Pairs are counted in batches of this size, which keeps the arrays to some tens of megabytes.
_PAIRS_AT_ONCE = 2**22
# A float holds every whole number below this.
_MOST_UNITS = 2**53


def are_counts(weights: Array) -> bool:
    """Whether the weights can say how many times something was observed."""
    is_whole = (weights >= 0) & (weights == np.rint(weights))
    return bool(is_whole.all() and 0 < weights.sum(dtype=float) < _MOST_UNITS)


def rows_by_name(labels: Sequence[str]) -> Array:
    return np.array(sorted(range(len(labels)), key=labels.__getitem__), np.int32)


def _subset(rows: Array, wanted: Sequence[int] | Array) -> tuple[Array, Array]:
    """The `rows` of the wanted items alone, and each item's new number, or -1 if it is left out."""
    new_row = np.full(len(rows), -1, np.int32)
    new_row[np.asarray(wanted, np.int64)] = np.arange(len(wanted))
    is_kept = new_row[rows] >= 0
    return new_row[rows][is_kept], np.where(is_kept, np.cumsum(is_kept) - 1, -1)


def _drawn_again(times: Array, rng: np.random.Generator) -> Array:
    """How often each distinct unit comes up, when as many are drawn with replacement."""
    count = int(times.sum())
    if count == 0:
        return times
    return rng.multinomial(count, times / count)


@dataclass(frozen=True, eq=False)
class Ballots:
    """Voters' ballots, or the items' ranks on each of several tasks. `unit` is ballot or task.

    With `unranked_last`, a ballot puts the items that it ranks above all that it leaves out.
    """

    unit: str
    rows: Array
    groups: tuple[SameLength, ...]
    unranked_last: bool

    @classmethod
    def of(
        cls,
        labels: Sequence[str],
        marks: tuple[Array, Array, Array],
        times: Array,
        *,
        unit: str = "ballot",
        unranked_last: bool = False,
    ) -> "Ballots":
        """`marks` says of each mark its ballot, its item's row, and its grade. Less is better.

        They are sorted by ballot, and no ballot marks an item twice. `times` says how many cast
        each ballot.
        """
        limits.check_items(len(labels), f"The {unit}s")
        ballot, row, grade = marks
        rows = rows_by_name(labels)
        item = positions(rows)[row]
        return cls(unit, rows, by_length(ballot, item, grade, times), unranked_last)

    @classmethod
    def of_orders(cls, labels: Sequence[str], orders: Sequence[Sequence[int]]) -> "Ballots":
        """Each ballot lists every row, the best first."""
        listed = np.array(orders, np.int64).reshape(len(orders), len(labels))
        ballot, place = np.indices(listed.shape)
        marks = ballot.ravel(), listed.ravel(), place.ravel()
        return cls.of(labels, marks, np.ones(len(orders), np.int64))

    @property
    def units(self) -> str:
        return f"{self.unit}s"

    @property
    def n(self) -> int:
        return len(self.rows)

    @property
    def times(self) -> Array:
        """Of each distinct ballot, group after group."""
        return np.concatenate([np.zeros(0, np.int64), *(group.times for group in self.groups)])

    @property
    def count(self) -> int:
        return int(self.times.sum())

    def matrix(self) -> Array:
        """Entry (i, j) counts the ballots that put i strictly above j."""
        return self._preferences(self.times)

    def resampled(self, rng: np.random.Generator) -> Array:
        """The matrix of as many ballots as there are, drawn with replacement."""
        return self._preferences(_drawn_again(self.times, rng))

    def drawn(self) -> Array:
        """Entry (i, j) counts the ballots that rank both, and equally."""
        return self._count_pairs(np.equal, self.times)

    def met(self) -> Array:
        """Entry (i, j) counts the ballots that compare the two. Two left out are not compared."""
        matrix = self.matrix()
        return np.asarray(matrix + matrix.T + self.drawn())

    def mean_ranks(self) -> Array:
        """Over the ballots that rank the item, or NaN if none does. The best rank is 1.

        Tied items share the mean of their places. With `unranked_last`, so do those left out.
        """
        sums = np.zeros(self.n)
        ballots = np.zeros(self.n)
        for items, ranks, times in self.groups:
            length = items.shape[1]
            rows = self.rows[items].ravel()
            ranked = np.bincount(rows, np.repeat(times, length), self.n)
            sums += np.bincount(rows, (ranks / 2 * times[:, None]).ravel(), self.n)
            ballots += ranked
            if self.unranked_last and length > 0:
                left_out = times.sum() - ranked
                sums += left_out * (length + 1 + self.n) / 2
                ballots += left_out
        return np.asarray(sums / np.where(ballots > 0, ballots, np.nan))

    def for_items(self, rows: Sequence[int] | Array) -> "Ballots":
        """The same ballots, as if only the items of these rows had stood, in this order."""
        new_rows, new_number = _subset(self.rows, rows)
        if not self.groups:
            return replace(self, rows=new_rows)
        lengths = np.concatenate([np.full(len(g.times), g.items.shape[1]) for g in self.groups])
        ballot = np.repeat(np.arange(len(lengths)), lengths)
        item = new_number[np.concatenate([group.items.ravel() for group in self.groups])]
        rank = np.concatenate([group.ranks.ravel() for group in self.groups])
        kept = item >= 0
        groups = by_length(ballot[kept], item[kept], rank[kept], self.times)
        return replace(self, rows=new_rows, groups=groups)

    def _preferences(self, times: Array) -> Array:
        if not self.unranked_last:
            return self._count_pairs(np.less, times)
        # A ranked item is above every other, but for those that are ranked as well or better.
        ranked = np.zeros(self.n, times.dtype)
        for items, _, cast in self._batches(times):
            np.add.at(ranked, self.rows[items].ravel(), np.repeat(cast, items.shape[1]))
        matrix = self._count_pairs(np.greater_equal, times)
        np.subtract(ranked[:, None], matrix, out=matrix)
        np.fill_diagonal(matrix, 0)
        return matrix

    def _count_pairs(self, compare: np.ufunc, times: Array) -> Array:
        """Entry (i, j) counts the ballots that rank both, and whose two ranks `compare` so."""
        matrix = np.zeros((self.n, self.n), times.dtype)
        for items, ranks, cast in self._batches(times):
            holds = compare(ranks[:, :, None], ranks[:, None, :])  # [ballot, i, j]
            if items.shape[1] == self.n:  # complete ballots all list the items alike
                matrix[np.ix_(self.rows, self.rows)] += np.einsum("b,bij->ij", cast, holds)
            else:
                rows = self.rows[items].astype(np.int64)
                cells = rows[:, :, None] * self.n + rows[:, None, :]
                np.add.at(matrix.ravel(), cells.ravel(), (cast[:, None, None] * holds).ravel())
        np.fill_diagonal(matrix, 0)
        return matrix

    def _batches(self, times: Array) -> Iterator[SameLength]:
        """The ballots, a few at a time, as if they had been cast so many `times`."""
        start = 0
        for group in self.groups:
            size, length = group.items.shape
            own_times = times[start : start + size]
            start += size
            cast = np.flatnonzero(own_times)
            step = max(1, _PAIRS_AT_ONCE // max(1, length**2))
            for first in range(0, len(cast), step):
                batch = cast[first : first + step]
                yield SameLength(group.items[batch], group.ranks[batch], own_times[batch])


@dataclass(frozen=True, eq=False)
class Matches:
    """Meetings of two items. `unit` is match or comparison.

    In match m, item sides[m, 0] earned earned[m, 0] against item sides[m, 1], which earned
    earned[m, 1]. That is 1 for a win and else 0, or it is goals. Whoever earned more won.
    """

    unit: str
    rows: Array
    sides: Array
    earned: Array
    times: Array

    @classmethod
    def of(
        cls,
        labels: Sequence[str],
        sides: Array,
        earned: Array,
        times: Array,
        *,
        unit: str = "match",
    ) -> "Matches":
        """`sides` has each match's two rows, which differ. Match m came out so times[m] times."""
        rows = rows_by_name(labels)
        played = times > 0
        sides = positions(rows)[sides[played]]
        earned = _narrowed(earned[played])
        in_order = sides[:, :1] < sides[:, 1:]
        earned = np.where(in_order, earned, earned[:, ::-1])
        sides = np.where(in_order, sides, sides[:, ::-1])
        pair = sides[:, 0].astype(np.int64) * len(labels) + sides[:, 1]
        order = np.lexsort((earned[:, 1], earned[:, 0], pair))
        pair, earned = pair[order], earned[order]
        is_new = np.ones(len(order), bool)
        is_new[1:] = (pair[1:] != pair[:-1]) | (earned[1:] != earned[:-1]).any(axis=1)
        firsts = np.flatnonzero(is_new)
        summed = np.add.reduceat(times[played][order].astype(np.int64), firsts)
        return cls(unit, rows, sides[order[firsts]], earned[firsts], summed)

    @classmethod
    def of_wins(cls, labels: Sequence[str], wins: Array, *, unit: str = "match") -> "Matches":
        """From a table whose entry (i, j) is known to count the wins of i over j."""
        sides = np.argwhere((wins > 0) & ~np.eye(len(wins), dtype=bool))
        earned = np.tile([1, 0], (len(sides), 1))
        return cls.of(labels, sides, earned, wins[sides[:, 0], sides[:, 1]], unit=unit)

    @property
    def units(self) -> str:
        return "matches" if self.unit == "match" else f"{self.unit}s"

    @property
    def n(self) -> int:
        return len(self.rows)

    @property
    def count(self) -> int:
        return int(self.times.sum())

    def matrix(self) -> Array:
        """Entry (i, j) is all that i earned against j."""
        return self._added_up(self.earned, self.times)

    def resampled(self, rng: np.random.Generator) -> Array:
        """The matrix of as many matches as there are, drawn with replacement."""
        return self._added_up(self.earned, _drawn_again(self.times, rng))

    def wins(self) -> Array:
        """Entry (i, j) counts the wins of i over j, even where the matrix counts goals."""
        return self._added_up(self.earned > self.earned[:, ::-1], self.times)

    def drawn(self) -> Array:
        return self._added_up(self.earned == self.earned[:, ::-1], self.times)

    def met(self) -> Array:
        """Entry (i, j) counts the matches of the two, drawn ones too."""
        return self._added_up(np.ones(self.earned.shape, bool), self.times)

    def for_items(self, rows: Sequence[int] | Array) -> "Matches":
        """The matches among the items of these rows, which then stand in this order."""
        new_rows, new_number = _subset(self.rows, rows)
        sides = new_number[self.sides].astype(np.int32)
        kept = (sides >= 0).all(axis=1)
        return Matches(self.unit, new_rows, sides[kept], self.earned[kept], self.times[kept])

    def _added_up(self, earned: Array, times: Array) -> Array:
        n = self.n
        limits.check_items(n, f"A full matrix of the {self.units}")
        rows = self.rows[self.sides].astype(np.int64)
        cells = (rows * n + rows[:, ::-1]).ravel()
        if earned.dtype.kind == "f":  # such as half a point for a draw
            return group_sums(cells, product(earned, times[:, None]).ravel(), n * n).reshape(n, n)
        matrix = np.zeros(n * n, np.int64)
        np.add.at(matrix, cells, (earned * times[:, None]).ravel())
        return matrix.reshape(n, n)


def _narrowed(earned: Array) -> Array:
    """Whole numbers in the smallest type that holds them, which is one byte for wins."""
    largest = np.abs(earned, dtype=float).max(initial=0)
    if largest < limits.MAX_WEIGHT and (earned == np.rint(earned)).all():
        return earned.astype(np.min_scalar_type(-1 - int(largest)))
    return earned.astype(float)


Observations = Ballots | Matches
