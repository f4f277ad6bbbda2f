"""Classroom mode: joining, sharing an instance, a challenge, and everyone's runs."""

import io
from urllib.parse import urlsplit

import pandas as pd
import segno
import streamlit as st

from lopviz import text
from lopviz.classroom import postings, room
from lopviz.server import addresses
from lopviz.ui import frame, play, state

now = frame.open_page("Room", "What the lecturer shares appears here.", solves=False, any_size=True)
access = state.access()
person = access.person
posting = access.postings.current()
main, side = st.columns([3, 2], gap="medium")


def address_picker(classroom: room.Room) -> None:
    def choose() -> None:
        classroom.chosen = st.session_state.address

    st.session_state.address = classroom.chosen
    st.selectbox(
        "Address",
        classroom.addresses,
        key="address",
        on_change=choose,
        width=280,
        help="This machine is on several networks. Choose the one that the students are on.",
    )


def lecturer(classroom: room.Room) -> None:
    # A lecturer who came through a proxy is at the address that students need too.
    opened = (st.context.url or "").removesuffix("/room")
    proxied = not addresses.is_loopback(urlsplit(opened).hostname) or st.session_state.root != "/"
    address = opened if proxied else classroom.chosen
    code = io.BytesIO()
    segno.make(classroom.join_link(address), micro=False).save(code, "png", scale=10, border=2)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.image(code.getvalue(), width=260)
        with st.container(width="content"):
            st.metric("Open", address, width="content")
            st.metric("Join code", classroom.code, width="content")
            if not proxied and len(classroom.addresses) > 1:
                address_picker(classroom)
    st.caption(
        text.markdown(
            f"Your current instance is {now.instance.name}. In a challenge, "
            "students get no solver and no hint for it."
        )
    )
    with st.container(horizontal=True):
        st.button("Share it", on_click=state.action(access.postings.share), args=[now.key])
        st.button(
            "Set it as a challenge",
            type="primary",
            on_click=state.action(access.postings.set_challenge),
            args=[now.key],
        )
        st.button(
            "Close the challenge",
            disabled=not (posting and posting.running),
            on_click=state.action(access.postings.close_challenge),
        )


def send_ordering(name: str) -> None:
    fitness = access.postings.send_ordering(name, now.order)
    st.toast(f"Sent: fitness {text.number(fitness)}.")


def student() -> None:
    if not posting:
        st.info("Nothing has been shared yet.")
        return
    shared = access.instances.load(posting.instance)
    if posting.instance != now.key:
        st.info(
            text.markdown(
                f"The lecturer has {'set the challenge' if posting.challenge else 'shared'} "
                f"{shared.name}, with {text.count(shared.n, 'item')}."
            )
        )
        st.button("Open it", type="primary", on_click=state.action(state.use), args=[shared, True])
        return
    if posting.running:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            name = st.text_input(
                "Your name",
                max_chars=postings.LONGEST_NAME,
                key="name",
                persist_state="session",
                width=220,
            )
            if st.button("Send my ordering", type="primary"):
                state.action(send_ordering)(name)
        frame.show_fault()
    play.picture(now)
    play.controls(now)


@st.fragment(run_every=2)
def board() -> None:
    if access.postings.current() != posting:
        st.rerun()
    if posting and posting.challenge:
        st.subheader("Leaderboard" if posting.open else "Leaderboard (closed)", anchor=False)
        entries = pd.DataFrame(access.postings.leaderboard(posting), columns=["Name", "Fitness"])
        st.table(
            pd.DataFrame(
                {
                    "Name": entries["Name"].map(text.markdown),
                    "Fitness": entries.Fitness.map(text.number),
                }
            ).set_axis(entries.Fitness.rank(method="min", ascending=False).astype(int))
        )
    if not person.student:
        runs = access.runs.active_of_everyone()
        st.subheader(f"Runs under way: {len(runs)}", anchor=False)
        for run in runs[:40]:
            with st.container(horizontal=True, vertical_alignment="center"):
                whose = "yours" if run.owner == person.owner else f"student {run.owner[:4]}"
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


with main:
    if person.student or not room.current:
        student()
    else:
        lecturer(room.current)
with side:
    board()
