"""Rows of a list of games in which one side had no opponent, or that the person wants skipped."""

import numpy as np

from lopviz.arrays import Array
from lopviz.errors import InputError
from lopviz.formats.options import Options
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Pair
from lopviz.formats.readers.matches import outcomes
from lopviz.formats.readers.matches.outcomes import Outcome


def find(
    pair: Pair, outcome: Outcome, are_games: bool, options: Options
) -> tuple[Array, dict[str, int]]:
    """Which rows to leave out, and how many for each word. In a graph, only those asked for."""
    sheet = pair[0].sheet
    in_rounds = any(column.mentions(frozenset({"round", "rd"})) for column in sheet.columns)
    left_out = np.zeros(len(sheet.rows), bool)
    passed: dict[str, int] = {}
    for word in dict.fromkeys(pair[0].coded[0] + pair[1].coded[0]):
        is_bye = (are_games or in_rounds) and _means_no_opponent(word, in_rounds)
        if not (options.skips(word) or (is_bye and not options.keeps(word))):
            continue
        sides = _sides_of(word, pair)
        if word == "Bye" and not options.skips(word) and _wins(sides, outcome, pair, options):
            continue  # it is a surname too
        left_out |= sides.any(axis=1)
        passed[word] = int(sides.any(axis=1).sum())
    return left_out, passed


def _means_no_opponent(word: str, in_rounds: bool) -> bool:
    if not word:
        return in_rounds  # outside a tournament's rounds, an empty name is more likely a slip
    return word.casefold() in vocabulary.NO_OPPONENT or bool(vocabulary.BYE.fullmatch(word.lower()))


def _sides_of(word: str, pair: Pair) -> Array:
    """For each row, whether the word is its first name, and whether it is its second."""
    sides = []
    for column in pair:
        cells, codes = column.coded
        sides.append(codes == (cells.index(word) if word in cells else -1))
    return np.column_stack(sides)


def _wins(sides: Array, outcome: Outcome, pair: Pair, options: Options) -> bool:
    try:
        earned = outcomes.earned(outcome, pair, options)
    except InputError:  # a bye often has no proper result
        return False
    return bool((earned > earned[:, ::-1])[sides].any())
