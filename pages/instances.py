"""Choose or load an instance, and see it as given and as ordered."""

import streamlit as st

from lopviz import text
from lopviz.catalogue.records import record_of
from lopviz.problem.answers import answer
from lopviz.ui import cached, exports, frame, reading, sources, state, widgets

ANSWER_ITEMS = 2000

now = frame.open_page(
    "lopviz",
    "The **linear ordering problem**: reorder a matrix's rows and columns together to maximise "
    "the sum above the diagonal (blue).",
    solves=False,
)
instance, hidden = now.instance, frame.in_challenge(now)
sources.picker(now)
with st.container():
    noted = reading.panel(now)

best = None if hidden else cached.best_known(now)
given, ordered, facts = st.columns([5, 5, 2])
with given:
    st.markdown(f"**As given:** fitness {text.number(instance.fitness())}")
    widgets.heatmap(instance, instance.checked_order(), "as-given")
with ordered:
    if best:
        st.markdown(
            f"**Ordered:** fitness {text.number(best.fitness)}, "
            f"{'the optimum' if best.optimal else 'by ' + text.markdown(best.how)}"
        )
        widgets.heatmap(instance, best.order, "ordered")
    else:
        st.info("This instance is the challenge, so its ordering is yours to find.")
with facts, st.container(horizontal=True):
    measures, record = cached.measured(now.key), record_of(instance)
    shown = {
        "Items, n": (instance.n, "{:,}", "The matrix has n rows and n columns."),
        "Sparsity": (measures.sparsity, "{:.0%}", "The share of zeros off the diagonal."),
        "Variation": (
            measures.variation,
            "{:.2f}",
            "The variation coefficient: the entries' standard deviation over their mean.",
        ),
        "Skewness": (
            measures.skewness,
            "{:.2f}",
            "Above 0 when a few entries are far larger than the rest.",
        ),
        "Upper bound": (
            text.number(measures.upper_bound),
            "{}",
            "The larger entry of every pair. No ordering exceeds it.",
        ),
    } | (
        {
            "Record (2022)": (
                record,
                "{:,}",
                "The best published fitness, matched by the matrix's fingerprint.",
            )
        }
        if record
        else {}
    )
    for name, (value, form, meaning) in shown.items():
        st.metric(name, "–" if value is None else form.format(value), help=meaning, width="content")
st.caption("" if noted else text.markdown(reading.in_page_words(" ".join(instance.notes))))

if best:
    st.subheader("The answer", anchor=False)
    said = answer(instance, best.order, best.optimal) if instance.n <= ANSWER_ITEMS else None
    st.markdown(
        text.markdown(said.headline)
        if said
        else f"Past {ANSWER_ITEMS:,} items, the tables are in the downloads."
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Use this ordering", on_click=state.action(state.place), args=[best.order])
        exports.answer_buttons(instance, best.order, best.optimal)
        st.page_link(
            "pages/exact.py" if best.optimal else "pages/solve.py",
            label="Is it the only optimum?" if best.optimal else "Search for longer",
            icon=":material/arrow_forward:",
            query_params={"first": "ties"} if best.optimal else None,
        )
    if said:
        for column, title, table in zip(
            st.columns([3, 2]),
            ("First to last", said.against_title),
            (said.ranking, said.against.head(200)),
            strict=True,
        ):
            column.caption(title)
            column.dataframe(table, hide_index=True)
