"""Many variants of a question, and what a reader sees of each, for tests that answer it afresh."""

import re
from collections import Counter

from lopviz.course import library, stock
from lopviz.course.blocks import StockQuestion
from lopviz.course.question import ChoiceQuestion

SEEDS = 200


def variants(name):
    """The question over 200 seeds, at the size at which the course asks it.

    Each is checked here for what all questions must have. The caller checks the answers.
    """
    items = next(
        lesson.items
        for lesson in library.load().lessons.values()
        for block in lesson.questions()
        if isinstance(block, StockQuestion) and block.name == name
    )
    found = [stock.variant(name, items, seed) for seed in range(SEEDS)]
    for question in found:
        marking = question.marking()
        assert len(question.hints) >= 2 and question.working
        for mistake in marking["mistakes"]:
            assert mistake["cause"]
            if marking["kind"] == "number":
                assert abs(mistake["answer"] - marking["answer"]) > 2 * marking["tolerance"]
            else:
                assert mistake["answer"] != marking["answer"]
    # A mistake that coincides with the answer is left out. Most variants must still name one.
    assert sum(bool(question.marking()["mistakes"]) for question in found) > SEEDS / 2
    assert _most_common_share([question.answer_in_words for question in found]) <= 0.65
    if isinstance(found[0], ChoiceQuestion):
        places = [question.options.index(question.answer) for question in found]
        assert all(len(set(one.options)) == len(one.options) for one in found)
        assert _most_common_share(places) <= 0.65
        assert places[:-2] != places[2:], "The answers alternate."
    return found


def _most_common_share(values):
    return Counter(values).most_common(1)[0][1] / len(values)


def number_in(cell):
    value = 0.0 if cell in ("", "–") else float(cell.replace(",", "").replace("−", "-"))
    return int(value) if value == int(value) else value


def numbers_in(words):
    """Every number in a text, such as a prompt."""
    return [number_in(found) for found in re.findall(r"−?\d+(?:,\d{3})*(?:\.\d+)?", words)]


def entries_of(table):
    return [[number_in(cell) for cell in row] for row in table.cells]


def in_bold(words):
    return re.findall(r"\*\*(.+?)\*\*", words)


def ordering_in(words, table):
    """`Steel, Coal, Grain` as rows of the table."""
    return [list(table.rows).index(name) for name in words.split(", ")]


def fitness(entries, order):
    return sum(entries[first][second] for p, first in enumerate(order) for second in order[p + 1 :])
