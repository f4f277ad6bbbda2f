"""The course's experiments, from the command line to their tables, tests and documents."""

import re

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from lopviz.cli import main
from lopviz.experiments import presets, report, statistics, verdicts
from lopviz.experiments.latex_report import latex_report
from lopviz.experiments.results import Results


def test_the_descents_give_a_table_with_spread_and_time_and_every_paired_test(tmp_path, capsys):
    out, tex = str(tmp_path / "results.csv"), tmp_path / "report.tex"
    instances = ["economy-50", "league-12", "traps-8"]
    assert (
        main(["compare", *instances, "--preset", "descents", "--workers", "1", "--out", out]) == 0
    )
    assert main(["analyse", out, "--latex-report", str(tex)]) == 0
    rows = pd.read_csv(out)
    gaps = 100 * (1 - rows.fitness / rows.groupby("instance").fitness.transform("max"))
    spread = gaps[rows.algorithm.str.endswith("random-best-transpose")].std()
    assert re.search(rf"random-best-transpose .* {spread:.4g} ", capsys.readouterr().out)
    paired = tex.read_text("utf-8").partition("Paired t and Wilcoxon")[2].partition("subsection")[0]
    assert paired.count("local-search") == 14 * 13


def test_the_paired_tests_are_scipys():
    gaps = pd.DataFrame(np.random.default_rng(1).random((20, 2)), columns=["a", "b"])
    [row] = statistics.paired_tests(gaps).to_dict("records")
    assert [row["t"], row["p (t test)"]] == pytest.approx(list(stats.ttest_rel(gaps.a, gaps.b)))
    assert row["p (Wilcoxon)"] == pytest.approx(stats.wilcoxon(gaps.a, gaps.b).pvalue)


def runs(name):
    """Run k is 1% short after 0.01 s, and reaches the record after k seconds if k is even."""
    return [
        {"instance": instance, "algorithm": algorithm, "seed": k, "record": 1000, "seconds": 10,
         "evaluations": 9, "fitness": 990 if k % 2 else 1000,
         "trace": "0.01:1:990" + ("" if k % 2 else f" {k}:5:1000")}
        for instance in (name, "second") for algorithm in ("a", name) for k in range(1, 11)
    ]  # fmt: skip


def test_a_run_time_distribution_counts_the_runs_that_are_there_by_then():
    results = Results(runs("b"))
    progress = results.progress("seconds")
    shares = verdicts.run_times(results, progress, "second", [0.1, 1])
    assert shares["a", 0.1] == pytest.approx((progress.times + 1e-9) // 2 / 10)
    assert (shares["a", 1] == 1).all()
    titles = [view.title for view in report.plots(results, report.Choices())]
    assert {"Correlation", "Run-time distributions on second"} <= set(titles)


def test_names_stay_text_in_the_latex_report():
    written = latex_report(Results(runs(r"\input{x}_<b>&")), "50%", report.Choices())
    assert r"\input" not in written and "50%" not in written and "&lt" not in written
    assert written.count(r"\begin{tikzpicture}") == 4


def test_the_latex_report_has_no_sign_that_pdflatex_refuses():
    written = latex_report(Results(runs("mine")), "A title", report.Choices())
    assert "R$-$" in written
    assert {c for c in written if not c.isascii()} <= set("×²–…→")


def test_the_run_time_preset_takes_three_instances_25_times():
    plan = presets.find("run-times").for_class()
    assert (len(plan.instances), plan.seeds) == (3, 25)
