"""Starting runs from a page, how the chosen one stands, and what to do with its result.

The browser follows a run by itself, through server/routes.py, and reruns the page when it ends.
"""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import streamlit as st

from lopviz import text
from lopviz.errors import InputError
from lopviz.pictures.runs import Standing
from lopviz.runs import deletions, races
from lopviz.runs.run_table import StoredRun
from lopviz.runs.workspaces import Workspace
from lopviz.search.budget import Budget
from lopviz.search.run import Job
from lopviz.ui import deleting, exports, frame, picture_host, starting, state

BOUND_SECONDS = 8
# After Stop, the page looks this many times, and this far apart, for the run to have ended.
STOP_LOOKS = 15
STOP_LOOK_SECONDS = 0.02


class _Choice(NamedTuple):
    """What the list of runs offers: one run, or all the runs of a race."""

    title: str
    runs: list[StoredRun]


def _race_choice(race: int) -> int:
    """A run is chosen by its id. A race has its first run's id, so it is chosen by the negative."""
    return -race


def _choices(runs: list[StoredRun]) -> dict[int, _Choice]:
    """Each race stands before its own runs."""
    choices = {}
    for run in runs:
        entrants = [other for other in reversed(runs) if run.race and other.race == run.race]
        if run.race and len(entrants) > 1:
            title = f"Race of #{entrants[0].number} to #{entrants[-1].number}"
            choices[_race_choice(run.race)] = _Choice(title, entrants)
        choices[run.id] = _Choice(run.title, [run])
    return choices


def _start(now: Workspace, jobs: dict[str, Job]) -> int:
    """Return the id of the first run."""
    # Arrays cannot be compared as parts of a request, so each job's ordering becomes a list.
    comparable = {
        label: job if job.order is None else replace(job, order=list(job.order))
        for label, job in jobs.items()
    }
    return starting.once((now.key, comparable), lambda: state.access().runs.start(now.key, jobs)[0])


def start_button(now: Workspace, jobs: Callable[[], dict[str, Job]], picker: str) -> None:
    """The labelled jobs are made after the click's rerun, and so have a value typed just before."""

    def start() -> None:
        entrants = jobs()
        first = _start(now, entrants)
        st.session_state[picker] = _race_choice(first) if len(entrants) > 1 else first

    if st.button("Start", type="primary", icon=":material/play_arrow:"):
        state.action(start)()


def my_runs(now: Workspace, algorithm: str | None = None) -> list[StoredRun]:
    runs = state.access().runs.on_instance(now.key)
    return [run for run in runs if algorithm in (None, run.job.algorithm)]


def _stop(run: StoredRun) -> None:
    """Wait a moment for the worker, so that the page is drawn once, as it is after the end."""
    runs = state.access().runs
    runs.stop(run.id)
    for _ in range(STOP_LOOKS):
        latest = runs.get(run.id)
        if latest is None or not latest.active:
            return
        time.sleep(STOP_LOOK_SECONDS)


def _use(runs: list[StoredRun]) -> None:
    """The runs are read afresh, since they have gone on since the page was drawn."""
    found = [state.access().runs.get(run.id) for run in runs]
    leader = races.leader([run for run in found if run] or runs)
    if leader.order is None:
        raise InputError(f"Run {leader.title} has no ordering yet.")
    state.place(leader.order)


def is_a_bound(run: StoredRun) -> bool:
    return run.job.algorithm == "exact" and run.job.settings.get("goal") == "bound"


def _start_bound(now: Workspace, run: StoredRun) -> None:
    job = Job("exact", {"goal": "bound"}, Budget(BOUND_SECONDS), order=run.order)
    _start(now, {"exact:goal=bound": job})


def _quality(now: Workspace, run: StoredRun | None, runs: list[StoredRun]) -> None:
    """How near the optimum the run is, or a button to find out. One bound serves every run."""
    bounds = [other.bound for other in runs if other.bound is not None]
    bounded = any(
        other.optimal or (other.job.algorithm == "exact" and other.bound) for other in runs
    )
    if run and run.fitness is not None and not run.active and bounded:
        st.badge(
            text.within(run.fitness, min(bounds)),
            color="blue",
            help=f"No ordering exceeds {text.number(min(bounds))}.",
        )
        return
    bounding = any(other.active and is_a_bound(other) for other in runs)
    st.button(
        "Bounding…" if bounding else "How good?",
        disabled=bounding or not run or run.active or run.order is None,
        help="Work out a bound that no ordering exceeds. It takes a few seconds at most.",
        on_click=state.action(_start_bound),
        args=[now, run],
    )


def _more(now: Workspace, chosen: list[StoredRun], run: StoredRun | None) -> None:
    """The keys name the runs, so the popover closes with them, and never aims at the next."""
    ids = [one.id for one in chosen]
    ended = not any(one.active for one in chosen)
    with st.popover("More", disabled=not (run and ended), key=f"more-of-{ids}"):
        if not (run and ended):
            return
        if run.order is not None:
            st.caption(text.markdown(f"The ordering of run {run.title}"))
            exports.answer_buttons(now.instance, run.order, run.optimal)
        st.button(
            "Delete this race" if len(chosen) > 1 else "Delete this run",
            key=f"delete-{ids}",
            on_click=state.action(state.access().deletions.delete_runs),
            args=[ids],
        )


def _chosen(runs: list[StoredRun], picker: str, rated: bool) -> list[StoredRun]:
    """At first, the latest run or race. A bound that only rates other runs is passed over."""
    choices = _choices(runs)
    if st.session_state.get(picker) not in choices:
        own = [key for key, one in choices.items() if not (rated and is_a_bound(one.runs[0]))]
        st.session_state[picker] = next(iter(own or choices), None)
    return choices[st.session_state[picker]].runs if runs else []


def _is_racing(run: StoredRun | None, runs: list[StoredRun]) -> bool:
    return bool(run and run.race and any(one.active and one.race == run.race for one in runs))


def stop_and_standing(
    now: Workspace, runs: list[StoredRun], picker: str, rated: bool = False
) -> StoredRun | None:
    """The end of the row of controls. Return the chosen run, or the leader of the chosen race.

    If `rated`, offer it a bound.
    """
    chosen = _chosen(runs, picker, rated)
    run = races.leader(chosen) if chosen else None
    # Stop is always there, so that nothing moves under a late click when a run starts or ends.
    st.button(
        "Stop",
        icon=":material/stop:",
        disabled=not (run and (run.active or _is_racing(run, runs))),
        on_click=state.action(_stop),
        args=[run],
    )
    going = [other.id for other in runs if other.active]
    picture_host.show(Standing([one.id for one in chosen], going), "standing")
    if rated and run:
        _quality(now, None if _is_racing(run, runs) else run, runs)
    return run


def result_bar(now: Workspace, runs: list[StoredRun], picker: str) -> None:
    """Under the picture, after `stop_and_standing`: which run is shown, and what to do with it."""

    def show_again(deletion: deletions.Deletion) -> None:
        first = deletion.ids[0]
        st.session_state[picker] = _race_choice(first) if len(deletion.ids) > 1 else first

    with st.container():
        deleting.offer_undo("runs", show_again, now.key)
    if not runs:
        return
    choices = _choices(runs)
    chosen = choices[st.session_state[picker]].runs
    run = races.leader(chosen)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.selectbox(
            "Run",
            list(choices),
            format_func=lambda choice: choices[choice].title,
            key=picker,
            label_visibility="collapsed",
            width=280,
            persist_state="session",
        )
        whose = "race" if len(chosen) > 1 else "run"
        st.button(
            "Use this ordering",
            key="use-run",
            help=f"Make this {whose}'s best the current ordering of every page.",
            on_click=state.action(_use),
            args=[chosen],
        )
        _more(now, chosen, run)
    if run.order is not None:
        frame.pictures(run.order, f"The best ordering of run {run.title}")
