"""What surrounds every page: navigation, the heading row, and errors as messages."""

import copy
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit

import streamlit as st

from lopviz import folders, text
from lopviz.arrays import Order
from lopviz.classroom import room
from lopviz.classroom.caps import Caps
from lopviz.errors import InputError, LopvizError
from lopviz.runs.workspaces import Workspace
from lopviz.ui import cached, exports, instance_menu, invitations, picture_host, state, turns

ICON = (folders.PACKAGE / "pictures" / "icon.svg").read_text("utf-8")
# The pages, by what a person is doing. A page's name is its file and its address.
SECTIONS = {
    "": ["instances", "ranking"],
    "Explore": ["matrix", "moves", "restrictions", "landscape"],
    "Optimise": ["solve", "windows", "exact", "compare"],
    "Learn": ["steps", "lessons", "check"],
}
# The lesson that teaches each page.
LESSONS = {
    "instances": "1-the-problem",
    "ranking": "11-how-sure-is-the-ranking",
    "matrix": "2-the-insert-move",
    "moves": "2b-the-vector-of-differences",
    "restrictions": "4-the-restrictions-matrix",
    "landscape": "3b-neighbourhoods-and-basins",
    "solve": "6-escaping-local-optima",
    "windows": "7c-exact-windows",
    "exact": "7-bounds-and-exact-windows",
    "compare": "8-comparing-algorithms",
    "steps": "3-local-optima",
    "check": "3-local-optima",
}
# The rest of the style is in static/frame.css.
_PROJECTOR = """<style>html { font-size: 20px !important; }
[data-testid=stMain] [data-testid=stVerticalBlock] { row-gap: 0.5rem; }
[data-testid=stAlertContainer] { padding-block: 0.4rem; }</style>"""


def page_file(name: str) -> Path:
    return folders.bundled("pages") / f"{name}.py"


def run() -> None:
    with turns.take():
        _draw()


@cache
def _page(name: str) -> st.Page:
    """Making one looks at the disk, which is too slow to do for every page at every click."""
    return st.Page(page_file(name), title=name.capitalize(), default=name == "instances")


def _draw() -> None:
    sections = dict(SECTIONS)
    if room.current:
        sections[""] = [*SECTIONS[""], "room"]
    # Streamlit marks the page that it chooses, so each run needs its own copies.
    pages = {
        section: [copy.copy(_page(name)) for name in names] for section, names in sections.items()
    }
    page = st.navigation(pages, position="top", expanded=True)
    st.set_page_config(f"{page.title} · lopviz", ICON, "wide")
    st.session_state["page-name"] = page.url_path or "instances"
    # Behind a proxy the app may stand under a prefix, which only the browser's address tells.
    path = urlsplit(st.context.url or "").path
    st.session_state.root = path.removesuffix(page.url_path).rstrip("/") + "/"
    if _sync_projector_switch():
        st.html(_PROJECTOR)
    instance_menu.begin_page()
    picture_host.begin_page()
    with _errors_as_messages():
        invitations.offer(page.url_path)
        if destination := invitations.destination():
            name, query = destination
            st.switch_page(page_file(name), query_params=query)
        state.action(state.access().deletions.expire)()
        state.action(state.follow_link)()
        now = state.open_tab()
        with _errors_as_messages():
            page.run()
        instance_menu.end_page(now)
    exports.hand_over("page")
    exports.forget_clicks()


@contextmanager
def _errors_as_messages() -> Iterator[None]:
    try:
        yield
    except LopvizError as error:
        st.error(text.markdown(str(error)))


def pictures(order: Order, title: str) -> None:
    """Tell the menu that the page shows this ordering, so that its downloads have it too."""
    st.session_state.pictured = (title, order)


def _sync_projector_switch() -> bool:
    """Copy the switch into the address, so that it survives a reload, and say whether it is on."""
    on = bool(st.session_state.get("projector", "projector" in st.query_params))
    st.session_state.projector = on
    if on and "projector" not in st.query_params:
        st.query_params["projector"] = "on"
    elif not on and "projector" in st.query_params:
        del st.query_params["projector"]
    return on


def open_page(title: str, notice: str, solves: bool = True, any_size: bool = False) -> Workspace:
    """The heading, with one sentence on what to notice.

    `solves` pages give answers away. Those of `any_size` need no full matrix.
    """
    access = state.access()
    now = state.workspace()
    page_name = st.session_state.get("page-name")
    with st.container(horizontal=True, vertical_alignment="center", key="heading"):
        st.title(title, anchor=False, width="content")
        st.markdown(notice, width="stretch")
        invitations.bring_everyone_button()
        if page_name in LESSONS:
            _lesson_link(LESSONS[page_name])
        instance_menu.draw(now)
        if not access.solvers_are_compiled:
            # A rerun would close the Room page's dialogs, with all that was typed into them.
            _compiling(then_rerun=page_name != "room")
    with st.container():
        for warning in (access.store_warning, access.worker_fault):
            if warning:
                st.warning(text.markdown(warning))
        show_fault()
    if not any_size:
        within(now, Caps.items, "This page")
    if solves:
        access.allow_solving(now.instance)
        if not now.instance.whole and (rounding := cached.rounding(now.key)):
            st.caption(rounding)
    return now


def show_fault() -> None:
    if fault := st.session_state.pop("fault", None):
        st.error(text.markdown(fault))


def in_challenge(now: Workspace) -> bool:
    return state.access().in_challenge(now.instance)


def within(now: Workspace, most: int, what: str) -> None:
    if now.instance.n > most:
        raise InputError(
            f"{what} takes up to {most:,} items, and this instance has {now.instance.n:,}. "
            "The Ranking, Matrix and Solve pages take it."
        )


def _lesson_link(lesson: str) -> None:
    number = lesson.partition("-")[0]
    st.page_link(
        _page("lessons"),
        label=f"Lesson {number}",
        icon=":material/school:",
        query_params={"lesson": lesson},
    )


@st.fragment(run_every=1)
def _compiling(then_rerun: bool) -> None:
    if state.access().solvers_are_compiled:
        if then_rerun:
            st.rerun()
        return
    with st.container(key="compiling"):
        st.caption("Compiling the solvers: half a minute.")
