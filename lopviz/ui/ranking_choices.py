"""What a person has asked of the Ranking page: the open panel, the chosen items and the wishes.

Each instance has its own choices, in the tab's session. Those on the screen are also written to
the address, with the instance's key, so that a reload and a link bring them back. The address
counts items from 1, as every link does.
"""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from lopviz.errors import InputError
from lopviz.runs.workspaces import Workspace
from lopviz.ui import state

# Each panel's name in the address, and on its button.
PANELS = {
    "why": "Why?",
    "what-if": "What if?",
    "changes": "What changed?",
    "hand-over": "Download",
    "optima": "Other best orders",
    "against": "What disagrees?",
}
# The part of the address that says which instance the other parts speak of.
_INSTANCE_PARAMETER = "of"


@dataclass(frozen=True)
class Choices:
    """Items go by their rows."""

    panel: str | None = None
    # The item to explain, and the one to compare it with.
    chosen: int | None = None
    other: int | None = None
    first: int | None = None
    last: int | None = None
    before: tuple[tuple[int, int], ...] = ()
    # The key of the instance whose ranking is the old one.
    since: str | None = None

    @property
    def has_wishes(self) -> bool:
        return self.first is not None or self.last is not None or bool(self.before)


def current(now: Workspace) -> Choices:
    """This instance's choices. They are copied to the address."""
    kept = _kept()
    if now.key not in kept:
        kept[now.key] = Choices()
        try:
            kept[now.key] = _from_address(now)
        except ValueError:
            st.warning("This link's choices do not fit the instance. Was it cut short?")
    elif _INSTANCE_PARAMETER not in st.query_params and "ask" in st.query_params:
        change(now.key, panel=_from_address(now).panel)  # a link from another page
    _to_address(now.key, kept[now.key])
    return kept[now.key]


def change(key: str, **changes: Any) -> None:
    _kept()[key] = replace(of(key), **changes)


def clear_wishes(key: str) -> None:
    change(key, first=None, last=None, before=())


def forget(key: str) -> None:
    """The address then decides this instance's choices."""
    _kept().pop(key, None)


def of(key: str) -> Choices:
    return _kept().get(key, Choices())


def panel_buttons(now: Workspace, choices: Choices) -> None:
    """A second click on a button closes its panel."""
    key = f"panel-{now.key}"
    # Set at every run. A browser that was slow to draw the control would miss a single setting.
    st.session_state[key] = choices.panel
    st.segmented_control(
        "Ask",
        list(PANELS),
        format_func=PANELS.__getitem__,
        key=key,
        label_visibility="collapsed",
        wrap=True,
        on_change=lambda: change(now.key, panel=st.session_state[key]),
    )


def old_instance_key(choices: Choices) -> str | None:
    """The instance to compare with, as long as it is the person's own and no challenge."""
    access = state.access()
    if choices.since is None or choices.since not in access.instances.titles():
        return None
    if access.in_challenge(access.instances.load(choices.since)):
        return None
    return choices.since


def _kept() -> dict[str, Choices]:
    kept: dict[str, Choices] = st.session_state.setdefault("ranking-choices", {})
    return kept


def _from_address(now: Workspace) -> Choices:
    address = st.query_params
    panel = address.get("ask")
    if panel not in PANELS:
        panel = None
    if address.get(_INSTANCE_PARAMETER) != now.key:
        return Choices(panel)

    def row(number: str) -> int:
        if not 1 <= int(number) <= now.instance.n:
            raise InputError(f"{now.instance.name} has no item {number}.")
        return int(number) - 1

    def optional_row(name: str) -> int | None:
        return row(address[name]) if name in address else None

    before = []
    if "before" in address:
        for pair in address["before"].split("."):
            earlier, later = pair.split("-")
            before.append((row(earlier), row(later)))
    return Choices(
        panel=panel,
        chosen=optional_row("why"),
        other=optional_row("and"),
        first=optional_row("first"),
        last=optional_row("last"),
        before=tuple(before),
        since=address.get("since"),
    )


def _to_address(key: str, choices: Choices) -> None:
    def number(row: int | None) -> str | None:
        return None if row is None else str(row + 1)

    parts = {
        "ask": choices.panel,
        "why": number(choices.chosen),
        "and": number(choices.other),
        "first": number(choices.first),
        "last": number(choices.last),
        "before": ".".join(f"{earlier + 1}-{later + 1}" for earlier, later in choices.before),
        "since": choices.since,
    }
    parts[_INSTANCE_PARAMETER] = key if any(parts.values()) else None
    address = {name: value for name, value in st.query_params.items() if name not in parts}
    address.update({name: value for name, value in parts.items() if value})
    if address != st.query_params.to_dict():
        st.query_params.from_dict(address)
