"""What is left to do of an experiment, whether a results file or a server's store keeps it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from lopviz.experiments.rows import Row
from lopviz.runs.provenance import version_of
from lopviz.search.added import Added, digest_for

# Whatever tells runs apart where they are kept.
Key = TypeVar("Key")


@dataclass
class Review(Generic[Key]):
    """Earlier runs, sorted by what resuming does with them."""

    # Finished, and not run again.
    kept: list[Key] = field(default_factory=list)
    # Failed, stopped or never begun. These are run.
    unfinished: list[Key] = field(default_factory=list)
    # Finished by a plugin that has been edited since. They must not be mixed with its new runs.
    outdated: list[Key] = field(default_factory=list)


def review(runs: Mapping[Key, Row], plugins: Sequence[Added]) -> Review[Key]:
    """Each of `runs` needs its algorithm, its status and its versions."""
    found: Review[Key] = Review()
    for key, row in runs.items():
        code_then = version_of("plugin", row["versions"])
        code_now = digest_for(row["algorithm"], plugins)
        if row["status"] != "done":
            found.unfinished.append(key)
        elif code_then and code_now and code_then != code_now:
            found.outdated.append(key)
        else:
            found.kept.append(key)
    return found
