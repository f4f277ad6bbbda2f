"""A lesson's figures and questions, drawn."""

import streamlit as st

from lopviz import text
from lopviz.course.exercise import Exercise, Question
from lopviz.course.lessons import Block
from lopviz.pictures.charts import items, landscapes, matrices, ties
from lopviz.pictures.matrices import Matrix, RestrictionsMatrix
from lopviz.pictures.stepper import Stepper
from lopviz.problem import moves
from lopviz.problem.restrictions import restrictions
from lopviz.problem.weights import weigh
from lopviz.search import parameters
from lopviz.ui import cached, picture_host, widgets

HEIGHT = 320


def _figure(word: str, e: Exercise, key: str) -> None:
    instance = e.instance
    match word:
        case "matrix":
            st.caption("The lesson's instance, as given")
            picture_host.show(Matrix(instance, e.order, small=True), key)
        case "item":
            st.caption(f"The lesson's instance, as given, with the contribution of {e.name} framed")
            picture_host.show(Matrix(instance, e.order, e.item, small=True), key)
        case "optimum":
            st.caption("In its best ordering")
            picture_host.show(Matrix(instance, e.best, small=True), key)
        case "restrictions":
            st.caption("The restrictions matrix, with the optimum on it")
            allowed = restrictions(weigh(instance))
            picture_host.show(RestrictionsMatrix(instance, e.best, allowed, small=True), key)
        case "graph":
            st.caption("The best ordering as a graph")
            widgets.plot(items.graph(instance, e.best, HEIGHT), key)
        case "differences":
            st.caption(f"The vector of differences of {e.name}")
            widgets.plot(items.differences(instance, e.order, e.item, HEIGHT), key)
        case "contributions":
            st.caption(f"The contribution of {e.name} at each position")
            widgets.plot(items.contributions(instance, e.order, e.item, HEIGHT), key)
        case "gains":
            st.caption("The gain of every insert move")
            gains = moves.insert_gains(instance, e.order)
            widgets.plot(matrices.gain_map(gains, instance.labels, height=HEIGHT), key)
        case "landscape":
            st.caption("The local optima for adjacent swaps, and their basins")
            basins = cached.exercise_basins(instance.n, e.seed)
            widgets.plot(landscapes.basin_sizes(instance, basins), key)
        case "sorted":
            st.caption(f"The sorted differences of {e.name}, split at the position asked about")
            values, labels = moves.sorted_differences(instance, e.item)
            widgets.plot(items.sorted_differences(values, labels, e.target, HEIGHT), key)
        case "map":
            st.caption("The local optima for adjacent swaps, and the shakes between them")
            network = cached.exercise_network(instance.n, e.seed)
            widgets.plot(landscapes.network_map(instance, network, None, 400), key)
        case "wins":
            st.caption("A table of wins: 1 where the row beat the column")
            picture_host.show(
                Matrix(cached.exercise_wins(instance.n, e.seed), e.order, small=True), key
            )
        case "ranges":
            st.caption("Each item's positions, over all the optima of the table of wins")
            widgets.plot(ties.ranges(cached.exercise_tied_optima(instance.n, e.seed)), key)
        case "furthest":
            st.caption("Its two optima that are furthest apart")
            widgets.plot(ties.furthest(cached.exercise_tied_optima(instance.n, e.seed)), key)
        case "gaps":
            st.table(cached.exercise_gaps(instance.n, e.seed).T.map("{:.2f}%".format))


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
                _question(
                    cached.question(word, exercise.instance.n, exercise.seed), f"{key}-{index}"
                )
            elif block.kind in ("steps", "outline"):
                with st.container(border=True):
                    recording = cached.recorded(
                        exercise.instance,
                        exercise.order,
                        *parameters.split(word),
                        exercise.seed,
                        every_move=block.kind == "steps",
                    )
                    stepper = Stepper(exercise.instance, recording, alone=False)
                    picture_host.show(stepper, f"steps-{key}-{index}")
            else:
                _figure(word, exercise, f"figure-{key}-{index}")
