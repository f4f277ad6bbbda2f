"""Whether the headings of a table of numbers really say which way it lies.

A corner such as "Model" may head the names below it, or those beside it. So it is believed only
where nothing else in the table speaks against it.
"""

import re

from lopviz.formats.readers.choice import thresholds
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import mostly
from lopviz.formats.readers.lists.vocabulary import CONTESTANTS, ITEMS, JUDGES

# A corner that ends so introduces the headings beside it, as "Models:" does.
_POINTS_ACROSS = re.compile(r"(:|→|>|=)$")


def numbered_alike(labels: list[str], known: frozenset[str]) -> bool:
    """As Judge 1, Judge 2 and Judge 3 are."""
    return mostly(
        labels, lambda label: vocabulary.mentions(label, known) and re.search(r"\d|\b[A-Z]$", label)
    )


def _familiar(labels: list[str], known: frozenset[str]) -> bool:
    familiar = [label for label in labels if vocabulary.mentions(label, known)]
    return len(familiar) >= thresholds.FEWEST_FAMILIAR_NAMES


def _are_tasks(labels: list[str]) -> bool:
    return _familiar(labels, vocabulary.BENCHMARKS) and not _familiar(labels, vocabulary.METHODS)


def _are_items(labels: list[str]) -> bool:
    return _familiar(labels, vocabulary.METHODS) and not _familiar(labels, vocabulary.BENCHMARKS)


def items_are_in(corner: str, down: list[str], across: list[str]) -> str | None:
    """Where the items are, as rows or columns, or None if it is not clear.

    `down` are the labels of the rows, and `across` those of the columns.
    """
    if numbered_alike(across, JUDGES):
        return "rows"
    if numbered_alike(down, JUDGES):
        return "columns"
    # "Model \\ Task" names the rows first.
    of_rows = re.split(r"[\\/]", corner)[0]
    if vocabulary.mentions(of_rows, JUDGES):
        way = "columns"
        items, tasks = across, down
    elif vocabulary.mentions(of_rows, CONTESTANTS):
        way = "rows"
        items, tasks = down, across
    elif corner and numbered_alike(across, ITEMS) and not vocabulary.mentions(corner, ITEMS):
        return "columns"
    else:
        return None
    if _are_tasks(items) or _are_items(tasks) or numbered_alike(tasks, CONTESTANTS):
        return None
    if _are_tasks(tasks) or _are_items(items) or numbered_alike(items, ITEMS):
        return way
    if "\\" in corner:
        return way
    if _POINTS_ACROSS.search(corner):
        return None
    if way == "columns":
        return way if len(items) <= max(len(tasks), thresholds.SHORT_SIDE) else None
    is_singular = bool(CONTESTANTS & set(vocabulary.words(of_rows)))
    return way if is_singular and thresholds.SHORT_SIDE < len(items) <= len(tasks) else None
