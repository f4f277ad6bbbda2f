import math
import re
from statistics import stdev

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from lopviz.experiments import statistics
from tests.course.variants import entries_of, numbers_in, variants


def first_column(table):
    return [row[0] for row in entries_of(table)]


def test_the_rank_sum_is_that_of_the_instances_that_new_wins():
    for question in variants("rank-sum"):
        gaps = pd.DataFrame(entries_of(question.tables[0]), columns=question.tables[0].columns)
        leads = (gaps.Old - gaps.New).round(1)
        assert leads.abs().is_unique
        assert question.answer == leads.abs().rank()[leads > 0].sum()


def test_counting_the_ways_gives_the_p_value_of_wilcoxons_test():
    for question in variants("p-by-counting"):
        test = stats.wilcoxon(first_column(question.tables[0]))
        assert f"R^- = {test.statistic:.0f}$" in question.prompt
        assert question.answer == pytest.approx(test.pvalue)


def test_a_small_p_value_is_significant_and_none_shows_equality():
    for question in variants("significant"):
        p = float(re.search(r"p-value (0\.\d+)", question.prompt)[1])
        assert question.answer.startswith("Yes" if p < 0.05 else "No: we cannot tell")


def test_a_false_alarm_is_one_or_more_successes_of_a_binomial():
    for question in variants("false-alarm"):
        tests, chance, *_ = numbers_in(question.prompt)
        assert question.answer == pytest.approx(stats.binom.sf(0, tests, chance))


def test_holms_correction_by_hand_agrees_with_the_one_in_reports():
    for question in variants("holm"):
        corrected = statistics.holm(np.array(first_column(question.grid)))
        assert question.answer == {(row, 0) for row, p in enumerate(corrected) if p < 0.05}


def test_the_leads_inside_the_region_vote_for_equivalence():
    for question in variants("equivalent-share"):
        low, high = numbers_in(question.prompt)
        rows = entries_of(question.tables[0])
        assert all(lead not in (low, high) for lead, _ in rows)
        assert question.answer == sum(votes for lead, votes in rows if low < lead < high)


def test_the_spread_is_the_standard_deviation_of_a_sample():
    for question in variants("spread-of-leads"):
        assert question.answer == pytest.approx(stdev(first_column(question.tables[0])), abs=1e-4)


def test_t_is_the_mean_in_standard_errors():
    for question in variants("t-statistic"):
        instances, mean, deviation = numbers_in(question.prompt)
        assert question.answer == pytest.approx(mean / (deviation / math.sqrt(instances)), abs=1e-4)
