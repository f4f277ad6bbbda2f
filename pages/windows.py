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
GOOD = "A good ordering"
LOCAL = "A local optimum"
CURRENT = "The current ordering"

now = frame.open_page(
    "Windows",
    "Press Start. A window slides down the diagonal, and the items in it get their best order. "
    "The fitness never falls.",
)
instance = now.instance
described = parameters.described(registry.find("sei").params)
# Each start is an algorithm to run first, and an ordering to give it.
starts: dict[str, tuple[str, Order | None]] = {
    GOOD: (BRIEF_HEA, None),
    LOCAL: ("none", None),
    "A very good one (slow)": ("hea", None),
    CURRENT: ("none", now.order),
} | {
    f"Run {run.title}": ("none", run.order)
    for run in live.my_runs(now)
    if run.order is not None and not run.active
}
size = min(int(described["window"].default), max(2, (instance.n + 1) // 2))
if instance.n < widgets.EASY_ITEMS:
    usual = CURRENT  # any search would find the optimum, and leave the windows nothing to gain
elif instance.n <= BRIEF_HEA_ITEMS:
    usual = GOOD
else:
    usual = LOCAL

with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
    start = st.selectbox(
        "From",
        list(starts),
        list(starts).index(usual),
        help="The ordering that the windows improve. A good one comes from a brief run of the "
        "evolutionary algorithm HEA, and a very good one from a full run, as in the paper.",
        width=230,
        key=f"from-{now.key}",
        persist_state="session",
    )
    after, order = starts[start]
    window = forms.control(
        "window", described["window"], size, f"window-{size}", "Window size", width=150
    )
    settings = {"after": after, "window": window}
    with st.popover("Settings"):
        for name, label in (("overlap", "Overlap"), ("window_seconds", "Seconds a window")):
            settings[name] = forms.control(
                name, described[name], described[name].default, f"sei-{name}", label
            )
        seconds = st.number_input(
            "Seconds in all",
            1,
            int(state.person().caps.seconds or 10**6),
            30,
            key="sei-seconds",
            persist_state="session",
        )
    label = forms.label("sei", {"window": window})
    live.start_button(
        now, lambda: {label: Job("sei", settings, Budget(seconds), order=order)}, "sei-run"
    )
    runs = live.my_runs(now, "sei")
    run = live.stop_and_standing(now, runs, "sei-run")
    if not run and start != CURRENT:
        st.caption("Until you press Start, the picture shows the current ordering.")
    widgets.offer_hard_instance(now)
with st.container():
    frame.show_fault()

first_size = min(instance.n, int(window))
widgets.show(now, Windows(instance, now.order, [run.id] if run else [], first_size), "windows")
live.result_bar(now, runs, "sei-run")
with st.expander("How it works"):
    st.markdown(
        "This is Sequential Exact Improvement (SEI). A window is a few items that stand next to "
        "each other. An exact solver finds their best order, and the window moves on. No item "
        "outside it changes sides with one inside, so what the window gains, the whole ordering "
        "gains. The picture has the whole matrix, the window magnified, and the fitness after "
        "each window."
    )
