"""Screening: every item's best insert move at once, in vector instructions.

Walk down the rows of the differences in the current order. For each column v, keep the running
sum, its peak (from 0), and its value at v's own row. The running sum at a row is v's contribution
if it stood there, up to a constant, so peak − own is v's best gain.

The loop is written in LLVM's vector types, because numba's own vectoriser keeps the running values
in memory. LLVM lowers them to whatever the processor has: AVX-512, AVX2, SSE or NEON.
"""

from typing import Any

from llvmlite import ir
from numba.core import cgutils, codegen, types
from numba.extending import intrinsic

from lopviz.arrays import Array
from lopviz.kernels.jit import kernel

# The rows of a sheet, which holds one value of each for every item.
POSITION, GAIN, OWN, PEAK_AT = range(4)
# The peak's row is only noted to the nearest stride, which halves the work.
STRIDE = 8
# Only AVX-512 holds a tile of 64 columns in registers. Elsewhere, slim tiles are faster for as long
# as the matrix stays in the cache.
SLIM_UP_TO = 0 if "+avx512f" in codegen.get_host_cpu_features() else 704


def _tile(lanes: int) -> Any:
    @intrinsic
    def screen_tile(_: Any, d: Any, order: Any, sheet: Any, column: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, args: Any) -> None:
            matrix, rows, out = (
                context.make_array(signature.args[i])(context, builder, args[i]) for i in range(3)
            )
            scalar, index = context.get_value_type(d.dtype), context.get_value_type(types.intp)
            vector = ir.VectorType(scalar, lanes)
            n, width = cgutils.unpack_tuple(builder, matrix.shape)
            align = d.dtype.bitwidth // 8

            def address(array: Any, row: Any) -> Any:
                offset = builder.add(builder.mul(row, width), args[3])
                return builder.bitcast(builder.gep(array.data, [offset]), vector.as_pointer())

            def everywhere(value: Any) -> Any:
                one = builder.insert_element(
                    vector(None), builder.trunc(value, scalar), ir.IntType(32)(0)
                )
                return builder.shuffle_vector(one, one, ir.VectorType(ir.IntType(32), lanes)(None))

            def set_where(mask: Any, variable: Any, value: Any) -> None:
                builder.store(builder.select(mask, value, builder.load(variable)), variable)

            total, peak, own, peak_at = (
                cgutils.alloca_once_value(builder, vector(None)) for _ in range(4)
            )
            positions = builder.load(address(out, index(POSITION)), align=align)
            with cgutils.for_range_slice(builder, index(0), n, index(STRIDE)) as (start, _):
                old_peak, stop = builder.load(peak), builder.add(start, index(STRIDE))
                stop = builder.select(builder.icmp_signed("<", stop, n), stop, n)
                with cgutils.for_range_slice(builder, start, stop, index(1)) as (p, _):
                    item = builder.zext(builder.load(builder.gep(rows.data, [p])), index)
                    running = builder.add(
                        builder.load(total), builder.load(address(matrix, item), align=align)
                    )
                    builder.store(running, total)
                    set_where(builder.icmp_signed(">", running, builder.load(peak)), peak, running)
                    set_where(builder.icmp_signed("==", positions, everywhere(p)), own, running)
                set_where(
                    builder.icmp_signed(">", builder.load(peak), old_peak),
                    peak_at,
                    everywhere(start),
                )
            gain = builder.sub(builder.load(peak), builder.load(own))
            for row, value in (
                (GAIN, gain),
                (OWN, builder.load(own)),
                (PEAK_AT, builder.load(peak_at)),
            ):
                builder.store(value, address(out, index(row)), align=align)

        return types.void(d, order, sheet, types.intp), generate

    return screen_tile


_wide, _narrow, _slim = _tile(64), _tile(32), _tile(16)


@kernel
def screen(d: Array, order: Array, sheet: Array) -> None:
    """Fill the sheet from its POSITION row. It has d's type and width, a multiple of 32."""
    width = d.shape[1]
    if width <= SLIM_UP_TO:
        for column in range(0, width, 16):
            _slim(d, order, sheet, column)
        return
    for column in range(0, width - 63, 64):
        _wide(d, order, sheet, column)
    if width % 64:
        _narrow(d, order, sheet, width - 32)
