"""Ballots to an instance: entry (i, j) counts the voters who put i strictly above j."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from lopviz import limits, text
from lopviz.arrays import Array, Number
from lopviz.errors import InputError
from lopviz.formats.options import Options
from lopviz.formats.readers.lists.names import merged
from lopviz.problem.decimals import in_units
from lopviz.problem.instance import Instance
from lopviz.problem.observations import Ballots, are_counts

# How many voters cast it, and the rank of each item that it ranks. Less is better; equal is a tie.
Ballot = tuple[Number, dict[int, float]]


@dataclass(frozen=True)
class Marks:
    """Mark k puts item[k] at rank[k] on ballot[k]. `voters` says how many cast each ballot."""

    ballot: Array
    item: Array
    rank: Array
    voters: Array

    @classmethod
    def of(cls, ballots: Iterable[tuple[Number, Iterable[tuple[int, float]]]]) -> "Marks":
        voters = []
        marks = []
        for number, (weight, ranks) in enumerate(ballots):
            voters.append(weight)
            marks += [(number, item, rank) for item, rank in ranks]
        ballot, item, rank = np.array(marks, float).reshape(-1, 3).T
        return cls(ballot.astype(np.int64), item.astype(np.int64), rank, np.array(voters, float))

    def named(self, names: list[str], place: str, notes: list[str]) -> tuple["Marks", list[str]]:
        """For marks whose items are indices into `names`, as people typed them."""
        labels, items = merged(names, self.item, self.ballot, place, notes)
        return replace(self, item=items), labels

    def without_repeats(self) -> "Marks":
        """By ballot, and with only the best place of an item that a ballot repeats."""
        in_order = np.diff(self.ballot * (self.item.max(initial=0) + 1) + self.item) > 0
        if in_order.all():  # as from a table with an item in each column, which needs no sorting
            return self
        order = np.lexsort((self.rank, self.item, self.ballot))
        ballot, item = self.ballot[order], self.item[order]
        first = np.ones(len(order), bool)
        first[1:] = (ballot[1:] != ballot[:-1]) | (item[1:] != item[:-1])
        return Marks(ballot[first], item[first], self.rank[order][first], self.voters)


def counted(
    marks: Marks, labels: Sequence[str], options: Options, unit: str
) -> tuple[Array, Ballots | None]:
    """The matrix, and the ballots if their weights are counts. `marks` has no repeats."""
    voters, scale = in_units(marks.voters)
    is_whole = are_counts(marks.voters)
    ballots = Ballots.of(
        labels,
        (marks.ballot, marks.item, marks.rank),
        voters.astype(np.int64 if is_whole else float),
        unit=unit,
        unranked_last=options.unranked == "last",
    )
    if is_whole:
        return ballots.matrix(), ballots
    return ballots.matrix() / scale, None


def tally(
    marks: Marks,
    labels: Sequence[str],
    name: str,
    options: Options,
    notes: list[str],
    source: str = "",
) -> Instance:
    """`source` ends the summary, with where the ballots were found."""
    n = len(labels)
    voters = float(marks.voters.sum())
    limits.check_items(n, name)
    if not voters < 2**53:
        raise InputError(f"{name} has more voters than can be counted exactly.")
    once = marks.without_repeats()
    cast = f"{text.number(voters)} {'voter' if voters == 1 else 'voters'}"
    notes.insert(0, f"Read the ballots of {cast} on {text.count(n, 'item')}{source}.")
    if repeats := len(marks.item) - len(once.item):
        notes.append(
            f"A ballot that ranks an item twice keeps the first place ({repeats:,} repeats)."
        )
    lengths = np.bincount(once.ballot, minlength=len(marks.voters))
    partial = float(marks.voters[lengths < n].sum())
    omit = (
        f"{text.number(partial)} {'ballot leaves' if partial == 1 else 'ballots leave'} items out"
    )
    if partial and options.unranked == "last":
        notes.append(f"{omit}; those count as below all ranked ones.")
    elif partial:
        notes.append(
            f"{omit}; pairs with those do not count. "
            "To put them last instead, give --unranked last."
        )
    matrix, ballots = counted(once, labels, options, "ballot")
    return Instance(matrix, labels, name=name, kind="ballots", notes=notes, observations=ballots)
