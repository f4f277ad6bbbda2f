"""What changed since an older ranking. Items are matched by their names."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from lopviz import text
from lopviz.arrays import Array, Order
from lopviz.errors import InputError
from lopviz.problem.instance import Instance
from lopviz.problem.observations import rows_by_name
from lopviz.ranking.optimum import among
from lopviz.ranking.result import Changes, Move


def checked_names(since: Any) -> list[str]:
    """An older ranking that was given as its names, the best first."""
    is_matrix = np.ndim(since) > 1
    if is_matrix or isinstance(since, str | bytes) or not isinstance(since, Iterable):
        raise InputError(
            "since has to be an Instance, a Ranking or a list of names. For a file, give "
            "lopviz.read(path), and for a matrix, lopviz.Instance(matrix)."
        )
    names = [str(name) for name in since]
    for name, times in Counter(names).items():
        if times > 1:
            raise InputError(f"The older ranking has {text.quoted(name)} {times} times.")
    return names


def are_the_same(one: Instance, other: Instance) -> bool:
    """Whether the two have the same names and entries, in whatever order."""
    if set(one.labels) != set(other.labels) or one.arc_count != other.arc_count:
        return False
    if one.labels != other.labels:
        one = among(one, rows_by_name(one.labels))
        other = among(other, rows_by_name(other.labels))
    return one.fingerprint == other.fingerprint


def after_the_older(
    instance: Instance, preferred: Order, old: Sequence[str]
) -> tuple[Order, Array]:
    """`preferred`, with the older ranking's items put in their old order. And which rows those are.

    An item that has come keeps its place in `preferred`.
    """
    row_of = {instance.labels[row]: row for row in preferred.tolist()}
    common = [row_of[name] for name in old if name in row_of]
    if old and row_of and not common:
        raise InputError(
            f"{instance.name} and the older ranking have no item in common. Items are matched by "
            f"name: the older one has {text.quoted(old[0])}, and this one has "
            f"{text.quoted(next(iter(row_of)))}."
        )
    is_common = np.zeros(instance.n, bool)
    is_common[common] = True
    order = preferred.copy()
    order[is_common[preferred]] = common
    return order, is_common


def changes(old: Sequence[str], new: Sequence[str], forced: bool) -> Changes:
    """Between two lists of the ranked names."""
    common = set(old) & set(new)
    old_common = [name for name in old if name in common]
    new_common = [name for name in new if name in common]
    old_position = {name: position for position, name in enumerate(old_common)}
    moves = []
    for position, name in enumerate(new_common):
        if position != old_position[name]:
            moves.append(Move(name, old_position[name], position))
    moves.sort(key=lambda move: -abs(move.new - move.old))
    came = [name for name in new if name not in common]
    went = [name for name in old if name not in common]
    return Changes(moves, came, went, forced or not moves)
