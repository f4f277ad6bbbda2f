"""Check somebody's ordering: its fitness, its gap, and the best move that it missed."""

import textwrap
from typing import Any

import streamlit as st

from lopviz import text
from lopviz.arrays import Order, unpacked_order
from lopviz.course.check import OTHER_NAMES, ordering_text
from lopviz.errors import InputError
from lopviz.formats.source import Source
from lopviz.pictures.matrices import Board
from lopviz.problem.answers import borda
from lopviz.problem.typed import given_order, order_text
from lopviz.ui import cached, frame, state, widgets

# This much of the example fits on one line of the empty box.
EXAMPLE_LETTERS = 110

now = frame.open_page(
    "Check",
    "Paste an ordering or a program's output, and see its fitness and the move that it missed.",
)
instance = now.instance
has_numbers_for_names = any(label.isdigit() for label in instance.labels)
# The box is the one thing that is checked: a file, or a link's ordering, is put into it.
BOX = f"checked-{now.key}"
FILE = f"file-{now.key}"
BY = f"by-{now.key}"
UPLOADED = f"uploaded-{now.key}"
# The item that was clicked in the picture, with the ordering that it was clicked in.
CLICKED = f"clicked-{now.key}"


def keep_in_address() -> None:
    """So a link or a reload has the checked ordering. The menu is drawn before this page."""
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


def put_in_box(order: Order) -> None:
    st.session_state[BOX] = order_text(instance, order)
    if has_numbers_for_names:  # which could be rows too
        st.session_state[BY] = "names"
    keep_in_address()


def take_link() -> None:
    put_in_box(linked_order())


def take_picture(event: dict[str, Any]) -> None:
    """A row was dragged, or only clicked."""
    dragged = instance.checked_order(unpacked_order(event["order"]))
    st.session_state[CLICKED] = (dragged.tobytes(), event["item"])
    if (dragged != order).any():
        put_in_box(dragged)


def until_one_is_given() -> tuple[Order, str]:
    """The ordering as given is nobody's attempt, so an example stands in for it."""
    if (now.order != instance.checked_order()).any():
        return now.order, "Nothing is given yet, so this is your current ordering."
    return borda(instance)[0], "An example, until you paste your own ordering."


if BOX not in st.session_state and "checked" in st.query_params:
    state.action(take_link)()
    frame.show_fault()

stand_in, about_stand_in = until_one_is_given()
stand_in_text = textwrap.shorten(order_text(instance, stand_in), EXAMPLE_LETTERS, placeholder=" …")
with st.container(horizontal=True, vertical_alignment="center"):
    written = st.text_area(
        "The ordering, first to last",
        placeholder=f"Names or row numbers, first to last. The example below is:\n{stand_in_text}",
        label_visibility="collapsed",
        height=68,
        key=BOX,
        on_change=keep_in_address,
        persist_state="session",
    )
    st.button("Check", type="primary")  # leaving the text is what sends it
    with st.popover("Upload"):
        st.file_uploader(
            "A file that holds it", max_upload_size=2, key=FILE, on_change=state.action(take_file)
        )
    by = None
    if has_numbers_for_names and written.strip():
        by = st.segmented_control(
            "Read the numbers as",
            ["names", "rows"],
            key=BY,
            on_change=keep_in_address,
            persist_state="session",
        )

if written.strip():
    order, read_as, warnings = given_order(instance, written, by)
    file_name, file_text = st.session_state.get(UPLOADED, ("", None))
    how = f"Read {file_name if written == file_text else 'it'} as {read_as}."
    if "checked" not in st.query_params:  # a visit to another page took it out
        keep_in_address()
else:
    order, how = stand_in, about_stand_in
    warnings = ()
frame.pictures(order, "The checked ordering")
checked = cached.checked(now.key, order)
missed = checked.missed["insert"]

picture, side = st.columns([2, 1], gap="medium")
with picture:
    clicked_in, item = st.session_state.get(CLICKED, (None, 0))
    if clicked_in != order.tobytes():
        item = int(order[missed.source if missed else 0])
    widgets.show(now, Board(instance, order, item), "checked", take_picture)
with side:
    if written.strip():
        st.caption(text.markdown(how))
    else:
        st.markdown(f"**{how}**")
    for warning in warnings:
        st.warning(text.markdown(warning))
    st.metric("Fitness", text.number(checked.fitness))
    st.markdown(text.markdown(cached.reference(now.key).in_words(checked.fitness)))
    if missed:
        st.info(f"**The best move that it missed.** {text.markdown(checked.advice('insert'))}")
    else:
        st.success("It missed no move: no item gains by going elsewhere.")
    with st.container(horizontal=True):
        if missed:
            st.button("Make this move", on_click=put_in_box, args=[checked.after("insert")])
        st.button(
            "Use this ordering",
            disabled=bool((order == now.order).all()),
            on_click=state.action(state.place),
            args=[order],
        )

with st.expander("What if two items swap places?"):
    for name, also in OTHER_NAMES.items():
        st.markdown(f"**{name.capitalize()}** ({also}). {text.markdown(checked.advice(name))}")
