"""Numbers that stand among ranks for "not ranked": 0, -1 or 99."""

import numpy as np

from lopviz import text
from lopviz.arrays import Array
from lopviz.formats.options import Options
from lopviz.formats.readers.choice import thresholds

# The codes that forms and statistics programs write for a missing answer.
_CODES = (0, -1, -9, -99, -999, 9, 88, 98, 99, 999, 9999)


def code_among(grades: Array, items: int) -> int | None:
    """The one value that is no rank from 1 to `items`, if it is such a code."""
    given = np.unique(grades[~np.isnan(grades)])
    outside = given[(given < 1) | (given > items)]
    # Zeros and ones alone are ticks or wins.
    if len(outside) == 1 and outside[0] in (*_CODES, items + 1) and len(given) > 2:
        return int(outside[0])
    return None


def could_be_ranks(grades: Array, items: int) -> bool:
    given = grades[~np.isnan(grades)]
    return bool((np.isin(given, _CODES) | ((given >= 1) & (given <= items + 1))).all())


def blank_out(ranks: Array, judges: Array, options: Options, notes: list[str]) -> None:
    """Empties the ranks that mean "not ranked". `judges` says who gave each rank."""
    given = ~np.isnan(ranks)
    codes = []
    if options.skip:
        codes = [code for code in np.unique(ranks[given]) if options.skips(f"{code:g}")]
    lowest = ranks[given].min(initial=1)
    if not codes and lowest <= 0 and not options.keeps(f"{lowest:g}"):
        judges_in_all = len(np.unique(judges[given]))
        judges_with_it = len(np.unique(judges[ranks == lowest]))
        times = int((ranks == lowest).sum())
        most = thresholds.MOST_ZEROS_A_JUDGE * judges_in_all
        once_each = judges_with_it == judges_in_all and times < most
        if lowest == 0 and once_each:
            notes.append("Took 0 for the best rank. If it means unranked, give --skip 0.")
        elif lowest in _CODES and (ranks[given & (ranks != lowest)] >= 0).all():
            codes = [lowest]
    highest = ranks[given].max(initial=1)
    items = int(np.bincount(judges.ravel()).max())
    if (
        highest in _CODES
        and highest == code_among(ranks, items)
        and not options.keeps(f"{highest:g}")
    ):
        codes.append(highest)
    for code in dict.fromkeys(codes):
        notes.append(
            f"Took {code:g} for unranked ({text.count(int((ranks == code).sum()), 'time')}). "
            f"If it is a rank, give --keep {code:g}."
        )
        ranks[ranks == code] = np.nan
