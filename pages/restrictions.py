"""The restrictions matrix, and why a position is allowed or not."""

import streamlit as st

from lopviz import text
from lopviz.pictures.charts import items
from lopviz.pictures.matrices import Matrix, RestrictionsMatrix
from lopviz.problem import moves
from lopviz.ui import cached, frame, state, widgets

now = frame.open_page(
    "Restrictions",
    "Once no item gains by moving, each stands in its green band. "
    "So a search can skip the pink positions.",
)
instance = now.instance
n = now.instance.n
allowed = cached.restrictions(now.key)
key = f"position-{now.key}"
position = st.session_state.setdefault(key, 1) - 1


def choose(event: dict[str, int]) -> None:
    state.place(item=event["item"])
    st.session_state[key] = event["position"] + 1


with st.container(horizontal=True, vertical_alignment="bottom"):
    widgets.item_picker(now)
    st.number_input("Position", 1, n, key=key, width=140, persist_state="session")
    saved = allowed.moves_saved(now.order) / max(1, n * (n - 1))
    misplaced = int(allowed.misplaced(now.order).sum())
    st.caption(
        f"{allowed.restricted:,} of {n * n:,} cells are restricted, which saves {saved:.1%} of "
        f"this ordering's moves. {text.count(misplaced, 'item')} must move."
    )

picture, side = st.columns([3, 2], gap="medium")
with picture:
    bands = RestrictionsMatrix(instance, now.order, allowed, now.item, position)
    widgets.show(now, bands, "restrictions", choose)
with side:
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
    widgets.plot(items.sorted_differences(values, labels, position, 280), "sorted-differences")
    before = values[:position].sum()
    after = values[position:].sum()
    front = "at least 0, as needed" if before >= 0 else "below 0, so it gains by going first"
    back = "at most 0, as needed" if after <= 0 else "above 0, so it gains by going last"
    st.markdown(
        "A bar is what it gains by standing after that item instead of before it. "
        "Its best chance at this position (dashed) is to have the highest bars before it.\n"
        f"- Those before add up to **{text.number(before)}**: {front}.\n"
        f"- Those after add up to **{text.number(after)}**: {back}."
    )
on_matrix = st.expander("See its allowed positions on the matrix", key="marked", on_change="rerun")
if on_matrix.open:
    with on_matrix:
        marked = Matrix(instance, now.order, now.item, range(first, last + 1), choosable=True)
        widgets.show(now, marked, "on-matrix", widgets.placed)
