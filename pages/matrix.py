"""Order the matrix by hand."""

import streamlit as st

from lopviz import text
from lopviz.classroom.caps import Caps
from lopviz.problem import moves
from lopviz.ui import frame, play

now = frame.open_page(
    "Matrix",
    "Drag a row up or down to bring weight above the diagonal. Its column moves with it.",
    solves=False,
    any_size=True,
)
instance = now.instance
may_help = not frame.in_challenge(now) and instance.n <= Caps.items  # a hint tries every move
play.controls(now, offer_hint=may_help)

picture, side = st.columns([3, 1], gap="medium")
with picture:
    play.picture(now)
with side:
    if may_help:
        play.hint(now)
    position = moves.position_of(now.order, now.item)
    contribution = moves.contributions(instance, now.order, now.item)[position]
    name = text.markdown(text.item(instance.labels[now.item]))
    st.metric("Fitness: the sum of the blue", text.number(instance.fitness(now.order)))
    st.markdown(f"Of this, {name} contributes **{text.number(contribution)}**.")
    if st.session_state.view == "Matrix":
        st.markdown(
            "Those entries are framed. Beside the matrix is what it would gain (green) or lose "
            "(pink) at each other position."
        )
    if may_help and st.toggle("How did I do?", key="scoreboard", persist_state="session"):
        play.scoreboard(now)
