"""Bounds without the simplex: a multiplier for each inequality, improved one at a time.

y[p] is 1 when the pair p is reversed, which gains gains[p]. A *triangle* holds the pairs ij, jk and
ik of three items i < j < k, and reads 0 ≤ y_ij + y_jk − y_ik ≤ 1. A *ladder* is any other row,
Σ factor × y ≤ limit. Multipliers λ move gain from the pairs to the rows. What stays with a pair is
its *reduced gain*, and whatever λ is, no ordering gains more than

    Σ λ × (the row's limit) + Σ max(0, reduced gain).

To find good multipliers, each pair is tied to a centre by a spring. It then stands at its *pull*,
centre + give × reduced gain, cut off at 0 and 1. A sweep adjusts each multiplier in turn so that
its row holds (Hildreth's method), and then moves the centres to where the pairs stand (the
proximal point method). A fixed pair has no give.
"""

import math
from typing import NamedTuple

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.jit import float_kernel, inner_kernel, kernel

FREE = -1


class Triangles(NamedTuple):
    pairs: Array
    multipliers: Array


class Ladders(NamedTuple):
    """Row r has the pairs and factors from starts[r] to starts[r + 1]."""

    starts: Array
    pairs: Array
    factors: Array
    limits: Array
    multipliers: Array


@float_kernel
def share(pull: float) -> float:
    return min(max(pull, 0.0), 1.0)


@float_kernel
def _sweep_triangles(pull: Array, give: Array, triangles: Triangles, steps: Array) -> None:
    pairs, multipliers = triangles
    for row in range(len(pairs)):
        ij, jk, ik = pairs[row, 0], pairs[row, 1], pairs[row, 2]
        first = pull[ij]
        second = pull[jk]
        across = pull[ik]
        trial = multipliers[row] + steps[row] * (share(first) + share(second) - share(across))
        # Positive if the sum presses on 1, negative if it presses on 0, and otherwise 0.
        multiplier = trial - min(max(trial, 0.0), steps[row])
        change = multiplier - multipliers[row]
        multipliers[row] = multiplier
        pull[ij] = first - give[ij] * change
        pull[jk] = second - give[jk] * change
        pull[ik] = across + give[ik] * change


@float_kernel
def _sweep_ladders(pull: Array, give: Array, ladders: Ladders, steps: Array) -> None:
    starts, pairs, factors, limits, multipliers = ladders
    for row in range(len(limits)):
        excess = -float(limits[row])
        for k in range(starts[row], starts[row + 1]):
            excess += factors[k] * share(pull[pairs[k]])
        change = max(steps[row] * excess, -multipliers[row])
        multipliers[row] += change
        for k in range(starts[row], starts[row + 1]):
            pull[pairs[k]] -= give[pairs[k]] * factors[k] * change


@float_kernel
def sweep(
    centre: Array,
    reduced: Array,
    fixed: Array,
    gives: Array,
    scale: float,
    triangles: Triangles,
    ladders: Ladders,
    sweeps: int,
) -> None:
    """Improve the multipliers and the centres in place. A free pair's give is scale × gives[p]."""
    give = np.empty(len(centre))
    pull = np.empty(len(centre))
    for p in range(len(centre)):
        give[p] = scale * gives[p] if fixed[p] == FREE else 0.0
        pull[p] = centre[p] + give[p] * reduced[p] if fixed[p] == FREE else fixed[p]
    triangle_steps = np.empty(len(triangles.pairs))
    for row in range(len(triangle_steps)):
        total = 0.0
        for side in range(3):
            total += give[triangles.pairs[row, side]]
        triangle_steps[row] = 1 / total if total else 0.0
    ladder_steps = np.empty(len(ladders.limits))
    for row in range(len(ladder_steps)):
        total = 0.0
        for k in range(ladders.starts[row], ladders.starts[row + 1]):
            total += give[ladders.pairs[k]] * ladders.factors[k] ** 2
        ladder_steps[row] = 1 / total if total else 0.0
    for p in range(len(centre)):
        centre[p] = centre[p] if fixed[p] == FREE else fixed[p]
    for _ in range(sweeps):
        _sweep_ladders(pull, give, ladders, ladder_steps)
        _sweep_triangles(pull, give, triangles, triangle_steps)
        for p in range(len(centre)):
            stands = share(pull[p])
            pull[p] += stands - centre[p]
            centre[p] = stands


@inner_kernel
def _shift(size: float, triangles: Triangles, ladders: Ladders) -> int:
    """How many binary places the sums of `certify` have room for. `size` is Σ |gain|."""
    for multiplier in triangles.multipliers:
        size += 4 * abs(multiplier)
    for row in range(len(ladders.limits)):
        weight = abs(ladders.limits[row])
        for k in range(ladders.starts[row], ladders.starts[row + 1]):
            weight += abs(ladders.factors[k])
        size += weight * abs(ladders.multipliers[row])
    return 61 - math.ceil(math.log2(size + 1)) if size < 2.0**70 else -9


@kernel
def certify(
    gains: Array, size: float, fixed: Array, triangles: Triangles, ladders: Ladders, reduced: Array
) -> tuple[int, int, Array]:
    """The bound, the shift, and the reduced gains, in whole multiples of 2 ** −shift.

    The multipliers are cut to such multiples and all is summed in integers, so no rounding error
    can make the bound too low. `reduced` receives the reduced gains as floats.
    """
    shift = _shift(size, triangles, ladders)
    if shift < -1:  # the sums could overflow, so start again from multipliers of 0
        triangles.multipliers[:] = 0
        ladders.multipliers[:] = 0
    shift = max(0, shift)
    unit = 2.0**shift
    left = np.empty(len(gains), np.int64)
    for p in range(len(gains)):
        left[p] = gains[p] << shift
    bound = 0
    for row in range(len(triangles.pairs)):
        multiplier = int(triangles.multipliers[row] * unit)
        bound += max(multiplier, 0)
        left[triangles.pairs[row, 0]] -= multiplier
        left[triangles.pairs[row, 1]] -= multiplier
        left[triangles.pairs[row, 2]] += multiplier
    for row in range(len(ladders.limits)):
        multiplier = max(0, int(ladders.multipliers[row] * unit))
        bound += multiplier * ladders.limits[row]
        for k in range(ladders.starts[row], ladders.starts[row + 1]):
            left[ladders.pairs[k]] -= multiplier * ladders.factors[k]
    for p in range(len(gains)):
        bound += max(left[p], 0) if fixed[p] == FREE else left[p] * fixed[p]
        reduced[p] = left[p] / unit
    return bound, shift, left
