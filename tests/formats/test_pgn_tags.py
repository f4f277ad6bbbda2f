"""No game of a PGN file is dropped in silence."""

import pytest

from lopviz.errors import InputError
from lopviz.formats.options import Options
from lopviz.formats.source import Source

GAME = '[Event "e"]\n[White "A"]\n[Black "B"]\n[Result "1-0"]\n\n1. e4 e5 1-0\n\n'


def read(text):
    return Source(text.encode(), "games.pgn").read(Options()).instance


@pytest.mark.parametrize(
    "tag", ['[ {} "{}" ]\n', '[{}"{}"]\n', '\t[{}\t"{}"]\n', '[{}\n"{}"]\n', '[{} "{}"] ']
)
@pytest.mark.parametrize("case", [str, str.lower])
def test_tags_count_however_they_are_spaced(tag, case):
    tags = {"White": "B", "Black": "A", "Result": "1-0"}
    game = "".join(tag.format(case(key), value) for key, value in tags.items()) + "\n1. d4 1-0\n\n"
    assert read(GAME + game).matrix.tolist() == [[0, 1], [1, 0]]
    assert read(game + game).matrix.tolist() == [[0, 2], [0, 0]]


@pytest.mark.parametrize("written", ['Bob "Ace" Li', r"Bob \"Ace\" Li"])
def test_a_name_may_hold_quotes(written):
    assert read(GAME.replace('"A"', f'"{written}"')).labels == ('Bob "Ace" Li', "B")


@pytest.mark.parametrize("tag", ["[White A]", "[White 'A']", '[White "A]', "[White “A”]"])
def test_a_broken_tag_is_refused_with_its_line(tag):
    with pytest.raises(InputError, match="line 9 is not a tag"):
        read(GAME + GAME.replace('[White "A"]', tag))


def test_a_comment_is_no_game():
    comment = '{ see [White "C"] [Black "D"] [Result "0-1"] } {[Black resigns]}'
    assert read(GAME.replace("e5", comment) + GAME).matrix.tolist() == [[0, 2], [0, 0]]


def test_a_game_without_players_is_noted():
    instance = read(GAME + '[Event "study"]\n\n1. e4 *\n\n' + GAME)
    assert "Skipped the games of unnamed players: 1." in instance.notes
