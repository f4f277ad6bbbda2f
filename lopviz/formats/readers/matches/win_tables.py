"""A labelled matrix that the person says is a table of wins, with --format matches.

Nothing in such a table shows that its numbers are wins, so it is never taken for one unasked.
"""

from dataclasses import replace

import numpy as np

from lopviz import text
from lopviz.errors import InputError
from lopviz.formats.loading.table import Table
from lopviz.formats.options import Options, Reading
from lopviz.formats.readers.matrices import entries
from lopviz.formats.readers.matrices.blocks import Block
from lopviz.problem.instance import Instance
from lopviz.problem.observations import Matches, are_counts


def read(table: Table, block: Block, options: Options, name: str) -> Reading:
    as_matrix = entries.read(table, block, replace(options, format="matrix"), name)
    wins, labels = as_matrix.instance.matrix, as_matrix.instance.labels
    advice = "To read the table as it stands, give --format matrix."
    no_counts = np.argwhere((wins < 0) | (wins != np.rint(wins)))
    if len(no_counts):
        i, j = no_counts[0]
        place = table.place(block.rows[i], block.columns[j])
        raise InputError(f"{place}: {wins[i, j]:g} is not a number of wins. {advice}")
    if not are_counts(wins):
        raise InputError(f"{table.name} has no wins, or more than can be counted. {advice}")
    matches = Matches.of_wins(labels, wins)
    counted = text.count(matches.count, "match", "matches")
    notes = [*as_matrix.instance.notes, f"Took each entry for its row's wins, in {counted}."]
    instance = Instance(wins, labels, name=name, kind="league", notes=notes, observations=matches)
    return Reading(instance, "matches", as_matrix.block)
