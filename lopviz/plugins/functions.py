"""A user's algorithm as a Python generator function. docs/adding-an-algorithm.md has one."""

import hashlib
import importlib.util
import inspect
import math
import sys
import traceback
import types
from collections.abc import Callable, Iterator
from contextlib import closing, redirect_stdout
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

from lopviz.errors import InputError
from lopviz.problem.step import Step
from lopviz.search import registry
from lopviz.search.budget import Budget
from lopviz.search.events import Event, Reached
from lopviz.search.parameters import NoParameters
from lopviz.search.state import Search
from lopviz.text import number, quoted

# A plugin's time if the budget names none, since most plugins never end by themselves.
SECONDS = 5
# A claimed fitness in decimals may be off by this much, besides the rounding of the entries.
FITNESS_TOLERANCE = 1e-12


@dataclass(frozen=True)
class Plugin:
    """The source travels with each job, so that a worker needs no copy of the file."""

    file: str
    source: str
    runs_in_process: ClassVar[bool] = True

    @property
    def name(self) -> str:
        return Path(self.file).stem.replace("_", "-")

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.source.encode()).hexdigest()[:12]

    def register(self) -> None:
        # Colons and commas separate the parts of labels such as `hea:k=3,ils`.
        if self.name in registry.reserved() or ":" in self.name or "," in self.name:
            raise InputError(
                f"{self.file}: the name {quoted(self.name)} cannot be used. Rename the file."
            )
        module = _import(self)
        function = getattr(module, "search", None)
        if not inspect.isgeneratorfunction(function):
            raise InputError(
                f"{self.file} has to define search(instance, rng), which yields orderings."
            )
        entry = registry.Algorithm(
            self.name,
            run=partial(_run, self, function),
            summary=(module.__doc__ or "A plugin.").strip().splitlines()[0],
            pseudocode=_pseudocode(self.source, function.__code__.co_firstlineno),
            citation=self.file,
            budget=Budget(seconds=SECONDS),
            paper="your plugin",
        )
        registry.register(entry)


class _BadStep(InputError):
    """The plugin yielded something wrong. The message has the file and the line already."""


def read(path: str) -> Plugin:
    try:
        source = importlib.util.decode_source(Path(path).read_bytes())
    except (OSError, SyntaxError, UnicodeError) as error:
        raise InputError(f"The plugin {path} cannot be read: {error}.") from None
    return Plugin(Path(path).name, source)


def _import(plugin: Plugin) -> types.ModuleType:
    module = types.ModuleType(f"lopviz_plugin_{plugin.name}")
    sys.modules[module.__name__] = module
    try:
        with redirect_stdout(sys.stderr):  # stdout is for a command's results
            exec(compile(plugin.source, plugin.file, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise _located_error(plugin, error) from None
    return module


def _pseudocode(source: str, first_line: int) -> str:
    """The function's own source. Each line's step is its number, so a yield lights its own line."""
    from_there_on = [line + "\n" for line in source.splitlines()[first_line - 1 :]]
    lines = []
    for line_number, line in enumerate(inspect.getblock(from_there_on), first_line):
        if line.strip():
            code = line.partition("#")[0].rstrip()
            lines.append(f"{code}  # {line_number}")
    return "\n".join(lines)


def _run(
    plugin: Plugin, function: Callable[..., Any], search: Search, params: NoParameters
) -> Iterator[Event]:
    yielded = False
    try:
        # It gets a copy, so that nothing it does can change what its orderings are scored on.
        steps = function(search.instance.copy(), search.rng)
        with closing(steps):
            for step in steps:
                yielded = True
                if not isinstance(step, Step):
                    step = Step(step)
                yield _scored(search, step, plugin.file, steps.gi_frame.f_lineno)
                if search.exhausted:
                    return
    except _BadStep:
        raise
    except (Exception, SystemExit) as error:
        raise _located_error(plugin, error) from None
    if not yielded:
        raise InputError(
            f"{plugin.file}: search ended without yielding an ordering. "
            "Report each one with `yield order`; `return` reports nothing."
        )


def _scored(search: Search, step: Step, file: str, line: int) -> Reached:
    try:
        order = search.instance.checked_order([] if step.order is None else step.order)
    except InputError as error:
        raise _BadStep(f"{file}, line {line}: {error}") from None
    solution = search.evaluate(order)
    fitness = search.weights.unscaled(solution.fitness)
    if step.fitness is not None and not _agrees(search, step.fitness, fitness):
        raise _BadStep(
            f"{file}, line {line}: the fitness is {number(fitness)}, "
            f"not the {step.fitness} that was claimed."
        )
    says = str(step.says).rstrip(".") or "The plugin reports an ordering"
    return Reached(str(line), solution, says)


def _agrees(search: Search, claimed: float, fitness: float) -> bool:
    if search.instance.whole:
        return claimed == fitness
    rounding = search.weights.slack / search.weights.scale
    return math.isclose(claimed, fitness, abs_tol=rounding + FITNESS_TOLERANCE)


def _located_error(plugin: Plugin, error: BaseException) -> InputError:
    """The error, with the last of the plugin's own lines that ran."""
    line = getattr(error, "lineno", None)  # a SyntaxError has one, though no line ran
    for frame in traceback.extract_tb(error.__traceback__):
        if frame.filename == plugin.file:
            line = frame.lineno
    place = f"{plugin.file}, line {line}" if line else plugin.file
    return InputError(f"{place}: {type(error).__name__}: {error}")
