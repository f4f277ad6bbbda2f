"""The clock of a search, which stands still while kernels compile and while the machine sleeps."""

import threading
import time
from functools import cache
from typing import Any

from numba.core import event

# A thread notes the time this often. A long gap between two heartbeats may be a sleep.
HEARTBEAT_SECONDS = 0.2
# A shorter gap than this may be no more than a busy machine.
ASLEEP_SECONDS = 2.0
# A gap was a sleep if the process worked for less than this share of it.
IDLE_SHARE = 0.2
# Loading a kernel from the cache stops the clock too, but for less than this.
NOTICEABLE_SECONDS = 0.3


class _Clock(event.Listener):  # type: ignore[misc]
    """numba tells it whenever any thread wants the compiler's lock, and lets go of it."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.compilations = 0
        self.compiling_since = 0.0
        self.compiled = 0.0
        self.slept = 0.0
        # The wall clock and the processor time at the last heartbeat, if there is a heartbeat.
        self.last_beat: tuple[float, float] | None = None

    def _update_time_awake(self) -> float:
        """Book any sleep since the last heartbeat, and return the time without all sleeps."""
        now = time.perf_counter()
        if self.last_beat and now - self.last_beat[0] > ASLEEP_SECONDS:
            gap = now - self.last_beat[0]
            worked = time.process_time() - self.last_beat[1]
            if worked < IDLE_SHARE * gap:
                self.slept += gap - HEARTBEAT_SECONDS - worked
            self.last_beat = now, time.process_time()
        return now - self.slept

    def beat(self) -> None:
        while True:
            with self.lock:
                self._update_time_awake()
                self.last_beat = time.perf_counter(), time.process_time()
            time.sleep(HEARTBEAT_SECONDS)

    def on_start(self, _: Any) -> None:
        with self.lock:
            if not self.compilations:
                self.compiling_since = self._update_time_awake()
            self.compilations += 1

    def on_end(self, _: Any) -> None:
        with self.lock:
            self.compilations -= 1
            if not self.compilations:
                self.compiled += self._update_time_awake() - self.compiling_since

    def read(self) -> float:
        with self.lock:
            if self.compilations:
                return self.compiling_since - self.compiled
            return self._update_time_awake() - self.compiled

    def seconds_of_this_compilation(self) -> float:
        with self.lock:
            if not self.compilations:
                return 0.0
            return self._update_time_awake() - self.compiling_since


_CLOCK = _Clock()
event.register("numba:compiler_lock", _CLOCK)


def clock() -> float:
    return _CLOCK.read()


def stands_still() -> bool:
    """Whether a kernel has been compiling for long enough that someone may wonder."""
    return _CLOCK.seconds_of_this_compilation() > NOTICEABLE_SECONDS


@cache
def leave_out_sleep() -> None:
    """Watch for sleep. It takes a thread, so only lopviz's own processes ask for it."""
    threading.Thread(target=_CLOCK.beat, daemon=True).start()
