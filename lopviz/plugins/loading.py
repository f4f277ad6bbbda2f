"""Loads the plugins and programs that --plugin and --program name."""

import json
import os
from collections.abc import Iterable
from functools import cache

from lopviz.errors import InputError
from lopviz.plugins import functions, programs
from lopviz.search.added import Added, install

# `lopviz serve` hands its two flags to the server and the workers in these environment variables.
ENVIRONMENT = "LOPVIZ_PLUGINS"
PROGRAMS_ENVIRONMENT = "LOPVIZ_PROGRAMS"


def read(paths: Iterable[str], commands: Iterable[str] = ()) -> tuple[Added, ...]:
    """Register the Python file at each path, and the program of each NAME=COMMAND."""
    loaded: list[Added] = []
    for path in paths:
        plugin = functions.read(path)
        install(plugin)
        loaded.append(plugin)
    for command in commands:
        program = programs.parse(command)
        if any(other.name == program.name for other in loaded):
            raise InputError(f"--program {program.name}: that name is given twice.")
        install(program)
        loaded.append(program)
    return tuple(loaded)


@cache
def named_at_launch() -> tuple[Added, ...]:
    """Those that the server was launched with."""
    paths = [path for path in os.environ.get(ENVIRONMENT, "").split(os.pathsep) if path]
    commands = json.loads(os.environ.get(PROGRAMS_ENVIRONMENT, "[]"))
    return read(paths, commands)
