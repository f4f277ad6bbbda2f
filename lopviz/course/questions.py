"""The questions that a lesson can ask. Each computes its answer from an exercise."""

import math
from collections.abc import Callable

import numpy as np

from lopviz import api
from lopviz.algorithms.papers.ils import IlsParams
from lopviz.course import course_questions
from lopviz.course.exercise import NAMES, Exercise, Question
from lopviz.exact import ties
from lopviz.experiments import statistics
from lopviz.landscapes import landscape
from lopviz.problem import moves
from lopviz.problem.instance import Instance
from lopviz.problem.restrictions import restrictions
from lopviz.problem.weights import weigh
from lopviz.text import listing, number, written_sum


def _yes_or_no(prompt: str, truth: bool, why: str) -> Question:
    return Question(prompt, "Yes" if truth else "No", why, ("Yes", "No"))


def fitness(e: Exercise) -> Question:
    rows = np.triu(e.instance.matrix).sum(axis=1)[:-1].tolist()
    return Question(
        "What is the fitness of the ordering as given?",
        sum(rows),
        f"Row by row, the entries above the diagonal add up to {written_sum(rows)}.",
    )


def reversed_fitness(e: Exercise) -> Question:
    total, now = e.instance.total, e.instance.fitness()
    return Question(
        f"All the entries add up to {total}. What is the fitness of the reversed ordering?",
        total - now,
        f"Reversing sends every entry to the other side: {written_sum([total, -now])}.",
    )


def orderings(e: Exercise) -> Question:
    n = e.instance.n
    return Question(
        f"How many orderings do {n} items have?",
        math.factorial(n),
        f"{' × '.join(map(str, range(n, 0, -1)))} = {math.factorial(n):,}.",
    )


def contribution(e: Exercise) -> Question:
    terms = [
        *e.instance.matrix[: e.item, e.item].tolist(),
        *e.instance.matrix[e.item, e.item + 1 :].tolist(),
    ]
    return Question(
        f"What does {e.name} contribute in the ordering as given?",
        sum(terms),
        f"Its column above the diagonal, and then its row to the right: {written_sum(terms)}.",
    )


def gain(e: Exercise) -> Question:
    value = moves.insert_gains(e.instance, e.order)[e.item, e.target].item()
    return Question(
        f"By how much does the fitness change if {e.name} moves from position {e.item + 1} to "
        f"{e.target + 1}? A loss is negative.",
        value,
        moves.explain(e.instance, e.order, e.item, e.target),
    )


def best_contribution(e: Exercise) -> Question:
    values = moves.contributions(e.instance, e.order, e.item).tolist()
    return Question(
        f"What is the most that {e.name} can contribute, if the others keep their order?",
        max(values),
        "From the first position to the last, it contributes "
        f"{listing(list(map(str, values)), 8)}.",
    )


def local_optimum(e: Exercise) -> Question:
    order = e.best if e.seed % 2 else moves.inserted(e.best, e.item, e.target)
    move = moves.best_move(moves.insert_gains(e.instance, order))
    why = (
        moves.explain(e.instance, order, move.source, move.target)
        if move
        else "No item gains by moving to any position."
    )
    return _yes_or_no(
        f"Is ({', '.join(e.instance.ranking(order))}) a local optimum for the insert move?",
        not move,
        why,
    )


def adjacent_gains(e: Exercise) -> Question:
    gains = moves.insert_gains(e.instance, e.order).diagonal(1)
    return Question(
        "In the ordering as given, how many swaps of two adjacent items gain?",
        int((gains > 0).sum()),
        "From the front, the swaps change the fitness by "
        f"{listing([number(g) for g in gains], 8)}.",
    )


def fewer_optima(e: Exercise) -> Question:
    insert, adjacent = (
        len(landscape.basins(e.instance, name).optima) for name in ("insert", "adjacent swap")
    )
    options = ("Insert", "Adjacent swap", "They have as many")
    why = (
        f"Here insert has {insert} and adjacent swap has {adjacent}. "
        "An adjacent swap is an insert move too, so insert can never have more."
    )
    return Question(
        "Which neighbourhood has fewer local optima on this instance?",
        options[0 if insert < adjacent else 2],
        why,
        options,
    )


def allowed(e: Exercise) -> Question:
    values = moves.sorted_differences(e.instance, e.item)[0].tolist()
    before, after = values[: e.target], values[e.target :]
    why = (
        f"The sorted differences are {listing([number(v) for v in values], 8)}. "
        f"Those before add up to {number(sum(before))}, which must be at least 0, "
        f"and those after to {number(sum(after))}, which must be at most 0."
    )
    return _yes_or_no(
        f"Is position {e.target + 1} allowed for {e.name}?",
        bool(restrictions(weigh(e.instance)).matrix()[e.item, e.target]),
        why,
    )


def allowed_count(e: Exercise) -> Question:
    limits = restrictions(weigh(e.instance))
    first = int(limits.first[e.item]) + 1
    last = int(limits.last[e.item]) + 1
    return Question(
        f"How many positions are allowed for {e.name}?",
        last - first + 1,
        f"The allowed positions are one interval, here from {first} to {last}.",
    )


def quotient(e: Exercise) -> Question:
    gives = int(e.instance.matrix[e.item].sum())
    gets = int(e.instance.matrix[:, e.item].sum())
    return Question(
        f"What is Becker's quotient of {e.name} at the start, "
        "to two decimals? (Count a column sum of 0 as 1.)",
        round(gives / (gets or 1), 2),
        f"Its row adds up to {gives} and its column to {gets}.",
    )


def becker_first(e: Exercise) -> Question:
    first = api.solve(e.instance, "becker").order[0]
    gives = e.instance.matrix[first].sum()
    gets = e.instance.matrix[:, first].sum()
    return Question(
        "Which item does Becker's heuristic put first? Of two that tie, it takes the earlier.",
        NAMES[first],
        f"Its quotient, {gives} / {gets}, is the largest.",
        e.instance.labels,
    )


def shake(e: Exercise) -> Question:
    after = e.instance.fitness(moves.swapped(e.order, e.item, e.target))
    return Question(
        f"A shake swaps {e.name} and {NAMES[e.target]} in the ordering as given, "
        f"whose fitness is {e.instance.fitness()}. What is the fitness then?",
        after,
        "Only their own pair, and their pairs with the items between them, change sides. "
        f"That changes it by {number(after - e.instance.fitness())}.",
    )


def accepted(e: Exercise) -> Question:
    current = 10_000 * int(e.instance.fitness(e.best))
    loss = int(e.instance.matrix[e.item].sum()) * 3
    room = IlsParams().tolerance * current
    return _yes_or_no(
        f"ILS stands at {current:,} and finds a candidate of {current - loss:,}. "
        "With a tolerance of 0.0001, is it accepted?",
        loss < round(room),
        f"It may lose less than 0.0001 × {current:,} = {room:.0f}, and it loses {loss}.",
    )


def bound(e: Exercise) -> Question:
    rows = np.triu(np.maximum(e.instance.matrix, e.instance.matrix.T)).sum(axis=1)[:-1].tolist()
    return Question(
        "With no triangle at all, the program takes the larger entry of every pair. "
        "What bound is that?",
        sum(rows),
        f"Row by row: {written_sum(rows)}. The optimum is {e.instance.fitness(e.best)}.",
    )


def triangles(e: Exercise) -> Question:
    n = e.instance.n
    return Question(
        f"How many inequalities against cycles does the full program of {n} items have?",
        2 * math.comb(n, 3),
        f"There are {math.comb(n, 3)} triples, and each can form a cycle in two directions.",
    )


def window(e: Exercise) -> Question:
    inside = Instance(e.instance.matrix[1:4, 1:4], NAMES[1:4])
    best = ties.optima(inside).orders[0]
    why = (
        f"The window's best order is ({', '.join(inside.ranking(best))}), "
        f"with {inside.fitness(best)} against {inside.fitness()}. Nothing outside it changes sides."
    )
    return Question(
        "How much does SEI gain on the window of positions 2 to 4 of the ordering as given?",
        inside.fitness(best) - inside.fitness(),
        why,
    )


def gap(e: Exercise) -> Question:
    best = e.instance.fitness(e.best)
    now = e.instance.fitness()
    value = round(100 * (best - now) / best, 2)
    return Question(
        f"The record is {best}, and a run reaches {now}. What is its gap in per cent, "
        "to two decimals?",
        value,
        f"100 × ({best} − {now}) / {best} = {value}.",
    )


def rank_sum(e: Exercise) -> Question:
    row = statistics.wilcoxon(e.gaps).table.iloc[0]
    why = (
        f"Rank the {row['untied instances']} non-zero differences by size. "
        f"Those where becker has the smaller gap add up to {row['R+']:g}, "
        f"and the others to {row['R−']:g}."
    )
    return Question(
        "In the table of gaps, what is R+, the sum of the ranks of the instances that becker wins?",
        float(row["R+"]),
        why,
    )


def significant(e: Exercise) -> Question:
    test = statistics.wilcoxon(e.gaps)
    p = test.table.p.iloc[0]
    return _yes_or_no(
        f"Wilcoxon's test on that table gives p = {p:.3f}. Is the difference significant at 5%?",
        bool(p < statistics.ALPHA),
        test.verdict,
    )


QUESTIONS: dict[str, Callable[[Exercise], Question]] = {
    ask.__name__.replace("_", "-"): ask
    for ask in (
        fitness,
        reversed_fitness,
        orderings,
        contribution,
        gain,
        best_contribution,
        local_optimum,
        adjacent_gains,
        fewer_optima,
        allowed,
        allowed_count,
        quotient,
        becker_first,
        shake,
        accepted,
        bound,
        triangles,
        window,
        gap,
        rank_sum,
        significant,
        *course_questions.ASKED,
    )
}
