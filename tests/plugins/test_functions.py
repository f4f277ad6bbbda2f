import io
import json
import linecache
import os
import pickle
import runpy
import signal
import subprocess
import sys
import textwrap
import threading
from functools import partial
from pathlib import Path

import pytest

import lopviz
from lopviz import api
from lopviz.pictures.recording import record
from lopviz.plugins.functions import Plugin, from_function
from lopviz.runs import supervision
from lopviz.search import neighbourhood, registry
from lopviz.search.digest import Digest
from lopviz.search.meter import RUNNING
from lopviz.search.run import Job, Run

EXAMPLE = Path(__file__).parents[2] / "docs" / "my_search.py"
CELL = """\
import functools, lopviz, numpy
@functools.cache
def triangle(k):
    return k and k + triangle(k - 1)
WORDS = {"a", "b", "c", "d"}
class Shaker:
    def shake(self, instance, rng):
        return rng.permutation(instance.n)
def helper(instance, rng, shaker=Shaker()):
    return lopviz.descend(instance, shaker.shake(instance, rng))
def make(times):
    def mine(instance, rng, k=1):
        for _ in range(times * triangle(k) * len(WORDS)):
            yield helper(instance, rng)
    return mine
mine = make(2)
"""


@pytest.fixture(autouse=True)
def forgotten(monkeypatch):
    monkeypatch.setattr(registry, "_ALGORITHMS", registry.algorithms())


@pytest.fixture(scope="module")
def hard():
    return lopviz.read("hard-150")


def in_a_cell(source):
    """As Jupyter runs a cell: in __main__, with its source known only to linecache."""
    file = f"<cell {hash(source)}>"
    linecache.cache[file] = (len(source), None, source.splitlines(keepends=True), file)
    exec(compile(source, file, "exec"), names := {"__name__": "__main__"})
    return names["mine"]


def restarts(instance, rng):
    while True:
        yield lopviz.descend(instance, rng.permutation(instance.n))


def test_a_cells_function_runs_the_same_in_a_worker(hard):
    function = in_a_cell(CELL)
    job = Job("mine", {"k": "2"}, plugins=(from_function(function),))
    there = supervision.follow(Run(hard, job))
    here = lopviz.solve(hard, function, k=2)
    assert (there.order, there.evaluations, there.comparable) == (
        here.order,
        here.evaluations,
        True,
    )


def test_the_same_code_has_the_same_digest_in_another_process_and_on_other_lines():
    script = f"\n\n{CELL}from lopviz.plugins.functions import *\nprint(from_function(mine).digest)"
    printed = subprocess.check_output(
        [sys.executable, "-c", script], text=True, env=os.environ | {"PYTHONHASHSEED": "7"}
    )
    plugin = from_function(in_a_cell(CELL))
    assert printed.strip() == plugin.digest == pickle.loads(pickle.dumps(plugin)).digest


@pytest.mark.parametrize(
    "edit",
    [
        ("k=1", "k=2"),
        ("make(2)", "make(3)"),
        ('"d"', '"e"'),
        ("k + triangle", "k * triangle"),
        ("lopviz.descend", "lopviz.gains"),
        ("rng.permutation", "numpy.arange"),
    ],
)
def test_an_edit_to_anything_that_a_function_uses_changes_its_digest(edit):
    before = from_function(in_a_cell(CELL))
    assert from_function(in_a_cell(CELL.replace(*edit))).digest != before.digest


def test_a_variable_that_a_function_does_not_use_is_no_part_of_its_digest():
    with_more = in_a_cell(f"{CELL}n = 7; shake = 1")  # it uses attributes with these names
    assert from_function(with_more).digest == from_function(in_a_cell(CELL)).digest


def test_a_redefined_function_or_file_runs_its_new_code_and_then_its_old_again(example):
    for order in ([0, 1, 2, 3, 4], [4, 3, 2, 1, 0], [0, 1, 2, 3, 4]):
        source = f"def search(instance, rng):\n    yield {order}\nmine = search"
        assert lopviz.solve(example, in_a_cell(source)).order == order
        job = Job("file", plugins=(Plugin("file.py", source),))
        assert Digest(Run(example, job)).follow().order == order
    assert "search" not in registry.algorithms()


def test_a_function_does_not_replace_the_built_in_of_its_name(example):
    def ils(instance, rng):
        yield range(5)

    assert lopviz.solve(example, ils).algorithm == "my-ils"
    assert lopviz.solve(example, "ils").fitness == 247


def test_a_function_that_cannot_be_pickled_solves_and_says_why_no_worker_gets_it(example):
    lock = threading.Lock()

    def locked(instance, rng):
        with lock:
            yield range(5)

    assert lopviz.solve(example, locked).fitness == 138
    with pytest.raises(lopviz.InputError, match="locked cannot be sent to a worker"):
        pickle.dumps(from_function(locked))


def test_the_stepper_shows_a_cells_source_and_lights_its_yield(example):
    replay = record(example, Job("mine", plugins=(from_function(in_a_cell(CELL)),)))
    assert replay.pseudocode[0] == "def mine(instance, rng, k=1):"
    assert {replay.pseudocode[frame["line"]].strip() for frame in replay.frames} == {
        "yield helper(instance, rng)"
    }


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("def mine(instance, rng):\n    yield range(5)\n    1 / 0", "mine, line 3: ZeroDivision"),
        ("def mine(instance, rng):\n    yield instance.labels", "mine, line 2: .* has names"),
        ("def mine(instance, rng):\n    return range(5)", "mine has no `yield`"),
        ("def mine(instance):\n    yield range(5)", r"mine has to take \(instance, rng\)"),
        ("def mine(instance, rng, k):\n    yield range(5)", "needs a default"),
        ("mine = (order for order in [])", "without calling it"),
    ],
)
def test_a_functions_mistake_is_named(example, source, message):
    with pytest.raises(lopviz.InputError, match=message):
        lopviz.solve(example, in_a_cell(source))


def test_keywords_are_parameters_of_their_defaults_kind(example):
    seen = []

    def mine(instance, rng, k=1, heat=0.5, on=True, preset="a", *, extra=None, pick=max):
        seen.append((k, heat, on, preset, extra, pick))
        yield range(5)

    lopviz.solve(example, mine)
    lopviz.solve(example, mine, k="-3", heat="2", on="false", preset="b", extra="[1]", pick=min)
    lopviz.solve(example, partial(mine, k=4), heat=1)
    assert seen == [
        (1, 0.5, True, "a", None, max),
        (-3, 2.0, False, "b", [1], min),
        (4, 1.0, True, "a", None, max),
    ]
    for settings, message in [
        ({"kk": 2}, "It has k, heat"),
        ({"k": 2.5}, "k=1.0"),
        ({"heat": "hot"}, "not a number"),
        ({"on": "maybe"}, "true or false"),
    ]:
        with pytest.raises(lopviz.InputError, match=message):
            lopviz.solve(example, mine, **settings)


def test_set_gives_a_file_its_parameter_and_leaves_odd_defaults_alone(command, tmp_path):
    (file := tmp_path / "turn.py").write_text(
        "import numpy\n"
        "def search(instance, rng=None, by=0, seen=[], start=numpy.arange(5), **more):\n"
        "    yield numpy.roll(start, by)\n"
    )
    options = ["--plugin", file, "--algorithm", "turn", "--set", "by=2", "--json"]
    status, out, _ = command("solve", "paper-5", *options)
    assert (status, json.loads(out)["order"]) == (0, [3, 4, 0, 1, 2])


@pytest.mark.parametrize("evaluations", [1, 100, 30_000, 10**8])
def test_a_descent_and_its_yield_cost_what_the_built_in_descent_costs(hard, evaluations):
    def once(instance, rng):
        yield lopviz.descend(instance, range(instance.n))

    mine = lopviz.solve(hard, once, evaluations=evaluations)
    built_in = lopviz.solve(hard, "local-search", evaluations=evaluations, order=range(hard.n))
    assert (mine.order, mine.evaluations) == (built_in.order, built_in.evaluations)


def test_a_restricted_descent_costs_what_the_first_one_of_ils_r_costs(hard):
    def once(instance, rng):
        yield lopviz.descend(instance, range(instance.n), restricted=True)

    run = Run(hard, Job("ils-r", order=range(hard.n)))
    first = next(event for event in run if event.step == "first")
    mine = lopviz.solve(hard, once)
    assert (mine.fitness, mine.evaluations) == (first.solution.fitness, run.search.evaluations)


def test_gains_cost_an_evaluation_for_each_move_and_never_overspend(example):
    def looks(instance, rng):
        while True:
            lopviz.gains(instance, [4, 3, 2, 1, 0])
            yield [4, 3, 2, 1, 0]

    assert lopviz.solve(example, looks, evaluations=50).evaluations == 2 * (5 * 4 + 1)
    assert lopviz.solve(example, looks, evaluations=5).order == [4, 3, 2, 1, 0]


def test_a_descents_result_that_was_changed_in_place_is_scored_again(example):
    def reverses(instance, rng):
        order = lopviz.descend(instance, range(5))
        order[:] = range(5)
        yield order

    assert lopviz.solve(example, reverses).trace["best"].max() == 138


@pytest.mark.parametrize("budget", [{"evaluations": "50n2"}, {"seconds": 0.05}])
def test_the_budget_ends_a_function_that_only_descends_and_keeps_its_best(hard, budget):
    found = [hard.fitness()]

    def silent(instance, rng):
        while True:
            try:
                found.append(hard.fitness(lopviz.descend(instance, range(instance.n))))
            except Exception:
                continue
            yield from ()

    assert lopviz.solve(hard, silent, **budget).fitness == max(found)


def test_stop_ends_a_descent_on_its_way(hard, monkeypatch):
    walk = neighbourhood.descent.walk

    def walk_and_stop(*arguments):
        RUNNING.get().search.stopped = True
        return walk(*arguments)

    monkeypatch.setattr(neighbourhood, "SLICE", 1)
    monkeypatch.setattr(neighbourhood.descent, "walk", walk_and_stop)
    assert lopviz.solve(hard, restarts).evaluations == 1 + (hard.n - 1)


def test_the_documented_ils_repeats_with_its_seed_and_keeps_to_its_budget(hard):
    source = textwrap.dedent(runpy.run_path(EXAMPLE)["__doc__"].split("\n\n")[2])
    ils = in_a_cell(f"import lopviz\n{source}\nmine = search")
    first, again, other = (lopviz.solve(hard, ils, evaluations="99n2", seed=s) for s in (1, 1, 2))
    assert first.order == again.order != other.order
    assert 0 <= 99 * hard.n**2 - first.evaluations < hard.n and first.comparable


@pytest.mark.parametrize(
    ("work", "before", "after"),
    [
        ("lopviz.descend(instance, order)", None, True),
        ("lopviz.gains(instance, order); instance.fitness(order)", None, True),
        ("instance.fitness(order)", False, False),
        ("lopviz.gains(instance, order); instance.matrix.sum()", None, False),
        ("lopviz.gains(instance, order); lopviz.differences(instance, 0)", None, False),
        ("lopviz.gains(instance, order); [instance.fitness() for _ in range(9)]", None, False),
    ],
)
def test_work_that_is_not_charged_makes_evaluations_incomparable(example, work, before, after):
    source = f"import lopviz\ndef mine(instance, rng, order=range(5)):\n  {work}\n  yield order"
    function = in_a_cell(source)
    assert from_function(function).counts_evaluations is before
    assert Plugin("mine.py", f'"Not descend."\n{source}').counts_evaluations is before
    assert lopviz.solve(example, function).comparable is after


def test_an_interrupt_inside_a_function_returns_its_best_descent_with_a_note(example):
    def stuck(instance, rng):
        yield range(5)
        lopviz.descend(instance, range(5))
        signal.raise_signal(signal.SIGINT)
        raise AssertionError("The interrupt was ignored.")

    handler = signal.getsignal(signal.SIGINT)
    result = lopviz.solve(example, stuck)
    assert result.order == lopviz.descend(example, range(5)).tolist()
    assert result.notes[0].startswith("Interrupted")
    assert signal.getsignal(signal.SIGINT) is handler


@pytest.mark.parametrize("interrupts", [1, 2])
def test_an_interrupt_ends_two_threads_and_returns_their_best(hard, monkeypatch, interrupts):
    take = Digest._take

    def take_and_interrupt(digest, event):
        take(digest, event)
        if digest.search.evaluations > 10**7 and not digest.search.stopped:
            for _ in range(interrupts):
                signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(Digest, "_take", take_and_interrupt)
    result = lopviz.solve(hard, seconds=3600, threads=2)
    assert result.fitness > hard.fitness()
    assert any(note.startswith("Interrupted") for note in result.notes)


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.shows_best = threading.Event()

    def isatty(self):
        return True

    def write(self, written):
        if "best 138" in written:
            self.shows_best.set()
        return super().write(written)


def test_a_long_run_draws_a_bar_in_a_terminal(example, monkeypatch):
    def waits(instance, rng):
        yield range(5)
        assert sys.stderr.shows_best.wait(60)

    monkeypatch.setattr(api, "QUIET_SECONDS", 0.01)
    monkeypatch.setattr(sys, "stderr", Terminal())
    lopviz.solve(example, waits)
    assert "%|" in sys.stderr.getvalue()


def test_no_bar_is_drawn_for_a_short_run_a_log_file_or_lopvizs_own_call(example, monkeypatch):
    for stream, quiet_seconds, caller in [
        (Terminal(), 3600, "__main__"),
        (io.StringIO(), 0, "__main__"),
        (Terminal(), 0, "lopviz.course.case"),
    ]:
        monkeypatch.setattr(api, "QUIET_SECONDS", quiet_seconds)
        monkeypatch.setattr(sys, "stderr", stream)
        exec(
            "solve(example, 'becker')", {"__name__": caller, "solve": api.solve, "example": example}
        )
        assert stream.getvalue() == ""
