"""A file's first rows on the page: with the matrix's block marked, or a role above each column."""

import html
from collections.abc import Callable, Mapping

import streamlit as st

from lopviz.formats.loading.table import Table, block_ranges, letters
from lopviz.formats.options import Role
from lopviz.formats.readers.lists.columns import Sheet
from lopviz.pictures.charts.look import GAIN, tint

# Of a sheet. A published input-output table, with its margins, fits in these.
SHOWN_ROWS = 70
SHOWN_COLUMNS = 65
# Of a list, whose first rows are enough to tell its columns apart.
LISTED_ROWS = 7
UNUSED = "not used"
_MARKED = f' class="marked" style="background:{tint(GAIN, 0.28)}"'
_STYLE = """<style>
.sheet { max-height: 15rem; overflow: auto; font-size: .8rem; white-space: nowrap }
.sheet table { border-collapse: collapse; width: 100% }
.sheet td, .sheet th { padding: 0 .4em; border: 1px solid #8884; text-align: left }
</style>"""


def _mark(is_read: bool) -> str:
    """The attribute that highlights a cell which the reader used."""
    return _MARKED if is_read else ""


def _shown(rows: list[str]) -> str:
    return f'{_STYLE}<div class="sheet"><table><tr>{"<tr>".join(rows)}</table></div>'


def with_block(table: Table, block: str) -> str:
    rows, columns = block_ranges(block) if block else (range(0), range(0))
    shown = table.columns[:SHOWN_COLUMNS]
    lines = ["<th></th>" + "".join(f"<th>{letters(c)}</th>" for c in shown)]
    for r in table.rows[:SHOWN_ROWS]:
        cells = (
            f"<td{_mark(r in rows and c in columns)}>{html.escape(table.at(r, c)[:12])}</td>"
            for c in shown
        )
        lines.append(f"<th>{r + 1}</th>{''.join(cells)}")
    return _shown(lines)


def with_roles(sheet: Sheet, roles: Mapping[int, str], on_change: Callable[..., None]) -> None:
    """`on_change` is given a column's index and the key under which its new role is."""
    # The columns that are read come into view first, since a survey has dozens of others.
    columns = sorted(sheet.columns, key=lambda column: column.index not in roles)[:SHOWN_COLUMNS]
    if len(sheet.columns) <= 5:
        columns = sheet.columns
    with st.container(horizontal=True, wrap=False, gap="xsmall", key="roles"):
        for column in columns:
            key = f"role-{column.index}"
            st.session_state[key] = str(roles.get(column.index, UNUSED))
            with st.container(width=135, gap="xsmall"):
                st.selectbox(
                    f"Column {letters(column.index)}",
                    [UNUSED, *map(str, Role)],
                    key=key,
                    on_change=on_change,
                    args=[column.index, key],
                )
                cells = sheet.table.down(column.index, sheet.rows[:LISTED_ROWS])
                mark = _mark(column.index in roles)
                lines = [f"<td{mark}>{html.escape(cell[:18]) or '&nbsp;'}</td>" for cell in cells]
                title = html.escape(column.title[:300])
                heading = f'<th title="{title}">{html.escape(column.title[:18]) or "&nbsp;"}</th>'
                st.html(_shown([heading, *lines]))
