"""Graphs in plain text that are no table: arcs after a line of counts, and adjacency lists.

The first line may give n, the number of nodes, and m, the number of arcs. A reading has to agree
with both, which is what tells these files from a LOLIB matrix and from a plain list of arcs.
"""

import io
import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from lopviz import limits
from lopviz.arrays import Number
from lopviz.errors import InputError
from lopviz.formats.loading.numerals import parse
from lopviz.formats.options import Options, Reading
from lopviz.formats.readers.choice import clues, thresholds
from lopviz.formats.readers.choice.offers import Offer, Unclear, choose, described
from lopviz.problem.arcs import summed
from lopviz.problem.graphs import UNDIRECTED
from lopviz.problem.instance import Instance
from lopviz.text import count

# The start of a file shows whether it can be one of these, so a large matrix is not gone through.
_SAMPLE_CHARACTERS = 20_000


_COMMENT = re.compile(r"[#%]")
_FIELD = re.compile(r"[^\s,;]+")
_NAMED_LIST = re.compile(r"([^:>=,;|\t]+?) *(?::|->|→)([^:>=|]*)")
_LONGEST_NUMBER = 9  # digits, which is past any limit on nodes and arcs

Arc = tuple[int, int, Number]


@dataclass(frozen=True)
class _Graph:
    """`sure` says that the file's own counts, or its names, leave no other reading."""

    format: str
    labels: list[str]
    arcs: list[Arc]
    source: str
    sure: bool


def _lines(text: str) -> Iterator[list[str]]:
    """The fields of each line but the comments, from the first that is no DIMACS comment either."""
    lines = (line.strip() for line in io.StringIO(text))
    fields = (_FIELD.findall(line) for line in lines if not _COMMENT.match(line))
    return itertools.dropwhile(lambda line: line[:1] in ([], ["c"]), fields)


def _whole(fields: list[str]) -> list[int] | None:
    if all(f.isascii() and f.isdigit() and len(f) <= _LONGEST_NUMBER for f in fields):
        return list(map(int, fields))
    return None


def _numbered(format: str, n: int, arcs: list[Arc], source: str, sure: bool) -> _Graph | None:
    """Nodes count from 1, or from 0 if there is a node 0."""
    nodes = {node for tail, head, _ in arcs for node in (tail, head)}
    first = 0 if 0 in nodes else 1
    if not nodes or max(nodes) >= first + n:
        return None
    if not sure and len(nodes) < thresholds.SHARE_OF_NODES_USED * n:
        return None
    limits.check_nodes(n, "The first line")
    labels = [str(first + node) for node in range(n)]
    from_zero = [(tail - first, head - first, weight) for tail, head, weight in arcs]
    return _Graph(format, labels, from_zero, source, sure)


def _arcs_after_counts(text: str) -> _Graph | None:
    """The counts are `n`, `n m`, `n m 0` or `n n m`, or n and m on a line each."""
    lines = filter(None, _lines(text))
    counts = _whole(next(lines, []))
    second = next(lines, [])
    if not counts or not second:
        return None
    on_one_line = len(counts)
    if len(counts) == len(second) == 1 and (more := _whole(second)):
        counts += more
        second = next(lines, [])
    if len(counts) == 3 and (counts[0] == counts[1] or counts[2] == 0):
        counts = [counts[0], counts[2] or counts[1]]
    n = counts[0]
    width = len(second)
    if len(counts) > 2 or width not in (2, 3):
        return None
    if len(counts) == 2 and not _whole(second[:2]):
        return _named_arcs([second, *lines], n, counts[1])
    arcs: list[Arc] = []
    for fields in itertools.chain([second], lines):
        ends = _whole(fields[:2])
        weight = parse(fields[2], "point") if len(fields) == 3 else 1
        if len(fields) != width or not ends or max(ends) > n or weight is None:
            return None
        arcs.append((ends[0], ends[1], weight))
    if len(counts) == 1:
        if width == n:  # the rows of a LOLIB matrix
            return None
        source = "a list of arcs after the number of nodes"
        graph = _numbered("arcs", n, arcs, source, sure=False)
        fills_a_matrix = width * len(arcs) == n * n
        return replace(graph, sure=not fills_a_matrix) if graph else None
    is_square = on_one_line == width == len(arcs) + 1
    if counts[1] != len(arcs) or is_square:
        return None
    could_be_an_arc = on_one_line == width and counts[1] <= n
    source = "a list of arcs after the numbers of nodes and arcs"
    return _numbered("arcs", n, arcs, source, not could_be_an_arc)


def _named_arcs(lines: list[list[str]], n: int, m: int) -> _Graph | None:
    index: dict[str, int] = {}
    arcs: list[Arc] = []
    for fields in lines:
        weight = parse(fields[2], "point") if len(fields) == 3 else 1
        if len(fields) != len(lines[0]) or weight is None:
            return None
        tail, head = (index.setdefault(name, len(index)) for name in fields[:2])
        arcs.append((tail, head, weight))
    if len(index) > n or len(arcs) != m:
        return None
    source = "a list of arcs after the numbers of nodes and arcs"
    return _Graph("arcs", list(index), arcs, source, sure=True)


def _lists_after_counts(text: str, name: str) -> _Graph | None:
    """As METIS and PACE have them: line i has the nodes that node i points to, and may be empty."""
    lines = _lines(text)
    counts = _whole(next(lines, []))
    if not counts or len(counts) > 3 or any(counts[2:]):
        return None
    n = counts[0]
    lists = []
    for fields in lines:
        heads = _whole(fields)
        if heads is None or max(heads, default=0) > n or len(set(heads[1:])) < len(heads[1:]):
            return None
        lists.append(heads)
    while lists and not lists[-1]:
        lists.pop()
    if not thresholds.FEWEST_ADJACENCY_LISTS <= len(lists) <= n:
        return None
    arcs = _arcs_of(lists, n)
    source = "a line for each node, with the nodes that it points to"
    if len(counts) == 1:
        is_ragged = len(set(map(len, lists))) > 1
        plausible = is_ragged and len(lists) == n and all(tail != head for tail, head, _ in arcs)
        return _numbered("adjacency", n, arcs, source, sure=False) if plausible else None
    if len(arcs) == 2 * counts[1] and set(arcs) == {(head, tail, 1) for tail, head, _ in arcs}:
        raise InputError(f"{name} {UNDIRECTED}")
    return _numbered("adjacency", n, arcs, source, sure=True) if len(arcs) == counts[1] else None


def _arcs_of(lists: list[list[int]], n: int) -> list[Arc]:
    def counted_from(first: int) -> list[Arc]:
        return [(tail, head, 1) for tail, heads in enumerate(lists, first) for head in heads]

    def loops(first: int) -> int:
        return sum(tail == head for tail, head, _ in counted_from(first))

    for first in (0, 1):
        if all(heads[:1] == [node] for node, heads in enumerate(lists, first)):
            return [(node, head, 1) for node, *heads in lists for head in heads]
    if all(heads[:1] == [len(heads) - 1] for heads in lists):  # each starts with its length
        lists = [heads[1:] for heads in lists]
    used = set(itertools.chain(*lists))
    # If no arc ends at 0 or at n, only the loops that a wrong start makes can tell.
    from_zero = 0 in used or (n not in used and loops(0) < loops(1))
    return counted_from(0 if from_zero else 1)


def _named_list(line: str) -> tuple[str, list[str]] | None:
    found = _NAMED_LIST.fullmatch(line)
    if not found:
        return None
    rest = found[2].strip(" []{};")
    heads = rest.split(",") if "," in rest else rest.split()
    return found[1], [head.strip() for head in heads if head.strip()]


def _lists_after_names(text: str, asked: bool) -> _Graph | None:
    """Each line is a node and then those that it points to, as `a: b c` or `a b c`."""
    lists: list[tuple[str, list[str]]] = []
    with_signs = True
    for line in filter(None, map(str.strip, io.StringIO(text))):
        if line[0] in "#%":
            continue
        found = _named_list(line)
        fields = [] if found else _FIELD.findall(line)
        # With no sign after the node, only nodes that count up tell this from ballots.
        counts_up = fields[:1] in ([str(len(lists))], [str(len(lists) + 1)])
        if not (found or (fields and asked) or (counts_up and _whole(fields))):
            return None
        with_signs = with_signs and bool(found)
        lists.append(found or (fields[0], fields[1:]))
    tails = dict.fromkeys(tail for tail, _ in lists)
    heads = dict.fromkeys(head for _, some in lists for head in some)
    if not asked:
        has_loops = any(tail in some for tail, some in lists)
        is_ragged = len({len(some) for _, some in lists}) > 1
        if (
            len(lists) < thresholds.FEWEST_ADJACENCY_LISTS
            or has_loops
            or not (with_signs or is_ragged)
        ):
            return None
        with_a_line = heads.keys() & tails.keys()
        if len(with_a_line) <= thresholds.SHARE_OF_HEADS_WITH_A_LINE * len(heads):
            return None
    index = {label: node for node, label in enumerate(tails | heads)}
    arcs: list[Arc] = [(index[tail], index[head], 1) for tail, some in lists for head in some]
    source = "lines with a node and then those that it points to"
    return _Graph("adjacency", list(index), arcs, source, with_signs)


def _reading(graph: _Graph, name: str, notes: list[str]) -> Reading:
    n = len(graph.labels)
    tails, heads = (np.array([arc[end] for arc in graph.arcs], np.int64) for end in (0, 1))
    weights = np.array([weight for _, _, weight in graph.arcs])
    said = [f"Read {count(len(tails), 'arc')} among {count(n, 'item')}, from {graph.source}."]
    if loops := int((tails == heads).sum()):
        said.append(f"Skipped {count(loops, 'arc')} from an item to itself.")
    arcs = summed(n, tails, heads, weights)
    instance = Instance(arcs, graph.labels, name=name, kind="graph", notes=said + notes)
    return Reading(instance, graph.format)


def read(text: str, name: str, options: Options, notes: list[str]) -> Reading | None:
    """None if the text is none of these, and the format was not asked for."""
    asked = options.format == "adjacency"
    found = []
    if options.format != "adjacency" and _may_start_with_counts(text):
        found.append(_arcs_after_counts(text))
    if options.format != "arcs":
        counted = _lists_after_counts(text, name) if _may_start_with_counts(text) else None
        found.append(counted or _lists_after_names(text, asked))
    graphs = [graph for graph in found if graph]
    if not graphs:
        if asked:
            raise InputError(f"{name} has no line with a node and those that it points to.")
        return None
    offers = [
        Offer(
            graph.source,
            clues.CONFIRMED_GRAPH if graph.sure or options.format else clues.MERELY_POSSIBLE,
            {"format": graph.format},
            partial(_reading, graph, name, notes),
        )
        for graph in graphs
    ]
    if options.format or any(graph.sure for graph in graphs):
        return choose(offers, name, asked=True).read()
    raise Unclear(
        f"{name}: it may be a graph, but nothing in it confirms that.",
        described(offers) + _other_readings(text, graphs[0], offers[0]),
    )


def _may_start_with_counts(text: str) -> bool:
    first = next(_lines(text[:_SAMPLE_CHARACTERS]), [])
    return 0 < len(first) <= 3 and _whole(first) is not None


def _other_readings(text: str, graph: _Graph, offer: Offer) -> list[Offer]:
    """What else the numbers may be, where the first line's counts do not decide."""
    first = next(_lines(text))
    if graph.format != "arcs":
        return []
    if len(first) == 1:
        says = f"a LOLIB matrix of {count(len(graph.labels), 'item')}"
        asked = {"format": "lolib"}
    else:
        says = "a list of arcs, of which the first line is one"
        asked = {"format": "arcs", "columns": ",".join("ABC"[: len(first)])}
    return [Offer(says, clues.MERELY_POSSIBLE, asked, offer.read)]
