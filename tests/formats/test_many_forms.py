"""One known matrix, written in each kind and in many forms. It is read so, or lopviz asks.

A question counts as right only if one of the readings that it offers gives the matrix.
"""

import csv
import io
import itertools
import json
import random
from collections import Counter

import numpy as np
import pytest

import lopviz
from lopviz.formats.readers.choice.offers import Unclear

NAMES = [
    ["Alder", "Birch", "Cedar", "Hazel", "Maple"],
    ["Málaga", "Köln", "São Tomé", "Oil, gas", "Zürich"],
    ["gpt-4", "llama 2", "g24", "m7b", "v1.5"],
]
SEEDS = range(60)
EXTRAS = {
    "id": lambda k, rng: k + 1,
    "Date": lambda k, rng: f"2026-03-{k % 28 + 1:02}",
    "Comment": lambda k, rng: rng.choice(["", "", f"note {k} of the day"]),
    "Year": lambda k, rng: 2026,
    "Venue": lambda k, rng: rng.choice(["North hall", "South hall"]),
    "Minutes": lambda k, rng: rng.randrange(20, 200),
}


def games(rng, names, ties=True):
    rows = [(*rng.sample(names, 2), rng.choice([0, 0, 1, 1, 2][: 4 + ties])) for _ in range(30)]
    return rows, Counter((row[k], row[1 - k]) for *row, k in rows if k < 2)


def ballots(rng, names):
    orders = [rng.sample(names, len(names)) for _ in range(rng.randrange(7, 14))]
    return orders, Counter(pair for order in orders for pair in itertools.combinations(order, 2))


def by_words(rng, names):
    *header, said = rng.choice(
        [
            ("left", "right", "winner", ("left", "right", "tie")),
            ("model_a", "model_b", "winner", ("model_a", "model_b", "tie (bothbad)")),
            ("Home", "Away", "Result", "HAD"),
            ("White", "Black", "Result", ("1-0", "0-1", "1/2-1/2")),
            ("White", "Black", "Winner", ("white", "black", "draw")),
            ("Option A", "Option B", "Choice", ("A", "B", "Equal")),
            ("item1", "item2", "preferred", ("1", "2", "0")),
            ("Team", "Opponent", "Result", "WLD"),
            ("p1", "p2", "p1_won", ("True", "False", "draw")),
            ("first", "second", "second_wins", ("0", "1", "0.5")),
            ("first", "second", "verdict", ("foo", "bar", "tie")),
        ]
    )
    rows, wanted = games(rng, names)
    return [header, *([a, b, said[k]] for a, b, k in rows)], wanted


def by_name(rng, names):
    rows, wanted = games(rng, names)
    header = rng.choice([["Player 1", "Player 2", "Winner"], ["Red", "Blue", "won by"]])
    return [header, *([a, b, (a, b, "Draw")[k]] for a, b, k in rows)], wanted


def winners(rng, names):
    rows, wanted = games(rng, names, ties=False)
    header = rng.choice(
        [["winner", "loser"], ["Winning team", "Losing team"], ["chosen", "rejected"]]
    )
    return [header, *([row[k], row[1 - k]] for *row, k in rows)], wanted


def by_scores(rng, names):
    rows, wanted = games(rng, names)
    header = rng.choice(
        [["Home", "Away", "Home goals", "Away goals"], ["team1", "team2", "score1", "score2"]]
    )
    return [header, *([a, b, *[(3, 1), (0, 2), (1, 1)][k]] for a, b, k in rows)], wanted


def weights(rng, names):
    return {pair: rng.randrange(1, 90) for pair in itertools.permutations(names, 2)}


def win_counts(rng, names):
    wanted = weights(rng, names)
    header = rng.choice([["a", "b", "wins_a", "wins_b"], ["Home", "Away", "HomeWins", "AwayWins"]])
    pairs = itertools.combinations(names, 2)
    return [header, *([a, b, wanted[a, b], wanted[b, a]] for a, b in pairs)], wanted


def arcs(rng, names):
    wanted = weights(rng, names)
    header = rng.choice(
        [["from", "to", "weight"], ["Source", "Target", "Value"], ["src", "dst", "km"]]
    )
    return [header, *([*pair, value] for pair, value in wanted.items())], wanted


def long_flows(rng, names):
    wanted = weights(rng, names)
    rows = [[*pair, value] for pair, value in wanted.items()]
    rows += [[a, end, 500] for a in names for end in ("TOTAL", "P6")] + [
        ["D1", a, 7] for a in names
    ]
    return [
        rng.choice([["prod_na", "induse", "OBS_VALUE"], ["row", "col", "value"]]),
        *rows,
    ], wanted


def long_grades(rng, names):
    orders, wanted = ballots(rng, names)
    *header, grade = rng.choice(
        [
            ("voter", "candidate", "rank", lambda p: p + 1),
            ("Judge", "Wine", "Place", lambda p: p + 1),
            ("dataset", "algorithm", "accuracy", lambda p: 0.9 - p / 16),
            ("Task", "Model", "Score", lambda p: 80 - 7 * p),
            ("instance", "solver", "error", lambda p: 0.5 + p),
            ("Where", "Who", "How well", lambda p: 80 - 7 * p),
        ]
    )
    rows = [[f"T{k}", x, grade(p)] for k, order in enumerate(orders) for p, x in enumerate(order)]
    return [header, *rows], wanted


def wide_ranks(rng, names):
    orders, wanted = ballots(rng, names)
    rows = [[f"V{k}", *(order.index(x) + 1 for x in names)] for k, order in enumerate(orders)]
    return [[rng.choice(["Voter", "Name", "Who"]), *names], *rows], wanted


def choices(rng, names):
    orders, wanted = ballots(rng, names)
    heading = rng.choice(["Rank {}", "choice_{}", "Mayor Choice {} (7)", "Preference #{}"])
    rows = [[*order[:2], rng.choice(["overvote", "", order[0]]), *order[2:]] for order in orders]
    return [[heading.format(p + 1) for p in range(6)], *rows], wanted


def one_cell(rng, names):
    orders, wanted = ballots(rng, names)
    separator = rng.choice([";", " > ", "|"])
    rows = [[f"V{k}", separator.join(order)] for k, order in enumerate(orders)]
    return [["Who", rng.choice(["Please rank these", "Answer"])], *rows], wanted


def wide_scores(rng, names):
    orders, wanted = ballots(rng, names)
    rows = [
        [f"set{k}", *(0.9 - o.index(x) / 16 - k / 64 for x in names)] for k, o in enumerate(orders)
    ]
    return [[rng.choice(["dataset", "Benchmark", "What"]), *names], *rows], wanted


def items_in_rows(rng, names):
    orders, wanted = ballots(rng, names)
    corner, judge, grade = rng.choice(
        [("Item", "Judge", lambda p: p + 1), ("Model", "task", lambda p: 90.5 - 3 * p)]
    )
    header = [corner, *(f"{judge} {k + 1}" for k in range(len(orders)))]
    return [header, *([x, *(grade(order.index(x)) for order in orders)] for x in names)], wanted


LISTS = [by_words, by_name, winners, by_scores, win_counts, arcs, long_flows, long_grades]
LISTS += [wide_ranks, choices, one_cell, wide_scores, items_in_rows]


def saved(rows, rng):
    if rng.random() < 0.2:
        records = [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]
        return rng.choice([json.dumps(records), "\n".join(map(json.dumps, records))]).encode()
    file, closing = io.StringIO(), [""] * (rng.random() < 0.15)
    writer = csv.writer(
        file, delimiter=rng.choice(",,;\t"), lineterminator=rng.choice(["\n", "\r\n"])
    )
    writer.writerows([*[["My data"], []] * (rng.random() < 0.2), *([*r, *closing] for r in rows)])
    return file.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))


def entries(instance):
    pairs = itertools.permutations(enumerate(instance.labels), 2)
    return {(a, b): instance.matrix[i, j] for (i, a), (j, b) in pairs if instance.matrix[i, j]}


def asks(data, wanted):
    """Whether it took a question to get the matrix."""
    try:
        assert entries(instance := lopviz.read(data)) == wanted, (instance.notes, data[:300])
    except Unclear as question:
        answers = [entries(lopviz.read(data, **offer.options)) for offer in question.offers]
        assert wanted in answers, (str(question), data[:300])
        return True
    return False


@pytest.mark.parametrize("kind", LISTS)
def test_a_list_gives_its_matrix_or_a_question_that_leads_to_it(kind):
    questions = 0
    for rng in map(random.Random, SEEDS):
        rows, wanted = kind(rng, rng.choice(NAMES))
        # Under a heading of its own, a further number is one more item or task to any reader.
        wide = kind in (wide_scores, items_in_rows)
        for title in rng.sample(list(EXTRAS)[: -1 if wide else None], rng.randrange(3)):
            cells = [title, *(EXTRAS[title](k, rng) for k in range(len(rows) - 1))]
            rows = [[*row, cell] for row, cell in zip(rows, cells, strict=True)]
        order = rng.sample(range(len(rows[0])), len(rows[0]))
        questions += asks(saved([[row[c] for c in order] for row in rows], rng), wanted)
    assert questions < 0.45 * len(SEEDS)


@pytest.mark.parametrize("label", ["s{}", "sector {}", '"s{}"', " s{} "])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_a_wide_matrix_is_read_like_a_narrow_one(delimiter, label):
    matrix = np.random.default_rng(1).integers(0, 99, (320, 320))
    names = [label.format(k) for k in range(320)]
    rows = [["", *names], [], *([name, *row] for name, row in zip(names, matrix, strict=True))]
    written = "".join(delimiter.join(map(str, row)) + "\r\n" for row in rows)
    instance = lopviz.read(written.encode("utf-8-sig"))
    assert (instance.matrix == lopviz.Instance(matrix).matrix).all()
    assert list(instance.labels) == [name.strip('" ') for name in names]
