"""A server's worker processes, each fed from the queue by a thread of its own."""

import atexit
import contextlib
import threading

from lopviz.errors import LopvizError
from lopviz.runs import ledger, worker
from lopviz.runs.process import Process
from lopviz.runs.store import Store


class Pool:
    """`ready` is set once the kernels are compiled. `fault` is the last that no run could carry."""

    def __init__(self, store: Store, workers: int) -> None:
        self.store, self.workers = store, workers
        self.ready = threading.Event()
        self.fault = ""
        self._server = ledger.server_name()
        self._work = threading.Semaphore(0)
        self._closed = threading.Event()
        self._processes: dict[int, Process] = {}
        ledger.recover(store)
        self._lanes = [
            threading.Thread(target=self._lane, args=[index], daemon=True)
            for index in range(workers)
        ]
        for lane in self._lanes:
            lane.start()
        atexit.register(self.close)

    def wake(self) -> None:
        for _ in self._lanes:
            self._work.release()

    def close(self) -> None:
        if not self._closed.is_set():
            self._closed.set()
            self.wake()
            with contextlib.suppress(LopvizError):
                ledger.cut_off(self.store, self._server)
            for process in list(self._processes.values()):
                process.close()

    def _lane(self, index: int) -> None:
        if index:
            self.ready.wait()  # the first compiles the kernels, and the others only load them
        lost: tuple[int, str] | None = None
        while not self._closed.is_set():
            try:
                if lost:
                    ledger.fail(self.store, *lost)
                    lost = None
                lost = self._serve_one(index)
                self.fault = ""
            except LopvizError as error:
                self.fault = str(error)
                self._closed.wait(1)

    def _serve_one(self, index: int) -> tuple[int, str] | None:
        """Return the run and the reason, if one failed without being able to say so itself."""
        if index not in self._processes or not self._processes[index].alive:
            self._processes[index] = Process()
            try:
                self._processes[index].call(worker.warm_up)
            finally:  # if it failed, each run will say why
                self.ready.set()
        run = ledger.claim(self.store, self._server)
        if run is None:
            if not self._work.acquire(timeout=1) and not self._closed.is_set():
                ledger.recover(self.store)
            return None
        try:
            self._processes[index].call(worker.execute, self.store.folder, run)
        except LopvizError as error:
            return run, str(error)
        return None
