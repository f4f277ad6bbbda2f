"""Telling the formats that are no table. Each shows itself at the start of the file."""

from lopviz.formats.options import Options, Reading
from lopviz.formats.readers.ballots import blt, chains, preflib, spaced
from lopviz.formats.readers.graphs import graph_files, plain_graphs
from lopviz.formats.readers.matrices import lolib


def read(text: str, name: str, options: Options, notes: list[str]) -> Reading | None:
    """The first format that fits, or None if the text has to be a table.

    Formats with a header of their own come first. LOLIB comes last, because other formats also
    start with a number on a line of its own.
    """
    wanted = options.format
    as_a_table = bool(options.block or options.columns)
    guessing = not (wanted or as_a_table)
    may_be_ballots = wanted in (None, "rankings") and not as_a_table
    may_be_a_graph = wanted == "adjacency" or (wanted in (None, "arcs") and not as_a_table)

    if wanted in (None, "arcs") and (read_graph := graph_files.reader_for(text)):
        return read_graph(text, name, options, notes)
    if wanted == "preflib" or (guessing and preflib.recognises(text)):
        return preflib.read(text, name, options, notes)
    if may_be_ballots and blt.recognises(text):
        return blt.read(text, name, options, notes)
    if may_be_ballots and chains.recognises(text):
        return chains.read(text, name, options, notes)
    if may_be_a_graph and (graph := plain_graphs.read(text, name, options, notes)):
        return graph
    if may_be_ballots and (options.tie or spaced.recognises(text)):
        return spaced.read(text, name, options, notes)
    if wanted == "lolib" or (guessing and lolib.header(text)):
        return lolib.read(text, name, notes)
    return None
