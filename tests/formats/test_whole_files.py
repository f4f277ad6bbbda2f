"""Files that a library would read only in part, or not at all. All are synthetic."""

import io
import zipfile

import openpyxl
import pytest

from lopviz.errors import InputError
from lopviz.formats.options import Options
from lopviz.formats.source import Source

GML = "graph [ directed 1 node [ id 1 ] node [ id 2 ]\n\nedge [ source 1 target 2 weight {} ] ]"
MARKET = "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 {}"
NUMBER_FILES = [
    GML,
    MARKET,
    MARKET.replace("real", "integer"),
    "%%MatrixMarket matrix array real general\n2 2\n0\n0\n{}\n0",
]


def read(content):
    data = content if isinstance(content, bytes) else content.encode()
    return Source(data, "f").read(Options()).instance


@pytest.mark.parametrize("file", NUMBER_FILES)
@pytest.mark.parametrize(
    ("written", "value"),
    [("1.5D+01", 15), ("-25d-1", -2.5), ("1e-3", 0.001), ("+2.5", 2.5), ("1.5+002", 150), ("7", 7)],
)
def test_a_number_is_read_to_its_end(file, written, value):
    assert read(file.format(written)).matrix[0, 1] == value


@pytest.mark.parametrize("file", NUMBER_FILES)
@pytest.mark.parametrize("written", ["1,5", "1.5kg", "1.2.3", "0x10", "1e", "1_000"])
def test_what_only_starts_as_a_number_is_refused(file, written):
    with pytest.raises(InputError, match=r"line \d: .* is not (an entry|a number)"):
        read(file.format(written))


@pytest.mark.parametrize("file", [MARKET.format("1 000"), MARKET.replace("real", "pattern")])
def test_matrix_market_drops_nothing_from_a_line(file):
    with pytest.raises(InputError, match=r"line 3: .* is not an entry"):
        read(file.format(5))


def graphml(inside, keys="", namespace='xmlns="http://graphml.graphdrawing.org/xmlns"'):
    graph = f'<graph edgedefault="directed"><node id="a"/><node id="b"/>{inside}</graph>'
    return f"<graphml {namespace}>{keys}{graph}</graphml>"


def edge(source, target):
    return f'<edge id="e" source="{source}" target="{target}"/>'


@pytest.mark.parametrize("namespace", ['xmlns="http://graphml.graphdrawing.org/xmlns"', ""])
@pytest.mark.parametrize("folder", ["", 'yfiles.foldertype="group"', 'yfiles.foldertype="folder"'])
def test_nested_graphs_are_read_with_the_rest(namespace, folder):
    deepest = f'<graph><node id="d"/>{edge("d", "a")}</graph>'
    inner = f'<graph edgedefault="directed"><node id="c">{deepest}</node>{edge("c", "d")}</graph>'
    instance = read(graphml(f'<node id="g" {folder}>{inner}</node>{edge("b", "c")}', "", namespace))
    assert instance.labels == ("a", "b", "g", "c", "d")
    _, tails, heads, _ = instance.entries.arcs()
    assert list(zip(tails, heads, strict=True)) == [(1, 3), (3, 4), (4, 0)]
    assert "2 nested graphs" in " ".join(instance.notes)


def test_an_undirected_edge_in_a_nested_graph_is_refused():
    inner = f'<node id="g"><graph edgedefault="undirected">{edge("b", "a")}</graph></node>'
    with pytest.raises(InputError, match="is undirected, though others"):
        read(graphml(edge("a", "b") + inner))


def test_a_second_graph_is_noted():
    instance = read(graphml(edge("a", "b") + "</graph><graph>" + edge("b", "a")))
    assert instance.matrix.tolist() == [[0, 1], [0, 0]]
    assert "The file holds 2 graphs; read only the first." in instance.notes


@pytest.mark.parametrize("scope", ['for="edge"', 'for="all"', ""])
def test_parallel_arcs_with_one_id_each_take_the_default_weight(scope):
    key = f'<key id="w" {scope} attr.name="weight" attr.type="int"><default>3</default></key>'
    assert read(graphml(edge("a", "b") + edge("a", "b"), key)).total == 6


def test_a_strict_workbook_reads_like_a_usual_one():
    book, usual, strict = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for row in (["", "a", "b"], ["a", 0, 1.5], ["b", 2, 0]):
        book.active.append(row)
    book.save(usual)
    with zipfile.ZipFile(usual) as parts, zipfile.ZipFile(strict, "w") as changed:
        for name in parts.namelist():
            part = parts.read(name).decode()
            for schema in ("spreadsheetml", "officeDocument", "drawingml"):
                old = f"schemas.openxmlformats.org/{schema}/2006/"
                part = part.replace(old, f"purl.oclc.org/ooxml/{schema}/")
            changed.writestr(name, part.replace("<workbook ", '<workbook conformance="strict" '))
    instance = read(strict.getvalue())
    assert (instance.labels, instance.matrix.tolist()) == (("a", "b"), [[0, 1.5], [2, 0]])


@pytest.mark.parametrize("encoding", ["mac_roman", "cp1252"])
@pytest.mark.parametrize(
    "name",
    [
        *["Gijón", "Málaga", "España", "García", "Zürich", "Köln", "Montréal", "Nîmes", "Tromsø"],
        *["Conceição", "O’Brien", "Women’s", "Xi’an", "input–output", "win–loss", "Paris—Lyon"],
    ],
)
def test_one_name_tells_mac_roman_from_windows(encoding, name):
    instance = read(f"from,to\nOviedo,{name}\n".encode(encoding))
    assert instance.labels == ("Oviedo", name)
    assert f"read it as {encoding}" in " ".join(instance.notes)
