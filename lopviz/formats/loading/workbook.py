"""An xlsx workbook's sheets as tables."""

import io
import re
import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from lopviz.errors import InputError
from lopviz.formats.loading import archives
from lopviz.formats.loading.numerals import with_plain_digits
from lopviz.formats.loading.table import Table
from lopviz.formats.options import Options
from lopviz.limits import check_cells
from lopviz.text import listing, quoted

MARKER = "xl/workbook.xml"
# Even an empty row takes time to read, so each counts as so many cells towards the limit.
_CELLS_FOR_A_ROW = 10
# Strict Open XML has the same cells under other namespaces, and openpyxl knows only the usual ones.
_STRICT_NAMESPACE = re.compile(rb"""(=["'])http://purl\.oclc\.org/ooxml/(\w+)/""")
_USUAL_NAMESPACE = rb"\1http://schemas.openxmlformats.org/\2/2006/"
_STRICT_ATTRIBUTE = re.compile(rb"""\s(?:conformance|dateCompatibility)=["']\w+["']""")


def _transitional(data: bytes, name: str) -> bytes:
    """The workbook in the usual form, which the standard calls Transitional."""
    if not _STRICT_NAMESPACE.search(archives.extract(data, name, MARKER)):
        return data

    def usual(part: bytes) -> bytes:
        return _STRICT_ATTRIBUTE.sub(b"", _STRICT_NAMESPACE.sub(_USUAL_NAMESPACE, part))

    return archives.rewritten(data, name, usual)


@contextmanager
def _opened(data: bytes, name: str, values: bool = True) -> Iterator[Any]:
    import openpyxl  # only now, since it is slow to load and most files are not workbooks

    try:
        with warnings.catch_warnings(action="ignore"):
            yield openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        raise InputError(f"{name} is a damaged workbook ({error}).") from None


def sheet_names(data: bytes, name: str) -> dict[str, bool]:
    """Each sheet, and whether it is visible."""
    with _opened(_transitional(data, name), name) as book:
        return {sheet.title: sheet.sheet_state == "visible" for sheet in book.worksheets}


def find_sheet(sheets: list[str], wanted: str, name: str) -> str:
    for sheet in sheets:
        if sheet.strip().casefold() == wanted.strip().casefold():
            return sheet
    raise InputError(f"{name} has no sheet {quoted(wanted)}. It has {listing(sheets, 12)}.")


def _rows(data: bytes, name: str, sheet: str, values: bool) -> list[list[Any]]:
    """The saved values, or else the formulas. A formula's empty text is "", and no value None."""
    rows = []
    cells = 0
    with _opened(data, name, values) as book:
        book[sheet].reset_dimensions()  # the size that a sheet states is often wrong
        for row in book[sheet].iter_rows():
            cells += len(row) + _CELLS_FOR_A_ROW
            check_cells(cells, name)
            if values:
                rows.append(
                    ["" if c.value is None and c.data_type == "str" else c.value for c in row]
                )
            else:
                rows.append(
                    [getattr(c.value, "text", c.value) if c.data_type == "f" else None for c in row]
                )
    return rows


def _text(value: Any) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**62:
        return str(int(value))
    written = "" if value is None else unicodedata.normalize("NFC", str(value))
    return with_plain_digits(" ".join(written.split()))


def to_table(data: bytes, name: str, sheet: str, options: Options, notes: list[str]) -> Table:
    data = _transitional(data, name)
    values = _rows(data, name, sheet, values=True)
    formulas = []
    for r, row in enumerate(_rows(data, name, sheet, values=False)):
        formulas += [(r, c, formula) for c, formula in enumerate(row) if formula]
    # A formula that was never calculated has no value, or from some programs a 0 for all of them.
    # Its text keeps it from reading as a number.
    placeholders = _asks_to_be_calculated(data, name) and not any(
        values[r][c] for r, c, _ in formulas
    )
    for r, c, formula in formulas:
        if values[r][c] is None or placeholders:
            values[r][c] = formula if isinstance(formula, str) else "=…"
    cells = [list(map(_text, row)) for row in values]
    return Table(f"{name}, sheet {quoted(sheet)}", cells, "", options.decimal or "point", notes)


def _asks_to_be_calculated(data: bytes, name: str) -> bool:
    return bool(re.search(rb'fullCalcOnLoad="(1|true)"', archives.extract(data, name, MARKER)))
