"""Questions on the memetic algorithm: crossover, survival, and the distance between orderings."""

from lopviz import text
from lopviz.course.question import (
    CellsQuestion,
    ChoiceQuestion,
    NumberQuestion,
    OrderQuestion,
    Question,
)
from lopviz.course.stock import NAMES, Draw, question
from lopviz.course.tables import Table

# Two chosen items could only swap or stay, which would hide the rule.
CHOSEN = 3
MEMBERS = 4
CHILDREN = 3


def _named(items: list[int]) -> str:
    return ", ".join(NAMES[item] for item in items)


def _side_by_side(headings: list[str], first: list[int], second: list[int]) -> Table:
    positions = [str(position) for position in range(1, len(first) + 1)]
    cells = [[NAMES[one], NAMES[other]] for one, other in zip(first, second, strict=True)]
    return Table("", headings, positions, cells, corner="Position")


def _among(order: list[int], chosen: list[int]) -> list[int]:
    """The chosen items, as they follow each other in `order`."""
    return [item for item in order if item in chosen]


def _crossed(first: list[int], second: list[int], chosen: list[int]) -> list[int]:
    fillers = iter(_among(second, chosen))
    return [next(fillers) if item in chosen else item for item in first]


def _parents_and_chosen(draw: Draw) -> tuple[list[int], list[int], list[int]]:
    first = draw.rng.permutation(draw.items).tolist()
    second = draw.rng.permutation(draw.items).tolist()
    draw.require(first != second)
    return first, second, sorted(draw.rng.permutation(draw.items)[:CHOSEN].tolist())


@question("crossover-child")
def crossover_child(draw: Draw) -> Question:
    instance = draw.economy()
    first, second, chosen = _parents_and_chosen(draw)
    child = _crossed(first, second, chosen)
    draw.require(child not in (first, second))
    others = [item for item in first if item not in chosen]
    holes = ", ".join("*hole*" if item in chosen else NAMES[item] for item in first)
    return OrderQuestion(
        prompt=f"Cross these parents by order-based crossover. The chosen items are "
        f"**{_named(chosen)}**. The matrix stands in the order of the first parent. Drag its rows "
        "into the order of the child. The entries play no part.",
        tables=[_side_by_side(["First parent", "Second parent"], first, second)],
        instance=instance,
        start=instance.checked_order(first),
        answer=instance.checked_order(child),
        mistakes=[
            (
                instance.checked_order(_crossed(second, first, others)),
                "You put the chosen items at the *positions* that they have in the second parent. "
                "They go back into their own holes.",
            ),
            (
                instance.checked_order(_crossed(second, first, chosen)),
                "You have mixed up the parents. The holes are made in the first.",
            ),
            (
                instance.checked_order(_crossed(first, chosen, chosen)),
                "You filled the holes in the order in which the question names the items. Look up "
                "their order in the second parent.",
            ),
        ],
        hints=[
            "On paper, copy the first parent with a hole for each chosen item. Every other item "
            "has to end where it began.",
            "Read down the second parent. Put each chosen item that you meet into the next hole.",
        ],
        working=f"Lifting the chosen items out of the first parent leaves {holes}. In the second "
        f"parent, they come in the order {_named(_among(second, chosen))}. So the child is "
        f"{_named(child)}.",
    )


@question("copy-of-the-parent")
def copy_of_the_parent(draw: Draw) -> Question:
    first, second, chosen = _parents_and_chosen(draw)
    is_copy = _among(first, chosen) == _among(second, chosen)
    draw.require(is_copy == draw.aim_for_yes)
    if is_copy:
        outcome = (
            "That is the same order, so each goes back into its own hole. The child is a copy."
        )
    else:
        outcome = "The orders differ, so some go into other holes. The child is no copy."
    return ChoiceQuestion(
        prompt=f"These parents are crossed by order-based crossover. The chosen items are "
        f"**{_named(chosen)}**. Is the child, before its descent, a copy of the first parent?",
        tables=[_side_by_side(["First parent", "Second parent"], first, second)],
        options=["Yes", "No"],
        answer="Yes" if is_copy else "No",
        mistakes={
            "Yes": "Check every two of the chosen items. Does the same one come first in both "
            "parents?",
            "No": "The parents differ, but the child takes only one thing from the second: the "
            "order of the chosen items among themselves.",
        },
        hints=[
            "Cover up the items that were not chosen.",
            "Read the chosen items down each parent, and compare the two lists.",
        ],
        working=f"The chosen items come as {_named(_among(first, chosen))} in the first parent, "
        f"and as {_named(_among(second, chosen))} in the second. {outcome}",
    )


@question("survivors")
def survivors(draw: Draw) -> Question:
    """One child ties with a member, and so shows the rule against copies."""
    lowest = draw.between(30, 80)
    different = (lowest + draw.rng.permutation(15)[: MEMBERS + CHILDREN - 1]).tolist()
    members = sorted(different[:MEMBERS], reverse=True)
    tied = members[0]
    children = draw.rng.permutation([tied, *different[MEMBERS:]]).tolist()
    fitnesses = members + children
    staying = sorted(different, reverse=True)[:MEMBERS]
    draw.require(staying != members)
    with_the_copy = sorted(fitnesses, reverse=True)[:MEMBERS]
    names = [f"Member {count}" for count in range(1, MEMBERS + 1)]
    names += [f"Child {count}" for count in range(1, CHILDREN + 1)]
    return CellsQuestion(
        prompt=f"A memetic algorithm has room for {MEMBERS} members. It has made {CHILDREN} "
        "children, and descended from each. Click the fitness of every ordering that stays for "
        "the next generation. Of a member and a child with the same fitness, only the member may "
        "stay.",
        grid=Table("", ["Fitness"], names, [[str(fitness)] for fitness in fitnesses]),
        answer=frozenset((fitnesses.index(fitness), 0) for fitness in staying),
        several=True,
        mistakes=[
            (
                frozenset((row, 0) for row, one in enumerate(fitnesses) if one in with_the_copy),
                "Two of those have the same fitness, and only one of them may stay.",
            ),
            (
                frozenset((row, 0) for row in range(MEMBERS)),
                "Members have no right to their places. A better child pushes one out.",
            ),
        ],
        hints=[
            "First strike out any child that has the same fitness as a member.",
            f"Of the rest, members and children alike, the best {MEMBERS} stay.",
        ],
        working=f"One child has {tied}, like a member, and is dropped. The best {MEMBERS} of the "
        f"rest have {text.listing([str(fitness) for fitness in staying], MEMBERS)}.",
    )


@question("footrule")
def footrule(draw: Draw) -> Question:
    first, second, _ = _parents_and_chosen(draw)
    apart = [abs(position - second.index(item)) for position, item in enumerate(first)]
    steps = [
        f"- {NAMES[item]} is at {position + 1} and at {second.index(item) + 1}: "
        f"{apart[position]} apart."
        for position, item in enumerate(first)
    ]
    return NumberQuestion(
        prompt="What is the footrule distance between these two orderings?",
        tables=[_side_by_side(["First", "Second"], first, second)],
        answer=sum(apart),
        mistakes=[
            (0, "Steps forwards and steps backwards do not cancel. Count both as positive."),
            (
                len([steps_apart for steps_apart in apart if steps_apart]),
                "You counted the items that stand elsewhere. Add up how *far* apart each is.",
            ),
            (sum(apart) / len(apart), "That is the average for one item. The distance is the sum."),
        ],
        hints=[
            "Find each item's position in the first ordering, and in the second.",
            "For each item, take the smaller position from the larger. Then add up the results.",
        ],
        working="\n".join(steps) + f"\n\nThe distance is {text.written_sum(apart)}.",
    )
