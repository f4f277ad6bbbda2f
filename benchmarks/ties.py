"""How long all the optima of the IO instances take, beside RPLIB's figures for them."""

import time
from typing import Any

import pandas as pd

import lopviz
from benchmarks import harness
from lopviz.ranking.tied_optima import find_tied_optima


def worked_out(member: harness.Member) -> dict[str, Any]:
    find_tied_optima(lopviz.read("league-12"), 60)  # so that the kernels are loaded
    instance = harness.load(*member)
    began = time.perf_counter()
    optima = find_tied_optima(instance, 10)
    names = ("count", "distance", "complete", "furthest_proven")
    facts = {name: getattr(optima, name) for name in names}
    return {"instance": instance.name, "seconds": time.perf_counter() - began, **facts}


def main() -> None:
    args = harness.parser(__doc__).parse_args()
    tasks = [(member,) for member in harness.members(args.data, "IO")]
    rows = harness.measure(worked_out, tasks, args.journal, args.lanes)
    proven = {"Complete": rows.complete.sum(), "Furthest proven": rows.furthest_proven.sum()}
    times = {"Median, s": rows.seconds.median(), "Slowest, s": rows.seconds.max()}
    harness.show("IO", [proven | {"Counted": rows["count"].notna().sum()} | times])
    for path in args.data.rglob("tied_optima.csv"):
        both = rows.merge(pd.read_csv(path), on="instance", suffixes=("", " (RPLIB)"))
        both["listed all"] = both["complete (RPLIB)"] == "complete"
        other_count = both["listed all"] & (both["count"] != both.optima_listed)
        differing = both[other_count | (both.distance != both.kendall_diameter)]
        shown = ["instance", "count", "optima_listed", "listed all", "distance", "kendall_diameter"]
        harness.show("Where RPLIB differs", differing[shown].to_dict("records"))


if __name__ == "__main__":
    main()
