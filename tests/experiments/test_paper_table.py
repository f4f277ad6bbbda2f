import math
import statistics

import pytest

from lopviz.experiments import latex_tables
from lopviz.experiments.paper_table import PaperTable, fewest_seeds
from lopviz.experiments.results import Results


def results(instances=("first",), **fitnesses):
    return Results(
        [
            {"instance": instance, "algorithm": name, "seed": seed, "fitness": value, "record": 99}
            for instance in instances
            for name, values in fitnesses.items()
            for seed, value in enumerate(values)
        ]
    )


def test_the_best_and_the_largest_mean_may_belong_to_different_algorithms():
    table = PaperTable(results(steady=[50, 51, 52], lucky=[10, 20, 90]))
    assert table.frame.sd.tolist() == pytest.approx([1, statistics.stdev([10, 20, 90])])
    [line] = table.lines()
    assert line.record == "99"
    assert [cell.words for cell in line.cells["steady"] if cell.bold] == ["51"]
    assert [cell.words for cell in line.cells["lucky"] if cell.bold] == ["90"]


def test_a_mark_needs_a_corrected_p_below_five_per_cent():
    found = results(a=[20, 22, 24, 26, 28], b=[1, 2, 3, 4, 5], c=[19, 21, 23, 25, 27])
    table = PaperTable(found)
    # Two of the C(10, 5) ways to share the ranks are as extreme, and there are three pairs.
    assert table.frame.p[1] == pytest.approx(3 * 2 / math.comb(10, 5))
    assert table.frame["significantly worse"].tolist() == [False, True, False]
    assert "Mann–Whitney" in table.caption() and "Bonferroni" in table.caption()
    assert table.html().count("†") == latex_tables.by_instance(found).count(r"^\dagger") == 1


def test_with_too_few_seeds_nothing_is_marked_and_the_caption_says_why():
    table = PaperTable(results(a=[9, 9, 9], b=[1, 1, 1]))  # SciPy's approximate p is 0.047
    assert not table.frame["significantly worse"].any()
    assert "too few seeds: it takes 4" in table.caption()


def test_the_seeds_that_a_mark_needs_are_those_in_the_manual():
    needed = [fewest_seeds(math.comb(k, 2)) for k in (2, 3, 4, 5, 7, 8, 13)]
    assert needed == [4, 5, 5, 6, 6, 7, 7]


def test_an_algorithm_with_no_run_on_an_instance_gets_dashes():
    rows = [("x", "a", 3), ("x", "b", 2), ("y", "a", 1), ("y", "b", None)]
    found = Results([{"instance": i, "algorithm": a, "fitness": f} for i, a, f in rows])
    assert [cell.words for cell in PaperTable(found).lines()[1].cells["b"]] == ["–"] * 3


def test_names_stay_text():
    found = results([r"\input{x}_<i>"], **{"<i>&%": [1], "b": [2]})
    assert "<i>" not in PaperTable(found).html()
    written = latex_tables.by_instance(found)
    assert r"\input" not in written and r"\&\%" in written


@pytest.mark.parametrize(("instances", "algorithms", "floats"), [(78, 5, 1), (81, 6, 4)])
def test_a_table_too_large_for_a_page_is_split(instances, algorithms, floats):
    found = results(range(instances), **{f"a{k}": [k] for k in range(algorithms)})
    assert latex_tables.by_instance(found).count(r"\begin{table}") == floats
