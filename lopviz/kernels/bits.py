"""Sets of items as rows of 64-bit words."""

from typing import Any

from numba.core import types
from numba.extending import intrinsic

from lopviz.arrays import Array
from lopviz.kernels.jit import inner_kernel


@intrinsic
def size(_: Any, word: Any) -> Any:
    return types.int64(types.int64), lambda _, builder, __, args: builder.ctpop(args[0])


@intrinsic
def lowest(_: Any, word: Any) -> Any:
    """The index of the lowest set bit."""
    return types.int64(types.int64), lambda context, builder, _, args: builder.cttz(
        args[0], context.get_constant(types.boolean, False)
    )


@inner_kernel
def holds(sets: Array, owner: int, item: int) -> bool:
    return (sets[owner, item >> 6] >> (item & 63)) & 1 != 0


@inner_kernel
def toggle(sets: Array, owner: int, item: int) -> None:
    sets[owner, item >> 6] ^= 1 << (item & 63)


@inner_kernel
def single(item: int, word: int) -> int:
    """Word number `word` of the set that holds only `item`."""
    return 1 << (item & 63) if item >> 6 == word else 0
