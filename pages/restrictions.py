"""The restrictions matrix, and why a position is allowed or not."""

import streamlit as st

from lopviz import text
from lopviz.pictures.charts import items
from lopviz.pictures.matrices import Matrix, RestrictionsMatrix
from lopviz.problem import moves
from lopviz.ui import cached, frame, state, widgets

now = frame.open_page(
    "Restrictions",
    "Click a cell to see why. At a pink position, an item always gains by moving, "
    "so a search can skip it.",
)
instance = now.instance
n = now.instance.n
allowed = cached.restrictions(now.key)
key = f"position-{now.key}"
position = st.session_state.setdefault(key, 1) - 1


def choose(event: dict[str, int]) -> None:
    state.place(item=event["item"])
    st.session_state[key] = event["position"] + 1


def outcome(gain: float) -> str:
    if gain > 0:
        return f"**gains {text.number(gain)}**, so it would not stay"
    if gain < 0:
        return f"loses {text.number(-gain)}"
    return "gains nothing"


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
    st.markdown(
        "A bar is what it gains by standing after that item instead of before it. "
        "The bars are in the order that suits this position (dashed) best. Then:\n"
        f"- Going first, past the bars on the left, {outcome(-before)}.\n"
        f"- Going last, past the bars on the right, {outcome(after)}."
    )
on_matrix = st.expander("See its allowed positions on the matrix", key="marked", on_change="rerun")
if on_matrix.open:
    with on_matrix:
        marked = Matrix(instance, now.order, now.item, range(first, last + 1), choosable=True)
        widgets.show(now, marked, "on-matrix", widgets.placed)
