"""A plugin's keyword arguments with defaults, as the parameters of an algorithm."""

import ast
import dataclasses
import inspect
import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from lopviz.errors import InputError
from lopviz.search.parameters import Parameter
from lopviz.text import quoted

TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


class Keyword(Parameter):
    """It takes values of its default's kind. If that is no number, truth or text, it takes any."""

    def parse(self, name: str, given: object) -> Any:
        if given is None:
            return None
        if isinstance(self.default, bool):
            if str(given).lower() not in TRUTHS:
                raise InputError(f"{name}: {quoted(given)} is not true or false.")
            return TRUTHS[str(given).lower()]
        if isinstance(self.default, int | float):
            return self._number(name, given)
        if isinstance(given, str) and not isinstance(self.default, str):
            with suppress(ValueError, SyntaxError):
                return ast.literal_eval(given)
        return given

    def _number(self, name: str, given: object) -> int | float:
        whole = isinstance(self.default, int)
        if whole:
            with suppress(ValueError):
                return int(str(given))  # by way of a float, a long number would lose digits
        try:
            value = float(str(given))
        except ValueError:
            value = math.nan
        if math.isnan(value):
            raise InputError(f"{name}: {quoted(given)} is not a number.")
        if not whole:
            return value
        if not value.is_integer():
            raise InputError(
                f"{name}: {quoted(given)} is not a whole number. To allow decimals, "
                f"write the default as {name}={self.default}.0."
            )
        return int(value)


def parameters_of(function: Callable[..., Any], title: str) -> type:
    """A dataclass with a field for each keyword after `instance` and `rng`."""
    signature = inspect.signature(function)
    try:
        taken = signature.bind("instance", "rng").arguments
    except TypeError as error:
        raise InputError(
            f"{title} has to take (instance, rng), and any other argument needs a default: {error}."
        ) from None
    fields = []
    for name, argument in signature.parameters.items():
        has_default = argument.default is not argument.empty
        if name in taken or not has_default or argument.kind is argument.POSITIONAL_ONLY:
            continue
        default = argument.default
        if isinstance(default, np.generic):
            default = default.item()
        if type(default) is int and argument.annotation in (float, "float"):
            default = float(default)
        keyword = Keyword(default, f"A keyword of {title}.", -math.inf, math.inf)
        field = dataclasses.field(default=NotSet, metadata={"parameter": keyword})
        fields.append((name, object, field))
    return dataclasses.make_dataclass("Keywords", fields, frozen=True)


class NotSet:
    """Stands for a keyword that the run leaves at the function's own default."""


def chosen(params: Any) -> dict[str, Any]:
    """The keywords to call the function with."""
    return {name: value for name, value in vars(params).items() if value is not NotSet}
