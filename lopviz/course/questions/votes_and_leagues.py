"""Questions on ballots, leagues and graphs, and on how many orderings there are."""

import itertools
import math

import numpy as np

from lopviz.course.question import NumberQuestion, OrderQuestion, Question
from lopviz.course.stock import Draw, question
from lopviz.course.tables import Table
from lopviz.problem.instance import Instance
from lopviz.text import written_sum

TEAMS = ("Ants", "Bears", "Crows", "Deer", "Eels")
SNACKS = ("Nuts", "Figs", "Cake", "Soup")
# A graph of five teams with this many arcs nearly always has a cycle, and still fits on a phone.
ARCS = 7


@question("ballot-entry")
def ballot_entry(draw: Draw) -> Question:
    ballots = [draw.rng.permutation(SNACKS).tolist() for _ in range(4)]
    draw.require(len({tuple(ballot) for ballot in ballots}) == len(ballots))
    voters = (draw.rng.permutation(8)[: len(ballots)] + 2).tolist()
    row, column = draw.rng.permutation(SNACKS)[:2].tolist()
    agreeing, right_before, at_the_top = [], 0, 0
    for ballot, group in zip(ballots, voters, strict=True):
        lead = ballot.index(column) - ballot.index(row)
        if lead > 0:
            agreeing.append(group)
        if lead == 1:
            right_before += group
        if ballot[0] == row:
            at_the_top += group
    draw.require(2 <= len(agreeing) < len(ballots))
    return NumberQuestion(
        prompt="These ballots are turned into a matrix, in which an entry counts the voters who "
        f"prefer its row to its column. What is the entry in the row of **{row}** and the column "
        f"of **{column}**?",
        tables=[
            Table(
                "The ballots, each with its favourite first",
                ["Ballot"],
                [str(group) for group in voters],
                [[", ".join(ballot)] for ballot in ballots],
                corner="Voters",
            )
        ],
        answer=sum(agreeing),
        mistakes=[
            (sum(voters) - sum(agreeing), f"Those voters prefer {column} to {row}."),
            (len(agreeing), "You counted lines of the table. Each line stands for several voters."),
            (
                right_before,
                f"{row} need not stand *right* before {column}. Anywhere before will do.",
            ),
            (at_the_top, f"A voter can prefer {row} to {column} without putting it first."),
        ],
        hints=[
            f"On each line, look only at {row} and {column}. Which of the two comes earlier?",
            f"Add up the voters of the lines on which {row} is the earlier.",
        ],
        working=f"{row} stands before {column} on {len(agreeing)} of the lines. Their voters add "
        f"up to {written_sum(agreeing)}.",
    )


@question("backward-weight")
def backward_weight(draw: Draw) -> Question:
    order = draw.rng.permutation(TEAMS).tolist()
    pairs = draw.rng.permutation(list(itertools.combinations(TEAMS, 2)))[:ARCS]
    rows, weights, backward, weights_backward = [], [], [], []
    for pair in pairs:
        winner, loser = draw.rng.permutation(pair).tolist()
        rows.append(f"{winner} → {loser}")
        weights.append(draw.between(1, 5))
        if order.index(winner) > order.index(loser):
            backward.append(rows[-1])
            weights_backward.append(weights[-1])
    draw.require(2 <= len(backward) <= 3)
    return NumberQuestion(
        prompt=f"The teams stand in the ordering **{', '.join(order)}**. What is the total weight "
        "of the arcs that point backwards, from a later team to an earlier one?",
        tables=[
            Table(
                "The arcs of a graph", ["Weight"], rows, [[str(w)] for w in weights], corner="Arc"
            )
        ],
        answer=sum(weights_backward),
        mistakes=[
            (sum(weights) - sum(weights_backward), "That is the weight of the *forward* arcs."),
            (len(backward), "You counted the backward arcs. Add up their weights instead."),
        ],
        hints=[
            "Write the teams in a line, and draw each arc as an arrow between two of them.",
            "Keep only the arrows that point towards the front of the line.",
        ],
        working=f"The backward arcs are {', '.join(backward)}. Their weights add up to "
        f"{written_sum(weights_backward)}.",
    )


@question("fewest-upsets")
def fewest_upsets(draw: Draw) -> Question:
    n = 4
    league = Instance(draw.rng.integers(0, 4, (n, n)), TEAMS[:n], name="exercise", kind="league")
    orders = [list(order) for order in itertools.permutations(range(n))]
    orders.sort(key=league.fitness, reverse=True)
    best = orders[0]
    upsets = league.total - league.fitness(best)
    upsets_of_next = league.total - league.fitness(orders[1])
    draw.require(upsets < upsets_of_next and best != sorted(best))
    by_wins = np.argsort(-league.matrix.sum(axis=1), kind="stable")
    return OrderQuestion(
        prompt="An entry counts how often its row beat its column. An upset is a win over a team "
        "that stands earlier. Drag the rows into the ordering with the fewest upsets.",
        instance=league,
        start=league.checked_order(),
        answer=league.checked_order(best),
        mistakes=[
            (
                league.checked_order(best[::-1]),
                "That ordering has the *most* upsets. The upsets are the orange entries.",
            ),
            (
                league.checked_order(by_wins),
                "You sorted the teams by their numbers of wins. That is only a heuristic, and "
                "another ordering has fewer upsets. Look at who beat whom.",
            ),
        ],
        hints=[
            "The upsets are the orange entries. The fewer there are, the larger the fitness is.",
            "In each pair, see which team beat the other more often. Try to put that one first.",
        ],
        working=f"The best ordering is {', '.join(league.ranking(best))}. Of the {league.total} "
        f"wins, {league.fitness(best)} run forwards, so the upsets come to {upsets}. Every other "
        f"ordering has at least {upsets_of_next}.",
    )


@question("orderings")
def orderings(draw: Draw) -> Question:
    n = draw.between(5, 9)
    things = draw.rng.choice(["teams", "candidates", "industries", "songs"])
    product = " × ".join(str(choices) for choices in range(n, 0, -1))
    return NumberQuestion(
        prompt=f"How many orderings do {n} {things} have?",
        answer=math.factorial(n),
        mistakes=[
            (n**n, "Once an item has its position, it cannot be chosen for another."),
            (n * (n + 1) // 2, "You added the numbers of choices. They have to be multiplied."),
            (n * (n - 1), "That fills only the first two positions. Go on to the last."),
            (n * n, "That is the number of cells in the matrix."),
            (math.factorial(n - 1), "You left out the choice for the first position."),
        ],
        hints=[
            "How many items could stand first? For each of those, how many could stand second?",
            "Multiply the numbers of choices, for all the positions from the first to the last.",
        ],
        working=f"There are {n} choices for the first position, {n - 1} for the second, and so "
        f"on: {product} = {math.factorial(n):,}.",
    )
