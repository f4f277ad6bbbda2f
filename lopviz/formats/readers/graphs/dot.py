"""Graphviz's DOT, with a method for each rule of its grammar.

pydot refuses parts of the language, such as a -> b, c, and Graphviz's own parser needs a C library.
"""

import itertools
import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from lopviz import limits
from lopviz.errors import InputError
from lopviz.formats.loading.dot_tokens import tokens
from lopviz.text import count, quoted

# The graph passes through NetworkX, which takes some hundred bytes for each arc.
MOST_BYTES = 10 * 10**6
# A short line such as {a b c} -> {d e f} stands for many arcs, so they are limited as well.
MOST_ARCS = 500_000
# Each level of braces takes a few of the 1,000 nested calls that Python allows.
MOST_LEVELS = 100
_NAMES = ("word", "quoted", "html")
_START = re.compile(r"(strict )?(di)?graph ((word|quoted|html) )?\{")

Attributes = dict[str, str]


def recognises(text: str) -> bool:
    return bool(_START.match(" ".join(t.kind for t in itertools.islice(tokens(text), 4))))


def parsed(text: str, name: str, notes: list[str]) -> Any:
    """The file's first graph, as a NetworkX graph."""
    limits.check_bytes(len(text), MOST_BYTES, f"{name}, as DOT,")
    parser = _Parser(text, name)
    graph = parser.read_graph()
    graphs = 1
    while parser.token.kind != "end":
        parser.read_graph()
        graphs += 1
    if graphs > 1:
        notes.append(f"The file holds {graphs:,} graphs; read only the first.")
    arcs = [attributes for *_, attributes in graph.edges(data=True)]
    if turned := sum(arc.get("dir", "forward") != "forward" for arc in arcs):
        notes.append(
            f"Took each a -> b as an arc from a to b, though dir changes the arrowheads of "
            f"{count(turned, 'arc')}."
        )
    if hidden := sum("invis" in arc.get("style", "") for arc in arcs):
        notes.append(f"Counted {count(hidden, 'invisible arc')} like any other.")
    return graph


@dataclass
class _Subgraph:
    """What stands between braces. One with a name may be opened again, and goes on as it was."""

    nodes: dict[str, None] = field(default_factory=dict)
    arc_defaults: Attributes = field(default_factory=dict)
    named: dict[str, "_Subgraph"] = field(default_factory=dict)


class _Parser:
    def __init__(self, text: str, name: str) -> None:
        self.text = text
        self.name = name
        self.tokens = tokens(text)
        self.token = next(self.tokens)
        self.graph: Any = None
        self.strict = False
        self.arrow = "->"
        self.open: list[_Subgraph] = []  # the outermost first
        self.arcs_written = 0

    def take(self, *kinds: str) -> bool:
        """Move past the token, if it is of one of these kinds."""
        if self.token.kind not in kinds:
            return False
        self.token = next(self.tokens)
        return True

    def expect(self, kind: str) -> None:
        if not self.take(kind):
            raise self.error(quoted(kind))

    def error(self, expected: str) -> InputError:
        start = self.token.start
        line = self.text.count("\n", 0, start) + 1
        found = quoted(self.text[start : start + 20].partition("\n")[0])
        if self.token.kind == "end":
            found = "the end of the file"
        return InputError(
            f"{self.name}, line {line} is not valid DOT: expected {expected}, but found {found}."
        )

    def read_graph(self) -> Any:
        import networkx

        self.strict = self.take("strict")
        if self.take("graph"):
            self.graph = networkx.MultiGraph()
            self.arrow = "--"
        else:
            self.expect("digraph")
            self.graph = networkx.MultiDiGraph()
            self.arrow = "->"
        if self.token.kind in _NAMES:
            self.read_name()
        self.read_braces(_Subgraph())
        self.take(";")
        return self.graph

    def read_name(self) -> str:
        """Quoted parts may be joined, as in "New " + "York"."""
        first = self.token
        if not self.take(*_NAMES):
            raise self.error("a name")
        parts = [first.text]
        while first.kind != "word" and self.take("+"):
            parts.append(self.token.text)
            if not self.take("quoted", "html"):
                raise self.error("text in quotes")
        return "".join(parts)

    def read_braces(self, subgraph: _Subgraph) -> None:
        if len(self.open) == MOST_LEVELS:
            raise InputError(f"{self.name} is nested past the limit of {MOST_LEVELS} levels.")
        self.expect("{")
        self.open.append(subgraph)
        while not self.take("}"):
            if self.token.kind == "end":
                raise self.error(quoted("}"))
            if not self.take(";"):
                self.read_statement()
        self.open.pop()

    def read_statement(self) -> None:
        kind = self.token.kind
        if self.take("graph", "node", "edge"):
            if self.token.kind != "[":
                raise self.error(quoted("["))
            defaults = self.read_attributes()
            if kind == "edge":
                self.open[-1].arc_defaults.update(defaults)
            return
        if kind in _NAMES:
            first = self.read_name()
            if self.take("="):  # an attribute of the graph
                self.read_name()
                return
            ends = [self.read_nodes(first)]
        else:
            ends = [self.read_end()]
        while self.take(self.arrow):
            ends.append(self.read_end())
        if self.token.kind in ("->", "--"):
            raise self.error(quoted(self.arrow))
        attributes = self.read_attributes()
        for tails, heads in itertools.pairwise(ends):
            self.add_arcs(tails, heads, attributes)
        if len(ends) == 1 and kind in _NAMES:
            self.label(ends[0], attributes.get("label", ""))

    def read_end(self) -> Collection[str]:
        """The nodes on one side of an arrow: a list of them, or all those of a subgraph."""
        if self.token.kind not in ("subgraph", "{"):
            return self.read_nodes(self.read_name())
        subgraph = _Subgraph()
        if self.take("subgraph") and self.token.kind in _NAMES:
            subgraph = self.open[-1].named.setdefault(self.read_name(), subgraph)
        self.read_braces(subgraph)
        return subgraph.nodes

    def read_nodes(self, first: str) -> Collection[str]:
        nodes = [first]
        while True:
            while self.take(":"):  # a port only says where on the node an arc is drawn
                self.read_name()
            if not self.take(","):
                break
            nodes.append(self.read_name())
        self.graph.add_nodes_from(nodes)
        for subgraph in self.open[1:]:
            subgraph.nodes.update(dict.fromkeys(nodes))
        return nodes

    def read_attributes(self) -> Attributes:
        attributes = {}
        while self.take("["):
            while not self.take("]"):
                key = self.read_name()
                attributes[key] = self.read_name() if self.take("=") else "true"
                self.take(",", ";")
        return attributes

    def label(self, nodes: Collection[str], label: str) -> None:
        """A label that is a template, a record or HTML would make a poor name."""
        if label.strip() and not re.search(r"\\N|[<{|]", label):
            for node in nodes:
                self.graph.nodes[node]["label"] = label

    def add_arcs(self, tails: Collection[str], heads: Collection[str], own: Attributes) -> None:
        """An arc that is named again takes the new attributes, but not the defaults once more.

        That is any repeated arc of a strict graph, and otherwise one with the same `key`.
        """
        self.arcs_written += len(tails) * len(heads)
        if self.arcs_written > MOST_ARCS:
            raise InputError(f"{self.name} is past the limit of {MOST_ARCS:,} arcs for DOT.")
        if not (tails and heads):
            return
        defaults: Attributes = {}
        for subgraph in self.open:
            defaults.update(subgraph.arc_defaults)
        key = "the only arc" if self.strict else own.get("key")
        for tail, head in itertools.product(tails, heads):
            repeated = key is not None and self.graph.has_edge(tail, head, key)
            arc = self.graph.get_edge_data(tail, head, self.graph.add_edge(tail, head, key))
            for attribute, value in (own if repeated else defaults | own).items():
                if value:
                    arc[attribute] = value
                else:  # "" takes an attribute away
                    arc.pop(attribute, None)
