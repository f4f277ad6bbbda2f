"""Questions on neighbourhoods: adjacent swaps, how many local optima they leave, and basins."""

import itertools
import math

from lopviz import text
from lopviz.course.question import (
    TWO_DECIMALS,
    ChoiceQuestion,
    NumberQuestion,
    OrderQuestion,
    Question,
)
from lopviz.course.stock import Draw, question
from lopviz.course.tables import Table, matrix_table
from lopviz.problem import moves


@question("adjacent-gains")
def adjacent_gains(draw: Draw) -> Question:
    instance = draw.economy()
    entries = instance.matrix.tolist()
    gains, lines = [], []
    for first, second in itertools.pairwise(range(instance.n)):
        terms = [entries[second][first], -entries[first][second]]
        gains.append(sum(terms))
        pair = text.listing(instance.ranking([first, second]))
        lines.append(f"- {pair}: {terms[0]} − {-terms[1]} = {text.number(sum(terms))}")
    gaining = sum(gain > 0 for gain in gains)
    pairs = itertools.combinations(range(instance.n), 2)
    return NumberQuestion(
        prompt=f"The ordering is **{', '.join(instance.labels)}**. An adjacent swap exchanges two "
        "items that stand side by side. How many of the adjacent swaps have a gain above 0?",
        tables=[matrix_table(instance, coloured=True)],
        answer=gaining,
        mistakes=[
            (
                sum(gain < 0 for gain in gains),
                "That many swaps *lose*. A swap earns the orange entry, and gives up the blue one.",
            ),
            (sum(gain >= 0 for gain in gains), "A swap of two equal entries gains nothing."),
            (
                sum(entries[second][first] > entries[first][second] for first, second in pairs),
                "You looked at every pair. Only items that stand side by side may swap.",
            ),
            (len(gains), "That is the number of all the adjacent swaps. Count those that gain."),
        ],
        hints=[
            "An adjacent swap turns just one pair round.",
            "Go down the diagonal. Compare the entry to the right of each dash with the entry "
            "under that dash.",
        ],
        working="Each swap earns its pair's entry below the diagonal, and gives up the one above."
        "\n\n" + "\n".join(lines) + f"\n\nThe number of gains above 0 is {gaining}.",
    )


@question("fewer-optima")
def fewer_optima(draw: Draw) -> Question:
    instance = draw.economy(3)
    orders = [instance.checked_order(order) for order in itertools.permutations(range(3))]
    fitnesses = [instance.fitness(order) for order in orders]
    draw.require(len(set(fitnesses)) == len(orders))
    names = [", ".join(instance.ranking(order)) for order in orders]
    for_adjacent, for_insert = [], []
    for name, order in zip(names, orders, strict=True):
        gains = moves.insert_gains(instance, order)
        if gains.diagonal(1).max() <= 0:
            for_adjacent.append(name)
        if gains.max() <= 0:
            for_insert.append(name)
    insert_has_fewer = len(for_insert) < len(for_adjacent)
    draw.require(insert_has_fewer == draw.aim_for_yes)
    return ChoiceQuestion(
        prompt="Three items have six orderings. Find the local optima for adjacent swaps, and "
        "those for insert moves. Which neighbourhood has fewer?",
        tables=[Table("", ["Fitness"], names, [[str(value)] for value in fitnesses], "Ordering")],
        options=["Insert", "Adjacent swap", "They have as many"],
        answer="Insert" if insert_has_fewer else "They have as many",
        mistakes={
            "Insert": "Insert never has more, but it need not have fewer. Count them in this "
            "table.",
            "Adjacent swap": "Every adjacent swap is an insert move too. So where no insert move "
            "gains, can an adjacent swap gain?",
            "They have as many": "Check every ordering, and not only the best. A poor ordering is "
            "a local optimum too, if its neighbours are poorer still.",
        },
        hints=[
            "Each ordering has two adjacent swaps: of its first two items, and of its last two. "
            "Is its fitness above both of those?",
            "With three items, one insert move reaches every other ordering except the reverse.",
        ],
        working=f"No adjacent swap improves these orderings: {'; '.join(for_adjacent)}.\n\n"
        f"No insert move improves these: {'; '.join(for_insert)}.\n\n"
        f"So adjacent swap has {len(for_adjacent)}, and insert has {len(for_insert)}.",
    )


@question("whose-basin")
def whose_basin(draw: Draw) -> Question:
    instance = draw.economy(4)
    start = order = instance.checked_order()
    stops, lines = [], []
    while (gains := moves.insert_gains(instance, order).diagonal(1)).max() > 0:
        draw.require((gains == gains.max()).sum() == 1)
        position = int(gains.argmax())
        pair = text.listing(instance.ranking(order)[position : position + 2])
        lines.append(
            f"- From the front, the swaps gain {text.listing([text.signed(g) for g in gains])}. "
            f"Swap {pair}."
        )
        order = moves.swapped(order, position, position + 1)
        stops.append(order)
    draw.require(len(stops) in (2, 3))
    best = max(itertools.permutations(range(instance.n)), key=instance.fitness)
    draw.require(instance.fitness(best) > instance.fitness(order))
    return OrderQuestion(
        prompt=f"In whose basin does **{', '.join(instance.labels)}** lie? Always make the "
        "adjacent swap that gains most, until none gains. Drag the rows into the ordering at "
        "which that descent ends.",
        instance=instance,
        start=start,
        answer=order,
        mistakes=[
            (
                instance.checked_order(best),
                "That is a global optimum, but this descent never gets there. It may only swap "
                "items that stand side by side, and only if that gains.",
            ),
            *(
                (stop, "Right so far, but an adjacent swap still gains here.")
                for stop in stops[:-1]
            ),
        ],
        hints=[
            "Begin from the ordering in the question. For each two items that stand side by "
            "side, take their orange entry minus their blue one. Swap the two for which "
            "that is largest.",
            "After each swap, other items stand side by side. Work out the three gains afresh.",
        ],
        working="\n".join(lines) + f"\n\nNow the ordering is {', '.join(instance.ranking(order))}, "
        "and no adjacent swap gains.",
    )


@question("restarts")
def restarts(draw: Draw) -> Question:
    items = draw.between(4, 6)
    orderings = math.factorial(items)
    basin = draw.between(2, orderings // 3)
    descents = orderings / basin
    return NumberQuestion(
        prompt=f"An instance with {items} items has {orderings} orderings. The basin of its one "
        f"global optimum holds {basin} of them. Each descent starts from a random ordering. On "
        "average, how many descents does it take to reach the global optimum? Give two decimals.",
        answer=round(descents, 2),
        tolerance=TWO_DECIMALS,
        mistakes=[
            (
                round(basin / orderings, 2),
                "That is the chance that one descent succeeds. How many tries does that need?",
            ),
            (round(descents - 1, 2), "That counts the failures. The lucky descent counts too."),
            (orderings - basin, "That is the number of orderings outside the basin."),
        ],
        hints=[
            "What share of the random starts lie in the basin?",
            "A die shows a six in one throw out of six. So a six takes six throws, on average.",
        ],
        working=f"A descent succeeds if it starts in the basin, which {basin} starts in "
        f"{orderings} do. So one success takes {orderings} ÷ {basin} descents on average. To two "
        f"decimals, that is {descents:.2f}.",
    )
