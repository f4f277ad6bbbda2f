"""Feedback arc sets of sparse graphs, beside igraph; and a million arcs from a file."""

import csv
import resource
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np

import lopviz
from benchmarks import harness, peers
from lopviz.kernels import sparse_moves
from lopviz.problem.arcs import positions
from lopviz.problem.weights import weigh

# Each family's seconds for `auto`, and for igraph's exact method.
FAMILIES = {"iscas": (60, 30), "de_Bruijn": (5, 5), "Imase_Itoh": (5, 5), "webgraph": (30, 0)}


def solved(member: harness.Member, algorithm: str, seconds: float) -> dict[str, Any]:
    instance = harness.load(*member)
    result = lopviz.solve(instance, algorithm, seconds=seconds)
    return {
        "graph": Path(member[1]).stem,
        "backward": instance.total - result.fitness,
        "bound": instance.total - (result.bound or 0),
        "proven": result.optimal,
        "seconds": result.seconds,
    }


def beside_igraph(member: harness.Member, seconds: float, theirs: float) -> dict[str, Any]:
    ours = solved(member, "auto", seconds)
    arcs = harness.load(*member).entries.arcs()[1:]
    least, took = peers.feedback_arc_set(*arcs, "ip_cg", theirs) if theirs else (None, None)
    assert least is None or ours["bound"] <= least <= ours["backward"], member
    eades = peers.feedback_arc_set(*arcs, "eades", 60)[0]
    return ours | {"eades": eades, "igraph": least, "igraph, s": took}


def from_a_file(arcs: int) -> dict[str, Any]:
    """A synthetic graph with five random arcs a node, nearly all of it one core."""
    rows = np.random.default_rng(1).integers([0, 0, 1], [arcs // 5, arcs // 5, 100], (arcs, 3))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "arcs.csv")
        np.savetxt(path, rows, "%d", ",", header="from,to,weight", comments="")
        began = time.perf_counter()
        instance = lopviz.read(path)
        read = time.perf_counter() - began
    result = lopviz.solve(instance, seconds=40 * arcs / 10**6)
    graph = weigh(instance).arcs
    assert graph
    keys = (positions(np.array(result.order)) + 0.5) / graph.n
    gain = sparse_moves.sweep(sparse_moves.neighbours(*graph), keys, 0.0, np.ones(1, np.uint64))
    return {
        "Arcs": arcs,
        "Reading, s": read,
        "Solving, s": result.seconds,
        "Local optimum": not gain,
        "Backward, %": 100 * (1 - result.fitness / instance.total),
        "Bound, %": 100 * (1 - (result.bound or 0) / instance.total),
        "MB": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1000,
    }


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("--proofs", action="store_true", help="also give `exact` 60 s on the small")
    args = parser.parse_args()
    members = harness.members(args.data, "graphs")
    with Path(members[0][0]).with_name("best.csv").open() as file:
        published = {row["graph"]: int(row["best_backward"]) for row in csv.DictReader(file)}
    table = []
    for family, limits in FAMILIES.items():
        tasks = [(member, *limits) for member in members if family in member[1].split("/")]
        rows = harness.measure(beside_igraph, tasks, args.journal, args.lanes)
        best = rows.graph.map(published)
        table.append(
            {
                "Family": f"{family} ({len(rows)})",
                "At or below the published": (rows.backward <= best).sum(),
                "Below": (rows.backward < best).sum(),
                "Proven": rows.proven.sum(),
                "igraph proves": rows.igraph.notna().sum(),
                "Seconds": rows.seconds.sum(),
                "igraph, s": rows["igraph, s"].sum(),
                "Eades over ours": (rows.eades / rows.backward).median(),
            }
        )
        notable = rows[
            (rows.seconds > 1) & (family in ("iscas", "webgraph")) | (rows.backward > best)
        ]
        harness.show(family, notable.to_dict("records"))
    harness.show("auto beside igraph", table)
    sizes = [harness.measure(from_a_file, [(m,)], args.journal, 1) for m in (10**5, 10**6)]
    harness.show("Synthetic graphs", [rows.to_dict("records")[0] for rows in sizes])
    if args.proofs:
        small = [(m, "exact", 60) for m in members if "_d_" in m[1]]
        rows = harness.measure(solved, small, args.journal, args.lanes)
        harness.show("exact in 60 s", [{"Proven": f"{rows.proven.sum()} of {len(rows)}"}])


if __name__ == "__main__":
    main()
