"""The sample instances, as sample_instances/index.toml lists them."""

import tomllib
from functools import cache
from typing import Any

from lopviz import folders
from lopviz.formats.options import Options
from lopviz.formats.source import Source
from lopviz.problem.instance import Instance
from lopviz.problem.observations import Matches


@cache
def _index() -> dict[str, Any]:
    return tomllib.loads((folders.bundled("sample_instances") / "index.toml").read_text("utf-8"))


def titles() -> dict[str, str]:
    return {name: entry["title"] for name, entry in _index().items()}


def notes_for_newcomers(instance: Instance) -> tuple[str, ...]:
    """A sample's note may have a plainer form. Its own is part of its key, and so has to stay."""
    entry = _index().get(instance.name, {})
    if "for_newcomers" in entry and instance.notes == (entry["about"],):
        return (entry["for_newcomers"],)
    return instance.notes


@cache
def sample(name: str) -> Instance:
    entry = _index()[name]
    read = Source.open(folders.bundled("sample_instances") / entry["file"]).read(Options()).instance
    observations = read.observations
    if observations is None and entry["kind"] == "league":  # the index says that these are wins
        observations = Matches.of_wins(read.labels, read.matrix)
    return Instance(
        read.entries,
        read.labels,
        name=name,
        kind=entry["kind"],
        notes=[entry["about"]],
        observations=observations,
    )
