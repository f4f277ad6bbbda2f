"""Ordering by hand, for the Matrix page and for a challenge."""

from collections.abc import Callable

import numpy as np
import streamlit as st

from lopviz import text
from lopviz.arrays import Order
from lopviz.pictures.charts import items
from lopviz.pictures.matrices import Board
from lopviz.problem import moves, typed
from lopviz.runs.workspaces import Workspace
from lopviz.ui import cached, state, widgets


def picture(now: Workspace) -> None:
    instance = now.instance
    with st.container(horizontal=True, vertical_alignment="center"):
        view = st.segmented_control(
            "View",
            ["Matrix", "Graph"],
            default="Matrix",
            required=True,
            label_visibility="collapsed",
            key="view",
        )
        if view == "Matrix":
            st.caption("Drag a row, or click one and press Shift with ↑ or ↓.", width="stretch")
    if view == "Matrix":
        widgets.show(now, Board(instance, now.order, now.item), "board", widgets.placed)
    elif instance.n > items.GRAPH_ITEMS:
        st.info(
            f"The graph is drawn for up to {items.GRAPH_ITEMS} items. In the matrix, "
            "the backward arcs are the orange entries."
        )
    else:
        widgets.plot(items.graph(instance, now.order), "graph")


def _change(label: str, change: Callable[[Order, int], Order], key: str | None = None) -> None:
    """The callback reads the workspace afresh, since clicks can come faster than pages."""

    def apply() -> None:
        now = state.workspace()
        state.place(change(now.order, moves.position_of(now.order, now.item)))

    st.button(label, key=key, on_click=state.action(apply))


def controls(now: Workspace) -> None:
    instance = now.instance
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        widgets.item_picker(now)
        key = f"target-{instance.n}"
        st.number_input("Position", 1, instance.n, key=key, width=70)
        _change("Insert", lambda order, p: moves.inserted(order, p, st.session_state[key] - 1))
        _change("Swap", lambda order, p: moves.swapped(order, p, st.session_state[key] - 1))
    with st.container(horizontal=True, gap="xsmall"):
        _change(
            "Shuffle",
            lambda order, _: np.random.default_rng().permutation(order),
            "repeatable-shuffle",
        )
        _change("Reverse", lambda order, _: order[::-1])
        _change("As given", lambda order, _: np.sort(order))
        widgets.undo_button(now)
    if "fault-in-typing" not in st.session_state:
        st.session_state.ordering = typed.order_text(instance, now.order)
    st.session_state.pop("fault-in-typing", None)

    def type_in() -> None:
        st.session_state["fault-in-typing"] = True  # what was typed stays, to be corrected
        state.place(typed.typed_order(instance, st.session_state.ordering))
        del st.session_state["fault-in-typing"]

    st.text_input(
        "Type an ordering, first to last", key="ordering", on_change=state.action(type_in)
    )


def hint(now: Workspace) -> str:
    move = moves.best_move(cached.gains(now.key, now.order))
    return (
        text.markdown(moves.explain(now.instance, now.order, move.source, move.target))
        if move
        else "No insert move gains: this is a local optimum."
    )


def scoreboard(now: Workspace) -> None:
    best = cached.best_known(now)
    results = {
        "Yours": now.instance.fitness(now.order),
        "Becker's": cached.solved(now.key, "becker").fitness,
        "A descent's": cached.solved(now.key, "local-search").fitness,
        "The optimum" if best.optimal else "Best found": best.fitness,
    }
    with st.container(horizontal=True):
        for name, fitness in results.items():
            st.metric(name, text.number(fitness), width="content")
