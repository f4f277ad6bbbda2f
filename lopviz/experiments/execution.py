"""Running trials on local processes or on a Dask cluster. Both yield each ending as it comes."""

import os
from collections.abc import Generator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import cache
from queue import Empty, SimpleQueue
from typing import Any

from lopviz.errors import InputError, LopvizError
from lopviz.experiments.local_optima import is_local_optimum
from lopviz.experiments.plan import Trial
from lopviz.experiments.rows import Row, failure, ordering_cells, success
from lopviz.problem.instance import Instance
from lopviz.runs.process import WATCH_SECONDS, describe
from lopviz.runs.supervision import Overdue, Supervisor, follow_and_report
from lopviz.runs.workers import Workers
from lopviz.search.digest import Digest
from lopviz.search.run import Job, Run


def _run_here(instance: Instance, job: Job) -> tuple[Row, list[int]]:
    """The run's ending, and its best ordering."""
    digest = Digest(Run(instance, job))
    # Only a plugin is supervised. The other algorithms stop by themselves.
    result = follow_and_report(digest) if job.runs_plugin else digest.follow()
    return success(job, result, digest.points(), digest.search.warning), result.order


def _judged(instance: Instance, ending: Row, best: list[int]) -> Row:
    """This comes after the run, so that it uses none of the run's time."""
    order = instance.checked_order(best)
    return ending | ordering_cells(order, is_local_optimum(instance, order))


def here(trial: Trial) -> Row:
    """The trial's ending, from a run in this very process."""
    return _judged(trial.instance, *_run_here(trial.instance, trial.job))


def _run_in_worker(workers: Workers, instance: Instance, job: Job) -> Row:
    """A crash or a hang ends only the run that caused it."""
    supervisor = Supervisor(job)
    try:
        with workers.reserve() as process:
            ending, best = process.call(_run_here, instance, job, watch=supervisor.watch)
        return _judged(instance, ending, best)
    except Overdue as error:
        result = supervisor.best_so_far(instance, str(error))
        if result:
            ending = success(job, result, supervisor.points, str(error)) | {"cut_short": True}
            return _judged(instance, ending, result.order)
        return failure(str(error))
    except Exception as error:
        return failure(describe(error))


def locally(trials: list[Trial], processes: int) -> Generator[tuple[Trial, Row], None, None]:
    workers = Workers(processes)
    # These threads only wait, each for one worker process.
    threads = ThreadPoolExecutor(processes)
    ended: SimpleQueue[Future[Row]] = SimpleQueue()
    waiting: dict[Future[Row], Trial] = {}
    try:
        for trial in trials:
            future = threads.submit(_run_in_worker, workers, trial.instance, trial.job)
            waiting[future] = trial
            future.add_done_callback(ended.put)
        while waiting:
            with suppress(Empty):  # on Windows, Ctrl-C cannot end an untimed wait
                future = ended.get(timeout=WATCH_SECONDS)
                yield waiting.pop(future), future.result()
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        workers.close()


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


@cache
def _workers_of_this_node() -> Workers:
    return Workers(os.cpu_count() or 1)


def _run_on_node(instance: Instance, job: Job) -> Row:
    """Dask cannot end a task that hangs, so a plugin gets a process that can be ended."""
    if job.runs_plugin:
        return _run_in_worker(_workers_of_this_node(), instance, job)
    return _judged(instance, *_run_here(instance, job))


def on_dask(trials: list[Trial], client: Any) -> Generator[tuple[Trial, Row], None, None]:
    import distributed

    # An instance travels once, as a task: scattered data would be lost with a worker that dies.
    instances = {trial.instance.name: trial.instance for trial in trials}
    held = {
        name: client.submit(_held, instance, pure=False) for name, instance in instances.items()
    }
    futures = {
        client.submit(_run_on_node, held[trial.instance.name], trial.job, pure=False): trial
        for trial in trials
    }
    for future in distributed.as_completed(futures, loop=client.loop):
        try:
            ending = future.result()
        except Exception as error:
            ending = failure(describe(error))
        yield futures[future], ending
