"""A lesson's figures and questions, drawn."""

from collections.abc import Callable

import plotly.graph_objects as go
import streamlit as st

from lopviz import text
from lopviz.algorithms import parameters
from lopviz.figures import items, landscapes, matrices
from lopviz.problem import moves
from lopviz.problem.restrictions import restrictions
from lopviz.problem.weights import weigh
from lopviz.teaching import landscape
from lopviz.teaching.exercise import Exercise, Question
from lopviz.teaching.lessons import Block
from lopviz.teaching.questions import QUESTIONS
from lopviz.ui import cached, widgets

HEIGHT = 320


# A caption, in which {} is the exercise's item, and the figure.
_FIGURES: dict[str, tuple[str, Callable[[Exercise], go.Figure]]] = {
    "matrix": (
        "The lesson's instance, as given",
        lambda e: matrices.heatmap(e.instance, e.order, "linear", height=HEIGHT),
    ),
    "item": (
        "The lesson's instance, as given, with the contribution of {} framed",
        lambda e: matrices.heatmap(e.instance, e.order, "linear", e.item, height=HEIGHT),
    ),
    "optimum": (
        "In its best ordering",
        lambda e: matrices.heatmap(e.instance, e.best, "linear", height=HEIGHT),
    ),
    "graph": ("The best ordering as a graph", lambda e: items.graph(e.instance, e.best, HEIGHT)),
    "differences": (
        "The vector of differences of {}",
        lambda e: items.differences(e.instance, e.order, e.item, HEIGHT),
    ),
    "contributions": (
        "The contribution of {} at each position",
        lambda e: items.contributions(e.instance, e.order, e.item, HEIGHT),
    ),
    "gains": (
        "The gain of every insert move",
        lambda e: matrices.gain_map(
            moves.insert_gains(e.instance, e.order), e.instance.labels, height=HEIGHT
        ),
    ),
    "landscape": (
        "The local optima for adjacent swaps, and their basins",
        lambda e: landscapes.basin_sizes(e.instance, landscape.basins(e.instance, "adjacent swap")),
    ),
    "restrictions": (
        "The restrictions matrix, with the optimum on it",
        lambda e: matrices.restrictions(
            e.instance, restrictions(weigh(e.instance)), e.best, height=HEIGHT
        ),
    ),
    "sorted": (
        "The sorted differences of {}, split at the position asked about",
        lambda e: items.sorted_differences(
            *moves.sorted_differences(e.instance, e.item), e.target, HEIGHT
        ),
    ),
}


def _question(question: Question, key: str) -> None:
    with st.form(key, border=True):
        st.markdown(f"**{text.markdown(question.prompt)}**")
        with st.container(horizontal=True, vertical_alignment="center"):
            given = (
                st.radio(
                    question.prompt,
                    question.options,
                    None,
                    horizontal=True,
                    label_visibility="collapsed",
                )
                if question.options
                else st.text_input(
                    question.prompt, placeholder="A number", width=160, label_visibility="collapsed"
                )
            )
            checked = st.form_submit_button("Check")
        right = question.is_right(given) if given else None
        answer = (
            question.answer if isinstance(question.answer, str) else text.number(question.answer)
        )
        if right:
            st.success(text.markdown(f"Right. {question.why}"))
        elif right is False:
            st.error(text.markdown(f"Not quite: the answer is {answer}. {question.why}"))
        elif given or checked:
            st.warning(
                "Choose an answer." if question.options else "Type a number, such as 12 or −3.5."
            )


def draw(block: Block, exercise: Exercise, key: str) -> None:
    if block.kind == "text":
        st.markdown(block.words[0])
        return
    places = (
        st.columns(len(block.words))
        if block.kind == "figure"
        else [st.container() for _ in block.words]
    )
    for index, (word, place) in enumerate(zip(block.words, places, strict=True)):
        with place:
            if block.kind == "question":
                _question(QUESTIONS[word](exercise), f"{key}-{index}")
            elif block.kind in ("steps", "outline"):
                with st.container(border=True):
                    recording = cached.recording(
                        exercise.instance,
                        exercise.order,
                        *parameters.split(word),
                        exercise.seed,
                        every_move=block.kind == "steps",
                    )
                    widgets.stepper(recording, f"{key}{word}", f"steps-{key}-{index}", alone=False)
            elif word == "gaps":
                st.table(exercise.gaps.T.map("{:.2f}%".format))
            else:
                caption, make = _FIGURES[word]
                st.caption(caption.format(exercise.name))
                widgets.plot(make(exercise), f"figure-{key}-{index}")
