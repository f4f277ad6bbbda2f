"""Cutting a budget into slices.

A kernel cannot look at the clock, and cannot be stopped. So it is allowed a *slice* of evaluations
at a time. Between two slices, the search looks at its budget and reports.
"""

from lopviz.search.state import Search

# The evaluations in a thread's longest slice: some tens of milliseconds.
LONGEST_SLICE = 3 * 10**8
# The shortest slice is this many times n² evaluations: enough to screen, move, and screen again.
SHORTEST_SLICE = 3


class Pace:
    """Hands out slices for work on `n` items, and measures how fast they are spent."""

    def __init__(self, search: Search, n: int) -> None:
        self._search = search
        self._shortest = SHORTEST_SLICE * n**2
        self._seconds_at_start = search.seconds
        self._evaluations_at_start = search.evaluations

    def take_slice(self, wanted: float, tasks: int) -> int:
        """The evaluations to allow each of so many tasks: as near to `wanted` as can be.

        If the budget has no room for the shortest slices, end it and return 0.
        """
        search = self._search
        if search.exhausted:
            return 0
        if not search.can_afford(self._shortest * tasks):
            search.end_budget()
            return 0
        return int(min(max(self._shortest, wanted), search.evaluations_left / tasks))

    def expected_evaluations(self) -> float:
        """The evaluations still to come. Under a time limit, this assumes the speed so far."""
        search = self._search
        evaluations = search.evaluations - self._evaluations_at_start
        seconds = max(1e-6, search.seconds - self._seconds_at_start)
        per_second = max(1, evaluations / seconds)
        return min(search.evaluations_left, per_second * search.seconds_left)
