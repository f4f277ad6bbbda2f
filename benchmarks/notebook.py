"""A notebook's iterated local search, built on `descend`, against the built-in `ils`.

    python -m benchmarks.notebook

It fails if the notebook's makes fewer than half as many descents a second.
"""

import argparse
import statistics
import sys
from collections.abc import Iterator

import numpy as np

import lopviz
from benchmarks.harness import show
from lopviz.arrays import Array
from lopviz.plugins.functions import from_function
from lopviz.search.budget import Budget
from lopviz.search.events import Judged, Reached
from lopviz.search.run import Job, Run

# The share of the built-in's rate that a search in a notebook has to reach.
LEAST_SHARE = 0.5
# An untimed run of this many seconds loads the kernels.
WARM_UP_SECONDS = 0.05


def notebook_ils(
    instance: lopviz.Instance, rng: np.random.Generator, swaps: int = 7
) -> Iterator[Array]:
    current = lopviz.descend(instance, rng.permutation(instance.n))
    while True:
        shaken = current.copy()
        for p, q in rng.integers(instance.n, size=(swaps, 2)):
            shaken[p], shaken[q] = shaken[q], shaken[p]
        candidate = lopviz.descend(instance, shaken)
        if instance.fitness(candidate) > 0.9999 * instance.fitness(current):
            current = candidate
        yield candidate


def rates(
    instance: lopviz.Instance, algorithm: str, seconds: float, seed: int
) -> tuple[float, float]:
    """Descents and evaluations a second."""
    plugins = (from_function(notebook_ils),)
    run = Run(instance, Job(algorithm, {}, Budget(seconds), seed, plugins=plugins))
    # Each of the two reports one such event for each shake and its descent.
    ends_a_descent = Judged if algorithm == "ils" else Reached
    descents = 0
    for event in run:
        if isinstance(event, ends_a_descent):
            descents += 1
    result = run.result()
    return descents / result.seconds, result.evaluations / result.seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=1.0, help="for each run")
    parser.add_argument("--seeds", type=int, default=5)
    args = parser.parse_args()
    instance = lopviz.read("hard-150")

    measured: dict[str, list[tuple[float, float]]] = {"ils": [], "notebook-ils": []}
    for algorithm in measured:
        rates(instance, algorithm, WARM_UP_SECONDS, seed=0)
    for seed in range(1, args.seeds + 1):
        for algorithm, runs in measured.items():  # in turns, so that a busy spell slows both
            runs.append(rates(instance, algorithm, args.seconds, seed))

    rows = []
    medians = {}
    for algorithm, runs in measured.items():
        descents, evaluations = zip(*runs, strict=True)
        medians[algorithm] = statistics.median(descents)
        rows.append(
            {
                "Search": algorithm,
                "Descents a second": f"{medians[algorithm]:,.0f}",
                "Million evaluations a second": f"{statistics.median(evaluations) / 1e6:,.0f}",
            }
        )
    show(f"{instance.name}, medians of {args.seeds} runs of {args.seconds:g} s", rows)
    share = medians["notebook-ils"] / medians["ils"]
    print(f"\nThe notebook's search makes {share:.0%} as many descents a second.")
    if share < LEAST_SHARE:
        sys.exit(f"That is below the target of {LEAST_SHARE:.0%}.")


if __name__ == "__main__":
    main()
