"""The heading's menu, named after the current instance: Projector, a link, and downloads."""

import streamlit as st

from lopviz import text
from lopviz.runs.workspaces import Workspace
from lopviz.ui import exports, picture_host, state

CURRENT = "The current ordering"
# The link of a larger instance would fill the menu if it were wrapped.
WRAPPED_LINK_ITEMS = 20


def draw(now: Workspace) -> None:
    """It is filled only when open, since most clicks on most pages never look at it."""
    instance = now.instance
    menu = st.popover(
        text.markdown(instance.name),
        type="tertiary",
        icon=":material/grid_on:",
        key="instance-menu",
        on_change="rerun",
        wrap=True,
    )
    if not menu.open:
        return
    with menu.container():
        st.markdown(
            f"{text.count(instance.n, 'item')}. {CURRENT} has the fitness "
            f"{text.number(instance.fitness(now.order))}."
        )
        if busy := len(state.access().runs.active()):
            st.caption(f"{text.count(busy, 'run')} of yours under way when this menu was opened.")
    with menu.container():
        st.toggle("Projector: larger type", key="projector", persist_state="session")
        st.markdown("**Link to this view**, with its ordering and chosen item")
        st.code(state.link(now), language=None, wrap_lines=instance.n <= WRAPPED_LINK_ITEMS)
        st.session_state["menu-downloads"] = st.container()


def begin_page() -> None:
    st.session_state.pop("pictured", None)
    st.session_state.pop("menu-downloads", None)


def end_page(now: Workspace) -> None:
    """The downloads come last, since they are of what the page has shown."""
    if (place := st.session_state.pop("menu-downloads", None)) is not None:
        with place:
            _downloads(now)


def _downloads(now: Workspace) -> None:
    """Of the ordering that the page shows, with the current one as a second choice."""
    title, order = st.session_state.get("pictured", (CURRENT, now.order))
    st.markdown("**Download**")
    if (order != now.order).any():
        choice = st.radio(
            "Which ordering",
            ["On this page", "The current one"],
            horizontal=True,
            label_visibility="collapsed",
        )
        if choice != "On this page":
            title = CURRENT
            order = now.order
        fitness = text.number(now.instance.fitness(order))
        st.markdown(text.markdown(f"{title}, with the fitness {fitness}."))
    exports.ordering_buttons(now.instance, order)
    picture_host.offer_saving()
    st.segmented_control(
        "A chart's camera button saves it as",
        ["PNG", "SVG"],
        default="PNG",
        required=True,
        key="picture",
        persist_state="session",
    )
