"""Annealing in which an item draws its place from all n, and 16 items draw at once.

This is the *heat-bath* method of statistical physics, also called Gibbs sampling.
A place should be drawn with a chance that goes as exp(its gain / temperature). Adding Gumbel noise
to each gain and taking the greatest does just that, with no exponential and no branch. So it can
be done as in screen.py: one walk down the rows, with an item in each lane of a vector.

The items of a tile draw from the same ordering, and then move one by one. A move is made only if
it still beats staying. That is close to the Boltzmann distribution, and close will do for a search.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic

from lopviz.arrays import Array
from lopviz.kernels import vectors
from lopviz.kernels.draws import below
from lopviz.kernels.jit import kernel
from lopviz.kernels.orders import invert

# The same on every processor, because the result depends on it.
LANES = 16
# Each tile reads its noise from one of this many starts.
STARTS = 2048


@intrinsic
def _draw_gaps(_: Any, tile: Any, order: Any, noise: Any, drawn: Any) -> Any:
    """Set `drawn[lane]` to the g, from 0 to n, at which this is greatest:

    tile[order[:g], lane].sum() + noise[g + lane]
    """

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> None:
        entries, rows, noises, out = (
            context.make_array(signature.args[i])(context, builder, args[i]) for i in range(4)
        )
        index = context.get_value_type(types.intp)
        vector = ir.VectorType(ir.IntType(32), LANES)
        n = builder.extract_value(rows.shape, 0)

        def address(array: Any, start: Any) -> Any:
            return builder.bitcast(builder.gep(array.data, [start]), vector.as_pointer())

        def row(number: Any) -> Any:
            return address(entries, builder.mul(number, index(LANES)))

        total, gap, peak_at = (cgutils.alloca_once_value(builder, vector(None)) for _ in range(3))
        peak = cgutils.alloca_once_value(builder, builder.load(address(noises, index(0)), align=4))
        with cgutils.for_range_slice(builder, index(0), n, index(1)) as (p, _):
            item = builder.zext(builder.load(builder.gep(rows.data, [p])), index)
            builder.store(builder.add(builder.load(total), builder.load(row(item), align=4)), total)
            builder.store(builder.add(builder.load(gap), vector(1)), gap)
            its_noise = builder.load(address(noises, builder.add(p, index(1))), align=4)
            noisy = builder.add(builder.load(total), its_noise)
            risen = builder.icmp_signed(">", noisy, builder.load(peak))
            vectors.set_where(builder, risen, peak, noisy)
            vectors.set_where(builder, risen, peak_at, builder.load(gap))
            vectors.prefetch(builder, row(builder.add(n, p)), 4 * LANES)  # the next tile
        builder.store(builder.load(peak_at), address(out, index(0)), align=4)

    return types.void(tile, order, noise, drawn), generate


@kernel
def anneal(
    tiles: Array, order: Array, gumbels: Array, temperatures: Array, rng_state: Array
) -> None:
    """At each temperature, every item draws a place.

    `tiles[t, u, lane]` is the gain of putting u before the item LANES × t + lane, in 32 bits.
    `gumbels` holds many more than STARTS + n draws from the standard Gumbel distribution.
    """
    n = len(order)
    positions = np.empty(n, np.int32)
    invert(order, positions)
    noise = np.empty(STARTS + n + LANES, np.int32)
    drawn, leaders, luck = np.empty((3, LANES), np.int32)
    for temperature in temperatures:
        fresh = gumbels[below(rng_state, len(gumbels) - len(noise)) :]
        for k in range(len(noise)):
            noise[k] = np.int32(fresh[k] * temperature)
        for t in range(len(tiles)):
            tile = tiles[t]
            own_noise = noise[below(rng_state, STARTS) :]
            _draw_gaps(tile, order, own_noise, drawn)
            lanes = min(LANES, n - LANES * t)
            # Moves shift the gaps, so each item notes whom it wants to follow, or −1.
            for lane in range(lanes):
                gap = drawn[lane]
                p = positions[np.uint32(LANES * t + lane)]
                leaders[lane] = order[np.uint32(gap - 1)] if gap else -1
                luck[lane] = own_noise[np.uint32(gap + lane)] - own_noise[np.uint32(p + 1 + lane)]
            for lane in range(lanes):
                item = LANES * t + lane
                leader = leaders[lane]
                p = np.int64(positions[np.uint32(item)])
                ahead = np.int64(positions[np.uint32(leader)]) if leader >= 0 else -1
                target = ahead + 1 if ahead < p else ahead
                if target == p:
                    continue
                step = 1 if target > p else -1
                gain = 0
                for q in range(min(target, p + 1), max(target + 1, p)):
                    gain += tile[np.uint32(order[np.uint32(q)]), lane]
                if step * gain + luck[lane] < 0:
                    continue
                while p != target:
                    other = order[np.uint32(p + step)]
                    order[np.uint32(p)] = other
                    positions[np.uint32(other)] = p
                    p += step
                order[np.uint32(p)] = item
                positions[np.uint32(item)] = p
