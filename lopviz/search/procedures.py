"""The local search procedures, each named for what it does, and the loop that runs one."""

import math
from dataclasses import dataclass

import numpy as np

from lopviz.arrays import Array, Order
from lopviz.kernels import descent
from lopviz.kernels.descent import ANY, AT_RANDOM, BEST, FIRST, FORCED, FROM_THE_FRONT, STEEPEST
from lopviz.problem.restrictions import Restrictions
from lopviz.search.budget import UNLIMITED
from lopviz.search.events import Reached, Scanned, Solution
from lopviz.search.state import Search, Steps

# Evaluations between two looks at the clock: some tens of milliseconds.
SLICE = 10**7
# A recorded run pauses whenever its evaluations have grown by a sixth, so that the replay has many
# orderings from the first descent.
RECORDED_GROWTH_DIVISOR = 6


@dataclass(frozen=True)
class Procedure:
    """It ends after patience × n scans in a row without a move, or after length × n scans."""

    pivot: int = BEST
    visit: int = descent.IN_TURN
    patience: float = 1
    length: float = math.inf
    neighbourhood: int = descent.INSERT
    restricted: bool = False

    def rules(self, n: int) -> tuple[int, int, int, int, int]:
        """The procedure in the form that the kernel `walk` takes."""
        # A steepest scan tries every item, so one scan without a move is enough.
        idle_scans = 1 if self.visit == STEEPEST else _whole_scans(self.patience * n)
        scans = _whole_scans(self.length * n)
        return self.neighbourhood, self.pivot, self.visit, idle_scans, scans


def _whole_scans(limit: float) -> int:
    return int(min(max(1, limit), UNLIMITED))


PLAIN = Procedure()
RESTRICTED = Procedure(restricted=True)
# A pivoting rule's name -> which position an item takes, and which item is scanned next.
PIVOTS = {
    "best-for-item": (BEST, descent.IN_TURN),
    "first": (FIRST, descent.IN_TURN),
    "best-overall": (BEST, STEEPEST),
}
# docs/algorithms.md maps the papers' names, LS1 to LS5, to these.
PROCEDURES = {
    "best-descent": PLAIN,
    "first-item-descent": Procedure(BEST, FROM_THE_FRONT),
    "best-pass": Procedure(BEST, length=1),
    "first-pass": Procedure(FIRST, length=1),
    "first-pass-right": Procedure(descent.FIRST_RIGHT, length=1),
    "first-at-random": Procedure(descent.FIRST_RIGHT, AT_RANDOM, patience=0.5),
    "forced-at-random": Procedure(FORCED, AT_RANDOM, length=0.5),
    "random-pass": Procedure(ANY, length=1),
}


def _slice(search: Search) -> int:
    """About how many evaluations `walk` makes before it returns. Its moves do not depend on this.

    0 means one scan.
    """
    if search.detailed:
        return 0
    if search.recorded:
        return min(SLICE, search.evaluations // RECORDED_GROWTH_DIVISOR)
    return SLICE


def descend(
    search: Search, current: Solution, procedure: Procedure = PLAIN, step: str = "descend"
) -> Steps[Solution]:
    """Run `procedure` from `current`, to its end or the budget's."""
    n = search.n
    rules = procedure.rules(n)
    state = np.zeros(descent.DONE + 1, np.int64)  # the kernel carries on from this at each call
    allowed = search.restrictions if procedure.restricted else search.unrestricted
    swaps = procedure.neighbourhood == descent.SWAP
    steepest = procedure.visit == STEEPEST
    most_evaluations_per_scan = n * (n - 1) if steepest else n - 1
    work_per_scan = n * n if swaps or steepest else n
    while not state[descent.DONE] and not search.exhausted:
        if not search.can_afford(most_evaluations_per_scan):
            search.end_budget()
            break
        before = current
        order = current.order.copy()
        allowance = int(min(search.evaluations_left, UNLIMITED))
        scans = max(1, _slice(search) // work_per_scan)
        gain, spent = descent.walk(
            search.d,
            order,
            allowed.first,
            allowed.last,
            rules,
            state,
            search.rng_state,
            allowance,
            scans,
        )
        search.spend(spent)
        current = Solution(order, before.fitness + gain)
        if search.detailed:
            source = int(state[descent.SOURCE])
            target = int(state[descent.TARGET])
            tried = _positions_tried(procedure, allowed, before.order, source)
            yield Scanned(step, current, before, source, target, tried, swaps)
        elif not state[descent.DONE]:
            yield Reached(step, current, "The descent goes on")
    search.saved += int(state[descent.SAVED])
    yield Reached(step, current, _why_it_ended(procedure, state))
    return current


def _positions_tried(
    procedure: Procedure, allowed: Restrictions, order: Order, source: int
) -> range:
    n = len(order)
    if procedure.neighbourhood == descent.SWAP:
        return range(source, n)
    if procedure.neighbourhood == descent.ADJACENT:
        return range(max(0, source - 1), min(n, source + 2))
    item = order[source]
    return range(allowed.first[item], allowed.last[item] + 1)


def _why_it_ended(procedure: Procedure, state: Array) -> str:
    if not state[descent.DONE]:
        return "The budget ends the descent"
    if not state[descent.IDLE]:
        return "That move ends the procedure"
    if procedure.length == math.inf and procedure.patience == 1:
        return "No move gains: a local optimum"
    return "The procedure ends"


def start(search: Search, order: Order, how: str, step: str = "start") -> Steps[Solution]:
    solution = search.evaluate(order)
    yield Reached(step, solution, how)
    return solution


def first_solution(search: Search) -> Steps[Solution]:
    """The ordering that the caller gave, or else a random one."""
    if search.given is None:
        return start(search, search.random_order(), "Start from a random ordering")
    return start(search, search.given, "Start from the given ordering")
