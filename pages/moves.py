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
    "Drag the slider. The item gains (green) or loses (pink) at each item that it passes, "
    "and the sum is the move's gain.",
)
instance = now.instance
order = now.order
position = moves.position_of(order, now.item)
own = moves.best_move_of(instance, order, now.item)
overall = cached.moves_missed(now.key, order).insert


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
    if overall:
        st.caption(f"The best move of any item gains {text.number(overall.gain)}.")
    else:
        st.caption("A local optimum: no item gains by moving.")

if applied := st.session_state.pop("applied", None):
    says = f"Done. {applied}"
elif own:
    says = f"Its best move. {moves.explain(instance, order, own.source, own.target)}"
else:
    says = moves.best_move_in_words(instance, order, now.item)
widgets.show(now, Sweep(instance, order, now.item, says), "sweep", widgets.placed)

every_move = st.expander("The map of all moves", key="all-moves", on_change="rerun")
if every_move.open and instance.n > MAPPED_ITEMS:
    every_move.info(
        f"The map of all moves is drawn for up to {MAPPED_ITEMS:,} items. The picture above has "
        "every move of the item that you choose."
    )
elif every_move.open:
    with every_move:
        gains = cached.gains(now.key, order)
        st.markdown(
            "Each cell moves the item of its row to the position of its column. Green gains and "
            f"pink loses. Moves that gain: {int((gains > 0).sum()):,}."
        )
        widgets.plot(
            matrices.gain_map(gains, instance.ranking(order), position, 480),
            "gains",
            lambda point: state.place(item=int(order[round(point["y"]) - 1])),
        )

one_item = st.expander("Where a gain comes from", key="one-item", on_change="rerun")
if one_item.open:
    with one_item:
        st.markdown(
            "Write $b_{kl}$ for the entry in row $k$ and column $l$. Passing item $l$ rightwards, "
            "item $k$ gains the **difference** $b_{lk} - b_{kl}$; leftwards, it loses it. An "
            "item's **contribution** is the part of the fitness that is in its row and column. "
            "Here it is at each position: a move's gain is the rise from where the item stands."
        )
        widgets.plot(items.contributions(instance, order, now.item, 320), "contributions")
