"""Sequential Exact Improvement: a window slides down the diagonal."""

import numpy as np
import streamlit as st

from lopviz import text
from lopviz.algorithms import parameters, registry
from lopviz.algorithms.budget import Budget
from lopviz.algorithms.run import Job
from lopviz.figures import traces
from lopviz.runs.ledger import StoredRun
from lopviz.ui import forms, frame, live, state, widgets

now = frame.open_page(
    "Windows",
    "Sequential Exact Improvement (SEI) solves one window after another. "
    "Nothing outside it changes, so it never loses.",
)
instance = now.instance
described = parameters.described(registry.find("sei").params)
starts = {"The current ordering": now.order, "A local optimum": None} | {
    f"Run {run.title}": run.order
    for run in live.my_runs(now)
    if run.order is not None and not run.active
}
size = min(int(described["window"].default), max(2, (instance.n + 1) // 2))

with st.container(horizontal=True, vertical_alignment="bottom"):
    order = starts[st.selectbox("From", list(starts), width=200, key="sei-from")]
    settings = {
        "window": forms.control("window", described["window"], size, f"window-{size}", width=100),
        "overlap": forms.control(
            "overlap", described["overlap"], described["overlap"].default, "overlap", width=100
        ),
        "window_seconds": forms.control(
            "window_seconds",
            described["window_seconds"],
            described["window_seconds"].default,
            "window-seconds",
            "Seconds a window",
            width=150,
        ),
    }
    seconds = st.number_input(
        "Seconds in all", 1, int(state.person().caps.seconds or 10**6), 30, width=110
    )
    live.start_button(
        now,
        forms.label("sei", {"window": settings["window"]}),
        lambda: Job("sei", settings, Budget(seconds), order=order),
        "sei-run",
    )


def waiting() -> None:
    widgets.heatmap(
        instance, now.order, "current", window=(0, min(instance.n, int(settings["window"])))
    )


def draw(run: StoredRun, runs: list[StoredRun]) -> None:
    assert run.order is not None
    windows = live.notes(run)["window"]
    picture, chart = st.columns([4, 5])
    with chart:
        widgets.plot(traces.windows(windows, 360), "gains")
        gained = sum(window["gain"] for window in windows)
        st.markdown(
            f"{sum(window['gain'] > 0 for window in windows)} of "
            f"{text.count(len(windows), 'window')} improved, "
            f"by **{text.number(gained)}** in all."
        )
    shown = None
    if windows and not run.active:
        best = int(np.argmax([window["gain"] for window in windows]))
        shown = windows[
            st.number_input(
                "Look at window", 1, len(windows), best + 1, width=160, key=f"shown-{run.id}"
            )
            - 1
        ]
    with picture:
        span = (
            (shown["start"], shown["start"] + len(shown["before"]))
            if shown
            else run.latest.get("window")
        )
        widgets.heatmap(instance, run.order, "sliding", window=span, height=400)
    if shown and span:
        captions = (
            f"Before: positions {span[0] + 1} to {span[1]}",
            f"After: {shown['status']}, "
            f"{text.signed(shown['gain'])}"
            f"{', and proven optimal' * bool(shown['gain'] and shown['proven'])}",
        )
        for column, side, caption in zip(st.columns(2), ("before", "after"), captions, strict=True):
            with column:
                st.markdown(caption)
                widgets.heatmap(instance, np.array(shown[side], np.int32), side, height=380)


live.follow_runs(now, "sei-run", draw, waiting, "sei")
