"""What can be said of somebody's ordering: its fitness, its gap, and the moves that it missed."""

import csv
import io
from dataclasses import dataclass

import numpy as np

from lopviz import api, text
from lopviz.arrays import Number, Order
from lopviz.catalogue.records import gap, record_of
from lopviz.errors import InputError
from lopviz.formats.loading.decoding import decode
from lopviz.formats.options import Options
from lopviz.formats.source import Source
from lopviz.limits import LARGE_ITEMS
from lopviz.problem import moves
from lopviz.problem.best_moves import best_moves
from lopviz.problem.instance import Instance
from lopviz.problem.moves import Move

# Without a record, the gap is to what `auto` finds in this many seconds.
SEARCH_SECONDS = 1.0
# A large matrix can take all of that to prepare, so its search counts evaluations instead. These
# are about a second's work: 20 n² at 10,000 items.
LARGE_SEARCH_EVALUATIONS = 2 * 10**9
# Where evaluations are slow, that search still ends after this many seconds.
LARGE_SEARCH_SECONDS = 10.0
OTHER_NAMES = {"transpose": "adjacent swap", "exchange": "swap"}


@dataclass(frozen=True)
class Checked:
    """`missed` has each neighbourhood's best move, or None at a local optimum."""

    instance: Instance
    order: Order
    fitness: Number
    missed: dict[str, Move | None]

    def advice(self, neighbourhood: str) -> str:
        if not (move := self.missed[neighbourhood]):
            return "A local optimum: no move gains."
        if neighbourhood == "insert":
            return moves.explain(self.instance, self.order, move.source, move.target)
        one, other = map(text.item, self.instance.ranking(self.order[[move.source, move.target]]))
        return (
            f"Swapping {one} at position {move.source + 1} with {other} at position "
            f"{move.target + 1} gains {text.number(move.gain)}."
        )

    def after(self, neighbourhood: str) -> Order:
        """The ordering once that move is made."""
        move = self.missed[neighbourhood]
        make = moves.inserted if neighbourhood == "insert" else moves.swapped
        return make(self.order, move.source, move.target) if move else self.order


@dataclass(frozen=True)
class Reference:
    what: str
    fitness: Number

    def in_words(self, fitness: Number) -> str:
        value = gap(self.fitness, fitness)
        verb = (
            "reaches"
            if not value
            else f"is {text.percent(abs(value), 4)} {'below' if value > 0 else 'above'}"
        )
        return f"It {verb} {self.what}, {text.number(self.fitness)}."


def check(instance: Instance, order: Order) -> Checked:
    missed = best_moves(instance, order)._asdict()
    return Checked(instance, order, instance.fitness(order), missed)


def ordering_text(source: Source) -> str:
    """What a file holds, as text. Of a workbook, that is its first sheet, parted by tabs."""
    if source.is_archive:
        raise InputError(f"{source.name} is a zip. Unpack it, and give the ordering's file.")
    if not source.is_workbook:
        return decode(source.data, source.name, None, [])
    written = io.StringIO()
    csv.writer(written, delimiter="\t", lineterminator="\n").writerows(
        source.table(Options()).cells
    )
    return written.getvalue()


def reference(instance: Instance) -> Reference:
    if record := record_of(instance):
        return Reference("the published record (2022)", record)
    if instance.n > LARGE_ITEMS and not instance.sparse:
        row_sums, column_sums = instance.entries.sums()
        result = api.solve(
            instance,
            seconds=LARGE_SEARCH_SECONDS,
            evaluations=LARGE_SEARCH_EVALUATIONS,
            order=np.argsort(column_sums - row_sums, kind="stable"),
        )
    else:
        result = api.solve(instance, seconds=SEARCH_SECONDS)
    what = "the optimum" if result.optimal else "the best that a short search finds"
    return Reference(what, result.fitness)
