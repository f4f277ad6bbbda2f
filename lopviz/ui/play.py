"""Ordering by hand, for the Matrix page and for a challenge."""

import zlib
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
    if st.session_state.get("view") != "Graph":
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


def controls(now: Workspace, offer_hint: bool = False) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        widgets.item_picker(now)
        if offer_hint:
            st.button(
                "Hint",
                icon=":material/lightbulb:",
                type="primary",
                on_click=state.action(_ask_for_hint),
            )
        _change(
            "Shuffle",
            lambda order, _: np.random.default_rng().permutation(order),
            "repeatable-shuffle",
        )
        _change("Reverse", lambda order, _: order[::-1])
        widgets.undo_button(now)
        with st.popover("More"):
            _rarer_controls(now)
        st.segmented_control(
            "View",
            ["Matrix", "Graph"],
            default="Matrix",
            required=True,
            label_visibility="collapsed",
            key="view",
            persist_state="session",
        )


def _rarer_controls(now: Workspace) -> None:
    instance = now.instance
    st.caption("Move the chosen item to a position. In the matrix, Shift with ↑ or ↓ moves it too.")
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        key = f"target-{instance.n}"
        st.number_input("Position", 1, instance.n, key=key, width=90)
        _change("Insert", lambda order, p: moves.inserted(order, p, st.session_state[key] - 1))
        _change("Swap", lambda order, p: moves.swapped(order, p, st.session_state[key] - 1))
    # Each ordering gets a box of its own. While More is closed, the browser would not hear of a new
    # value for an old box, and would send its old text again as if that had just been typed.
    written = typed.order_text(instance, now.order)
    box_key = f"ordering-{now.key}-{zlib.crc32(now.order.tobytes())}"

    def type_in() -> None:
        state.place(typed.typed_order(instance, st.session_state[box_key]))

    st.text_input(
        "Type an ordering, first to last", written, key=box_key, on_change=state.action(type_in)
    )
    _change("Back to the given ordering", lambda order, _: np.sort(order))


def _ask_for_hint() -> None:
    """The item that the hint names is chosen, so that the matrix shows its gains."""
    now = state.workspace()
    st.session_state.hinted = (now.key, now.order.tobytes())
    if move := cached.moves_missed(now.key, now.order).insert:
        state.place(item=int(now.order[move.source]))


def hint(now: Workspace) -> None:
    """Once asked for, it stays for as long as it is true: until the ordering changes."""
    if st.session_state.get("hinted") != (now.key, now.order.tobytes()):
        return
    move = cached.moves_missed(now.key, now.order).insert
    if not move:
        st.success("No item gains by moving: this is a local optimum.")
        return
    st.info(text.markdown(moves.explain(now.instance, now.order, move.source, move.target)))
    moved = moves.inserted(now.order, move.source, move.target)
    item = int(now.order[move.source])
    st.button("Make this move", on_click=state.action(state.place), args=[moved, item])


def scoreboard(now: Workspace) -> None:
    best = cached.best_known(now)
    results = {
        "Becker's quick rule": cached.solved(now.key, "becker").fitness,
        "A local search": cached.solved(now.key, "local-search").fitness,
    }
    # Of a large instance, the best that is known may be no more than a sort.
    results["The optimum" if best.optimal else "Best found"] = max(best.fitness, *results.values())
    with st.container(horizontal=True):
        for name, fitness in results.items():
            st.metric(name, text.number(fitness), width="content")
