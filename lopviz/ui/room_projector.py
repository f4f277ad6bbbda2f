"""What the lecturer's projector shows: which activity, and which address to join at."""

from urllib.parse import urlsplit

import streamlit as st

from lopviz.classroom.activities import Activity
from lopviz.classroom.projector_picture import Projector
from lopviz.classroom.room import Room
from lopviz.server import addresses
from lopviz.ui import picture_host, state


def look_back_at(activity: Activity | None) -> None:
    """Put a past activity on this tab's projector, or with None the current one again."""
    st.session_state.past_activity = activity.id if activity else None


def past_activity() -> Activity | None:
    """The one that this tab looks back at, unless it has been deleted or is the current one."""
    wanted = st.session_state.get("past_activity")
    if wanted is None:
        return None
    activities = state.access().activities
    for activity, _ in activities.past():
        if activity.id == wanted and activity != activities.current():
            return activity
    return None


def _proxy_address() -> str | None:
    """A lecturer who came through a proxy is at the address that students need too."""
    opened = (st.context.url or "").removesuffix("/room")
    if addresses.is_loopback(urlsplit(opened).hostname) and st.session_state.root == "/":
        return None
    return opened


def picture(classroom: Room) -> None:
    address = _proxy_address() or classroom.chosen
    past = past_activity()
    projector = Projector(
        address, classroom.code, classroom.join_link(address), past.id if past else None
    )
    picture_host.show(projector, "wall")


def address_picker(classroom: Room) -> None:
    if _proxy_address() or len(classroom.addresses) == 1:
        return

    def choose() -> None:
        classroom.chosen = st.session_state.address

    st.session_state.address = classroom.chosen
    with st.container(horizontal=True, vertical_alignment="center", width="content"):
        st.caption("The students' network", width="content")
        st.selectbox(
            "Address",
            classroom.addresses,
            key="address",
            on_change=choose,
            width=300,
            label_visibility="collapsed",
        )
