"""Graph files, through SciPy and NetworkX. Each is imported only when such a file comes."""

import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from numbers import Real
from typing import Any

import numpy as np

from lopviz import limits
from lopviz.errors import InputError
from lopviz.formats.loading import graph_text
from lopviz.formats.loading.numerals import parse
from lopviz.formats.options import Options, Reading
from lopviz.formats.readers.choice import clues
from lopviz.formats.readers.choice.offers import Offer, Unclear
from lopviz.formats.readers.graphs import dot
from lopviz.formats.readers.lists import vocabulary
from lopviz.problem.arcs import Arcs, of_matrix, summed
from lopviz.problem.graphs import UNDIRECTED, from_networkx, from_scipy
from lopviz.problem.instance import Instance
from lopviz.text import count, listing, quoted

Reader = Callable[[str, str, Options, list[str]], Reading]
_GML = re.compile(r'(?:\s*+(?:#.*+|(?!graph\b)\w++ ++(?:"[^"]*+"|[\d.]++))){0,200}+\s*+graph\s*\[')
_DIMACS = re.compile(r"(?:\s*+c(?:\s.*)?\n)*+\s*+p[ \t]+(\S+)[ \t]+(\d{1,18})[ \t]+(\d{1,18})\s")
# Attributes that hold numbers, but only name an arc or say how it is drawn.
_LOOKS = {"id", "key", "penwidth", "width", "fontsize", "arrowsize", "minlen", "len", "size"}


def reader_for(text: str) -> Reader | None:
    if text.lstrip()[:14].lower() == "%%matrixmarket":
        return _matrix_market
    if _DIMACS.match(text):
        return _dimacs
    if _GML.match(text):
        return _gml
    if text.lstrip()[:1] == "<" and re.search(r"<(\w+:)?graphml", text[:100_000]):
        return _graphml
    return _dot if dot.recognises(text) else None


@contextmanager
def _parsing(name: str, kind: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except RecursionError:
        raise InputError(f"{name} is nested past the limit of some hundred levels.") from None
    except Exception as error:  # the parsers raise whatever their insides do
        raise InputError(
            f"{name} is not valid {kind}: {' '.join(str(error).split())[:200]}"
        ) from None


def note_loops(graph: Arcs, labels: list[str] | None, notes: list[str]) -> None:
    looped = graph.tails[graph.tails == graph.heads].tolist()
    if looped:
        names = [labels[item] if labels else str(item + 1) for item in looped]
        notes.append(
            f"Skipped {count(len(names), 'self-loop')}, at {listing(names, 4)}. No ordering "
            "changes a self-loop, so it is never among the arcs to remove."
        )


def _reading(
    graph: Arcs, labels: Any, arcs: int, weighted: str, name: str, notes: list[str]
) -> Reading:
    notes.insert(0, f"Read {count(arcs, 'arc')} among {count(graph.n, 'item')}, {weighted}.")
    note_loops(graph, labels, notes)
    return Reading(Instance(graph, labels, name=name, kind="graph", notes=notes), "graph")


def _matrix_market(text: str, name: str, options: Options, notes: list[str]) -> Reading:
    from scipy import io as scipy_io

    data = text.strip().encode() + b"\n"
    with _parsing(name, "Matrix Market"):
        rows, columns, entries, layout, field, symmetry = scipy_io.mminfo(io.BytesIO(data))
        if layout == "array":
            limits.check_items(max(rows, columns), name)
        else:
            limits.check_nodes(max(rows, columns), name)
        if rows != columns:
            raise InputError(f"{name} is {rows:,} × {columns:,}. The matrix has to be square.")
        if symmetry in ("symmetric", "hermitian"):
            raise InputError(f"{name} {UNDIRECTED}")
        if entries > len(data):
            raise InputError(f"{name} declares {entries:,} entries, and is too short for that.")
        if field == "complex":
            raise InputError(f"{name} holds complex values. Entries have to be real numbers.")
        plain = graph_text.plain_matrix_market(text + "\n", layout, field, name)
        read = scipy_io.mmread(io.BytesIO(plain.encode()))
    graph = of_matrix(read) if layout == "array" else from_scipy(read, name)
    weighted = "each of weight 1" if field == "pattern" else "weighted by their entries"
    return _reading(graph, None, entries, weighted, name, notes)


def _number(field: str) -> Any:
    """Plain digits take the short way, since there can be millions."""
    plain = len(field) < 16 and field.isascii() and field.isdigit()
    return int(field) if plain else parse(field, "point")


def _dimacs(text: str, name: str, options: Options, notes: list[str]) -> Reading:
    """No library that lopviz has reads this format, which has one kind of line that matters."""
    head = _DIMACS.match(text)
    assert head
    problem = head[1]
    n = int(head[2])
    declared = int(head[3])
    limits.check_nodes(n, name)
    limits.check_arcs(declared, n, name)
    if problem == "min":
        raise InputError(
            f"{name} is a flow problem, whose arcs have bounds and costs but no weight."
        )
    arcs = []
    further = False
    for number, line in enumerate(text.split("\n"), 1):
        kind, *fields = line.split() or ["c"]
        if kind == "e":
            raise InputError(f"{name} {UNDIRECTED}")
        if kind in ("c", "p", "n"):
            continue
        arc = [_number(field) for field in [*fields, "1"][:3]]  # the weight is 1 unless given
        if (
            kind != "a"
            or len(fields) < 2
            or None in arc
            or not all(end in range(1, n + 1) for end in arc[:2])
        ):
            raise InputError(
                f"{name}, line {number}: {quoted(line)} is no arc between nodes 1 to {n}."
            )
        arcs.append(arc)
        further = further or len(fields) > 3
    if len(arcs) != declared:
        raise InputError(f"{name} declares {count(declared, 'arc')}, but has {len(arcs):,}.")
    tails, heads = (np.array([arc[end] for arc in arcs], np.int64) - 1 for end in (0, 1))
    graph = summed(n, tails, heads, np.array([arc[2] for arc in arcs]))
    weighted = "weighted by the first number after the nodes" if further else "with their weights"
    return _reading(graph, None, declared, weighted, name, notes)


def _gml(text: str, name: str, options: Options, notes: list[str]) -> Reading:
    import networkx

    text = graph_text.plain_gml(text, name)
    head = _GML.match(text)
    assert head
    if not re.search(r"\bmultigraph\s+1", text):  # or an arc that repeats would be refused
        body = re.sub(r"\bmultigraph\s+0", "", text[head.end() :])
        text = f"{head[0]} multigraph 1 {body}"
    with _parsing(name, "GML"):
        graph = networkx.parse_gml(text, label=None)
    return _from_graph(graph, name, options, notes)


def _graphml(text: str, name: str, options: Options, notes: list[str]) -> Reading:
    import networkx

    with _parsing(name, "GraphML"):
        flat = graph_text.flat_graphml(text, name, notes)
        graph = networkx.parse_graphml(flat, force_multigraph=True)
    for *_, data in graph.edges(data=True):
        data.update(graph.graph.get("edge_default", {}) | data)
    return _from_graph(graph, name, options, notes)


def _dot(text: str, name: str, options: Options, notes: list[str]) -> Reading:
    return _from_graph(dot.parsed(text, name, notes), name, options, notes)


def is_node_link(data: Any) -> bool:
    return isinstance(data, dict) and "nodes" in data and bool({"links", "edges"} & set(data))


def read_node_link(data: dict[str, Any], name: str, options: Options, notes: list[str]) -> Reading:
    import networkx

    key = "links" if "links" in data else "edges"
    if "directed" not in data:
        notes.append(
            "The file does not say that it is directed; took each link from source to target."
        )
    with _parsing(name, "node-link JSON"):
        nodes = [node if isinstance(node, dict) else {"id": node} for node in data["nodes"]]
        links = [{k: v for k, v in link.items() if k != "key"} for link in data[key]]
        # Without ids, a link has the nodes' names, or else their places in the list.
        if links and isinstance(links[0]["source"], str):
            nodes = [{"id": node.get("name"), **node} for node in nodes]
        whole = {
            "directed": data.get("directed", True),
            "multigraph": True,
            "nodes": nodes,
            key: links,
        }
        graph = networkx.node_link_graph(whole, edges=key)
    if len(graph) > len(nodes) > 0:
        raise InputError(
            f"{name}: a link has {quoted(list(graph)[-1])}, which is not among its nodes."
        )
    return _from_graph(graph, name, options, notes)


def _parse_quoted_numbers(graph: Any) -> None:
    for *_, data in graph.edges(data=True):
        for key, value in data.items():
            number = parse(value.strip(), "point") if isinstance(value, str) else None
            if number is not None:
                data[key] = number


def _weight(graph: Any, name: str, options: Options, notes: list[str]) -> str | None:
    """The attribute that weighs the arcs."""
    numeric: dict[str, None] = {}
    present = set()
    for *_, data in graph.edges(data=True):
        present.update(data)
        for key, value in data.items():
            if isinstance(value, Real) and not isinstance(value, bool):
                numeric[key] = None
    if options.weight:
        if options.weight != "none" and options.weight not in present:
            raise InputError(f"{name}: no arc has the attribute {quoted(options.weight)}.")
        return None if options.weight == "none" else options.weight
    keys = [
        k
        for k in numeric
        if k.lower() not in _LOOKS and not vocabulary.mentions(k, vocabulary.BOOKKEEPING)
    ]
    plain = sorted(key for key in present if key.lower() == "weight")
    likely = plain or [key for key in keys if key.lower() in vocabulary.WEIGHT]
    if len(likely) == 1 or not keys:
        return next(iter(likely), None)
    answers = [
        Offer(
            f"arcs weighted by {key}" if key != "none" else "arcs of weight 1",
            clues.MERELY_POSSIBLE,
            {"weight": key},
            partial(_from_graph, graph, name, Options(weight=key), list(notes)),
        )
        for key in [*(likely or keys)[:4], "none"]
    ]
    raise Unclear(f"{name}: no attribute of its arcs is called weight.", answers)


def _from_graph(graph: Any, name: str, options: Options, notes: list[str]) -> Reading:
    if not graph.is_directed():
        raise InputError(f"{name} {UNDIRECTED}")
    _parse_quoted_numbers(graph)
    weight = _weight(graph, name, options, notes)
    arcs, labels = from_networkx(graph, name, weight)
    for attribute in ("name", "label"):
        given = [str(data.get(attribute, node)) for node, data in graph.nodes(data=True)]
        if len(set(given)) == len(given) and given != list(map(str, graph)):
            labels = given
    if weight and (bare := sum(weight not in data for *_, data in graph.edges(data=True))):
        notes.append(f"Arcs without a {weight} count 1, and there are {bare:,}.")
    weighted = f"weighted by {weight}" if weight else "each of weight 1"
    labels = [" ".join(str(label).encode(errors="replace").decode().split()) for label in labels]
    return _reading(arcs, labels, graph.number_of_edges(), weighted, name, notes)
