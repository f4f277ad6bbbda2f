"""An experiment's progress and results on the Compare page."""

from collections import Counter

import streamlit as st

from lopviz import text
from lopviz.errors import LopvizError
from lopviz.experiments import latex_tables, orderings, paper_table, report
from lopviz.experiments.latex_report import latex_report
from lopviz.experiments.report import Choices, View
from lopviz.experiments.results import Results
from lopviz.search import registry
from lopviz.ui import deleting, exports, frame, state, widgets

POLL_SECONDS = 2
# A longer table scrolls.
WHOLE_ROWS = 30
SCROLLED_PIXELS = 600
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


def results(stored: Results, title: str) -> None:
    found = stored.renamed(registry.titled)
    with st.container(horizontal=True, vertical_alignment="center"):
        part = st.segmented_control(
            "Show",
            ["Table", "Plots", "Tests"],
            default="Table",
            required=True,
            key="part",
            label_visibility="collapsed",
        )
        with st.popover("Settings"):
            axis = st.selectbox("Progress against", ["seconds", "evaluations"])
            target = st.number_input("Target gap, %", 0.0, 100.0, Choices.target, 0.05, "%g")
            rope = st.number_input(
                "Practically equivalent within, in points of gap",
                0.0,
                100.0,
                Choices.rope,
                0.01,
                "%g",
            )
            pair = st.multiselect(
                "The pair for the correlation and the Bayesian test",
                found.algorithms,
                max_selections=2,
                placeholder="The best two",
                key="pair",
            )
        choices = Choices(axis, target, rope, (pair[0], pair[1]) if len(pair) == 2 else None)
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
    if found.budget_note:
        st.warning(text.markdown(found.budget_note))
    if part == "Table":
        _draw([view for view in report.summary(found) if view.title != report.UNFAIR])
        table = paper_table.PaperTable(found)
        st.subheader(paper_table.TITLE, anchor=False)
        with st.container(
            height="content" if len(table.lines()) <= WHOLE_ROWS else SCROLLED_PIXELS
        ):
            st.html(table.html())
        st.markdown(text.markdown(table.caption()))
        _draw([View("Results by instance", "", None, [found.by_instance])])
    else:
        _draw(report.plots(found, choices) if part == "Plots" else report.tests(found, choices))


def experiment() -> None:
    access = state.access()
    with st.container():
        deleting.offer_undo(
            "batch", lambda deletion: st.session_state.update(experiment=deletion.ids[0])
        )
    titles = access.experiments.titles()
    if not titles:
        st.info("Start an experiment, and its table, plots and tests fill in here as the runs end.")
        return
    if st.session_state.get("experiment") not in titles:
        st.session_state.experiment = next(iter(titles))

    def draw() -> None:
        with st.container(horizontal=True, vertical_alignment="center"):
            chosen = st.selectbox(
                "Experiment",
                list(titles),
                format_func=titles.__getitem__,
                key="experiment",
                label_visibility="collapsed",
                width=250,
            )
            runs = access.experiments.runs(chosen)
            counts = Counter(run.status for run in runs)
            waiting = [run for run in runs if run.active]
            tally = ", ".join(f"{amount:,} {status}" for status, amount in sorted(counts.items()))
            with st.container(width="stretch", key="progress"):
                progress = f"Of {len(runs):,} runs: {tally}."
                if waiting and not counts["running"]:
                    progress += f" {access.runs.standing(waiting[0])}"
                if 0 < counts["done"] < len(runs) - counts["failed"]:
                    progress += " The results below are provisional."
                st.progress(
                    (counts["done"] + counts["failed"]) / max(1, len(runs)),
                    progress,
                )
            if waiting:
                st.button(
                    "Stop",
                    icon=":material/stop:",
                    on_click=state.action(access.experiments.stop),
                    args=[chosen],
                )
            elif counts["done"] < len(runs):
                st.button(
                    "Resume",
                    on_click=state.action(access.experiments.resume),
                    args=[chosen],
                )
            with st.popover("More", key=f"more-of-experiment-{chosen}"):
                if st.button("Delete this experiment", key=f"delete-experiment-{chosen}"):
                    state.action(access.deletions.delete_experiment)(chosen)
                    st.rerun()
        finished = access.experiments.results(runs)
        if finished:
            results(Results(finished), titles[chosen])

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
