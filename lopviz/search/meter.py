"""Charges a plugin's calls of `descend` and `gains` to the run in which it makes them."""

from contextvars import ContextVar

from lopviz.arrays import Order
from lopviz.search.solution import Solution
from lopviz.search.state import Search

# `instance.fitness` is free. For each yield or charged call, a plugin may ask it this often and
# still count as fully charged: for a candidate, for the current ordering and for the best one.
FREE_FITNESSES = 3


class BudgetEnded(BaseException):
    """Ends a plugin that asks for more work. It passes through the plugin's `except Exception`."""


class Meter:
    """What one plugin has done in one run."""

    def __init__(self, search: Search) -> None:
        self.search = search
        self.charged_calls = 0
        self.yields = 0
        self.fitnesses = 0
        self.read_entries = False
        # The last descent's result, until it is yielded, and the best result of any descent.
        self.last_descent: Solution | None = None
        self.best_descent: Solution | None = None
        self.refused_order: Order | None = None

    def charge(self, evaluations: int, order: Order) -> None:
        """Pay for a call on `order`, or end the plugin, which might never come to a `yield`."""
        if self.search.exhausted or not self.search.spend(evaluations):
            self.refused_order = order
            raise BudgetEnded
        self.charged_calls += 1

    def descended(self, solution: Solution) -> None:
        self.last_descent = solution
        if self.best_descent is None or solution.fitness > self.best_descent.fitness:
            self.best_descent = solution

    @property
    def saw_all_work(self) -> bool:
        """Whether the plugin searched through `descend` and `gains`, and not by its own sums."""
        if self.read_entries or not self.charged_calls:
            return False
        return self.fitnesses <= FREE_FITNESSES * (self.charged_calls + self.yields)


# The meter of the plugin whose code is running now, if any is.
RUNNING: ContextVar[Meter | None] = ContextVar("meter", default=None)
