"""The line that says what was deleted, with the button that brings it back."""

from collections.abc import Callable

import streamlit as st

from lopviz import text
from lopviz.runs import deletions
from lopviz.runs.deletions import Deletion, Kind
from lopviz.ui import state


def offer_undo(kind: Kind, show: Callable[[Deletion], object], instance: str | None = None) -> None:
    """Offer the latest deletion of this kind, and then the one before it.

    `show` turns the page to what has come back. With an `instance`, only its runs are offered.
    """
    own_deletions = state.access().deletions

    def undo(deletion: Deletion) -> None:
        own_deletions.undo(deletion)
        show(deletion)

    offered = [
        deletion
        for deletion in own_deletions.undoable()
        if deletion.kind == kind and instance in (None, deletion.instance)
    ]
    if not offered:
        return
    latest = offered[0]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(text.markdown(f"Deleted {latest.title}."), width="content")
        st.button(
            "Undo",
            icon=":material/undo:",
            key=f"undo-deletion-{latest.id}",
            help=f"A deletion can be undone for {deletions.UNDO_MINUTES} minutes.",
            on_click=state.action(undo),
            args=[latest],
        )
