"""Order the matrix by hand."""

import streamlit as st

from lopviz import text
from lopviz.classroom.caps import Caps
from lopviz.problem import moves
from lopviz.ui import frame, play

now = frame.open_page(
    "Matrix",
    "Blue entries count and orange ones do not. Green frames the chosen item's contribution, "
    "and its curve shows the gain at each position.",
    solves=False,
    any_size=True,
)
instance = now.instance
picture, side = st.columns([13, 7], gap="medium")
with picture:
    play.picture(now)
with side:
    fitness = instance.fitness(now.order)
    position = moves.position_of(now.order, now.item)
    with st.container(horizontal=True, gap="medium"):
        st.metric("Fitness", text.number(fitness), width="content")
        st.metric(
            "Of the total",
            f"{fitness / instance.total:.1%}" if instance.total else "–",
            width="content",
        )
        st.metric(
            f"Contribution at {position + 1}",
            text.number(moves.contributions(instance, now.order, now.item)[position]),
            width="content",
        )
    play.controls(now)
    if not frame.in_challenge(now) and instance.n <= Caps.items:  # these try every move
        with st.container(horizontal=True, vertical_alignment="center"):
            hinted = st.button("Hint", icon=":material/lightbulb:")
            compared = st.toggle("How did I do?")
        if hinted:
            st.info(play.hint(now))
        if compared:
            play.scoreboard(now)
