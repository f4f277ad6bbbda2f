"""Questions on scatter search: its distance, whom it takes for diversity, and its pairs."""

from lopviz.course.question import CellsQuestion, NumberQuestion, Question
from lopviz.course.stock import Draw, question
from lopviz.course.tables import Table
from lopviz.text import written_sum

CANDIDATES = ("P", "Q", "R", "S")
MEMBERS = ("A", "B", "C")
# The distances that the question on diversity draws from are those of orderings of this many items.
ITEMS_OF_CANDIDATES = 6


def _apart(one: list[int], other: list[int]) -> list[int]:
    """Position by position, how far apart the two items' numbers are."""
    return [abs(mine - theirs) for mine, theirs in zip(one, other, strict=True)]


def _smaller_sum(one: list[int], other: list[int]) -> int:
    return min(sum(_apart(one, other)), sum(_apart(one, other[::-1])))


def _random_ordering(draw: Draw, n: int) -> list[int]:
    return [int(item) + 1 for item in draw.rng.permutation(n)]


@question("scatter-distance")
def scatter_distance(draw: Draw) -> Question:
    n = max(5, draw.items)  # with 4 items, nearly every distance is the same
    one, other = _random_ordering(draw, n), _random_ordering(draw, n)
    forwards, backwards = _apart(one, other), _apart(one, other[::-1])
    smaller, larger = sorted([sum(forwards), sum(backwards)])
    draw.require(0 < smaller < larger)
    return NumberQuestion(
        prompt="What is the distance that MI-SS measures between the orderings P and Q? At each "
        "position, subtract the smaller item number from the larger, and add up the results. "
        "Do the same with Q read backwards. The distance is the smaller sum.",
        tables=[
            Table(
                "The number of the item at each position",
                [str(position + 1) for position in range(n)],
                ["P", "Q"],
                [list(map(str, one)), list(map(str, other))],
                corner="Position",
            )
        ],
        answer=smaller,
        mistakes=[
            (larger, "That is one of the two sums. Work out the other too, and take the smaller."),
            (smaller + larger, "You added the two sums. Only the smaller one counts."),
            (0, "Always subtract the smaller number from the larger, so that nothing cancels out."),
        ],
        hints=[
            "Each column of the table gives one number, and none of them is negative.",
            "Write Q backwards under P, and go through the columns once more.",
        ],
        working=f"Against Q, the sum is {written_sum(forwards)}. Read backwards, Q is "
        f"{' '.join(map(str, other[::-1]))}, and the sum is {written_sum(backwards)}. "
        f"The smaller is {smaller}.",
    )


@question("most-distant")
def most_distant(draw: Draw) -> Question:
    members = [_random_ordering(draw, ITEMS_OF_CANDIDATES) for _ in MEMBERS]
    candidates = [_random_ordering(draw, ITEMS_OF_CANDIDATES) for _ in CANDIDATES]
    distances = [[_smaller_sum(one, member) for member in members] for one in candidates]
    fitnesses = (50 + draw.rng.permutation(30)[: len(CANDIDATES)]).tolist()
    totals = [sum(row) for row in distances]
    farthest = totals.index(max(totals))
    fittest = fitnesses.index(max(fitnesses))
    nearest = totals.index(min(totals))
    draw.require(totals.count(max(totals)) == 1 and fittest != farthest)
    mistakes = {
        nearest: "That one is the *nearest* to the members, so it brings the least that is new.",
        fittest: "That one has the largest fitness. But this place is given for diversity.",
    }
    rows = [
        list(map(str, [fitness, *row])) for fitness, row in zip(fitnesses, distances, strict=True)
    ]
    sums = [
        f"{name} has {written_sum(row)}." for name, row in zip(CANDIDATES, distances, strict=True)
    ]
    return CellsQuestion(
        prompt="A reference set has the members A, B and C so far. Its next place is given for "
        "diversity, to one of the orderings P, Q, R and S. Click the one that MI-SS takes.",
        tables=[
            Table(
                "Each ordering's fitness, and its distance to each member",
                ["Fitness", *(f"To {member}" for member in MEMBERS)],
                CANDIDATES,
                rows,
            )
        ],
        grid=Table("", CANDIDATES, ["Take"], [CANDIDATES]),
        answer=frozenset({(0, farthest)}),
        several=False,
        mistakes=[(frozenset({(0, column)}), cause) for column, cause in mistakes.items()],
        hints=[
            "The new member should be far from the whole set, and not only from one member.",
            "Add up the three distances in each row.",
        ],
        working=f"Add up each ordering's distances. {' '.join(sums)} The largest total is that of "
        f"{CANDIDATES[farthest]}. The fitness plays no part.",
    )


@question("children-of-a-round")
def children_of_a_round(draw: Draw) -> Question:
    size = draw.between(4, 10)
    old = draw.between(2, size - 1)
    of_all, of_old = size * (size - 1), old * (old - 1)
    new = size - old
    return NumberQuestion(
        prompt=f"A reference set has **{size}** members, and **{old}** of them have already been "
        "combined with each other. In the next round, each remaining pair makes two "
        "children, one with each as the first parent. How many children is that?",
        answer=of_all - of_old,
        mistakes=[
            (of_all, "You counted every pair. Those that have been combined already are left out."),
            ((of_all - of_old) // 2, "That is the number of pairs. Each pair makes two children."),
            (new * (new - 1), "A new member is combined with the old members too."),
            (2 * new * old, "The new members are combined with each other too."),
        ],
        hints=[
            "First count the children as if no pair had been combined yet. Each member is the "
            "first parent once with each of the others.",
            "Count the children of the old members among themselves in the same way, and subtract.",
        ],
        working=f"All the pairs would make {size} × {size - 1} = {of_all} children. The old "
        f"members among themselves account for {old} × {old - 1} = {of_old}. That leaves "
        f"{written_sum([of_all, -of_old])}.",
    )
