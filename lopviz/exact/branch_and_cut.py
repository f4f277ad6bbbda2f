"""Cutting planes on one strongly connected part, with branching where they are not enough."""

import heapq
import itertools
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

import numpy as np

from lopviz.arrays import Array, Order
from lopviz.exact.branching import Branching
from lopviz.exact.heuristic import Incumbent
from lopviz.exact.relaxation import NODE_PACE, Relaxation

# The root seeks ladders in every third round, once the triangles have had this many.
TRIANGLE_ROUNDS = 21
# The root branches when a long run of rounds closes less than this share of the gap.
SLOW_ROOT = 0.01
# Any other node branches when one round closes less than this share.
SLOW_NODE = 0.5
# A node whose solution is nearly whole is about to close, and gets up to this many rounds.
NODE_ROUNDS = 12
# Progress is reported after this many nodes, and sooner while the tree is small.
NODES_A_REPORT = 64
# One node in this many has its solution rounded to an ordering, in the hope of a better one.
NODES_A_ROUNDING = 16
# Past this many bytes of waiting nodes, the search goes depth first.
MOST_BYTES = 300 * 10**6


@dataclass(frozen=True)
class Round:
    """`order` gains `gain` over the order given, and no ordering gains more than `bound`."""

    order: Order
    gain: int
    bound: int
    triangles: int = 0
    nodes: int = 0
    x: Array | None = None
    violated: tuple[int, int, int] | None = None


@dataclass(frozen=True)
class Effort:
    """`carry_on` is told of the sweeps made. Without `branch`, a proof ends at its root."""

    carry_on: Callable[[int], bool] = lambda sweeps: True
    threads: int = 1
    branch: bool = True


def branch_and_cut(d: Array, effort: Effort) -> Iterator[Round]:
    """Ever tighter rounds. The order is proven optimal once bound equals gain."""
    unit = int(np.gcd.reduce(d, axis=None))
    best = Incumbent(d // unit)
    root = Relaxation(d // unit)

    def report(node: Relaxation, bound: int, nodes: int = 0) -> Round:
        return Round(
            best.order,
            best.gain * unit,
            max(best.gain, bound) * unit,
            len(node.triangles.pairs),
            nodes,
            node.shares(),
            node.worst_triangle(),
        )

    for _ in _cut(root, best, effort):
        yield report(root, root.bound)
    if effort.branch and root.bound > best.gain and effort.carry_on(0):
        for node, bound, nodes in _branch(root, best, effort):
            yield report(node, bound, nodes)


def _cut(root: Relaxation, best: Incumbent, effort: Effort) -> Iterator[None]:
    """Tighten the root until it closes or stalls, and pause after each round."""
    patience = 12 + root.n // 10
    bounds: list[float] = []
    for number in itertools.count():
        ladders = number >= TRIANGLE_ROUNDS and number % 3 == 0
        sweeps = root.tighten(best.gain + 1, ladders, effort.threads, effort.carry_on)
        if number % 4 == 3 or root.is_nearly_whole():
            best.offer(root.rounded())
        root.close_if_fixed(best)
        bounds.append(min(root.value, bounds[-1]) if bounds else root.value)
        yield
        if root.bound <= best.gain or not effort.carry_on(sweeps):
            return
        if number >= TRIANGLE_ROUNDS + patience and (
            bounds[-patience] - bounds[-1] < SLOW_ROOT * (bounds[-1] - best.gain)
        ):
            return


def tightened(node: Relaxation, wanted: int) -> int:
    """Tighten a node for as long as that pays, and return the sweeps made."""
    sweeps = 0
    for _ in range(NODE_ROUNDS):
        before = node.value
        sweeps += node.tighten(wanted, pace=NODE_PACE)
        slow = before - node.value < SLOW_NODE * (node.value - wanted + 1)
        if node.bound < wanted or (slow and not node.is_nearly_whole()):
            break
    return sweeps


class _Waiting:
    """The open nodes. The highest bound comes first, or the latest node once memory is short."""

    def __init__(self) -> None:
        self.heap: list[tuple[int, int, Relaxation]] = []
        self.stack: list[Relaxation] = []
        self.numbers = itertools.count()
        self.nbytes = 0

    def push(self, node: Relaxation) -> None:
        self.nbytes += node.nbytes
        if self.nbytes > MOST_BYTES:
            self.stack.append(node)
        else:
            heapq.heappush(self.heap, (-node.bound, -next(self.numbers), node))

    def pop(self, most: int, gain: int) -> list[Relaxation]:
        """Up to `most` nodes that could beat `gain`."""
        nodes: list[Relaxation] = []
        while len(nodes) < most and (self.stack or self.heap):
            node = self.stack.pop() if self.stack else heapq.heappop(self.heap)[-1]
            self.nbytes -= node.nbytes
            if node.bound > gain:
                nodes.append(node)
        return nodes

    def bound(self) -> int:
        bounds = [node.bound for node in self.stack]
        if self.heap:
            _, _, highest = self.heap[0]
            bounds.append(highest.bound)
        return max(bounds, default=0)


def _branch(
    root: Relaxation, best: Incumbent, effort: Effort
) -> Iterator[tuple[Relaxation, int, int]]:
    """Now and then, and at the end: the latest node, the bound of all, and the nodes so far."""
    branching = Branching(root)
    waiting = _Waiting()
    waiting.push(root)
    nodes = reported = 0
    at_once = 1 if effort.threads == 1 else 2 * effort.threads
    with ThreadPoolExecutor(effort.threads) as pool:
        each = map if effort.threads == 1 else pool.map
        while True:
            parents = waiting.pop(at_once, best.gain)
            if not parents:
                return
            children = []
            for parent in parents:
                pair = branching.choose(parent)
                children.append(parent.branch(pair, reverse=False))
                children.append(parent.branch(pair, reverse=True))
            sweeps = sum(each(partial(tightened, wanted=best.gain + 1), children))
            for child in children:
                nodes += 1
                child.close_if_fixed(best)
                if child.bound > best.gain:
                    if nodes % NODES_A_ROUNDING == 0 or child.is_nearly_whole():
                        best.offer(child.rounded())
                    waiting.push(child)
            bound = waiting.bound()
            over = bound <= best.gain or not effort.carry_on(sweeps)
            if over or nodes - reported >= min(NODES_A_REPORT, nodes // 4):
                reported = nodes
                yield children[-1], bound, nodes
            if over:
                return
