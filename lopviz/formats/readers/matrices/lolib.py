"""LOLIB: perhaps a title, then n on a line of its own, then n × n numbers wrapped anyhow."""

import itertools
import math
import re

import numpy as np

from lopviz import limits
from lopviz.arrays import Array
from lopviz.errors import InputError
from lopviz.formats.loading.numerals import PLAIN
from lopviz.formats.options import Reading
from lopviz.problem.instance import Instance
from lopviz.text import count, quoted

_LINE = re.compile(r"\S[^\n]*")
_SIZE = re.compile(r"([+-]?[0-9]{1,30})[\s,;]*")
_WORD = re.compile(r"[^\s;]+")
_SPACE = re.compile(r"\s")
# n is looked for in so many lines, and the start of a line shows whether it holds numbers.
_TITLE_LINES = 8
_START_OF_A_LINE = 400
# The numbers are parsed so many characters at a time, which keeps a large file's copies small.
_CHUNK = 2**22


def _is_numbers(line: str) -> bool:
    words = re.findall(r"[^\s,;]+", line[:_START_OF_A_LINE])
    return 2 * sum(bool(PLAIN.fullmatch(word)) for word in words) > len(words)


def header(text: str) -> tuple[int, int, list[str]] | None:
    """n, where the entries begin, and the title's lines; None if this is not LOLIB."""
    lines = list(itertools.islice(_LINE.finditer(text), _TITLE_LINES))
    for index, line in enumerate(lines):
        size = _SIZE.fullmatch(line[0])
        if size and (
            len(lines) < index + 3
            or any(_is_numbers(after[0]) for after in lines[index + 1 : index + 3])
        ):
            # A year as a title, above a table with its own header, is no size.
            if len(lines) > index + 1 and not re.search("[0-9]", lines[index + 1][0]):
                continue
            return int(size[1]), line.end(), [title[0].strip() for title in lines[:index]]
        if _is_numbers(line[0]):
            break
    if len(lines) == 1:  # n and all the entries may share one line
        first = re.match(r"\s*([0-9]{1,5})\s", text)
        if first and len(text.split()) == int(first[1]) ** 2 + 1:
            return int(first[1]), first.end(), []
    return None


def read(text: str, name: str, notes: list[str]) -> Reading:
    found = header(text)
    if found is None:
        raise InputError(f"{name}: a LOLIB file has n, the number of items, on a line of its own.")
    n, start, title = found
    place = f"{name}, line {_line(text, start)}"
    limits.check_items(n, place)
    chunks: list[Array] = []
    have = 0
    first = start
    while start < len(text):
        space = _SPACE.search(text, start + _CHUNK)
        stop = space.start() if space else len(text)
        numbers = _numbers(text[start:stop])
        if numbers is None:
            raise _bad_word(text, name, first, n)
        have += len(numbers)
        start = stop
        if have <= n * n:
            chunks.append(numbers)
    if have != n * n:
        raise InputError(
            f"{place}: n = {n} calls for {count(n * n, 'number')}, but the file has {have:,} "
            f"(too {'few' if have < n * n else 'many'}){_odd_line(text, first, n)}."
        )
    notes.insert(0, f"Read a LOLIB matrix of {count(n, 'item')}.")
    if title:
        notes.append(f"Took {quoted(' '.join(title))} for a title.")
    return Reading(Instance(np.concatenate(chunks).reshape(n, n), name=name, notes=notes), "lolib")


def _separated(chunk: str) -> str:
    """Commas part the numbers, unless spaces or semicolons already do: then they are decimal."""
    if "," in chunk:
        decimal = re.search(r"[0-9],[0-9]+[ \t;]+[-0-9]|[0-9][ \t;]+-?[0-9]+,[0-9]", chunk)
        chunk = chunk.replace(",", "." if decimal else " ")
    return chunk.replace(";", " ").replace("−", "-")


def _numbers(chunk: str) -> Array | None:
    if re.search(r"[0-9],[0-9]{3}(?![0-9])", chunk) and "." in _separated(chunk):
        return None  # 1,234 may be thousands or a decimal
    chunk = _separated(chunk)
    if not re.search(r"[^0-9 \t\n]", chunk):
        return np.fromstring(chunk, np.int64, sep=" ") if chunk.strip() else np.empty(0, np.int64)
    if re.search(r"[^-+.0-9eE\s]", chunk):
        return None
    for dtype in (np.int64, np.float64):
        try:
            numbers: Array = np.array(chunk.split(), dtype)
        except (ValueError, OverflowError):
            continue
        return numbers if np.isfinite(numbers).all() else None
    return None


def _line(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def _bad_word(text: str, name: str, start: int, n: int) -> InputError:
    for index, word in enumerate(_WORD.finditer(text, start)):
        parts = word[0].strip(",").replace("−", "-").split(",")
        finite = all(PLAIN.fullmatch(part) and math.isfinite(float(part)) for part in parts if part)
        if not finite or re.fullmatch(r"-?[0-9]+(,[0-9]{3})+", word[0]):
            fault = (
                "is not a finite number"
                if not finite
                else "is unclear: write it without the comma, or with a decimal point"
            )
            return InputError(
                f"{name}, line {_line(text, word.start())} (row {index // n + 1}, column "
                f"{index % n + 1}): {quoted(word[0])} {fault}."
            )
    return InputError(f"{name}: the numbers after line {_line(text, start)} mix commas and spaces.")


def _odd_line(text: str, start: int, n: int) -> str:
    """Where rows are not wrapped, the line that has another length is the place to look."""
    sizes = [
        (line.start(), len(_separated(line[0]).split()))
        for line in itertools.islice(_LINE.finditer(text, start), n + 1)
    ]
    odd = [(offset, size) for offset, size in sizes if size != n]
    if odd and 2 * len(odd) <= len(sizes):
        return f". Line {_line(text, odd[0][0])} has {odd[0][1]}"
    return f". It ends at line {_line(text, len(text.rstrip()))}"
