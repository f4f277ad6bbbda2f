"""Instances, orderings and tables as files. Users' labels stay text in every one."""

import csv
import io
import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Final

import numpy as np
import openpyxl
import pandas as pd
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

from lopviz import text
from lopviz.arrays import Order
from lopviz.problem.answers import Answer, against_columns
from lopviz.problem.arcs import Arcs
from lopviz.problem.instance import Instance
from lopviz.problem.moves import permuted

# TeX runs out of room for a tabular well before this.
LATEX_ITEMS = 60
# Excel allows no more characters.
_LONGEST_SHEET_NAME = 31
# A long file is made in parts of this many rows, which take a few megabytes each.
_ROWS_IN_A_PART = 100_000


def csv_rows(rows: Iterable[Iterable[object]], quote_text: bool = False) -> str:
    file = io.StringIO()
    quoting: Final = csv.QUOTE_NONNUMERIC if quote_text else csv.QUOTE_MINIMAL
    writer = csv.writer(file, lineterminator="\n", quoting=quoting)
    for row in rows:
        writer.writerow(map(_csv_cell, row))
    return file.getvalue()


def _csv_cell(cell: object) -> object:
    if isinstance(cell, str):
        return text.csv_cell(cell)
    return "" if _is_missing(cell) else cell


def _is_missing(cell: object) -> bool:
    """Only NaN differs from itself."""
    return cell is None or cell is pd.NA or cell != cell


def _rows(table: pd.DataFrame) -> list[list[object]]:
    return [list(table.columns), *table.astype(object).to_numpy().tolist()]


def table_csv(table: pd.DataFrame) -> bytes:
    """With a byte-order mark, without which Excel misreads accents."""
    return csv_rows(_rows(table)).encode("utf-8-sig")


def against_csv(instance: Instance, arcs: Arcs) -> Iterator[bytes]:
    """The file that `table_csv` makes of `answers.against`, in parts, and without that table."""
    yield csv_rows([against_columns(instance)]).encode("utf-8-sig")
    starts = np.array([_first_cell(label) for label in instance.labels], object)
    for first in range(0, len(arcs.weights), _ROWS_IN_A_PART):
        rows = slice(first, first + _ROWS_IN_A_PART)
        # Writing a number takes longer than looking it up, and the sorted entries often repeat.
        values, value_of = np.unique(arcs.weights[rows], return_inverse=True)
        ends = np.array([f"{value}\n" for value in values.tolist()], object)
        cells = (starts[arcs.tails[rows]], starts[arcs.heads[rows]], ends[value_of])
        yield "".join(np.column_stack(cells).ravel().tolist()).encode()


def parts_of_against_csv(arcs: Arcs) -> int:
    """The heading is a part of its own."""
    return 1 + math.ceil(len(arcs.weights) / _ROWS_IN_A_PART)


def _first_cell(label: str, quote_text: bool = False) -> str:
    """A label as it starts a row of CSV, with the comma after it."""
    return csv_rows([[label, 0]], quote_text).removesuffix("0\n")


def table_latex(table: pd.DataFrame) -> str:
    return _tabular(
        "".join("r" if pd.api.types.is_numeric_dtype(dtype) else "l" for dtype in table.dtypes),
        _rows(table),
    )


def _tabular(columns: str, rows: list[list[object]]) -> str:
    def written(cell: object) -> str:
        if isinstance(cell, str):
            return text.latex(cell)
        if _is_missing(cell):
            return "--"
        return f"${cell:.10g}$" if isinstance(cell, float) else f"${cell}$"

    head, *body = (" & ".join(map(written, row)) + r" \\" for row in rows)
    return "\n".join(
        [rf"\begin{{tabular}}{{{columns}}}", head, r"\hline", *body, r"\end{tabular}", ""]
    )


def tables_xlsx(tables: Mapping[str, pd.DataFrame]) -> bytes:
    book = openpyxl.Workbook(write_only=True)
    file = io.BytesIO()
    for title, table in tables.items():
        sheet = book.create_sheet(title.partition(" (")[0][:_LONGEST_SHEET_NAME])
        for row in _rows(table):
            sheet.append([_xlsx_cell(sheet, value) for value in row])
    book.save(file)
    return file.getvalue()


def _xlsx_cell(sheet: Any, value: object) -> object:
    """A plain value where that is safe, since openpyxl writes those faster than its own cells."""
    if not isinstance(value, str):
        return None if _is_missing(value) else value
    legal: str = ILLEGAL_CHARACTERS_RE.sub("", value)
    if not legal.startswith(("=", "#")):
        return legal
    cell = WriteOnlyCell(sheet, legal)
    cell.data_type = "s"  # or it would be a formula, or an error such as #N/A
    return cell


def answer_xlsx(answer: Answer) -> bytes:
    summary = pd.DataFrame({"Summary": [answer.headline]})
    return tables_xlsx(
        {"Ordering": answer.ranking, answer.against_title: answer.against, "Summary": summary}
    )


def _labelled(instance: Instance, order: Order) -> list[list[object]]:
    labels = instance.ranking(order)
    body = zip(labels, permuted(instance, order).tolist(), strict=True)
    return [["", *labels], *([label, *row] for label, row in body)]


def matrix_csv(instance: Instance, order: Order) -> bytes:
    # Unquoted, these would be taken for separators or for the start of a comment.
    misleading = any(set(label) & set(";|\t#%") for label in instance.labels)
    labels = instance.ranking(order)
    lines = [csv_rows([["", *labels]], misleading)]
    for label, numbers in zip(labels, _written_rows(instance, order, ","), strict=True):
        lines.append(_first_cell(label, misleading) + numbers)
    return "".join(lines).encode("utf-8-sig")


def _written_rows(instance: Instance, order: Order, separator: str) -> Iterator[str]:
    """The lines of the permuted matrix, with no copy of it."""
    cells = instance.entries.cells
    for item in order:
        yield separator.join(map(str, cells[item].take(order).tolist())) + "\n"


def matrix_latex(instance: Instance, order: Order) -> str:
    return _tabular("l|" + "r" * instance.n, _labelled(instance, order))


def matrix_lolib(instance: Instance, order: Order) -> str:
    return f"{instance.n}\n" + "".join(_written_rows(instance, order, " "))


def order_lolib(order: Order) -> str:
    """As LOLIB's programs print a solution: the row numbers, from 1, on one line."""
    return " ".join(str(item + 1) for item in order) + "\n"
