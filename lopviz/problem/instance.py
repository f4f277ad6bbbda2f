"""An instance: a checked square matrix with a label for each item."""

from collections import Counter
from collections.abc import Iterable
from copy import deepcopy
from functools import cached_property
from typing import Any

import numpy as np

from lopviz import limits
from lopviz.arrays import Array, Number, Order, row_blocks
from lopviz.errors import InputError
from lopviz.problem.arcs import Arcs, are_few, as_matrix, positions
from lopviz.problem.entries import Dense, Sparse
from lopviz.problem.graphs import from_networkx, from_scipy
from lopviz.problem.observations import Observations
from lopviz.text import quoted


class Instance:
    """A square matrix whose entry (i, j) is earned by putting item i before item j.

    `matrix` may be an array, nested lists, a DataFrame, whose index then gives the labels, a SciPy
    sparse matrix, or a NetworkX digraph, whose arcs count by their attribute "weight", or else 1.
    It is copied, as int64 if every entry is whole and as float64 otherwise, with its diagonal
    set to 0 because the diagonal never counts. `kind` is what the entries mean: "matrix",
    "economy", "ballots", "league" (wins), "goals" or "graph". `notes` says what a reader assumed.
    `observations` are the ballots or matches that add up to the matrix, where those are known.

    `record` is the published record of a benchmark instance that `read` gave, and otherwise None.
    """

    # The catalogue sets it. An instance cannot look it up, so a solver's copy has no way to it.
    record: int | None = None

    def __init__(
        self,
        matrix: Any,
        labels: Iterable[object] | None = None,
        *,
        name: str = "matrix",
        kind: str = "matrix",
        notes: Iterable[str] = (),
        observations: Observations | None = None,
    ) -> None:
        if hasattr(matrix, "columns"):
            matrix, labels = _from_frame(matrix, labels)
        elif hasattr(matrix, "is_directed"):
            matrix, nodes = from_networkx(matrix, name)
            labels = nodes if labels is None else labels
            kind = "graph" if kind == "matrix" else kind
        elif hasattr(matrix, "tocoo"):
            matrix = from_scipy(matrix, name)
            kind = "graph" if kind == "matrix" else kind
        self.entries = _entries(matrix, name)
        self.n = self.entries.n
        self.labels = _checked_labels(labels, self.n, name)
        self.name = name
        self.kind = kind
        self.notes = tuple(notes)
        if observations is not None and observations.n != self.n:
            raise InputError(
                f"{name} has {self.n} items, but its {observations.units} are of {observations.n}."
            )
        self.observations = observations

    def __repr__(self) -> str:
        return f"Instance({self.name!r}, n={self.n})"

    def _repr_html_(self) -> str:
        """Jupyter shows this. The pictures stand on this module, so they are imported late."""
        from lopviz.pictures.showing import show

        return show(self)._repr_html_()

    def renamed(self, name: str) -> "Instance":
        twin = self._twin(name)
        twin.record = self.record
        return twin

    def without_record(self) -> "Instance":
        """The instance as a solver may see it. It shares its entries with this one."""
        return self if self.record is None else self._twin(self.name)

    def _twin(self, name: str) -> "Instance":
        return Instance(
            self.entries,
            self.labels,
            name=name,
            kind=self.kind,
            notes=self.notes,
            observations=self.observations,
        )

    def copy(self) -> "Instance":
        """What a plugin gets: no record, and a read-only matrix that is not shared with this."""
        copied = deepcopy(self.without_record())
        copied.matrix.flags.writeable = False
        return copied

    @cached_property
    def matrix(self) -> Array:
        """Every entry. A graph of more than 10,000 items has no such matrix, and says so."""
        return self.entries.matrix

    @property
    def whole(self) -> bool:
        return self.entries.dtype.kind == "i"

    @cached_property
    def total(self) -> Number:
        """The sum of the entries off the diagonal."""
        return self._tidy(sum(block.sum() for block in self.entries.blocks()))

    @cached_property
    def arc_count(self) -> int:
        """How many entries are not 0."""
        return sum(int(np.count_nonzero(block)) for block in self.entries.blocks())

    @property
    def sparse(self) -> bool:
        return are_few(self.arc_count, self.n)

    @cached_property
    def fingerprint(self) -> str:
        """Identifies the matrix whatever it is called; the records are matched by it."""
        return self.entries.digest()[:16]

    def fitness(self, order: Any = None) -> Number:
        """The sum above the diagonal when the items stand in `order` (by default, as given)."""
        return self._tidy(self.entries.above(positions(self.checked_order(order))))

    def ranking(self, order: Iterable[Any]) -> list[str]:
        return [self.labels[item] for item in order]

    def checked_order(self, order: Any = None) -> Order:
        """A fresh copy of `order`, once it is known to hold each row index exactly once."""
        identity = np.arange(self.n, dtype=np.int32)
        if order is None:
            return identity
        try:
            items = np.asarray(order)
        except ValueError:
            items = np.empty(0)
        if items.shape != (self.n,) or items.dtype.kind not in "iu":
            raise InputError(f"An order of {self.name} is a list of {self.n} whole numbers.")
        missing = identity[~np.isin(identity, items)]
        if missing.size:
            raise InputError(
                f"An order holds each index from 0 to {self.n - 1} once; {missing[0]} is missing."
            )
        return items.astype(np.int32)

    def _tidy(self, value: Any) -> Number:
        # Fifteen digits drop the dust of binary addition, so that equal sums compare equal.
        return int(value) if self.whole else float(f"{value:.15g}")


def _from_frame(frame: Any, labels: Iterable[object] | None) -> tuple[Any, Iterable[object] | None]:
    rows, columns = list(frame.index), list(frame.columns)
    unnamed = list(range(len(rows)))
    if len(set(rows)) == len(rows) == len(columns) and set(rows) == set(columns):
        frame = frame[rows]
    if labels is None:
        labels = next((names for names in (rows, columns) if names != unnamed), None)
    return frame.to_numpy(), labels


def _entries(given: Any, name: str) -> Dense | Sparse:
    if isinstance(given, Dense | Sparse):
        return given
    if not isinstance(given, Arcs):
        return Dense(_checked(given, name))
    arcs = given.where(given.tails != given.heads)
    limits.check_nodes(arcs.n, name)
    limits.check_arcs(len(arcs.tails), arcs.n, name)
    if not are_few(len(arcs.tails), arcs.n):
        limits.check_items(arcs.n, name)
        return Dense(_checked(as_matrix(arcs), name))
    not_finite = np.flatnonzero(~np.isfinite(arcs.weights))
    if len(not_finite):
        k = not_finite[0]
        place = f"{name}, row {arcs.tails[k] + 1}, column {arcs.heads[k] + 1}"
        raise InputError(f"{place}: {arcs.weights[k]} is not a finite number.")
    _check_weight(np.minimum(np.abs(arcs.weights, dtype=float), limits.MAX_WEIGHT).sum(), name)
    whole = (arcs.weights == np.rint(arcs.weights)).all()
    return Sparse(arcs._replace(weights=arcs.weights.astype(np.int64 if whole else float)), name)


def _check_weight(weight: float, name: str) -> None:
    if weight >= limits.MAX_WEIGHT:
        raise InputError(
            f"{name}: the entries add up to more than the limit of 2.3 × 10¹⁸. "
            "Divide them all by a power of ten, which changes no ordering."
        )


def _numeric(matrix: Any, name: str) -> Array:
    try:
        cells = np.asarray(matrix)
    except ValueError:
        raise InputError(f"{name}: the rows have different lengths.") from None
    if cells.size == 0:
        raise InputError(f"{name} is empty. An instance needs at least one item.")
    if cells.ndim != 2 or cells.shape[0] != cells.shape[1]:
        shape = " × ".join(map(str, cells.shape)) or "a single value"
        raise InputError(f"{name} is {shape}. The matrix has to be square.")
    limits.check_items(len(cells), name)
    if cells.dtype.kind in "biuf":
        return cells
    if cells.dtype.kind not in "OU":
        raise InputError(f"{name} holds {cells.dtype} values. Entries have to be real numbers.")
    values: list[list[Number]] = [[0] * len(cells) for _ in cells]
    for (i, j), cell in np.ndenumerate(cells):
        try:
            if i != j:
                values[i][j] = cell if isinstance(cell, int) and abs(cell) < 2**62 else float(cell)
        except (TypeError, ValueError, OverflowError):
            place = f"{name}, row {i + 1}, column {j + 1}"
            raise InputError(f"{place}: {quoted(cell)} is not a number.") from None
    return np.array(values)


def _checked(matrix: Any, name: str) -> Array:
    cells = _numeric(matrix, name)
    n = len(cells)
    narrow_type = _narrow_type(cells)
    if narrow_type:  # such entries are finite and whole, and their sum is far below the limit
        return _read_only_copy(cells, narrow_type)
    weight = 0.0
    whole = True
    for rows in row_blocks(n):
        block = cells[rows].astype(np.float64)
        np.fill_diagonal(block[:, rows], 0)
        if not np.isfinite(block).all():
            i, j = np.argwhere(~np.isfinite(block))[0]
            place = f"{name}, row {rows.start + i + 1}, column {j + 1}"
            raise InputError(f"{place}: {block[i, j]} is not a finite number.")
        weight += np.minimum(np.abs(block), limits.MAX_WEIGHT).sum()
        whole = whole and bool((block == np.rint(block)).all())
    _check_weight(weight, name)
    return _read_only_copy(cells, np.int64 if whole else np.float64)


def _narrow_type(cells: Array) -> type | None:
    """For a large matrix of integers, the narrowest type below 64 bits that holds them all."""
    if len(cells) <= limits.LARGE_ITEMS or cells.dtype.kind not in "biu":
        return None
    lowest, highest = int(cells.min()), int(cells.max())
    for dtype in (np.int8, np.int16, np.int32):
        if np.iinfo(dtype).min <= lowest and highest <= np.iinfo(dtype).max:
            return dtype
    return None


def _read_only_copy(cells: Array, dtype: type) -> Array:
    with np.errstate(invalid="ignore", over="ignore"):  # the diagonal may hold anything
        checked: Array = cells.astype(dtype, order="C")
    np.fill_diagonal(checked, 0)
    checked.flags.writeable = False
    return checked


def _checked_labels(labels: Iterable[object] | None, n: int, name: str) -> tuple[str, ...]:
    names = tuple(map(str, range(1, n + 1) if labels is None else labels))
    if len(names) != n:
        raise InputError(f"{name}: {len(names)} labels were given for {n} items.")
    label, times = Counter(names).most_common(1)[0]
    if times > 1:
        raise InputError(f"{name}: {times} items are called {quoted(label)}. Rename them apart.")
    return names
