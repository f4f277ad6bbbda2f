"""The course: its contents, its lessons and its glossary."""

from functools import partial

import streamlit as st

from lopviz import text
from lopviz.course import library, pages
from lopviz.ui import course_pages, exports, frame, picture_host, state

LARGEST_SEED = 999_999

frame.open_page(
    "Lessons", "Read, move the pictures, and answer the questions.", solves=False, any_size=True
)
course = library.load()
contents = course.page_name(library.CONTENTS)
glossary = course.page_name(library.GLOSSARY)
titles = {contents: "Contents"}
for name in library.files():
    titles[name] = library.label(course.lessons[name]) if name in course.lessons else name
titles[glossary] = "Glossary"


def first_seed() -> int:
    """That of the link, if it has one. Otherwise each student of a class has their own."""
    written = st.query_params.get("seed", "")
    if written.isdecimal() and len(written) <= len(str(LARGEST_SEED)):
        return int(written)
    if state.person().student:
        return int(state.person().owner, 16) % 9000 + 1000
    return 1


def turn_to(name: str) -> None:
    st.session_state["lesson-name"] = name if name in titles else contents
    st.query_params["lesson"] = st.session_state["lesson-name"]


def use_instance() -> None:
    """The boxes are read afresh, since a seed may have been typed just before the click."""
    chosen = course.lessons[st.session_state["lesson-name"]]
    state.use(course_pages.instances_of(chosen, st.session_state["lesson-seed"])[0])


if "lesson-seed" not in st.session_state:
    st.session_state["lesson-seed"] = first_seed()
if st.session_state.get("lesson-name") not in titles:
    turn_to(st.query_params.get("lesson", contents))

with st.container(horizontal=True, vertical_alignment="bottom"):
    name = st.selectbox(
        "Lesson",
        list(titles),
        format_func=titles.__getitem__,
        key="lesson-name",
        width=340,
        label_visibility="collapsed",
        persist_state="session",
        on_change=lambda: turn_to(st.session_state["lesson-name"]),
    )
    lesson = course.lessons.get(name)
    with st.popover("More"):
        seed = st.number_input(
            "Seed",
            0,
            LARGEST_SEED,
            key="lesson-seed",
            help="Each seed gives the questions other numbers.",
            persist_state="session",
            on_change=lambda: st.query_params.update(seed=st.session_state["lesson-seed"]),
        )
        st.button(
            "Use its instance",
            help="Make this lesson's first instance the current one of the other pages.",
            disabled=not (lesson and lesson.figures()),
            on_click=state.action(use_instance),
        )
    if not state.person().student:
        with st.popover("Worksheet", disabled=not (lesson and lesson.questions())):
            sheets = st.number_input("Sheets, each with the next seed", 1, 200)
            if lesson:
                seeds = range(seed, seed + sheets)
                exports.button(
                    "Download with the answer key",
                    partial(course_pages.worksheet, lesson, seeds),
                    f"{name}.html",
                )
        exports.button("Download the book", course_pages.book_as_zip, "lopviz-book.zip")

st.query_params["lesson"] = name
if name in course.faults:
    st.error(text.markdown(course.faults[name]))
else:
    if lesson:
        page = course_pages.lesson_page(course, lesson, seed)
    else:
        page = pages.glossary_page(course) if name == glossary else pages.contents_page(course)
    if not state.person().student:
        for note in page.notes if lesson else course.faults.values():
            st.warning(text.markdown(note))
    picture_host.show(page, "course", lambda event: turn_to(event["page"]))
