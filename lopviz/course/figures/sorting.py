"""The figure of the plainest heuristic: sort the items, as a league table does."""

import numpy as np

from lopviz.course.case import Case
from lopviz.course.figure import Figure, figure
from lopviz.pictures.matrices import Reveal


@figure("by-row-totals")
def by_row_totals(case: Case) -> Figure:
    """A slider from the matrix as given to its items sorted by the totals of their rows."""
    instance = case.instance
    order = instance.checked_order(np.argsort(-instance.matrix.sum(axis=1), kind="stable"))
    picture = Reveal(instance, order, "sorted by the totals of the rows", small=True)
    return Figure(picture, "Move the slider to sort the items by the totals of their rows.")
