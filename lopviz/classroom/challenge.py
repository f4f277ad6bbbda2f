"""Telling whether an instance is the open challenge, however it has been disguised."""

from functools import lru_cache

import numpy as np

from lopviz.arrays import Array
from lopviz.classroom import room
from lopviz.problem.instance import Instance
from lopviz.runs import workspaces
from lopviz.runs.store import Store

# A matrix with this share of the challenge's pairs unchanged is an edited copy.
SAME_PAIRS = 0.8


def is_challenge(store: Store, instance: Instance) -> bool:
    posting = room.current(store)
    return bool(
        posting and posting.running and is_copy(instance, workspaces.load(store, posting.instance))
    )


@lru_cache(maxsize=64)  # a live run asks many times a second
def is_copy(one: Instance, other: Instance) -> bool:
    """Only the differences between opposite entries decide an ordering, so those are compared."""
    if one.fingerprint == other.fingerprint:
        return True
    ours, theirs = (instance.matrix - instance.matrix.T for instance in (one, other))
    if one.n == other.n and theirs.any() and (ours == theirs)[theirs != 0].mean() >= SAME_PAIRS:
        return True
    ours, theirs = _sizes(ours), _sizes(theirs)
    return 0 < len(ours) == len(theirs) and bool(np.allclose(ours, theirs, rtol=1e-6, atol=0))


def _sizes(differences: Array) -> Array:
    """What stays the same when items are renamed, reordered or added, or entries are scaled."""
    sizes = np.sort(differences[differences > 0])
    return sizes / sizes[-1] if len(sizes) else sizes
