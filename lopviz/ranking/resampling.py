"""How far each item moves when the ballots, matches or tasks are drawn again: the bootstrap."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from lopviz import text
from lopviz.arrays import Array

if TYPE_CHECKING:
    from lopviz.ranking.result import Ranking

# A 90% range leaves out one resample in this many at each end.
ONE_IN = 20
# With fewer resamples than this, the chance that another falls inside even their whole range is
# below 90%.
FEWEST_RESAMPLES = 20
# Resampling fewer units than this says little about what other units would have shown.
FEW_UNITS = 10
# The position of an unranked item.
NO_POSITION = -1


@dataclass(frozen=True, eq=False)
class Resampling:
    """`positions[k, row]` is that item's position in the k-th resample that was finished.

    Each resample draws `count` of the `units` with replacement. `unproven` of the resamples got a
    good ordering that is not a proven optimum.
    """

    positions: Array
    asked: int
    unit: str
    units: str
    count: int
    unproven: int = 0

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

    def range_of(self, rows: list[int]) -> tuple[int, int]:
        """The first and the last of the middle 90% of these items' positions, taken together."""
        positions = np.sort(self.positions[:, rows], axis=None)
        left_out = len(positions) // ONE_IN
        return int(positions[left_out]), int(positions[-1 - left_out])

    @property
    def sentences(self) -> list[str]:
        """Why there are no ranges, or why they should be read with care."""
        if self.count < 2:
            observed = text.count(self.count, self.unit, self.units)
            return [f"There are no 90% ranges: {observed} cannot show how far others would differ."]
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
        if self.unproven:
            said.append(
                f"In {self.unproven:,} of the {self.done:,} resamples the ranking is a good one "
                "that is not proven best, so the 90% ranges also reflect the luck of the search."
            )
        return said
