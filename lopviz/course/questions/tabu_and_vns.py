"""Questions on tabu search's forced move and its memory, and on the strength of VNS's shake."""

from lopviz import text
from lopviz.course.question import CellsQuestion, NumberQuestion, Question
from lopviz.course.stock import NAMES, Draw, question
from lopviz.course.tables import Table, matrix_table
from lopviz.problem import moves

# Enough rounds of VNS for k to reach its limit, and few enough to follow by hand.
ROUNDS = 7


@question("tabu-move")
def tabu_move(draw: Draw) -> Question:
    instance = draw.economy()
    item = draw.between(0, instance.n - 1)
    name = instance.labels[item]
    contributions = moves.contributions(instance, instance.checked_order(), item)
    gains = {
        position: int(contributions[position] - contributions[item])
        for position in range(instance.n)
        if position != item
    }
    best = max(gains.values())
    # Only a move that loses shows how tabu search differs from a descent.
    draw.require(best < 0)
    choices = ", ".join(
        f"{text.number(gain)} at position {position + 1}" for position, gain in gains.items()
    )
    return NumberQuestion(
        prompt=f"Tabu search stands at the ordering {', '.join(instance.labels)}, and picks "
        f"**{name}**. What is the gain of the move that it makes? Write a loss with a minus sign.",
        tables=[matrix_table(instance)],
        answer=best,
        mistakes=[
            (0, "In a descent it would stay where it is. In tabu search it has to move."),
            (-best, "Check the sign. Does the fitness go up or down?"),
            (min(gains.values()), "That is its worst move. It takes the one that loses least."),
        ],
        hints=[
            f"Work out the gain of {name} at each of the other positions, and take the best.",
            "For each industry that it passes, add the pair's entry that now counts, and take off "
            "the one that counted before.",
        ],
        working=f"For each industry that {name} passes, the pair earns its other entry. That gives "
        f"the gains {choices}. It has to move, so it takes the best of these: {text.number(best)}.",
    )


@question("free-items")
def free_items(draw: Draw) -> Question:
    names = NAMES[:5]
    wait = draw.between(2, 3)
    moved: list[int] = []
    for _ in range(6):
        free = [item for item in range(len(names)) if item not in moved[-wait:]]
        moved.append(int(draw.rng.choice(free)))

    def all_but(items: list[int]) -> frozenset[tuple[int, int]]:
        return frozenset((item, 0) for item in range(len(names)) if item not in items)

    tabu = moved[-wait:]
    return CellsQuestion(
        prompt=f"An item that moves is tabu for the next **{wait}** moves. Tabu search has moved "
        f"these items, the earliest first: **{', '.join(names[item] for item in moved)}**. Click "
        "every item that may be picked for the next move.",
        grid=Table("", ["May be picked"], names, [[name] for name in names]),
        answer=all_but(tabu),
        several=True,
        mistakes=[
            (frozenset((item, 0) for item in tabu), "Those are the items that may *not* move."),
            (all_but(moved[-wait - 1 :]), "You have kept an item waiting one move too long."),
            (
                all_but(moved[-wait + 1 :]),
                "You have freed an item one move too soon. Its own move is not part of its wait.",
            ),
        ],
        hints=[
            "Read the list of moves from its end.",
            f"An item is free again once {wait} other moves have been made after its own.",
        ],
        working=f"The last {wait} moves were those of {', '.join(names[item] for item in tabu)}. "
        "These items are still tabu. All the others are free.",
    )


def _values_of_k(gained: list[bool], limit: int) -> list[int]:
    """Before the first round, and after each."""
    values = [1]
    for better in gained:
        if better or values[-1] == limit:
            values.append(1)
        else:
            values.append(values[-1] + 1)
    return values


@question("next-k")
def next_k(draw: Draw) -> Question:
    limit = draw.between(3, 5)
    gained = [draw.between(1, 4) == 1 for _ in range(ROUNDS)]
    draw.require(any(gained))
    values = _values_of_k(gained, limit)
    rounds = [str(number + 1) for number in range(ROUNDS)]
    results = [["better" if better else "not better"] for better in gained]
    return NumberQuestion(
        prompt=f"VNS begins with k = 1, and the limit of k is **{limit}**. The table says how its "
        "first rounds ended. How many random moves does the next shake have?",
        tables=[Table("", ["The result was"], rounds, results, corner="Round")],
        answer=values[-1],
        mistakes=[
            (
                _values_of_k(gained, ROUNDS + 1)[-1],
                "k never passes its limit. After a round that fails at the limit, it starts again.",
            ),
            (values[-2], "That was k in the last round of the table. It changes once more."),
            (
                _values_of_k([False] * ROUNDS, limit)[-1],
                "That would be k if no round had gained. A better result makes it start again.",
            ),
        ],
        hints=[
            "Write down k after each round. A better result sets it back to 1.",
            "Any other result adds 1 to k, unless k is at its limit. Then it goes back to 1.",
        ],
        working="k goes back to 1 after a better result, and after a round at its limit. Otherwise "
        f"it grows by 1. So after each round in turn, it is {', '.join(map(str, values[1:]))}. "
        f"The next shake has {text.count(values[-1], 'move')}.",
    )
