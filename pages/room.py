"""Classroom mode: the lecturer's projector with its controls, and a student's side of it."""

import streamlit as st

from lopviz.classroom import room
from lopviz.runs.workspaces import Workspace
from lopviz.ui import (
    frame,
    room_controls,
    room_forms,
    room_projector,
    room_records,
    room_student,
    state,
)


def lecturer(classroom: room.Room, now: Workspace) -> None:
    current = state.access().activities.current()
    shown = room_projector.past_activity() or current
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        room_forms.buttons(now, first_of_the_class=shown is None)
        st.space("stretch")
        if shown:
            room_controls.next_steps(shown)
        else:
            room_projector.address_picker(classroom)
    room_projector.picture(classroom)

    past, others = st.columns([3, 2], gap="large")
    with past:
        room_records.past_activities()
    with others:
        room_records.hardest_questions()
        room_records.runs_under_way(current)
        if shown:
            room_projector.address_picker(classroom)


if state.person().student or not room.current:
    notice = "What the lecturer sets appears here."
    room_student.page(frame.open_page("Room", notice, solves=False, any_size=True))
else:
    notice = "Let students join, then set an activity. Only the leaderboard shows names."
    lecturer(room.current, frame.open_page("Room", notice, solves=False, any_size=True))
