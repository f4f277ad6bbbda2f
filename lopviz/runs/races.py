"""Who leads a race."""

from lopviz.runs.run_table import StoredRun


def leader(entrants: list[StoredRun]) -> StoredRun:
    """The run with the best ordering so far. Of equals, a proven one, and then the first started.

    pictures/static/drawings/standing.js follows the same rule while the race runs.
    """
    scored = [run for run in entrants if run.fitness is not None]
    if not scored:
        return min(entrants, key=lambda run: run.id)
    return max(scored, key=lambda run: (run.fitness, run.optimal, -run.id))
