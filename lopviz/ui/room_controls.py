"""The buttons that move an activity on. Only those that apply are shown, the usual one in blue."""

from collections.abc import Callable

import streamlit as st

from lopviz import text
from lopviz.classroom.activities import Activity
from lopviz.ui import room_projector, state


def next_steps(activity: Activity) -> None:
    is_current = activity == state.access().activities.current()
    if activity.kind == "ask":
        _steps_of_ask(activity, is_current)
    elif activity.kind == "vote":
        _steps_of_vote(activity)
    elif activity.kind == "challenge" and not activity.answer_shown:
        _close_challenge(activity)
    if not is_current:
        st.button("Back to now", on_click=room_projector.look_back_at, args=[None])


def _step(label: str, step: Callable[[int], object], activity: Activity, usual: bool) -> None:
    # The key names the activity, so that a click in a tab that is out of date moves on no other.
    st.button(
        label,
        key=f"{label}-{activity.id}-{activity.round}",
        type="primary" if usual else "secondary",
        on_click=state.action(step),
        args=[activity.id],
    )


def _steps_of_ask(activity: Activity, is_current: bool) -> None:
    own = state.access().activities
    if activity.answer_shown:
        return
    if not activity.spread_shown:
        _step("Show the spread", own.show_spread, activity, usual=True)
    if activity.round == 1 and is_current:
        _step("Ask again", own.ask_again, activity, usual=False)
    _step("Show the answer", own.show_answer, activity, usual=activity.spread_shown)


def _steps_of_vote(activity: Activity) -> None:
    own = state.access().activities
    if activity.open:
        _step("Close the vote", own.close, activity, usual=False)
    _step("Use it as an instance", _use_ballots, activity, usual=activity.answer_shown)
    if not activity.answer_shown:
        _step("Order it", own.show_answer, activity, usual=True)


def _use_ballots(vote_id: int) -> None:
    instance = state.access().activities.vote_instance(vote_id)
    state.use(instance)
    st.toast(text.markdown(f"Your current instance is now “{instance.name}”."))


def _close_challenge(activity: Activity) -> None:
    label = "Close the challenge" if activity.open else "Show how the room did"
    if st.button(label, type="primary", key=f"close-{activity.id}"):
        with st.spinner("Looking for the optimum…"):
            state.action(state.access().activities.show_answer)(activity.id)
        st.rerun()
