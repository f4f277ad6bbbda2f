"""All the optima, in words and three pictures, and as a list if the instance is small."""

import pandas as pd
import streamlit as st

from lopviz import text
from lopviz.exact.ties import MAX_ITEMS, MOST_LISTED
from lopviz.formats import writers
from lopviz.pictures.charts import ties
from lopviz.runs.workspaces import Workspace
from lopviz.ui import cached, exports, widgets


def show(now: Workspace, has_wishes: bool) -> None:
    if has_wishes:
        st.caption("These are the optima without your wishes.")
    if now.instance.n > MAX_ITEMS:
        _draw(now)
        return
    optima = cached.optima(now.key)
    if optima.count == 1:
        verdict = "The optimum is the only one."
    else:
        _draw(now)
        verdict = f"**{optima.count:,} orderings** tie, so no one of them is *the* ranking."
        if optima.count > MOST_LISTED:
            verdict += f" The first {MOST_LISTED} are listed."
    st.markdown(verdict)
    listed = [", ".join(now.instance.ranking(order)) for order in optima.orders]
    st.dataframe(
        pd.DataFrame({"Optimal orderings": listed}),
        hide_index=True,
        height=min(250, 38 + 35 * len(listed)),
    )


def _draw(now: Workspace) -> None:
    tied = cached.tied_optima(now.key)
    if isinstance(tied, str):
        st.info(text.markdown(tied))
        return
    st.markdown(text.markdown(tied.in_words()))
    pictures = {
        "positions": (ties.ranges, "Each item's positions. Green ones are certain."),
        "agreed": (ties.agreed_pairs, "The optima agree on blue pairs, and not on pink."),
        "furthest": (ties.furthest, "The two furthest apart. Each crossing is a pair."),
    }
    for column, (key, (draw, caption)) in zip(st.columns([4, 4, 3]), pictures.items(), strict=True):
        with column:
            st.caption(caption)
            widgets.plot(draw(tied), key)
    exports.button("Ranges as CSV", lambda: writers.table_csv(tied.ranges), "ranges.csv")
