"""What the engine needs to know of an algorithm that a user adds. plugins/ has the two kinds."""

from collections.abc import Iterable
from typing import Protocol

from lopviz.search import registry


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

    @property
    def counts_evaluations(self) -> bool | None:
        """Whether its evaluations compare with a built-in's, as far as is known before a run.

        False: it computes for itself, and only its orderings are counted. None: it mentions
        `descend` or `gains`, so they may. `Result.comparable` tells after the run.
        """

    def algorithm(self) -> registry.Algorithm:
        """Load it, and make its entry for the registry."""


def install(added: Added) -> None:
    """Register it, in place of any earlier one of its name."""
    registry.built_in()  # loads the built-ins, which would replace it if they came later
    registry.register(added.algorithm())


def used_by(label: str, plugins: Iterable[Added]) -> list[Added]:
    """The plugins and programs that a label such as `sei:after=my-search` names."""
    names = {part.rpartition("=")[2] for part in label.split(":")}
    return [plugin for plugin in plugins if plugin.name in names]


def digest_for(label: str, plugins: Iterable[Added]) -> str:
    """The digests of the plugins that a label uses. Empty if it uses none."""
    return "+".join(plugin.digest for plugin in used_by(label, plugins))
