"""*Bring everyone here*: the lecturer's button, and the offer that students get on every page."""

from typing import Any
from urllib.parse import parse_qsl, urlsplit

import streamlit as st

from lopviz.classroom import room
from lopviz.classroom.projector_picture import Offer
from lopviz.ui import picture_host, ranking_choices, state


def bring_everyone_button() -> None:
    if room.current and not state.person().student:
        st.button(
            "Bring everyone here",
            icon=":material/groups:",
            type="tertiary",
            help="Offer the students this page, with your instance and your ordering.",
            on_click=state.action(_bring_everyone),
        )


def _bring_everyone() -> None:
    now = state.workspace()
    link = urlsplit(state.link(now))
    page = link.path.removeprefix(st.session_state.root).strip("/")
    title = f"the {page.capitalize() or 'Instances'} page, with {now.instance.name}"
    state.access().activities.bring_everyone(title, f"{page}?{link.query}", now.key)
    st.toast("The students are offered this page.")


def offer(page: str) -> None:
    """The offer follows the room by itself, and reruns the page only when it is taken."""
    if room.current and state.person().student:
        picture_host.show(Offer(on_room_page=page == "room"), "offer", _take_offer)


def _take_offer(event: dict[str, Any]) -> None:
    access = state.access()
    invitation = access.activities.invitation()
    if event.get("to") != "invitation" or invitation is None:
        st.session_state.destination = "room"
        return
    if invitation.instance:
        # As the lecturer's, it may be larger than a student's own instances.
        state.use(access.instances.load(invitation.instance), shared=True)
        ranking_choices.forget(invitation.instance)
    st.session_state.destination = invitation.address


def destination() -> tuple[str, dict[str, str]] | None:
    """The page and the query of an offer that has just been taken. A callback cannot turn pages."""
    if "destination" not in st.session_state:
        return None
    address = urlsplit(st.session_state.pop("destination"))
    return address.path or "instances", dict(parse_qsl(address.query))
