"""Students' own programs, in any language, named at launch. See docs/adding-an-algorithm.md."""

import hashlib
import os
import re
import shlex
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from lopviz import text
from lopviz.errors import InputError
from lopviz.plugins.program_run import SECONDS, run_program
from lopviz.search import registry
from lopviz.search.budget import Budget
from lopviz.search.events import Event
from lopviz.search.parameters import NoParameters
from lopviz.search.state import Search

# A shell would act on these words. Without one, the program would get them as arguments.
SHELL_OPERATORS = ("|", "<", ">", ">>", "2>", "2>&1", "&&", "&")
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
    runs_in_process: ClassVar[bool] = False
    counts_evaluations: ClassVar[bool] = False

    def algorithm(self) -> registry.Algorithm:
        return registry.Algorithm(
            self.name,
            run=self._run,
            summary="A program of your own. lopviz scores each ordering that it prints.",
            pseudocode=PSEUDOCODE,
            budget=Budget(SECONDS),
            paper="your program",
        )

    def _run(self, search: Search, params: NoParameters) -> Iterator[Event]:
        search.comparable = False
        return run_program(search, self.name, self.arguments)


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
        if word in SHELL_OPERATORS:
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
    words: list[str] = []
    for written in commands:
        words.extend(parse(written).arguments)
    return words
