"""Telling whether an instance is the open challenge, however it has been disguised."""

from functools import lru_cache

import numpy as np

from lopviz.arrays import Array
from lopviz.classroom import activities
from lopviz.classroom.people import Person
from lopviz.errors import InputError
from lopviz.problem.instance import Instance
from lopviz.runs import workspaces
from lopviz.runs.store import Store

# A matrix with this share of the challenge's pairs unchanged is an edited copy.
SAME_PAIRS = 0.8


def applies(store: Store, person: Person, instance: Instance) -> bool:
    """Whether `person` is to order this instance by hand, with no solver and no hint."""
    if not person.student:
        return False
    activity = activities.current(store)
    if activity is None or not activity.is_open_challenge:
        return False
    return is_copy(instance, workspaces.load(store, activity.instance))


def allow_solving(store: Store, person: Person, instance: Instance) -> None:
    """Whatever gives an answer away calls this first: runs, experiments, pages and lessons."""
    if applies(store, person, instance):
        raise InputError(
            "This instance is the challenge. Order it by hand on the Matrix or the Room page; "
            "everything else opens again when the challenge closes."
        )


@lru_cache(maxsize=64)  # a live run asks many times a second
def is_copy(one: Instance, other: Instance) -> bool:
    """Only the differences between opposite entries decide an ordering, so those are compared."""
    if one.fingerprint == other.fingerprint:
        return True
    ours = one.matrix - one.matrix.T
    theirs = other.matrix - other.matrix.T
    if one.n == other.n and theirs.any():
        unchanged = (ours == theirs)[theirs != 0]
        if unchanged.mean() >= SAME_PAIRS:
            return True
    our_sizes = _sizes(ours)
    their_sizes = _sizes(theirs)
    if len(our_sizes) == 0 or len(our_sizes) != len(their_sizes):
        return False
    return bool(np.allclose(our_sizes, their_sizes, rtol=1e-6, atol=0))


def _sizes(differences: Array) -> Array:
    """What stays the same when items are renamed, reordered or added, or entries are scaled."""
    sizes = np.sort(differences[differences > 0])
    return sizes / sizes[-1] if len(sizes) else sizes
