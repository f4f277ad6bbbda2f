"""`lopviz inspect`: say how a file reads."""

import dataclasses
import json
from argparse import Namespace
from typing import Any

from lopviz import text
from lopviz.catalogue.records import record_of
from lopviz.cli.common import read_instances, say_if_large
from lopviz.problem.measures import measure


def run(args: Namespace) -> None:
    [instance] = read_instances(args.file, args)
    say_if_large(instance, f"Measuring {instance.name}…")
    facts = {
        "name": instance.name,
        "kind": instance.kind,
        "n": instance.n,
        "labels": instance.labels,
        "total": instance.total,
        "fitness": instance.fitness(),
        **dataclasses.asdict(measure(instance)),
        "record": record_of(instance),
        "fingerprint": instance.fingerprint,
    }
    if args.json:
        print(json.dumps(facts | {"notes": instance.notes}))
        return
    for name, value in (facts | {"labels": text.listing(instance.labels)}).items():
        heading = "fitness as given" if name == "fitness" else name.replace("_", " ")
        print(f"{heading:17}{_shown(value)}")


def _shown(value: Any) -> str:
    if value is None:
        return "none"
    if isinstance(value, str):
        return value
    return text.number(value)
