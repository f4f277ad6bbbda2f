"""What surrounds every page: navigation, the side bar, the heading, and errors as messages."""

import html
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lopviz import folders, text
from lopviz.arrays import Order
from lopviz.classroom import room
from lopviz.classroom.caps import Caps
from lopviz.errors import InputError, LopvizError
from lopviz.runs.workspaces import Workspace
from lopviz.server import routes
from lopviz.ui import cached, exports, invitations, picture_host, state, turns

ICON = (folders.PACKAGE / "pictures" / "icon.svg").read_text("utf-8")
# The pages, by what a person is doing. A page's name is its file and its address.
SECTIONS = {
    "": ["instances", "ranking"],
    "Explore": ["matrix", "moves", "restrictions", "landscape"],
    "Optimise": ["solve", "windows", "exact", "compare"],
    "Learn": ["steps", "lessons", "check"],
}
# Streamlit's own Stop is hidden: it would halt the page half drawn, and leave the run going.
# A picture is not faded while its page reruns. A script, a file on its way and the offer to
# a student take no room.
_STYLE = """[data-testid=stStatusWidget] button { display: none; }
[data-testid=stMainBlockContainer] { padding: 3.9rem 1.6rem 3rem; }
[data-stale=true]:has(.picture) { opacity: 1 !important; }
[data-testid=stElementContainer]:has(script), [class*=st-key-ready-file] { display: none; }
.st-key-offer { position: absolute; }
h1 { padding: 0 !important; } .st-key-heading { row-gap: 0.2rem; }
.st-key-heading > :nth-child(2), .st-key-standing { flex: 1 1 17rem !important; }"""
_PROJECTOR = """html { font-size: 20px !important; }
[data-testid=stMain] [data-testid=stVerticalBlock] { row-gap: 0.5rem; }
[data-testid=stAlertContainer] { padding-block: 0.4rem; }
@media (min-width: 769px) { /* on a phone, the side bar holds the navigation */
[data-testid=stSidebar], [data-testid=stExpandSidebarButton] { display: none; } }"""
CURRENT = "The current ordering"


def page_file(name: str) -> Path:
    return folders.bundled("pages") / f"{name}.py"


def run() -> None:
    with turns.take():
        _draw()


def _draw() -> None:
    sections = dict(SECTIONS)
    if room.current:
        sections[""] = [*SECTIONS[""], "room"]
    pages = {
        section: [
            st.Page(page_file(name), title=name.capitalize(), default=name == "instances")
            for name in names
        ]
        for section, names in sections.items()
    }
    page = st.navigation(pages, position="top")
    st.set_page_config(f"{page.title} · lopviz", ICON, "wide", initial_sidebar_state=250)
    # Behind a proxy the app may stand under a prefix, which only the browser's address tells.
    path = urlsplit(st.context.url or "").path
    st.session_state.root = path.removesuffix(page.url_path).rstrip("/") + "/"
    style = _STYLE + _PROJECTOR if _sync_projector_switch() else _STYLE
    st.html(f"<style>{style}</style>")
    script = html.escape(f"{st.session_state.root}{routes.scripts_folder()}ui/static/clicks.js")
    st.html(f'<script type="module" src="{script}"></script>', unsafe_allow_javascript=True)
    st.session_state.pop("pictured", None)
    picture_host.begin_page()
    with _errors_as_messages():
        invitations.offer(page.url_path)
        if destination := invitations.destination():
            name, query = destination
            st.switch_page(page_file(name), query_params=query)
        state.action(state.access().deletions.expire)()
        state.action(state.follow_link)()
        now = state.open_tab()
        downloads = _side_bar(now, page.url_path)
        with _errors_as_messages():
            page.run()
        if downloads is not None:
            with downloads:
                _downloads(now)
    exports.hand_over("page")
    exports.forget_clicks()


@contextmanager
def _errors_as_messages() -> Iterator[None]:
    try:
        yield
    except LopvizError as error:
        st.error(text.markdown(str(error)))


def pictures(order: Order, title: str) -> None:
    """Tell the side bar that the page shows this ordering, so that its downloads have it too."""
    st.session_state.pictured = (title, order)


def _downloads(now: Workspace) -> None:
    """Of the ordering that the page shows, with the current one as a second choice."""
    title, order = st.session_state.get("pictured", (CURRENT, now.order))
    if (order != now.order).any():
        choice = st.radio("Which ordering", ["On this page", "The current one"], horizontal=True)
        if choice != "On this page":
            title = CURRENT
            order = now.order
    st.markdown(
        text.markdown(f"{title}, with the fitness {text.number(now.instance.fitness(order))}.")
    )
    exports.ordering_buttons(now.instance, order)
    picture_host.offer_saving()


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
    with st.container(horizontal=True, vertical_alignment="center", key="heading"):
        st.title(title, anchor=False, width="content")
        st.markdown(notice, width="stretch")
        invitations.bring_everyone_button()  # not in the side bar, which a projector hides
        st.toggle(
            "Projector",
            key="projector",
            persist_state="session",
            help="Larger type, and no side bar.",
        )
    access = state.access()
    with st.container():
        for warning in (access.store_warning, access.worker_fault):
            if warning:
                st.warning(text.markdown(warning))
        show_fault()
    now = state.workspace()
    if not any_size:
        within(now, Caps.items, "This page")
    if solves:
        access.allow_solving(now.instance)
        rounding = cached.rounding(now.key)
        if rounding:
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
            "The Matrix, Solve and Exact pages take it."
        )


def _side_bar(now: Workspace, page_name: str) -> DeltaGenerator | None:
    """Return the Download popover if it is open, to be filled once the page has been drawn."""
    instance = now.instance
    with st.sidebar:
        st.subheader(text.markdown(instance.name), anchor=False)
        st.caption(
            f"{text.count(instance.n, 'item')}. The current ordering has the fitness "
            f"{text.number(instance.fitness(now.order))}."
        )
        # These are filled only when open, since most clicks on most pages never look at them.
        link = st.popover(
            "Link to this view", icon=":material/link:", width="stretch", on_change="rerun"
        )
        if link.open:
            link.caption("It restores the page, the instance, the ordering and the chosen item.")
            link.code(state.link(now), language=None, wrap_lines=instance.n <= 60)
        files = st.popover(
            "Download", icon=":material/download:", width="stretch", on_change="rerun"
        )
        st.segmented_control(
            "Charts save as",
            ["PNG", "SVG"],
            default="PNG",
            required=True,
            key="picture",
            help="Point at a chart, and click its camera.",
        )
        busy = len(state.access().runs.active())
        st.caption(
            f"{text.count(busy, 'run')} of yours under way when this page was drawn."
            if busy
            else ""
        )
        if not state.access().solvers_are_compiled:
            # A rerun would close the Room page's dialogs, with all that was typed into them.
            _compiling(then_rerun=page_name != "room")
    return files if files.open else None


@st.fragment(run_every=1)
def _compiling(then_rerun: bool) -> None:
    if state.access().solvers_are_compiled:
        if then_rerun:
            st.rerun()
        return
    st.info(
        "Compiling the solvers in the background. The first launch takes up to a minute; "
        "look around meanwhile.",
        icon="spinner",
    )
