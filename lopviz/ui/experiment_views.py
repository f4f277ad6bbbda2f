"""An experiment's progress and results on the Compare page."""

from collections import Counter

import streamlit as st

from lopviz import text
from lopviz.catalogue import samples
from lopviz.errors import LopvizError
from lopviz.experiments import example, latex_tables, orderings, paper_table, report
from lopviz.experiments.latex_report import latex_report
from lopviz.experiments.report import Choices, View
from lopviz.experiments.results import Results
from lopviz.runs.run_table import StoredRun
from lopviz.search import registry
from lopviz.ui import cached, deleting, exports, frame, state, widgets

POLL_SECONDS = 2
# A longer table scrolls.
WHOLE_ROWS = 30
SCROLLED_PIXELS = 600
# With the heading, the controls and the verdict, this fills a laptop's screen.
OVERVIEW_PIXELS = 420
GAP = "A run's gap is how far it falls short of the best fitness known."
_FITNESSES = ("best", "mean of bests", "mean")


def _draw(views: list[View]) -> None:
    for view in views:
        st.subheader(text.markdown(view.title), anchor=False)
        for table in view.tables:
            shown = dict.fromkeys(_FITNESSES, st.column_config.NumberColumn(format="localized"))
            chances = [str(name) for name in table if str(name).split()[0] == "p"]
            shown |= dict.fromkeys(chances, st.column_config.NumberColumn(format="%.3g"))
            places = {name: 2 if name in _FITNESSES else 4 for name in table if name not in chances}
            st.dataframe(
                table.round(places),
                hide_index=True,
                column_config=shown,
                height="content" if len(table) <= WHOLE_ROWS else "auto",
            )
        if view.figure:
            widgets.plot(view.figure, view.title.partition(" (")[0])
        st.markdown(text.markdown(view.verdict))


def _choices(found: Results) -> Choices:
    with st.popover("Plot settings"):
        axis = st.selectbox(
            "Progress against",
            ["seconds", "evaluations"],
            None,
            placeholder="What the budget counts",
            key="compare-axis",
            persist_state="session",
        )
        target = _percentage("Target gap, %", Choices.target, 0.05)
        rope = _percentage("Practically equivalent within, in points of gap", Choices.rope, 0.01)
        pair = st.multiselect(
            "The pair for the correlation and the Bayesian test",
            found.algorithms,
            max_selections=2,
            placeholder="The best two",
            key=f"pair-of-{found.algorithms}",
            persist_state="session",
        )
    if axis is None:
        is_counted = all("evaluations" in str(budget) for budget in found.done.budget.unique())
        axis = "evaluations" if is_counted else "seconds"
    return Choices(axis, target, rope, (pair[0], pair[1]) if len(pair) == 2 else None)


def _percentage(label: str, value: float, step: float) -> float:
    return st.number_input(label, 0.0, 100.0, value, step, "%g", key=label, persist_state="session")


def _downloads(stored: Results, found: Results, title: str, choices: Choices) -> None:
    with st.popover("Save the results"):
        exports.button("Results CSV", lambda: orderings.results_csv(stored.table), "results.csv")
        if any(map(orderings.is_too_long, stored.table.ordering)):
            exports.button(
                "CSV with long orderings",
                lambda: orderings.results_zip(stored.table),
                "results.zip",
            )
        exports.button("LaTeX table", lambda: latex_tables.by_set(found), "results.tex")
        exports.button(
            "LaTeX by instance", lambda: latex_tables.by_instance(found), "instances.tex"
        )
        exports.button("LaTeX report", lambda: latex_report(found, title, choices), "report.tex")
        exports.button("HTML report", lambda: report.report(found, title, choices), "report.html")


def _tables(found: Results) -> None:
    _draw([view for view in report.summary(found) if view.title != report.UNFAIR])
    table = paper_table.PaperTable(found)
    st.subheader(paper_table.TITLE, anchor=False)
    with st.container(height="content" if len(table.lines()) <= WHOLE_ROWS else SCROLLED_PIXELS):
        st.html(table.html())
    st.markdown(text.markdown(table.caption()))
    _draw([View("Results by instance", "", None, [found.by_instance])])


def _results(stored: Results, title: str) -> None:
    """One picture, and under it whichever of the tables, plots and tests is asked for."""
    found = stored.renamed(registry.titled)
    top = st.container()
    with st.container(horizontal=True, vertical_alignment="center"):
        part = st.segmented_control(
            "Show",
            ["Table", "Plots", "Tests"],
            key="part",
            label_visibility="collapsed",
            persist_state="session",
        )
        choices = _choices(found)
        _downloads(stored, found, title, choices)
    with top:
        if found.budget_note:
            st.warning(text.markdown(found.budget_note))
        overview = report.overview(found, choices.axis)
        if overview and overview.figure:
            overview.figure["layout"]["height"] = OVERVIEW_PIXELS
            widgets.plot(overview.figure, "overview")
            st.markdown(text.markdown(f"{GAP} {overview.verdict}"))
        if found.failed_note:
            st.warning(text.markdown(f"{found.failed_note} Table lists their errors."))
    if part == "Table":
        _tables(found)
    elif part == "Plots":
        shown = overview.title if overview else None
        _draw([view for view in report.plots(found, choices) if view.title != shown])
    elif part == "Tests":
        _draw(report.tests(found, choices))


def file(name: str, results: Results) -> None:
    st.caption(text.markdown(" ".join([f"From {name}.", *results.notes])))
    _results(results, name)


@st.cache_resource(show_spinner="Running an example…")
def _example_results(names: tuple[str, ...]) -> Results:
    """Computed once, for everyone."""
    return Results(cached.in_worker(example.run, names, seconds=cached.SLOW_SECONDS))


def _example() -> None:
    access = state.access()
    if not access.solvers_are_compiled:
        st.info("An example appears here once the solvers are compiled.")
        return
    # Its orderings can be downloaded, so it leaves out a sample that is the class's challenge.
    names = tuple(name for name in example.SAMPLES if not access.in_challenge(samples.sample(name)))
    found = _example_results(names)
    st.markdown(
        "**An example chart**, until you press Start. It is from another experiment: "
        f"{example.SEEDS} runs of each on {text.count(len(names), 'synthetic sample')}."
    )
    _results(found, "An example")


def _progress(batch: int, title: str, runs: list[StoredRun]) -> None:
    access = state.access()
    counts = Counter(run.status for run in runs)
    waiting = [run for run in runs if run.active]
    tally = ", ".join(f"{amount:,} {status}" for status, amount in sorted(counts.items()))
    words = f"{title}. Of {len(runs):,} runs: {tally}."
    if waiting and not counts["running"]:
        words += f" {access.runs.standing(waiting[0])}"
    if 0 < counts["done"] < len(runs) - counts["failed"]:
        words += " The results below are provisional."
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container(width="stretch", key="progress"):
            share = (counts["done"] + counts["failed"]) / max(1, len(runs))
            st.progress(share, text.markdown(words))
        if waiting:
            stop = state.action(access.experiments.stop)
            st.button("Stop", icon=":material/stop:", on_click=stop, args=[batch])
        elif counts["done"] < len(runs):
            st.button("Resume", on_click=state.action(access.experiments.resume), args=[batch])


def experiment() -> None:
    """The chosen experiment, which at first is the person's latest. With none, the example."""
    access = state.access()
    with st.container():
        deleting.offer_undo(
            "batch", lambda deletion: st.session_state.update(experiment=deletion.ids[0])
        )
    titles = access.experiments.titles()
    if not titles:
        _example()
        return
    if st.session_state.get("experiment") not in titles:
        st.session_state.experiment = next(iter(titles))

    def draw() -> None:
        chosen = st.session_state.experiment
        with st.container(horizontal=True, vertical_alignment="center"):
            status = st.container(width="stretch")
            with st.popover("More", key=f"more-of-experiment-{chosen}"):
                st.selectbox(
                    "The experiment to show",
                    list(titles),
                    format_func=titles.__getitem__,
                    key="experiment",
                    width=350,
                    persist_state="session",
                )
                if st.button("Delete this experiment", key=f"delete-experiment-{chosen}"):
                    state.action(access.deletions.delete_experiment)(chosen)
                    st.rerun()
        runs = access.experiments.runs(chosen)
        with status:
            _progress(chosen, titles[chosen], runs)
        finished = access.experiments.results(runs)
        if finished:
            _results(Results(finished), titles[chosen])

    def under_way() -> bool:
        return any(run.batch for run in access.runs.active())

    polling = under_way()

    @st.fragment(run_every=POLL_SECONDS if polling else None)
    def follow() -> None:
        try:
            still = under_way()
            with st.container():
                frame.show_fault()
            draw()
            exports.hand_over("experiment")
            if still != polling:  # only a whole page can start or stop its polling
                st.rerun()
        except LopvizError as error:
            st.error(text.markdown(str(error)))

    follow()
