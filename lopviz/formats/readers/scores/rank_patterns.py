"""Whether numbers look like ranks, also with a code such as 0 for an unranked item among them."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lopviz.formats.loading.numerals import parse
from lopviz.formats.readers.choice import clues, thresholds
from lopviz.formats.readers.choice.clues import Evidence
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Column, mostly
from lopviz.formats.readers.lists.vocabulary import MEASURE
from lopviz.formats.readers.scores import unranked
from lopviz.formats.readers.scores.grades import Layout

# So many judges show whether their numbers are rankings.
JUDGES_LOOKED_AT = 100
# Leaving out each column in turn takes too long with more columns than this.
_MOST_COLUMNS_TO_THIN_OUT = 40


def has_worded_ranks(column: Column) -> bool:
    """As a form's grid has: "1st", or "Second choice"."""
    answers = [cell for cell in column.filled if cell.casefold() not in vocabulary.NO_CHOICE]
    return mostly(answers, vocabulary.worded_rank)


def sampled(columns: list[Column]) -> np.ndarray:
    """The sample's grades, with NaN for all that is none."""
    cells = {cell for column in columns for cell in column.sample}
    value = {c: vocabulary.worded_rank(c) or parse(c.replace(",", "."), "point") for c in cells}
    return np.array([[value[cell] for cell in column.sample] for column in columns], float).T


def _worth_as_a_ranking(ranks: np.ndarray, most: int) -> float:
    """From 0 to 1: how much one judge's numbers look like ranks of `most` items."""
    if ranks.min() < 1 or ranks.max() > most:
        return 0.0
    below = (ranks[:, None] > ranks).sum(axis=1)
    ties = (ranks[:, None] == ranks).sum(axis=1)
    strict = ties.max() == 1
    # Ties may be written 1 1 3, or 1.5 1.5 3, or 1 1 2.
    dense = set(ranks.tolist()) == set(range(1, int(ranks.max()) + 1))
    regular = (ranks == below + 1).all() or (ranks == below + (ties + 1) / 2).all() or dense
    if regular:
        return 1.0 if strict else thresholds.WORTH_OF_A_RANKING_WITH_TIES
    return thresholds.WORTH_OF_A_RANKING_WITH_GAPS if strict else 0.0


def share_of_rankings(lines: Iterable[np.ndarray], most: int) -> float:
    """The share of the lines that could rank `most` items. One with ties counts a little less."""
    worths = []
    for line in lines:
        ranks = line[~np.isnan(line)]
        if len(ranks):
            worths.append(_worth_as_a_ranking(ranks, most))
    return float(np.mean(worths)) if worths else 0.0


def best_ranked(columns: list[Column]) -> list[Column]:
    """Without the numbers that are no ranks, such as an age, or that spoil the others."""
    values = sampled(columns)[:JUDGES_LOOKED_AT]
    inside = ((values >= 1) & (values <= len(columns))) | np.isnan(values)
    kept = np.flatnonzero(inside.mean(axis=0) > thresholds.SHARE_WITHIN_THE_RANKS).tolist()
    if len(kept) < 2:
        return columns
    share = share_of_rankings(values[:, kept], len(kept))
    enough_judges = len(values) >= thresholds.FEWEST_JUDGES_TO_LEAVE_OUT_A_COLUMN
    while enough_judges and 2 < len(kept) <= _MOST_COLUMNS_TO_THIN_OUT and share < 1:
        trials = []
        for left_out in kept:
            rest = [k for k in kept if k != left_out]
            trials.append((share_of_rankings(values[:, rest], len(rest)), rest))
        best_share, best_rest = max(trials)
        gains_enough = best_share >= share + thresholds.GAIN_FROM_LEAVING_OUT_A_COLUMN
        if not gains_enough and best_share < thresholds.SHARE_OF_NEARLY_ALL:
            break
        share = best_share
        kept = best_rest
    return [columns[k] for k in kept]


class Coded(NamedTuple):
    """Without the `code`, such as 0 or 99, this `share` of the layout's judges give a ranking."""

    layout: Layout
    code: str = ""
    share: float = 0.0


def with_a_code(layout: Layout, evidence: Evidence) -> Coded:
    headed_as_ranks = layout.format == "ranks" and evidence >= clues.RANKS_SAID_IN_WORDS
    if headed_as_ranks or (layout.judges and layout.grades[0].mentions(MEASURE)):
        return Coded(layout)
    if not layout.item:  # such as an age, or the number of voters
        within = [
            c for c in layout.grades if unranked.could_be_ranks(sampled([c]), len(layout.grades))
        ]
        if 2 * len(within) > len(layout.grades):
            layout = replace(layout, grades=within)
    values = sampled(layout.grades)
    if layout.judges:
        judges = np.array(layout.judges[0].sample)
        lines = [values[judges == judge, 0] for judge in np.unique(judges)]
    else:
        lines = list(values.T if layout.item else values)
    most = max(map(len, lines))
    code = unranked.code_among(values, most)
    if code is None or most < thresholds.FEWEST_RANKED:
        return Coded(layout)
    without = [np.where(line == code, np.nan, line) for line in lines[:JUDGES_LOOKED_AT]]
    return Coded(layout, str(code), share_of_rankings(without, most))
