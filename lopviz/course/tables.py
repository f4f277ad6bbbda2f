"""Small tables of numbers, as a lesson, a question or a sheet of homework prints them."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

import pandas as pd

from lopviz import text
from lopviz.arrays import Order
from lopviz.problem.instance import Instance
from lopviz.problem.moves import permuted

# What an entry of each kind of instance means, for the caption of its table.
_MEANINGS = {
    "economy": "What the row sells to the column",
    "league": "How often the row beat the column",
    "ballots": "How many voters prefer the row to the column",
}


@dataclass(frozen=True)
class Table:
    """Everything in it is plain text."""

    caption: str
    columns: Sequence[str]
    rows: Sequence[str]
    cells: Sequence[Sequence[str]]
    # The heading of the first column, where the rows' names stand.
    corner: str = ""
    # Whether the cells above the diagonal are blue, and those below it orange.
    coloured: bool = False

    def html(self) -> str:
        corner = f'<th scope="col">{escape(self.corner)}</th>' if self.corner else "<td></td>"
        headings = "".join(f'<th scope="col">{escape(name)}</th>' for name in self.columns)
        body = "".join(self._row(row) for row in range(len(self.rows)))
        caption = f"<caption>{escape(self.caption)}</caption>" if self.caption else ""
        return (
            f'<div class="scrolls" tabindex="0"><table class="numbers">{caption}'
            f"<thead><tr>{corner}{headings}</tr></thead><tbody>{body}</tbody></table></div>"
        )

    def _row(self, row: int) -> str:
        parts = [f'<th scope="row">{escape(self.rows[row])}</th>']
        for column, cell in enumerate(self.cells[row]):
            if self.coloured and row != column:
                side = "above" if column > row else "below"
                parts.append(f'<td class="{side}">{escape(cell)}</td>')
            else:
                parts.append(f"<td>{escape(cell)}</td>")
        return f"<tr>{''.join(parts)}</tr>"


def matrix_table(
    instance: Instance,
    order: Order | None = None,
    coloured: bool = False,
    caption: str | None = None,
) -> Table:
    """The matrix with its rows and columns in `order`, or else as given."""
    order = instance.checked_order(order)
    cells = [[text.number(entry) for entry in row] for row in permuted(instance, order).tolist()]
    for position in range(instance.n):
        cells[position][position] = "–"
    if caption is None:
        caption = _MEANINGS.get(instance.kind, "What is earned if the row stands before the column")
    names = instance.ranking(order)
    return Table(caption, names, names, cells, coloured=coloured)


def frame_table(caption: str, frame: pd.DataFrame, decimals: int = 2) -> Table:
    """A table of measurements, such as gaps, with the same number of decimals in every cell."""
    cells = [[f"{value:,.{decimals}f}".replace("-", "−") for value in row] for row in frame.values]
    return Table(caption, list(map(str, frame.columns)), list(map(str, frame.index)), cells)
