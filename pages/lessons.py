"""The course: its contents, its lessons and its glossary."""

from functools import partial

import streamlit as st

from lopviz import text
from lopviz.course import library, pages
from lopviz.course.homework.files import FORMATS
from lopviz.course.homework.variants import MOST_VARIANTS
from lopviz.ui import course_pages, exports, frame, picture_host, state

LARGEST_SEED = 999_999
# Enough that two friends seldom get the same variant.
USUAL_VARIANTS = 20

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


def homework_controls(open_lesson: str) -> None:
    with_questions = [name for name, lesson in course.lessons.items() if lesson.questions()]
    chosen = st.multiselect(
        "Questions from",
        with_questions,
        default=[open_lesson] if open_lesson in with_questions else [],
        format_func=titles.__getitem__,
        placeholder="Choose lessons",
        key=f"homework-lessons-{open_lesson}",
    )
    variants = st.number_input("Variants of each question", 1, MOST_VARIANTS, USUAL_VARIANTS)
    format_name = st.radio(
        "Format", list(FORMATS), format_func=lambda name: FORMATS[name].label, horizontal=True
    )
    st.caption("Each download has fresh numbers and holds their answers, so keep it to yourself.")
    lessons = [course.lessons[name] for name in chosen]
    exports.button(
        "Download the homework",
        partial(course_pages.homework, lessons, variants, format_name),
        f"homework-{format_name}{FORMATS[format_name].extension}",
    )


if "lesson-seed" not in st.session_state:
    st.session_state["lesson-seed"] = first_seed()
# A link to a lesson counts for more than the lesson that was open before.
if "lesson" in st.query_params or st.session_state.get("lesson-name") not in titles:
    turn_to(st.query_params.get("lesson", contents))

with st.container(horizontal=True, vertical_alignment="bottom"):
    name = st.selectbox(
        "Lesson",
        list(titles),
        format_func=titles.__getitem__,
        key="lesson-name",
        width=420,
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
            exports.button("Download the book", course_pages.book_as_zip, "lopviz-book.zip")
    if not state.person().student:
        with st.popover("Homework"):
            homework_controls(name)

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
