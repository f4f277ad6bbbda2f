"""Made-up leads of one algorithm over another, for the questions on statistical tests."""

from lopviz.course.stock import Draw
from lopviz.course.tables import Table

INSTANCE_NAMES = "ABCDEF"


def draw_leads(draw: Draw, instances: int) -> list[int]:
    """In tenths of a point, so that sums are exact. No two have the same size, and none is 0."""
    sizes = draw.rng.permutation(range(1, 13))[:instances]
    signs = draw.rng.choice([1, -1], instances, p=[0.65, 0.35])
    return [int(lead) for lead in sizes * signs]


def points(tenths: int) -> str:
    return f"{tenths / 10:+.1f}".replace("-", "−")


def instance_table(caption: str, columns: list[str], cells: list[list[str]]) -> Table:
    return Table(caption, columns, list(INSTANCE_NAMES[: len(cells)]), cells, corner="Instance")
