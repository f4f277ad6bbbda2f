"""The Ranking page's notes, tables and files."""

import streamlit as st

from lopviz import text
from lopviz.arrays import Order
from lopviz.catalogue import samples
from lopviz.formats import writers
from lopviz.pictures.ranking_report import report
from lopviz.ranking import tables, words
from lopviz.ranking.result import Ranking
from lopviz.runs.workspaces import Workspace
from lopviz.ui import cached, exports, frame, state

# A league: its matches can be resampled.
SAMPLE_WITH_RANGES = "league-12"


def offer_sample_with_ranges(ranking: Ranking) -> None:
    reason = _why_no_ranges(ranking)
    if reason is None:
        return
    st.caption(reason, width="content")
    st.button(
        "See a league with unsure places",
        type="tertiary",
        icon=":material/arrow_forward:",
        on_click=state.action(lambda: state.use(samples.sample(SAMPLE_WITH_RANGES), shared=True)),
    )


def _why_no_ranges(ranking: Ranking) -> str | None:
    """None if the ranking has ranges, or may yet get some."""
    if ranking.instance.observations is not None:
        return None
    some_item_can_move = any(item.tied and item.tied[0] != item.tied[1] for item in ranking.items)
    if ranking.ties_complete and ranking.optima_count == 1 and not some_item_can_move:
        return "Each item has one best place."
    if not ranking.optimal and not any(item.tied for item in ranking.items):
        return "These places are not proven."
    return None


def how_to_read(ranking: Ranking) -> None:
    with st.expander("How to read this, and what it leaves out"):
        sentences = [
            *words.range_meanings(ranking),
            words.second_opinion(ranking),
            *words.cautions(ranking),
        ]
        for sentence in sentences:
            if sentence:
                st.markdown(text.markdown(sentence))


def point_to_better_run(now: Workspace, ranking: Ranking) -> None:
    """The page's own search is brief, so a person's longer run may have beaten it."""
    better = []
    for run in state.access().runs.on_instance(now.key):
        if run.fitness is not None and run.fitness > ranking.fitness:
            better.append((run.fitness, run.title))
    if better:
        fitness, title = max(better)
        said = f"Your run {title} found a better ordering, with the fitness {text.number(fitness)}."
        st.caption(f"{text.markdown(said)} *What disagrees?* has its tables and files.")


def hand_over(now: Workspace, ranking: Ranking | None) -> None:
    if ranking is None:
        st.caption("The files can be made once there is a ranking.")
        return
    name = now.instance.name
    st.markdown(
        "One HTML file that works offline, for someone who has never heard of the linear "
        "ordering problem."
    )
    exports.button("Download the report", lambda: report(ranking), f"{name}-ranking.html")
    st.markdown("A row for each item, with its position and its ranges.")
    exports.button(
        "Download the table",
        lambda: writers.table_csv(tables.table(ranking)),
        f"{name}-ranking.csv",
    )
    st.caption("Each file has what the picture shows: your wishes, and the ranges so far.")


def against_the_order(now: Workspace, ranking: Ranking | None) -> None:
    """Of the ranking, unless there is none yet or the person has found a better ordering."""
    best = cached.best_known(now)
    if ranking is None:
        _tables(now, best.order, best.optimal)
    elif ranking.wished_rows or ranking.fitness >= best.fitness:
        optimal = ranking.optimal and ranking.cost == 0 and ranking.cost_proven
        _tables(now, now.instance.checked_order(ranking.order), optimal)
    else:
        st.caption(text.markdown(f"The ordering found by {best.how} is better, so this is of it."))
        _tables(now, best.order, best.optimal)


def _tables(now: Workspace, order: Order, optimal: bool) -> None:
    frame.pictures(order, "The ordering in the tables")
    said = cached.answered(now.key, order, optimal)
    st.markdown(text.markdown(said.headline))
    with st.container(horizontal=True):
        exports.answer_buttons(now.instance, order, optimal)
    ranking_column, against_column = st.columns([3, 2])
    ranking_column.caption("First to last")
    ranking_column.dataframe(said.ranking, hide_index=True)
    against_column.caption(said.against_title)
    against_column.dataframe(said.against, hide_index=True)
