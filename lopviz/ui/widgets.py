"""The controls that several pages use, and the usual ways to show a picture."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from lopviz.arrays import unpacked_order
from lopviz.catalogue import samples
from lopviz.pictures.chart import Chart
from lopviz.pictures.charts.look import Figure
from lopviz.pictures.picture import Picture
from lopviz.runs.workspaces import Workspace
from lopviz.ui import picture_host, state

# A list of more items than this is slow to send with every click.
LISTED_ITEMS = 1000
# Below this size, a search has its optimum before anything can be seen of it.
EASY_ITEMS = 100


def show(
    now: Workspace,
    picture: Picture,
    key: str,
    on_event: Callable[[Any], object] = lambda event: None,
) -> None:
    """Show a picture of the current instance."""
    picture_host.show(picture, key, on_event, stored_as=now.key)


def placed(event: dict[str, Any]) -> None:
    """A picture has sent a new ordering, a chosen item, or both."""
    state.place(unpacked_order(event["order"]) if "order" in event else None, event.get("item"))


def plot(figure: Figure, key: str, on_click: Callable[[Any], object] | None = None) -> None:
    """`on_click` is given the clicked point's x and y."""
    chart = Chart(figure, key, clickable=on_click is not None)
    picture_host.show(chart, key, on_click or (lambda point: None))


def offer_hard_instance(now: Workspace) -> None:
    if now.instance.n < EASY_ITEMS:
        st.button(
            "Too easy? Try 250 items",
            icon=":material/trending_up:",
            help="This instance is solved at once. On the hard sample, there is more to see.",
            on_click=state.action(lambda: state.use(samples.sample("hard-250"), shared=True)),
        )


def item_picker(now: Workspace) -> None:
    labels = now.instance.labels
    if now.instance.n <= LISTED_ITEMS:
        st.session_state.item = labels[now.item]
        st.selectbox(
            "Item",
            labels,
            key="item",
            width=150,
            on_change=state.action(lambda: state.place(item=labels.index(st.session_state.item))),
        )
    else:
        st.session_state.row = now.item + 1
        st.number_input(
            "Item, by its given row",
            1,
            now.instance.n,
            key="row",
            width=150,
            on_change=state.action(lambda: state.place(item=st.session_state.row - 1)),
        )


def undo_button(now: Workspace) -> None:
    st.button(
        "Undo",
        icon=":material/undo:",
        key="repeatable-undo",
        disabled=not state.can_undo(now),
        on_click=state.action(state.undo),
    )
