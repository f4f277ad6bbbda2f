"""The least backward weight of a core, as a cover of its cycles, on HiGHS.

x[a] is 1 when arc a is removed, and each cycle needs Σ x ≥ 1. The program starts with no cycle, and
gets those that its solution breaks. Only when it breaks none, and is fractional, is it made whole.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np

from lopviz.arrays import Array, Order
from lopviz.kernels import cycles
from lopviz.kernels.sparse_moves import Neighbours, greedy_order
from lopviz.problem.arcs import Arcs

# Broken cycles are sought from many sources, and each source gives at most this many.
CYCLES_A_SOURCE = 3
# The budget is checked after this many sources.
SOURCES_AT_ONCE = 100
# A cycle leaves the program once it has been slack for this many rounds.
SLACK_ROUNDS = 4


@dataclass(frozen=True)
class Cover:
    """No ordering's backward weight is below `bound`. `order` follows the latest solution."""

    bound: int
    order: Order
    cycles: int
    nodes: int


def _run_alone(highs: Any) -> None:
    """Run without the threads that HiGHS keeps between runs, and leave none behind.

    It refuses a run that asks for another number of them, and waits for ever for them after a fork.
    """
    highspy.Highs.resetGlobalScheduler(True)
    try:
        highs.run()
    finally:
        highspy.Highs.resetGlobalScheduler(True)


class CycleCover:
    """`carry_on` is told of the work done, in arcs looked at, and says whether to go on."""

    def __init__(self, graph: Arcs, near: Neighbours, carry_on: Callable[[int], bool]) -> None:
        self.graph = graph
        self.near = near
        self.carry_on = carry_on
        self.m = len(graph.tails)
        self.rows: list[Array] = []
        self.slack_for = np.empty(0, np.int64)
        self.x = np.zeros(self.m)
        self.whole = False
        self.nodes = 0
        # HiGHS works best with costs below a million. A power of two changes no digit.
        self.unit = 2.0 ** max(0, int(graph.weights.max()).bit_length() - 20)
        self.highs: Any = highspy.Highs()
        for option, value in {"output_flag": False, "mip_rel_gap": 0.0, "threads": 1}.items():
            self.highs.setOptionValue(option, value)
        self.highs.addVars(self.m, np.zeros(self.m), np.ones(self.m))
        self.columns = np.arange(self.m, dtype=np.int32)
        self.highs.changeColsCost(self.m, self.columns, graph.weights / self.unit)

    def rounds(
        self, incumbent: Callable[[], Order], seconds_left: Callable[[], float], branch: bool
    ) -> Iterator[Cover]:
        """It ends when told to, or when no cycle is broken and, with `branch`, x is whole."""
        order = incumbent()
        bound = 0
        self.highs.cbSimplexInterrupt.subscribe(self._check)
        self.highs.cbMipInterrupt.subscribe(self._check)
        try:
            while self.carry_on(0):
                if not self._add_broken(order):
                    if self.whole or not (branch and self.carry_on(0)):
                        return
                    self.whole = True
                    self.highs.changeColsIntegrality(
                        self.m, self.columns, np.ones(self.m, np.uint8)
                    )
                before = bound
                bound = max(bound, self._solve(incumbent(), seconds_left()))
                if (
                    not self.whole and bound > before
                ):  # dropping at a standstill could go in circles
                    self._drop_slack()
                order = greedy_order(self.near, np.rint(1000 * (1 - self.x) ** 3).astype(np.int64))
                yield Cover(bound, order, len(self.rows), self.nodes)
        finally:
            self.highs.clearCallbacks()

    def _check(self, event: Any) -> None:
        event.interrupt(not self.carry_on(self.m // 10 + 1))

    def _add_broken(self, order: Order) -> bool:
        """Every cycle passes through the head of a backward arc, whatever the ordering."""
        sources = np.unique(self.graph.heads[self.graph.backward(order)])
        found: dict[bytes, Array] = {}
        for first in range(0, len(sources), SOURCES_AT_ONCE):
            some = sources[first : first + SOURCES_AT_ONCE]
            starts, arcs, looked = cycles.broken(self.near, self.x, some, CYCLES_A_SOURCE)
            for cycle in map(np.sort, np.split(arcs, starts[1:])[:-1]):
                found[cycle.tobytes()] = cycle
            if not self.carry_on(looked):
                return False
        if found:
            new = list(found.values())
            starts = np.cumsum([0, *map(len, new)], dtype=np.int32)
            count = len(new)
            arcs = np.concatenate(new).astype(np.int32)
            limits = np.ones(count), np.full(count, math.inf)
            self.highs.addRows(count, *limits, len(arcs), starts[:-1], arcs, np.ones(len(arcs)))
            self.rows += new
            self.slack_for = np.append(self.slack_for, np.zeros(count, np.int64))
        return bool(found)

    def _solve(self, incumbent: Order, seconds: float) -> int:
        """Solve, perhaps in part, and return the bound that this gives."""
        highs = self.highs
        if self.whole:
            highs.setSolution(self.m, self.columns, self.graph.backward(incumbent).astype(float))
            highs.setOptionValue("time_limit", max(1e-3, seconds))  # its heuristics ask nobody
        _run_alone(highs)
        solution = highs.getSolution()
        if solution.value_valid:
            self.x = np.clip(solution.col_value, 0, 1)
        if not self.whole:
            return self._certified(np.array(solution.row_dual)) if solution.dual_valid else 0
        info = highs.getInfo()
        self.nodes += max(0, info.mip_node_count)
        # Branching leaves no duals to check, so its bound is lowered by what its tolerances allow.
        bound = (max(0.0, info.mip_dual_bound) * (1 - 1e-9) - 1e-6 * self.m) * self.unit
        return max(0, math.ceil(bound)) if math.isfinite(bound) else 0

    def _certified(self, duals: Array) -> int:
        """The duals are a packing of cycles. Sum it in integers, less what overfills an arc."""
        shares = np.nan_to_num(np.maximum(0, duals)) * self.unit
        lengths = np.array(list(map(len, self.rows)))
        size = float(self.graph.weights.sum() + (shares * lengths).sum())
        shift = 61 - math.ceil(math.log2(size + 1))
        if shift < 0:
            return 0
        whole = (shares * 2.0**shift).astype(np.int64)
        load = np.zeros(self.m, np.int64)
        np.add.at(load, np.concatenate(self.rows), np.repeat(whole, lengths))
        total = whole.sum() - np.maximum(0, load - (self.graph.weights << shift)).sum()
        return -(-int(total) >> shift)

    def _drop_slack(self) -> None:
        slack = np.array(self.highs.getSolution().row_value) > 1.01
        self.slack_for = np.where(slack, self.slack_for + 1, 0)
        kept = self.slack_for < SLACK_ROUNDS
        dropped = np.flatnonzero(~kept).astype(np.int32)
        self.highs.deleteRows(len(dropped), dropped)
        self.rows = [row for row, keep in zip(self.rows, kept, strict=True) if keep]
        self.slack_for = self.slack_for[kept]
