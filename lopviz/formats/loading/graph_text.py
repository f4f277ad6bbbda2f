"""Graph files rewritten so that SciPy and NetworkX read the whole of them.

Left alone, both take the first digits of a number that they do not know, and NetworkX passes over
the graphs that GraphML nests within nodes.
"""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring, tostring

from lopviz.errors import InputError
from lopviz.problem.graphs import UNDIRECTED
from lopviz.text import count, quoted

_DECIMAL = r"[+-]?+(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)"
# Fortran writes D or Q for E, and leaves the letter out before an exponent of three digits.
_NUMBER = re.compile(rf"({_DECIMAL})(?:[eEdDqQ]([+-]?+[0-9]++)|([+-][0-9]{{3}}))?+")
_MATRIX_MARKET_HEAD = re.compile(r"(?:[ \t]*+(?:%.*+)?\n)*+.*+\n")
_GML_STRING_COMMENT_OR_NUMBER = re.compile(r'"[^"]*+"|#.*+|(?<![\w.+-])([+-]?+\.?+[0-9][\w.,+-]*+)')
_GRAPHML = "{http://graphml.graphdrawing.org/xmlns}"


def plain_matrix_market(text: str, layout: str, field: str, name: str) -> str:
    """Each line is checked to hold just one entry. `text` ends with a line end."""
    head = _MATRIX_MARKET_HEAD.match(text)
    assert head
    parts = {"row": "[0-9]++", "column": "[0-9]++"} if layout == "coordinate" else {}
    if field != "pattern":
        parts["number"] = rf"{_DECIMAL}(?:[eEdDqQ][+-]?+[0-9]++|[+-][0-9]{{3}})?+"
    entry = r"[ \t]++".join(parts.values())
    entries = re.compile(rf"(?:[ \t]*+(?:{entry}[ \t]*+)?+(?:%.*+)?+\n)*+").match(text, head.end())
    assert entries
    if entries.end() < len(text):
        line = text.count("\n", 0, entries.end()) + 1
        written = text[entries.end() : text.index("\n", entries.end())].strip()
        raise InputError(
            f"{name}, line {line}: {quoted(written)} is not an entry. By the file's first line, "
            f"each has just: {', '.join(parts)}."
        )
    header, body = head[0].lstrip(), re.sub("%.*", "", text[head.end() :])
    body = body.translate(str.maketrans("dDqQ", "eeee"))
    if "+" in body or "-" in body:
        body = re.sub(r"([+-])(?<=[0-9.].)", r"e\1", body).replace("+", "")
    if "." in body or "e" in body or "E" in body:
        header = re.sub("(?i)(unsigned-)?integer", "real", header, count=1)
    return header + body


def plain_gml(text: str, name: str) -> str:
    """NetworkX would read `weight 1e-3` as a weight of 1, and an attribute e of -3."""

    def plain(found: re.Match[str]) -> str:
        if found[1] is None:
            return found[0]
        number = _NUMBER.fullmatch(found[1])
        if not number:
            line = text.count("\n", 0, found.start()) + 1
            raise InputError(f"{name}, line {line}: {quoted(found[1])} is not a number.")
        digits, exponent = number[1], number[2] or number[3]
        if not exponent:
            return digits
        return f"{digits}e{exponent}" if "." in digits else f"{digits}.0e{exponent}"

    return _GML_STRING_COMMENT_OR_NUMBER.sub(plain, text)


def flat_graphml(text: str, name: str, notes: list[str]) -> str:
    """The first graph, with the nodes and arcs of all that are nested within it."""
    if "<!ENTITY" in text:
        raise InputError(f"{name} defines XML entities, which lopviz never expands.")
    root = fromstring(text.lstrip())
    for element in root.iter():
        if not element.tag.startswith("{"):
            element.tag = _GRAPHML + element.tag
    graphs = root.findall(f"{_GRAPHML}graph")
    if not graphs:
        raise InputError(f"{name} is GraphML, but holds no graph.")
    if len(graphs) > 1:
        notes.append(f"The file holds {len(graphs):,} graphs; read only the first.")
    if graphs[0].find(f".//{_GRAPHML}locator") is not None:
        raise InputError(f"{name} leaves part of its graph to another file. Save it as one file.")
    if nested := len(graphs[0].findall(f".//{_GRAPHML}graph")):
        notes.append(
            f"Read the nodes and arcs of {count(nested, 'nested graph')} with the rest. "
            "A node that holds a graph is an item too."
        )
    flat = Element(f"{_GRAPHML}graph", edgedefault="directed")
    flat.extend(list(_members(graphs[0], "undirected", name)))
    _check_arcs(flat, name)
    keys = root.findall(f"{_GRAPHML}key")
    for key in keys:
        if key.get("for", "all") == "all":  # or NetworkX would not give the arcs its default
            key.set("for", "edge")
    root[:] = [*keys, flat]
    return tostring(root, "unicode")


def _members(graph: Element, direction: str, name: str) -> Iterator[Element]:
    """Each node and arc, taken out of whatever holds it. Every arc says if it is directed."""
    direction = graph.get("edgedefault", direction)
    for member in graph:
        if member.tag == f"{_GRAPHML}hyperedge":
            raise InputError(f"{name} has a hyperedge. An arc joins exactly two nodes.")
        if member.tag == f"{_GRAPHML}edge":
            member.attrib.setdefault("directed", "true" if direction == "directed" else "false")
        elif member.tag != f"{_GRAPHML}node":
            continue
        member.attrib.pop("yfiles.foldertype", None)  # NetworkX would look for the nested graph
        yield member
        for inner in member.findall(f"{_GRAPHML}graph"):
            member.remove(inner)
            yield from _members(inner, direction, name)


def _check_arcs(graph: Element, name: str) -> None:
    """Each also gets an id of its own, since NetworkX merges parallel arcs that share one."""
    arcs = graph.findall(f"{_GRAPHML}edge")
    undirected = [arc for arc in arcs if arc.get("directed") not in ("true", "1")]
    if undirected and len(undirected) == len(arcs):
        raise InputError(f"{name} {UNDIRECTED}")
    if undirected:
        source, target = (quoted(undirected[0].get(end)) for end in ("source", "target"))
        raise InputError(
            f"{name}: the edge between {source} and {target} is undirected, though others are "
            "directed. Every arc needs a direction."
        )
    for number, arc in enumerate(arcs, 1):
        if arc.get("source") is None or arc.get("target") is None:
            raise InputError(f"{name}: edge {number} lacks its source or its target.")
        arc.set("id", str(number))
