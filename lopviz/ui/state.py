"""Who is at the browser, and this tab's current instance, ordering and item.

Each tab has its own, in its Streamlit session. They are also written to the store, where a reloaded
tab finds the instance that its address names, and a new tab finds the person's latest.
"""

import functools
import threading
from collections.abc import Callable
from typing import Any, NamedTuple
from urllib.parse import urlencode

import streamlit as st

from lopviz.arrays import Order
from lopviz.catalogue import samples
from lopviz.classroom.access import Access, access_for
from lopviz.classroom.people import Person
from lopviz.errors import InputError, LopvizError
from lopviz.problem.instance import Instance
from lopviz.runs import deletions, workspaces
from lopviz.runs.workspaces import Workspace
from lopviz.server import authentication

UNDO_STEPS = 200
# The part of the address that holds the key of the tab's instance.
TAB_PARAMETER = "tab"


class _Tab(NamedTuple):
    """A workspace without its matrix, which would stay in memory for as long as the tab."""

    key: str
    name: str
    order: Order
    item: int


# Streamlit starts a thread for each click, so what is kept here lasts no longer than that.
_this_click = threading.local()


def person() -> Person:
    return access().person


def access() -> Access:
    """This person's way to the store and the workers."""
    if not hasattr(_this_click, "access"):  # a page asks a dozen times
        _this_click.access = access_for(authentication.visitor(st.context.headers))
    found: Access = _this_click.access
    return found


def _stored(key: str | None = None) -> Workspace | None:
    return access().instances.workspace(key)


def _turn_to(key: str | None) -> None:
    """Show the person's instance with this key. Failing that, their latest, or the first sample."""
    found = _stored(key) or _stored()
    if found is None:
        use(samples.sample(next(iter(samples.titles()))), shared=True)
    else:
        st.session_state.tab = _Tab(found.key, found.instance.name, found.order, found.item)


def workspace() -> Workspace:
    if "tab" not in st.session_state:
        _turn_to(st.query_params.get(TAB_PARAMETER))
    tab: _Tab = st.session_state.tab
    stored = _stored(tab.key)
    if stored is None:
        raise InputError(
            f"{tab.name} was deleted, renamed or read again in another tab, so this tab has turned "
            "to another instance. If it was deleted, Undo on the first page brings it back for "
            f"{deletions.UNDO_MINUTES} minutes."
        )
    return Workspace(tab.key, stored.instance, tab.order, tab.item)


def open_tab() -> Workspace:
    """Settle which instance the page is about to show, and name it in the address."""
    try:
        now = workspace()
    except InputError as error:
        if "tab" not in st.session_state:
            raise
        _turn_to(None)
        st.session_state.fault = str(error)
        st.rerun()  # which forgets the click, since that was meant for the deleted instance
    if st.query_params.get(TAB_PARAMETER) != now.key:
        st.query_params[TAB_PARAMETER] = now.key
    return now


def use(instance: Instance, shared: bool = False) -> None:
    _turn_to(access().instances.open(instance, shared))


def delete_instance(key: str) -> None:
    access().deletions.delete_instance(key)
    _turn_to(None)


def _save(now: Workspace, order: Order, item: int) -> None:
    access().instances.save(now.key, order, item)
    st.session_state.tab = _Tab(now.key, now.instance.name, order, item)


def _history(key: str) -> list[Order]:
    if st.session_state.get("undo", ("",))[0] != key:
        st.session_state.undo = (key, [])
    history: list[Order] = st.session_state.undo[1]
    return history


def place(order: Any = None, item: int | None = None) -> None:
    """Change the current ordering, the chosen item, or both."""
    now = workspace()
    order = now.order if order is None else now.instance.checked_order(order)
    if item is not None and not (isinstance(item, int) and 0 <= item < now.instance.n):
        raise InputError(f"{now.instance.name} has no item {item}.")
    if (order != now.order).any():
        history = _history(now.key)
        history.append(now.order)
        del history[:-UNDO_STEPS]
    _save(now, order, now.item if item is None else item)


def can_undo(now: Workspace) -> bool:
    return bool(_history(now.key))


def undo() -> None:
    now = workspace()
    if can_undo(now):
        _save(now, _history(now.key).pop(), now.item)


def action(function: Callable[..., object]) -> Callable[..., None]:
    """A callback whose error is shown at the top of the page, leaving all else as it was."""

    @functools.wraps(function)
    def guarded(*arguments: Any) -> None:
        try:
            with person().caps.reading():
                function(*arguments)
        except LopvizError as error:
            st.session_state.fault = str(error)

    return guarded


def link(now: Workspace) -> str:
    """A sample goes by its name, and so opens on any machine. Items count from 1."""
    name = now.instance.name
    is_sample = name in samples.titles() and workspaces.key_of(samples.sample(name)) == now.key
    query = {
        "instance": name if is_sample else now.key,
        "order": "-".join(map(str, (now.order + 1).tolist())),
        "item": now.item + 1,
    }
    private = ("projector", TAB_PARAMETER)
    kept = {key: value for key, value in st.query_params.items() if key not in private}
    return f"{st.context.url or ''}?{urlencode(kept | query)}"


def follow_link() -> None:
    if "instance" not in st.query_params:
        return
    name = st.query_params.pop("instance")
    order = st.query_params.pop("order", "")
    item = st.query_params.pop("item", "")
    instance = samples.sample(name) if name in samples.titles() else access().instances.load(name)
    try:
        checked = instance.checked_order(
            [int(number) - 1 for number in order.split("-")] if order else None
        )
        chosen = range(instance.n).index(int(item or 1) - 1)
    except ValueError:
        raise InputError(
            f"This link's ordering or item does not fit {instance.name}. Was it cut short?"
        ) from None
    use(instance)
    place(checked, chosen)
