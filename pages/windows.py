"""Sequential Exact Improvement: a window slides down the diagonal."""

import streamlit as st

from lopviz.arrays import Order
from lopviz.pictures.runs import Windows
from lopviz.search import parameters, registry
from lopviz.search.budget import Budget
from lopviz.search.run import Job
from lopviz.ui import forms, frame, live, state, widgets

# The paper starts from HEA's result. This brief HEA takes a second at 250 items, and too long
# far above that.
BRIEF_HEA = "hea:population=10:stalls=3"
BRIEF_HEA_ITEMS = 400

now = frame.open_page(
    "Windows",
    "Sequential Exact Improvement (SEI) solves one window after another. "
    "Nothing outside it changes, so it never loses.",
)
instance = now.instance
described = parameters.described(registry.find("sei").params)
# Each start is an algorithm to run first, and an ordering to give it.
starts: dict[str, tuple[str, Order | None]] = {
    "HEA, briefly": (BRIEF_HEA, None),
    "A local optimum": ("none", None),
    "HEA, as in the paper": ("hea", None),
    "The current ordering": ("none", now.order),
} | {
    f"Run {run.title}": ("none", run.order)
    for run in live.my_runs(now)
    if run.order is not None and not run.active
}
size = min(int(described["window"].default), max(2, (instance.n + 1) // 2))

with st.container(horizontal=True, vertical_alignment="bottom"):
    usual = int(instance.n > BRIEF_HEA_ITEMS)
    after, order = starts[st.selectbox("From", list(starts), usual, width=200, key=f"from-{usual}")]
    settings = {
        "after": after,
        "window": forms.control("window", described["window"], size, f"window-{size}", width=100),
    }
    with st.popover("Parameters"):
        for name, label in (("overlap", "Overlap"), ("window_seconds", "Seconds a window")):
            settings[name] = forms.control(
                name, described[name], described[name].default, f"sei-{name}", label
            )
        seconds = st.number_input(
            "Seconds in all", 1, int(state.person().caps.seconds or 10**6), 30
        )
    label = forms.label("sei", {"window": settings["window"]})
    live.start_button(
        now, lambda: {label: Job("sei", settings, Budget(seconds), order=order)}, "sei-run"
    )
    widgets.offer_hard_instance(now)

run = live.run_bar(now, live.my_runs(now, "sei"), "sei-run")
first_size = min(instance.n, int(settings["window"]))
widgets.show(now, Windows(instance, now.order, [run.id] if run else [], first_size), "windows")
