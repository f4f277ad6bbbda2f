"""What stands beside and under the first picture: three ways on, and the instance's measures."""

import streamlit as st

from lopviz import text
from lopviz.catalogue import samples
from lopviz.runs.workspaces import Workspace
from lopviz.ui import cached, frame, state, widgets

# A search takes long enough on this sample to be watched.
WATCHED_SAMPLE = "hard-250"


def ways_on(now: Workspace, just_read: bool) -> None:
    """Learn, watch a run, or rank one's own data. `just_read` means that the data has come."""
    if st.button(
        "Learn how it works",
        icon=":material/school:",
        type="secondary" if just_read else "primary",
        width="stretch",
    ):
        st.switch_page(frame.page_file("lessons"))

    too_easy = now.instance.n < widgets.EASY_ITEMS and now.instance.name in samples.titles()
    label = "Watch a run on 250 items" if too_easy else "Watch a run"
    if st.button(label, icon=":material/play_arrow:", width="stretch"):
        if too_easy:
            state.use(samples.sample(WATCHED_SAMPLE), shared=True)
        st.switch_page(frame.page_file("solve"))

    icon = ":material/format_list_numbered:"
    if just_read:
        if st.button("See your ranking", icon=icon, type="primary", width="stretch"):
            st.switch_page(frame.page_file("ranking"))
        return
    st.button("Rank your own data", icon=icon, width="stretch", on_click=_turn_to_upload)
    if st.session_state.source == "Upload":
        st.info(
            "Upload a file at the top of the page: a matrix, an input-output table, ballots, "
            "scores, matches or a graph. Its ranking is then one click away."
        )


def _turn_to_upload() -> None:
    st.session_state.source = "Upload"


def _written(value: float | None, form: str) -> str:
    return "undefined" if value is None else format(value, form)


def measures(now: Workspace) -> None:
    fold = st.expander("What kind of matrix is this?", key="measures", on_change="rerun")
    if not fold.open:
        return
    measured = cached.measured(now.key)
    sparsity = _written(measured.sparsity, ".3%" if now.instance.sparse else ".0%")
    fold.markdown(
        "These describe the entries off the diagonal. Papers use them to tell real matrices from "
        "random ones, since a search that is good on one kind can be poor on the other.\n"
        f"- **Sparsity: {sparsity}.** The share of entries that are 0.\n"
        f"- **Variation: {_written(measured.variation, '.2f')}.** How unequal the entries are: "
        "their standard deviation over their mean. It is 0 if all are equal, and about 0.6 if "
        "they are drawn evenly from 0 upwards.\n"
        f"- **Skewness: {_written(measured.skewness, '.2f')}.** It is 0 if the entries spread "
        "alike on both sides of their mean, and well above 0 if a few are far larger than the "
        "rest. Those few then decide most of the fitness.\n"
        f"- **Upper bound: {text.number(measured.upper_bound)}.** The sum of the larger entry of "
        "every pair of items. No ordering has a higher fitness."
    )
