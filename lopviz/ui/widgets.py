"""Figures and controls that several pages use."""

from collections.abc import Callable
from functools import cache
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from lopviz.arrays import Order
from lopviz.figures import look, matrices
from lopviz.problem.instance import Instance
from lopviz.runs.shelf import Desk
from lopviz.teaching import replay
from lopviz.ui import state

# A list of more items than this is slow to send with every click.
LISTED_ITEMS = 1000


def scale() -> str:
    return str(st.session_state.get("scale", look.SCALES[0]))


def plot(figure: go.Figure, key: str, on_click: Callable[[int, int], object] | None = None) -> None:
    """`on_click` is given the row and the column of a clicked cell, from 0."""
    size = 18 if st.session_state.get("projector") else 13
    dark = st.context.theme.type == "dark"
    look.set_font(figure, {"size": size, "color": "#f4f5f7" if dark else "#23262d"})
    if dark:
        look.dim(figure)
    image = {"format": st.session_state.get("picture", "PNG").lower(), "filename": key, "scale": 2}
    config = {
        "displaylogo": False,
        "toImageButtonOptions": image,
        "modeBarButtons": [["toImage", "resetScale2d"]],
    }

    def clicked() -> None:
        for point in st.session_state[key].selection.points[:1]:
            assert on_click
            on_click(int(point["y"]) - 1, int(point["x"]) - 1)

    st.plotly_chart(
        figure,
        key=key,
        config=config,
        on_select=state.action(clicked) if on_click else "ignore",
        selection_mode="points",
    )


def heatmap(instance: Instance, order: Order, key: str, **options: Any) -> None:
    plot(matrices.heatmap(instance, order, scale(), **options), key)


def item_picker(now: Desk) -> None:
    labels = now.instance.labels
    if now.instance.n <= LISTED_ITEMS:
        st.session_state.item = labels[now.item]
        st.selectbox(
            "Item",
            labels,
            key="item",
            width=190,
            on_change=state.action(lambda: state.place(item=labels.index(st.session_state.item))),
        )
    else:
        st.session_state.row = now.item + 1
        st.number_input(
            "Item, by its row as given",
            1,
            now.instance.n,
            key="row",
            width=190,
            on_change=state.action(lambda: state.place(item=st.session_state.row - 1)),
        )


def undo_button(now: Desk) -> None:
    st.button(
        "Undo",
        icon=":material/undo:",
        disabled=not state.can_undo(now),
        on_click=state.action(state.undo),
    )


@cache
def _component(name: str) -> Any:
    return st.components.v2.component(f"lopviz_{name}", js=replay.script(name), css=replay.style())


def board(now: Desk) -> None:
    def moved() -> None:
        if move := st.session_state.board.moved:
            state.place(move["order"], move["item"])

    data = replay.board(now.instance) | {
        "id": now.key + scale(),
        "scale": scale(),
        "order": now.order.tolist(),
        "item": now.item,
    }
    _component("board")(key="board", data=data, on_moved_change=state.action(moved))


def stepper(
    recording: dict[str, Any], identity: str, key: str = "stepper", alone: bool = True
) -> None:
    """One that is `alone` on its page takes the arrow keys without being clicked first."""
    _component("stepper")(
        key=key, data=recording | {"id": identity + scale(), "scale": scale(), "alone": alone}
    )
