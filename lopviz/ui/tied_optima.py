"""How sure the ranking is, in words and three pictures."""

import streamlit as st

from lopviz import text
from lopviz.formats import writers
from lopviz.pictures.charts import ties
from lopviz.runs.workspaces import Workspace
from lopviz.ui import cached, exports, widgets


def show(now: Workspace) -> None:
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
