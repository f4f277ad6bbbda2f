"""A user's algorithm as a Python generator function, in a file or in a notebook's cell.

docs/adding-an-algorithm.md has examples.
"""

import hashlib
import importlib.util
import inspect
import pickle
import re
import sys
import textwrap
import types
from collections.abc import Callable
from contextlib import redirect_stdout
from dataclasses import dataclass
from functools import cache, cached_property, partial
from pathlib import Path
from typing import Any, ClassVar

from lopviz.errors import InputError
from lopviz.plugins.code_digest import CodeDigest, names_in
from lopviz.plugins.function_run import Origin, located_error, run_function
from lopviz.plugins.keywords import parameters_of
from lopviz.plugins.shipping import pickled
from lopviz.search import registry
from lopviz.search.budget import Budget
from lopviz.text import quoted

# A plugin's time if the budget names none, since most plugins never end by themselves.
SECONDS = 5
# The public functions whose work is charged to a run's budget.
CHARGED = {"descend", "gains"}


@dataclass(frozen=True)
class Plugin:
    """A file's function `search`. The source travels with each job, so a worker needs no file."""

    file: str
    source: str
    runs_in_process: ClassVar[bool] = True

    @property
    def name(self) -> str:
        return Path(self.file).stem.replace("_", "-")

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.source.encode()).hexdigest()[:12]

    @property
    def counts_evaluations(self) -> bool | None:
        return _may_be_charged(names_in(compile(self.source, self.file, "exec")))

    def algorithm(self) -> registry.Algorithm:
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
        first_line = function.__code__.co_firstlineno
        from_there_on = [line + "\n" for line in self.source.splitlines()[first_line - 1 :]]
        pseudocode = _pseudocode(inspect.getblock(from_there_on), first_line)
        origin = Origin(self.file, self.file)
        return _entry(self.name, function, origin, module.__doc__, pseudocode)


class FunctionPlugin:
    """A function that is already defined. A worker gets it by value, with the globals it uses."""

    runs_in_process: ClassVar[bool] = True

    def __init__(self, function: Callable[..., Any], name: str) -> None:
        self._function: Callable[..., Any] | None = function  # None until a worker loads it
        self.name = name
        defined = _defined(function)
        self.origin = Origin(defined.__name__, defined.__code__.co_filename)
        try:
            self.pseudocode = _pseudocode(*inspect.getsourcelines(defined))
        except (OSError, SyntaxError):  # as for a function that was typed at Python's prompt
            self.pseudocode = f"{defined.__name__}(instance, rng), whose source Python has not kept"

    @property
    def function(self) -> Callable[..., Any]:
        if self._function is None:
            try:
                self._function = pickle.loads(self._pickled)
            except Exception as error:
                raise InputError(
                    f"{self.origin.title} cannot be loaded in a worker process: {error}. "
                    "Define or import that inside the function."
                ) from None
        return self._function

    @cached_property
    def _code(self) -> CodeDigest:
        return CodeDigest(self.function)

    @property
    def digest(self) -> str:
        return self._code.digest

    @property
    def counts_evaluations(self) -> bool | None:
        return _may_be_charged(self._code.names)

    def algorithm(self) -> registry.Algorithm:
        about = _defined(self.function).__doc__
        return _entry(self.name, self.function, self.origin, about, self.pseudocode)

    @cached_property
    def _pickled(self) -> bytes:
        try:
            return pickled(self.function)
        except Exception as error:
            raise InputError(
                f"{self.origin.title} cannot be sent to a worker process: {error}. It uses a "
                "variable that holds such an object. Make that object inside the function."
            ) from None

    def __getstate__(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "_function": None,
            "origin": self.origin,
            "pseudocode": self.pseudocode,
            "_code": self._code,
            "_pickled": self._pickled,
            "import_path": [str(Path(folder).absolute()) for folder in sys.path],
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        # The function may use modules that lie beside the notebook.
        for folder in state.pop("import_path"):
            if folder not in sys.path:
                sys.path.append(folder)
        vars(self).update(state)


def from_function(function: Callable[..., Any], name: str | None = None) -> FunctionPlugin:
    """It runs under `name` or its own, with - for _, and with my- before a built-in's name."""
    defined = _defined(function)
    if not inspect.isfunction(defined):
        raise InputError(
            f"The algorithm has to be a name, such as 'ils', or a generator function, not "
            f"{type(function).__name__}. Give the function itself, without calling it."
        )
    if not inspect.isgeneratorfunction(function) and not inspect.isgeneratorfunction(defined):
        raise InputError(
            f"{defined.__name__} has no `yield`. Report each ordering with `yield order`; "
            "`return` reports nothing."
        )
    name = "-".join(re.findall(r"[^\W_]+", name or defined.__name__)) or "search"
    if name in registry.built_in():
        name = f"my-{name}"
    return FunctionPlugin(function, name)


def read(path: str) -> Plugin:
    try:
        source = importlib.util.decode_source(Path(path).read_bytes())
    except (OSError, SyntaxError, UnicodeError) as error:
        raise InputError(f"The plugin {path} cannot be read: {error}.") from None
    return Plugin(Path(path).name, source)


@cache
def _import(plugin: Plugin) -> types.ModuleType:
    """Run the file, once in each process."""
    module = types.ModuleType(f"lopviz_plugin_{plugin.name}")
    sys.modules[module.__name__] = module
    try:
        with redirect_stdout(sys.stderr):  # stdout is for a command's results
            exec(compile(plugin.source, plugin.file, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise located_error(Origin(plugin.file, plugin.file), error) from None
    return module


def _defined(function: Any) -> Any:
    """The function as it was written, without `partial`, decorators or an object around it."""
    while isinstance(function, partial):
        function = function.func
    if inspect.ismethod(function):
        function = function.__func__
    return inspect.unwrap(function)


def _may_be_charged(names: set[str]) -> bool | None:
    """See `Added.counts_evaluations`. `names` are those that the code mentions."""
    return None if names & CHARGED else False


def _pseudocode(source_lines: list[str], first_line: int) -> str:
    """The function's own source. Each line's step is its number, so a yield lights its own line."""
    lines = []
    for line_number, line in enumerate(source_lines, first_line):
        if line.strip():
            code = line.partition("#")[0].rstrip()
            lines.append(f"{code}  # {line_number}")
    return textwrap.dedent("\n".join(lines))


def _entry(
    name: str, function: Callable[..., Any], origin: Origin, about: str | None, pseudocode: str
) -> registry.Algorithm:
    return registry.Algorithm(
        name,
        run=partial(run_function, origin, function),
        summary=((about or "").strip() or "A plugin.").splitlines()[0],
        pseudocode=pseudocode,
        citation=origin.title,
        params=parameters_of(function, origin.title),
        budget=Budget(seconds=SECONDS),
        paper="your plugin",
    )
