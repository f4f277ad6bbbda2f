"""A file on its way in: how it was read or why it was not, and the choices that change that."""

import contextlib
import dataclasses
import re
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from lopviz import text
from lopviz.errors import InputError
from lopviz.formats.options import Options, Reading
from lopviz.formats.readers.choice.offers import Unclear
from lopviz.formats.readers.lists.columns import Sheet
from lopviz.formats.readers.lists.roles import options_for
from lopviz.formats.source import Source
from lopviz.pictures.matrices import Matrix
from lopviz.problem.instance import Instance
from lopviz.runs import workspaces
from lopviz.runs.workspaces import Workspace
from lopviz.ui import preview, state, widgets

KEPT_ROWS = 300
LISTS = ("matches", "arcs", "rankings", "ranks", "scores")
# The key of the switch that shows the file's rows and the choices.
PANEL = "reading-panel"
_CHOICES = {option.name: option.metadata for option in dataclasses.fields(Options)}


@dataclass
class _Incoming:
    source: Source
    options: Options
    reading: Reading | None = None
    # If it could not be read: why, and the likely readings, each with its options.
    question: str = ""
    answers: dict[str, dict[str, str]] = field(default_factory=dict)
    # The file's first rows, as a grid for a matrix and as columns with roles for a list.
    grid: str = ""
    sheet: Sheet | None = None
    roles: dict[int, str] = field(default_factory=dict)
    # The key of the instance that the latest reading added to Mine. A correction replaces it.
    added: str | None = None
    earlier_reading_stays: bool = False

    @property
    def advice(self) -> str:
        """The notes on the reading, or else the question."""
        notes = self.reading.instance.notes if self.reading else ()
        return in_page_words(" ".join(notes)) or self.question

    @property
    def file(self) -> Source:
        return self.source.member(self.options.member) if self.source.is_archive else self.source


def in_page_words(advice: str) -> str:
    """The readers advise in flags, each of which is a box on this page."""

    def box(match: re.Match[str]) -> str:
        verb, name, value = match.groups("")
        if verb.lower() == "give ":
            verb = "Set " if verb == "Give " else "set "
            value = value and f" to{value}"
        return f"{verb}{_in_quotes(name)}{value}"

    flag = rf"""(?<!\S)([Gg]ive )?--({"|".join(_CHOICES)})\b( [\w:-]+| "[^"]*")?"""
    return re.sub(flag, box, advice)


def _in_quotes(name: str) -> str:
    return f"“{name.capitalize()}”"


def take(data: bytes, name: str) -> None:
    st.session_state.pop("incoming", None)
    st.session_state[PANEL] = False
    source = Source(data, name)
    st.session_state.incoming = _Incoming(source, Options(member=next(iter(source.members), None)))
    _read()


def _read() -> None:
    """If it fails, the current instance stays, and so does the file, for other choices."""
    with st.spinner("Reading the file…"):
        _read_into(st.session_state.incoming)


def _read_into(incoming: _Incoming) -> None:
    incoming.reading = None
    incoming.question = ""
    incoming.answers = {}
    try:
        incoming.reading = incoming.file.read(incoming.options)
        incoming.roles = dict(incoming.reading.roles)
    except Unclear as question:
        incoming.question = in_page_words(question.reason)
        incoming.answers = {offer.says: offer.options for offer in question.offers}
    except InputError as error:
        incoming.question = in_page_words(str(error))
    _look_at_the_rows(incoming)
    if incoming.reading:
        _replace_earlier_reading(incoming, incoming.reading.instance)
    else:
        st.session_state[PANEL] = True


def _replace_earlier_reading(incoming: _Incoming, instance: Instance) -> None:
    """What was in Mine before this file came is never removed, nor is any work."""
    instances = state.access().instances
    key = workspaces.key_of(instance)
    is_new = instances.workspace(key) is None
    state.use(instance)
    if key == incoming.added:
        return
    incoming.earlier_reading_stays = False
    if incoming.added:
        incoming.earlier_reading_stays = not instances.remove_if_untouched(incoming.added)
    incoming.added = key if is_new else None


def _look_at_the_rows(incoming: _Incoming) -> None:
    found = incoming.reading
    incoming.grid = ""
    incoming.sheet = None
    if found and not (found.block or found.roles):
        return
    options = replace(incoming.options, sheet=(found and found.sheet) or incoming.options.sheet)
    with contextlib.suppress(InputError):
        table = incoming.file.table(options)
        # Only the first rows are kept, since a person's session holds on to them.
        table = replace(table, cells=table.cells[:KEPT_ROWS])
        listed = incoming.roles or any("columns" in one for one in incoming.answers.values())
        if table.rows and (listed or options.format in LISTS) and not (found and found.block):
            incoming.sheet = Sheet(table, replace(options, where=None))
        else:
            incoming.grid = preview.with_block(table, found.block if found else "")


def _answer(options: dict[str, Any]) -> None:
    incoming: _Incoming = st.session_state.incoming
    incoming.options = replace(incoming.options, **options)
    st.session_state[PANEL] = False
    _read()


def _change_role(column: int, key: str) -> None:
    incoming: _Incoming = st.session_state.incoming
    assert incoming.sheet
    incoming.roles[column] = st.session_state[key]
    incoming.roles = {c: role for c, role in incoming.roles.items() if role != preview.UNUSED}
    try:
        incoming.options = options_for(incoming.roles, incoming.sheet, incoming.options)
    except InputError as error:
        incoming.reading = None
        incoming.question = str(error)
        incoming.answers = {}
        return
    _read()


def _change(name: str) -> None:
    incoming = st.session_state.incoming
    value = st.session_state[f"reading-{name}"] or None
    # A block and columns belong to their format and sheet, and a sheet to its file.
    stale = {
        "member": ["sheet", "block", "columns"],
        "sheet": ["block", "columns"],
        "format": ["block", "columns", "items", "outcomes", "tie"],
    }.get(name, [])
    if name == "member":  # another file of the archive is no correction of this one
        incoming.added = None
    if stale:
        incoming.roles = {}
    incoming.options = replace(incoming.options, **{name: value}, **dict.fromkeys(stale))
    _read()


def _control(
    incoming: _Incoming, name: str, guess: str = "", choices: list[str] | None = None
) -> None:
    key = f"reading-{name}"
    help = _CHOICES[name]["help"]
    choices = choices or list(_CHOICES[name]["choices"])
    st.session_state[key] = getattr(incoming.options, name) or (None if choices else "")
    common = {
        "key": key,
        "placeholder": guess or "automatic",
        "help": help[0].upper() + help[1:],
        "on_change": state.action(_change),
        "args": [name],
        "width": 260 if name in ("member", "where") else 150,
    }
    if choices:
        st.selectbox(name.capitalize(), choices, None, **common)
    else:
        st.text_input(name.capitalize(), **common)


def panel(now: Workspace) -> bool:
    """One line on how the file was read, and the rest if asked for or if there is a question.

    Returns whether the current instance is the one that was read.
    """
    incoming: _Incoming | None = st.session_state.get("incoming")
    found = incoming and incoming.reading
    if not incoming or (found and workspaces.key_of(found.instance) != now.key):
        return False
    if not found and st.session_state.get("source") not in ("Upload", "Paste"):
        return False
    if incoming.question:
        _question(incoming)
    with st.container(horizontal=True, vertical_alignment="center"):
        if found:
            st.markdown(text.markdown(_summary(incoming, now)), width="stretch")
        is_open = st.toggle("Change how it is read", key=PANEL, persist_state="session")
    if is_open:
        with st.container(border=True):
            _rows_and_choices(incoming, now)
    return bool(found)


def _summary(incoming: _Incoming, now: Workspace) -> str:
    summary = incoming.advice or f"Read a matrix of {text.count(now.instance.n, 'item')}."
    if incoming.earlier_reading_stays:
        summary += " The earlier reading stays in Mine, with your ordering and runs."
    return summary


def _question(incoming: _Incoming) -> None:
    alert = st.warning if incoming.answers or incoming.sheet else st.error
    alert(text.markdown(incoming.question))
    with st.container(horizontal=True, gap="xsmall"):
        for says, options in incoming.answers.items():
            st.button(
                text.markdown(f"Read as {says}"), on_click=state.action(_answer), args=[options]
            )


def _rows_and_choices(incoming: _Incoming, now: Workspace) -> None:
    if incoming.sheet:
        rows, result = st.columns([2, 1])
        with rows:
            preview.with_roles(incoming.sheet, incoming.roles, state.action(_change_role))
        with result:
            if incoming.reading:
                given = now.instance.checked_order()
                widgets.show(now, Matrix(now.instance, given, small=True), "as-read")
            else:
                st.caption("Give each column its role, and the matrix appears here.")
    _controls(incoming)
    if incoming.grid:
        st.html(incoming.grid)
        st.caption("The cells that are read are green. Empty rows and columns are not shown.")


def _controls(incoming: _Incoming) -> None:
    """Those that bear on the format, those that are set, and any that the advice names."""
    found = incoming.reading
    kind = found.format if found else incoming.options.format or ""
    with st.container(horizontal=True):
        if incoming.source.members:
            _control(incoming, "member", choices=incoming.source.members)
        if incoming.source.is_workbook:
            _control(incoming, "sheet", found.sheet if found else "", incoming.source.sheets)
        _control(incoming, "format", kind)
        for name, guess, wanted in (
            (
                "block",
                found.block if found else "",
                kind in ("matrix", "io-table", "") and not incoming.sheet,
            ),
            ("count", "wins", kind == "matches"),
            ("outcomes", "", kind == "matches"),
            ("better", "higher", kind == "scores"),
            ("unranked", "ignore", kind in ("preflib", "rankings", "ranks", "scores")),
            ("weight", "", kind == "graph"),
            ("where", "every row", bool(incoming.sheet or (not found and incoming.grid))),
            ("columns", "", False),
            ("items", "", False),
            ("keep", "", False),
            ("skip", "", False),
            ("tie", "", False),
        ):
            # The roles above the columns already show these.
            shown_as_roles = incoming.sheet and name in ("weight", "columns", "items")
            is_set = getattr(incoming.options, name) and not shown_as_roles
            if wanted or is_set or _in_quotes(name) in incoming.advice:
                _control(incoming, name, guess)
        _control(incoming, "decimal")
        _control(incoming, "encoding")
