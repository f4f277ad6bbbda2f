"""Questions on how a descent picks its move: the best exchange, and the next step of a VND."""

import itertools

from lopviz.course.question import ChoiceQuestion, NumberQuestion, Question
from lopviz.course.stock import ENTRY_LIMIT, NAMES, Draw, question
from lopviz.course.tables import matrix_table
from lopviz.problem.instance import Instance
from lopviz.text import signed, written_sum

# With more items, there are too many moves to try by hand.
ITEMS = 4
NO_MOVE = "None: the VND stops"

Entries = list[list[int]]
# For each move in words, what each pair that it turns round gains.
Moves = dict[str, list[int]]


def _turned_pairs(entries: Entries, order: list[int]) -> list[int]:
    """What each pair gains that stands the other way round in `order` than as given."""
    return [
        entries[first][second] - entries[second][first]
        for first, second in itertools.combinations(order, 2)
        if first > second
    ]


def _exchanges(entries: Entries, adjacent: bool) -> Moves:
    """Either the exchanges of adjacent items, which are the transposes, or all the others."""
    moves = {}
    for one, other in itertools.combinations(range(ITEMS), 2):
        if (other - one == 1) == adjacent:
            order = list(range(ITEMS))
            order[one], order[other] = other, one
            moves[f"{NAMES[one]} with {NAMES[other]}"] = _turned_pairs(entries, order)
    return moves


def _long_inserts(entries: Entries) -> Moves:
    """The insert moves that are not transposes."""
    moves = {}
    for item, target in itertools.permutations(range(ITEMS), 2):
        if abs(item - target) > 1:
            order = [other for other in range(ITEMS) if other != item]
            order.insert(target, item)
            moves[f"{NAMES[item]} to position {target + 1}"] = _turned_pairs(entries, order)
    return moves


def _as_a_list(moves: Moves) -> str:
    lines = []
    for move, terms in moves.items():
        gain = written_sum(terms) if len(terms) > 1 else signed(terms[0])
        lines.append(f"- {move}: {gain}")
    return "\n".join(lines)


def _pair_gains(entries: Entries) -> str:
    """What each pair gains by turning round: the numbers that a working goes on to add up."""
    gains = [
        f"{NAMES[one]} and {NAMES[other]} {signed(entries[other][one] - entries[one][other])}"
        for one, other in itertools.combinations(range(ITEMS), 2)
    ]
    return f"Turned round, the pairs gain: {'; '.join(gains)}."


@question("exchange-gain")
def exchange_gain(draw: Draw) -> Question:
    instance = draw.economy(ITEMS)
    entries = instance.matrix.tolist()
    transposes = _exchanges(entries, adjacent=True)
    moves = transposes | _exchanges(entries, adjacent=False)
    best = max(map(sum, moves.values()))
    best_transpose = max(map(sum, transposes.values()))
    draw.require(best > max(0, best_transpose))
    best_pair = max(_turned_pairs(entries, list(reversed(range(ITEMS)))))
    return NumberQuestion(
        prompt=f"The ordering is **{', '.join(instance.labels)}**. An exchange makes any two items "
        "change places. How much does one step of best improvement gain by an exchange?",
        tables=[matrix_table(instance)],
        answer=best,
        mistakes=[
            (best_transpose, "That is the best for two adjacent items. Try the others too."),
            (
                best_pair,
                "That counts only the two items themselves. Each of them also passes every item "
                "that stands between them.",
            ),
            (instance.fitness() + best, "That is the new fitness. The gain is how much it rose."),
        ],
        hints=[
            "For each of the six pairs, work out what it gains by turning round: its entry below "
            "the diagonal, minus its entry above.",
            "An exchange turns round the pair itself, and the pair of each of the two with every "
            "item between them. There are six exchanges to try.",
        ],
        working=f"{_pair_gains(entries)}\n\n"
        "Each exchange gains the sum of the pairs that it turns round.\n\n"
        f"{_as_a_list(moves)}\n\nThe largest gain is {best}.",
    )


def _next_neighbourhood(entries: Entries) -> tuple[str, dict[str, Moves]]:
    """The first neighbourhood that has a gaining move, and all the moves tried on the way."""
    tried = {}
    for name, moves in (
        ("Transpose", _exchanges(entries, adjacent=True)),
        ("Exchange", _exchanges(entries, adjacent=False)),
        ("Insert", _long_inserts(entries)),
    ):
        tried[name] = moves
        if max(map(sum, moves.values())) > 0:
            return name, tried
    return NO_MOVE, tried


@question("vnd-next")
def vnd_next(draw: Draw) -> Question:
    options = ["Transpose", "Exchange", "Insert", NO_MOVE]
    # Most matrices have a gaining transpose. So the answer is drawn first, and a matrix to suit it.
    wanted = options[draw.between(0, len(options) - 1)]
    answer = ""
    while answer != wanted:
        entries = draw.rng.integers(0, ENTRY_LIMIT, (ITEMS, ITEMS)).tolist()
        answer, tried = _next_neighbourhood(entries)
    instance = Instance(entries, NAMES[:ITEMS], name="exercise", kind="economy")
    mistakes = {}
    for place, option in enumerate(options):
        if place < options.index(answer):
            mistakes[option] = f"No {option.lower()} has a gain above 0 here. Check your sums."
        else:
            mistakes[option] = "The VND does not get that far. You have missed a move that gains."
    headings = {
        "Transpose": "The transposes gain:",
        "Exchange": "None is above 0. The other exchanges gain:",
        "Insert": "None is above 0. The other insert moves gain:",
    }
    lists = [f"{headings[name]}\n\n{_as_a_list(moves)}" for name, moves in tried.items()]
    lists.insert(0, _pair_gains(entries))
    if answer == NO_MOVE:
        verdict = "No move gains, so the VND stops."
    else:
        verdict = f"So {answer.lower()} is the first neighbourhood with a gaining move."
    return ChoiceQuestion(
        prompt="A VND tries transpose, then exchange, then insert. It has just made a move, and "
        f"stands at **{', '.join(instance.labels)}**. Which neighbourhood makes its next move? "
        "A move has to gain more than 0.",
        tables=[matrix_table(instance)],
        options=options,
        answer=answer,
        mistakes=mistakes,
        hints=[
            "After a move, a VND begins again with its first neighbourhood.",
            "Work out what each of the six pairs gains by turning round. A move gains the sum of "
            "the pairs that it turns.",
        ],
        working="\n\n".join([*lists, verdict]),
    )
