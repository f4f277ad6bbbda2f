"""What the engine needs to know of an algorithm that a user adds. plugins/ has the two kinds."""

from collections.abc import Iterable
from functools import cache
from typing import Protocol


class Added(Protocol):
    """It travels with each job, so that any worker process can register it."""

    @property
    def name(self) -> str:
        """The name by which a job asks for it."""

    @property
    def digest(self) -> str:
        """A hash of its code, which tells results from before and after an edit apart."""

    @property
    def runs_in_process(self) -> bool:
        """Whether its code runs in the search's own process, which it could then hang."""

    def register(self) -> None:
        """Put it in the registry."""

    def __hash__(self) -> int:
        """Equal code has an equal hash, so that `install` knows what it has seen."""


@cache
def install(added: Added) -> None:
    """Register it, once in each process."""
    added.register()


def used_by(label: str, plugins: Iterable[Added]) -> list[Added]:
    """The plugins and programs that a label such as `sei:after=my-search` names."""
    names = {part.rpartition("=")[2] for part in label.split(":")}
    return [plugin for plugin in plugins if plugin.name in names]


def digest_for(label: str, plugins: Iterable[Added]) -> str:
    """The digests of the plugins that a label uses. Empty if it uses none."""
    return "+".join(plugin.digest for plugin in used_by(label, plugins))
