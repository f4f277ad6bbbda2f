"""Questions on the restrictions matrix: the positions that are allowed for an item."""

from dataclasses import dataclass

from lopviz import text
from lopviz.course.question import Cell, CellsQuestion, ChoiceQuestion, NumberQuestion, Question
from lopviz.course.stock import Draw, question
from lopviz.course.tables import Table, matrix_table
from lopviz.problem import moves
from lopviz.problem.instance import Instance

RULE = (
    "Sort its differences, largest first, and split them at the position. The position is allowed "
    "if those before add up to 0 or more, and those after add up to 0 or less."
)
WHAT_IS_A_DIFFERENCE = (
    "An item's difference with another is what it buys from that one, minus what it sells to it: "
    "the entry in its column, minus the entry in its row."
)
HOW_TO_SPLIT = (
    "At position 1, no difference comes before the item, and that empty sum is 0. At position 2 "
    "the largest comes before it, at position 3 the two largest, and so on."
)
NOT_SORTED = "Did you split the differences as they stand? Sort them first, largest first."


def _allowed_positions(differences: list[int]) -> list[int]:
    """The positions, from 0, that pass both tests when the differences are split as they stand."""
    return [
        position
        for position in range(len(differences) + 1)
        if sum(differences[:position]) >= 0 >= sum(differences[position:])
    ]


@dataclass(frozen=True)
class _Item:
    """The item that a question asks about."""

    instance: Instance
    name: str
    differences: list[int]

    @property
    def falling(self) -> list[int]:
        return sorted(self.differences, reverse=True)

    @property
    def allowed(self) -> list[int]:
        return _allowed_positions(self.falling)

    def sorting_in_words(self) -> str:
        given = ", ".join(map(text.number, self.differences))
        falling = ", ".join(map(text.number, self.falling))
        return f"The differences of {self.name} are {given}. Sorted, they are {falling}."

    def split_in_words(self, position: int) -> str:
        before = text.written_sum(self.falling[:position])
        after = text.written_sum(self.falling[position:])
        verdict = "allowed" if position in self.allowed else "restricted"
        return (
            f"At position {position + 1}, the sum before is {before}, and the sum after is "
            f"{after}. It is {verdict}."
        )

    def every_split_in_words(self) -> str:
        lines = [f"- {self.split_in_words(position)}" for position in range(self.instance.n)]
        return f"{self.sorting_in_words()}\n\n" + "\n".join(lines)


def _draw_item(draw: Draw) -> _Item:
    instance = draw.economy()
    item = draw.between(0, instance.n - 1)
    differences = moves.differences(instance, instance.checked_order(), item).tolist()
    # With a total of 0 every position is allowed, and there is nothing to find.
    draw.require(sum(differences) != 0)
    return _Item(instance, instance.labels[item], differences)


@question("allowed")
def allowed(draw: Draw) -> Question:
    item = _draw_item(draw)
    position = draw.between(1, item.instance.n - 2)  # the two ends need no sorting
    draw.require((position in item.allowed) == draw.aim_for_yes)
    return ChoiceQuestion(
        prompt=f"Is position {position + 1} allowed for **{item.name}**? {RULE}",
        tables=[matrix_table(item.instance)],
        options=["Yes", "No"],
        answer="Yes" if position in item.allowed else "No",
        mistakes={
            "Yes": "Did you test only one of the two sums? Both have to pass. Check too that "
            f"you put just {text.count(position, 'difference')} before the item.",
            "No": f"{NOT_SORTED} Remember too that a sum of exactly 0 passes.",
        },
        hints=[WHAT_IS_A_DIFFERENCE, HOW_TO_SPLIT],
        working=f"{item.sorting_in_words()} {item.split_in_words(position)}",
    )


@question("allowed-count")
def allowed_count(draw: Draw) -> Question:
    item = _draw_item(draw)
    count = len(item.allowed)
    return NumberQuestion(
        prompt=f"How many positions are allowed for **{item.name}**? {RULE}",
        tables=[matrix_table(item.instance)],
        answer=count,
        mistakes=[
            (item.instance.n - count, "That is the number of *restricted* positions."),
            (len(_allowed_positions(item.differences)), NOT_SORTED),
            (item.instance.n, "Did you test only one of the two sums? Both have to pass."),
        ],
        hints=[WHAT_IS_A_DIFFERENCE, HOW_TO_SPLIT],
        working=f"{item.every_split_in_words()}\n\n"
        f"That makes {text.count(count, 'allowed position')}.",
    )


def _cells(positions: list[int]) -> frozenset[Cell]:
    return frozenset((0, position) for position in positions)


@question("allowed-positions")
def allowed_positions(draw: Draw) -> Question:
    item = _draw_item(draw)
    positions = list(range(item.instance.n))
    turned = sorted((-difference for difference in item.differences), reverse=True)
    headings = [str(position + 1) for position in positions]
    return CellsQuestion(
        prompt=f"Click every position that is allowed for **{item.name}**. {RULE}",
        tables=[matrix_table(item.instance)],
        grid=Table("Positions", headings, [item.name], [[""] * len(positions)]),
        answer=_cells(item.allowed),
        several=True,
        mistakes=[
            (
                _cells(_allowed_positions(turned)),
                f"Your signs may be the wrong way round. {WHAT_IS_A_DIFFERENCE}",
            ),
            (
                _cells(positions) - _cells(item.allowed),
                "Each position that you marked fails a test. Allowed positions pass both.",
            ),
            (_cells(_allowed_positions(item.differences)), NOT_SORTED),
        ],
        hints=[WHAT_IS_A_DIFFERENCE, HOW_TO_SPLIT],
        working=item.every_split_in_words(),
    )
