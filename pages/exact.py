"""Prove an ordering optimal, and see the program behind the proof."""

from functools import partial

import numpy as np
import streamlit as st

from lopviz import text
from lopviz.errors import InputError
from lopviz.exact import model
from lopviz.pictures.charts import matrices
from lopviz.pictures.runs import Proof
from lopviz.runs.run_table import StoredRun
from lopviz.search import registry
from lopviz.search.budget import Budget
from lopviz.search.run import Job
from lopviz.ui import cached, exports, frame, live, state, widgets

WRITTEN_ITEMS = 8

if st.query_params.get("first") == "ties":  # links to the tied optima have this address too
    st.switch_page(frame.page_file("ranking"), query_params={"ask": "optima"})

now = frame.open_page(
    "Exact",
    "Press Start. The fitness rises, and a ceiling on it falls. "
    "When they meet, the ordering is proven best.",
    any_size=True,
)
instance = now.instance
n = instance.n
first_bound = cached.measured(now.key).upper_bound
most_items = registry.find("exact").max_items
if n > most_items and not instance.sparse:
    raise InputError(
        f"A proof takes up to {most_items:,} items, and this instance has {n:,}. The Solve page "
        f"finds a good ordering of it. No ordering exceeds {text.number(first_bound)}, the sum of "
        "the larger entry of every pair."
    )
with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
    seconds = st.number_input(
        "Seconds at most",
        1,
        int(state.person().caps.seconds or 10**6),
        30,
        width=130,
        key="exact-seconds",
        persist_state="session",
    )
    live.start_button(
        now, lambda: {"exact": Job("exact", budget=Budget(seconds), order=now.order)}, "exact-run"
    )
    runs = live.my_runs(now, "exact")
    run = live.stop_and_standing(now, runs, "exact-run")
with st.container():
    frame.show_fault()


def show_solution(run: StoredRun) -> None:
    """The relaxation's own solutions, which are kept for small cyclic parts."""
    rounds = [data for _, kind, data in state.access().runs.notes(run) if kind == "bound"]
    solved = {one.get("round", k): one for k, one in enumerate(rounds) if "x" in one}
    if not solved:
        st.markdown("This run kept no round: it needed none, or the instance is too large.")
        return
    words, picture = st.columns(2, gap="medium")
    words.markdown(
        "The bound comes from an easier problem, the *relaxation*, where an item may be partly "
        "before another. Its solution may have a *broken triangle*: A before B before C before A. "
        "Each round forbids those, and so the bound falls."
    )
    chosen = next(iter(solved))
    if len(solved) > 1:
        chosen = words.select_slider("Round", list(solved), key=f"round-{run.id}")
    one = solved[chosen]
    x = np.array(one["x"])
    labels = instance.ranking(one["items"])
    cycle = one["violated"]
    with picture:
        widgets.plot(matrices.shares(x, labels, cycle), "shares")
    said = "No triangle needs adding."
    if cycle:
        path = [*cycle, cycle[0]]
        said = (
            f"A broken triangle: {' → '.join(labels[k] for k in path)} has "
            f"{text.written_sum(x[path[:-1], path[1:]].round(2).tolist())}, above 2."
        )
    fractional = int((np.triu(np.minimum(x, 1 - x), 1) > 0.01).sum())
    words.markdown(text.markdown(f"{said} Pairs that are only partly decided: {fractional}."))


def show_program() -> None:
    st.markdown("$x_{ij}$ is 1 when item $i$ precedes item $j$, and $x_{ji} = 1 - x_{ij}$.")
    st.latex(
        r"\max \sum_{i \ne j} b_{ij}\,x_{ij} \qquad x_{ij} + x_{jk} + x_{ki} \le 2 \qquad x_{ij} "
        r"\in \{0, 1\}"
    )
    if n <= WRITTEN_ITEMS:
        st.caption("This instance's program, written out for i < j")
        st.code(model.model_file(instance, "lp").decode(), language=None, height=300)
    with st.container(horizontal=True):
        for extension in ("lp", "mps"):
            label = f"Model as {extension.upper()}"
            if n > model.MAX_ITEMS:
                label += f" (up to n = {model.MAX_ITEMS})"
            exports.button(
                label,
                partial(model.model_file, instance, extension),
                f"{instance.name}.{extension}",
                disabled=n > model.MAX_ITEMS,
            )


widgets.show(now, Proof(instance, now.order, [run.id] if run else [], first_bound), "exact")
live.result_bar(now, runs, "exact-run")
if reduced := cached.reduced(now.key):
    st.caption(f"A sparse graph, which is proven by covering its cycles. {reduced}")

rounds_section = st.expander("Why the bound falls", on_change="rerun", key="rounds")
if rounds_section.open:
    with rounds_section:
        if run and not run.active:
            show_solution(run)
        else:
            st.markdown("Once a run has ended, its rounds are shown here.")
program_section = st.expander("The binary program", on_change="rerun", key="program")
if program_section.open:
    with program_section:
        show_program()

st.page_link(
    frame.page_file("ranking"),
    label="Is it the only optimum?",
    icon=":material/arrow_forward:",
    query_params={"ask": "optima"},
)
