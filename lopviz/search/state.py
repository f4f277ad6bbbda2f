"""What every algorithm works with: the instance's weights, random numbers and a budget."""

import math
from collections import deque
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import TypeVar

import numpy as np

from lopviz.arrays import Array, Order, row_blocks
from lopviz.kernels import descent, draws
from lopviz.problem.instance import Instance
from lopviz.problem.restrictions import Restrictions, restrictions
from lopviz.problem.weights import weigh
from lopviz.search.budget import Budget
from lopviz.search.clock import clock
from lopviz.search.events import Event, Solution

T = TypeVar("T")
# A part of an algorithm: `result = yield from part(...)`.
Steps = Generator[Event, None, T]
# The log keeps this many of the last lines of a user's program.
LOG_LINES = 200


class Search:
    """One run's shared state.

    With `detailed`, inner loops report every step, for the stepper. With `recorded`, they report
    often at first and ever less often, so that a page can replay even the first descent.
    """

    def __init__(
        self,
        instance: Instance,
        budget: Budget,
        seed: int,
        given: Order | None = None,
        threads: int = 1,
        detailed: bool = False,
        recorded: bool = False,
    ) -> None:
        self._origin = clock()
        self.instance = instance.without_record()  # no solver may read the record
        self.n = instance.n
        self.given = given
        self.threads = threads
        self.detailed = detailed
        self.recorded = recorded
        self.as_graph = False  # if so, the differences are never made
        self.weights = weigh(instance)
        self.seed = seed
        self.rng = np.random.default_rng(seed)
        self.rng_state = self.new_rng_state()
        self.best: Solution | None = None
        self.evaluations = 0
        self.saved = 0  # evaluations that a restricted neighbourhood spared
        self.comparable = True  # until a plugin or a program does work that is not counted
        self.remarks: list[str] = []  # for the result's notes
        self.warning = ""  # what went wrong, though there is a result
        self.log: deque[str] = deque(maxlen=LOG_LINES)  # what a program printed besides orderings
        self.stopped = False  # any thread may set this
        self.budget = budget
        # Where the current `part` began and where it ends, in seconds and in evaluations.
        self._began = (0.0, 0)
        self._deadline = budget.seconds or math.inf
        self._quota = budget.evaluations_for(self.n) or math.inf

    @cached_property
    def d(self) -> Array:
        """The differences: d[i, j] is what i before j gains over j before i."""
        return self.weights.differences

    @property
    def seconds(self) -> float:
        return clock() - self._origin

    @property
    def seconds_left(self) -> float:
        return self._deadline - self.seconds

    @property
    def evaluations_left(self) -> float:
        return self._quota - self.evaluations

    @property
    def counted(self) -> bool:
        """Whether only evaluations limit the run, in which case no choice may read the clock."""
        return self._deadline == math.inf and self._quota < math.inf

    @property
    def interrupted(self) -> bool:
        return self.stopped or self.seconds_left <= 0

    @property
    def exhausted(self) -> bool:
        return self.evaluations >= self._quota or self.interrupted

    @property
    def progress(self) -> float:
        """The share of this part's budget that is used, from 0 to 1."""
        first_second, first_evaluation = self._began
        by_time = (self.seconds - first_second) / max(1e-9, self._deadline - first_second)
        by_count = (self.evaluations - first_evaluation) / max(1, self._quota - first_evaluation)
        return min(1.0, max(by_time, by_count))

    @property
    def overall_progress(self) -> float:
        """As `progress`, but of the whole run's budget, whichever part is under way."""
        by_time = self.seconds / (self.budget.seconds or math.inf)
        by_count = self.evaluations / (self.budget.evaluations_for(self.n) or math.inf)
        return min(1.0, max(by_time, by_count))

    def can_afford(self, evaluations: int) -> bool:
        """Whether that many evaluations are left. Asking changes nothing."""
        return evaluations <= self.evaluations_left

    def end_budget(self) -> None:
        """Give up the evaluations that are left, so that `exhausted` is true.

        Call it when the next step costs more than is left. Otherwise a loop on `exhausted` would
        try that step for ever. Inside a `part`, it ends only that part.
        """
        self._quota = self.evaluations

    def spend(self, evaluations: int) -> bool:
        """Count `evaluations` if the budget holds them. If it does not, the budget is over."""
        if not self.can_afford(evaluations):
            self.end_budget()
            return False
        self.evaluations += evaluations
        return True

    def swept(self, sweeps: int) -> bool:
        """Count each sweep of a proof as n evaluations, and say whether to carry on."""
        return self.spend(sweeps * self.n) and not self.exhausted

    @contextmanager
    def part(self, share: float = 1.0, budget: Budget | None = None) -> Iterator[None]:
        """For a while, allow only a share of what is left, and no more than `budget`."""
        whole = (self._began, self._deadline, self._quota)
        own = budget or Budget()
        now = self.seconds
        evaluations = own.evaluations_for(self.n) or math.inf
        self._deadline = now + min(share * self.seconds_left, own.seconds or math.inf)
        self._quota = self.evaluations + np.ceil(min(share * self.evaluations_left, evaluations))
        self._began = (now, self.evaluations)
        try:
            yield
        finally:
            self._began, self._deadline, self._quota = whole

    def new_rng_state(self) -> Array:
        return self.rng.integers(0, 2**63, 1, dtype=np.uint64)

    def random_order(self) -> Order:
        return self.rng.permutation(self.n).astype(np.int32)

    def first_order(self) -> Order:
        return self.random_order() if self.given is None else self.given

    def swap_at_random(self, solution: Solution, swaps: int) -> Solution:
        order = solution.order.copy()
        draws.swap_at_random(order, swaps, self.rng_state)
        return self.evaluate(order)

    def evaluate(self, order: Order) -> Solution:
        self.spend(1)
        if self.as_graph:
            return self.solution(order, self.weights.net_fitness(order))
        return self.solution(order, descent.net_fitness(self.d, order))

    def solution(self, order: Order, net_fitness: int) -> Solution:
        """The net fitness is the sum above the diagonal less the sum below it."""
        return Solution(order, (self.weights.total + int(net_fitness)) // 2)

    @cached_property
    def restrictions(self) -> Restrictions:
        return restrictions(self.weights)

    @cached_property
    def unrestricted(self) -> Restrictions:
        return Restrictions(np.zeros(self.n, np.int32), np.full(self.n, self.n - 1, np.int32))

    @cached_property
    def entries(self) -> Array:
        """The whole-number matrix, with each pair that has a negative entry in normal form."""
        matrix = self.instance.matrix
        if self.instance.whole and matrix.min() >= 0:
            return matrix
        entries = np.empty(matrix.shape, np.int64)
        for rows in row_blocks(self.n):
            lower_of_pair = np.minimum(matrix[rows], matrix[:, rows].T)
            shifted = matrix[rows] - np.minimum(0, lower_of_pair)
            if self.instance.whole:
                entries[rows] = shifted
            else:
                entries[rows] = np.rint(shifted * self.weights.scale)
        entries.flags.writeable = False
        return entries
