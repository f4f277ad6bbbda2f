import os
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from benchmarks.server import until
from lopviz.runs.short_tasks import QUICK_SECONDS, SLOW_AT_ONCE, ShortTasks
from lopviz.runs.workers import TooSlow

pytestmark = pytest.mark.slow

SLOW_SECONDS = 10 * QUICK_SECONDS
WAITS_TO_BE_RELEASED = """
import time
(folder / f"started-{number}").touch()
while not (folder / "released").exists():
    time.sleep(0.01)
"""


@pytest.fixture
def tasks():
    short_tasks = ShortTasks(load_kernels=int)
    yield short_tasks
    short_tasks.close()


@pytest.fixture
def start_slow(tasks, tmp_path):
    """Start slow tasks, which stay under way until the test is over."""
    started = []
    with ThreadPoolExecutor(10) as threads:

        def start(owner):
            names = {"folder": tmp_path, "number": len(started)}
            task = (owner, SLOW_SECONDS, exec, WAITS_TO_BE_RELEASED, names)
            started.append(threads.submit(tasks.run, *task))

        yield start
        (tmp_path / "released").touch()
    for task in started:
        task.result()


def under_way(folder):
    return len(list(folder.glob("started-*")))


def test_slow_tasks_leave_a_worker_for_quick_ones(tasks, start_slow, tmp_path):
    for owner in "abcde":
        start_slow(owner)
    until(lambda: under_way(tmp_path) >= SLOW_AT_ONCE)
    assert tasks.run("a", QUICK_SECONDS, sum, [1, 2]) == 3
    assert under_way(tmp_path) == SLOW_AT_ONCE


def test_one_persons_slow_tasks_leave_a_place_for_anothers(tasks, start_slow, tmp_path):
    for _ in range(3):
        start_slow("a")
    until(lambda: under_way(tmp_path))
    assert tasks.run("b", SLOW_SECONDS, sum, [1, 2]) == 3
    assert under_way(tmp_path) == 1


def test_a_task_is_ended_at_its_limit_and_the_next_one_runs(tasks):
    with pytest.raises(TooSlow):
        tasks.run("a", 0.1, time.sleep, 10**6)
    assert tasks.run("a", QUICK_SECONDS, sum, [1, 2]) == 3


@pytest.mark.skipif(os.name != "posix", reason="It reads a POSIX niceness.")
def test_a_task_that_a_page_waits_for_has_the_pages_priority(tasks):
    assert tasks.run("a", QUICK_SECONDS, os.nice, 0) == os.nice(0)
    assert tasks.run_without_kernels(QUICK_SECONDS, os.nice, 0) == os.nice(0)
