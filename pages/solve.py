"""Start runs or a race, watch them, and replay them."""

import pandas as pd
import streamlit as st

from lopviz import text
from lopviz.pictures.runs import Runs
from lopviz.search import registry
from lopviz.search.budget import Budget
from lopviz.search.run import Job
from lopviz.ui import forms, frame, live, state, widgets

# The latest runs whose traces are drawn together, unless others are chosen.
OVERLAID = 4
# With more, a race's matrices would be too small to read.
MOST_RIVALS = 3

now = frame.open_page(
    "Solve",
    "Press Start, and watch weight move above the diagonal. Race runs other algorithms beside it.",
    any_size=True,
)
caps = state.person().caps

with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
    entry = forms.algorithm_picker("algorithm", "auto")
    limits = forms.budget("solve", 10, caps.seconds)
    with st.popover("Race"):
        most = min(MOST_RIVALS, (caps.runs or MOST_RIVALS + 1) - 1)
        rivals = st.multiselect(
            "Start these beside it, with their defaults",
            list(registry.algorithms()),
            help="An algorithm races itself only if its parameters differ.",
            format_func=forms.algorithm_title,
            max_selections=most,
            key="rivals",
            width=420,
            persist_state="session",
        )
        state.access().runs.prepare_race(1 + len(rivals))
    with st.popover("Settings"):
        forms.budget_kind("solve")
        forms.about(entry)
        settings = forms.settings(entry, "solve")
        seed = forms.seed("seed")
        threads = 1
        if caps.threads > 1:
            threads = st.number_input(
                "Threads",
                1,
                caps.threads,
                help="For algorithms that can use several.",
                key="threads",
                persist_state="session",
            )
        from_current = st.checkbox(
            "Start from the current ordering",
            help="Algorithms that build their own start, or a population, pass it over.",
            key="from-current",
            persist_state="session",
        )
        axis = st.selectbox(
            "Draw the fitness against",
            ["seconds", "evaluations"],
            key="trace-axis",
            persist_state="session",
        )
        overlay_place = st.container()

    def jobs() -> dict[str, Job]:
        order = now.order if from_current else None
        entrants = [(entry.name, settings), *((rival, {}) for rival in rivals)]
        return {
            forms.label(name, chosen): Job(name, chosen, Budget(*limits), seed, threads, order)
            for name, chosen in entrants
        }

    live.start_button(now, jobs, "run")
    runs = live.my_runs(now)
    run = live.stop_and_standing(now, runs, "run", rated=True)
    widgets.offer_hard_instance(now)
with st.container():
    frame.show_fault()

titles = {one.id: one.title for one in runs}
overlay = overlay_place.multiselect(
    "Runs drawn together",
    list(titles),
    format_func=titles.__getitem__,
    help="A race always shows its own runs.",
    placeholder=f"The latest {OVERLAID}",
    max_selections=8,
    key=f"overlay-{now.key}",
    persist_state="session",
)
if run and run.race:
    pictured = traced = [other for other in reversed(runs) if other.race == run.race]
else:
    pictured = [run] if run else []
    searches = [other for other in runs if not live.is_a_bound(other)]
    others = [other for other in runs if other.id in overlay] or searches[:OVERLAID]
    overlaid = {other.id for other in others}
    traced = [other for other in reversed(runs) if other is run or other.id in overlaid]
picture = Runs(
    now.instance,
    now.order,
    [one.id for one in traced],
    with_matrix=[one.id for one in pictured],
    chosen=run.id if run else None,
    axis="seconds" if axis == "seconds" else "evaluations",
)
widgets.show(now, picture, "solve")
live.result_bar(now, runs, "run")

if run and run.latest.get("log"):
    with st.expander(f"The log of {text.markdown(run.title)}", expanded=bool(run.error)):
        st.code("\n".join(run.latest["log"]), language=None, wrap_lines=True)
with st.expander(f"How {entry.short_title} works"):
    forms.about(entry)
    st.code("\n".join(code for code, _ in entry.lines()), language=None, wrap_lines=True)
# The table is made only when it is open, since the browser stalls while it draws one.
listed = st.expander("Runs on this instance", on_change="rerun", key="listed")
if listed.open:
    past = [
        {
            "Run": one.title,
            "Seed": one.job.seed,
            "Budget": str(one.job.budget or "its own"),
            "Status": one.status,
            "Fitness": None if one.active else one.fitness,
            "Proven": one.optimal,
            "Seconds": None if one.active else round(one.seconds, 3),
            "Evaluations": None if one.active else one.evaluations,
        }
        for one in runs
    ]
    in_full = st.column_config.NumberColumn(format="localized")
    listed.dataframe(
        pd.DataFrame(past),
        hide_index=True,
        placeholder="",
        column_config={"Fitness": in_full, "Evaluations": in_full},
    )
