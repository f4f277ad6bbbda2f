"""Which two columns of a list hold the names, and which others decide between them."""

import itertools
import re
from dataclasses import dataclass

from lopviz.formats.options import Options
from lopviz.formats.readers.choice.offers import Evidence
from lopviz.formats.readers.lists import headings, vocabulary
from lopviz.formats.readers.lists.columns import Column, Holds, Sheet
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
from lopviz.formats.readers.matches.outcomes import FIRST, SECOND, Outcome, Pair

_GOALS = "(?:team)?(?:goals?|score|points|pts)"
_SCORE_HEADINGS = [
    ("fthg|hg|gf", "ftag|ag|ga"),
    (f"(?:home|winner|w){_GOALS}|{_GOALS}home", f"(?:away|visitor|loser|l){_GOALS}|{_GOALS}away"),
    (f"{_GOALS}[1a]|team[1a]{_GOALS}", f"{_GOALS}[2b]|team[2b]{_GOALS}"),
]
_PLAIN_RESULT = re.compile("ft|fulltime|(final)?score|ftr|result|outcome|winner")
_REMARKS = frozenset({"note", "comment", "remark", "label", "type", "description"})
_MOST_COLUMNS = 60


@dataclass(frozen=True)
class Names:
    """`kind` is what the headings say: winners, matches, arcs, flows, or nothing."""

    pair: Pair
    kind: str
    evidence: Evidence
    doubt: str = ""

    @property
    def others(self) -> list[Column]:
        return [column for column in self.pair[0].sheet.columns[:500] if column not in self.pair]


def _in_order(one: Column, other: Column) -> Pair:
    return (other, one) if mirrored(other.title, one.title) else (one, other)


def _overlap(pair: Pair) -> int:
    """The names that two columns share, unless one column mostly repeats the other."""
    same = sum(bool(a) and a == b for a, b in zip(pair[0].sample, pair[1].sample, strict=True))
    return 0 if 2 * same > len(pair[0].sample) > 3 else len(pair[0].values & pair[1].values)


def chosen_names(pair: Pair) -> Names:
    kinds = [kind for *_, kind in headings.named_pairs([column.title for column in pair])]
    return Names(pair, next(iter(kinds), ""), Evidence.HEADINGS)


def find_names(sheet: Sheet) -> list[Names]:
    """The likeliest two columns of names, and any others that are as likely."""
    named = [
        Names((sheet.columns[first], sheet.columns[second]), kind, Evidence.HEADINGS)
        for first, second, kind in headings.named_pairs([c.title for c in sheet.columns])
    ]
    if named:
        return [max(named, key=lambda names: names.pair[0].holds is not Holds.NUMBERS)]
    if sum(bool(vocabulary.place(column.title)) for column in sheet.columns) > 2:
        return []  # ballots
    worded = [
        column
        for column in sheet.holding(Holds.WORDS)[:_MOST_COLUMNS]
        if not (column.values <= set("hda") and len(sheet.columns) > 3)
    ]
    pairs = [_in_order(*pair) for pair in itertools.combinations(worded, 2) if _overlap(pair)]
    # A third column with one of each row's names says who won, if it is headed so or not at all.
    sharing = {column for pair in pairs for column in pair}
    deciding = [
        c for c in worded if c.mentions(WINS | RESULT | LOSES) and not vocabulary.place(c.title)
    ]
    if sheet.header is None and len(sharing) == 3:
        deciding = worded
    with_winner = [
        pair
        for pair in pairs[:100]
        if any(outcomes.repeats_a_name(c, pair) for c in deciding if c not in pair)
    ]
    two_sided = [pair for pair in pairs if mirrored(pair[0].title, pair[1].title)]
    if pairs := sorted(with_winner or two_sided or pairs, key=_overlap, reverse=True):
        best = pairs[0]
        if not with_winner and any(set(pair) & set(best) for pair in pairs[1:]):
            return [Names(best, "", Evidence.GUESS)]  # more columns share the names, as on ballots
        rivals = [
            p for p in pairs[1:] if not set(p) & set(best) and 2 * _overlap(p) > _overlap(best)
        ]
        return [Names(pair, "", Evidence.CELLS) for pair in [best, *rivals]]
    return _weaker_names(sheet, [c for c in worded if len(c.filled) > 0.8 * len(c.sample)])


def _weaker_names(sheet: Sheet, worded: list[Column]) -> list[Names]:
    """Names that are numbers, or that no two columns share."""
    for pair in itertools.permutations(sheet.columns[:_MOST_COLUMNS], 2):
        about_items = pair[0].mentions(vocabulary.ITEMS | {"id"})
        if mirrored(pair[0].title, pair[1].title) and about_items and _overlap(pair):
            return [Names(pair, "", Evidence.CELLS)]
    if len(sheet.columns) < 2:
        return []
    first, second = worded[:2] if len(worded) > 1 else sheet.columns[:2]
    if all(cell.isdigit() for column in (first, second) for cell in column.sample):
        width = len(sheet.columns)
        listed = width <= 3 and len(sheet.table.records) > width + 1
        bare = sheet.header is None or bool(first.values & second.values)
        return [Names((first, second), "", Evidence.SHAPE if listed and bare else Evidence.GUESS)]
    if len(worded) < 2 or sum(not c.is_bookkeeping for c in sheet.holding(Holds.NUMBERS)) > 2:
        return []
    if sheet.header is None and len(sheet.columns) == 2:
        return [Names((first, second), "", Evidence.SHAPE)]
    doubt = f"the columns {first.name} and {second.name} share no name, so nothing is compared."
    return [Names((first, second), "", Evidence.GUESS, doubt)]


def headed_as_wins(columns: list[Column]) -> bool:
    return all(column.mentions(WINS | {"votes"}) for column in columns)


def _two_numbers(names: Names, numeric: list[Column]) -> list[Outcome]:
    """Two columns whose headings make them the two sides' wins or scores."""
    found = []
    for one, other in itertools.permutations(numeric[:_MOST_COLUMNS], 2):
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


def _merit(outcome: Outcome) -> tuple[int, bool]:
    """Of several, the one headed as the result; and goals say more than a letter."""
    [column, *more] = outcome.columns
    plain = bool(more or _PLAIN_RESULT.fullmatch(headings.key(column.title)))
    return 2 if plain else column.mentions(WINS | RESULT | GOALS | LOSES), bool(
        more or outcome.how == "score"
    )


def _results(names: Names, options: Options) -> list[Outcome]:
    """The best of the columns that say who won. Those that tie for best come too."""
    others = [c for c in names.others if not c.is_bookkeeping or c.mentions(WINS | RESULT)]
    matches = names.kind == "matches" or mirrored(names.pair[0].title, names.pair[1].title)
    twos = _two_numbers(names, [c for c in others if c.holds in (Holds.NUMBERS, Holds.NOTHING)])
    paired = {column for outcome in twos for column in outcome.columns}
    ones = [outcomes.of_column(c, names.pair, matches) for c in others if c not in paired]
    found = twos + [outcome for outcome in ones if outcome]
    winners = [o for o in found if o.how in ("winner", "words") and _merit(o)[0] == 2]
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
    sheet, unweighted = names.pair[0].sheet, Outcome("weight")
    numeric = [c for c in names.others if c.holds is Holds.NUMBERS and not c.is_bookkeeping]
    if sheet.header is not None:
        numeric = [column for column in numeric if column.title]
    weights = [
        c for c in names.others if " ".join(words(c.title)) in WEIGHT and c.holds is not Holds.WORDS
    ]
    weights = [c for c in weights if words(c.title) == ["weight"]] or weights
    directed = names.kind in ("arcs", "flows") or options.format == "arcs"
    decided = names.kind == "winners" and options.count != "goals"
    if not (directed or decided) and (results := _results(names, options)):
        [first, *_] = results[0].columns
        if len(results) > 1:
            return results, "more than one column may say who won."
        unsure = _merit(results[0])[0] == 0 and first.title and results[0].how != "score"
        if unsure and (len(names.others) > 1 or results[0].how == "winner"):
            return results, f"the column {first.name} may say who won, but its heading does not."
        return results, ""
    if options.weight:
        return [unweighted], ""
    empty = [c for c in names.others if _awaits_results(c)]
    if empty and not (directed or decided):
        return [unweighted], f"the column {empty[0].name} is empty, so no game has a result yet."
    if len(weights) == 1 and (names.kind != "matches" or len(numeric) == 1):
        return [Outcome("weight", weights)], ""
    if not directed and not decided and len(numeric) == 2 and all(map(_is_small_count, numeric)):
        in_order = names.pair[0].index < names.pair[1].index
        scores = Outcome("scores", numeric if in_order else numeric[::-1])
        titles = {column.title for column in numeric}
        sides = [outcomes.side_named(column.title, names.pair) for column in scores.columns]
        if sides == [SECOND, FIRST]:
            scores.columns.reverse()
        if len(titles) == 1 or None not in sides or len(names.others) == 2 or names.kind:
            unknown = [column for column in names.others if may_be_outcome(column)]
            if not set(unknown) - set(numeric):
                return [scores], ""
    each = [Outcome("weight", [column]) for column in weights or numeric]
    if decided:
        marks = [c for c in numeric if c.mentions(RESULT | GOALS | {"draw", "tie", "tied"})]
        if len(names.others) > 1 or marks or not numeric or _pairs_repeat(names.pair):
            return [unweighted], ""
        return [unweighted, *each], f"the column {numeric[0].name} may count the wins."
    if not directed:
        headed_first = sorted(names.others, key=lambda column: not column.mentions(WINS | RESULT))
        for column in filter(may_be_outcome, headed_first):
            if column in numeric or not numeric or names.kind or column.mentions(WINS | RESULT):
                return [*_guesses(column), unweighted], (
                    f"the column {column.name} may say who won, but which of its values means "
                    "which side cannot be told."
                )
    if names.kind == "matches":
        two = [Outcome("scores", numeric[:2])] * (len(numeric) > 1)
        return [*two, unweighted], "it lists matches, but no column reads as their scores."
    if len(each) > 1:
        return [*each, unweighted], "more than one column may be the weight."
    return each or [unweighted], ""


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
        return len(column.values) <= 12
    if column.holds is Holds.NUMBERS:
        return column.values in ({"0", "1"}, {"0", "1", "0.5"}) and column.sheet.header is not None
    few = 2 <= len(column.values) <= 3 < len(column.filled)
    return few and column.holds is Holds.WORDS and not column.is_bookkeeping


def _guesses(column: Column) -> list[Outcome]:
    cells = sorted(
        column.values - vocabulary.UNPLAYED, key=lambda cell: (outcomes.is_tie(cell), cell)
    )
    ways = itertools.permutations(cells[:2]) if len(cells) > 1 else [(*cells, "-")]
    return [
        Outcome("told", [column], dict(zip(way, (FIRST, SECOND), strict=False))) for way in ways
    ]
