"""Numbers as people write them: either decimal mark, thousands separators, any minus sign."""

import math
import re
import unicodedata
from collections.abc import Iterable

from lopviz.arrays import Number
from lopviz.errors import InputError
from lopviz.text import quoted

PLAIN = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
DASHES = {"-", "–", "—", "−"}
MISSING = {"na", "n/a", "#n/a", "nan", "null", "none", "x", "*", ".", "..", "...", "?", "\\"}


# In characters. The largest float has 309 digits, and 18 digits always fit in 64 bits.
_LONGEST_NUMBER = 400
_LONGEST_INTEGER = 18


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    whole = rf"[1-9][0-9]{{0,2}}(?:[{group} '’][0-9]{{3}})+|[0-9]+"
    return re.compile(
        rf"[+-]?(?:(?:{whole})(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][+-]?[0-9]+)?"
    )


_ODD_DIGIT = re.compile(r"[^\D0-9]")
_ANY_NUMBER = re.compile(r'(?<![^\s,;|"])[-－＋]?\d[\d.．，]*+(?![^\s,;|"])')
_PATTERNS = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}
_TO_PLAIN = {
    "point": str.maketrans("", "", ", '’"),
    "comma": str.maketrans(",", ".", ". '’"),
}


def with_plain_digits(text: str) -> str:
    """Numbers in full-width or other digits, written as usual. Digits within a name stay."""

    def plain(number: re.Match[str]) -> str:
        usual = unicodedata.normalize("NFKC", re.sub(r"，(?=\d{3}(?!\d))", "", number[0]))
        return "".join(str(unicodedata.digit(c, c)) for c in usual)

    return _ANY_NUMBER.sub(plain, text) if not text.isascii() and _ODD_DIGIT.search(text) else text


def _signed(cell: str) -> str:
    if cell[:1] == "(" and cell[-1:] == ")":  # as accountants write a negative number
        return "-" + cell[1:-1]
    return "-" + cell[1:] if cell[:1] in DASHES else cell


def is_number(cell: str) -> bool:
    if cell.isascii() and cell.isdigit():
        return True
    return any(pattern.fullmatch(_signed(cell)) for pattern in _PATTERNS.values())


def is_entry(cell: str) -> bool:
    """Whether a cell could lie inside a matrix, rather than being a label or a title."""
    return not cell or cell in DASHES or is_number(cell) or cell.lower() in MISSING


def parse(cell: str, decimal: str) -> Number | None:
    if len(cell) > _LONGEST_NUMBER:
        return None
    cell = _signed(cell)
    if not _PATTERNS[decimal].fullmatch(cell):
        return None
    plain = cell.translate(_TO_PLAIN[decimal])
    if len(plain) <= _LONGEST_INTEGER and plain.lstrip("+-").isdigit():
        return int(plain)
    return float(plain) if math.isfinite(float(plain)) else None


def decimal_mark(cells: Iterable[str], delimiter: str, name: str, notes: list[str]) -> str:
    """One mark for a whole table. Only numbers like 1,234 and 1.234 leave it in doubt."""
    votes = {"point": 0, "comma": 0}
    doubtful = ""  # a number that fits both marks
    small = False  # a whole number below 1000, as would stand among grouped thousands
    ungrouped = False  # a whole number such as 1234, which shows that thousands are not grouped
    for cell in cells:
        if "," in cell or "." in cell:
            fits = [mark for mark, pattern in _PATTERNS.items() if pattern.fullmatch(_signed(cell))]
            if len(fits) == 1:
                votes[fits[0]] += 1
            elif fits:
                doubtful = min(doubtful or cell, cell)
        elif cell.isdigit() and cell != "0":
            small = small or len(cell) < 4
            ungrouped = ungrouped or len(cell) > 3
    if any(votes.values()) or not doubtful:
        return "comma" if votes["comma"] > votes["point"] else "point"
    as_decimal, as_thousands = ("comma", "point") if "," in doubtful else ("point", "comma")
    if as_decimal == "point" and delimiter != ";":
        mark = "point"
    elif small or delimiter == ",":
        mark = as_thousands
    elif ungrouped:
        mark = as_decimal
    else:
        raise InputError(
            f"{name}: {quoted(doubtful)} may be {parse(doubtful, 'point')} or "
            f"{parse(doubtful, 'comma')}. Choose with --decimal point or --decimal comma."
        )
    other = as_decimal if mark == as_thousands else as_thousands
    notes.append(
        f"Read {quoted(doubtful)} as {parse(doubtful, mark)}. If it means "
        f"{parse(doubtful, other)}, give --decimal {other}."
    )
    return mark
