"""The choice between readings: who wins, when it asks, and that its numbers stay in one place."""

import ast
from pathlib import Path

import pytest

from lopviz.formats import readers
from lopviz.formats.options import Options
from lopviz.formats.readers.choice import clues, thresholds
from lopviz.formats.readers.choice.clues import Evidence
from lopviz.formats.readers.choice.offers import Offer, Unclear, choose
from lopviz.formats.source import Source

READERS = Path(readers.__file__).parent


def offer(says, evidence, doubt=""):
    def read():
        return Source(b"2\n0 1\n2 0\n", "two.txt").read(Options())

    return Offer(says, evidence, {"format": says}, read, doubt)


def test_the_strongest_evidence_wins_even_over_a_weaker_doubt():
    offers = [offer("matrix", Evidence.SHAPE, "it is odd."), offer("ranks", Evidence.CELLS)]
    assert choose(offers, "file", asked=False).says == "ranks"


def test_equal_evidence_is_a_question_with_both_answers():
    offers = [offer("ranks", Evidence.CELLS), offer("scores", Evidence.CELLS)]
    with pytest.raises(Unclear, match="more than one reading fits") as question:
        choose(offers, "file", asked=False)
    assert [one.flags for one in question.value.offers] == ["--format ranks", "--format scores"]


def test_a_doubt_about_the_winner_is_a_question():
    with pytest.raises(Unclear, match="lower may be better"):
        choose([offer("scores", Evidence.HEADINGS, "lower may be better.")], "file", asked=True)


def test_a_guess_is_read_only_if_the_person_named_the_format():
    guess = offer("scores", Evidence.GUESS)
    assert choose([guess], "file", asked=True) is guess
    with pytest.raises(Unclear, match="headings do not say"):
        choose([guess], "file", asked=False)


@pytest.mark.parametrize("module", [thresholds, clues])
def test_each_threshold_and_clue_has_a_reason_and_a_use(module):
    path = Path(module.__file__)
    lines = path.read_text("utf-8").splitlines()
    code = "\n".join(file.read_text("utf-8") for file in READERS.rglob("*.py"))
    constants = [node for node in ast.parse("\n".join(lines)).body if isinstance(node, ast.Assign)]
    assert constants
    for node in constants:
        name = node.targets[0].id
        assert lines[node.lineno - 2].startswith("# "), f"{name} has no reason"
        assert f"{path.stem}.{name}" in code, f"{name} is not used"


def test_no_reader_has_a_share_or_a_weight_of_its_own():
    """A half is let be, since it is also the score of a draw and the error of rounding."""
    found = []
    for file in READERS.rglob("*.py"):
        if file.parent.name == "choice":
            continue
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            is_float = isinstance(node, ast.Constant) and isinstance(node.value, float)
            is_share = is_float and node.value not in (0, 0.5, 1)
            is_weight = isinstance(node, ast.Attribute) and node.attr in Evidence.__members__
            if is_share or is_weight:
                found.append(f"{file.name}, line {node.lineno}")
    assert not found
