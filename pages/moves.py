"""One item's vector of differences, and the gain of every insert move."""

import streamlit as st

from lopviz import text
from lopviz.figures import items, matrices
from lopviz.problem import moves
from lopviz.ui import cached, frame, state, widgets

now = frame.open_page(
    "Moves",
    "Passing item $l$ rightwards, item $k$ gains the difference $b_{lk} - b_{kl}$; leftwards, "
    "it loses it. A move's gain is a partial sum.",
)
frame.within(now, 3000, "The map of moves")
instance, order = now.instance, now.order
gains, position = cached.gains(now.key, order), moves.position_of(order, now.item)
own, overall = moves.best_move(gains, position), moves.best_move(gains)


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
        "Apply the best of all", disabled=not overall, on_click=state.action(apply), args=[overall]
    )
    widgets.undo_button(now)
    st.metric("Fitness", text.number(instance.fitness(order)), width="content")

one, every = st.columns(2, gap="medium")
with one:
    if applied := st.session_state.pop("applied", None):
        st.success(text.markdown(f"Done. {applied}"))
    elif own:
        st.info(text.markdown(moves.explain(instance, order, own.source, own.target)))
    else:
        st.info(
            text.markdown(f"{instance.labels[now.item]} is at its best position, {position + 1}.")
        )
    widgets.plot(items.differences(instance, order, now.item), "differences")
    widgets.plot(items.contributions(instance, order, now.item), "contributions")
with every:
    if overall:
        st.warning(
            f"Not a local optimum. Moves that gain (green): {int((gains > 0).sum()):,}; "
            f"the best gains {text.number(overall.gain)}."
        )
    else:
        st.success("A local optimum: no insert move gains.")
    widgets.plot(
        matrices.gain_map(gains, instance.ranking(order), position, 450),
        "gains",
        lambda row, _: state.place(item=int(order[row])),
    )
