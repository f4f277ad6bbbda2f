"""Students' own programs, in any language, named at launch. See docs/adding-an-algorithm.md."""

import hashlib
import os
import re
import shlex
import shutil
import sys
import tempfile
from collections.abc import Generator, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from lopviz import text
from lopviz.errors import InputError
from lopviz.plugins.child import Child
from lopviz.problem.printed import Output, Series
from lopviz.search import registry
from lopviz.search.budget import Budget
from lopviz.search.events import Event, Reached
from lopviz.search.parameters import NoParameters
from lopviz.search.state import Search

# A program's time if the budget names none, and in the stepper.
SECONDS, STEPPER_SECONDS = 5.0, 1.0
# One that prints only when its time is up gets this much longer for its first ordering.
GRACE = 0.5
# It may print this many bytes that are no ordering. The log keeps the last lines, cut short.
MOST_OTHER_BYTES, LOG_WIDTH = 20 * 10**6, 300
# What Windows runs, if the variable PATHEXT does not say.
WINDOWS_ENDINGS = ".COM;.EXE;.BAT;.CMD"
PSEUDOCODE = """
    write the instance as a LOLIB file
    start the program
    for each line that it prints:
        if it holds an ordering, score that  # line
"""


@dataclass(frozen=True)
class Program:
    """`digest` is of the command and the files that it names, as they were at launch."""

    name: str
    arguments: tuple[str, ...]
    digest: str


def parse(written: str) -> Program:
    """From NAME=COMMAND."""
    name, equals, command = (part.strip() for part in written.partition("="))
    if not (equals and command and re.fullmatch(r"\w[\w.+-]*", name)):
        raise InputError(
            f"--program {text.quoted(written)} is not NAME=COMMAND, like mine='./lop {{file}}'."
        )
    if name in registry.reserved():
        raise InputError(f"--program {name}: a built-in algorithm has that name. Choose another.")
    try:
        # On Windows a backslash is part of a path, and escapes nothing.
        words = shlex.split(command.replace("\\", "\\\\") if os.name == "nt" else command)
    except ValueError as error:
        raise InputError(f"--program {name}: {error}.") from None
    found = _executable(os.path.expanduser(words[0]))
    if not found:
        hint = f" Try ./{words[0]}" if os.access(words[0], os.X_OK) else ""
        raise InputError(f"--program {name}: {text.quoted(words[0])} is no program to run.{hint}")
    for word in words:
        if word in ("|", "<", ">", ">>", "2>", "2>&1", "&&", "&"):
            raise InputError(f"--program {name}: there is no shell, so {word} would not work.")
        for field in set(re.findall(r"\{(\w+)\}", word)) - {"file", "seed", "seconds"}:
            raise InputError(
                f"--program {name}: {{{field}}} is not {{file}}, {{seed}} or {{seconds}}."
            )
    digest = hashlib.sha256(command.encode(errors="replace"))
    for word in [found, *words[1:]]:
        with suppress(OSError):
            if Path(word).is_file():
                digest.update(Path(word).read_bytes())
    return Program(name, (os.path.abspath(found), *words[1:]), digest.hexdigest()[:12])


def _executable(command: str) -> str | None:
    """As a shell finds it: on Windows, ./my_search is my_search.exe.

    Before Python 3.12, shutil.which tries no such ending if the command names a folder.
    """
    if sys.platform == "win32" and os.path.dirname(command):
        for ending in os.environ.get("PATHEXT", WINDOWS_ENDINGS).lower().split(";"):
            if ending and os.path.isfile(command + ending):
                return command + ending
    return shutil.which(command)


def words_of(commands: Iterable[str]) -> list[str]:
    """The words of each NAME=COMMAND. Among them are the files that the programs read."""
    return [word for written in commands for word in parse(written).arguments]


def register(program: Program) -> None:
    def run(search: Search, params: NoParameters) -> Iterator[Event]:
        with tempfile.TemporaryDirectory(prefix="lopviz-", ignore_cleanup_errors=True) as folder:
            yield from _run(search, program, _written(search, Path(folder, "instance")))

    summary = "A program of your own. lopviz scores each ordering that it prints."
    entry = registry.Algorithm(
        program.name, run, summary, PSEUDOCODE, budget=Budget(SECONDS), paper="your program"
    )
    registry.register(entry)


def _written(search: Search, file: Path) -> Path:
    """LOLIB has whole numbers only, so decimals are scaled as for any search."""
    matrix = search.instance.matrix
    whole = matrix if search.instance.whole else np.rint(matrix * search.weights.scale)
    np.savetxt(file, whole, "%d", header=str(search.n), comments="")
    return file


def _run(search: Search, program: Program, file: Path) -> Iterator[Event]:
    timed = search.seconds_left < np.inf
    seconds = (
        max(0.001, search.seconds_left)
        if timed
        else STEPPER_SECONDS
        if search.detailed
        else SECONDS
    )
    # A whole number is written as one, since many a program reads it with atoi.
    told = (
        round(seconds)
        if abs(seconds - round(seconds)) < 0.1 * min(1, seconds)
        else round(seconds, 3)
    )
    fields = {"file": str(file), "seed": str(search.seed), "seconds": str(told)}
    arguments = [
        re.sub(r"\{(file|seed|seconds)\}", lambda found: fields[found[1]], word)
        for word in program.arguments
    ]
    try:
        child = Child(arguments, file)
    except OSError as error:
        raise InputError(f"{program.name} cannot be started: {error.strerror}.") from None
    scorer = _Scorer(search)
    try:
        fault = yield from _followed(search, child, scorer, search.seconds + seconds)
    finally:
        child.end()
    _report(search, program.name, scorer, fault)


class _Scorer:
    """Scores the orderings in a program's lines, and logs the other lines."""

    def __init__(self, search: Search) -> None:
        self._search = search
        self.output = Output(search.instance)
        self.lines = self.orderings = self.other_bytes = 0
        self.best: Series | None = None
        self._best_fitness = -np.inf

    def take(self, line: str) -> Iterator[Event]:
        search = self._search
        self.lines += 1
        found = self.output.read(line, self.lines) if line else []
        if not found:
            self.other_bytes += len(line) + 1
        if line and not found:
            search.log.append("".join(filter(str.isprintable, line[:LOG_WIDTH].expandtabs())))
        for series in found:
            if series.order is None or search.evaluations_left <= 0:
                continue
            self.orderings += 1
            solution = search.evaluate(series.order)
            if solution.fitness > self._best_fitness:
                self.best, self._best_fitness = series, solution.fitness
            yield Reached("line", solution, f"It prints its ordering {self.orderings:,}")


def _followed(
    search: Search, child: Child, scorer: _Scorer, deadline: float
) -> Generator[Event, None, str]:
    """Return what went wrong, if anything did."""

    def over() -> bool:
        grace = 0 if scorer.orderings else GRACE
        return search.seconds > deadline + grace or search.stopped or search.evaluations_left <= 0

    while not over():
        if (lines := child.lines(0.02)) is None:
            return child.how_it_ended()
        for line in lines:
            if not over():
                yield from scorer.take(line)
        if scorer.other_bytes + child.longest_unfinished > MOST_OTHER_BYTES:
            return f"was ended for printing {MOST_OTHER_BYTES // 10**6} MB of other output"
    # The last ordering may lack its newline. A line that is cut short here is no fault of its own.
    last_fault = scorer.output.last_fault
    for line in child.unfinished_lines():
        yield from scorer.take(line)
    if scorer.orderings:
        scorer.output.last_fault = last_fault
    return "" if scorer.orderings else "ran out of time"


def _report(search: Search, name: str, scorer: _Scorer, fault: str) -> None:
    """Say which line was kept and what went wrong. With no ordering at all, the run fails."""
    best, near = scorer.best, scorer.output.last_fault
    last_words = f" Its last other line: {search.log[-1]}" if search.log else ""
    if best is None:
        if search.stopped:
            return
        nearest = f" The nearest is {near.place}. {near.fault}" if near else ""
        raise InputError(
            f"{name} {fault + ', and ' if fault else ''}printed no ordering: no line has each of "
            f"the numbers 0 to {search.n - 1}, or 1 to {search.n}, once.{nearest}{last_words}"
        )
    said = [f"The best ordering of {name} is from {best.place} of its output."]
    if best.remark:
        said.append(best.remark)
    warnings = []
    if near and near.line >= best.line:
        warnings.append(near.warning)
    if fault:
        warnings.append(f"{name} {fault}. Its best ordering until then is kept.{last_words}")
    if warnings:
        search.warning = " ".join(said + warnings)
    else:
        search.remarks.append(" ".join(said))
