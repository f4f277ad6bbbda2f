"""The sizes past which input is refused, before anything is allocated for it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from lopviz.errors import InputError

MAX_ITEMS = 10_000
# Past this many items, a copy of the matrix or a descent costs enough to be worth avoiding.
LARGE_ITEMS = 2000
# A sparse graph is held as its arcs, and may be far larger than a matrix.
MAX_NODES, MAX_ARCS = 1_000_000, 5_000_000
MAX_FILE_BYTES = 500 * 10**6
MAX_UPLOAD_BYTES = 50 * 10**6
MAX_UNPACKED_BYTES = 10**9
MAX_TABLE_CELLS = 30 * 10**6
# Every sum of whole entries, doubled, has to fit in a signed 64-bit integer.
MAX_WEIGHT = 2**61

_in_force: ContextVar[tuple[int, ...]] = ContextVar(
    "limits", default=(MAX_ITEMS, MAX_UNPACKED_BYTES, MAX_NODES, MAX_ARCS)
)


@contextmanager
def lowered(items: int, unpacked: int, nodes: int = 0, arcs: int = 0) -> Iterator[None]:
    """Lower limits for one person's input, since a small file can describe a huge matrix."""
    wanted = items, unpacked, max(items, nodes), arcs
    highest = MAX_ITEMS, MAX_UNPACKED_BYTES, MAX_NODES, MAX_ARCS
    token = _in_force.set(tuple(map(min, wanted, highest)))
    try:
        yield
    finally:
        _in_force.reset(token)


def check_items(n: int, place: str) -> None:
    _check_count(n, _in_force.get()[0], place)


def check_nodes(n: int, place: str) -> None:
    _check_count(n, _in_force.get()[2], place)


def check_arcs(arcs: int, n: int, place: str) -> None:
    """A graph that would fit in a full matrix may have any number of arcs."""
    items, _, _, most = _in_force.get()
    if n > items and arcs > most:
        raise InputError(
            f"{place}: {arcs:,} arcs is past the limit of {most:,}, "
            f"which holds for more than {items:,} items."
        )


def _check_count(n: int, most: int, place: str) -> None:
    if n < 1:
        raise InputError(f"{place}: there are no items. An instance needs at least one.")
    if n > most:
        raise InputError(f"{place}: {n:,} items is past the limit of {most:,}.")


def check_bytes(size: int, limit: int, place: str) -> None:
    if size > limit:
        raise InputError(f"{place} is larger than the limit of {limit // 10**6:,} MB.")


def check_unpacked(size: int, name: str) -> None:
    check_bytes(size, _in_force.get()[1], f"{name}, once unpacked,")


def check_cells(cells: int, name: str) -> None:
    most = min(MAX_TABLE_CELLS, _in_force.get()[1] // 20)
    if cells > most:
        raise InputError(
            f"{name} has more than {most:,} cells. Save a matrix this large as LOLIB or .npy."
        )
