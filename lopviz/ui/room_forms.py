"""Setting an activity: four buttons, and the forms of an Ask and a Vote."""

from collections.abc import Callable
from string import ascii_uppercase

import streamlit as st

from lopviz import text
from lopviz.classroom import activities
from lopviz.errors import InputError, LopvizError
from lopviz.runs.workspaces import Workspace
from lopviz.ui import room_projector, state


def buttons(now: Workspace, first_of_the_class: bool) -> None:
    own = state.access().activities
    current = own.current()
    # Disabled, so that the lecturer does not type a whole question only to have it refused.
    waiting = bool(current and current.kind == "challenge" and current.open)
    name = text.markdown(now.instance.name)

    def set_instance(setter: Callable[[str], object]) -> None:
        setter(now.key)
        room_projector.look_back_at(None)

    if st.button("Ask", disabled=waiting):
        _ask_form()
    if st.button("Vote", disabled=waiting, type="primary" if first_of_the_class else "secondary"):
        _vote_form()
    st.button(
        "Challenge",
        disabled=waiting,
        help=f"Students order your current instance, {name}, with no solver and no hint.",
        on_click=state.action(set_instance),
        args=[own.set_challenge],
    )
    st.button(
        "Share",
        disabled=waiting,
        help=f"Offer your current instance, {name}, to everyone.",
        on_click=state.action(set_instance),
        args=[own.share],
    )


def _set_button(label: str, set_activity: Callable[[], object]) -> None:
    """A refusal is shown in the form, which keeps what was typed."""
    if not st.button(label, type="primary"):
        return
    try:
        set_activity()
    except LopvizError as error:
        st.error(text.markdown(str(error)))
        return
    room_projector.look_back_at(None)
    st.rerun()


def _lines(typed: str) -> list[str]:
    return [line.strip() for line in typed.splitlines() if line.strip()]


@st.dialog("Ask the room", width="medium")
def _ask_form() -> None:
    from_lesson, typed = st.tabs(["From a lesson", "Type one"])
    with from_lesson:
        _lesson_question_form()
    with typed:
        _typed_question_form()


def _lesson_question_form() -> None:
    own = state.access().activities
    questions = own.lesson_questions()
    lessons = list(dict.fromkeys(question.lesson for question in questions))
    lesson = st.selectbox("Lesson", lessons, key="lesson-to-ask", persist_state="session")
    titles = {question.key: question.title for question in questions if question.lesson == lesson}
    key = st.radio("Question", list(titles), format_func=lambda key: text.markdown(titles[key]))
    st.caption("Its numbers are drawn afresh, unless the lesson's file spells them out.")
    _set_button("Ask this question", lambda: own.ask_lesson_question(key))


def _typed_question_form() -> None:
    prompt = st.text_area("Your question", max_chars=activities.LONGEST_PROMPT, height=80)
    options = _lines(
        st.text_area(
            "Options, one on each line",
            placeholder=f"Up to {activities.MOST_OPTIONS}, of {activities.LONGEST_OPTION} "
            "characters each. Without options, students type a number.",
        )
    )
    # Hidden as it is typed, since this form is on the projector.
    answer = st.text_input("Right answer", type="password", autocomplete="off").strip()
    st.caption("A number, or an option's letter: A for the first. Leave it empty for a poll.")

    def ask() -> None:
        right = _option_with_letter(options, answer) if options and answer else answer
        state.access().activities.ask_typed(prompt, options, right)

    _set_button("Ask my question", ask)


def _option_with_letter(options: list[str], letter: str) -> str:
    by_letter = dict(zip(ascii_uppercase, options, strict=False))
    if letter.upper() not in by_letter:
        raise InputError(
            f"Give the right answer as its option's letter, from A to {max(by_letter)}."
        )
    return by_letter[letter.upper()]


@st.dialog("Let the room vote")
def _vote_form() -> None:
    title = st.text_input(
        "What is the vote about?",
        max_chars=activities.LONGEST_TITLE,
        placeholder="What shall we have for lunch?",
    )
    things = st.text_area("Things to rank, one on each line", height=200)
    st.caption(
        f"From {activities.FEWEST_THINGS} to {activities.MOST_THINGS} things, "
        f"of up to {activities.LONGEST_THING} characters each."
    )
    _set_button(
        "Start the vote", lambda: state.access().activities.start_vote(title, _lines(things))
    )
