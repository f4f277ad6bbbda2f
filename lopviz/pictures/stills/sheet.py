"""What all still pictures share: the style, the writing of names and numbers, and the file."""

import io
import warnings
from collections.abc import Callable, Sequence
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from lopviz import text
from lopviz.errors import InputError
from lopviz.pictures.names import short_names
from lopviz.problem.instance import Instance

# In inches: the width of the text on a page with one column.
WIDTH = 6.0
# Past this many items, a picture takes gigabytes to draw, and no page could show its details.
MOST_ITEMS = 3000
# A longer name is cut short, so that it leaves room for the picture.
MOST_LETTERS = 28

_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "lopviz",  # the same picture gives the same file
    "text.parse_math": False,  # a name with dollar signs is no formula
    "font.size": 9,
    "font.sans-serif": ["Helvetica", "Arial", "DejaVu Sans"],
    "axes.titlesize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
}


def svg(draw: Callable[..., None], *arguments: Any) -> str:
    """`draw` is a function of this package. It gets a figure, and then the arguments."""
    # The user's own style and open figures are neither used nor changed.
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        # The viewer's fonts draw the letters, so those that Matplotlib's font lacks do no harm.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure = Figure(figsize=(WIDTH, WIDTH), layout="constrained")
        draw(figure, *arguments)
        file = io.StringIO()
        figure.savefig(file, format="svg", metadata={"Date": None})
    return file.getvalue()


def check_size(instance: Instance) -> None:
    if instance.n > MOST_ITEMS:
        raise InputError(
            f"This SVG is drawn for up to {MOST_ITEMS:,} items, and {instance.name} has "
            f"{instance.n:,}. Save it as .html. The button SVG in that file saves what is on view."
        )


def fit_names(labels: Sequence[str]) -> list[str]:
    """Short, and with no control character, since XML allows none."""
    names = []
    for name in short_names(labels, MOST_LETTERS):
        names.append("".join(letter if letter.isprintable() else " " for letter in name))
    return names


def write_numbers(axis: Any, whole: bool = False) -> None:
    axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10], integer=whole, min_n_ticks=1))
    axis.set_major_formatter(FuncFormatter(lambda value, _: text.number(value)))
