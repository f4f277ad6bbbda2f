"""Check somebody's ordering: its fitness, its gap, and the best move that it missed."""

import streamlit as st

from lopviz import text
from lopviz.arrays import Order
from lopviz.course.check import OTHER_NAMES, ordering_text
from lopviz.errors import InputError
from lopviz.formats.source import Source
from lopviz.pictures.matrices import Matrix
from lopviz.problem.typed import given_order, order_text
from lopviz.ui import cached, frame, state, widgets

MOST_ITEMS = 3000

now = frame.open_page(
    "Check",
    "Paste or upload an ordering of the current instance, and see its score and what it missed.",
)
frame.within(now, MOST_ITEMS, "The check")
instance = now.instance
# The box is the one thing that is checked: a file, or a link's ordering, is put into it.
BOX = f"checked-{now.key}"
FILE = f"file-{now.key}"
BY = f"by-{now.key}"
UPLOADED = f"uploaded-{now.key}"


def keep_in_address() -> None:
    """So a link or a reload has the checked ordering. The side bar is drawn before this page."""
    try:
        order = given_order(instance, st.session_state[BOX], st.session_state.get(BY)).order
    except InputError:  # it is shown below
        st.query_params.pop("checked", None)
    else:
        st.query_params["checked"] = "-".join(map(str, (order + 1).tolist()))


def take_file() -> None:
    if file := st.session_state[FILE]:
        st.session_state[BOX] = ordering_text(Source(file.getvalue(), file.name))
        st.session_state[UPLOADED] = (file.name, st.session_state[BOX])
        keep_in_address()


def linked_order() -> Order:
    try:
        rows = [int(number) - 1 for number in st.query_params["checked"].split("-")]
        return instance.checked_order(rows)
    except (ValueError, InputError):
        del st.query_params["checked"]
        raise InputError(
            f"This link's checked ordering does not fit {instance.name}. Was it cut short?"
        ) from None


def take_link() -> None:
    st.session_state[BOX] = order_text(instance, linked_order())
    try:
        given_order(instance, st.session_state[BOX])
    except InputError:  # the names are numbers, which could be rows too
        st.session_state[BY] = "names"


if BOX not in st.session_state and "checked" in st.query_params:
    state.action(take_link)()
    frame.show_fault()

side, picture = st.columns([11, 9], gap="medium")
with side:
    written = st.text_area(
        "The ordering, first to last",
        placeholder="Names, or row numbers from 0 or from 1. A program's whole output will do.",
        height=68,
        key=BOX,
        on_change=keep_in_address,
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Check", type="primary")  # leaving the text is what sends it
        with st.popover("Upload"):
            st.file_uploader(
                "A file that holds it",
                max_upload_size=2,
                key=FILE,
                on_change=state.action(take_file),
            )
        by = st.segmented_control(
            "Read it as",
            ["names", "rows"],
            label_visibility="collapsed",
            help="Only needed where the items' names are numbers too.",
            key=BY,
            on_change=keep_in_address,
        )
    if written.strip():
        order, read_as, warnings = given_order(instance, written, by)
        file_name, file_text = st.session_state.get(UPLOADED, ("", None))
        how = f"Read {file_name if written == file_text else 'it'} as {read_as}."
    else:
        order = now.order
        warnings = ()
        how = "Nothing is given yet, so this is the current ordering."
    frame.pictures(order, "The checked ordering")
    checked = cached.checked(now.key, order)
    st.caption(text.markdown(how))
    for warning in warnings:
        st.warning(text.markdown(warning))
    st.markdown(
        f"#### Fitness {text.number(checked.fitness)}\n"
        + text.markdown(cached.reference(now.key).in_words(checked.fitness))
    )
    for name, move in checked.missed.items():
        mark = ":material/arrow_upward:" if move else ":green[:material/check:]"
        also = f" ({OTHER_NAMES[name]})" if name in OTHER_NAMES else ""
        st.markdown(f"{mark} **{name.capitalize()}**{also}. {text.markdown(checked.advice(name))}")
    st.button("Use this ordering", on_click=state.action(state.place), args=[order])
with picture:
    best = checked.missed["insert"]
    item = int(order[best.source]) if best else None
    widgets.show(now, Matrix(instance, order, item), "checked")
