"""A server's runs: taking them from the queue in the store, and handing them to its workers."""

import atexit
import contextlib
import json
import threading
from typing import Any

from lopviz.errors import LopvizError
from lopviz.plugins import loading
from lopviz.runs import run_table, servers, warming, worker, workspaces
from lopviz.runs.process import Process
from lopviz.runs.short_tasks import ShortTasks
from lopviz.runs.store import Store, pack
from lopviz.runs.supervision import Overdue, Supervisor
from lopviz.runs.workers import Workers


class Pool:
    """For each worker there is a thread, which claims queued runs and has the worker run them.

    After installing, one more process compiles all the kernels, and then `ready` is set. Runs do
    not wait for that: a worker compiles whatever its run needs and does not find in the cache.

    `fault` is the latest error that cannot be stored with a run, such as a store that cannot be
    written. Pages show it as a warning.
    """

    def __init__(self, store: Store, workers: int) -> None:
        self.store = store
        self.workers = workers
        self.ready = threading.Event()
        self.fault = ""
        self._server = servers.own_name(store.folder)
        self._closed = threading.Event()
        self._first_worker_started = threading.Event()
        self._for_runs = Workers(0, warming.first_descent)
        self._for_compiling = Workers(1)
        self.short_tasks = ShortTasks(warming.first_descent)
        servers.running(store.folder)  # which clears away the files of those that have ended
        run_table.recover(store)
        self._wakeups: list[threading.Event] = []
        self._widening = threading.Lock()
        self.widen(workers)
        if workers > 0:
            threading.Thread(target=self._compile_all, daemon=True).start()
        atexit.register(self.close)

    def widen(self, workers: int, races_of: str | None = None) -> None:
        """Have at least that many workers.

        Those added for `races_of` take only that person's races, which then run side by side even
        on fewer cores.
        """
        with self._widening:
            for index in range(len(self._wakeups), workers):
                self._wakeups.append(threading.Event())
                self._for_runs.add_one()
                threading.Thread(target=self._serve, args=[index, races_of], daemon=True).start()

    @property
    def starting(self) -> bool:
        """Whether no worker can take a run yet."""
        return not self._first_worker_started.is_set()

    def wake(self) -> None:
        for work in self._wakeups:
            work.set()

    def close(self) -> None:
        if not self._closed.is_set():
            self._closed.set()
            self.wake()
            with contextlib.suppress(LopvizError):
                run_table.cut_off(self.store, self._server)
            # Short tasks write nothing, so their workers may simply end with this process.
            self._for_runs.close()
            self._for_compiling.close()
            with contextlib.suppress(LopvizError):
                self.store.checkpoint()

    def _compile_all(self) -> None:
        if not warming.all_compiled():
            self._first_worker_started.wait()  # which needs the core more
            # If compiling fails, each run will say why.
            with contextlib.suppress(LopvizError), self._for_compiling.reserve() as process:
                process.call(warming.compile_all)
            self._for_compiling.close()
        self.ready.set()

    def _serve(self, index: int, races_of: str | None) -> None:
        if index > 0:
            self._first_worker_started.wait()  # so that the first run can begin the sooner
        lost: tuple[int, str] | None = None
        while not self._closed.is_set():
            try:
                if lost:
                    run_table.fail(self.store, *lost)
                    lost = None
                with self._for_runs.reserve() as process:
                    self._first_worker_started.set()
                    lost = self._serve_one(process, self._wakeups[index], races_of)
                self.fault = ""
            except LopvizError as error:
                self._first_worker_started.set()
                self.fault = str(error)
                self._closed.wait(1)

    def _serve_one(
        self, process: Process, wakeup: threading.Event, races_of: str | None
    ) -> tuple[int, str] | None:
        """Return the run and the reason, if one failed without being able to say so itself."""
        wakeup.clear()
        run_id = run_table.claim(self.store, self._server, races_of)
        if run_id is None:
            if not wakeup.wait(1) and not self._closed.is_set():
                run_table.recover(self.store)
            return None
        try:
            run = run_table.get(self.store, run_id, loading.named_at_launch())
            if run:
                self._execute(process, run)
        except LopvizError as error:
            return run_id, str(error)
        return None

    def _execute(self, process: Process, run: run_table.StoredRun) -> None:
        supervisor = Supervisor(run.job, lambda: worker.stop_pressed(self.store, run.id))
        try:
            process.call(worker.execute, self.store.folder, run.id, watch=supervisor.watch)
        except Overdue as error:
            self._keep_best(run, supervisor, str(error))

    def _keep_best(self, run: run_table.StoredRun, supervisor: Supervisor, why: str) -> None:
        """Write the end of a run whose worker had to be ended."""
        result = supervisor.best_so_far(workspaces.load(self.store, run.instance), why)
        values: dict[str, Any] = {"status": "failed", "error": why, "seconds": supervisor.seconds}
        if result:
            values |= {
                "status": "done",
                "fitness": result.fitness,
                "ordering": pack(result.order),
                "evaluations": result.evaluations,
            }
            if run.batch is not None:
                values["latest"] = json.dumps(worker.batch_details(run.job, supervisor.points))
        if supervisor.stopped:
            values["status"] = "stopped"
        worker.update_running(self.store, run.id, values)
