"""The papers' algorithms on all 78 xLOLIB instances, beside their published means."""

import subprocess
import tempfile
from pathlib import Path
from typing import Any

import pandas as pd

import lopviz
from benchmarks import harness
from lopviz.catalogue.records import gap, records
from lopviz.formats.writers import matrix_lolib
from lopviz.search.parameters import split

# Each runs on its paper's budget: (seeds, its column in published.csv or its stated mean gap).
ENTRANTS: dict[str, tuple[int, str | float | None]] = {
    "becker": (1, "becker"),
    "best-insertion": (20, "best_insertion_mean"),
    "c-lop": (20, "c_lop_mean"),
    "ils": (1, None),
    "ils-r": (1, None),
    "ma": (1, None),
    "ma-r": (1, None),
    "cd-rvns": (1, "cd_rvns_mean"),
    "cd-rvns:shake=swaps": (1, None),
    "hea": (1, "hea_mean"),
    "hea:pivot=best-for-item": (1, None),
    "ils-abb1": (1, 0.67),
    "mi-ss": (1, 0.13),
}


def ours(member: harness.Member, entrant: str, seeds: int) -> dict[str, Any]:
    instance = harness.load(*member)
    (name, settings) = split(entrant)
    results = [lopviz.solve(instance, name, seed=seed + 1, **settings) for seed in range(seeds)]  # type: ignore[arg-type]
    rows = pd.DataFrame(
        [harness.scored(instance, result.order, result.seconds) for result in results]
    )
    return {
        "instance": instance.name,
        "n": instance.n,
        "gap": rows.gap.mean(),
        "seconds": rows.seconds.mean(),
    }


def beside_authors(member: harness.Member, binary: str) -> dict[str, Any]:
    """Ours, then the authors' CD-RVNS, which reports its own time in a file in its folder."""
    mine = ours(member, "cd-rvns", 1)
    instance = harness.load(*member)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "instance").write_text(matrix_lolib(instance, instance.checked_order()))
        subprocess.run(
            [binary, "-i", "instance", "-s", "1"], cwd=folder, check=True, capture_output=True
        )
        *_, fitness, seconds = Path(folder, "scratch_results.csv").read_text().split(";")
    return mine | {
        "their gap": gap(records()[instance.fingerprint].fitness, int(fitness)),
        "their seconds": float(seconds),
    }


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("--cd-rvns", type=Path, help="the authors' program, to run beside ours")
    parser.add_argument("--only", nargs="+", choices=ENTRANTS, default=ENTRANTS, metavar="NAME")
    args = parser.parse_args()
    members = harness.members(args.data, "xLOLIB")
    published = pd.read_csv(Path(__file__).with_name("published.csv"), index_col="instance")
    record = pd.Series({r.name: r.fitness for r in records().values()})[published.index]
    table = []
    runs = {}
    for entrant in args.only:
        seeds, theirs = ENTRANTS[entrant]
        rows = runs[entrant] = harness.measure(
            ours, [(member, entrant, seeds) for member in members], args.journal, args.lanes
        )
        stated = (
            (100 * (1 - published[theirs] / record)).mean() if isinstance(theirs, str) else theirs
        )
        by_size = {f"n = {n}": value for n, value in rows.groupby("n").gap.mean().items()}
        table.append(
            {
                "Algorithm": entrant,
                "Published": stated or "",
                "Ours": rows.gap.mean(),
                **by_size,
                "Seconds": rows.seconds.mean(),
            }
        )
    harness.show("Mean gap to the records, %", table)
    pairs = [
        ("ils-r", "ils"),
        ("ma-r", "ma"),
        ("cd-rvns", "ils-r"),
        ("cd-rvns", "cd-rvns:shake=swaps"),
    ]
    leads = {
        f"{first} against {second}": runs[second].gap - runs[first].gap
        for first, second in pairs
        if first in runs and second in runs
    }
    harness.show(
        "Instances",
        [
            {"Pair": pair, "Better": (d > 0).sum(), "Equal": (d == 0).sum(), "Worse": (d < 0).sum()}
            for pair, d in leads.items()
        ],
    )
    if args.cd_rvns:
        rows = harness.measure(
            beside_authors,
            [(member, str(args.cd_rvns.resolve())) for member in members],
            args.journal,
            args.lanes,
        )
        harness.show(
            "CD-RVNS beside its authors' program",
            [rows.drop(columns=["instance", "n"]).mean().to_dict()],
        )


if __name__ == "__main__":
    main()
