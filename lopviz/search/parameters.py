"""Parameters that describe and check themselves. Forms and `--set` are built from them."""

import dataclasses
import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from lopviz import text, typed_numbers
from lopviz.errors import InputError

Value = int | float | str


@dataclasses.dataclass(frozen=True)
class NoParameters:
    pass


@dataclasses.dataclass(frozen=True)
class Parameter:
    default: Value
    help: str
    low: float
    high: float
    choices: Callable[[], Iterable[str]] | None = None
    chain: bool = False  # several choices may be joined by +
    nested: bool = False  # the choice is an algorithm, whose own settings may follow a colon

    def parse(self, name: str, given: object) -> Value:
        if self.choices:
            return self._parse_choice(name, given, list(self.choices()))
        return self._parse_number(name, given)

    def _parse_choice(self, name: str, given: object, choices: list[str]) -> str:
        written = str(given)
        if self.nested:
            written = written.partition(":")[0]
        chosen = written.split("+") if self.chain else [written]
        if set(chosen) <= set(choices):
            return str(given)
        wanted = f"one of {', '.join(choices)}"
        if self.chain:
            wanted += ", or several joined by +"
        raise InputError(f"{name}: {text.quoted(given)} is not {wanted}.")

    def _parse_number(self, name: str, given: object) -> int | float:
        whole = isinstance(self.default, int)
        try:
            value = typed_numbers.number(given)
        except ValueError:
            value = math.nan  # which is in no range
        if self.low <= value <= self.high:
            if not whole:
                return value
            if value.is_integer():
                return int(value)
        kind = "whole number" if whole else "number"
        raise InputError(
            f"{name}: {text.quoted(given)} is not a {kind} from {_limit(self.low)} to "
            f"{_limit(self.high)}.{typed_numbers.comma_advice(given)}"
        )


def _limit(value: float) -> str:
    """A plugin's parameter may have no limit."""
    return text.number(value) if math.isfinite(value) else str(value)


def number(default: float, help: str, low: float, high: float) -> Any:
    """A field for a number. If the default is an int, only whole numbers are taken."""
    parameter = Parameter(default, help, low, high)
    return dataclasses.field(default=default, metadata={"parameter": parameter})


def choice(
    default: str, help: str, choices: Iterable[str] | Callable[[], Iterable[str]], **form: bool
) -> Any:
    """A field for one of several words. Give a function if they are not known until later."""
    list_choices = choices if callable(choices) else lambda: choices
    parameter = Parameter(default, help, low=0, high=0, choices=list_choices, **form)
    return dataclasses.field(default=default, metadata={"parameter": parameter})


def described(parameters: type) -> dict[str, Parameter]:
    return {field.name: field.metadata["parameter"] for field in dataclasses.fields(parameters)}


def build(parameters: type, settings: Mapping[str, object], owner: str) -> Any:
    known = described(parameters)
    values = {}
    for key, given in settings.items():
        name = key.replace("-", "_")
        if name not in known:
            offer = f"It has {', '.join(known)}." if known else "It has none."
            raise InputError(f"{owner} has no parameter {text.quoted(key)}. {offer}")
        values[name] = known[name].parse(name, given)
    return parameters(**values)


def pairs(assignments: Iterable[str]) -> dict[str, str]:
    """`["k=5"]` as `{"k": "5"}`."""
    settings = {}
    for assignment in assignments:
        key, equals, value = assignment.partition("=")
        if not equals:
            raise InputError(f"The setting {text.quoted(assignment)} is not written KEY=VALUE.")
        settings[key.strip()] = value.strip()
    return settings


def split(written: str) -> tuple[str, dict[str, str]]:
    """`hea:population=10:stalls=5` as a name and its settings."""
    name, *assignments = written.split(":")
    return name.strip(), pairs(assignments)
