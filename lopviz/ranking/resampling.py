"""How far each item moves when the ballots, matches or tasks are drawn again: the bootstrap."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from lopviz import text
from lopviz.arrays import Array
from lopviz.problem.observations import Matches, Observations
from lopviz.ranking.result import Range, Ranking
from lopviz.ranking.wishes import Pair, made_to_keep

# A 90% range leaves out one resample in this many at each end.
ONE_IN = 20
# With fewer resamples than this, the 5% at each end is less than one resample.
FEWEST_RESAMPLES = 20
# Resampling fewer units than this says little about what other units would have shown.
FEW_UNITS = 10
# A resample is several full matrices. Past this many items, it takes seconds and gigabytes.
MOST_ITEMS = 2000
# The position of an unranked item.
NO_POSITION = -1


@dataclass(frozen=True, eq=False)
class Resampling:
    """`positions[k, row]` is that item's position in the k-th resample that was finished.

    Each resample draws `count` of the `units` with replacement. `unproven` of the resamples got a
    good ordering that is not a proven optimum. With `within_groups`, groups that never met keep
    the positions that they have in the ranking, and items only move within their group.
    `seldom_seen` items have only a few matches of their own.
    """

    positions: Array
    asked: int
    unit: str
    units: str
    count: int
    unproven: int = 0
    within_groups: bool = False
    seldom_seen: int = 0

    def __add__(self, other: "Resampling") -> "Resampling":
        return replace(
            self,
            positions=np.concatenate([self.positions, other.positions]),
            asked=self.asked + other.asked,
            unproven=self.unproven + other.unproven,
        )

    @property
    def done(self) -> int:
        return len(self.positions)

    @property
    def gives_ranges(self) -> bool:
        return self.count > 1 and self.done >= FEWEST_RESAMPLES

    @property
    def first_shares(self) -> Array:
        """For each row, the share of the resamples in which that item is first."""
        return (self.positions == 0).sum(axis=0) / max(1, self.done)

    def range_of(self, row: int) -> Range:
        """The percentile interval: of 200 positions, the 10th from each end."""
        positions = np.sort(self.positions[:, row])
        from_the_end = (self.done + 1) // ONE_IN
        return int(positions[from_the_end - 1]), int(positions[-from_the_end])

    @property
    def sentences(self) -> list[str]:
        """Why there are no ranges, or why they should be read with care."""
        if self.count == 0:
            return ["There are no 90% ranges: there are no ballots, matches or tasks to resample."]
        if self.count == 1:
            return [
                f"There are no 90% ranges: one {self.unit} cannot show how others would differ."
            ]
        if self.positions.shape[1] > MOST_ITEMS:
            return [f"There are no 90% ranges for more than {MOST_ITEMS:,} items."]
        said = []
        if self.done < self.asked:
            said.append(f"Time ran out after {self.done:,} of the {self.asked:,} resamples.")
        if not self.gives_ranges:
            said.append(
                f"There are no 90% ranges, since they need at least {FEWEST_RESAMPLES} resamples."
            )
            return said
        if self.count < FEW_UNITS:
            said.append(
                f"With only {self.count} {self.units} to resample, the 90% ranges are rough, and "
                "likely too narrow."
            )
        elif self.seldom_seen:
            said.append(
                f"{text.count(self.seldom_seen, 'item has', 'items have')} fewer than {FEW_UNITS} "
                f"{self.units}. Such an item's 90% range is rough, and may be too narrow."
            )
        if self.unproven:
            said.append(
                f"In {self.unproven:,} of the {self.done:,} resamples the ranking is a good one "
                "that is not proven best, so the 90% ranges are approximate."
            )
        if self.within_groups:
            said.append(
                "Each 90% range only shows how far an item moves within its own group. No resample "
                "can compare groups that never met."
            )
        return said


def resampled_positions(
    ranking: Ranking, numbers: range, seed: int, seconds: float | None, threads: int = 2
) -> Resampling:
    """Rank the resamples with these numbers, or as many as `seconds` allow, keeping the wishes.

    What a resample gives depends on the seed and its number, and not on the time or the threads.
    """
    # These load numba, which a page that only shows a Resampling can do without.
    from lopviz.ranking.resample_solver import ResampleSolver
    from lopviz.search.clock import clock

    deadline = clock() + (math.inf if seconds is None else seconds)
    instance = ranking.instance
    observed = instance.observations
    no_positions = np.empty((0, instance.n), np.int16)
    if observed is None or not ranking.ranked:
        return Resampling(no_positions, len(numbers), "observation", "observations", 0)
    result = Resampling(
        no_positions,
        len(numbers),
        observed.unit,
        observed.units,
        observed.count,
        within_groups=bool(ranking.groups),
        seldom_seen=_seldom_seen(observed),
    )
    if observed.count < 2 or instance.n > MOST_ITEMS:
        return result

    # The solver numbers the items by name, so that the lots it draws ignore the file's order.
    rows = np.array([item.row for item in sorted(ranking.ranked, key=lambda item: item.name)])
    number_of = {row: number for number, row in enumerate(rows.tolist())}
    wishes = sorted((number_of[above], number_of[below]) for above, below in ranking.wished_rows)
    groups = _Groups(ranking, number_of)
    solver = ResampleSolver(observed.for_items(rows), wishes, seed, deadline)
    finished = solver.solve_all(numbers, threads)
    positions = np.full((len(finished), instance.n), NO_POSITION, np.int16)
    for k, solved in enumerate(finished):
        positions[k, rows[groups.kept_in_place(solved.order, wishes)]] = np.arange(len(rows))
    unproven = sum(not solved.proven for solved in finished)
    return replace(result, positions=positions, unproven=unproven)


def _seldom_seen(observed: Observations) -> int:
    if not isinstance(observed, Matches):
        return 0
    played = np.bincount(observed.sides.ravel(), np.repeat(observed.times, 2))
    return int(np.count_nonzero((played > 0) & (played < FEW_UNITS)))


class _Groups:
    """The groups that never met. If there are none, all the items are one group."""

    def __init__(self, ranking: Ranking, number_of: dict[int, int]) -> None:
        group_at = np.array([item.group or 0 for item in ranking.ranked])
        self.positions_by_group = np.argsort(group_at, kind="stable")
        self.group_of = np.empty_like(group_at)
        self.group_of[[number_of[item.row] for item in ranking.ranked]] = group_at

    def kept_in_place(self, order: Array, wishes: list[Pair]) -> Array:
        """Each group in the positions that the ranking gives it, and its items as in `order`."""
        result = np.empty_like(order)
        result[self.positions_by_group] = order[np.argsort(self.group_of[order], kind="stable")]
        return made_to_keep(result, wishes)


def with_resamples(ranking: Ranking, resampling: Resampling) -> Ranking:
    """The ranking with these resamples' 90% ranges and cautions, in place of any earlier ones."""
    earlier = ranking.resampling.sentences if ranking.resampling else []
    left_out = [sentence for sentence in ranking.left_out if sentence not in earlier]
    ranges = _ranges_by_position(ranking, resampling) if resampling.gives_ranges else {}
    return replace(
        ranking,
        items=[replace(item, resampled=ranges.get(item.position)) for item in ranking.items],
        resampling=resampling,
        left_out=left_out + resampling.sentences,
    )


def _ranges_by_position(ranking: Ranking, resampling: Resampling) -> dict[int | None, Range]:
    """Items that share a position share a range, which holds the range of each.

    A range is also widened to hold the item's own position, and every place that it shares.
    """
    ends: dict[int | None, list[int]] = defaultdict(list)
    for place, item in enumerate(ranking.ranked):
        ends[item.position] += [place, *resampling.range_of(item.row)]
    return {position: (min(held), max(held)) for position, held in ends.items()}
