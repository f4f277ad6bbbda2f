"""Questions on iterated local search: a shake, the tolerance, and the budget."""

from lopviz.course.question import ChoiceQuestion, NumberQuestion, Question
from lopviz.course.stock import Draw, question
from lopviz.course.tables import Table, matrix_table
from lopviz.text import number, signed, written_sum

# With this tolerance, the limit can be found in the head.
TOLERANCE = 0.01
CANDIDATES = 4


@question("shake")
def shake(draw: Draw) -> Question:
    instance = draw.economy()
    names, entries, before = instance.labels, instance.matrix, instance.fitness()
    left = draw.between(0, instance.n - 3)
    middle, right = left + 1, left + 2
    turned = [(left, right), (left, middle), (middle, right)]
    earned = [int(entries[later, earlier]) for earlier, later in turned]
    lost = [int(entries[earlier, later]) for earlier, later in turned]
    changes = [new - old for new, old in zip(earned, lost, strict=True)]
    draw.require(all(changes) and sum(changes) < 0)
    steps = [
        f"- {names[later]} before {names[earlier]} earns {new} and loses {old}: "
        f"{signed(new - old)}."
        for (earlier, later), new, old in zip(turned, earned, lost, strict=True)
    ]
    return NumberQuestion(
        prompt=f"The ordering **{', '.join(names)}** has the fitness {before}. A shake swaps "
        f"**{names[left]}** and **{names[right]}**. What is the fitness right after the shake?",
        tables=[matrix_table(instance)],
        answer=before + sum(changes),
        mistakes=[
            (
                before + changes[0],
                f"You turned only the swapped pair round. Both also pass {names[middle]}.",
            ),
            (
                before + changes[0] + changes[1],
                f"{names[right]} passes {names[middle]} too, so their pair also turns round.",
            ),
            (
                before + changes[0] + changes[2],
                f"{names[left]} passes {names[middle]} too, so their pair also turns round.",
            ),
            (before - sum(changes), "You have mixed up what is earned and what is lost."),
            (sum(changes), "That is the change. The question asks for the new fitness."),
        ],
        hints=[
            "Write out the new ordering. Which pairs now stand the other way round?",
            "Three pairs turn round. Each loses its entry above the diagonal, and earns the one "
            "below it.",
        ],
        working="Three pairs turn round.\n\n"
        + "\n".join(steps)
        + f"\n\nSo the fitness is {written_sum([before, *changes])}.",
    )


@question("accepted")
def accepted(draw: Draw) -> Question:
    # The current fitness is a whole number of thousands, so the limit is a whole number.
    thousands = draw.between(2, 9)
    per_thousand = int(draw.rng.choice([1, 2, 10, 20]))
    current, tolerance = 1000 * thousands, per_thousand / 1000
    limit = thousands * per_thousand
    loss = draw.between(1, 2 * limit)
    draw.require(loss != limit and (loss < limit) == draw.aim_for_yes)
    verdict = "less, so it is accepted" if loss < limit else "more, so it is rejected"
    return ChoiceQuestion(
        prompt=f"The current fitness of a search is {current:,}. After a shake "
        f"and a descent, the candidate has {current - loss:,}. The tolerance is {tolerance}. "
        "Is the candidate accepted?",
        options=["Yes", "No"],
        answer="Yes" if loss < limit else "No",
        mistakes={
            "Yes": "Not every small loss is small enough. Multiply the tolerance by the current "
            "fitness, and count the zeros with care.",
            "No": "Being worse is not enough to be rejected. Compare the loss with the tolerance "
            "times the current fitness.",
        },
        hints=[
            "First work out how much the candidate loses.",
            "It has to lose less than the tolerance times the current fitness.",
        ],
        working=f"The candidate has to lose less than {tolerance} × {current:,} = {limit}. It "
        f"loses {written_sum([current, loss - current])}. That is {verdict}.",
    )


@question("current-after-candidates")
def current_after_candidates(draw: Draw) -> Question:
    first = 100 * draw.between(10, 30)
    usual_limit = round(TOLERANCE * first)
    current = first
    candidates, steps = [], []
    rejections = 0
    for _ in range(CANDIDATES):
        candidate = current + draw.between(-2 * usual_limit, usual_limit)
        loss, limit = current - candidate, TOLERANCE * current
        # A near thing would turn on how the reader rounds.
        draw.require(loss != 0 and abs(loss - limit) > 1)
        candidates.append(candidate)
        if loss < 0:
            steps.append(f"- {candidate:,} is better than {current:,}: accepted.")
        else:
            verdict = "accepted" if loss < limit else "rejected"
            steps.append(
                f"- {candidate:,} loses {loss} against {current:,}, and the limit is "
                f"{number(limit)}: {verdict}."
            )
        if loss < limit:
            current = candidate
        else:
            rejections += 1
    best = max(first, *candidates)
    draw.require(current != best and rejections > 0)
    return NumberQuestion(
        prompt=f"An iterated local search has the current fitness {first:,}, and the tolerance "
        f"{TOLERANCE}. Its next shakes and descents give these candidates, one after another. "
        "What is the current fitness after the last verdict?",
        tables=[
            Table(
                "",
                ["Candidate's fitness"],
                [str(turn) for turn in range(1, CANDIDATES + 1)],
                [[number(candidate)] for candidate in candidates],
                corner="Shake",
            )
        ],
        answer=current,
        mistakes=[
            (best, "That is the best so far. The current fitness can fall below it."),
            (candidates[-1], "Check how much the last candidate loses against the current one."),
        ],
        hints=[
            "Take the candidates in turn. One is accepted if it is better, or if it loses less "
            "than the tolerance times the current fitness.",
            "An accepted candidate becomes the current one, and the next is compared with it.",
        ],
        working="\n".join(steps) + f"\n\nSo the current fitness is {current:,}.",
    )


@question("descents-in-a-budget")
def descents_in_a_budget(draw: Draw) -> Question:
    n = 10 * draw.between(2, 10)
    descents = int(draw.rng.choice([100, 200, 250, 500]))
    budget = 1000 * n * n
    cost = budget // descents
    return NumberQuestion(
        prompt=f"An instance has $n$ = {n} items, and a search has a budget of $1000n^2$ "
        f"evaluations. Say that one shake with its descent costs {cost:,} evaluations. How many "
        "of those does the budget pay for?",
        answer=descents,
        mistakes=[
            (budget, "That is the whole budget, in evaluations. Each shake uses many of them."),
            (1000 * descents, "Only $n$ is squared, and not the thousand."),
            (descents / n, "You multiplied by $n$ only once. $n^2$ is $n$ times $n$."),
        ],
        hints=[
            "First work out the budget. $n^2$ means $n$ times $n$.",
            "Divide the budget by the cost of one shake with its descent.",
        ],
        working=f"The budget is 1000 × {n} × {n} = {budget:,} evaluations. That pays for "
        f"{budget:,} ÷ {cost:,} = {descents} shakes with their descents.",
    )
