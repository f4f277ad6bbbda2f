"""The Compare page's three ways in: a paper's preset, one's own grid, or a results file.

Each fills the rest of the page's row of controls.
"""

from collections.abc import Callable

import streamlit as st

from lopviz import text
from lopviz.catalogue import downloads, samples
from lopviz.catalogue.lookup import locate
from lopviz.errors import LopvizError
from lopviz.experiments.plan import Plan, duration
from lopviz.experiments.presets import PRESETS
from lopviz.experiments.reading import read_results
from lopviz.experiments.results import Results
from lopviz.formats.options import Options
from lopviz.formats.source import Source
from lopviz.plugins import loading
from lopviz.problem.instance import Instance
from lopviz.search import registry
from lopviz.search.budget import Budget
from lopviz.ui import forms, starting, state

SIZES = ("For a class", "Full size")


@st.cache_resource(max_entries=16, show_spinner="Preparing the instances…")
def _preset_plan(name: str, size: str) -> Plan:
    return PRESETS[name].for_class() if size == SIZES[0] else PRESETS[name].in_full()


@st.cache_resource(max_entries=7, show_spinner="Reading the set…")
def _collection(name: str) -> list[Instance]:
    return locate(downloads.path_of(name), Options(), many=True)


def _what_start_runs(plan: Plan) -> str:
    runs = (
        f"Start runs {text.count(len(plan.entrants), 'algorithm')} on "
        f"{text.count(len(plan.instances), 'instance')}, {text.count(plan.seeds, 'time')} each"
    )
    seconds = plan.expected_seconds(state.access().worker_count)
    if seconds is None:
        return f"{runs}. Each run takes as long as it needs."
    if plan.budget.seconds:
        return f"{runs}: up to about {duration(seconds)}."
    return f"{runs}: about {duration(seconds)}."


def _offer(title: str, make: Callable[[], Plan]) -> None:
    """Say what the plan will take, and start it on a click."""
    try:
        plan = make()
    except LopvizError as error:
        st.button("Start", type="primary", icon=":material/play_arrow:", disabled=True)
        st.caption(text.markdown(str(error)), width="stretch")
        return

    def start() -> None:
        keys = [instance.fingerprint for instance in plan.instances]
        st.session_state.experiment = starting.once(
            (title, keys, plan.entrants, plan.seeds, plan.budget),
            lambda: state.access().experiments.start(title, plan),
        )

    if st.button("Start", type="primary", icon=":material/play_arrow:"):
        state.action(start)()
    st.caption(_what_start_runs(plan), width="stretch")
    if plan.budget_note:
        st.warning(text.markdown(f"Before you start. {plan.budget_note}"))


def preset() -> None:
    name = st.selectbox(
        "Experiment of a paper or a course",
        list(PRESETS),
        format_func=lambda name: PRESETS[name].title,
        width=300,
        key="compare-preset",
        persist_state="session",
    )
    with st.popover("Settings"):
        st.caption(text.markdown(f"After: {PRESETS[name].source}."))
        size = st.selectbox(
            "Size",
            SIZES,
            help="A class gets synthetic instances. Full size needs the downloaded sets.",
            key="compare-size",
            persist_state="session",
        )
    _offer(PRESETS[name].title, lambda: _preset_plan(name, size))


def own() -> None:
    mine = state.access().instances.titles()
    titles = {
        **mine,
        **{name: f"Sample: {title}" for name, title in samples.titles().items()},
        **{name: f"All of {name}" for name in downloads.downloaded()},
    }
    with st.popover("Instances and algorithms"):
        chosen = st.multiselect(
            "Instances",
            list(titles),
            ["economy-50", "hard-150"],
            format_func=titles.__getitem__,
            key="compared",
            width=420,
            persist_state="session",
        )
        entrants = st.multiselect(
            "Algorithms",
            list(registry.algorithms()),
            ["ils", "ma"],
            format_func=forms.algorithm_title,
            accept_new_options=True,
            help="For other settings, type them after colons and press Enter: hea:population=10",
            key="compare-entrants",
            width=420,
            persist_state="session",
        )
        forms.budget_kind("compare")

    def instances() -> list[Instance]:
        found = []
        for name in chosen:
            if name in mine:
                found.append(state.access().instances.load(name))
            elif name in samples.titles():
                found.append(samples.sample(name))
            else:
                found.extend(_collection(name))
        return found

    seeds = st.number_input(
        "Seeds", 1, 1000, 5, width=90, key="compare-seeds", persist_state="session"
    )
    limits = forms.budget("compare", 0.5, state.person().caps.seconds)
    _offer(
        ", ".join(entrants)[:60],
        lambda: Plan(instances(), entrants, seeds, Budget(*limits), loading.named_at_launch()),
    )


def uploaded() -> tuple[str, Results] | None:
    """The file's name and its results. They are kept, since the uploader forgets when hidden."""
    file = st.file_uploader(
        "A table of instance, algorithm and fitness, or one with a column for each algorithm",
        max_upload_size=state.person().caps.upload // 10**6,
        on_change=lambda: st.session_state.pop("results-file", None),
    )
    if file and "results-file" not in st.session_state:
        with state.person().caps.reading():
            found = read_results(Source(file.getvalue(), file.name))
        st.session_state["results-file"] = (file.name, found)
    kept: tuple[str, Results] | None = st.session_state.get("results-file")
    return kept
