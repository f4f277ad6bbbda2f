"""Below the projector: past activities, the hardest questions, and everyone's runs."""

from datetime import datetime
from functools import partial

import streamlit as st

from lopviz import text
from lopviz.classroom.activities import Activity
from lopviz.ui import exports, room_projector, state

# Each line has buttons, and a term's worth of them would slow every click of the page.
RECENT_ACTIVITIES = 10
LISTED_RUNS = 40
# As many as a lecturer can go through again in one class.
HARDEST_QUESTIONS = 10


def past_activities() -> None:
    st.subheader("Past activities", anchor=False)
    past = state.access().activities.past()
    if not past:
        st.caption("Each activity is kept here, until you delete it.")
    if len(past) > RECENT_ACTIVITIES and not st.toggle("List the older ones too"):
        past = past[:RECENT_ACTIVITIES]
    for activity, answered in past:
        _past_activity(activity, answered)


def _past_activity(activity: Activity, answered: int) -> None:
    own = state.access().activities
    created = datetime.fromtimestamp(activity.created).astimezone()
    facts = [activity.kind.capitalize(), f"{created:%d %b %Y, %H:%M}"]
    if activity.open:
        facts.append("open")
    elif activity.kind != "share":
        facts.append(text.count(answered, "student"))
    key = f"activity-{activity.id}"
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key=key):
        st.markdown(
            f"{text.markdown(activity.title)}  \n:gray[{text.markdown(' · '.join(facts))}]",
            width="stretch",
        )
        st.button("Show", key=f"show-{key}", on_click=room_projector.look_back_at, args=[activity])
        exports.button(
            "CSV",
            partial(own.csv, activity.id),
            f"{activity.kind}-{created:%Y-%m-%d-%H%M}.csv",
            f"csv-{key}",
            disabled=activity.kind == "share",
        )
        if st.button("Delete", key=f"delete-{key}"):
            _confirm_deletion(activity)


@st.dialog("Delete this activity?")
def _confirm_deletion(activity: Activity) -> None:
    named = f"{activity.kind.capitalize()}: “{activity.title}”"
    st.markdown(text.markdown(f"{named} and its answers cannot be brought back."))
    buttons = st.container(horizontal=True)
    if buttons.button("Delete it for good", type="primary"):
        state.action(state.access().activities.delete)(activity.id)
        room_projector.look_back_at(None)
        st.rerun()
    if buttons.button("Keep it"):
        st.rerun()


def hardest_questions() -> None:
    st.subheader("Lesson questions missed most", anchor=False)
    own = state.access().activities
    hardest = [question for question in own.hardest_questions() if question.missed]
    if not hardest:
        st.caption("No student has yet missed a question on the Lessons page.")

    def ask(key: str) -> None:
        own.ask_lesson_question(key)
        room_projector.look_back_at(None)

    for question in hardest[:HARDEST_QUESTIONS]:
        facts = (
            f"Lesson {question.lesson} · missed by {question.missed} of the {question.tried} "
            f"who tried it · passed by {question.passed}"
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(
                f"{text.markdown(question.title)}  \n:gray[{text.markdown(facts)}]", width="stretch"
            )
            st.button(
                "Ask it", key=f"ask-{question.key}", on_click=state.action(ask), args=[question.key]
            )


@st.fragment(run_every=2)
def runs_under_way(current: Activity | None) -> None:
    """This also redraws the page if another tab has moved on from the `current` activity."""
    access = state.access()
    if access.activities.current() != current:
        st.rerun()
    runs = access.runs.active_of_everyone()
    st.subheader(f"Runs under way: {len(runs)}", anchor=False)
    for run in runs[:LISTED_RUNS]:
        with st.container(horizontal=True, vertical_alignment="center"):
            whose = "yours" if run.owner == access.person.owner else f"student {run.owner[:4]}"
            st.caption(
                text.markdown(f"{run.title}, of {whose}. {access.runs.standing(run)}"),
                width="stretch",
            )
            st.button(
                "Stop",
                key=f"stop-{run.batch or 0}-{0 if run.batch else run.id}",
                on_click=state.action(access.runs.stop_anyones),
                args=[run],
            )
