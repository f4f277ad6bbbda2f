"""Whether a budget in evaluations gives each algorithm of an experiment the same work."""

from collections.abc import Sequence

from lopviz.search import registry
from lopviz.search.added import Added, used_by
from lopviz.text import listing

# These built-ins do much that is no evaluation. A construction counts as one, whatever it takes,
# and a sweep of a proof as n.
CONSTRUCTIONS = ("becker", "c-lop", "chenery-watanabe")
PROOFS = ("exact", "sei")
ADVICE = "For a fair comparison, give only a time limit: --seconds, or seconds= in Python."


def is_counted(entrant: str, plugins: Sequence[Added]) -> bool:
    """As far as is known before a run. A plugin that may use `descend` is judged after it."""
    added = used_by(entrant, plugins)
    if any(one.counts_evaluations is False for one in added):
        return False
    return entrant.partition(":")[0] not in (*CONSTRUCTIONS, *PROOFS)


def was_counted(label: str, ran_plugin: bool) -> bool:
    """For a run from an older file, which does not say. Only a plugin's yields counted then."""
    is_built_in = label.partition(":")[0] in registry.built_in()
    return is_built_in and not ran_plugin and is_counted(label, ())


def warning(uncounted: Sequence[str]) -> str:
    """Empty if no algorithm is named."""
    if not uncounted:
        return ""
    verb = "does" if len(uncounted) == 1 else "do"
    return (
        f"Evaluations are not comparable here: {listing(uncounted)} {verb} work that is not "
        "counted in full. That is so for programs, constructions, proofs, and plugins that work "
        "without gains and descend. This budget cannot show which algorithm is better. "
        f"{ADVICE}"
    )
