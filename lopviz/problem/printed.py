"""Orderings as programs print them: row numbers from 0 or from 1, amid other output."""

import re
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from lopviz import text
from lopviz.arrays import Array, Order
from lopviz.problem.instance import Instance

_NUMBER = r"(?<![\w.+-])-?[0-9]{1,9}(?!\w|\.\d)"
# A series: whole numbers with nothing but spaces, commas, semicolons or arrows between them.
_SERIES = re.compile(rf"{_NUMBER}(?:(?:[ \t\n,;|]|->|>|→)++{_NUMBER})*+")
_DIGITS = re.compile(r"-?[0-9]+")
# NumPy and R print the row 3 as "3." or as "3.0".
_EMPTY_DECIMALS = re.compile(r"(?<=[0-9])\.0*(?![0-9eE])")
# Up to this many times n, a number beside an ordering looks like one row too many, not a score.
ROW_LIKE = 2
# In a longer series, only the last few stretches with the right sum are sorted and compared.
MOST_STRETCHES = 3


@dataclass(frozen=True)
class Series:
    """Numbers in a row that are an ordering, or nearly one. Lines count from 1.

    `fault` is empty only if they are surely an ordering. If there is an `order` all the same, the
    doubt is about its `neighbours`: the numbers just before and after it, where there are any.
    """

    line: int
    last_line: int
    order: Order | None
    fault: str
    left_out: tuple[int, ...] = ()
    neighbours: tuple[int | None, int | None] = (None, None)

    @property
    def place(self) -> str:
        if self.line == self.last_line:
            return f"line {self.line:,}"
        return f"lines {self.line:,} to {self.last_line:,}"

    @property
    def warning(self) -> str:
        """For a near miss that comes after the ordering that was scored."""
        return (
            f"A later attempt, in {self.place}, is nearly an ordering and was not scored. "
            f"{self.fault}"
        )

    @property
    def remark(self) -> str:
        """A sentence on the numbers that were not scored. Empty if there were none."""
        if not self.left_out:
            return ""
        numbers = text.listing([str(number) for number in self.left_out])
        return f"Left out {numbers} beside the ordering, as a score or a count."


class Output:
    """Reads a program's output line by line. `last_fault` is the last near miss so far.

    "3 3 1 4 2" has one row too many, unless the first 3 numbers a step. That is believed once it
    is seen to rise from one line to the next, so an ordering may be given one line late.
    """

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._previous: Series | None = None
        self._numbered_like: Series | None = None
        self.last_fault: Series | None = None

    def read(self, line: str, number: int) -> list[Series]:
        """The orderings that this line brings."""
        found = series_in(line, self._instance, number)
        faultless = [series for series in found if not series.fault]
        orderings = [faultless[-1]] if faultless else []
        with_order = [series for series in found if series.order is not None]
        if with_order:
            latest = with_order[-1]
            previous = self._previous
            if previous and not self._numbered_like and _counts_up(previous, latest):
                self._numbered_like = latest
                if previous.fault:
                    orderings.insert(0, replace(previous, fault=""))
                if self.last_fault is previous:
                    self.last_fault = None
            self._previous = latest
            if latest.fault and self._numbered_like and _same_layout(self._numbered_like, latest):
                orderings.append(replace(latest, fault=""))
                if found[-1] is latest:  # its extra number counts a step, so it is no near miss
                    return orderings
        if found and found[-1].fault:
            self.last_fault = found[-1]
        return orderings


def _same_layout(one: Series, other: Series) -> bool:
    pairs = zip(one.neighbours, other.neighbours, strict=True)
    return all((a is None) == (b is None) for a, b in pairs)


def _counts_up(earlier: Series, later: Series) -> bool:
    """Whether each number that could be a row too many has risen, as a step's number does."""
    assert earlier.order is not None
    pairs = zip(earlier.neighbours, later.neighbours, strict=True)
    n = len(earlier.order)
    rises = [b is not None and a < b for a, b in pairs if a is not None and _row_like(a, n)]
    return _same_layout(earlier, later) and bool(rises) and all(rises)


def _row_like(number: int, n: int) -> bool:
    return 0 <= number <= ROW_LIKE * n


def series_in(written: str, instance: Instance, line: int = 1) -> list[Series]:
    """Each ordering and near miss in a text that starts at that line. It may run over lines."""
    found = _series_in(written, instance, line)
    if "." in written and all(series.order is None for series in found):
        return _series_in(_EMPTY_DECIMALS.sub("", written), instance, line) or found
    return found


def _series_in(written: str, instance: Instance, line: int) -> list[Series]:
    found = []
    counted_to = 0
    n = instance.n
    for match in _SERIES.finditer(written):
        if len(match[0]) < n:  # too short for even half of the rows
            continue
        line += written.count("\n", counted_to, match.start())
        counted_to = match.start()
        last_line = line + match[0].count("\n")
        numbers = np.array(_DIGITS.findall(match[0]), np.int64)
        start = _start_of_ordering(numbers, n)
        if start is not None:
            found.append(_judged(instance, match[0], numbers, start, (line, last_line)))
        elif _nearly_an_ordering(numbers, n):
            found.append(Series(line, last_line, None, fault_in_rows(numbers.tolist(), n)))
    return found


def _start_of_ordering(numbers: Array, n: int) -> int | None:
    """Where the last n numbers in a row begin that count the items from 0 or from 1."""
    if len(numbers) < n:
        return None
    sums = np.concatenate(([0], numbers.cumsum()))
    # The rows 0 to n − 1 add up to n(n − 1)/2, and the rows 1 to n add up to n more.
    excess = sums[n:] - sums[:-n] - n * (n - 1) // 2
    starts = np.flatnonzero((excess == 0) | (excess == n))
    for start in reversed(starts[-MOST_STRETCHES:]):
        rows = np.sort(numbers[start : start + n])
        if (rows - rows[0] == np.arange(n)).all():
            return int(start)
    return None


def _judged(
    instance: Instance, written: str, numbers: Array, start: int, lines: tuple[int, int]
) -> Series:
    """The ordering at `start`, with a fault if a number next to it could be a row too many."""
    n = instance.n
    stop = start + instance.n
    order = (numbers[start:stop] - numbers[start:stop].min()).astype(np.int32)
    if len(numbers) == n:
        return Series(*lines, order, "")
    # gaps[k] stands before numbers[k]. A gap of another kind sets a number apart: "7; 3 1 4 2".
    gaps = [gap.strip(" \n") for gap in _DIGITS.split(written)]
    own_gaps = set(gaps[start + 1 : stop])
    before = int(numbers[start - 1]) if start > 0 and gaps[start] in own_gaps else None
    after = int(numbers[stop]) if stop < len(numbers) and gaps[stop] in own_gaps else None
    doubtful = [number for number in (before, after) if number is not None and _row_like(number, n)]
    fault = ""
    if doubtful and set(doubtful) != {instance.fitness(order)}:
        first = start - 1 if before in doubtful else start
        end = stop + 1 if after in doubtful else stop
        rows = numbers[first:end]
        fault = (
            f"{fault_in_rows(rows.tolist(), n)} If {doubtful[0]} is a count or a score, "
            "set it apart with a colon."
        )
    left_out = (*numbers[:start].tolist(), *numbers[stop:].tolist())
    return Series(*lines, order, fault, left_out, (before, after))


def _nearly_an_ordering(numbers: Array, n: int) -> bool:
    """Most of the rows are there, or there are n numbers and each is a row."""
    rows = numbers[(numbers >= 0) & (numbers <= n)]
    return len(np.unique(rows)) > n / 2 or len(rows) == len(numbers) == n


def permutation_in(line: str, n: int) -> Order | None:
    """The last series that is an ordering of n items and nothing more, if the line has one."""
    for written in reversed(_SERIES.findall(line)):
        numbers = np.array(_DIGITS.findall(written), np.int64)
        if len(numbers) == n and _start_of_ordering(numbers, n) == 0:
            order: Order = (numbers - numbers.min()).astype(np.int32)
            return order
    return None


def fault_in_rows(rows: list[int], n: int) -> str:
    first = 0 if 0 in rows else 1
    size = f"The ordering has {text.count(len(rows), 'number')} for {text.count(n, 'item')}."
    for position, row in enumerate(rows, 1):
        if not first <= row < n + first:
            fault = f"Position {position}: counting from {first}, there is no row {row}."
            return fault if len(rows) == n else f"{size} {fault}"
    twice = [str(row) for row, times in Counter(rows).items() if times > 1]
    missing = [str(row) for row in sorted(set(range(first, n + first)) - set(rows))]
    faults = []
    if twice:
        faults.append(f"repeats {text.listing(twice)}")
    if missing:
        faults.append(f"leaves out {text.listing(missing)}")
    return f"{size} It {' and '.join(faults)}."
