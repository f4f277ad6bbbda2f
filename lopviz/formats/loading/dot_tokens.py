"""The words and signs of Graphviz's DOT language, without its comments."""

import re
from collections.abc import Iterator
from typing import NamedTuple

KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_TOKEN = re.compile(
    r"""(?: \s++ | (?://|\#)[^\n]*+ | /\*.*?\*/ )*+
    (?: (?P<sign> -> | -- | [{}\[\];,:=+] )
      | " (?P<quoted> (?: [^"\\]++ | \\. )*+ ) "
      | (?P<word> (?: (?<![\w.]) - (?=[0-9.]) )?  # Graphviz would cut a-1 into a and -1
          (?: [0-9.]++ [eE] [+-] [0-9]++ | [\w.\x80-\U0010ffff]++ ) )
      | (?P<html> < )
      | (?P<end> \Z )
      | (?P<unknown> . ) )""",
    re.VERBOSE | re.DOTALL,
)
_ANGLE = re.compile("[<>]")
# Every other backslash stays as it is.
_ESCAPES = {'\\"': '"', "\\\n": ""}


class Token(NamedTuple):
    """`kind` is the sign or keyword itself, or "word", "quoted", "html", "unknown" or "end"."""

    kind: str
    text: str
    start: int


def tokens(text: str) -> Iterator[Token]:
    """The last one, of kind "end", is repeated for ever."""
    position = 0
    while True:
        found = _TOKEN.match(text, position)
        assert found and found.lastgroup
        kind = found.lastgroup
        written, start, position = found[kind], found.start(kind), found.end()
        if kind == "sign" or (kind == "word" and written.lower() in KEYWORDS):
            kind = written.lower()
        elif kind == "quoted":
            written = re.sub(r"(?s)\\.", lambda pair: _ESCAPES.get(pair[0], pair[0]), written)
        elif kind == "html":
            end = _html_end(text, start)
            if end is None:
                kind = "unknown"
            else:
                written, position = text[start + 1 : end - 1], end
        yield Token(kind, written, start)


def _html_end(text: str, start: int) -> int | None:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    return None
