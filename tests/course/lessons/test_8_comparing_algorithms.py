import itertools
from unittest import mock

import pandas as pd
import pytest
from scipy import stats

from lopviz import api
from lopviz.algorithms.papers import ma as memetic
from lopviz.course.figures import experiments
from lopviz.experiments import statistics
from lopviz.text import written_sum
from tests.course.prose import Prose
from tests.course.variants import entries_of, numbers_in

GAPS = pd.DataFrame(
    {"New": [1.0, 6.1, 3.0, 0.5, 5.0, 2.1], "Old": [1.5, 6.2, 3.9, 0.8, 4.6, 2.8]},
    index=list("ABCDEF"),
)


def with_sign(lead):
    return f"{lead:+.1f}".replace("-", "−")


def test_the_numbers_of_comparing_algorithms():
    with Prose("8-comparing-algorithms") as lesson:
        leads = GAPS.Old - GAPS.New
        ranks = leads.abs().rank().astype(int)
        for name, (new, old) in GAPS.iterrows():
            lead = with_sign(leads[name])
            winner = "New" if new < old else "Old"
            lesson.says(
                f"| {name} | {old} | {new} | {lead} |",
                f"| {ranks[name]} | {name} | {lead} | {winner} |",
            )
        test = statistics.wilcoxon(GAPS).table.iloc[0]
        won, lost, ways = int(test["R+"]), int(test["R−"]), 2 ** len(GAPS)
        as_bad = [
            chosen
            for size in range(len(GAPS) + 1)
            for chosen in itertools.combinations(sorted(ranks), size)
            if sum(chosen) <= lost
        ]
        assert as_bad == [(), (1,), (2,), (3,), (1, 2)]
        uneven = 2 * len(as_bad)
        assert uneven / ways == pytest.approx(test.p)
        assert round(1 / test.p) == 6  # "about one time in six"
        lesson.says(
            f"{GAPS.Old.A} − {GAPS.New.A} = {leads.A}",
            f"it only gets rank {ranks.max()}",
            written_sum(sorted(ranks[leads > 0])),
            f"Old collects only {lost}",
            f"ranks 1 and 2. So each gets {stats.rankdata([1, 1, 2])[0]}",
            f"the next lead gets rank {stats.rankdata([1, 1, 2])[2]:.0f}",
            written_sum([won, lost]),
            f"which add up to {sum(as_bad[-1])}",
            f"collects {lost} or less",
            f"is {won} or more, which leaves Old {lost} or less",
            f"A score of {won} to {lost}",
            f"{' × '.join('2' * len(GAPS))} = {ways} ways",
            f"Old has to collect {lost} or less",
            "only rank 2; - Old wins only rank 3; - Old wins ranks 1 and 2",
            f"That is {len(as_bad)} ways",
            f"can happen in {len(as_bad)} ways",
            f"So {uneven} of the {ways} ways",
            f"{uneven} / {ways}, or about {test.p:.2f}",
            f"usually {statistics.ALPHA}",
            f"the limit is {statistics.ALPHA}",
            f"significant at {statistics.ALPHA:.0%}",
            f"only {2**5} ways",
            f"Eight coins fall in {2**8} ways",
        )
        for wins, decimals in ((5, 2), (6, 2), (8, 3)):
            p = stats.wilcoxon(range(1, wins + 1)).pvalue
            lesson.says(f"2 / {2**wins}, or about {p:.{decimals}f}")
        _, [luck] = lesson.shown("rank-sums-by-luck")
        assert numbers_in(luck.content.figure["layout"]["title"]["text"])[:2] == [uneven, ways]

        case, [table] = lesson.shown("rival-leads")
        n = experiments.LARGE_ITEMS
        lesson.says(f"with {n} items", f"{experiments.BUDGET.removesuffix('n2')} × {n} × {n}")
        assert [lead > 0 for _, _, lead in entries_of(table.content)] == [True] * 8
        runs = experiments.rival_runs(case.instance, case.seed).query("instance == 'D'")
        ils, ma = (runs.gap[runs.algorithm == name] for name in ("ILS", "MA"))
        assert len(ils) == 3 and ils.min() < ma.min() and ils.max() > ma.max()


def test_each_place_of_the_slider_gives_the_p_value_of_wilcoxons_test():
    _, [luck] = Prose("8-comparing-algorithms").shown("rank-sums-by-luck")
    [slider] = luck.content.figure["layout"]["sliders"]
    titles = {int(step["label"]): step["args"][1]["title.text"] for step in slider["steps"]}
    for leads in itertools.product(*[(rank, -rank) for rank in range(1, 7)]):
        won = sum(lead for lead in leads if lead > 0)
        assert titles[won].endswith(f"p = {stats.wilcoxon(leads).pvalue:.2f}")


def test_the_budget_of_the_contest_ends_before_ma_makes_a_child():
    lesson = Prose("8-comparing-algorithms")
    lesson.says("never gets as far as making a child")
    case, _ = lesson.shown("rival-leads")
    with mock.patch.object(memetic, "cross", wraps=memetic.cross) as cross:
        experiments.rival_runs.__wrapped__(case.instance, case.seed)
        assert not cross.called
        api.solve(case.instance, "ma", evaluations="1000n2", seed=case.seed)
        assert cross.called
