"""The restrictions matrix, and why a position is allowed or not."""

import streamlit as st

from lopviz import text
from lopviz.pictures.charts import items
from lopviz.pictures.matrices import Matrix, RestrictionsMatrix
from lopviz.problem import moves
from lopviz.ui import cached, frame, state, widgets

now = frame.open_page(
    "Restrictions",
    "In a local optimum, every item stands in its green band. Dots show the current ordering, "
    "and a cross is an item that must move.",
)
instance = now.instance
n = now.instance.n
allowed = cached.restrictions(now.key)
key = f"position-{now.key}"
position = st.session_state.setdefault(key, 1) - 1


def choose(event: dict[str, int]) -> None:
    state.place(item=event["item"])
    st.session_state[key] = event["position"] + 1


picture, side = st.columns([11, 9], gap="medium")
with picture:
    saved = allowed.moves_saved(now.order)
    misplaced = int(allowed.misplaced(now.order).sum())
    with st.container(horizontal=True, gap="medium"):
        st.metric("Restricted", f"{allowed.restricted:,} of {n * n:,}", width="content")
        st.metric(
            "Moves saved",
            f"{saved / max(1, n * (n - 1)):.1%}",
            width="content",
            help="The share of this ordering's insert moves that end at a restricted position.",
        )
        st.metric("Must move", f"{misplaced:,}", width="content")
    bands = RestrictionsMatrix(instance, now.order, allowed, now.item, position)
    widgets.show(now, bands, "restrictions", choose)
with side:
    with st.container(horizontal=True):
        widgets.item_picker(now)
        st.number_input("Position", 1, n, key=key, width=140)
    values, labels = moves.sorted_differences(instance, now.item)
    first = allowed.first[now.item]
    last = allowed.last[now.item]
    name = instance.labels[now.item]
    verdict, word = (
        (st.success, "allowed") if first <= position <= last else (st.warning, "restricted")
    )
    verdict(
        text.markdown(
            f"Position {position + 1} is {word} for {text.item(name)}, "
            f"which can stand from {first + 1} to {last + 1}."
        )
    )
    widgets.plot(items.sorted_differences(values, labels, position, 220), "sorted-differences")
    before = values[:position].sum()
    after = values[position:].sum()
    front = "at least 0, as needed" if before >= 0 else "below 0, so it gains by going first"
    back = "at most 0, as needed" if after <= 0 else "above 0, so it gains by going last"
    st.markdown(
        "Its differences $b_{lk} - b_{kl}$ are sorted and split at the position: its best chance.\n"
        f"- Those before add up to **{text.number(before)}**: {front}.\n"
        f"- Those after add up to **{text.number(after)}**: {back}."
    )
with st.expander("See its allowed positions on the matrix"):
    marked = Matrix(instance, now.order, now.item, range(first, last + 1), choosable=True)
    widgets.show(now, marked, "on-matrix", widgets.placed)
