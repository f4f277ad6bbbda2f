"""Questions on windows: what reordering one can change, what it gains, and where SEI puts them."""

import itertools

from lopviz.course.question import CellsQuestion, NumberQuestion, Question
from lopviz.course.stock import Draw, question
from lopviz.course.tables import matrix_table
from lopviz.problem.instance import Instance
from lopviz.text import listing, written_sum

# A window of three items has six orders, which can all be tried by hand.
WINDOW = 3


def _inside(instance: Instance, order: tuple[int, ...]) -> int:
    """What the items of a window earn from each other, in this order."""
    return sum(int(instance.matrix[pair]) for pair in itertools.combinations(order, 2))


@question("window-entries")
def window_entries(draw: Draw) -> Question:
    instance = draw.economy(5)
    start = draw.between(0, instance.n - WINDOW)
    inside = range(start, start + WINDOW)
    cells = list(itertools.permutations(range(instance.n), 2))
    return CellsQuestion(
        prompt=f"The ordering is **{', '.join(instance.labels)}**. The window of positions "
        f"{start + 1} to {start + WINDOW} is about to be reordered. Click every entry that might "
        "cross the diagonal, in either direction.",
        grid=matrix_table(instance),
        answer=frozenset(itertools.permutations(inside, 2)),
        several=True,
        blocked=frozenset((item, item) for item in range(instance.n)),
        mistakes=[
            (
                frozenset(itertools.combinations(inside, 2)),
                "When a pair turns round, *both* of its entries cross the diagonal.",
            ),
            (
                frozenset((row, column) for row, column in cells if {row, column} & set(inside)),
                "An industry outside the window stays on the same side of all those inside it.",
            ),
        ],
        hints=[
            "An entry crosses the diagonal only if its two industries pass each other.",
            "Can an industry inside the window pass one that is outside it?",
        ],
        working=f"The window holds {listing(instance.labels[start : start + WINDOW])}. Only they "
        "can pass each other. So mark the six entries whose row and column both belong to them.",
    )


@question("window")
def window(draw: Draw) -> Question:
    instance = draw.economy()
    start = draw.between(0, instance.n - WINDOW)
    given = tuple(range(start, start + WINDOW))
    earned = {order: _inside(instance, order) for order in itertools.permutations(given)}
    now, best = earned[given], max(earned.values())
    draw.require(best > now)
    b = instance.matrix
    every_wish = sum(int(max(b[i, j], b[j, i])) for i, j in itertools.combinations(given, 2))
    tried = "\n".join(
        f"- {', '.join(instance.labels[item] for item in order)}: {value}"
        for order, value in earned.items()
    )
    return NumberQuestion(
        prompt=f"The ordering is **{', '.join(instance.labels)}**. SEI puts the window of "
        f"positions {start + 1} to {start + WINDOW} into its best order. How much fitness does "
        "that gain?",
        tables=[matrix_table(instance)],
        answer=best - now,
        mistakes=[
            (best, "That is what the window earns afterwards. Take away what it earned before."),
            (every_wish - now, "The three wishes form a cycle, so one pair has to give way."),
            (
                instance.fitness() + best - now,
                "That is the new fitness of the whole ordering. The gain is how much it rose.",
            ),
        ],
        hints=[
            "Only the sales among the window's three industries matter. What do they earn now?",
            "Three industries have only six orders. Write them down, and work out what each earns.",
        ],
        working=f"Count only the sales inside the window. Its six orders earn:\n\n{tried}\n\n"
        f"The first is the present one, so the gain is {written_sum([best, -now])}.",
    )


@question("window-count")
def window_count(draw: Draw) -> Question:
    stride = 5 * draw.between(1, 5)
    count = draw.between(3, 8)
    size, n = 2 * stride, (count + 1) * stride
    spans = [f"{start + 1} to {start + size}" for start in range(0, n - size + 1, stride)]
    return NumberQuestion(
        prompt=f"An ordering has {n} items. SEI uses windows of {size} items, and each window "
        "overlaps half of the one before. How many windows make one pass, from the front of the "
        "ordering to its back?",
        answer=count,
        mistakes=[
            (n / size, "Those windows would stand side by side, with no overlap."),
            (n // stride, "Your last window would stick out past the end of the ordering."),
            (count - 1, "You counted the slides. The first window needs no slide."),
            (n - size + 1, "The window slides by half its length, not by one position."),
        ],
        hints=[
            f"The first window covers positions {spans[0]}. Where does the second begin?",
            f"Write down where each window ends, until one ends at {n}.",
        ],
        working=f"The window slides by {stride} positions each time. It covers "
        f"{listing(spans, most=count)}. That makes {count} windows.",
    )
