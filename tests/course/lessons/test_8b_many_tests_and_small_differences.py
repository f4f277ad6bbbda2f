import re
from pathlib import Path

import numpy as np
from scipy import stats

from lopviz.course.figures import experiments
from lopviz.experiments import statistics
from lopviz.experiments.statistics import ALPHA
from lopviz.text import written_sum
from tests.course.prose import Prose
from tests.course.variants import numbers_in

MEASURED = Path(__file__).parents[3] / "docs" / "papers.md"


def measured(row):
    """The numbers in the row of docs/papers.md that has this heading."""
    return numbers_in(re.search(rf"^\| {row} \|(.*)", MEASURED.read_text("utf-8"), re.M)[1])


def false_alarms_and_holm(lesson):
    quiet = 1 - ALPHA
    lesson.says(
        f"below {ALPHA}",
        f"comparing it with {ALPHA}",
        f"at most {ALPHA}",
        f"with the chance {quiet}",
        f"{quiet} × {quiet}, or about {quiet**2:.2f}",
        f"multiplies by {quiet}",
    )
    for tests in (1, 2, 5, 20):
        lesson.says(f"| {tests} | {quiet**tests:.2f} | {1 - quiet**tests:.2f} |")
    values = [0.004, 0.015, 0.030, 0.040]
    for place, p in enumerate(values):
        factor = len(values) - place
        lesson.says(f"| {p:.3f} | {factor} | {p * factor:.3f} |")
    lesson.says(f"every p-value by {len(values)}", f"multiplied only by {len(values) - 1}")
    assert round(len(values) / ALPHA) == 80  # "one time in eighty"
    assert (statistics.holm(np.array(values)) < ALPHA).tolist() == [True, True, False, False]


def votes_by_hand(lesson):
    region, leads = 0.2, [0.5, 0.1, -0.4, 0.7]
    lesson.takes_as_given(f"between −{region} and +{region}", f"At {region},", "with 100 votes")
    lesson.says(f"a gap of {1 + region / 2}% would count as no worse than one of 1%")
    verdicts = []
    for lead in leads:
        if abs(lead) < region:
            verdicts.append("equivalent")
        else:
            verdicts.append("New is better" if lead > 0 else "Old is better")
        lesson.says(f"| {lead:+} | {verdicts[-1]} |".replace("-", "−"))

    def counted(votes):
        assert sum(votes) == 100
        return [
            sum(count for count, verdict in zip(votes, verdicts, strict=True) if verdict == one)
            for one in ("New is better", "equivalent", "Old is better")
        ]

    new, equivalent, old = counted([25] * 4)
    lesson.says(
        "Give each instance 25",
        f'gets {new}, "equivalent" gets {equivalent}, and "Old is better" gets {old}',
        written_sum([40, 20]),
    )
    for votes in ([40, 30, 10, 20], [10, 20, 60, 10]):
        lesson.says(f"| {', '.join(map(str, votes))} | {' | '.join(map(str, counted(votes)))} |")


def test_the_numbers_of_many_tests_and_small_differences():
    with Prose("8b-many-tests-and-small-differences") as lesson:
        false_alarms_and_holm(lesson)
        votes_by_hand(lesson)

        wins, ties, losses, _ = measured("`ils-r` against `ils`")
        plain, restricted, *_ = measured("`ils`, `ils-r`")
        ours, _, _, theirs = measured("`cd-rvns` against `ils-r`")
        assert losses == 0
        lesson.says(
            f"{wins + ties} instances",
            f"won on {wins}, tied on {ties}",
            f"2 / {2**wins}, or about {stats.wilcoxon(range(1, wins + 1)).pvalue:.3f}",
            f"ILS is {plain}%, and that of ILSr is {restricted}%",
            f"| {theirs} | {ours} |",
            f"of {experiments.LARGE_ITEMS} items",
            f"with {experiments.LARGE_ITEMS} items",
            f"{statistics.DRAWS:,} dots",
        )
        # The paper's Figure 6 has 0.8121, 0.1019 and 0.0859.
        lesson.takes_as_given(
            'gets 81 of the 100 votes, "equivalent" gets 10, and ILSr gets 9', "mean of 20 runs"
        )

        _, [triangle] = lesson.shown("bayesian-triangle")
        [slider] = triangle.content.figure["layout"]["sliders"]
        shares = [numbers_in(step["args"][1]["title.text"]) for step in slider["steps"]]
        ils, equivalent, ma = map(list, zip(*shares, strict=True))
        assert ils[0] > 95 and equivalent[-1] > 95
        assert equivalent == sorted(equivalent) and not any(ma)
