"""Names for the arrays and numbers that the modules pass around."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
# order[p] is the item at position p. Both count from 0.
Order = NDArray[np.int32]
Number = int | float


def row_blocks(n: int) -> Iterator[slice]:
    """Rows in blocks of about a million entries, so that temporaries stay small at any n."""
    step = max(1, 2**20 // n)
    return (slice(first, min(n, first + step)) for first in range(0, n, step))
