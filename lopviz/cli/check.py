"""`lopviz check`: score somebody's ordering, and find the best move that it missed."""

import dataclasses
import json
import os
import re
import sys
from argparse import Namespace

from lopviz import text
from lopviz.catalogue.records import gap
from lopviz.cli.common import read_instances, say
from lopviz.course.check import check, ordering_text, reference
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
    checked = check(instance, order)
    best = reference(instance)
    if args.json:
        missed = {
            name: dataclasses.asdict(move) if move else None
            for name, move in checked.missed.items()
        }
        facts = {
            "instance": instance.name,
            "order": order.tolist(),
            "fitness": checked.fitness,
            "reference": best.fitness,
            "gap": gap(best.fitness, checked.fitness),
            "missed": missed,
            "warnings": warnings,
        }
        print(json.dumps(facts))
        return
    print(f"The fitness is {text.number(checked.fitness)}. {best.in_words(checked.fitness)}")
    for name in checked.missed:
        print(f"{name.capitalize() + ':':11}{checked.advice(name)}")
