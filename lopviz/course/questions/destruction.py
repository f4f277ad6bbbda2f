"""Questions on D-LOP: which precedences go, how many, and what C-LOP rebuilds from the rest."""

import itertools

from lopviz.course.question import CellsQuestion, NumberQuestion, OrderQuestion, Question
from lopviz.course.questions.precedences import (
    HOW_TO_CLICK,
    TURNED_ROUND,
    built_greedily,
    diagonal,
    economy_without_ties,
    implied_by,
    named,
    precedence_grid,
    turned_round,
    written,
)
from lopviz.course.stock import NAMES, Draw, question


@question("removed-precedences")
def removed_precedences(draw: Draw) -> Question:
    n = 5
    order = draw.rng.permutation(n).tolist()
    start, end = sorted(draw.two_positions(n))
    first, last, between = order[start], order[end], order[start + 1 : end]
    draw.require(between)
    links = {
        "first": frozenset((first, item) for item in between),
        "second": frozenset((item, last) for item in between),
    }
    coin, other = ("first", "second") if draw.aim_for_yes else ("second", "first")
    itself = frozenset([(first, last)])
    chains = "; ".join(f"{NAMES[first]} ≺ {NAMES[item]} ≺ {NAMES[last]}" for item in between)
    return CellsQuestion(
        prompt=f"The ordering is **{named(order)}**. D-LOP begins by removing "
        f"**{written(itself)}**. The coin says that each chain loses its **{coin}** link. Click "
        f"all the precedences that go, including {written(itself)}. {HOW_TO_CLICK}",
        grid=precedence_grid(n),
        answer=itself | links[coin],
        several=True,
        blocked=diagonal(n),
        mistakes=[
            (itself, "If only that goes, a chain through an item in between implies it again."),
            (links[coin], f"Click {written(itself)} itself as well."),
            (itself | links[other], f"You took the {other} link of each chain."),
            (itself | links[coin] | links[other], "One link is enough to break a chain."),
            (turned_round(itself | links[coin]), TURNED_ROUND),
        ],
        hints=[
            f"Which items stand between {NAMES[first]} and {NAMES[last]}? Each makes a chain.",
            "In the chain A ≺ B ≺ C, the first link is A ≺ B, and the second is B ≺ C.",
        ],
        working=f"Each item in between makes a chain: {chains}. Taking the {coin} link of each "
        f"removes {written(sorted(links[coin]))}, along with {written(itself)}.",
    )


@question("rebuilt-ordering")
def rebuilt_ordering(draw: Draw) -> Question:
    instance = economy_without_ties(draw)
    whole = list(itertools.combinations(draw.rng.permutation(instance.n).tolist(), 2))
    kept = sorted(whole[index] for index in draw.rng.permutation(len(whole))[:3])
    # D-LOP never leaves a chain whose two ends are open.
    draw.require(not any(implied_by(set(kept), precedence) for precedence in kept))
    order, working = built_greedily(instance, kept)
    from_nothing, _ = built_greedily(instance, [])
    draw.require(order not in (from_nothing, sorted(order)))
    return OrderQuestion(
        prompt=f"D-LOP has kept only **{written(kept)}**. C-LOP decides the other pairs, and "
        "always takes the largest open entry. Drag the rows into the ordering that it builds.",
        instance=instance,
        start=instance.checked_order(),
        answer=instance.checked_order(order),
        mistakes=[
            (
                instance.checked_order(from_nothing),
                "You built from nothing. A kept precedence stays, however small its entry.",
            )
        ],
        hints=[
            "List the three open pairs. Only their six entries matter.",
            "After each choice, see what it implies together with the kept precedences.",
        ],
        working=working,
    )


@question("most-seen-precedence")
def most_seen_precedence(draw: Draw) -> Question:
    n = 4
    seen = [draw.rng.permutation(n).tolist() for _ in range(3)]
    best = seen[-1]
    counts = {
        (first, second): sum(order.index(first) < order.index(second) for order in seen)
        for first, second in itertools.combinations(best, 2)
    }
    ranked = sorted(counts, key=lambda precedence: -counts[precedence])
    draw.require(counts[ranked[0]] > counts[ranked[1]])
    mistakes = [(turned_round(ranked[:1]), TURNED_ROUND)]
    for precedence in ranked[1:]:
        cause = f"Its count is {counts[precedence]}. D-LOP begins with the *highest* count."
        mistakes.append((frozenset([precedence]), cause))
    listed = "\n".join(f"- **{named(order)}**" for order in seen)
    counted = "; ".join(f"{written([pair])} has {count}" for pair, count in counts.items())
    return CellsQuestion(
        prompt=f"CD-RVNS has found three local optima so far:\n\n{listed}\n\nThe last is the best. "
        f"Which of its precedences does D-LOP try to remove first? Click it. {HOW_TO_CLICK}",
        grid=precedence_grid(n),
        answer=frozenset(ranked[:1]),
        several=False,
        blocked=diagonal(n),
        mistakes=mistakes,
        hints=[
            "Write down the six precedences of the last ordering.",
            "Count the orderings that have each. The two items need not be next to each other.",
        ],
        working=f"Count the local optima that have each precedence: {counted}. "
        f"D-LOP begins with the highest count, that of {written(ranked[:1])}.",
    )


@question("removal-count")
def removal_count(draw: Draw) -> Question:
    n, tenths_used = draw.between(6, 15), draw.between(1, 9)
    pairs = n * (n - 1) // 2
    beta_per_cent = 100 - 9 * tenths_used
    removed = beta_per_cent * pairs // 100
    return NumberQuestion(
        prompt=f"An ordering of {n} items has {pairs} precedences. CD-RVNS has used "
        f"{10 * tenths_used}% of its budget, and β = 1 − 0.9 × the share used. How many "
        "precedences does D-LOP set out to remove? Round down.",
        answer=removed,
        mistakes=[
            (pairs - removed, "That many are kept. β is the share that is *removed*."),
            (9 * tenths_used * pairs // 100, "You forgot to subtract from 1."),
            (beta_per_cent * n // 100, "β is a share of the precedences, and not of the items."),
            ((10 - tenths_used) * pairs // 10, "You left out the 0.9."),
            (removed + 1, "Nearly. Did you round up?"),
        ],
        hints=[
            f"As a share of 1, {10 * tenths_used}% is {tenths_used / 10}. Work out β from that.",
            "Multiply β by the number of precedences, and drop what follows the decimal point.",
        ],
        working=f"β = 1 − 0.9 × {tenths_used / 10} = {beta_per_cent / 100}. That share of {pairs} "
        f"is {beta_per_cent * pairs / 100:g}. Rounded down, it is {removed}.",
    )
