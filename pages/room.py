"""Classroom mode: joining, sharing an instance, a challenge, and everyone's runs."""

import io
from urllib.parse import urlsplit

import pandas as pd
import segno
import streamlit as st

from lopviz import text
from lopviz.classroom import room
from lopviz.classroom.service import service
from lopviz.runs import run_table, workspaces
from lopviz.server import addresses, classroom
from lopviz.ui import frame, play, state

now = frame.open_page("Room", "What the lecturer shares appears here.", solves=False, any_size=True)
store = service().store
person = state.person()
posting = room.current(service().store)
main, side = st.columns([3, 2], gap="medium")


def address_picker(door: classroom.Room) -> None:
    def choose() -> None:
        door.chosen = st.session_state.address

    st.session_state.address = door.chosen
    st.selectbox(
        "Address",
        door.addresses,
        key="address",
        on_change=choose,
        width=280,
        help="This machine is on several networks. Choose the one that the students are on.",
    )


def lecturer(door: classroom.Room) -> None:
    # A lecturer who came through a proxy is at the address that students need too.
    opened = (st.context.url or "").removesuffix("/room")
    proxied = not addresses.is_loopback(urlsplit(opened).hostname) or st.session_state.root != "/"
    address = opened if proxied else door.chosen
    code = io.BytesIO()
    segno.make(door.join_link(address), micro=False).save(code, "png", scale=10, border=2)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.image(code.getvalue(), width=260)
        with st.container(width="content"):
            st.metric("Open", address, width="content")
            st.metric("Join code", door.code, width="content")
            if not proxied and len(door.addresses) > 1:
                address_picker(door)
    st.caption(
        text.markdown(
            f"Your current instance is {now.instance.name}. In a challenge, "
            "students get no solver and no hint for it."
        )
    )
    with st.container(horizontal=True):
        st.button("Share it", on_click=state.action(room.post), args=[store, now.key, False])
        st.button(
            "Set it as a challenge",
            type="primary",
            on_click=state.action(room.post),
            args=[store, now.key, True],
        )
        st.button(
            "Close the challenge",
            disabled=not (posting and posting.running),
            on_click=state.action(room.close),
            args=[store],
        )


def student() -> None:
    if not posting:
        st.info("Nothing has been shared yet.")
        return
    shared = workspaces.load(store, posting.instance)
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
                max_chars=room.LONGEST_NAME,
                key="name",
                persist_state="session",
                width=220,
            )
            if st.button("Send my ordering", type="primary"):
                state.action(
                    lambda: st.toast(
                        "Sent: fitness "
                        f"{text.number(room.enter(store, person.owner, name, now.order))}."
                    )
                )()
        frame.show_fault()
    play.picture(now)
    play.controls(now)


@st.fragment(run_every=2)
def board() -> None:
    if room.current(store) != posting:
        st.rerun()
    if posting and posting.challenge:
        st.subheader("Leaderboard" if posting.open else "Leaderboard (closed)", anchor=False)
        entries = pd.DataFrame(room.leaderboard(store, posting), columns=["Name", "Fitness"])
        st.table(
            pd.DataFrame(
                {
                    "Name": entries["Name"].map(text.markdown),
                    "Fitness": entries.Fitness.map(text.number),
                }
            ).set_axis(entries.Fitness.rank(method="min", ascending=False).astype(int))
        )
    if not person.student:
        runs = run_table.active(store)
        st.subheader(f"Runs under way: {len(runs)}", anchor=False)
        for run in runs[:40]:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.caption(
                    text.markdown(
                        f"{run.title}, of "
                        f"{'yours' if run.owner == person.owner else 'seat ' + run.owner[:4]}. "
                        f"{service().standing(run)}"
                    ),
                    width="stretch",
                )
                st.button(
                    "Stop",
                    key=f"stop-{run.batch or 0}-{0 if run.batch else run.id}",
                    on_click=state.action(run_table.stop),
                    args=[store, run.owner, run.id, run.batch],
                )


with main:
    if person.student or not classroom.current:
        student()
    else:
        lecturer(classroom.current)
with side:
    board()
