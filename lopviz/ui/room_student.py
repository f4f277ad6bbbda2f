"""A student's Room page in the full app. An Ask and a Vote are answered on the phone's page."""

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lopviz import text
from lopviz.classroom import activities, room
from lopviz.classroom.activities import Activity
from lopviz.runs.workspaces import Workspace
from lopviz.ui import frame, play, state

# Tall enough for a question with its matrix, or a vote of twelve things. A longer one scrolls.
FRAME_PIXELS = 720


def page(now: Workspace) -> None:
    activity = state.access().activities.current()
    main, side = st.columns([3, 2], gap="medium")
    with main:
        if activity is None:
            st.info("Nothing has been set yet.")
        elif activity.kind in ("ask", "vote"):
            st.iframe(st.session_state.root + room.PHONE_PAGE, height=FRAME_PIXELS)
        else:
            _instance(activity, now, side)
    with side:
        _leaderboard(activity)
        if activity is None or activity.kind not in ("ask", "vote"):  # the frame has its own
            st.caption(activities.PRIVACY_NOTE)


def _instance(activity: Activity, now: Workspace, side: DeltaGenerator) -> None:
    if activity.instance != now.key:
        shared = state.access().instances.load(activity.instance)
        deed = "set the challenge" if activity.kind == "challenge" else "shared"
        size = text.count(shared.n, "item")
        st.info(text.markdown(f"The lecturer has {deed} {shared.name}, with {size}."))
        st.button("Open it", type="primary", on_click=state.action(state.use), args=[shared, True])
        return
    if activity.open:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            name = st.text_input(
                "Your name",
                max_chars=activities.LONGEST_NAME,
                key="name",
                persist_state="session",
                width=220,
            )
            if st.button("Send my ordering", type="primary"):
                state.action(_send_ordering)(activity, name, now)
        frame.show_fault()
    play.picture(now)
    with side:  # the picture takes the window's height, so below it they would be out of sight
        play.controls(now)


def _send_ordering(challenge: Activity, name: str, now: Workspace) -> None:
    own = state.access().activities
    reply = own.answer(challenge.id, challenge.round, now.order.tolist(), name)
    st.toast(f"Sent: fitness {text.number(reply['fitness'])}.")


@st.fragment(run_every=2)
def _leaderboard(activity: Activity | None) -> None:
    """This also redraws the page when the lecturer has moved on."""
    own = state.access().activities
    if own.current() != activity:
        st.rerun()
    if activity is None or activity.kind != "challenge":
        return
    st.subheader("Leaderboard" if activity.open else "Leaderboard (closed)", anchor=False)
    entries = pd.DataFrame(own.leaderboard(activity), columns=["Name", "Fitness"])
    places = entries.Fitness.rank(method="min", ascending=False).astype(int)
    table = {
        "Name": entries["Name"].map(text.markdown),
        "Fitness": entries.Fitness.map(text.number),
    }
    st.table(pd.DataFrame(table).set_axis(places))
