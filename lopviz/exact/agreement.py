"""What all the optima agree on, at any size that can be proven.

Most ties come from pairs whose two entries are equal, and there can be billions of those orderings.
So the optima are listed only by their *patterns*: the directions of the other pairs, with all that
follows from them. An ordering is optimal exactly if it keeps one of the patterns.
"""

import itertools
import math
from collections import Counter
from collections.abc import Callable, Iterator

import numpy as np

from lopviz.arrays import Array
from lopviz.exact.branch_and_cut import tightened
from lopviz.exact.parts import strong_parts
from lopviz.exact.relaxation import Relaxation
from lopviz.kernels.ascent import FREE

ROOT_ROUNDS = 60
# The patterns may take this much memory. Any more are left unlisted.
MOST_BYTES = 10**8
# Counting gives up as too slow once it has reached this many sets of items.
MOST_SETS = 100_000


def closure(precedes: Array) -> Array:
    """With all that follows by transitivity."""
    reach = precedes.astype(np.float32)
    while True:
        further = np.minimum(1, reach + reach @ reach)
        if further.sum() == reach.sum():
            return reach > 0
        reach = further


def _reversals(d: Array, carry_on: Callable[[int], bool]) -> Iterator[Array]:
    """For each pattern of one strong part, which pairs it reverses. The given order is optimal."""
    root = tight_root(d, carry_on)
    if root is not None:
        yield from reversals_below(root, carry_on)


def tight_root(d: Array, carry_on: Callable[[int], bool]) -> Relaxation | None:
    """A relaxation that all the optima keep, given that `d` stands as one. None if time ran out."""
    if not carry_on(0):
        return None
    large = 2 * int(np.maximum(0, np.tril(d)).sum())
    d = np.clip(d, -large, large)
    root = Relaxation(d // np.gcd.reduce(d, axis=None))
    for number in range(ROOT_ROUNDS):
        seek_ladders = number > 20 and number % 3 == 0
        sweeps = root.tighten(0, seek_ladders)
        if not carry_on(sweeps):
            return None
    return root


def reversals_below(root: Relaxation, carry_on: Callable[[int], bool]) -> Iterator[Array]:
    """Which pairs each pattern reverses, for the patterns that keep the pairs fixed in `root`."""
    matters = root.gains != 0
    span = root.pairs[1] - root.pairs[0]
    nodes = [root]
    while nodes and carry_on(0):
        node = nodes.pop()
        open_pairs = matters & (node.fixed == FREE)
        if not open_pairs.any():
            if root.gains[node.fixed == 1].sum() == 0:
                reverses = np.zeros((root.n, root.n), bool)
                reverses[root.pairs] = node.fixed == 1
                yield reverses
            continue
        # The least decided pair; or else the nearest, from which most of the others follow.
        worth = (node.y * (1 - node.y)).round(2) * np.abs(root.gains) ** 0.5 + 1e-3 / span
        pair = int(np.where(open_pairs, worth, -1).argmax())
        for way in (True, False):
            child = node.branch(pair, way)
            carry_on(tightened(child, 0))
            if child.bound >= 0:
                nodes.append(child)


def patterns(d: Array, carry_on: Callable[[int], bool]) -> tuple[list[Array], bool]:
    """Each is a matrix that says whether i precedes j; and whether those are all of them.

    `d` has to stand in an optimal order.
    """
    most = MOST_BYTES // d.size
    n = len(d)
    parts = [part for part in strong_parts(d) if len(part) > 1]
    choices = []
    for part in parts:
        found = itertools.islice(_reversals(d[np.ix_(part, part)], carry_on), most + 1)
        reverses_nothing = np.zeros((len(part), len(part)), bool)
        choices.append(list(found) or [reverses_nothing])
    listed = []
    for chosen in itertools.islice(itertools.product(*choices), most):
        reverses = np.zeros((n, n), bool)
        for part, own in zip(parts, chosen, strict=True):
            reverses[np.ix_(part, part)] = own
        kept = np.triu(d != 0) & ~reverses | (reverses & (d != 0)).T
        listed.append(closure(kept))
        if not carry_on(0):
            break
    return listed, carry_on(0) and len(listed) == math.prod(map(len, choices))


def positions_taken(listed: list[Array]) -> Array:
    """takes[i, p]: within a pattern, an item can stand anywhere between those that it has to."""
    patterns = np.array(listed)
    n = len(listed[0])
    firsts = patterns.sum(axis=1, dtype=np.int32)
    lasts = n - 1 - patterns.sum(axis=2, dtype=np.int32)
    takes = np.zeros((n, n), bool)
    for item in range(n):
        # A position is taken if more of the item's ranges have begun there than have ended.
        begin = np.bincount(firsts[:, item], minlength=n + 1)
        ended = np.bincount(lasts[:, item] + 1, minlength=n + 1)
        takes[item] = (begin - ended).cumsum()[:n] > 0
    return takes


def blocks(listed: list[Array]) -> Iterator[tuple[slice, list[Array]]]:
    """The runs of positions that hold the same items in every optimum, each with its own patterns.

    The optima are all the ways to choose an ordering of each block.
    """
    agreed = np.logical_and.reduce(listed)
    n = len(agreed)
    ends = [p for p in range(1, n) if agreed[:p, p:].all()]
    for start, stop in itertools.pairwise([0, *ends, n]):
        span = slice(start, stop)
        # A block of one item is the same in every pattern.
        differing = listed if stop - start > 1 else [listed[0]]
        within = [pattern[span, span] for pattern in differing]
        distinct = {pattern.tobytes(): pattern for pattern in within}
        yield span, list(distinct.values())


def count(by_block: list[list[Array]], carry_on: Callable[[int], bool]) -> int | None:
    """How many orderings keep a pattern in each block. None if that is slow."""
    total = 1
    for own in by_block:
        counts = []
        for precedes in own:
            counts.append(_extensions(precedes, carry_on))
            if not counts[-1]:
                return None
        total *= sum(counts)
    return total


def _extensions(precedes: Array, carry_on: Callable[[int], bool]) -> int:
    """The orderings that keep a pattern, by the sets that can come first. 0 if that is slow."""
    # A set of items is a number, whose bit i says whether item i is in it.
    # needs[item] is the set that has to precede it, and ways[set] counts the set's orderings.
    needs = [sum(1 << int(i) for i in np.flatnonzero(column)) for column in precedes.T]
    ways = Counter({0: 1})
    reached = 0
    for _ in needs:
        longer: Counter[int] = Counter()
        for placed, times in ways.items():
            if reached + len(longer) > MOST_SETS or not carry_on(0):
                return 0
            for item, needed in enumerate(needs):
                if (needed & placed) == needed and not (placed >> item) & 1:
                    longer[placed | (1 << item)] += times
        ways = longer
        reached += len(ways)
    return sum(ways.values())
