"""How far above the records `exact`'s bound stands after 10 s, beside the triangle relaxation."""

import resource
from typing import Any

import numpy as np

import lopviz
from benchmarks import harness
from lopviz.catalogue.records import record_of
from lopviz.exact.relaxation import Relaxation
from lopviz.problem.weights import weigh

# What `exact` gets on each instance.
SECONDS = 10
# What the triangle relaxation alone gets, for comparison.
TRIANGLE_ROUNDS = 150


def above_record(instance: lopviz.Instance, bound: float | None) -> float:
    record = record_of(instance)
    assert record and bound and bound >= record, f"{instance.name}: the bound is wrong"
    return 100 * (bound / record - 1)


def bounded(member: harness.Member) -> dict[str, Any]:
    instance = harness.load(*member)
    result = lopviz.solve(instance, "exact", seconds=SECONDS)
    trivial = np.triu(np.maximum(instance.matrix, instance.matrix.T), 1).sum()
    return {
        "n": instance.n,
        "Trivial": above_record(instance, trivial),
        "exact": above_record(instance, result.bound),
        "Seconds": result.seconds,
        "MB": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1000,
    }


def beside_triangles(member: harness.Member) -> dict[str, Any]:
    """The relaxation's value is what the triangles alone settle at."""
    instance = harness.load(*member)
    node = Relaxation(weigh(instance).block(np.arange(instance.n)))
    for _ in range(TRIANGLE_ROUNDS):
        node.tighten((record_of(instance) or 0) - int(instance.fitness()))
    return bounded(member) | {"Triangles": above_record(instance, instance.fitness() + node.bound)}


def main() -> None:
    args = harness.parser(__doc__).parse_args()
    tasks = [(member,) for member in harness.members(args.data, "xLOLIB")]
    rows = harness.measure(beside_triangles, tasks, args.journal, args.lanes)
    means = rows[["Trivial", "Triangles", "exact"]].mean().to_dict()
    below = {"Below the triangles": (rows.exact < rows.Triangles).sum()}
    least = {"By at least": (rows.Triangles - rows.exact).min()}
    harness.show("xLOLIB: the mean bound above the record, %", [means | below | least])
    large = [(m,) for m in harness.members(args.data, "xLOLIB2-sample") if m[1].endswith("_1000")]
    harness.show("n = 1,000", harness.measure(bounded, large, args.journal, 1).to_dict("records"))


if __name__ == "__main__":
    main()
