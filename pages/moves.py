"""One item's vector of differences, and the gain of every insert move."""

import streamlit as st

from lopviz import text
from lopviz.pictures.charts import items, matrices
from lopviz.pictures.matrices import Sweep
from lopviz.problem import moves
from lopviz.ui import cached, frame, state, widgets

MAPPED_ITEMS = 3000

now = frame.open_page(
    "Moves",
    "Passing item $l$ rightwards, item $k$ gains the difference $b_{lk} - b_{kl}$; leftwards, "
    "it loses it. A move's gain is a partial sum.",
)
instance = now.instance
order = now.order
position = moves.position_of(order, now.item)
gains = cached.gains(now.key, order) if instance.n <= MAPPED_ITEMS else None
own = moves.best_move_of(instance, order, now.item)
overall = None if gains is None else moves.best_move(gains)


def apply(move: moves.Move) -> None:
    state.place(moves.inserted(order, move.source, move.target), int(order[move.source]))
    st.session_state.applied = moves.explain(instance, order, move.source, move.target)


with st.container(horizontal=True, vertical_alignment="bottom"):
    widgets.item_picker(now)
    st.button(
        "Apply its best move",
        type="primary",
        disabled=not own,
        on_click=state.action(apply),
        args=[own],
    )
    st.button(
        "Apply the best of all",
        key="repeatable-best-move",
        disabled=not overall,
        on_click=state.action(apply),
        args=[overall],
    )
    widgets.undo_button(now)

if applied := st.session_state.pop("applied", None):
    says = f"Done. {applied}"
else:
    says = moves.best_move_in_words(instance, order, now.item)
widgets.show(now, Sweep(instance, order, now.item, says), "sweep", widgets.placed)

one, every = st.columns(2, gap="medium")
with one:
    st.markdown("Its **contribution** at each position. A gain is the rise from where it stands.")
    widgets.plot(items.contributions(instance, order, now.item, 400), "contributions")
with every:
    if gains is None:
        st.info(f"The map of all moves is drawn for up to {MAPPED_ITEMS:,} items.")
    else:
        st.markdown(
            f"**Not a local optimum.** Moves that gain (green): {int((gains > 0).sum()):,}; "
            f"the best gains {text.number(overall.gain)}."
            if overall
            else "**A local optimum:** no insert move gains."
        )
        widgets.plot(
            matrices.gain_map(gains, instance.ranking(order), position, 400),
            "gains",
            lambda point: state.place(item=int(order[round(point["y"]) - 1])),
        )
