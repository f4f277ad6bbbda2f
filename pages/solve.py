"""Start runs, and watch them."""

import numpy as np
import pandas as pd
import streamlit as st

from lopviz.algorithms.budget import Budget
from lopviz.algorithms.digest import COUNTS_SIDE
from lopviz.algorithms.run import Job
from lopviz.catalogue.records import record_of
from lopviz.figures import matrices, traces
from lopviz.runs.ledger import StoredRun
from lopviz.ui import forms, frame, live, state, widgets

OVERLAID = 4

now = frame.open_page(
    "Solve",
    "Watch the best fitness climb, and the weight gather above the diagonal. "
    "A run goes on if you leave the page.",
)
instance, caps = now.instance, state.person().caps

with st.container(horizontal=True, vertical_alignment="bottom"):
    entry = forms.algorithm_picker("algorithm", "auto")
    limits, seed = forms.budget("solve", 10, caps.seconds), forms.seed("seed")
    with st.popover("Parameters"):
        forms.about(entry)
        settings = forms.settings(entry, "solve")
        threads = (
            st.number_input("Threads", 1, caps.threads, help="For algorithms that can use several.")
            if caps.threads > 1
            else 1
        )
        order = (
            now.order
            if st.checkbox(
                "Start from the current ordering",
                help="Algorithms that build their own start, or a population, pass it over.",
            )
            else None
        )
    live.start_button(
        now,
        forms.label(entry.name, settings),
        lambda: Job(entry.name, settings, Budget(*limits), seed, threads, order),
        "run",
    )
    with st.popover("View"):
        axis = st.selectbox("Against", ["seconds", "evaluations"])
        zoomed = st.toggle("Zoom to the late gains", True)
        titles = {run.id: run.title for run in live.my_runs(now)}
        overlay = st.multiselect(
            "Overlay",
            list(titles),
            format_func=titles.__getitem__,
            placeholder=f"The latest {OVERLAID}",
            max_selections=8,
            key="overlay",
        )


def waiting() -> None:
    words, picture = st.columns([3, 2])
    with words:
        forms.about(entry)
        st.code("\n".join(code for code, _ in entry.lines()), language=None, wrap_lines=True)
        if instance.n < 100:
            st.caption(
                "This instance is small enough to be solved at once. For a trace that climbs, "
                "choose the sample of 150 or 250 items."
            )
    with picture:
        widgets.heatmap(instance, now.order, "current", height=360)


def draw(run: StoredRun, runs: list[StoredRun]) -> None:
    assert run.order is not None
    others = [other for other in runs if other.id in overlay] or runs[:OVERLAID]
    points = {
        other.title: live.notes(other)["point"]
        for other in sorted(
            {one.id: one for one in [run, *others]}.values(), key=lambda one: one.id
        )
    }
    notes = live.notes(run)
    chart, picture = st.columns([2, 1])
    with chart:
        widgets.plot(
            traces.fitness(points, axis, record_of(instance), zoomed, notes["phase"], 300), "trace"
        )
    with picture:
        widgets.heatmap(instance, run.order, "best", window=run.latest.get("window"), height=300)
    # These change every other second, since each redrawn chart takes the browser a while.
    until = max(1, run.seconds // 2 * 2) if run.active else np.inf
    own = traces.measures([note for note in notes["measures"] if note["seconds"] <= until], axis)
    if counts := run.latest.get("counts"):
        own[f"{counts['title']}, in the best ordering"] = matrices.counts(
            np.array(counts["counts"]), counts["n"], COUNTS_SIDE, 190
        )
    own |= {"Windows": traces.windows(notes["window"], 260)} if notes["window"] else {}
    own |= {"Bound": traces.bounds(notes["bound"], 260)} if len(notes["bound"]) > 2 else {}
    columns = st.columns(3)
    for index, (title, figure) in enumerate(own.items()):
        with columns[index % 3]:
            st.caption(title)
            widgets.plot(figure, f"own-{index}")
    st.subheader("Runs on this instance", anchor=False)
    past = [
        {
            "Run": one.title,
            "Seed": one.job.seed,
            "Budget": str(one.job.budget or "its own"),
            "Status": one.status,
            "Fitness": one.fitness,
            "Proven": one.optimal,
            "Seconds": round(one.seconds, 2),
            "Evaluations": one.evaluations,
        }
        for one in runs
    ]
    st.dataframe(pd.DataFrame(past), hide_index=True)


live.follow_runs(now, "run", draw, waiting)
