"""Which pair to branch on: the one whose two branches are expected to lower the bound most.

Putting a before b costs more than that pair's own share. Whatever stands firmly before a is pushed
before whatever stands firmly after b, and those pairs lose too. So a good pair is undecided, and
has many firm pairs at both of its items. The constants were tuned on random matrices of 40 to 100
items, and on an input-output table.
"""

import numpy as np

from lopviz.exact.relaxation import Relaxation
from lopviz.kernels.ascent import FREE

# A fixed pair is as firm as this many free pairs of mean weight whose shares are whole.
FIXED_FIRMNESS = 2.0
# What the firm pairs at two average items are worth, where a pair of mean weight is worth 1.
AROUND = 0.7
# With a power below 1, a pair need not be as near to half and half to be chosen.
UNDECIDED_POWER = 0.7


class Branching:
    def __init__(self, root: Relaxation) -> None:
        sizes = np.abs(root.gains) + 1.0
        self._weights = sizes / sizes.mean()
        self._own = np.sqrt(self._weights)

    def choose(self, node: Relaxation) -> int:
        """A free pair of `node`."""
        i, j = node.pairs
        is_free = node.fixed == FREE
        firmness = np.where(is_free, np.abs(2 * node.y - 1) * self._weights, FIXED_FIRMNESS)
        is_reversed = node.y > 0.5
        # For each item, how firmly others stand before it, and after it.
        before = np.bincount(np.where(is_reversed, i, j), firmness, node.n)
        after = np.bincount(np.where(is_reversed, j, i), firmness, node.n)
        mean = max(before.sum() / node.n, 1e-9)  # it is 0 if every share is a half
        scaled_before = before * (AROUND / mean**2)
        if_kept = self._own + scaled_before[i] * after[j]
        if_reversed = self._own + scaled_before[j] * after[i]
        # The small term ranks the pairs even when every share is whole.
        undecided = (node.y * (1 - node.y) + 1e-6) ** UNDECIDED_POWER
        return int(np.where(is_free, if_kept * if_reversed * undecided, -1).argmax())
