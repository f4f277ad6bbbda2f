"""Students' own algorithms, from files named at launch. docs/adding-an-algorithm.md has one."""

import hashlib
import importlib.util
import inspect
import json
import math
import os
import sys
import traceback
import types
from collections.abc import Iterable, Iterator
from contextlib import closing, redirect_stdout
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from lopviz.errors import InputError
from lopviz.plugins import programs
from lopviz.problem.step import Step
from lopviz.search import registry
from lopviz.search.budget import Budget
from lopviz.search.events import Event, Reached
from lopviz.search.parameters import NoParameters
from lopviz.search.state import Search
from lopviz.text import number, quoted

ENVIRONMENT, PROGRAMS_ENVIRONMENT = "LOPVIZ_PLUGINS", "LOPVIZ_PROGRAMS"


@dataclass(frozen=True)
class Plugin:
    """The source travels with each job, so that a worker needs no copy of the file."""

    file: str
    source: str

    @property
    def name(self) -> str:
        return Path(self.file).stem.replace("_", "-")

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.source.encode()).hexdigest()[:12]


# An algorithm that a user has added.
Added = Plugin | programs.Program


def read(paths: Iterable[str], commands: Iterable[str] = ()) -> tuple[Added, ...]:
    """From what follows each --plugin, and each --program."""
    plugins: list[Added] = []
    for path in paths:
        try:
            plugins.append(
                Plugin(Path(path).name, importlib.util.decode_source(Path(path).read_bytes()))
            )
        except (OSError, SyntaxError, UnicodeError) as error:
            raise InputError(f"The plugin {path} cannot be read: {error}.") from None
        install(plugins[-1])
    for program in map(programs.parse, commands):
        if program.name in (other.name for other in plugins):
            raise InputError(f"--program {program.name}: that name is given twice.")
        plugins.append(program)
        install(program)
    return tuple(plugins)


def used_by(label: str, plugins: Iterable[Added]) -> list[Added]:
    """The plugins and programs that a label such as `sei:after=my-search` names."""
    names = {part.rpartition("=")[2] for part in label.split(":")}
    return [plugin for plugin in plugins if plugin.name in names]


def digest_for(label: str, plugins: Iterable[Added]) -> str:
    """Of the plugins that a label uses. Empty if it uses none."""
    return "+".join(plugin.digest for plugin in used_by(label, plugins))


@cache
def named_at_launch() -> tuple[Added, ...]:
    paths = filter(None, os.environ.get(ENVIRONMENT, "").split(os.pathsep))
    return read(paths, json.loads(os.environ.get(PROGRAMS_ENVIRONMENT, "[]")))


def _fault(plugin: Plugin, error: BaseException) -> InputError:
    lines = [
        f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == plugin.file
    ]
    line = lines[-1] if lines else getattr(error, "lineno", None)
    return InputError(
        f"{plugin.file}{f', line {line}' if line else ''}: {type(error).__name__}: {error}"
    )


@cache
def install(added: Added) -> None:
    if isinstance(added, Plugin):
        _install_plugin(added)
    else:
        registry.reserved()  # loads the built-ins, which would replace it if they came later
        programs.register(added)


def _install_plugin(plugin: Plugin) -> None:
    if plugin.name in registry.reserved() or set(plugin.name) & set(":,"):
        raise InputError(
            f"{plugin.file}: the name {quoted(plugin.name)} cannot be used. Rename the file."
        )
    module = sys.modules[f"lopviz_plugin_{plugin.name}"] = types.ModuleType(
        f"lopviz_plugin_{plugin.name}"
    )
    try:
        with redirect_stdout(sys.stderr):  # stdout is for a command's results
            exec(compile(plugin.source, plugin.file, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise _fault(plugin, error) from None
    function = getattr(module, "search", None)
    if not inspect.isgeneratorfunction(function):
        raise InputError(
            f"{plugin.file} has to define search(instance, rng), which yields orderings."
        )
    # The function's own source is its pseudocode, and each yield lights up its own line.
    lines = plugin.source.splitlines()
    first = function.__code__.co_firstlineno
    body = enumerate(inspect.getblock([line + "\n" for line in lines[first - 1 :]]), first)
    pseudocode = "\n".join(
        f"{line.partition('#')[0].rstrip()}  # {at}" for at, line in body if line.strip()
    )

    def run(search: Search, params: NoParameters) -> Iterator[Event]:
        yielded = False
        try:
            # It gets a copy, so that nothing it does can change what its orderings are scored on.
            steps: Any = function(search.instance.copy(), search.rng)
            with closing(steps):
                for step in steps:
                    yielded = True
                    yield _checked(
                        search,
                        step if isinstance(step, Step) else Step(step),
                        plugin.file,
                        steps.gi_frame.f_lineno,
                    )
                    if search.exhausted:
                        return
        except _Rejected:
            raise
        except (Exception, SystemExit) as error:
            raise _fault(plugin, error) from None
        if not yielded:
            raise InputError(
                f"{plugin.file}: search ended without yielding an ordering. "
                "Report each one with `yield order`; `return` reports nothing."
            )

    summary = (module.__doc__ or "A plugin.").strip().splitlines()[0]
    registry.register(
        registry.Algorithm(
            plugin.name,
            run,
            summary,
            pseudocode,
            plugin.file,
            budget=Budget(seconds=5),
            paper="your plugin",
        )
    )


class _Rejected(InputError):
    pass


def _checked(search: Search, step: Step, file: str, line: int) -> Reached:
    try:
        order = search.instance.checked_order([] if step.order is None else step.order)
    except InputError as error:
        raise _Rejected(f"{file}, line {line}: {error}") from None
    solution = search.evaluate(order)
    true = search.weights.unscaled(solution.fitness)
    slack = search.weights.slack / search.weights.scale
    if step.fitness is not None and not (
        step.fitness == true
        if search.instance.whole
        else math.isclose(step.fitness, true, abs_tol=slack + 1e-12)
    ):
        raise _Rejected(
            f"{file}, line {line}: the fitness is {number(true)}, "
            f"not the {step.fitness} that was claimed."
        )
    return Reached(
        str(line), solution, str(step.says).rstrip(".") or "The plugin reports an ordering"
    )
