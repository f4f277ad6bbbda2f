"""Running trials on local processes or on a Dask cluster. Both yield each ending as it comes."""

import queue
import threading
from collections import deque
from collections.abc import Generator
from contextlib import suppress
from typing import Any

from lopviz.errors import InputError, LopvizError
from lopviz.experiments.plan import Trial
from lopviz.experiments.rows import Row, failure, outcome
from lopviz.problem.instance import Instance
from lopviz.runs.process import Process, describe


def locally(trials: list[Trial], workers: int) -> Generator[tuple[Trial, Row], None, None]:
    """A process to each lane, so that a crash fails the one run that caused it."""
    waiting, processes = deque(trials), list[Process]()
    endings: queue.SimpleQueue[tuple[Trial, Row]] = queue.SimpleQueue()

    def lane() -> None:
        process = None
        while True:
            try:
                trial = waiting.popleft()
            except IndexError:
                return
            try:
                if process is None or not process.alive:
                    processes.append(process := Process())
                endings.put((trial, process.call(outcome, trial.instance, trial.job)))
            except Exception as error:
                endings.put((trial, failure(describe(error))))

    for _ in range(min(workers, len(trials))):
        threading.Thread(target=lane, daemon=True).start()
    try:
        left = len(trials)
        while left:
            with suppress(queue.Empty):  # on Windows, Ctrl-C cannot end an untimed wait
                yield endings.get(timeout=0.2)
                left -= 1
    finally:
        waiting.clear()
        for process in processes:
            process.close()


def connect(address: str) -> Any:
    try:
        import distributed
    except ImportError:
        raise LopvizError(
            '--scheduler needs Dask. In a checkout of lopviz, run: pip install ".[dask]"'
        ) from None
    try:
        return distributed.Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"No Dask scheduler answers at {address}: {error}") from None


def _held(instance: Instance) -> Instance:
    return instance


def on_dask(trials: list[Trial], client: Any) -> Generator[tuple[Trial, Row], None, None]:
    import distributed

    # An instance travels once, as a task: scattered data would be lost with a worker that dies.
    instances = {trial.instance.name: trial.instance for trial in trials}
    held = {
        name: client.submit(_held, instance, pure=False) for name, instance in instances.items()
    }
    futures = {client.submit(outcome, held[t.instance.name], t.job, pure=False): t for t in trials}
    for future in distributed.as_completed(futures, loop=client.loop):
        try:
            ending = future.result()
        except Exception as error:
            ending = failure(describe(error))
        yield futures[future], ending
