"""The local search procedures, each named for what it does, and the loop that runs one."""

import math
from dataclasses import dataclass

import numpy as np

from lopviz.arrays import Order
from lopviz.kernels import descent
from lopviz.kernels.descent import ANY, AT_RANDOM, BEST, FIRST, FORCED, FROM_THE_FRONT, STEEPEST
from lopviz.search.events import Reached, Scanned, Solution
from lopviz.search.state import Search, Steps

# Evaluations between two looks at the clock: some tens of milliseconds.
SLICE = 10**7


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
        patience = 1 if self.visit == STEEPEST else self.patience * n
        scans = (int(min(max(1, limit), 2**62)) for limit in (patience, self.length * n))
        return self.neighbourhood, self.pivot, self.visit, next(scans), next(scans)


PLAIN = Procedure()
RESTRICTED = Procedure(restricted=True)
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

    0 means one scan. A recorded run pauses whenever its evaluations have grown by a sixth, so that
    the replay has many orderings from the first descent.
    """
    if search.detailed:
        return 0
    return min(SLICE, search.evaluations // 6) if search.recorded else SLICE


def descend(
    search: Search, current: Solution, procedure: Procedure = PLAIN, step: str = "descend"
) -> Steps[Solution]:
    """Run `procedure` from `current`, to its end or the budget's."""
    n = search.n
    rules = procedure.rules(search.n)
    state = np.zeros(descent.DONE + 1, np.int64)
    allowed = search.restrictions if procedure.restricted else search.unrestricted
    swaps, steepest = procedure.neighbourhood == descent.SWAP, procedure.visit == STEEPEST
    dearest_scan = n * (n - 1) if steepest else n - 1
    work_per_scan = n * n if swaps or steepest else n
    while not state[descent.DONE] and not search.exhausted and search.affords(dearest_scan):
        before, order = current, current.order.copy()
        allowance = int(min(search.evaluations_left, 2**62))
        gain, spent = descent.walk(
            search.d,
            order,
            allowed.first,
            allowed.last,
            rules,
            state,
            search.rng_state,
            allowance,
            max(1, _slice(search) // work_per_scan),
        )
        search.spend(spent)
        current = Solution(order, before.fitness + gain)
        if search.detailed:
            source = int(state[descent.SOURCE])
            target = int(state[descent.TARGET])
            item = before.order[source]
            tried = range(allowed.first[item], allowed.last[item] + 1)
            if procedure.neighbourhood == descent.ADJACENT:
                tried = range(max(0, source - 1), min(n, source + 2))
            yield Scanned(
                step, current, before, source, target, range(source, n) if swaps else tried, swaps
            )
        elif not state[descent.DONE]:
            yield Reached(step, current, "The descent goes on")
    search.saved += int(state[descent.SAVED])
    if not state[descent.DONE]:
        how = "The budget ends the descent"
    elif not state[descent.IDLE]:
        how = "That move ends the procedure"
    elif procedure.length == math.inf and procedure.patience == 1:
        how = "No move gains: a local optimum"
    else:
        how = "The procedure ends"
    yield Reached(step, current, how)
    return current


def start(search: Search, order: Order, how: str, step: str = "start") -> Steps[Solution]:
    solution = search.evaluate(order)
    yield Reached(step, solution, how)
    return solution


def first_solution(search: Search) -> Steps[Solution]:
    """The ordering that the caller gave, or else a random one."""
    how = (
        "Start from a random ordering" if search.given is None else "Start from the given ordering"
    )
    return start(search, search.first_order(), how)
