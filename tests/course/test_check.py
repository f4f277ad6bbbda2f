"""Checking an answer: reading it however it is written, and judging it against brute force."""

import itertools
import json
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lopviz
from lopviz.cli import main
from lopviz.course.check import check
from lopviz.formats import writers
from lopviz.problem import moves
from lopviz.problem.answers import answer
from lopviz.problem.printed import permutation_in
from lopviz.problem.typed import given_order, order_text
from tests import naive

NAMED = lopviz.Instance(np.zeros((4, 4)), ["Coal mining", "=Steel", "Gas, oil", "Cars"])
PLAIN = lopviz.Instance(np.zeros((4, 4)))
ORDER = np.array([2, 0, 3, 1], np.int32)


@given(naive.instances())
def test_the_missed_moves_are_the_best_there_are(instance):
    order = np.random.default_rng(instance.n).permutation(instance.n)
    checked, pairs = check(instance, order), list(itertools.permutations(range(instance.n), 2))
    neighbours = {
        "insert": [moves.inserted(order, p, q) for p, q in pairs],
        "exchange": [moves.swapped(order, p, q) for p, q in pairs],
        "transpose": [moves.swapped(order, p, q) for p, q in pairs if q == p + 1],
    }
    for name, orders in neighbours.items():
        best, move = max(map(instance.fitness, [order, *orders])), checked.missed[name]
        assert instance.fitness(checked.after(name)) == best
        assert (move.gain if move else 0) == best - checked.fitness


@pytest.mark.parametrize(
    "written",
    [
        "2 0 3 1",
        "3 1 4 2",
        "[3, 1, 4, 2]",
        "2\r\n0\r\n3\r\n1\r\n",
        "3\t1\t4\t2.",
        "3 -> 1 -> 4 -> 2",
        "initial (score: 10): 0 1 2 3\nfinal (score: 31): 2 0 3 1 \nTime elapsed: 0.12 s",
        "17 2 0 3 1 99120",
        "3.0, 1.0, 4.0, 2.0",
        "[2. 0. 3. 1.]",
        "1. 10\n2. 14\n3. 20\n4. 31\nbest: 2 0 3 1",
        "1. 3\n2. 1\n3. 4\n4. 2",
        "Mine:\n0) 2\n1) 0\n2) 3\n3) 1",
    ],
)
@pytest.mark.parametrize("instance", [NAMED, PLAIN])
def test_rows_are_read_however_they_are_printed(instance, written):
    assert given_order(instance, written)[0].tolist() == ORDER.tolist()


def test_a_table_may_have_its_positions_last():
    table = 'item;position\nCars;3\n"Gas, oil";1\nCoal mining;2\n=Steel;4'
    assert given_order(NAMED, table)[0].tolist() == ORDER.tolist()


@pytest.mark.parametrize("form", ["{}", "{}.0", "{},00", "{}."])
@pytest.mark.parametrize("titles", ["", "My answer;\n", "Assignment 1\n\nBest of 3 runs\n"])
def test_a_table_may_have_titles_and_decimal_positions(titles, form):
    rows = [(3, "Cars"), (1, "Gas, oil"), (2, "Coal mining"), (4, "=Steel")]
    table = "Position;Item\n" + "".join(f"{form.format(p)};{name}\n" for p, name in rows)
    assert given_order(NAMED, titles + table)[0].tolist() == ORDER.tolist()


def test_a_numbered_list_of_names_is_read():
    listed = "1. Gas, oil\n2. Coal mining\n3. Cars\n4. =Steel"
    assert given_order(NAMED, listed)[0].tolist() == ORDER.tolist()


def test_all_that_lopviz_writes_is_read_back():
    table = writers.table_csv(answer(NAMED, ORDER, False).ranking).decode()
    one_a_line = "\n".join(NAMED.ranking(ORDER))
    for written in (table, one_a_line, order_text(NAMED, ORDER), writers.order_lolib(ORDER)):
        assert given_order(NAMED, written)[0].tolist() == ORDER.tolist()


@pytest.mark.parametrize(
    "line", ["0.1 2 3 0", "1 2 3", "0 1 2 x 3", "0 1 2 -3", "0 1 1 4", "a0 1 2 3"]
)
def test_a_line_that_only_looks_like_an_ordering_is_none(line):
    assert permutation_in(line, 4) is None


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ("", "empty"),
        ("0 1 1 3", "repeats 1 and leaves out 2"),
        ("1 2 3", "3 numbers for 4 items. It leaves out 4"),
        ("1 2 3 7", "Position 4: counting from 1, there is no row 7"),
        ("Cars, Trains", 'Position 2: "Trains" is not'),
        ("Position,Item\n1,Cars\nsecond,x", "Line 3"),
        ("Position,Item\n1.5,Cars", "Line 2"),
        ("Position;Item\n1.000;Cars", "Line 2"),
        ("1 3\n2 1\n3 4\n4 2", "Put a header"),
    ],
)
def test_a_faulty_ordering_is_refused_with_its_place(written, said):
    with pytest.raises(lopviz.InputError, match=said):
        given_order(NAMED, written)


def test_numbers_that_could_be_names_or_rows_are_asked_about():
    instance = lopviz.Instance(np.zeros((3, 3)), "312")
    with pytest.raises(lopviz.InputError, match="names or rows"):
        given_order(instance, "1 2 3")
    assert given_order(instance, "1 2 3", "names")[0].tolist() == [1, 2, 0]
    assert given_order(instance, "1 2 3", "rows")[0].tolist() == [0, 1, 2]


def test_the_command(capsys, tmp_path):
    assert main(["check", "paper-5", "1 2 3 4 5"]) == 0
    assert "The fitness is 138. It is 44.13% below the optimum, 247." in capsys.readouterr().out
    (tmp_path / "mine.txt").write_text("Final solution:\n4 2 3 1 0\n")
    assert main(["check", "paper-5", str(tmp_path / "mine.txt"), "--json"]) == 0
    said = json.loads(capsys.readouterr().out)
    assert (said["fitness"], said["gap"], set(said["missed"].values())) == (247, 0, {None})
    assert main(["check", "paper-5", "lost.txt"]) == 2


TRAPS = lopviz.read("traps-8")
MINE = [2, 0, 7, 1, 6, 4, 3, 5]
LETTERS = TRAPS.ranking(MINE)


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ("3 3 1 8 2 7 5 4 6", "9 numbers for 8 items. It repeats 3"),
        ("3 1 8 2 7 5 4 6 9", "9 numbers for 8 items.*there is no row 9"),
        ("3, 1, 8, 2, 7, 5, 4, 6, 6", "repeats 6"),
        ("0 3 1 8 2 7 5 4 6", "9 numbers for 8 items"),
        ("3\n3\n1\n8\n2\n7\n5\n4\n6", "lines 1 to 9.*repeats 3"),
        ("3 1 8 -1 7 5 4 6", "there is no row -1"),
        ("time 5\n\nbest: 3 1 8 2 7 5 4 4", "line 3.*repeats 4 and leaves out 6"),
        ("C, C, A, H, B, G, E, D, F", '"C" comes twice'),
        ("Best: C > A > H > B > G > E > D > X", '"X" is not'),
        ("['C', 'A', 'H', 'B', 'G', 'E', 'D', 'F', X]", "Position"),
        ("C\nA\nH\nB\nG\nE\nD\nF\nF", '"F" comes twice'),
        ("C\t1\nA\t1\nH\t3\nB\t4\nG\t5\nE\t6\nD\t7\nF\t8", "2 items have the position 1"),
        ("Position,Item\n1,C\n1,A\n3,H\n4,B\n5,G\n6,E\n7,D\n8,F", "2 items have the position 1"),
    ],
)
def test_one_too_many_or_a_repeat_is_never_scored(written, said):
    with pytest.raises(lopviz.InputError, match=said):
        given_order(TRAPS, written)


@pytest.mark.parametrize(
    "written",
    [
        "3: 3 1 8 2 7 5 4 6",
        "3\t3 1 8 2 7 5 4 6",
        "3 1 8 2 7 5 4 6 1399",
        "1 1 2 3 4 5 6 7 8\n3 3 1 8 2 7 5 4 6",
        "1 2 3 4 5 6 7 8 0\n3 1 8 2 7 5 4 6 9",
        "start: [1 2 3 4 5\n 6 7 8]\nbest: [3 1 8 2 7\n 5 4 6]",
    ],
)
def test_a_count_or_a_score_may_stand_beside_the_rows(written):
    found = given_order(TRAPS, written)
    assert found.order.tolist() == MINE and "nearly" not in str(found.warnings)


@pytest.mark.parametrize(
    ("written", "used", "near"),
    [
        ("start: 1 2 3 4 5 6 7 8\nbest: 3 1 8 2 7 5 4 4", "line 1", "line 2"),
        ("\nstart: 1 2 3 4 5 6 7 8\n\nbest: 3 3 1 8 2 7 5 4 6\ndone", "line 2", "line 4"),
        ("start: 1 2 3 4 5 6 7 8 best: 3 1 8 2 7 5 4", "line 1", "line 1"),
        ("start: 1 2 3 4 5 6 7 8\nbest: 0 0 0 0 0 0 0 0", "line 1", "line 2"),
        ("start: A B C D E F G H\nbest: C A H B G E D D", "line 1", "line 2"),
        ("start: 1 2 3 4 5 6 7 8\nbest: ['C', 'A', 'H', 'B', 'G', 'E']", "line 1", "line 2"),
    ],
)
def test_it_names_the_line_and_warns_of_a_later_near_miss(written, used, near):
    order, how, [warning] = given_order(TRAPS, written)
    assert order.tolist() == list(range(8)) and how.endswith(used)
    assert f"in {near}, is nearly an ordering" in warning


def test_an_earlier_near_miss_needs_no_warning():
    found = given_order(TRAPS, "1 1 3 4 5 6 7 8\n1 2 3 4 5 6 7 8\nbest: C A H B G E D F\n1399")
    assert (found.order.tolist(), found.how) == (MINE, "the items' names, from line 3")
    assert not found.warnings


def ways_to_write(names):
    ranked = list(enumerate(names, 1))
    by_name = sorted(ranked, key=lambda pair: pair[1])
    return [
        repr(names),
        repr(tuple(names)),
        json.dumps(names, indent=1),
        str(np.array(names)),
        repr(list(np.array(names))),
        f"best = {names!r} (fitness 12)",
        *(mark.join(names) for mark in (" > ", ">", " -> ", ";", "; ", "\t", " | ")),
        "Best (fitness: 12): " + "; ".join(names) + ".",
        "My answer\n" + "\n".join(names) + "\nfitness 12",
        "".join(f"{p}\t{name}\n" for p, name in ranked),
        "".join(f"{p} {name}\n" for p, name in ranked),
        "".join(f"{name}\t{p}\n" for p, name in by_name),
        "Rank;Name;Score\n" + "".join(f"{p};{name};{90 - p}\n" for p, name in by_name),
        "".join(f"{name}\t{90 - p}\n" for p, name in ranked),
    ]


@pytest.mark.parametrize(
    ("instance", "order", "written"),
    [
        (instance, order, written)
        for instance, order in ((TRAPS, MINE), (NAMED, ORDER.tolist()))
        for written in ways_to_write(instance.ranking(order))
    ]
    + [(TRAPS, MINE, "Best: " + ", ".join(LETTERS))],
)
def test_names_are_read_however_they_are_parted(instance, order, written):
    assert given_order(instance, written).order.tolist() == order


def test_the_header_that_is_asked_for_settles_two_columns_of_numbers():
    pairs = "\n1,3\n2,1\n3,4\n4,2"
    assert given_order(NAMED, "position,item" + pairs).order.tolist() == [2, 0, 3, 1]
    assert given_order(NAMED, "item,position" + pairs).order.tolist() == [1, 3, 0, 2]


@pytest.mark.parametrize("sample", ["traps-8", "economy-8", "league-12", "paper-5"])
def test_the_command_reads_the_workbook_that_solve_writes(sample, tmp_path, capsys):
    out = str(tmp_path / "answer.xlsx")
    assert main(["solve", sample, "--json", "--out", out]) == 0
    solved = json.loads(capsys.readouterr().out)
    assert main(["check", sample, out, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["order"] == solved["order"]


def test_the_command_warns_and_takes_a_list_with_no_spaces(capsys):
    assert main(["check", "traps-8", "start: 1 2 3 4 5 6 7 8\nbest: 3 1 8 2 7 5 4 4"]) == 0
    said = capsys.readouterr().err
    assert "from line 1" in said and "Warning: A later attempt, in line 2" in said
    assert main(["check", "traps-8", ";".join(LETTERS)]) == 0
    assert "The fitness is 1,399." in capsys.readouterr().out


def test_a_small_gain_is_seen_beside_huge_entries():
    instance = lopviz.Instance([[0, 0.02, 10000000000.02], [0.03, 0, 10000000000.02], [0.02, 0, 0]])
    order = instance.checked_order()
    checked = check(instance, order)
    assert [move.gain for move in checked.missed.values()] == [0.01, 0.01, 0.01]
    assert moves.best_move_of(instance, order, 0) == moves.Move(0, 1, 0.01)
    assert checked.advice("insert").endswith("gains 0.01.")
    assert lopviz.text.number(checked.fitness) == "20,000,000,000.06"


DECIMALS = ["0", "0.1", "0.2", "0.3", "0.01", "10000000000.02", "10000000000.01", "1e15"]


@given(st.lists(st.sampled_from(DECIMALS), min_size=16, max_size=16))
def test_gains_of_decimals_agree_with_fractions(cells):
    exact = np.array([Fraction(cell) for cell in cells]).reshape(4, 4)
    instance, order = lopviz.Instance(exact.astype(float)), ORDER

    def gain(other):
        before, after = (np.triu(exact[np.ix_(o, o)], 1).sum() for o in (order, other))
        return pytest.approx(float(after - before), rel=1e-15, abs=0)

    inserts, swaps = moves.insert_gains(instance, order), moves.exchange_gains(instance, order)
    for p, q in itertools.combinations(range(4), 2):
        assert inserts[p, q] == gain(moves.inserted(order, p, q))
        assert inserts[q, p] == gain(moves.inserted(order, q, p))
        assert swaps[p, q] == gain(moves.swapped(order, p, q))


def test_without_exact_decimals_rounding_is_no_gain_and_a_small_gain_still_is():
    matrix = np.zeros((5, 5))
    matrix[0, 1], matrix[2, 0], matrix[3, 0], matrix[0, 4] = 0.3, 0.1 + 0.1 + 0.1, 1e-9 / 3, 1e10
    gains = moves.insert_gains(lopviz.Instance(matrix), np.arange(5))
    assert gains[0, 2] == 0 and gains[0, 3] == pytest.approx(1e-9 / 3, rel=1e-6, abs=0)


@pytest.mark.parametrize("written", ["1 C\n2 A\n3 D\n4 B", "1\t90\n2\t95\n3\t97\n4\t99"])
def test_a_column_that_counts_the_lines_is_not_taken_for_the_ordering(written):
    with pytest.raises(lopviz.InputError):
        given_order(PLAIN, written)


def test_two_columns_of_numbers_are_asked_about_even_if_one_has_a_repeat():
    with pytest.raises(lopviz.InputError, match="Put a header"):
        given_order(NAMED, "1 3\n2 1\n3 4\n4 4")
