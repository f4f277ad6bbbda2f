"""The algorithms by name. Any file under algorithms/ that uses `@algorithm` joins them."""

import re
import textwrap
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, TypeVar

from lopviz import limits, text
from lopviz.arrays import Order
from lopviz.errors import InputError
from lopviz.search import parameters
from lopviz.search.budget import Budget
from lopviz.search.discovery import import_algorithms
from lopviz.search.events import Event
from lopviz.search.parameters import NoParameters, Value
from lopviz.search.state import Search

Function = TypeVar("Function", bound=Callable[..., Iterator[Event]])


@dataclass(frozen=True)
class Algorithm:
    """`pseudocode` has one statement a line; `# a b` after one ties the steps a and b to it."""

    name: str
    run: Callable[..., Iterator[Event]]
    summary: str
    pseudocode: str
    citation: str = ""
    params: type = NoParameters
    # Used when the caller sets no limit. An algorithm without one ends by itself.
    budget: Budget = field(default_factory=Budget)
    # Named settings. "small" is the one that the stepper opens with.
    presets: Mapping[str, Mapping[str, Value]] = field(default_factory=dict)
    max_items: int = limits.MAX_ITEMS
    # What runs in place of `run` on a sparse graph, of any size.
    on_graphs: Callable[..., Iterator[Event]] | None = None
    # Goes with `on_graphs`. It says whether an ordering that was proven optimal on rounded weights
    # is optimal on the true ones too. Without it, such an ordering is not called optimal.
    confirm_on_graphs: Callable[[Search, Order], bool] | None = None
    # Whether a plugin or a program may take its name, as a student's own tabu.py does.
    gives_way: bool = False
    # What the pages call it, and its source in a few words.
    title: str = ""
    paper: str = ""

    @property
    def short_title(self) -> str:
        """`HEA`, of `HEA: hybrid exploration`."""
        return re.split("[:,]", self.title or self.name)[0]

    @property
    def full_title(self) -> str:
        title = self.title or self.name
        if self.paper:
            return f"{title} ({self.paper})"
        return title

    def lines(self) -> list[tuple[str, list[str]]]:
        """Each line of the pseudocode, with the names of its steps."""
        lines = []
        for line in textwrap.dedent(self.pseudocode).strip("\n").splitlines():
            code, _, steps = line.partition("#")
            lines.append((code.rstrip(), steps.split()))
        return lines

    def configured(self, settings: Mapping[str, object]) -> Any:
        chosen = dict(settings)
        if "preset" in chosen and "preset" not in parameters.described(self.params):
            preset = str(chosen.pop("preset"))
            if preset not in self.presets:
                offer = ", ".join(self.presets) or "none"
                raise InputError(
                    f"{self.name} has no preset {text.quoted(preset)}. It has {offer}."
                )
            chosen = {**self.presets[preset], **chosen}
        return parameters.build(self.params, chosen, self.name)

    def check_size(self, n: int, sparse: bool = False) -> None:
        if n <= self.max_items or (sparse and self.on_graphs):
            return
        advice = "Use auto, which takes any size"
        if sparse:
            advice += ", or on a sparse graph exact"
        raise InputError(
            f"{self.name} takes up to {self.max_items:,} items, and this instance has {n:,}. "
            f"{advice}."
        )


_ALGORITHMS: dict[str, Algorithm] = {}


def register(entry: Algorithm) -> None:
    _ALGORITHMS[entry.name] = entry


def forget(name: str) -> None:
    _ALGORITHMS.pop(name, None)


def algorithm(name: str, **entry: Any) -> Callable[[Function], Function]:
    def decorate(run: Function) -> Function:
        register(Algorithm(name, run, **entry))
        return run

    return decorate


@cache
def built_in() -> frozenset[str]:
    import_algorithms()
    return frozenset(_ALGORITHMS)


@cache
def reserved() -> frozenset[str]:
    """The names that no plugin or program may have."""
    return frozenset(name for name in built_in() if not _ALGORITHMS[name].gives_way)


def algorithms() -> dict[str, Algorithm]:
    built_in()
    return dict(sorted(_ALGORITHMS.items()))


def find(name: str) -> Algorithm:
    known = algorithms()
    if name not in known:
        raise InputError(
            f"There is no algorithm {text.quoted(name)}. Choose from {', '.join(known)}."
        )
    return known[name]


def titled(label: str) -> str:
    """`hea:population=10` as `HEA, population=10`. A name that is not known stays as it is."""
    name, *settings = label.split(":")
    settings = [setting.removeprefix("preset=") for setting in settings]
    built_in()
    title = _ALGORITHMS[name].short_title if name in _ALGORITHMS else name
    return ", ".join([title, *settings])
