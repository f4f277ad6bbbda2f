"""What a reader works out with a pencil, and looks up, for the tests of the papers' lessons."""

import itertools
from pathlib import Path

from lopviz.problem import moves
from lopviz.text import written_sum

RESULTS = Path(__file__).parents[2] / "docs" / "papers.md"


def measured(algorithm):
    """The published gap, our gap and our seconds. Of a row for two algorithms, the first's."""
    lines = RESULTS.read_text("utf-8").split("\n")
    row = next(line for line in lines if line.startswith(f"| `{algorithm}`"))
    return [cell.split(",")[0].strip() for cell in row.split("|")[2:5]]


def in_words(instance, order):
    return ", ".join(instance.ranking(order))


def optimum(instance):
    return max(map(instance.fitness, itertools.permutations(range(instance.n))))


def gain(instance, order, source, target):
    order = instance.checked_order(order)
    return instance.fitness(moves.inserted(order, source, target)) - instance.fitness(order)


def is_local_optimum(instance, order):
    every_move = itertools.permutations(range(instance.n), 2)
    return all(gain(instance, order, *move) <= 0 for move in every_move)


def sum_of_move_to_later(instance, order, source, target):
    """`−4 + 6 + 3 = 5`, with one term for each item that is passed."""
    b, item = instance.matrix.tolist(), order[source]
    passed = order[source + 1 : target + 1]
    return written_sum([b[other][item] - b[item][other] for other in passed])


def steps_of(figures):
    """A stepper's frames, numbered as the reader sees them."""
    return dict(enumerate(figures[0].content.recording.frames, 1))


def step_that_says(steps, words, after=0):
    return next(step for step, frame in steps.items() if step > after and words in frame["says"])
