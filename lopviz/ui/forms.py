"""Controls built from an algorithm's registry entry, so that no page names an algorithm."""

import math
from collections.abc import Mapping
from typing import Any

import streamlit as st

from lopviz import text
from lopviz.search import parameters, registry
from lopviz.search.parameters import Parameter, Value

DEFAULTS = "defaults"
BUDGETS = ("seconds", "evaluations", "its own")
# A browser holds whole numbers exactly only below this.
LARGEST_IN_BROWSER = 2**53


def algorithm_title(name: str) -> str:
    """A name with settings after it, as Compare takes them, is shown as it was typed."""
    known = registry.algorithms()
    return known[name].full_title if name in known else name


def algorithm_picker(key: str, first: str) -> registry.Algorithm:
    names = list(registry.algorithms())
    chosen = st.selectbox(
        "Algorithm",
        names,
        names.index(first),
        format_func=algorithm_title,
        key=key,
        width=280,
        persist_state="session",
    )
    return registry.find(chosen)


def about(entry: registry.Algorithm) -> None:
    st.caption(text.markdown(f"{entry.summary} {entry.citation}."))


def control(
    name: str, parameter: Parameter, value: Any, key: str, label: str = "", **more: Any
) -> Value:
    common: dict[str, Any] = {
        "key": key,
        "help": parameter.help,
        "persist_state": "session",
        **more,
    }
    label = label or name.replace("_", " ").capitalize()
    if parameter.choices and parameter.chain:
        return (
            "+".join(st.multiselect(label, list(parameter.choices()), value.split("+"), **common))
            or parameter.default
        )
    if parameter.choices:
        choices = list(parameter.choices())
        return str(st.selectbox(label, choices, choices.index(value), **common))
    if isinstance(parameter.default, bool):
        return st.checkbox(label, value, **common)
    if isinstance(parameter.default, str):
        return str(st.text_input(label, value, **common))
    kind: Any = type(parameter.default)
    chosen: Value = st.number_input(
        label,
        kind(parameter.low) if math.isfinite(parameter.low) else None,
        kind(parameter.high) if math.isfinite(parameter.high) else None,
        kind(value),
        format="%d" if kind is int else "%g",
        step=1 if kind is int else kind(min(0.1, abs(float(parameter.default)) or 0.1)),
        **common,
    )
    return chosen


def _has_control(parameter: Parameter) -> bool:
    """A plugin's default may be anything, such as None, a list or infinity."""
    if type(parameter.default) in (int, float):
        return abs(float(str(parameter.default))) < LARGEST_IN_BROWSER
    return type(parameter.default) in (bool, str)


def settings(entry: registry.Algorithm, key: str, preset: str = DEFAULTS) -> dict[str, Value]:
    """Only what differs from the defaults, so that a run's label stays short."""
    described = parameters.described(entry.params)
    presets = [DEFAULTS, *entry.presets]
    key = f"{key}-{entry.name}"
    if entry.presets:
        preset = st.selectbox(
            "Preset",
            presets,
            presets.index(preset) if preset in presets else 0,
            key=key,
            persist_state="session",
        )
    start: Mapping[str, Value] = entry.presets.get(preset, {})
    chosen = {
        name: control(name, parameter, start.get(name, parameter.default), f"{key}-{preset}-{name}")
        for name, parameter in described.items()
        if _has_control(parameter)
    }
    left_out = [name for name in described if name not in chosen]
    if left_out:
        st.caption(text.markdown(f"Set only in the plugin's file: {', '.join(left_out)}."))
    if not described:
        st.caption(f"{text.markdown(entry.short_title)} has no parameters.")
    return {name: value for name, value in chosen.items() if value != described[name].default}


def label(algorithm: str, chosen: Mapping[str, Value]) -> str:
    return ":".join([algorithm, *(f"{name}={value}" for name, value in chosen.items())])


def seed(key: str) -> int:
    return int(st.number_input("Seed", 0, 10**9, 1, key=key, width=90, persist_state="session"))


def budget_kind(key: str) -> None:
    """For a page's Settings: what the `budget` with the same key counts."""
    st.selectbox(
        "Budget",
        BUDGETS,
        key=f"{key}-kind",
        persist_state="session",
        help="An evaluation is one look at a move or an ordering, and is the same on every "
        "machine. “Its own” is the paper's budget, or the algorithm's own end.",
    )


def budget(key: str, seconds: float, most: float | None) -> tuple[float | None, str | None]:
    """The arguments of a `Budget`, unchecked as yet."""
    kind = st.session_state.get(f"{key}-kind", BUDGETS[0])
    if kind == "seconds":
        return st.number_input(
            "Seconds",
            0.01,
            float(most or 10**6),
            float(seconds),
            1.0,
            "%g",
            key=f"{key}-seconds",
            width=90,
            persist_state="session",
        ), None
    if kind == "evaluations":
        return None, st.text_input(
            "Evaluations",
            "1000n2",
            key=f"{key}-evaluations",
            width=140,
            persist_state="session",
            help="A count such as 1,000,000, or a multiple of n² such as 1000n2.",
        )
    return None, None
