"""The command line: arguments.py has every flag, and each command has a file with its `run`.

A command is imported only when it is called, so that none waits for another's libraries.
"""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext

from lopviz import garbage
from lopviz.catalogue import patterns
from lopviz.cli.arguments import make_parser
from lopviz.errors import LopvizError
from lopviz.libraries import explaining_missing_dll
from lopviz.runs import head_start

# These commands begin with `auto`, unless they are given another algorithm.
COMMANDS_THAT_SEARCH = ("solve", "rank", "check")


def _expand_patterns(args: argparse.Namespace) -> None:
    if "file" in args:
        args.file = patterns.one_file(args.file)
    if "files" in args:
        args.files = patterns.expanded(args.files)
    if "plugin" in args:
        args.plugin = patterns.expanded(args.plugin)


def _names_a_command(arguments: list[str]) -> bool:
    """If not, as in `lopviz` or `lopviz --classroom`, the command is `serve`."""
    if not arguments:
        return False
    return arguments[0] in ("-h", "--help", "--version") or not arguments[0].startswith("-")


def _compiling_ahead_for(args: argparse.Namespace) -> AbstractContextManager[None]:
    if args.command == "serve":
        return head_start.compiling_on_another_core(head_start.first_descent_first)
    if args.command in COMMANDS_THAT_SEARCH and getattr(args, "algorithm", "auto") == "auto":
        return head_start.compiling_on_another_core(head_start.slowest_kernel)
    return nullcontext()


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    if not _names_a_command(arguments):
        arguments.insert(0, "serve")
    for stream in (sys.stdout, sys.stderr):  # Windows would write a redirected one in a code page
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    args = make_parser().parse_args(arguments)
    garbage.collect_less_often()
    try:
        _expand_patterns(args)
        with explaining_missing_dll(), _compiling_ahead_for(args):
            command = garbage.import_for_good(f"lopviz.cli.{args.command}")
            status = command.run(args)  # most commands return None
            return int(status or 0)
    except LopvizError as error:
        print(f"lopviz: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # as after `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
