"""compare and analyse, as a notebook or a script calls them."""

import doctest
import subprocess
import sys
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import lopviz
from lopviz import InputError
from lopviz.experiments import comparing, execution
from lopviz.experiments.rows import COLUMNS, failure

RELEASED = sorted(Path(__file__).with_name("released").glob("*.csv"))
UNFAIR = "Evaluations are not comparable"


@pytest.fixture
def in_this_process(monkeypatch):
    """Starting a worker takes a second, and one test below does that."""

    def locally(trials, processes):
        for trial in trials:
            try:
                ending = execution._run_here(trial.instance, trial.job)
                yield trial, execution._judged(trial.instance, *ending)
            except InputError as error:
                yield trial, failure(str(error))

    monkeypatch.setattr(execution, "locally", locally)


def rotated(instance, rng, k=0):
    yield np.roll(np.arange(instance.n), k)


def descents(instance, rng):
    while True:
        yield lopviz.descend(instance, rng.permutation(instance.n))


def own_sums(instance, rng):
    yield lopviz.descend(instance, np.argsort(-instance.matrix.sum(axis=1)))


@pytest.mark.parametrize("name", ["compare", "analyse"])
def test_the_docstrings_example_holds(name, in_this_process):
    (example,) = doctest.DocTestFinder().find(getattr(lopviz, name))
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed


@pytest.mark.slow
def test_a_script_with_no_main_guard_runs_its_function_on_two_workers(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(lopviz.__file__).parents[1]))
    (tmp_path / "script.py").write_text(
        "import lopviz, sys\n"
        "ORDER = [1, 0]\n"
        "def mine(instance, rng):\n"
        "    yield ORDER\n"
        "runs = lopviz.compare([[0, 1], [5, 0]], mine, seeds=2, workers=2)\n"
        "print(runs.fitness.tolist(), 'streamlit' in sys.modules)\n"
    )
    assert subprocess.check_output([sys.executable, tmp_path / "script.py"]).strip() == (
        b"[5, 5] False"
    )


def test_instances_come_in_any_form(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.lop").write_text("2\n0 1\n5 0\n")
    matrix = [[0, 1], [5, 0]]
    given = ["paper-5", tmp_path / "*.lop", matrix, pd.DataFrame(matrix)]
    assert [one.n for one in comparing._instances(given)] == [5, 2, 2, 2, 2]
    for one in (matrix, np.array(matrix), list(np.array(matrix)), pd.DataFrame(matrix)):
        assert [found.total for found in comparing._instances(one)] == [6]
    for two in ([matrix, matrix], np.array([matrix, matrix]), [np.array(matrix)] * 2):
        assert [found.name for found in comparing._instances(two)] == ["matrix 1", "matrix 2"]
    assert [one.name for one in comparing._instances({"x": matrix, 7: "paper-5"})] == ["x", "7"]


def test_each_partial_runs_with_its_own_keywords(in_this_process):
    runs = lopviz.compare("paper-5", [rotated, partial(rotated, k=1), partial(rotated, k=-1)])
    assert list(runs.columns) == COLUMNS
    assert dict(zip(runs.algorithm, runs.ordering, strict=True)) == {
        "rotated": "0 1 2 3 4",
        "rotated:k=1": "4 0 1 2 3",
        "rotated:k=-1": "1 2 3 4 0",
    }


def test_a_file_resumes_and_never_mixes_two_algorithms_under_one_label(in_this_process, tmp_path):
    run = partial(lopviz.compare, "paper-5", evaluations=100, out=tmp_path / "r.csv")
    first = run({"Old one": "ils", "New one": rotated})
    pd.testing.assert_frame_equal(run({"Old one": "ils", "New one": rotated}), first)
    edited = run({"Old one": "ils", "New one": partial(rotated, k=1)})
    assert edited.ordering[1] == "4 0 1 2 3" and (tmp_path / "r.before-1.csv").exists()
    with pytest.raises(InputError, match="another algorithm under the label Old one"):
        run({"Old one": "ma"})


def test_an_interrupt_returns_the_finished_runs(in_this_process, capsys):
    def interrupted(instance, rng):
        raise KeyboardInterrupt
        yield

    runs = lopviz.compare("paper-5", [rotated, interrupted], seeds=2)
    assert runs.algorithm.tolist() == ["rotated"]
    assert "Interrupted: these are the 1 of 4 runs" in capsys.readouterr().err


def test_a_failed_run_warns_and_large_fitnesses_keep_every_digit(in_this_process):
    def broken(instance, rng):
        yield 1 / 0

    with pytest.warns(UserWarning, match="1 of the 2 runs failed.*ZeroDivisionError"):
        runs = lopviz.compare([[0, 2**60 + 1], [0, 0]], [rotated, broken])
    assert int(runs.fitness[0]) == 2**60 + 1 and runs.status[1] == "failed"
    assert "1 of the 2 runs failed" in lopviz.analyse(runs)._repr_html_()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"seeds": [1, 2]}, "seeds=5 uses"),
        ({"workers": 0}, "workers has to be"),
        ({"algorithms": ["ilss"]}, "no algorithm"),
        ({"algorithms": [3]}, "generator function"),
        ({"algorithms": [rotated, rotated]}, "give a dict"),
        ({"algorithms": []}, "needs an instance, an algorithm"),
        ({"instances": "nowhere/*.lop"}, "No file matches"),
        ({"out": "."}, "is a folder"),
    ],
)
def test_a_bad_argument_is_refused_before_any_run(arguments, message):
    with pytest.raises(InputError, match=message):
        lopviz.compare(**{"instances": "paper-5", "algorithms": "ils"} | arguments)


@pytest.mark.parametrize("rival", [rotated, "becker", "exact"])
def test_an_unfair_budget_is_named_first_and_in_every_output(rival, in_this_process, capsys):
    runs = lopviz.compare("paper-5", {"ours": "ils", "rival": rival}, evaluations=150)
    assert capsys.readouterr().err.startswith(f"Warning: {UNFAIR} here: rival does")
    analysis = lopviz.analyse(runs)
    outputs = [repr(analysis), analysis._repr_html_()]
    outputs += [analysis.latex("summary"), analysis.latex("by_instance")]
    if rival == "becker":
        outputs += [analysis.html(), analysis.latex()]
    for output in outputs:
        assert UNFAIR in output and "--seconds" in output.replace("-{}-", "--")


def test_a_plugin_that_mentions_descend_is_judged_by_what_it_does(in_this_process, capsys):
    runs = lopviz.compare("paper-5", ["ils", descents, own_sums], evaluations=500)
    assert f"{UNFAIR} here: own-sums does" in capsys.readouterr().err
    assert lopviz.analyse(runs[runs.algorithm != "own-sums"]).warnings == ()


def test_a_time_limit_is_fair_to_all(in_this_process, capsys):
    runs = lopviz.compare("paper-5", ["becker", rotated], seconds=0.01)
    assert UNFAIR not in capsys.readouterr().err and lopviz.analyse(runs).warnings == ()


def test_a_plugin_in_an_older_file_is_known_not_to_have_been_counted():
    runs = pd.read_csv(RELEASED[-1]).assign(budget="150 evaluations")
    runs["algorithm"] = runs.algorithm.replace("becker", "ils")
    assert f"{UNFAIR} here: lazy does" in repr(lopviz.analyse(runs))


def test_joined_experiments_are_analysed_together(in_this_process):
    short, long = (lopviz.compare("paper-5", "ils", evaluations=count) for count in (10, 1000))
    with pytest.raises(InputError, match="give their algorithms or instances different names"):
        lopviz.analyse(pd.concat([short, long]))
    analysis = lopviz.analyse(pd.concat([short, long.assign(algorithm="longer")]))
    assert analysis.by_instance.best.tolist() == [short.fitness[0], 247]
    assert analysis.warnings == (
        "Runs on the same instance had different budgets: 10 evaluations and 1000 evaluations.",
    )


def test_two_matrices_under_one_name_are_not_taken_for_one(in_this_process):
    one = lopviz.compare([[0, 1], [5, 0]], {"a": rotated})
    other = lopviz.compare([[0, 9], [5, 0]], {"b": rotated})
    with pytest.raises(InputError, match='different matrices are called "matrix"'):
        lopviz.analyse(pd.concat([one, other]))


@pytest.mark.parametrize("file", RELEASED, ids=lambda file: file.name)
def test_a_released_file_and_its_dataframe_give_the_same_tables(file):
    from_file, from_frame = lopviz.analyse(file), lopviz.analyse(pd.read_csv(file))
    pd.testing.assert_frame_equal(from_file.summary, from_frame.summary)
    pd.testing.assert_frame_equal(from_file.by_instance, from_frame.by_instance)
    assert from_file.by_instance.best[0] == 247
    assert r"\textbf{247}" in from_file.latex("by_instance")


def test_save_writes_by_the_ending_and_spares_the_results(tmp_path):
    results = tmp_path / "r.csv"
    results.write_bytes(RELEASED[0].read_bytes())
    analysis = lopviz.analyse(results)
    analysis.save(tmp_path / "t.tex", table="by_instance")
    assert r"\begin{table}" in (tmp_path / "t.tex").read_text("utf-8")
    analysis.save(tmp_path / "t.csv", table="summary")
    assert len(pd.read_csv(tmp_path / "t.csv")) == len(analysis.summary)
    with pytest.raises(InputError, match="holds the results themselves"):
        analysis.save(results, table="summary")
    with pytest.raises(InputError, match=r"\.html or \.tex"):
        analysis.save(tmp_path / "report.pdf")
