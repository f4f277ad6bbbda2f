"""The workers for tasks that a page waits for. They take no runs, so no run holds a page up."""

import contextlib
import threading
from collections import defaultdict
from collections.abc import Callable
from typing import Any, TypeVar

from lopviz.errors import LopvizError
from lopviz.runs.workers import Workers

T = TypeVar("T")
# A task whose time limit is longer than this counts as slow.
QUICK_SECONDS = 30
# Slow tasks may fill all the workers but one, so that quick tasks always have a worker.
WORKERS = 3
SLOW_AT_ONCE = WORKERS - 1
# Started in advance. The last is started only if it is ever needed, which saves its memory.
WORKERS_AT_LAUNCH = 2
# The second of these is started only if the first is busy.
WORKERS_WITHOUT_KERNELS = 2


class ShortTasks:
    """A new worker calls `load_kernels` before its first task. Any thread may use these methods."""

    def __init__(self, load_kernels: Callable[[], object]) -> None:
        # Someone is waiting for each of these tasks, so they have the same priority as the pages.
        self._workers = Workers(WORKERS, load_kernels, low_priority=False)
        self._workers_without_kernels = Workers(WORKERS_WITHOUT_KERNELS, low_priority=False)
        self._slow_places = threading.Semaphore(SLOW_AT_ONCE)
        self._slow_task_of: defaultdict[str, threading.Lock] = defaultdict(threading.Lock)
        self._lock = threading.Lock()

    def run(self, owner: str, seconds: float, function: Callable[..., T], *arguments: Any) -> T:
        """An owner's slow tasks run one after another, so that nobody takes every place."""
        if seconds <= QUICK_SECONDS:
            return self._workers.run(seconds, function, *arguments)
        with self._lock:
            owners_place = self._slow_task_of[owner]
        with owners_place, self._slow_places:
            return self._workers.run(seconds, function, *arguments)

    def run_without_kernels(self, seconds: float, function: Callable[..., T], *arguments: Any) -> T:
        return self._workers_without_kernels.run(seconds, function, *arguments)

    def start_workers(self, first_task: Callable[[], object]) -> None:
        """Start workers before a page needs them. A worker that fails is tried again then."""

        def start_one() -> None:
            with contextlib.suppress(LopvizError):
                self._workers.run(QUICK_SECONDS, first_task)

        threads = [
            threading.Thread(target=start_one, daemon=True) for _ in range(WORKERS_AT_LAUNCH)
        ]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()

    def close(self) -> None:
        self._workers.close()
        self._workers_without_kernels.close()
