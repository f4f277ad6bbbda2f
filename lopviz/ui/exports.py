"""Download buttons. A file is only made when its button is clicked.

The click reruns the page, and that run makes the file. So the file has what the screen shows, even
a value typed just before. Streamlit's own deferred downloads belong to the run before the click,
and are lost whenever the page reruns first.
"""

import re
import secrets
import time
from collections.abc import Callable
from typing import NamedTuple

import pandas as pd
import streamlit as st

from lopviz import text
from lopviz.arrays import Order
from lopviz.classroom.caps import Caps
from lopviz.errors import LopvizError
from lopviz.formats import writers
from lopviz.problem.answers import answer, largest_first
from lopviz.problem.instance import Instance

# A file stays on the page this long, so that a busy browser has time to begin saving it.
READY_SECONDS = 30


class _File(NamedTuple):
    id: str
    name: str
    content: str | bytes
    made: float


def button(
    label: str,
    make: Callable[[], str | bytes],
    name: str,
    key: str | None = None,
    disabled: bool = False,
) -> None:
    key = key or label
    # The click is noted by a callback, so that it outlasts a run that another one interrupts.
    wanted: set[str] = st.session_state.setdefault("wanted-files", set())
    ready: list[_File] = st.session_state.setdefault("ready-files", [])
    st.button(label, key=key, disabled=disabled, on_click=wanted.add, args=[key])
    if key not in wanted or disabled:
        return
    try:
        with st.spinner("Making the file…"):
            content = make()
    except LopvizError as error:
        wanted.discard(key)
        st.error(text.markdown(str(error)))
        return
    if key in wanted:  # or else the interrupted run has made it meanwhile
        wanted.discard(key)
        safe_name = re.sub(r"[^\w.-]+", "_", name)
        ready.append(_File(secrets.token_hex(8), safe_name, content, time.monotonic()))


def hand_over(place: str) -> None:
    """Put each file that was made behind a hidden button, which static/clicks.js presses once.

    This ends every page, and every fragment that has download buttons. `place` tells them apart.
    """
    ready: list[_File] = st.session_state.setdefault("ready-files", [])
    ready[:] = [file for file in ready if time.monotonic() - file.made < READY_SECONDS]
    for file in ready:
        key = f"ready-file-{place}-{file.id}"
        st.download_button(file.id, file.content, file.name, key=key, on_click="ignore")


def forget_clicks() -> None:
    """A click on a button that has since left the page must not download anything later."""
    st.session_state.setdefault("wanted-files", set()).clear()


def ordering_buttons(instance: Instance, order: Order) -> None:
    def ranking() -> pd.DataFrame:
        return pd.DataFrame(
            {
                "Position": range(1, instance.n + 1),
                "Item": instance.ranking(order),
                "Row": order + 1,
            }
        )

    files: dict[str, dict[str, Callable[[], str | bytes]]] = {
        "ordering": {
            "csv": lambda: writers.table_csv(ranking()),
            "lop": lambda: writers.order_lolib(order),
            "tex": lambda: writers.table_latex(ranking()),
        },
        "permuted matrix": {
            "csv": lambda: writers.matrix_csv(instance, order),
            "lop": lambda: writers.matrix_lolib(instance, order),
            "tex": lambda: writers.matrix_latex(instance, order),
        },
    }
    for what, makers in files.items():
        st.caption(f"The {what}")
        with st.container(horizontal=True):
            for label, (extension, make) in zip(
                ("CSV", "LOLIB", "LaTeX"), makers.items(), strict=True
            ):
                most = writers.LATEX_ITEMS if extension == "tex" else Caps.items
                too_large = what == "permuted matrix" and instance.n > most
                button(
                    f"{label} (up to n = {most:,})" if too_large else label,
                    make,
                    f"{instance.name}-{what}.{extension}",
                    f"{what}-{extension}".replace(" ", "-"),
                    too_large,
                )


def answer_buttons(instance: Instance, order: Order, optimal: bool) -> None:
    button(
        "Download CSV",
        lambda: writers.table_csv(answer(instance, order, optimal).ranking),
        f"{instance.name}-answer.csv",
    )
    button(
        "Download xlsx",
        lambda: writers.answer_xlsx(answer(instance, order, optimal)),
        f"{instance.name}-answer.xlsx",
    )
    if instance.kind == "graph":
        button(
            "Arcs to remove",
            lambda: b"".join(writers.against_csv(instance, largest_first(instance, order))),
            f"{instance.name}-arcs-to-remove.csv",
        )
