"""The Ranking page's questions, each a panel beside the picture: why, what if, what changed."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from lopviz import text
from lopviz.errors import LopvizError
from lopviz.ranking import words
from lopviz.ranking.result import Ranking
from lopviz.runs.workspaces import Workspace
from lopviz.ui import cached, ranking_choices, state
from lopviz.ui.ranking_choices import Choices


def why(now: Workspace, choices: Choices, ranking: Ranking | None) -> None:
    _item_box(now, choices, "chosen", "Why is this item here?", "Click it in the picture")
    _item_box(now, choices, "other", "Compared with", "Its neighbours")
    if ranking is None or choices.chosen is None:
        return
    name = now.instance.labels[choices.chosen]
    other = None if choices.other is None else now.instance.labels[choices.other]
    if other == name:
        st.info("Choose two different items.")
        return
    try:
        reasons = cached.reasons(now.key, ranking, name, other)
    except LopvizError as error:
        st.info(text.markdown(str(error)))
        return
    item = ranking.items[ranking.order.index(choices.chosen)]
    st.caption(text.markdown(f"{words.row(ranking, item)}."))
    for reason in reasons:
        st.markdown(text.markdown(words.reason(ranking, reason)))


def what_if(now: Workspace, choices: Choices, ranking: Ranking | None) -> None:
    with st.container(horizontal=True):
        _item_box(now, choices, "first", "Put first", "Any item")
        _item_box(now, choices, "last", "Put last", "Any item")
    labels = now.instance.labels
    keys = (f"earlier-{now.key}", f"later-{now.key}")

    def add_once_both_are_chosen() -> None:
        pair = tuple(st.session_state[key] for key in keys)
        if None in pair:
            return
        before = ranking_choices.of(now.key).before
        if pair not in before:
            ranking_choices.change(now.key, before=(*before, pair))
        for key in keys:
            st.session_state[key] = None

    def remove(pair: tuple[int, int]) -> None:
        before = ranking_choices.of(now.key).before
        ranking_choices.change(now.key, before=tuple(one for one in before if one != pair))

    with st.container(horizontal=True):
        for key, label in zip(keys, ("Put this item", "before this one"), strict=True):
            st.selectbox(
                label,
                _rows_by_name(now),
                index=None,
                format_func=labels.__getitem__,
                placeholder="Choose",
                key=key,
                on_change=add_once_both_are_chosen,
            )
    for earlier, later in choices.before:
        st.button(
            text.markdown(f"{labels[earlier]} before {labels[later]}"),
            icon=":material/close:",
            help="Remove this wish.",
            key=f"wish-{now.key}-{earlier}-{later}",
            on_click=remove,
            args=[(earlier, later)],
        )
    if ranking and choices.has_wishes:
        st.markdown(text.markdown(words.wishes(ranking)))
    else:
        st.caption("Make a wish, to see the best ranking that grants it, and what that costs.")


def what_changed(now: Workspace, choices: Choices, ranking: Ranking | None) -> None:
    titles = state.access().instances.titles()
    others = [key for key in titles if key != now.key]
    if not others:
        st.info("Load the older data on the first page too. Then come back to compare the two.")
        return
    _box(now, choices, "since", "Since", "Another of your instances", others, titles.__getitem__)
    if choices.since in others and ranking_choices.old_instance_key(choices) is None:
        st.info("That instance is the challenge, so its ranking is not shown.")
    elif ranking and ranking.changes:
        st.markdown(text.markdown(words.changes(ranking)))
    else:
        st.caption(
            "Items are matched by name. Of the best rankings, the picture then shows the one "
            "nearest to the old ranking, so that every move is one that the data forces."
        )


def _rows_by_name(now: Workspace) -> list[int]:
    """Not in the ranking's order, which may change while a list is open."""
    labels = now.instance.labels
    # Shorter numbers come first, so that 2 stands before 10.
    if all(label.isdecimal() for label in labels):
        return sorted(range(len(labels)), key=lambda row: (len(labels[row]), labels[row]))
    return sorted(range(len(labels)), key=lambda row: labels[row].casefold())


def _item_box(now: Workspace, choices: Choices, field: str, label: str, empty: str) -> None:
    _box(now, choices, field, label, empty, _rows_by_name(now), now.instance.labels.__getitem__)


def _box(
    now: Workspace,
    choices: Choices,
    field: str,
    label: str,
    empty: str,
    options: Sequence[Any],
    name_of: Callable[[Any], str],
) -> None:
    """A list that shows and sets one field of the choices. It reads `empty` while that is None."""
    key = f"{field}-{now.key}"
    value = getattr(choices, field)
    st.session_state[key] = value if value in options else None
    st.selectbox(
        label,
        options,
        index=None,
        format_func=name_of,
        placeholder=empty,
        key=key,
        on_change=lambda: ranking_choices.change(now.key, **{field: st.session_state[key]}),
    )
