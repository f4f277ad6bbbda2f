"""Kinds of file that invite a misreading, each in several synthetic forms.

A form is read rightly, or gets a question that has the right reading among its answers.
"""

import itertools
import json
import random
from collections import Counter

import pytest

import lopviz
from lopviz.formats.readers.choice.offers import Unclear
from tests.formats.test_kinds import read
from tests.formats.test_many_forms import asks, entries

TREES = ["Alder", "Birch", "Cedar", "Hazel", "Maple"]
TASKS = ["north", "south", "east", "west", "coast", "hills", "plain", "delta"]
seeded = pytest.mark.parametrize("seed", range(4))


def weak_orders(seed, tied=0.0, names=TREES):
    """Ten ballots, each a list of places, with the names that share each place."""
    rng, ballots = random.Random(seed), []
    for _ in range(10):
        places = []
        for name in rng.sample(names, len(names)):
            if places and len(places[-1]) == 1 and rng.random() < tied:
                places[-1].append(name)
            else:
                places.append([name])
        ballots.append(places)
    return ballots


def preferences(ballots, counts=None):
    wanted = Counter()
    for places, times in zip(ballots, counts or [1] * len(ballots), strict=True):
        for higher, lower in itertools.combinations(places, 2):
            for pair in itertools.product(higher, lower):
                wanted[pair] += times
    return wanted


def written(places, between=" > ", tie=" = ", group="{}"):
    return between.join(group.format(tie.join(p)) if p[1:] else p[0] for p in places)


def csv(rows, delimiter=","):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows).encode()


def notes(content, **options):
    return " ".join(read(content, **options).notes)


@seeded
@pytest.mark.parametrize("code", [0, -1, 99])
@pytest.mark.parametrize("layout", ["Voter", "Judge", "Name", "", "bare", "rows", "long", "top"])
def test_a_code_for_unranked_is_never_a_score_or_the_best_rank(layout, code, seed):
    rng = random.Random(seed)
    ballots = [b[: 3 if layout == "top" else rng.randint(2, 5)] for b in weak_orders(seed)]
    ranks = [[b.index([x]) + 1 if [x] in b else code for x in TREES] for b in ballots]
    voters = [f"V{k}" for k in range(len(ranks))]
    rows = [[layout, *TREES], *([v, *r] for v, r in zip(voters, ranks, strict=True))]
    if layout == "bare":
        rows = [row[1:] for row in rows]
    elif layout == "rows":
        rows = list(zip(["Candidate", *TREES], *rows[1:], strict=True))
    elif layout == "long":
        cells = [[v, *one] for v, *r in rows[1:] for one in zip(TREES, r, strict=True)]
        rows = [["voter", "candidate", "rank"], *cells]
    asks(csv(rows), preferences(ballots))


def test_ranks_that_were_asked_for_say_what_they_took_0_for():
    unranked, from_zero = "a,b,c\n1,0,2\n2,1,3\n0,0,1", "a,b,c\n0,1,2\n0,2,1"
    assert entries(read(unranked, format="ranks")) == {("a", "c"): 2, ("b", "a"): 1, ("b", "c"): 1}
    assert "Took 0 for unranked (3 times)" in notes(unranked, format="ranks")
    assert read(from_zero, format="ranks").matrix[0].tolist() == [0, 2, 2]
    assert "Took 0 for the best rank" in notes(from_zero, format="ranks")


@seeded
@pytest.mark.parametrize(
    "form",
    [
        *("{n}| {b}", "{n} | {b}", "{n}|{b}", "{b} | {n}", "({n}) {b}", "[{n}] {b}", "{n} - {b}"),
        *("{n} ballots: {b}", "{b} ({n} votes)", "{n} => {b}", "| {n} | {b} |"),
    ],
)
def test_a_count_beside_a_ballot_is_no_part_of_a_name(form, seed):
    ballots, counts = weak_orders(seed, 0.2), [7, 3, 12, 1, 5, 5, 9, 2, 30, 4]
    lines = [form.format(n=n, b=written(b)) for n, b in zip(counts, ballots, strict=True)]
    if form.startswith("|"):
        lines = ["| count | ballot |", "| --- | --- |", *lines]
    assert entries(read("\n".join(lines))) == preferences(ballots, counts)


@pytest.mark.parametrize("form", ["{k}. {b}", "{k}) {b}", "voter {k}: {b}", "v{k}| {b}"])
def test_a_voter_before_a_ballot_is_no_count_and_no_name(form):
    ballots = weak_orders(1, 0.2)
    lines = [form.format(k=k + 1, b=written(b)) for k, b in enumerate(ballots)]
    assert entries(read("\n".join(lines))) == preferences(ballots)


@seeded
@pytest.mark.parametrize("tied", [0.1, 0.5])
@pytest.mark.parametrize(
    ("between", "tie", "group"),
    [
        *((" ", tie, "{}") for tie in (",", ", ", "=", "/")),
        (" ", ",", "{{{}}}"),
        (" ", " ", "({})"),
        ("\t", ",", "{}"),
        (";", ",", "{}"),
        (",", "/", "{}"),
        (",", ",", "{{{}}}"),
    ],
)
def test_tied_names_are_not_one_name(between, tie, group, tied, seed):
    ballots = weak_orders(seed, tied)
    asks("\n".join(written(b, between, tie, group) for b in ballots).encode(), preferences(ballots))


@seeded
def test_names_of_two_words_stay_whole(seed):
    ballots = weak_orders(seed, names=["Ann Lee", "Bob Lee", "Ann Marie Ray", "Cy"])
    assert entries(read("\n".join(written(b, ",") for b in ballots))) == preferences(ballots)


@seeded
@pytest.mark.parametrize("heading", ["trees_ranked", "answer", "Q1"])
@pytest.mark.parametrize("between", [" ", "/", " - ", " -> ", " → ", "list"])
def test_a_ranking_in_one_cell_is_parted_by_any_sign(between, heading, seed):
    ballots = weak_orders(seed)
    cells = [
        f'"{[name for [name] in b]}"' if between == "list" else written(b, between) for b in ballots
    ]
    rows = [[f"2026-03-{10 + k}", cell, 100 + k] for k, cell in enumerate(cells)]
    asks(csv([["start", heading, "_id"], *rows]), preferences(ballots))


def scores(seed, tasks):
    rng = random.Random(seed)
    table = [[rng.randrange(500, 999) / 1000 for _ in TREES] for _ in tasks]
    pairs = itertools.permutations(enumerate(TREES), 2)
    wanted = {(a, b): sum(row[i] > row[j] for row in table) for (i, a), (j, b) in pairs}
    return table, +Counter(wanted)


@pytest.mark.parametrize("transposed", [False, True])
@pytest.mark.parametrize(
    "corner",
    ["", "Models:", "Models", "Model", "Algorithm", "Method →", "Dataset", "Tasks:", "Name", "x/y"],
)
def test_a_corner_may_name_the_rows_or_the_columns(corner, transposed):
    table, wanted = scores(1, TASKS)
    rows = [[corner, *TREES], *([task, *row] for task, row in zip(TASKS, table, strict=True))]
    asks(csv(zip(*rows, strict=True) if transposed else rows), wanted)


def test_a_corner_is_believed_where_the_rest_agrees():
    board = "Model,MMLU,GSM8K\n" + "".join(f"{x},6{k}.5,4{k}.5\n" for k, x in enumerate(TREES))
    assert list(read(board).labels) == TREES
    assert read("Model \\ Task,p,q,r\na,.5,.6,.7\nb,.1,.8,.2").labels == ("a", "b")


@pytest.mark.parametrize("tasks", [2, 3, 4, 8])
@pytest.mark.parametrize("headings", [["blocks", "groups", "y"], ["task", "model", "score"]])
@pytest.mark.parametrize("counter", ["", "Unnamed: 0", "#", "n"])
def test_a_counter_beside_scores_is_no_score(counter, headings, tasks):
    table, wanted = scores(tasks, TASKS[:tasks])
    long = [[TASKS[t], x, row[k]] for t, row in enumerate(table) for k, x in enumerate(TREES)]
    asks(csv([[counter, *headings], *([k, *row] for k, row in enumerate(long))]), wanted)
    wide = [[t + 1, TASKS[t], *row] for t, row in enumerate(table)]
    asks(csv([[counter, headings[0], *TREES], *wide]), wanted)


def test_a_column_on_another_scale_is_asked_about():
    table, wanted = scores(1, TASKS)
    rows = [[TASKS[t], 150 + 70 * t, *row] for t, row in enumerate(table)]
    assert asks(csv([["dataset", "Length", *TREES], *rows]), wanted)


def digraph(seed, first):
    rng = random.Random(seed)
    pairs = list(itertools.permutations(range(first, first + 7), 2))
    ring = [(first + k, first + (k + 1) % 7) for k in range(6)]
    arcs = sorted({*ring, *rng.sample(pairs[:-6], 9)})  # the last node points to none
    return arcs, {(str(a), str(b)): 1 for a, b in arcs}


@seeded
@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("counts", ["{n}", "{n} {m}", "{n}\n{m}", "{n} {m} 0", "% a\n{n} {n} {m}"])
@pytest.mark.parametrize("weight", ["", " 3"])
def test_a_line_of_counts_is_no_arc(weight, counts, first, seed):
    arcs, wanted = digraph(seed, first)
    lines = [counts.format(n=7, m=len(arcs)), *(f"{a} {b}{weight}" for a, b in arcs)]
    assert entries(read("\n".join(lines))) == dict.fromkeys(wanted, int(weight or 1))


def test_arcs_that_would_also_fill_a_lolib_matrix_are_asked_about():
    arcs = [(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (2, 4), (2, 1), (4, 3)]
    assert asks(csv([[4], *arcs], " "), {(str(a), str(b)): 1 for a, b in arcs})


@seeded
@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize(
    ("counts", "form"),
    [
        ("% a comment\n7 {m} 0\n", "{heads}"),
        ("7 {m}\n", "{heads}"),
        ("7 {m}\n", "{length} {heads}"),
        ("7\n", "{node} {heads}"),
        ("", "{node}: {heads}"),
        ("", "{node} -> {heads}"),
        ("", "{node} {heads}"),
    ],
)
def test_adjacency_lists(counts, form, first, seed):
    arcs, wanted = digraph(seed, first)
    lines = []
    for node in range(first, first + 7):
        heads = [str(head) for tail, head in arcs if tail == node]
        lines.append(form.format(node=node, length=len(heads), heads=" ".join(heads)))
    asks((counts.format(m=len(arcs)) + "\n".join(lines)).encode(), wanted)


def test_adjacency_lists_of_names_and_of_an_undirected_graph():
    wanted = {("a", "b c"): 1, ("a", "d"): 1, ("d", "a"): 1, ("e", "a"): 1}
    assert entries(read("a: b c, d\nd: a\ne: a")) == wanted
    with pytest.raises(lopviz.InputError, match="undirected"):
        read("4 3\n2\n1 3 4\n2\n2")


@pytest.mark.parametrize("word", ["NA", "Nan", "Null", "Blank"])
@pytest.mark.parametrize(
    "form",
    [
        "Voter,1st,2nd,3rd\nv1,{0},EU,AS\nv2,{0},AS,EU\nv3,{0},EU,AS",
        "{0} > EU > AS\n2: EU > {0} > AS",
        "id,ranking\n1,{0};EU;AS\n2,AS;{0};EU",
    ],
)
def test_a_word_for_no_choice_that_is_ranked_like_an_item_is_one(form, word):
    instance = read(form.format(word))
    assert sorted(instance.labels) == sorted([word, "EU", "AS"])
    assert f"--skip {word}" in " ".join(instance.notes)
    assert sorted(read(form.format(word), skip=word).labels) == ["AS", "EU"]


def test_an_item_called_na_may_have_a_column_with_no_heading_to_itself():
    wanted = {("NA", "EU"): 3, ("NA", "AS"): 3, ("EU", "AS"): 2, ("AS", "EU"): 1}
    asks(b"NA,EU,AS\nNA,AS,EU\nNA,EU,AS", wanted)


@pytest.mark.parametrize("word", ["NA", "N/A", "Null", "Blank", "overvote"])
@pytest.mark.parametrize("form", ["1st,2nd,3rd\na,b,{0}\nb,a,c", "a > b > {0}\nb > a > c"])
def test_a_word_that_is_passed_over_is_noted_and_can_be_kept(form, word):
    content = form.format(word)
    assert read(content).labels == ("a", "b", "c")
    assert f'Passed over "{word}" (1 time)' in notes(content)
    assert f"--keep {word}" in notes(content)
    assert entries(read(content, keep=word))["a", word] == 1


@pytest.mark.parametrize("cell", ["", "TBD", "-"])
@pytest.mark.parametrize(
    "headings",
    ["Home,Away,Winner", "Red,Blue,Winner", "p1,p2,Result", "Us,Them,Score", "Rot,Blau,Sieger"],
)
def test_fixtures_with_no_results_are_not_wins_of_the_first_side(headings, cell):
    rows = [f"{a},{b},{cell}" for a, b in itertools.permutations(TREES, 2)]
    with pytest.raises(lopviz.InputError, match=r"no game has a result|no column reads as"):
        read("\n".join([headings, *rows]))


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("3~a > b > c\n4~b > a > c\nc > a > b", '"3~a" would be an item, but it looks like a name'),
        ("a + b > c\nb > a > c\nc > a > b", '"a + b" would be an item, but it looks like several'),
        ("from,to\na,b\nb,c\nc,a b\nb,a", '"a b" would be an item'),
        ("from,to\n0.125,0.5\n0.5,0.75\n0.75,0.125", "looks like a score or a date"),
    ],
)
def test_items_that_look_like_data_are_asked_about_and_can_be_kept(content, reason):
    with pytest.raises(Unclear) as question:
        read(content)
    assert reason in question.value.reason
    assert question.value.reason.split('"')[1] in read(content, keep="all").labels


def test_real_names_with_numbers_and_signs_are_not_asked_about():
    names = ["Munich", "1860 Munich", "Schalke 04", "gpt-4", "gpt", "AC/DC", "Tom & Jerry"]
    assert list(read(csv([["from", "to"], *itertools.pairwise(names)])).labels) == names


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("Spring cup\n\nwinner,loser\na,b\nb,c", 'Left out 1 row above the table: "Spring cup"'),
        ("dataset,a,b\nx,.5,NA\ny,.2,.3\nz,.4,.1", "1 score is missing"),
    ],
)
def test_what_is_left_out_is_noted(content, note):
    assert note in notes(content)


def test_a_name_that_cannot_be_skipped_is_not_kept_in_silence():
    with pytest.raises(lopviz.InputError, match='"b" cannot be skipped'):
        read(",a,b\na,0,1\nb,2,0", skip="b")


def test_a_question_says_what_would_be_ranked():
    with pytest.raises(Unclear) as question:
        read(",a,b,c\nx,.5,.2,.9\ny,.7,.3,.4")
    assert question.value.reason.startswith("data: its headings do not say what is to be ranked.")
    assert [offer.says for offer in question.value.offers] == [
        "a ranking of the 2 items x and y, from their scores on the 3 tasks a, b and c",
        "a ranking of the 3 items a, b and c, from their scores on the 2 tasks x and y",
    ]


@seeded
@pytest.mark.parametrize("form", ["records", "qty", "lines", "wrapped", "rows", "mixed", "ranks"])
def test_json_ballots_with_lists_for_ties(form, seed):
    ballots, counts = weak_orders(seed, 0.3), [7, 3, 12, 1, 5, 5, 9, 2, 30, 4]
    records = [{"count": n, "ballot": b} for n, b in zip(counts, ballots, strict=True)]
    mixed = [[place if place[1:] else place[0] for place in b] for b in ballots]
    ranks = [{x: k + 1 for k, place in enumerate(b) for x in place} for b in ballots]
    if form == "ranks":  # the first ballot does not name every item
        ranks[0], ballots[0] = {"Alder": 1, "Birch": 2}, [["Alder"], ["Birch"]]
    content = {
        "records": json.dumps(records),
        "qty": json.dumps([{"ranking": b, "qty": n} for n, b in zip(counts, mixed, strict=True)]),
        "lines": "\n".join(map(json.dumps, records)),
        "wrapped": json.dumps({"title": "Trees", "candidates": TREES, "ballots": records}),
        "rows": json.dumps(ballots),
        "mixed": json.dumps(mixed),
        "ranks": json.dumps([{"ballot": one} for one in ranks]),
    }[form]
    once = form in ("rows", "mixed", "ranks")
    instance = read(content)
    found = {tuple(x.removeprefix("ballot.") for x in k): v for k, v in entries(instance).items()}
    assert found == preferences(ballots, None if once else counts)


@seeded
@pytest.mark.parametrize(
    ("bye", "result"),
    [("BYE", "1-0"), ("Bye", ""), ("-", "1-0"), ("", "1-0"), ("(bye)", "+"), ("Nobody", "1-0")],
)
def test_a_bye_is_no_player(bye, result, seed):
    rng, rows, wanted = random.Random(seed), [["Round", "White", "Black", "Result"]], Counter()
    for number, free in enumerate(TREES):
        others = rng.sample([name for name in TREES if name != free], 4)
        rows.append([number + 1, free, bye, result])
        for white, black in (others[:2], others[2:]):
            rows.append([number + 1, white, black, rng.choice(["1-0", "0-1"])])
            wanted[(white, black) if rows[-1][-1] == "1-0" else (black, white)] += 1
    assert asks(csv(rows), wanted) == (bye == "Nobody")
    assert sorted(read(csv(rows), skip="Nobody").labels) == TREES


def test_a_player_called_bye_who_wins_is_a_player():
    assert read("White,Black,Result\na,Bye,0-1\nb,a,1-0").labels == ("a", "Bye", "b")
    assert read("winner,loser\na,BYE\nb,a", keep="BYE").labels == ("a", "BYE", "b")
    assert 'Passed over "BYE" (1 time)' in notes("winner,loser\na,BYE\nb,a")


@pytest.mark.parametrize("filler", ["0", "None", "--"])
def test_what_fills_unused_places_is_no_candidate(filler):
    instance = read(f"1st,2nd,3rd\na,b,{filler}\nb,{filler},{filler}\nc,a,b")
    assert instance.labels == ("a", "b", "c")
    assert f'Passed over "{filler}" (3 times)' in " ".join(instance.notes)


@pytest.mark.parametrize(
    ("names", "between", "tie", "group"),
    [
        (TREES, " ", ",", "{}"),
        (TREES, " > ", ", ", "{}"),
        (TREES, " > ", " ~ ", "{}"),
        (TREES, ", ", "=", "{}"),
        (["Ann Lee", "Bob Ray", "Cy", "Di Fox"], ",", ",", "{{{}}}"),
        (list("12345"), ",", ",", "{{{}}}"),
    ],
)
def test_counted_lines_with_any_signs(names, between, tie, group):
    ballots, counts = weak_orders(1, 0.2, names), [7, 3, 12, 1, 5, 5, 9, 2, 30, 4]
    lines = [
        f"{n}: {written(b, between, tie, group)}" for n, b in zip(counts, ballots, strict=True)
    ]
    assert entries(read("\n".join(lines))) == preferences(ballots, counts)


def test_numbered_items_parted_by_spaces_and_commas_are_no_matrix():
    ballots = weak_orders(1, 0.2, list("12345"))
    assert entries(read("\n".join(written(b, " ", ",") for b in ballots))) == preferences(ballots)


@pytest.mark.parametrize("second", [2, 3, 4])
@pytest.mark.parametrize("heading", ["{c} [Choice {k}]", "Choice {k} ({c})", "Rank {k}", "{c}_{k}"])
def test_two_contests_are_never_mixed_or_chosen_between(heading, second):
    trees, chairs = weak_orders(1), weak_orders(2, names=list("wxyz")[:second])
    titles = [heading.format(c="Tree", k=k + 1) for k in range(5)]
    titles += [heading.format(c="Chair", k=k + 1) for k in range(second)]
    rows = [[name for [name] in one + other] for one, other in zip(trees, chairs, strict=True)]
    assert asks(csv([titles, *rows]), preferences(trees))
    assert asks(csv([titles, *rows]), preferences(chairs))


@pytest.mark.parametrize("code", [0, 6])
def test_coded_ranks_beside_a_count_of_voters(code):
    ballots, counts = [b[:3] for b in weak_orders(1)], [7, 3, 12, 1, 5, 5, 9, 2, 30, 4]
    ranks = [[b.index([x]) + 1 if [x] in b else code for x in TREES] for b in ballots]
    rows = [[f"V{k}", *ranks[k], counts[k]] for k in range(len(ranks))]
    assert asks(csv([["Voter", *TREES, "Count"], *rows]), preferences(ballots, counts))


def test_counts_before_arcs_between_names_are_no_items():
    assert read("4 5\na b\nb c\nc d\nd a\na c").labels == ("a", "b", "c", "d")


def test_a_side_that_never_wins_is_pointed_out():
    games = "White,Black,Result\na,x,1-0\nx,b,0-1\nc,x,1-0\na,b,0-1\nb,c,0-1"
    assert '"x" never wins. If it stands for a bye, give --skip x.' in notes(games)


def test_counts_that_happen_to_run_on_are_counts_and_a_spoilt_one_is_an_error():
    content = "2,a,b,c\n3,b,c,a\n4,a,c,b\n"
    assert entries(read(content))["a", "b"] == 6
    with pytest.raises(lopviz.InputError, match="row 4, column A"):
        read(content + "n/a,c,b,a")


def test_advice_for_the_page_names_controls_and_no_flags():
    from lopviz.ui.reading import in_page_words

    assert in_page_words('Choose with --block, or give --keep "A B". Give --where.') == (
        'Choose with “Block”, or set “Keep” to "A B". Set “Where”.'
    )


def test_a_first_ballot_is_not_lost_as_a_heading():
    with pytest.raises(lopviz.InputError, match="row 1, column B is a ballot"):
        read("about 2| a > b > c\n3| b > c > a\n7| a > c > b")
