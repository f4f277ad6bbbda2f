import pandas as pd
import pytest

import lopviz
from lopviz.experiments import example, plan, report
from lopviz.experiments.results import Results
from lopviz.search.budget import Budget


def synthetic_runs(algorithms):
    return pd.DataFrame(
        {"instance": f"i{number}", "algorithm": name, "fitness": 100 + number + place}
        for number in range(8)
        for place, name in enumerate(algorithms)
    )


@pytest.mark.parametrize(("algorithms", "is_given"), [("ab", False), ("abc", True)])
def test_friedmans_verdict_takes_three_algorithms(algorithms, is_given):
    analysis = lopviz.analyse(synthetic_runs(algorithms))
    for written in (repr(analysis), analysis.latex(), analysis._repr_html_()):
        assert "Wilcoxon" in written
        assert ("Friedman" in written) == is_given
    assert len(analysis.friedman) == len(algorithms)


def test_the_estimate_includes_starting_the_workers():
    twenty_seconds = plan.Plan([lopviz.read("paper-5")], ["ils"], 2, Budget(10))
    assert twenty_seconds.outlook(1).endswith(f"about {20 + plan.SECONDS_TO_START_WORKERS} s.")


def test_the_example_is_real_fair_and_has_a_curve_for_each_algorithm():
    instance = lopviz.read("hard-150")
    results = Results(example.run(("hard-150",)))
    assert not results.budget_note and not results.unfinished_note
    for run in results.done.itertuples():
        assert instance.fitness([int(item) for item in run.ordering.split()]) == run.fitness
    curves = report.overview(results, "evaluations").figure["data"]
    assert {curve["name"] for curve in curves} == set(example.ALGORITHMS.values())
