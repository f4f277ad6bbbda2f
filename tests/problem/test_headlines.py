"""An answer claims no more than is true of the user's data."""

import pytest

from lopviz.formats.options import Options
from lopviz.formats.source import Source
from lopviz.problem.answers import answer
from lopviz.problem.instance import Instance


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("digraph { a -> b -> b }", "Skipped 1 self-loop, at b."),
        ("p sp 2 2\na 1 2 1\na 2 2 1", "Skipped 1 self-loop, at 2."),
        ("# DATA TYPE: wmd\n# NUMBER ALTERNATIVES: 2\n1,2,1\n2,2,1", "Skipped 1 self-loop, at 2."),
        ("from,to\na,b\nb,b", "with itself: row 3"),
    ],
)
def test_a_self_loop_is_named_and_not_claimed_to_be_removed(text, note):
    instance = Source(text.encode(), "f").read(Options()).instance
    said = answer(instance, instance.checked_order(), optimal=True)
    assert said.against.empty
    assert "leaves no cycle, apart from any self-loops" in said.headline
    assert note in " ".join(instance.notes)


def test_equal_borda_scores_of_weighted_ballots_tie():
    instance = Instance([[0, 0, 0.1, 0.2], [0, 0, 0.3, 0], [0] * 4, [0] * 4], kind="ballots")
    ranking = answer(instance, instance.checked_order(), optimal=True).ranking
    assert ranking["Borda position"].tolist() == [1, 1, 4, 3]
