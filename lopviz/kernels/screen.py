"""Screening: every item's best insert move at once, in vector instructions.

Walk down the rows of the differences in the current order. For each column v, keep the running
sum, its peak (from 0), and its value at v's own row. The running sum at a row is v's contribution
if it stood there, up to a constant, so peak − own is v's best gain.

The loop is written in LLVM's vector types, because numba's own vectoriser keeps the running values
in memory. LLVM lowers them to whatever the processor has: AVX-512, AVX2, SSE or NEON.
"""

from functools import partial
from typing import Any

import numpy as np
from llvmlite import ir
from numba.core import cgutils, codegen, types
from numba.extending import intrinsic

from lopviz.arrays import Array, aligned_zeros
from lopviz.kernels import vectors
from lopviz.kernels.jit import inner_kernel

# The rows of a sheet, which is the screen's table of results. It has a column for each item.
POSITION = 0  # where the item stands
GAIN = 1  # the gain of its best insert move
OWN = 2  # the running sum at its own row
PEAK_AT = 3  # about where its best move goes
SHEET_ROWS = 4
# The peak's row is only noted to the nearest stride, which halves the work.
STRIDE = 8
# A tile has as many columns as fill two vector registers, so that its running values stay in them.
LANES = 32 if "+avx512f" in codegen.get_host_cpu_features() else 16


def tiled(d: Array) -> Array:
    """A copy of the differences in tiles of columns, each of which can be fetched ahead."""
    n, width = d.shape
    tiles = aligned_zeros((width // LANES, n, LANES), d.dtype)
    tiles[:] = d.reshape(n, width // LANES, LANES).swapaxes(0, 1)
    return tiles


@inner_kernel
def entry(tiles: Array, row: int, column: int) -> int:
    """d[row, column]. Moves read the tiles too, so that the cache need hold only one copy."""
    tile = np.uint32(column) // np.uint32(LANES)
    lane = np.uint32(column) % np.uint32(LANES)
    return tiles[tile, np.uint32(row), lane]


@intrinsic
def _screen_tile(_: Any, d: Any, order: Any, sheet: Any, column: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> None:
        matrix, rows, out = (
            context.make_array(signature.args[i])(context, builder, args[i]) for i in range(3)
        )
        scalar = context.get_value_type(d.dtype)
        index = context.get_value_type(types.intp)
        vector = ir.VectorType(scalar, LANES)
        size = d.dtype.bitwidth // 8
        is_tiled = d.ndim == 3
        n = builder.extract_value(rows.shape, 0)
        width = builder.extract_value(out.shape, 1)
        tile = builder.gep(matrix.data, [builder.mul(args[3], n) if is_tiled else args[3]])
        page = builder.gep(out.data, [args[3]])
        pitch = index(LANES) if is_tiled else width

        def address(base: Any, row: Any, pitch: Any) -> Any:
            first = builder.gep(base, [builder.mul(row, pitch)])
            return builder.bitcast(first, vector.as_pointer())

        everywhere = partial(vectors.everywhere, builder, vector)
        set_where = partial(vectors.set_where, builder)
        total, peak, own, peak_at = (
            cgutils.alloca_once_value(builder, vector(None)) for _ in range(4)
        )
        positions = builder.load(address(page, index(POSITION), width), align=size)

        def add_row(p: Any, is_own: Any) -> None:
            item = builder.zext(builder.load(builder.gep(rows.data, [p])), index)
            entries = builder.load(address(tile, item, pitch), align=size)
            running = builder.add(builder.load(total), entries)
            builder.store(running, total)
            set_where(builder.icmp_signed(">", running, builder.load(peak)), peak, running)
            set_where(is_own, own, running)
            if is_tiled:  # the next tile, in the order of memory
                vectors.prefetch(builder, address(tile, builder.add(n, p), pitch), LANES * size)

        def note_peaks(start: Any, old_peak: Any) -> None:
            risen = builder.icmp_signed(">", builder.load(peak), old_peak)
            set_where(risen, peak_at, everywhere(start))

        whole = builder.and_(n, index(-STRIDE))
        with cgutils.for_range_slice(builder, index(0), whole, index(STRIDE)) as (start, _):
            old_peak = builder.load(peak)
            ahead = builder.sub(positions, everywhere(start))
            for k in range(STRIDE):
                add_row(builder.add(start, index(k)), builder.icmp_signed("==", ahead, vector(k)))
            note_peaks(start, old_peak)
        old_peak = builder.load(peak)
        with cgutils.for_range_slice(builder, whole, n, index(1)) as (p, _):
            add_row(p, builder.icmp_signed("==", positions, everywhere(p)))
        note_peaks(whole, old_peak)
        gain = builder.sub(builder.load(peak), builder.load(own))
        for row, value in (
            (GAIN, gain),
            (OWN, builder.load(own)),
            (PEAK_AT, builder.load(peak_at)),
        ):
            builder.store(value, address(page, index(row), width), align=size)

    return types.void(d, order, sheet, types.intp), generate


@inner_kernel
def screen(d: Array, order: Array, sheet: Array) -> None:
    """Fill the sheet from its POSITION row. It has the type and padded width of the differences.

    `d` is the differences, or, for speed, their tiles from `tiled`.
    """
    for column in range(0, len(order), LANES):
        _screen_tile(d, order, sheet, column)
