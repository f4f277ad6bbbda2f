"""Questions on the textbook methods, the assignments, tied optima and the map."""

import math

import numpy as np

from lopviz import api
from lopviz.course.check import check
from lopviz.course.exercise import NAMES, Exercise, Question
from lopviz.exact import ties
from lopviz.experiments import statistics
from lopviz.landscapes import landscape
from lopviz.problem import moves
from lopviz.text import count, listing, number, written_sum


def greedy_last(e: Exercise) -> Question:
    last = api.solve(e.instance, "chenery-watanabe").order[-1]
    sums = e.instance.matrix.sum(axis=1)
    return Question(
        "Which item does Chenery-Watanabe put last, by whole row sums? "
        "Of two that tie, the earlier goes first.",
        NAMES[last],
        f"From the top, the rows add up to {listing(list(map(str, sums)), 8)}.",
        e.instance.labels,
    )


def candidate_list(e: Exercise) -> Question:
    sums = e.instance.matrix.sum(axis=1)
    least = sums.max() - 0.5 * np.ptp(sums)
    return Question(
        "GRASP scores by row sums, with alpha = 0.5. How many items are on its first list?",
        int((sums >= least).sum()),
        f"The scores are {listing(list(map(str, sums)), 8)}, and a candidate needs {least:g}.",
    )


def tabu_move(e: Exercise) -> Question:
    best = int(np.flatnonzero(e.best == e.item)[0])
    gains = np.delete(moves.insert_gains(e.instance, e.best)[best], best)
    return Question(
        f"Tabu search stands at the optimum, ({', '.join(e.instance.ranking(e.best))}), and draws "
        f"{e.name}, which has to move. By how much does the fitness change? A loss is negative.",
        gains.max().item(),
        f"Its other positions give {listing([number(g) for g in gains], 8)}. It takes the best.",
    )


def next_k(e: Exercise) -> Question:
    gained = np.random.default_rng(e.seed).random(7) < 0.25
    course = [1]
    for gain in gained:
        course.append(1 if gain else course[-1] % 4 + 1)
    return Question(
        "VNS starts with k = 1, and k_max is 4. Its rounds end in: "
        f"{', '.join('a gain' if gain else 'no gain' for gain in gained)}. What is k now?",
        course[-1],
        f"k takes the values {listing(list(map(str, course)), 8)}.",
    )


def loss_chance(e: Exercise) -> Question:
    loss, temperature = 1 + int(e.instance.matrix[e.item, e.target]), 5 * (1 + e.target)
    chance = round(math.exp(-loss / temperature), 2)
    return Question(
        f"At the temperature {temperature}, a move would lose {loss}. "
        "With what chance does annealing make it? Give a number from 0 to 1, to two decimals.",
        chance,
        f"exp(−{loss} / {temperature}) = {chance:g}.",
    )


def exchange_gain(e: Exercise) -> Question:
    checked = check(e.instance, e.order)
    move = checked.missed["exchange"]
    return Question(
        "From the ordering as given, how much does a best-improvement step gain by an exchange?",
        move.gain if move else 0,
        checked.advice("exchange"),
    )


def vnd_next(e: Exercise) -> Question:
    order = api.solve(e.instance, "local-search", neighbourhood="transpose", order=e.order).order
    checked = check(e.instance, np.array(order))
    gaining = next((name for name, move in checked.missed.items() if move), "")
    return Question(
        f"A VND of transpose, exchange and insert stands at "
        f"({', '.join(e.instance.ranking(order))}). "
        "Which neighbourhood makes its next move?",
        gaining.capitalize() or "None",
        checked.advice(gaining or "insert"),
        ("Transpose", "Exchange", "Insert", "None"),
    )


def t_statistic(e: Exercise) -> Question:
    differences = e.gaps.iloc[:, 0] - e.gaps.iloc[:, 1]
    mean, deviation = round(differences.mean(), 2), round(differences.std(), 2) or 0.01
    t = round(mean / deviation * math.sqrt(len(differences)), 2)
    p = statistics.paired_tests(e.gaps)["p (t test)"].iloc[0]
    return Question(
        f"The {len(differences)} differences of the gaps have the mean {number(mean)} and the "
        f"standard deviation {deviation}. What is the paired t, to two decimals?",
        t,
        f"{number(mean)} / ({deviation} / √{len(differences)}) = {number(t)}, and p is {p:.2g}.",
    )


def worst_position(e: Exercise) -> Question:
    optima = ties.optima(e.wins)
    places = (np.flatnonzero(optima.takes[e.item]) + 1).tolist()
    return Question(
        f"By the table of wins, what is the last position that {e.name} has in any optimum?",
        places[-1],
        f"Among the {count(optima.count, 'optimum', 'optima')}, it stands at "
        f"{listing(list(map(str, places)), 8)}.",
    )


def pairs_apart(e: Exercise) -> Question:
    position = np.argsort(e.best)
    terms = np.triu(position[:, None] > position).sum(axis=1)[:-1].tolist()
    return Question(
        f"On how many pairs do ({', '.join(e.instance.labels)}) and "
        f"({', '.join(e.instance.ranking(e.best))}) differ?",
        sum(terms),
        f"Count, for each item of the first, the later ones that pass it: {written_sum(terms)}.",
    )


def restarts(e: Exercise) -> Question:
    basins = landscape.basins(e.instance, "adjacent swap")
    peaks = basins.fitness[basins.optima]
    size, total = int(basins.sizes[peaks == peaks[0]].sum()), len(basins.orders)
    return Question(
        f"By adjacent swaps, {size} of the {total:,} orderings climb to the optimum. How many "
        "descents from random starts does it take to reach it, on average? Give two decimals.",
        round(total / size, 2),
        f"Each succeeds with the chance {size} / {total:,}, so it takes {total:,} / {size}.",
    )


ASKED = (
    greedy_last,
    candidate_list,
    tabu_move,
    next_k,
    loss_chance,
    exchange_gain,
    vnd_next,
    t_statistic,
    worst_position,
    pairs_apart,
    restarts,
)
