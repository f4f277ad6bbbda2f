"""NumPy's .npy files."""

import io
import math
import tokenize
import warnings

import numpy as np

from lopviz import limits
from lopviz.errors import InputError
from lopviz.formats.options import Reading
from lopviz.problem.instance import Instance

MAGIC = b"\x93NUMPY"


def read(data: bytes, name: str) -> Reading:
    """The header is read first, because `np.load` allocates whatever shape it claims."""
    file = io.BytesIO(data)
    try:
        with warnings.catch_warnings(action="ignore"):
            if np.lib.format.read_magic(file) == (1, 0):
                shape, by_columns, dtype = np.lib.format.read_array_header_1_0(file)
            else:
                shape, by_columns, dtype = np.lib.format.read_array_header_2_0(file)
    except (ValueError, TypeError, SyntaxError, tokenize.TokenError) as error:
        raise InputError(f"{name} is a damaged .npy file ({error}).") from None
    if dtype.kind not in "biuf":
        raise InputError(f"{name} holds {dtype} values. Entries have to be real numbers.")
    for length in shape:
        limits.check_items(length, name)
    if len(data) - file.tell() != math.prod(shape) * dtype.itemsize:
        raise InputError(f"{name} declares the shape {shape}, but its size disagrees.")
    cells = np.frombuffer(data, dtype, offset=file.tell()).reshape(
        shape, order="F" if by_columns else "C"
    )
    return Reading(Instance(cells, name=name), "matrix")
