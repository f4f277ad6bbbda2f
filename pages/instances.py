"""Choose or load an instance, and see it as given and as ordered."""

import streamlit as st

from lopviz import text
from lopviz.catalogue.records import record_of
from lopviz.pictures.matrices import Matrix, Reveal
from lopviz.ui import cached, frame, reading, sources, widgets

now = frame.open_page(
    "lopviz",
    "The **linear ordering problem**: reorder a matrix's rows and columns together to maximise "
    "the sum above the diagonal (blue).",
    solves=False,
    any_size=True,
)
instance = now.instance
hidden = frame.in_challenge(now)
sources.picker(now)
with st.container():
    noted = reading.panel(now)

best = None if hidden else cached.best_known(now)
picture, facts = st.columns([9, 2])
with picture:
    if best:
        frame.pictures(best.order, "The optimum" if best.optimal else "The best ordering found")
        how = "the optimum" if best.optimal else f"by {best.how}"
        widgets.show(now, Reveal(instance, best.order, how, now.order), "reveal", widgets.placed)
    else:
        st.info("This instance is the challenge, so its ordering is yours to find.")
        frame.pictures(instance.checked_order(), "The ordering as given")
        widgets.show(now, Matrix(instance, instance.checked_order()), "as-given")
with facts, st.container(horizontal=True):
    measures = cached.measured(now.key)
    record = None if hidden else record_of(instance)
    shown = {
        "Items, n": (instance.n, "{:,}", "The matrix has n rows and n columns."),
        "Sparsity": (
            measures.sparsity,
            "{:.3%}" if instance.sparse else "{:.0%}",
            "The share of zeros off the diagonal.",
        ),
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
    }
    if record:
        shown["Record (2022)"] = (
            record,
            "{:,}",
            "The best published fitness, matched by the matrix's fingerprint.",
        )
    for name, (value, form, meaning) in shown.items():
        st.metric(name, "–" if value is None else form.format(value), help=meaning, width="content")
st.caption("" if noted else text.markdown(reading.in_page_words(" ".join(instance.notes))))

if best:
    if reduced := cached.reduced(now.key):
        st.caption(f"{reduced} Each component that stands together is framed on the diagonal.")
    if instance.arc_count <= cached.ANSWER_ENTRIES:
        st.markdown(text.markdown(cached.answered(now.key, best.order, best.optimal).headline))
    st.page_link(
        frame.page_file("ranking"),
        label="See the ranking, and how sure it is",
        icon=":material/arrow_forward:",
    )
