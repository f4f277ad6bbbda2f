"""SEI on xLOLIB: which windows it proves in a minute, and what it adds to HEA."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import lopviz
from benchmarks import harness
from lopviz.catalogue.records import gap, records

# The windows' sizes, in items.
SIZES = (50, 60, 75)
# One instance in this many is taken, which gives eight of xLOLIB's 78.
EVERY = 11


def middle_window(member: harness.Member, size: int) -> Any:
    """The matrix of the middle items of a good ordering."""
    instance = harness.load(*member)
    start = (instance.n - size) // 2
    items = lopviz.solve(instance, "ils", evaluations="3000n2").order[start : start + size]
    return instance.matrix[np.ix_(items, items)]


def proven(member: harness.Member, size: int) -> dict[str, Any]:
    window = middle_window(member, size)
    result = lopviz.solve(
        window, "sei", order=range(size), window=size, window_seconds=60, seconds=60
    )
    return {"size": size, "proven": result.optimal, "seconds": result.seconds}


def after_hea(member: harness.Member, window_seconds: float) -> dict[str, Any]:
    instance = harness.load(*member)
    first = lopviz.solve(instance, "hea")
    second = lopviz.solve(
        instance, "sei", order=first.order, window=75, window_seconds=window_seconds, seconds=3600
    )
    return {
        "instance": instance.name,
        "hea": first.fitness,
        "sei": second.fitness,
        "seconds": second.seconds,
    }


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("--window-seconds", type=float, default=1.0, help="for SEI after HEA")
    args = parser.parse_args()
    members = harness.members(args.data, "xLOLIB")
    tasks = [(member, size) for size in SIZES for member in members[::EVERY]]
    rows = harness.measure(proven, tasks, args.journal, args.lanes)
    table = [
        {"Window": size, "Proven": f"{w.proven.sum()} of {len(w)}", "Median, s": w.seconds.median()}
        for size, w in rows.groupby("size")
    ]
    harness.show("Windows proven in 60 s", table)

    runs = [(member, args.window_seconds) for member in members]
    ours = harness.measure(after_hea, runs, args.journal, args.lanes).set_index("instance")
    both = ours.join(pd.read_csv(Path(__file__).with_name("published.csv"), index_col="instance"))
    record = {r.name: r.fitness for r in records().values()}
    gaps = {
        column: np.mean([gap(record[str(name)], value) for name, value in both[column].items()])
        for column in ("hea_best", "sei_best", "hea_mean", "sei_mean", "hea", "sei")
    }
    more = {"Improved": (ours.sei > ours.hea).sum(), "SEI, s": ours.seconds.mean()}
    harness.show("Mean gap to the records, %: the paper's, then ours", [gaps | more])


if __name__ == "__main__":
    main()
