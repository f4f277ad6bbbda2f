"""A course in short lessons, with questions that are marked."""

import streamlit as st

from lopviz.course import lessons
from lopviz.errors import InputError
from lopviz.ui import cached, exports, frame, lesson_blocks, state

frame.open_page(
    "Lessons",
    "Read, try the figures, and answer. Each seed gives other numbers.",
    solves=False,
    any_size=True,
)
files = lessons.files()
names = list(files)


def title(name: str) -> str:
    try:
        return f"{names.index(name) + 1}. {lessons.read(files[name]).title}"
    except InputError:
        return name


def use_instance() -> None:
    """The boxes are read afresh, since a seed may have been typed just before the click."""
    items = lessons.read(files[st.session_state["lesson-name"]]).items
    state.use(cached.exercise(items, st.session_state["lesson-seed"]).instance)


if "lesson-name" not in st.session_state:
    asked = st.query_params.get("lesson")
    written = st.query_params.get("seed", "")
    st.session_state["lesson-name"] = asked if asked in files else names[0]
    # In a class, each student starts with a seed of their own.
    own = int(state.person().owner, 16) % 9000 + 1000 if state.person().student else 1
    st.session_state["lesson-seed"] = (
        int(written) if written.isdecimal() and len(written) < 7 else own
    )

with st.container(horizontal=True, vertical_alignment="bottom"):
    name = st.selectbox(
        "Lesson",
        names,
        format_func=title,
        key="lesson-name",
        width=340,
        persist_state="session",
        on_change=lambda: st.query_params.update(lesson=st.session_state["lesson-name"]),
    )
    seed = st.number_input(
        "Seed",
        0,
        999_999,
        key="lesson-seed",
        width=130,
        persist_state="session",
        on_change=lambda: st.query_params.update(seed=st.session_state["lesson-seed"]),
    )
    lesson = lessons.read(files[name])
    exercise = cached.exercise(lesson.items, seed)
    st.button(
        "Use its instance",
        help="Make it the current instance of the other pages.",
        on_click=state.action(use_instance),
    )
    if not state.person().student:
        with st.popover("Worksheet"):
            sheets = st.number_input("Sheets, each with the next seed", 1, 200)
            exports.button(
                "Download with the answer key",
                lambda: cached.worksheet(lesson, range(seed, seed + sheets)),
                f"{name}.html",
            )

state.access().allow_solving(exercise.instance)
with st.container(width=1000):
    for index, block in enumerate(lesson.blocks):
        lesson_blocks.draw(block, exercise, f"{names.index(name)}-{seed}-{index}")
