"""`lopviz check`: score somebody's ordering, and find the best move that it missed."""

import json
import os
import re
import sys
from argparse import Namespace

from lopviz.cli.common import read_instances, say, say_if_large
from lopviz.course.check import ordering_text
from lopviz.course.scoring import scored
from lopviz.errors import InputError
from lopviz.formats.source import Source
from lopviz.problem.typed import given_order

# An argument with none of these in it was meant as a file's name.
_SEPARATOR = re.compile(r"[\s,;|>→≻]")


def _text(given: str) -> str:
    if given == "-":
        return ordering_text(Source(sys.stdin.buffer.read(), "The input"))
    if os.path.exists(given):
        return ordering_text(Source.open(given))
    if not (_SEPARATOR.search(given) or given.isalnum()):
        raise InputError(f"There is no file {given}.")
    return given


def run(args: Namespace) -> None:
    [instance] = read_instances(args.file, args)
    order, how, warnings = given_order(instance, _text(args.ordering), args.by)
    say(f"Read the ordering as {how}.")
    for warning in warnings:
        say(f"Warning: {warning}")
    say_if_large(instance, "Trying every move, and then searching for an ordering to compare with…")
    checked = scored(instance, order, warnings)
    print(json.dumps(checked.as_json()) if args.json else checked.in_words())
