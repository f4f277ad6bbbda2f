"""Questions on HEA: the size of a phase's shakes, who survives, and when a phase ends."""

from lopviz import text
from lopviz.algorithms.papers.hea import PHASES
from lopviz.course.question import Cell, CellsQuestion, NumberQuestion, Question
from lopviz.course.stock import Draw, question
from lopviz.course.tables import Table

# Enough members for the best of all to differ from the better of each pair.
MEMBERS = 4
# Enough generations for a run of stalls to be broken once, and then to be completed.
GENERATIONS = 10


@question("phase-swaps")
def phase_swaps(draw: Draw) -> Question:
    n = 20 * draw.between(2, 15)  # 5% of a multiple of 20 is a whole number, so nothing is rounded
    phase = draw.between(2, len(PHASES) - 1)
    percent = PHASES[phase - 1]
    return NumberQuestion(
        prompt=f"HEA runs on **{n}** items. In its first phase, the number of swaps in a shake is "
        "45% of the number of items. In the second it is 40%, in the third 35%, and so on. How "
        f"many swaps does a shake have in phase **{phase}**?",
        answer=n * percent // 100,
        mistakes=[
            (n * PHASES[phase] // 100, "That is one phase too late. The first phase is phase 1."),
            (n * PHASES[phase - 2] // 100, "That is one phase too early."),
            (percent, "That is the percentage. Now take that share of the number of items."),
        ],
        hints=[
            "Write down the percentage of each phase, until you reach the one that is asked for.",
            "Multiply the number of items by that percentage, and divide by 100.",
        ],
        working=f"The percentages so far are {', '.join(map(str, PHASES[:phase]))}. So a shake "
        f"has {n} × {percent} ÷ 100 = {n * percent // 100} swaps.",
    )


@question("hea-survivors")
def hea_survivors(draw: Draw) -> Question:
    fitnesses = (50 + draw.rng.permutation(30)[: 2 * MEMBERS]).tolist()
    members = sorted(fitnesses[:MEMBERS], reverse=True)
    rows = list(zip(members, fitnesses[MEMBERS:], strict=True))
    kept = sorted(fitnesses, reverse=True)[:MEMBERS]

    def cells_with(wanted: list[int]) -> frozenset[Cell]:
        return frozenset(
            (row, column)
            for row, pair in enumerate(rows)
            for column, fitness in enumerate(pair)
            if fitness in wanted
        )

    better_of_each = cells_with([max(pair) for pair in rows])
    all_children = cells_with(fitnesses[MEMBERS:])
    draw.require(cells_with(kept) not in (better_of_each, all_children))
    return CellsQuestion(
        prompt=f"HEA has a population of {MEMBERS}. Each member has been shaken, and has descended "
        "to a child. All these orderings differ. Click those that make up the next population.",
        grid=Table(
            "The fitness of each ordering",
            ["Member", "Its child"],
            [str(row + 1) for row in range(MEMBERS)],
            [[str(member), str(child)] for member, child in rows],
        ),
        answer=cells_with(kept),
        several=True,
        mistakes=[
            (
                better_of_each,
                "You let each child compete with its own parent only. In HEA, all compete.",
            ),
            (all_children, "A child does not always replace its parent. Good members stay."),
        ],
        hints=[
            "The population keeps its size. It does not matter who is whose child.",
            "Put the members and the children in one list, from the largest fitness down.",
        ],
        working=f"Members and children compete together. The best {MEMBERS} have "
        f"{text.listing([str(fitness) for fitness in kept])}.",
    )


@question("phase-end")
def phase_end(draw: Draw) -> Question:
    limit = draw.between(2, 3)
    start = draw.between(50, 70)
    bests, counts = [], []
    best, stalls = start, 0
    for _ in range(GENERATIONS):
        if draw.between(0, 1):
            best += draw.between(1, 4)
            stalls = 0
        else:
            stalls += 1
        bests.append(best)
        counts.append(stalls)
    draw.require(limit in counts)
    last = counts.index(limit) + 1
    stalled = [generation for generation, count in enumerate(counts, 1) if count > 0]
    without_going_back = stalled[limit - 1]
    draw.require(without_going_back < last)
    return NumberQuestion(
        prompt=f"A phase of HEA begins with a best fitness of **{start}**. It ends after "
        f"**{limit}** stalls in a row. A stall is a generation in which the best fitness does not "
        "rise. The table shows what would happen if the phase never ended. Which generation is "
        "its last?",
        tables=[
            Table(
                "After each generation",
                ["Best fitness"],
                [str(generation + 1) for generation in range(GENERATIONS)],
                [[str(fitness)] for fitness in bests],
                corner="Generation",
            )
        ],
        answer=last,
        mistakes=[
            (without_going_back, "Those stalls are not in a row. A rise sets the count back to 0."),
            (last - 1, "The generation that reaches a new best fitness is not itself a stall."),
        ],
        hints=[
            "Compare each generation with the one before it, and the first with the start.",
            "Keep a count. Add 1 when the best fitness stays, and go back to 0 when it rises.",
        ],
        working=f"Generation by generation, the count of stalls is "
        f"{', '.join(map(str, counts[:last]))}. It reaches {limit} in generation {last}.",
    )
