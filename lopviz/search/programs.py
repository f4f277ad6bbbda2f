"""Students' own programs, in any language, named at launch. See docs/adding-an-algorithm.md."""

import hashlib
import os
import re
import shlex
import shutil
import tempfile
from collections.abc import Generator, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from lopviz import text
from lopviz.errors import InputError
from lopviz.problem.typed import permutation_in
from lopviz.search import registry
from lopviz.search.budget import Budget
from lopviz.search.child import Child
from lopviz.search.events import Event, Reached
from lopviz.search.parameters import NoParameters
from lopviz.search.state import Search

# A program's time if the budget names none, and in the stepper.
SECONDS, STEPPER_SECONDS = 5.0, 1.0
# One that prints only when its time is up gets this much longer for its first ordering.
GRACE = 0.5
# It may print this many bytes that are no ordering. The log keeps the last lines, cut short.
MOST_OTHER_BYTES, LOG_WIDTH = 20 * 10**6, 300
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
    found = shutil.which(os.path.expanduser(words[0]))
    if not found:
        hint = f" Try ./{words[0]}" * os.access(words[0], os.X_OK)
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
    try:
        orderings, fault = yield from _followed(search, child, search.seconds + seconds)
    finally:
        child.end()
    last_words = f" Its last other line: {search.log[-1]}" if search.log else ""
    if orderings and fault:
        search.warning = (
            f"{program.name} {fault}. Its best ordering until then is kept.{last_words}"
        )
    elif not orderings and not search.stopped:
        raise InputError(
            f"{program.name} {fault + ', and ' if fault else ''}printed no ordering: no line has "
            f"each of the numbers 0 to {search.n - 1}, or 1 to {search.n}, once.{last_words}"
        )


def _followed(
    search: Search, child: Child, deadline: float
) -> Generator[Event, None, tuple[int, str]]:
    """Return how many orderings came, and what went wrong, if anything did."""
    orderings = other_bytes = 0

    def over() -> bool:
        late = search.seconds > deadline + GRACE * (not orderings)
        return late or search.stopped or search.evaluations_left <= 0

    while not over():
        if (lines := child.lines(0.02)) is None:
            return orderings, child.how_it_ended()
        for line in lines:
            if (order := permutation_in(line, search.n)) is None:
                other_bytes += len(line) + 1
                search.log.append("".join(filter(str.isprintable, line[:LOG_WIDTH].expandtabs())))
            elif not over():
                orderings += 1
                yield Reached(
                    "line", search.evaluate(order), f"It prints its ordering {orderings:,}"
                )
        if other_bytes + child.longest_unfinished > MOST_OTHER_BYTES:
            return (
                orderings,
                f"was ended for printing {MOST_OTHER_BYTES // 10**6} MB of other output",
            )
    return orderings, "" if orderings else "ran out of time"
