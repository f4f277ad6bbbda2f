"""`auto` beside MA-EDM, one core each; and the records that it reaches with two threads."""

import math
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any
from unittest.mock import patch

import lopviz
from benchmarks import harness
from lopviz.algorithms.auto import auto
from lopviz.catalogue.records import record_of
from lopviz.formats.writers import matrix_lolib
from lopviz.search.budget import Budget
from lopviz.search.run import Job, Run

# The seconds of each contest, and the setting that `--tune-peer` found best for MA-EDM.
CONTESTS = {
    "xLOLIB": (5, ("16", "cx")),
    "xLOLIB2-sample": (20, ("8", "cx")),
    "RandA1-sample": (10, ("16", "ob")),
}
SEEDS = (1, 2, 3)


def contender(
    member: harness.Member, seconds: float, peer: list[str] | None, seed: int = 1
) -> dict[str, Any]:
    """`peer` is MA-EDM's binary, population and crossover. Its ordering is scored here."""
    instance = harness.load(*member)
    if peer is None:
        result = lopviz.solve(instance, seconds=seconds, seed=seed)
        return harness.scored(instance, result.order, result.seconds)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in").write_text(matrix_lolib(instance, instance.checked_order()))
        began = time.perf_counter()
        subprocess.run([*peer, str(seconds), str(seed), "in", "out"], cwd=folder, check=True)
        took = time.perf_counter() - began
        order = Path(folder, "out").read_text().splitlines()[0].split()[1:]
    return harness.scored(instance, list(map(int, order)), took)


def to_the_record(member: harness.Member, seconds: float) -> dict[str, Any]:
    """The benchmark, not the solver, knows the record, and stops a run that has reached it."""
    instance = harness.load(*member)
    record = record_of(instance) or 0
    run = Run(instance, Job(budget=Budget(seconds), threads=2))
    for _ in run:
        if run.best().fitness == record:
            break
    return harness.scored(instance, run.result().order, run.search.seconds)


def halves(members: list[harness.Member]) -> list[str]:
    """`auto` was tuned on every other instance of each size of xLOLIB, and of each sample."""
    sizes = [name[-4:] if len(members) > 6 else "" for _, name in members]
    return [
        "held out" if sizes[:index].count(size) % 2 else "tuning"
        for index, size in enumerate(sizes)
    ]


def _best_setting(args: Any, members: list[harness.Member], collection: str) -> list[str]:
    """MA-EDM's command, with the population and crossover that suit it best on these instances."""
    binary = str(args.ma_edm.resolve())
    seconds, setting = CONTESTS[collection]
    if not args.tune_peer:
        return [binary, *setting]
    peers = [[binary, str(size), kind] for size in (4, 8, 16, 32, 64) for kind in ("cx", "ob")]
    trial = members[:: 11 if len(members) > 6 else 2]
    tasks = [(m, seconds, peer) for peer in peers for m in trial]
    gaps = harness.measure(contender, tasks, args.journal, args.lanes).gap.to_numpy()
    return peers[int(gaps.reshape(len(peers), -1).mean(axis=1).argmin())]


def versus(args: Any) -> None:
    table = []
    for collection, (seconds, _) in CONTESTS.items():
        members = harness.members(args.data, collection)
        peer = _best_setting(args, members, collection)
        chosen = [m for m, half in zip(members, halves(members), strict=True) if half == args.half]
        tasks = [(m, seconds, who, seed) for seed in SEEDS for m in chosen for who in (None, peer)]
        rows = harness.measure(contender, tasks, args.journal, args.lanes)
        ours, theirs = rows.gap[::2], rows.gap[1::2]
        table.append(
            {
                "Instances": f"{collection}, {args.half} ({len(chosen)})",
                "Seconds": seconds,
                "auto": ours.mean(),
                "MA-EDM": theirs.mean(),
                "Ratio": theirs.mean() / ours.mean() if ours.mean() > 0 else "no gap",
                "Records": f"{(ours <= 0).sum()} : {(theirs <= 0).sum()}",
                "MA-EDM's setting": " ".join(peer[1:]),
            }
        )
    harness.show("Mean gap to the records, %", table)


def stopped(member: harness.Member, seconds: float) -> dict[str, Any]:
    """A run that is given `seconds`, and stopped after 5."""
    instance = harness.load(*member)
    run = Run(instance, Job(budget=Budget(seconds)))
    for _ in run:
        run.search.stopped = run.search.seconds > 5
    return harness.scored(instance, run.result().order, run.search.seconds)


def ended(member: harness.Member, staged: bool) -> dict[str, Any]:
    """A whole run of 60 s, with `auto`'s short first stage or without."""
    instance = harness.load(*member)
    with patch.object(auto, "SHORTEST_STAGE", auto.SHORTEST_STAGE if staged else math.inf):
        result = lopviz.solve(instance, seconds=60)
    return harness.scored(instance, result.order, result.seconds)


def pacing(args: Any) -> None:
    members = harness.members(args.data, "xLOLIB")[1::4]
    tasks = [(member, seconds) for member in members for seconds in (5, 60)]
    gaps = harness.measure(stopped, tasks, args.journal, args.lanes).gap
    short, long = gaps[::2].mean(), gaps[1::2].mean()
    harness.show("Mean gap at 5 s, %", [{"Of 5 s": short, "Of 60 s": long, "Ratio": long / short}])
    tasks_to_end = [(member, staged) for member in members for staged in (True, False)]
    gaps = harness.measure(ended, tasks_to_end, args.journal, args.lanes).gap
    harness.show(
        "Mean gap at 60 s, %", [{"In stages": gaps[::2].mean(), "In one": gaps[1::2].mean()}]
    )


def _reached(rows: Any) -> str:
    return f"{(rows.gap <= 0).sum()} of {len(rows)}"


def records(args: Any) -> None:
    table = []
    for collection, seconds in {"IO": 2, "SGB": 2, "MB": 2, "RandB": 2, "xLOLIB": 60}.items():
        members = harness.members(args.data, collection)
        rows = harness.measure(
            to_the_record, [(member, seconds) for member in members], args.journal, 1
        )
        held_out = rows
        if collection == "xLOLIB":
            held_out = rows[[half == "held out" for half in halves(members)]]
        table.append(
            {
                "Set": collection,
                "Seconds": seconds,
                "Records reached": _reached(rows),
                "Of those held out": _reached(held_out),
                "Beaten": (rows.gap < 0).sum(),
                "Mean gap, %": rows.gap.mean(),
            }
        )
        for row in rows[rows.gap < 0].to_dict("records"):
            print("A new record:", row)
    harness.show("Two threads", table)


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument(
        "--ma-edm", type=Path, help="its binary; without it, the records are measured"
    )
    parser.add_argument("--half", choices=["held out", "tuning"], default="held out")
    parser.add_argument("--tune-peer", action="store_true", help="seek MA-EDM's best setting again")
    parser.add_argument("--pacing", action="store_true", help="measure runs that are stopped early")
    args = parser.parse_args()
    if args.pacing:
        pacing(args)
    elif args.ma_edm:
        versus(args)
    else:
        records(args)


if __name__ == "__main__":
    main()
