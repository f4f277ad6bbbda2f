"""One time limit that several steps share."""

from lopviz.search.clock import clock


class Deadline:
    """It reads the search's clock, which stands still while kernels compile."""

    def __init__(self, seconds: float) -> None:
        self._end = clock() + seconds

    @property
    def seconds_left(self) -> float:
        return max(0.0, self._end - clock())

    def share(self, share: float) -> "Deadline":
        """An earlier deadline, for a step that may use this share of the time that is left."""
        return Deadline(share * self.seconds_left)

    def carry_on(self, sweeps: int = 0) -> bool:
        """Whether time is left. A proof passes the sweeps that it made, which do not count here."""
        return self.seconds_left > 0
