"""Just after installing, nobody waits for a kernel that they do not need."""

import os

import numba
import pytest
from numba.core.compiler_lock import global_compiler_lock

import lopviz
from benchmarks.server import until
from lopviz.algorithms.auto import breeding, filling
from lopviz.classroom.access import Access
from lopviz.classroom.people import Person
from lopviz.classroom.service import Service
from lopviz.kernels import cache, descent, memetic
from lopviz.runs import head_start, run_table, warming
from lopviz.runs.pool import Pool
from lopviz.search import clock
from lopviz.search.budget import Budget
from lopviz.search.run import Job

HARD = lopviz.read("hard-150")


@pytest.mark.parametrize(
    ("task", "name", "home_module", "caller"),
    [
        (head_start.slowest_kernel, "breed", memetic, breeding),
        (head_start.first_descent_first, "breed", memetic, breeding),
        (head_start.first_descent_first, "descend_screened", memetic, filling),
        (head_start.first_descent_first, "net_fitness", descent, descent),
    ],
)
def test_a_head_start_compiles_the_very_version_that_a_run_needs(
    monkeypatch, task, name, home_module, caller
):
    kernel = getattr(home_module, name)
    types_of_calls = []

    def noting_types(*arguments):
        types_of_calls.append(numba.typeof(arguments))
        return kernel(*arguments)

    monkeypatch.setattr(home_module, name, noting_types)
    monkeypatch.setattr(caller, name, noting_types)
    task()
    [ahead] = types_of_calls
    lopviz.solve(HARD, evaluations="300n2")
    assert set(types_of_calls[1:]) == {ahead}
    assert cache.holds(head_start.SLOWEST_KERNEL)


@pytest.mark.parametrize(
    ("cached", "cores", "started"), [(False, 2, 1), (True, 2, 0), (False, 1, 0)]
)
def test_a_head_start_needs_something_to_compile_and_a_core(monkeypatch, cached, cores, started):
    processes = []

    class Recorded:
        def __init__(self, low_priority):
            self.closed = False
            processes.append(self)

        def call(self, function):
            pass

        def close(self):
            self.closed = True

    monkeypatch.setattr("lopviz.runs.process.Process", Recorded)
    monkeypatch.setattr(cache, "holds", lambda name: cached)
    monkeypatch.setattr(os, "cpu_count", lambda: cores)
    with head_start.compiling_on_another_core(head_start.slowest_kernel):
        assert len(processes) == started
    assert all(process.closed for process in processes)


@pytest.mark.slow
def test_a_run_does_not_wait_until_everything_is_compiled(home, monkeypatch):
    monkeypatch.setattr(Pool, "_compile_all", lambda pool: None)  # so it never gets ready
    service = Service(home, 1)
    try:
        access = Access(service, Person())
        job = Job(budget=Budget(evaluations="300n2"))
        [run] = access.runs.start(access.instances.open(HARD), {"auto": job})
        until(lambda: not run_table.get(service.store, run).active)
        assert not access.solvers_are_compiled
        order = run_table.get(service.store, run).order
        assert order.tolist() == lopviz.solve(HARD, evaluations="300n2").order
    finally:
        service.pool.close()


def test_a_run_that_waits_for_the_compiler_says_so(home):
    service = Service(home, 0)
    access = Access(service, Person())
    [run] = access.runs.start(access.instances.open(HARD), {"auto": Job()})
    service.store.change("UPDATE runs SET status = 'running', latest = ?", ['{"compiling": true}'])
    assert access.runs.standing(run_table.get(service.store, run)).startswith("Compiling")


def test_the_clock_tells_when_it_stands_still(monkeypatch):
    monkeypatch.setattr(clock, "NOTICEABLE_SECONDS", 0)
    with global_compiler_lock:
        assert until(clock.stands_still)
    assert not clock.stands_still()


def test_another_numba_has_to_compile_everything_again(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "FOLDER", tmp_path)
    monkeypatch.setattr(warming, "_run", lambda generator, n, job: None)
    assert not warming.all_compiled()
    warming.compile_all()
    assert warming.all_compiled()
    monkeypatch.setattr("numba.__version__", "99.0")
    assert not warming.all_compiled()
