"""The published records, for display and for gaps. No solver imports this.

The values are from the supplement of Lugo, Segura and Miranda, "A diversity-aware memetic
algorithm for the linear ordering problem" (2022). They are best known values, not proven optima.
"""

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from lopviz.arrays import Number
from lopviz.problem.instance import Instance


@dataclass(frozen=True)
class Record:
    collection: str
    name: str
    n: int
    fitness: int


@cache
def records() -> dict[str, Record]:
    """By fingerprint, because different matrices circulate under one name."""
    with Path(__file__).with_name("records.csv").open(encoding="utf-8") as file:
        return {
            row["fingerprint"]: Record(
                row["set"], row["instance"], int(row["n"]), int(row["record"])
            )
            for row in csv.DictReader(file)
        }


def record_of(instance: Instance) -> int | None:
    # The size comes first, because a very large matrix takes seconds to fingerprint.
    if not any(record.n == instance.n for record in records().values()):
        return None
    record = records().get(instance.fingerprint)
    return record.fitness if record else None


def with_record(instance: Instance) -> Instance:
    """The same instance, whose `record` is now set if it has one."""
    if record := record_of(instance):
        instance.record = record
    return instance


def gap(record: Number, fitness: Number) -> float:
    """How far short of the record, in per cent."""
    return 100 * (record - fitness) / (abs(record) or 1)
