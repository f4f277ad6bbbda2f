"""The one way to do work in another process.

A *task* is a function with its arguments. A page's runs, the short tasks that a page waits for,
and the runs of `lopviz compare` are all tasks, and each gets a worker process from `Workers`.
"""

import queue
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from lopviz.errors import LopvizError
from lopviz.runs.process import Process, Stopwatch

T = TypeVar("T")


class TooSlow(LopvizError):
    """A task was ended at its time limit."""


class Workers:
    """Up to `count` worker processes. Each is started when it is needed, and replaced if it dies.

    A new process calls `prepare` before its first task. Any thread may use these methods.
    """

    def __init__(
        self, count: int, prepare: Callable[[], object] | None = None, low_priority: bool = True
    ) -> None:
        self._prepare = prepare
        self._low_priority = low_priority
        # None stands for a process that has not been started. The latest to be used is taken
        # first, so a second process is started only when the first is busy.
        self._free: queue.LifoQueue[Process | None] = queue.LifoQueue()
        self._started: set[Process] = set()
        self._closed = False
        self._lock = threading.Lock()
        for _ in range(count):
            self.add_one()

    def add_one(self) -> None:
        self._free.put(None)

    @contextmanager
    def reserve(self) -> Iterator[Process]:
        """Wait until a process is free, and keep it for the length of the `with` block."""
        process = self._free.get()
        try:
            if process is None or not process.alive:
                process = self._start(in_place_of=process)
                if self._prepare:
                    process.call(self._prepare)
            yield process
        finally:
            self._free.put(process)

    def run(self, seconds: float, function: Callable[..., T], *arguments: Any) -> T:
        """Do one task under a time limit, which begins once its process is prepared."""
        with self.reserve() as process:
            stopwatch = Stopwatch()

            def end_if_late(_report: object) -> None:
                if stopwatch.read() > seconds:
                    raise TooSlow(f"It took more than {seconds:g} s.")

            return process.call(function, *arguments, watch=end_if_late)

    def close(self) -> None:
        """End every process. The tasks that are under way fail, and so does any later one."""
        with self._lock:
            self._closed = True
        for process in self._started:
            process.close()

    def _start(self, in_place_of: Process | None) -> Process:
        with self._lock:
            if self._closed:
                raise LopvizError("The worker processes have been ended.")
            if in_place_of:
                in_place_of.close()
                self._started.discard(in_place_of)
            process = Process(self._low_priority)
            self._started.add(process)
        return process
