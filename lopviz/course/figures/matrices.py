"""Figures of the matrix itself: as a table, as a picture, and to play with."""

from lopviz.course.case import Case, best_order
from lopviz.course.figure import CHART_HEIGHT, Figure, figure
from lopviz.course.tables import matrix_table
from lopviz.errors import InputError
from lopviz.pictures.chart import Chart
from lopviz.pictures.charts import items
from lopviz.pictures.matrices import Board, Matrix, Reveal
from lopviz.problem import small

# A table of more items than this cannot be read, least of all on a phone.
TABLE_ITEMS = 12
HOW_TO_MOVE = "Drag a row up or down, and its column will follow."


def _check_size(case: Case, most: int, name: str) -> None:
    if case.instance.n > most:
        raise InputError(
            f"The figure {name} takes up to {most} items, and {case.instance.name} has "
            f"{case.instance.n:,}. The figure matrix takes any size."
        )


def _how_good(case: Case) -> str:
    return "the best ordering" if case.instance.n <= small.MAX_ITEMS else "a very good ordering"


@figure("table")
def table(case: Case) -> Figure:
    """The matrix as a plain table, for up to 12 items."""
    _check_size(case, TABLE_ITEMS, "table")
    return Figure(matrix_table(case.instance, case.order), "")


@figure("coloured-table")
def coloured_table(case: Case) -> Figure:
    """The same, blue above the diagonal and orange below."""
    _check_size(case, TABLE_ITEMS, "coloured-table")
    caption = f"In the order {', '.join(case.instance.ranking(case.order))}"
    return Figure(matrix_table(case.instance, case.order, coloured=True, caption=caption), "")


@figure("matrix")
def matrix(case: Case) -> Figure:
    """The matrix as a picture, at any size."""
    return Figure(Matrix(case.instance, case.order, small=True), "The lesson's instance")


@figure("item")
def item(case: Case) -> Figure:
    """The matrix, with the item's contribution framed."""
    picture = Matrix(case.instance, case.order, case.item, choosable=True, small=True)
    return Figure(picture, "The marked item's contribution is framed. Click a row to mark another.")


@figure("optimum")
def optimum(case: Case) -> Figure:
    """The matrix in the best ordering that is found."""
    picture = Matrix(case.instance, best_order(case.instance), small=True)
    return Figure(picture, f"In {_how_good(case)}")


@figure("board")
def board(case: Case) -> Figure:
    """The matrix, with rows to drag."""
    return Figure(
        Board(case.instance, case.order, case.item, guides=False, small=True), HOW_TO_MOVE
    )


@figure("board-with-gains")
def board_with_gains(case: Case) -> Figure:
    """The same, with the marked item's gain at each position."""
    caption = f"{HOW_TO_MOVE} The bars show the marked item's gain at each position."
    return Figure(Board(case.instance, case.order, case.item, small=True), caption)


@figure("reveal")
def reveal(case: Case) -> Figure:
    """A slider from the matrix as given to as ordered."""
    picture = Reveal(case.instance, best_order(case.instance), _how_good(case), small=True)
    return Figure(picture, f"Move the slider, from the matrix as given to {_how_good(case)}.")


@figure("graph")
def graph(case: Case) -> Figure:
    """The best ordering as a graph, for up to 60 items."""
    _check_size(case, items.GRAPH_ITEMS, "graph")
    chart = items.graph(case.instance, best_order(case.instance), CHART_HEIGHT)
    return Figure(Chart(chart, "graph"), f"As a graph, in {_how_good(case)}")
