"""Instances, orderings and tables as files. Users' labels stay text in every one."""

import csv
import io
from collections.abc import Iterable, Mapping
from typing import Final

import openpyxl
import pandas as pd
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

from lopviz import text
from lopviz.arrays import Order
from lopviz.problem.answers import Answer
from lopviz.problem.instance import Instance
from lopviz.problem.moves import permuted

# TeX runs out of room for a tabular well before this.
LATEX_ITEMS = 60
# Excel allows no more characters.
_LONGEST_SHEET_NAME = 31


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
            cells = []
            for value in row:
                if isinstance(value, str):
                    cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("", value))
                    cell.data_type = "s"  # or a label that starts with = would be a formula
                else:
                    cell = WriteOnlyCell(sheet, None if _is_missing(value) else value)
                cells.append(cell)
            sheet.append(cells)
    book.save(file)
    return file.getvalue()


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
    return csv_rows(_labelled(instance, order), misleading).encode("utf-8-sig")


def matrix_latex(instance: Instance, order: Order) -> str:
    return _tabular("l|" + "r" * instance.n, _labelled(instance, order))


def matrix_lolib(instance: Instance, order: Order) -> str:
    return f"{instance.n}\n" + "".join(
        " ".join(map(str, row.tolist())) + "\n" for row in permuted(instance, order)
    )


def order_lolib(order: Order) -> str:
    """As LOLIB's programs print a solution: the row numbers, from 1, on one line."""
    return " ".join(str(item + 1) for item in order) + "\n"
