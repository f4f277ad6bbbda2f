"""Starting runs from a page, and following them until they end."""

import time
from collections import defaultdict
from collections.abc import Callable
from typing import Any

import streamlit as st

from lopviz import text
from lopviz.algorithms.run import Job
from lopviz.errors import LopvizError
from lopviz.runs import ledger
from lopviz.runs.ledger import StoredRun
from lopviz.runs.service import service
from lopviz.runs.shelf import Desk
from lopviz.ui import exports, state

Notes = defaultdict[str, list[dict[str, Any]]]
POLL_SECONDS, REMEMBERED_RUNS = 0.5, 12


def start_button(now: Desk, label: str, job: Callable[[], Job], picker: str) -> None:
    """The job is made after the click's rerun, and so has a value typed just before it."""
    if st.button("Start", type="primary", icon=":material/play_arrow:"):

        def start() -> None:
            st.session_state[picker] = service().start(state.person(), now.key, job(), label)
            _await(st.session_state[picker], lambda run: run.fitness is not None, 0.12)

        state.action(start)()


def my_runs(now: Desk, algorithm: str | None = None) -> list[StoredRun]:
    runs = ledger.of_owner(service().store, state.person().owner, now.key)
    return [run for run in runs if algorithm in (None, run.job.algorithm)]


def notes(run: StoredRun) -> Notes:
    """By kind. Only what is new since the last look is read from the store."""
    seen: dict[int, tuple[int, Notes]] = st.session_state.setdefault("notes", {})
    cursor, by_kind = seen.pop(run.id, (0, Notes(list)))
    fresh = ledger.notes(service().store, run.id, cursor)
    for _, kind, data in fresh:
        by_kind[kind].append(data)
    seen[run.id] = (fresh[-1][0] if fresh else cursor, by_kind)
    for old in list(seen)[:-REMEMBERED_RUNS]:
        del seen[old]
    return by_kind


def follow(
    draw: Callable[[], object], is_active: Callable[[], bool], seconds: float = POLL_SECONDS
) -> None:
    """Draw again and again while something runs, more slowly when a whole room is watching."""
    polling = is_active()
    crowd = len({run.owner for run in ledger.active(service().store)}) if polling else 0

    @st.fragment(run_every=max(seconds, crowd / 12) if polling else None)
    def watch() -> None:
        try:
            active = is_active()
            with st.container():
                if fault := st.session_state.pop("fault", None) or service().pool.fault:
                    st.error(text.markdown(fault))
            draw()
            if active != polling:  # only a whole page can start or stop its polling
                st.rerun()
        except LopvizError as error:
            st.error(text.markdown(str(error)))

    watch()


def follow_runs(
    now: Desk,
    picker: str,
    draw: Callable[[StoredRun, list[StoredRun]], object],
    empty: Callable[[], object],
    algorithm: str | None = None,
) -> None:
    """`draw` is given the chosen run, which is at first the latest, and all the others."""

    def draw_chosen() -> None:
        runs = my_runs(now, algorithm)
        if not runs:
            empty()
            return
        chosen = _run_bar(now, runs, picker)
        if chosen.order is None:
            empty()
        else:
            draw(chosen, runs)

    follow(draw_chosen, lambda: any(run.active for run in my_runs(now, algorithm)))


def _await(run: int, reached: Callable[[StoredRun], bool], seconds: float) -> None:
    """Wait a moment for the worker, so that the answer to a click need not wait for a poll."""
    for _ in range(int(seconds / 0.02)):
        if not (now := ledger.get(service().store, run)) or reached(now):
            return
        time.sleep(0.02)


def _stop(run: StoredRun) -> None:
    ledger.stop(service().store, state.person().owner, run.id)
    _await(run.id, lambda now: not now.active, 0.5)


def _run_bar(now: Desk, runs: list[StoredRun], picker: str) -> StoredRun:
    by_id, store, owner = {run.id: run for run in runs}, service().store, state.person().owner
    if st.session_state.get(picker) not in by_id:
        st.session_state[picker] = runs[0].id
    with st.container(horizontal=True, vertical_alignment="center"):
        titles = {run.id: run.title for run in runs}
        run = by_id[
            st.selectbox(
                "Run",
                list(by_id),
                format_func=titles.__getitem__,
                key=picker,
                label_visibility="collapsed",
                width=170,
            )
        ]
        with st.container(width="stretch", key="standing"):
            st.progress(
                run.progress if run.active else 1.0 if run.status == "done" else run.progress,
                text.markdown(standing(run)),
            )
        # The buttons keep their places when a run ends, so that a late Stop hits nothing else.
        st.button(
            "Stop",
            icon=":material/stop:",
            disabled=not run.active,
            on_click=state.action(_stop),
            args=[run],
        )
        if st.button(
            "Use this ordering",
            disabled=run.order is None,
            help="Make it the current ordering of every page.",
        ):
            state.action(state.place)(run.order)
            st.rerun()
        with st.popover("More", disabled=run.active):
            if not run.active:
                if run.order is not None:
                    exports.answer_buttons(now.instance, run.order, run.optimal)
                st.button(
                    "Delete this run",
                    on_click=state.action(ledger.delete),
                    args=[store, owner, run.id],
                )
    return run


def standing(run: StoredRun) -> str:
    if run.status == "queued":
        if not service().pool.ready.is_set():
            return "Waiting for the solvers to be compiled."
        return f"Queued: number {ledger.place(service().store, run.id)} in line."
    if run.fitness is None:
        return (
            "Preparing."
            if run.active
            else f"{run.status.capitalize()} before its first ordering. {run.error}"
        )
    proof = ", proven optimal" if run.optimal else ""
    return (
        f"{run.status.capitalize()}: fitness {text.number(run.fitness)}{proof}, "
        f"after {run.seconds:.2f} s. {run.error}"
    )
