"""Pieces of LLVM code that the vector kernels share. `builder` is llvmlite's IRBuilder."""

from typing import Any

from llvmlite import ir
from numba.core import cgutils

_LINE = 64


def everywhere(builder: Any, vector: Any, value: Any) -> Any:
    """A vector of that type, with the 64-bit `value` in each lane."""
    one = builder.insert_element(vector(None), builder.trunc(value, vector.element), value.type(0))
    return builder.shuffle_vector(one, one, ir.VectorType(ir.IntType(32), vector.count)(None))


def set_where(builder: Any, mask: Any, variable: Any, value: Any) -> None:
    builder.store(builder.select(mask, value, builder.load(variable)), variable)


def prefetch(builder: Any, address: Any, size: int) -> None:
    """A hint to read into the second-level cache. It never faults, even past an array's end."""
    byte = ir.IntType(8).as_pointer()
    word = ir.IntType(32)
    kind = ir.FunctionType(ir.VoidType(), [byte, word, word, word])
    hint = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
    for offset in range(0, size, _LINE):
        line = builder.gep(builder.bitcast(address, byte), [word(offset)])
        builder.call(hint, [line, word(0), word(2), word(1)])
