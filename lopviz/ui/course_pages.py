"""The course's pages for the app. Workers build them, and they are kept for everyone."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from lopviz import text
from lopviz.course import book, library, pages
from lopviz.course.blocks import Lesson
from lopviz.course.case import seeded_case
from lopviz.course.homework import files
from lopviz.course.lesson_body import Body, body_of
from lopviz.problem.instance import Instance
from lopviz.ui import cached, state

# The time limit for the whole book, or for a homework. It is generous, since the room may be
# busy, and a lecturer may have added many lessons.
DOWNLOAD_SECONDS = 600
# A lesson's work is kept for as long as its file says the same.
_BY_SOURCE: dict[str | type[Any], Callable[[Any], Any]] = {
    Lesson: lambda lesson: (str(lesson.path), lesson.source)
}


@st.cache_resource(max_entries=100, show_spinner="Drawing the figures…", hash_funcs=_BY_SOURCE)
def _body(lesson: Lesson, seed: int) -> Body:
    return cached.in_worker(body_of, lesson, seed, True)


@st.cache_resource(max_entries=400, show_spinner=False, hash_funcs=_BY_SOURCE)
def _stocks(lesson: Lesson, seed: int) -> pages.Stocks:
    return cached.in_worker(pages.stocks_of, lesson, seed)


def instances_of(lesson: Lesson, seed: int) -> list[Instance]:
    """Those that its figures show, in the order in which they first appear."""
    found = [figures.subject.instance for figures in lesson.figures()]
    return [one or seeded_case(lesson.items, seed).instance for one in dict.fromkeys(found)]


def lesson_page(course: library.Library, lesson: Lesson, seed: int) -> pages.Page:
    for instance in instances_of(lesson, seed):
        state.access().allow_solving(instance)  # a figure could give the challenge away
    # Most lessons have the same figures for every seed, so a whole room shares one body.
    body = _body(lesson, seed if lesson.uses_seed else book.SEED)
    return pages.lesson_page(course, lesson, body, _stocks(lesson, seed), seed)


def homework(lessons: list[Lesson], variants: int, format_name: str) -> bytes:
    with st.spinner("Drawing the variants…"):
        content, notes = cached.in_worker(
            files.fresh, lessons, variants, format_name, seconds=DOWNLOAD_SECONDS
        )
    for note in notes:
        st.caption(text.markdown(note))
    return content


def book_as_zip() -> bytes:
    with st.spinner("Writing the book. This takes up to a minute…"):
        return cached.in_worker(book.build, seconds=DOWNLOAD_SECONDS).zipped()
