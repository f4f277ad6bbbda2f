"""Questions on how sure a ranking is: ranges, agreed pairs, Kendall's distance and resampling."""

import itertools

import numpy as np

from lopviz.course.question import CellsQuestion, NumberQuestion, Question
from lopviz.course.questions.votes_and_leagues import TEAMS
from lopviz.course.stock import Draw, question
from lopviz.course.tables import Table, matrix_table
from lopviz.problem.instance import Instance
from lopviz.text import written_sum

# There is one match for each side of a die.
MATCHES = 6


def _league_with_ties(draw: Draw) -> tuple[Instance, list[list[int]]]:
    """Four teams, of which each two have played once or twice, and their two or three optima."""
    n = 4
    wins = np.zeros((n, n), int)
    for pair in itertools.combinations(range(n), 2):
        winner, loser = pair if draw.between(0, 1) else pair[::-1]
        wins[winner, loser] = draw.between(1, 2)
    entries = wins.tolist()
    fitnesses = {
        order: sum(entries[first][second] for first, second in itertools.combinations(order, 2))
        for order in itertools.permutations(range(n))
    }
    best = max(fitnesses.values())
    optima = [list(order) for order, fitness in fitnesses.items() if fitness == best]
    draw.require(2 <= len(optima) <= 3)
    return Instance(wins, TEAMS[:n], name="exercise", kind="league"), optima


@question("worst-position")
def worst_position(draw: Draw) -> Question:
    league, optima = _league_with_ties(draw)
    team = draw.between(0, league.n - 1)
    name = league.labels[team]
    positions = [order.index(team) + 1 for order in optima]
    # The last position of all would otherwise be the answer so often that it could be guessed.
    draw.require(len(set(positions)) > 1 and (max(positions) == league.n) == draw.aim_for_yes)
    listed = [f"- {', '.join(league.ranking(order))}" for order in optima]
    return NumberQuestion(
        prompt=f"This league has {len(optima)} tied optima, each with the fitness "
        f"{league.fitness(optima[0])}. What is the latest position that the **{name}** have in any "
        "of them?",
        tables=[matrix_table(league)],
        answer=max(positions),
        mistakes=[
            (min(positions), "That is the *earliest* position of their range."),
            (league.n, "Every ordering that has them last scores less than the optimum."),
        ],
        hints=[
            "Draw an arrow from each winner to its loser, and look for a cycle. One of its wins "
            "has to be an upset.",
            "Each cheapest way to break all the cycles gives an optimum. Write them all down.",
        ],
        working="\n".join(
            [
                f"The wins add up to {league.total}, so an optimum leaves "
                f"{league.total - league.fitness(optima[0])} of them running backwards. These "
                "orderings do:",
                "",
                *listed,
                "",
                f"In them, the {name} have the positions {', '.join(map(str, positions))}. The "
                f"latest is {max(positions)}.",
            ]
        ),
    )


@question("agreed-pairs")
def agreed_pairs(draw: Draw) -> Question:
    league, optima = _league_with_ties(draw)
    pairs = [frozenset(itertools.combinations(order, 2)) for order in optima]
    agreed = frozenset.intersection(*pairs)
    draw.require(agreed)
    listed = [f"- **{', '.join(league.ranking(order))}**" for order in optima]
    in_words = [" before ".join(league.ranking(list(pair))) for pair in sorted(agreed)]
    cells = [["–" if row == column else "?" for column in league.labels] for row in league.labels]
    return CellsQuestion(
        prompt="\n".join(
            [
                "These are all the optima of a league:",
                "",
                *listed,
                "",
                "Click every cell whose row stands before its column in *all* of them.",
            ]
        ),
        grid=Table("Is the row always before the column?", league.labels, league.labels, cells),
        answer=agreed,
        several=True,
        blocked=frozenset((team, team) for team in range(league.n)),
        mistakes=[
            (pairs[0], "Those are the pairs of the first optimum. Some turn round in another."),
            (frozenset.union(*pairs), "Those hold in *some* optimum. They have to hold in all."),
            (
                frozenset((second, first) for first, second in agreed),
                "You have them the wrong way round. The row is the team that stands earlier.",
            ),
        ],
        hints=[
            "List the pairs of the first optimum, each with its earlier team first.",
            "Now cross out each pair that another optimum has the other way round.",
        ],
        working=f"Every optimum has {'; '.join(in_words)}. Each of the other pairs stands one way "
        "round in one optimum, and the other way round in another.",
    )


@question("pairs-apart")
def pairs_apart(draw: Draw) -> Question:
    one, other = (draw.rng.permutation(TEAMS).tolist() for _ in range(2))
    pairs = list(itertools.combinations(one, 2))
    turned = [
        f"{first} and {second}"
        for first, second in pairs
        if other.index(first) > other.index(second)
    ]
    draw.require(2 <= len(turned) <= 7)
    shifts = [abs(one.index(team) - other.index(team)) for team in one]
    return NumberQuestion(
        prompt=f"One ordering is **{', '.join(one)}**, and another is **{', '.join(other)}**. What "
        "is Kendall's distance between them? That is, on how many pairs do they differ?",
        answer=len(turned),
        mistakes=[
            (len(pairs) - len(turned), "That is the number of pairs on which they *agree*."),
            (
                sum(shift > 0 for shift in shifts),
                "You counted the teams whose positions differ. Count pairs of teams.",
            ),
            (sum(shifts), "You added up how far the teams have moved. Count pairs of teams."),
            (2 * len(turned), "You counted each pair twice, once from each of its teams."),
        ],
        hints=[
            "Take the first team of the first ordering. How many stand before it in the second?",
            "Cross that team out of both orderings, and do the same with the next. Then add up.",
        ],
        working=f"Of the {len(pairs)} pairs, these stand the other way round in the second "
        f"ordering: {'; '.join(turned)}. That makes {len(turned)}.",
    )


@question("resampled-fitness")
def resampled_fitness(draw: Draw) -> Question:
    order = draw.rng.permutation(TEAMS[:3]).tolist()
    matches = [draw.rng.permutation(order)[:2].tolist() for _ in range(MATCHES)]
    rolls = [draw.between(1, MATCHES) for _ in matches]
    forwards = [
        match
        for match, (winner, loser) in enumerate(matches, 1)
        if order.index(winner) < order.index(loser)
    ]
    times_drawn = [rolls.count(match) for match in forwards]
    draw.require(3 <= len(forwards) <= 4 and max(times_drawn) > 1)
    draw.require(sum(times_drawn) != len(forwards))
    return NumberQuestion(
        prompt=f"To resample these matches, you roll a die: **{', '.join(map(str, rolls))}**. "
        "You make a new table of wins from the matches that you rolled. In that table, what is the "
        f"fitness of the ordering **{', '.join(order)}**?",
        tables=[
            Table(
                "The matches that were played",
                ["Winner", "Loser"],
                [str(match) for match in range(1, MATCHES + 1)],
                matches,
                corner="Match",
            )
        ],
        answer=sum(times_drawn),
        mistakes=[
            (len(forwards), "That is its fitness for the real matches. Use those that you rolled."),
            (
                sum(times > 0 for times in times_drawn),
                "A match counts as many times as it was rolled.",
            ),
            (
                MATCHES - sum(times_drawn),
                "Those are the upsets. The fitness counts the other wins.",
            ),
        ],
        hints=[
            "Write out one match for each roll, even where a number comes again.",
            "Count those of your matches whose winner stands before the loser in the ordering.",
        ],
        working=f"The winner stands before the loser in matches {', '.join(map(str, forwards))}. "
        f"Count how often each of these was rolled, and add up: {written_sum(times_drawn)}.",
    )
