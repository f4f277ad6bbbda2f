"""Whether numbers look like ranks, also with a code such as 0 for an unranked item among them."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lopviz.formats.loading.numerals import parse
from lopviz.formats.readers.choice.offers import Evidence
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Column
from lopviz.formats.readers.lists.vocabulary import MEASURE
from lopviz.formats.readers.scores import unranked
from lopviz.formats.readers.scores.grades import Layout

# Some voters always slip, so this share of the lines is enough to take them for rankings.
SHARE_OF_RANKINGS = 0.7
# Scores seldom look like a ranking by chance. If this share of the lines does, the person is asked.
SHARE_THAT_RAISES_DOUBT = 0.4
# With two items, 0 and 1 are as likely to be a loss and a win.
FEWEST_RANKED = 3


def sampled(columns: list[Column]) -> np.ndarray:
    """The sample's grades, with NaN for all that is none."""
    cells = {cell for column in columns for cell in column.sample}
    value = {c: vocabulary.worded_rank(c) or parse(c.replace(",", "."), "point") for c in cells}
    return np.array([[value[cell] for cell in column.sample] for column in columns], float).T


def share_of_rankings(lines: Iterable[np.ndarray], most: int) -> float:
    """The share of the lines that could rank `most` items. One with ties counts a little less."""
    merits = []
    for line in lines:
        if len(ranks := line[~np.isnan(line)]):
            below = (ranks[:, None] > ranks).sum(axis=1)
            ties = (ranks[:, None] == ranks).sum(axis=1)
            strict = ties.max() == 1
            # Ties may be written 1 1 3, or 1.5 1.5 3, or 1 1 2.
            dense = set(ranks.tolist()) == set(range(1, int(min(ranks.max(), most)) + 1))
            regular = (ranks == below + 1).all() or (ranks == below + (ties + 1) / 2).all() or dense
            inside = ranks.min() >= 1 and ranks.max() <= most
            merits.append(
                inside * (1.0 if strict and regular else 0.9 if regular else 0.75 * strict)
            )
    return float(np.mean(merits)) if merits else 0.0


def best_ranked(columns: list[Column]) -> list[Column]:
    """Without the numbers that are no ranks, such as an age, or that spoil the others."""
    values = sampled(columns)[:100]
    inside = ((values >= 1) & (values <= len(columns))) | np.isnan(values)
    kept = np.flatnonzero(inside.mean(axis=0) > 0.6).tolist()
    if len(kept) < 2:
        return columns
    share = share_of_rankings(values[:, kept], len(kept))
    while 2 < len(kept) <= 40 and share < 1 and len(values) > 3:
        fewer = [[k for k in kept if k != out] for out in kept]
        better, best = max((share_of_rankings(values[:, one], len(one)), one) for one in fewer)
        if better < min(0.99, share + 0.2):
            break
        share, kept = better, best
    return [columns[k] for k in kept]


class Coded(NamedTuple):
    """Without the `code`, such as 0 or 99, this `share` of the layout's judges give a ranking."""

    layout: Layout
    code: str = ""
    share: float = 0.0


def with_a_code(layout: Layout, evidence: Evidence) -> Coded:
    headed_as_ranks = layout.format == "ranks" and evidence is Evidence.HEADINGS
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
    if code is None or most < FEWEST_RANKED:
        return Coded(layout)
    without = [np.where(line == code, np.nan, line) for line in lines[:100]]
    return Coded(layout, str(code), share_of_rankings(without, most))
