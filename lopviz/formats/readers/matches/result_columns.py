"""Which columns of a list say who won, or how much a row weighs."""

import itertools
import re

from lopviz.formats.options import Options
from lopviz.formats.readers.choice import thresholds
from lopviz.formats.readers.choice.clues import ResultHeading
from lopviz.formats.readers.lists import headings, vocabulary
from lopviz.formats.readers.lists.columns import Column, Holds, Pair
from lopviz.formats.readers.lists.vocabulary import (
    GOALS,
    LOSES,
    RESULT,
    WEIGHT,
    WINS,
    mirrored,
    words,
)
from lopviz.formats.readers.matches import outcomes
from lopviz.formats.readers.matches.name_columns import MOST_COLUMNS, Names
from lopviz.formats.readers.matches.outcomes import FIRST, SECOND, Outcome

_GOALS = "(?:team)?(?:goals?|score|points|pts)"
_SCORE_HEADINGS = [
    ("fthg|hg|gf", "ftag|ag|ga"),
    (f"(?:home|winner|w){_GOALS}|{_GOALS}home", f"(?:away|visitor|loser|l){_GOALS}|{_GOALS}away"),
    (f"{_GOALS}[1a]|team[1a]{_GOALS}", f"{_GOALS}[2b]|team[2b]{_GOALS}"),
]
_PLAIN_RESULT = re.compile("ft|fulltime|(final)?score|ftr|result|outcome|winner")
_REMARKS = frozenset({"note", "comment", "remark", "label", "type", "description"})


def headed_as_wins(columns: list[Column]) -> bool:
    return all(column.mentions(WINS | {"votes"}) for column in columns)


def _two_numbers(names: Names, numeric: list[Column]) -> list[Outcome]:
    """Two columns whose headings make them the two sides' wins or scores."""
    found = []
    for one, other in itertools.permutations(numeric[:MOST_COLUMNS], 2):
        keys = headings.key(one.title), headings.key(other.title)
        sides = [outcomes.side_named(column.title, names.pair) for column in (one, other)]
        two_sided = sides == [FIRST, SECOND] or mirrored(one.title, other.title)
        if keys in (("wins", "losses"), ("won", "lost")) or (
            two_sided and headed_as_wins([one, other])
        ):
            found.append(Outcome("counts", [one, other]))
        elif any(all(map(re.fullmatch, patterns, keys)) for patterns in _SCORE_HEADINGS):
            return [Outcome("scores", [one, other])]
        elif two_sided and one.mentions(GOALS) and other.mentions(GOALS):
            found.append(Outcome("scores", [one, other]))
    return found


def _heading(outcome: Outcome) -> ResultHeading:
    column = outcome.columns[0]
    if len(outcome.columns) > 1 or _PLAIN_RESULT.fullmatch(headings.key(column.title)):
        return ResultHeading.NAMES_THE_RESULT
    if column.mentions(WINS | RESULT | GOALS | LOSES):
        return ResultHeading.HINTS
    return ResultHeading.SILENT


def _merit(outcome: Outcome) -> tuple[ResultHeading, bool]:
    """The better heading wins. Under equally good ones, goals say more than a letter."""
    has_numbers = len(outcome.columns) > 1 or outcome.how == "score"
    return _heading(outcome), has_numbers


def _results(names: Names, options: Options) -> list[Outcome]:
    """The best of the columns that say who won. Those that tie for best come too."""
    others = [c for c in names.others if not c.is_bookkeeping or c.mentions(WINS | RESULT)]
    matches = names.kind == "matches" or mirrored(names.pair[0].title, names.pair[1].title)
    twos = _two_numbers(names, [c for c in others if c.holds in (Holds.NUMBERS, Holds.NOTHING)])
    paired = {column for outcome in twos for column in outcome.columns}
    ones = [outcomes.of_column(c, names.pair, matches) for c in others if c not in paired]
    found = twos + [outcome for outcome in ones if outcome]
    winners = [
        o
        for o in found
        if o.how in ("winner", "words") and _heading(o) is ResultHeading.NAMES_THE_RESULT
    ]
    if winners and options.count != "goals" and winners[0].columns[0].mentions(WINS):
        return winners[:1]  # a stated winner stands, as after a shoot-out
    best = max(map(_merit, found), default=None)
    return [outcome for outcome in found if _merit(outcome) == best]


def _pairs_repeat(pair: Pair) -> bool:
    rows = list(zip(pair[0].sample, pair[1].sample, strict=True))
    return len(set(rows)) < len(rows)


def _is_small_count(column: Column) -> bool:
    return all(
        re.fullmatch(r"\d{1,3}(\.0+)?", cell) for cell in column.values - vocabulary.UNPLAYED
    )


def find_outcomes(names: Names, options: Options) -> tuple[list[Outcome], str]:
    """The likely ways to weigh the rows, and the doubt if one of them is not clearly right."""
    unweighted = Outcome("weight")
    numeric = [c for c in names.others if c.holds is Holds.NUMBERS and not c.is_bookkeeping]
    if names.pair[0].sheet.header is not None:
        numeric = [column for column in numeric if column.title]
    weights = _headed_as_weights(names)
    directed = names.kind in ("arcs", "flows") or options.format == "arcs"
    decided = names.kind == "winners" and options.count != "goals"
    needs_a_result = not (directed or decided)

    if needs_a_result and (results := _results(names, options)):
        return results, _doubt_about(results, names)
    if options.weight:
        return [unweighted], ""
    empty = [c for c in names.others if _awaits_results(c)]
    if needs_a_result and empty:
        return [unweighted], f"the column {empty[0].name} is empty, so no game has a result yet."
    if len(weights) == 1 and (names.kind != "matches" or len(numeric) == 1):
        return [Outcome("weight", weights)], ""
    if needs_a_result and (scores := _unheaded_scores(names, numeric)):
        return [scores], ""
    weighted = [Outcome("weight", [column]) for column in weights or numeric]
    if decided:
        marks = [c for c in numeric if c.mentions(RESULT | GOALS | {"draw", "tie", "tied"})]
        if len(names.others) > 1 or marks or not numeric or _pairs_repeat(names.pair):
            return [unweighted], ""
        return [unweighted, *weighted], f"the column {numeric[0].name} may count the wins."
    if needs_a_result and (unknown := _result_in_unknown_words(names, numeric)):
        return [*_guesses(unknown), unweighted], (
            f"the column {unknown.name} may say who won, but which of its values means "
            "which side cannot be told."
        )
    if names.kind == "matches":
        doubt = "it lists matches, but no column reads as their scores."
        if len(numeric) > 1:
            return [Outcome("scores", numeric[:2]), unweighted], doubt
        return [unweighted], doubt
    if len(weighted) > 1:
        return [*weighted, unweighted], "more than one column may be the weight."
    return weighted or [unweighted], ""


def _headed_as_weights(names: Names) -> list[Column]:
    """A column called just "weight" goes before a count, a cost and the like."""
    columns = [column for column in names.others if column.holds is not Holds.WORDS]
    headed = [column for column in columns if " ".join(words(column.title)) in WEIGHT]
    return [column for column in headed if words(column.title) == ["weight"]] or headed


def _doubt_about(results: list[Outcome], names: Names) -> str:
    if len(results) > 1:
        return "more than one column may say who won."
    [result] = results
    column = result.columns[0]
    unsure = _heading(result) is ResultHeading.SILENT and column.title and result.how != "score"
    if unsure and (len(names.others) > 1 or result.how == "winner"):
        return f"the column {column.name} may say who won, but its heading does not."
    return ""


def _unheaded_scores(names: Names, numeric: list[Column]) -> Outcome | None:
    """Just two columns of small numbers are the scores, if nothing else could say who won."""
    if len(numeric) != 2 or not all(map(_is_small_count, numeric)):
        return None
    in_order = names.pair[0].index < names.pair[1].index
    columns = numeric if in_order else numeric[::-1]
    sides = [outcomes.side_named(column.title, names.pair) for column in columns]
    if sides == [SECOND, FIRST]:
        columns = columns[::-1]
    same_title = columns[0].title == columns[1].title
    if not (same_title or None not in sides or len(names.others) == 2 or names.kind):
        return None
    if any(may_be_outcome(column) for column in names.others if column not in numeric):
        return None
    return Outcome("scores", columns)


def _result_in_unknown_words(names: Names, numeric: list[Column]) -> Column | None:
    headed_first = sorted(names.others, key=lambda column: not column.mentions(WINS | RESULT))
    for column in filter(may_be_outcome, headed_first):
        if column in numeric or not numeric or names.kind or column.mentions(WINS | RESULT):
            return column
    return None


def _awaits_results(column: Column) -> bool:
    """Any empty column may be meant for them, in any language, unless it is headed otherwise."""
    if column.values - vocabulary.UNPLAYED or not column.title:
        return False
    if column.mentions(WINS | LOSES | RESULT | GOALS):
        return True
    others = [c for c in column.sheet.holding(Holds.NUMBERS) if not c.is_bookkeeping]
    return not others and not column.mentions(vocabulary.BOOKKEEPING | _REMARKS)


def may_be_outcome(column: Column) -> bool:
    if column.mentions(WINS | RESULT) and column.holds is not Holds.NOTHING:
        return len(column.values) <= thresholds.MOST_WORDS_FOR_RESULTS
    if column.holds is Holds.NUMBERS:
        return column.values in ({"0", "1"}, {"0", "1", "0.5"}) and column.sheet.header is not None
    few = 2 <= len(column.values) <= thresholds.MOST_WORDS_FOR_UNHEADED_RESULTS < len(column.filled)
    return few and column.holds is Holds.WORDS and not column.is_bookkeeping


def _guesses(column: Column) -> list[Outcome]:
    cells = sorted(
        column.values - vocabulary.UNPLAYED, key=lambda cell: (outcomes.is_tie(cell), cell)
    )
    ways = itertools.permutations(cells[:2]) if len(cells) > 1 else [(*cells, "-")]
    return [
        Outcome("told", [column], dict(zip(way, (FIRST, SECOND), strict=False))) for way in ways
    ]
