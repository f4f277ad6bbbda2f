"""Formats that announce themselves, and input-output tables, each holding one known matrix."""

import io
import json
import random
import re
import zipfile

import networkx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

import lopviz
from tests.formats.test_kinds import read, workbook
from tests.formats.test_many_forms import NAMES, ballots, entries, games, weights

seeded = pytest.mark.parametrize("seed", range(6))


@seeded
def test_ballots_as_lines(seed):
    rng = random.Random(seed)
    orders, once = ballots(rng, names := NAMES[seed % 2 * 2])
    numbered = [[str(names.index(x) + 1) for x in order] for order in orders]
    files = [
        *(
            "\n".join(form.format(" > ".join(order)) for order in orders)
            for form in ("3: {}", "3 {}", "{} * 3", "tag, other || {} * 3 # why", "{};3", "3 x {}")
        ),
        "".join(f"=c{k + 1}:[{x}]\n" for k, x in enumerate(names))
        + "\n".join("3:" + ">".join(f"c{k}/{9 - p}" for p, k in enumerate(o)) for o in numbered),
        "\n".join("3:" + ",".join(f"[{x}]/{9 - o.index(x)}" for x in names) for o in orders),
        "\n".join(["5 2", *(f"3 {' '.join(o)} 0" for o in numbered), "0", *map(json.dumps, names)]),
        "\n".join(["5,2,", *(f"3,{','.join(o)}," for o in numbered), ""])
        + "".join(f'"Candidate {k + 1}","{x}","A party",\n' for k, x in enumerate(names))
        + '"A ward",',
    ]
    for file in files:
        assert entries(read(file)) == {pair: 3 * times for pair, times in once.items()}, file


def test_a_withdrawn_candidate_and_a_tie_in_blt_and_an_unranked_name_in_abif():
    assert entries(read('3 1\n-2\n4 2 3 1 0\n1 1=3 0\n0\n"A"\n"B"\n"C"\n"T"')) == {("C", "A"): 4}
    assert read("=A:[Ash]\n=B:[Box]\n=C:[Cob]\n2:A>B", unranked="last").matrix.tolist() == [
        [0, 2, 2],
        [0, 0, 2],
        [0, 0, 0],
    ]


@seeded
def test_chess_games(seed):
    rows, wanted = games(random.Random(seed), NAMES[1])
    game = (
        '[Event "?"]\n[White "{}"]\n[Black "{}"]\n[Result "{}"]\n\n1. e4 {{a\n[%clk 0:01]}} *\n\n'
    )
    results = ("1-0", "0-1", "1/2-1/2")
    file = "".join(game.format(a, b, results[k]) for a, b, k in rows)
    assert entries(read(file + game.format(*NAMES[1][:2], "*"))) == wanted


@seeded
def test_a_graph_as_other_libraries_write_it(seed):
    wanted = weights(random.Random(seed), names := NAMES[seed % 3])
    graph = networkx.MultiDiGraph()
    graph.add_nodes_from([*names, "alone"])
    for (a, b), weight in wanted.items():  # each in two parallel arcs
        graph.add_weighted_edges_from([(a, b, weight - 1), (a, b, 1)])
    dot = "".join(f'"{a}" -> "{b}" [weight="{w}"];' for a, b, w in graph.edges(data="weight"))
    for instance in (
        lopviz.Instance(graph),
        read("\n".join(networkx.generate_gml(graph))),
        read("\n".join(networkx.generate_graphml(graph))),
        read(json.dumps(networkx.node_link_data(graph, edges=("links", "edges")[seed % 2]))),
        read(f"// synthetic\ndigraph {{ alone; subgraph cluster_1 {{ {dot} }} }}"),
    ):
        assert (entries(instance), instance.n, instance.kind) == (wanted, 6, "graph")
    matrix = lopviz.Instance(graph).matrix
    for stored in (matrix, scipy.sparse.coo_array(matrix)):
        scipy.io.mmwrite(file := io.BytesIO(), stored)
        assert read(file.getvalue()).matrix.tolist() == matrix.tolist()


def test_dots_chains_groups_ports_and_defaults():
    instance = read("digraph { a:n -> b -> {c d}; edge [weight=5]; d -> a; node [shape=box] }")
    assert entries(instance) == {("a", "b"): 1, ("b", "c"): 1, ("b", "d"): 1, ("d", "a"): 5}


def test_an_attribute_that_may_be_the_weight_is_asked_about():
    with pytest.raises(lopviz.InputError, match="--weight km"):
        read(file := "digraph { a -> b [km=7] }")
    assert [read(file, weight=weight).total for weight in ("km", "none")] == [7, 1]


ENTITIES = '<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "aa">]><graphml>&a;</graphml>'


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("graph { a -- b }", "undirected"),
        ("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]", "undirected"),
        ("p edge 2 1\ne 1 2", "undirected"),
        ("%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 5", "undirected"),
        ('{"directed": false, "nodes": [{"id": 1}], "links": []}', "undirected"),
        ("p sp 2 2\na 1 2 5", "declares 2 arcs, but has 1"),
        ("p sp 2 1\na 1 3 5", "line 2"),
        ("%%MatrixMarket matrix coordinate real general\n99999999 99999999 1\n1 2 3", "limit"),
        ("digraph { a -> }", "is not valid DOT"),
        ("digraph {" + "{" * 500 + "}" * 501, "limit of 100 levels"),
        ("[" * 100_000, "nested past the limit"),
        ("graph [ " + "a [ " * 100_000, "nested past the limit"),
        ('{"a": 1}\n{"a": }', "line 2 is not valid JSON"),
        (ENTITIES, "never expands"),
    ],
    ids=lambda value: value[:20],
)
def test_what_cannot_be_read_is_refused_with_its_cause(content, message):
    with pytest.raises(lopviz.InputError, match=message):
        read(content)


def test_an_undirected_networkx_graph_gets_a_message():
    with pytest.raises(lopviz.InputError, match="undirected"):
        lopviz.Instance(networkx.path_graph(3))


@seeded
def test_regions_and_sectors_as_wiod_has_them(seed):
    flows = np.random.default_rng(seed).integers(1, 900, (6, 6))
    items = [
        (code, name, region)
        for region in ("AUS", "BEL")
        for code, name in (("A01", "Farming"), ("B", "Mining"), ("C10-C12", "Food"))
    ]
    rows = [["World table"], []]
    for level in range(3):
        rows.append(
            [None] * 4 + [item[level] for item in items] + [("CONS_h", "Homes", "AUS")[level]]
        )
    rows.append([None] * 4 + [f"c{k % 3 + 1}" for k in range(6)] + ["c57"])
    rows += [[*item, f"r{k % 3 + 1}", *flows[k].tolist(), 9] for k, item in enumerate(items)]
    rows.append(["VA", "Value added", "TOT", "r70", *[5] * 6])
    instance = read(workbook(Units=[["Sector", "Unit"], ["A01", "USD"], ["B", "USD"]], Flows=rows))
    assert instance.matrix.tolist() == lopviz.Instance(flows).matrix.tolist()
    assert (instance.labels[3], instance.kind) == ("BEL A01", "economy")


@pytest.mark.parametrize("merged", [True, False])
@pytest.mark.parametrize("layout", ["labels left", "labels right", "mirrored"])
@pytest.mark.parametrize("columns", [[0, 1, 2, 3, 4, 5], [5, 4, 3, 2, 1, 0], [4, 3, 5, 0, 2, 1]])
def test_regions_and_sectors_are_paired_by_name_on_either_side(columns, layout, merged):
    flows = np.random.default_rng(1).integers(1, 900, (6, 6))
    regions, sectors = ["AUS"] * 3 + ["BEL"] * 3, ["Farming", "Mining", "Trade"] * 2
    shown = ["" if merged and k % 3 else "{}" for k in range(6)]
    rows = [
        ["", "", *(shown[k].format(regions[c]) for k, c in enumerate(columns))],
        ["", "", *(sectors[c] for c in columns)],
        *([shown[k].format(regions[k]), sectors[k], *flows[k, columns]] for k in range(6)),
    ]
    if layout != "labels left":
        rows = [row[::-1] if layout == "mirrored" else row[2:] + row[:2] for row in rows]
    instance = read("".join(",".join(map(str, row)) + "\n" for row in rows))
    assert instance.matrix.tolist() == lopviz.Instance(flows).matrix.tolist()
    assert instance.labels[4] == "BEL Mining"


@seeded
@pytest.mark.parametrize("subtotals", [True, False])
def test_totals_show_the_flows_where_no_label_does(seed, subtotals):
    flows = np.random.default_rng(seed).integers(1, 900, (5, 5))
    output = flows.sum(axis=0) + flows.sum(axis=1) + 50
    sold, bought = flows.sum(axis=1), flows.sum(axis=0)
    rows = [["No", "Code", "Group", "Sector", *"VWXYZ", *["Used"] * subtotals, "Homes", "All"]]
    for k, name in enumerate(NAMES[0]):
        rows.append(
            [
                k + 1,
                f"S{k}",
                "Trees",
                name,
                *flows[k],
                *[sold[k]] * subtotals,
                output[k] - sold[k],
                output[k],
            ]
        )
    rows += [[6, "I", "", "Inputs", *bought]] * subtotals
    rows += [[7, "W", "", "Wages", *(output - bought)], [8, "O", "", "Made", *output]]
    instance = read("\n".join(",".join(map(str, row)) for row in rows))
    assert instance.matrix.tolist() == lopviz.Instance(flows).matrix.tolist()
    assert list(instance.labels) == NAMES[0]


def test_several_tables_in_one_long_file_are_never_added_up():
    file = "unit,induse,prod_na,OBS_VALUE\n" + "".join(
        f"{unit},{b},CPA_{a},{flow}\n"
        for unit, flow in (("EUR", 2), ("NAC", 30))
        for a, b in ("AA", "AB", "BA", "BB")
    )
    with pytest.raises(lopviz.InputError, match="--where, such as unit=EUR"):
        read(file)
    assert entries(read(file, where="unit=NAC")) == {("CPA_A", "CPA_B"): 30, ("CPA_B", "CPA_A"): 30}


def test_a_survey_with_ids_questions_and_import_marks_above_its_answers():
    rows = ["Id,Q1_1,Q1_2,Q1_3,Q2", "Response,Rank - Tea,Rank - Milk,Rank - Gin,Your age"]
    rows += [",".join(['"{""ImportId"":""q""}"'] * 5), "R1,1,2,3,30", "R2,3,1,2,41", "R3,1,3,2,25"]
    assert read("\n".join(rows)).labels == ("Tea", "Milk", "Gin")


def test_names_merge_unless_they_meet_and_a_quoted_line_is_no_comment():
    assert read("winner,loser\nNew York,b\nnewyork,b\nNew York,B").labels == ("New York", "b")
    assert read("winner,loser\na,A\nA,b").labels == ("a", "A", "b")
    assert read('from,to\n"Gate\n# 1",b\n# a comment\nb,c').labels == ("Gate # 1", "b", "c")


def test_formulas_that_a_program_saved_as_0_or_that_could_be_empty_are_not_read_as_0():
    book = workbook(S=[[None, "a", "b"], ["a", 0, '=IF(1,7,"")'], ["b", 1, 0]])
    with (
        zipfile.ZipFile(zeroed := io.BytesIO(), "w") as out,
        zipfile.ZipFile(io.BytesIO(book)) as old,
    ):
        for name in old.namelist():
            out.writestr(name, re.sub(rb"<v ?/>|<v></v>", b"<v>0</v>", old.read(name)))
    for data in (book, zeroed.getvalue()):
        with pytest.raises(lopviz.InputError, match="formula with no saved value"):
            read(data)


def test_a_question_exits_with_2_and_each_answer_is_a_command(command, tmp_path):
    (file := tmp_path / "t.csv").write_text("What,a,b,c\nx,1.5,2,9\ny,7,3,4.5")
    status, _, err = command("inspect", file)
    answers = [line.rpartition(": ")[2].split() for line in err.splitlines()[1:]]
    sizes = [json.loads(command("inspect", file, "--json", *flags)[1])["n"] for flags in answers]
    assert status == 2 and sorted(sizes) == [2, 3]


def test_means_with_their_spread_are_scores_and_rows_that_sum_up_are_left_out():
    file = "dataset,a,b\nx,81.2(0.4),80.0(1.1)\ny,70 ± 2,75%\nz,3,1\nAverage_Rank,1.3,1.7\nWins,2,1"
    assert entries(read(file)) == {("a", "b"): 2, ("b", "a"): 1}
    assert entries(read(file, better="lower")) == {("a", "b"): 1, ("b", "a"): 2}


@pytest.mark.parametrize(
    "written",
    [
        "```csv\nID,Ranking\n1,a;b;c;\n2,a;c;b;\n```\n",
        "ID, Start, Ranking\n1, 10:00, a;b;c;\n2, 10:05, a;c;b;\n",
        "1:\xa0a\xa0>\xa0b\xa0>\xa0c\n1: a > c > b.\n",
    ],
    ids=["a code fence", "spaces after commas", "no-break spaces and a full stop"],
)
def test_pasted_ballots_are_the_same_ballots(written):
    instance = lopviz.read(written.encode())
    assert instance.labels == ("a", "b", "c")
    assert instance.matrix.tolist() == [[0, 2, 2], [0, 0, 1], [0, 1, 0]]
