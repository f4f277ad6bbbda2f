"""`exact` beside CBC and igraph, and how many instances it proves in a minute."""

import json
import os
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pulp

import lopviz
from benchmarks import harness, peers
from lopviz.exact.model import binary_program

CUT_OFF = 20
# This uses only the public interface, so that any release can run it. The first proof is not timed.
# It has to branch, so it loads every kernel that the second needs.
PROVE = """
import json, sys
import numpy as np
import lopviz
lopviz.solve(np.random.default_rng(1).integers(0, 100, (32, 32)), "exact", seconds=600)
result = lopviz.solve(np.load(sys.argv[1]), "exact", seconds=float(sys.argv[2]))
print(json.dumps([result.order, result.seconds, result.optimal, result.bound]))
"""


def proof(member: harness.Member) -> dict[str, Any]:
    instance = harness.load(*member)
    result = lopviz.solve(instance, "exact", seconds=60)
    return harness.scored(instance, result.order, result.seconds) | {
        "proven": result.optimal,
        "bound": result.bound,
    }


def beside_cbc(member: harness.Member) -> dict[str, Any]:
    """CBC's time leaves out building the model. It is cut off at a minute, which flatters it."""
    ours = proof(member)
    problem = binary_program(harness.load(*member))
    with warnings.catch_warnings(action="ignore"):  # PuLP deprecates the CBC that it ships
        began = time.perf_counter()
        problem.solve(pulp.PULP_CBC_CMD(msg=False, gapRel=0, timeLimit=60))
    took = min(60, time.perf_counter() - began)
    return ours | {"cbc": took, "agrees": round(problem.objective.value()) == ours["fitness"]}


def beside_igraph(member: harness.Member) -> dict[str, Any]:
    """igraph gets an arc for each positive difference, and is cut off after CUT_OFF seconds."""
    ours = proof(member)
    matrix = harness.load(*member).matrix
    tails, heads = np.nonzero(matrix > matrix.T)
    weights = (matrix - matrix.T)[tails, heads]
    backward, seconds = peers.feedback_arc_set(tails, heads, weights, "ip_cg", CUT_OFF)
    most = np.triu(np.maximum(matrix, matrix.T), 1).sum()
    assert backward is None or most - backward == ours["fitness"], member
    return ours | {"igraph": seconds, "finished": backward is not None}


def igraph_table(args: Any) -> None:
    table = []
    for collection, every in (("IO", 5), ("SGB", 13), ("MB", 15), ("RandB", 23)):
        tasks = [(m,) for m in harness.members(args.data, collection)[::every]]
        rows = harness.measure(beside_igraph, tasks, args.journal, args.lanes)
        table.append(
            {
                "Set": f"{collection} ({len(rows)})",
                "igraph finished": rows.finished.sum(),
                "exact, s": rows.seconds.median(),
                "igraph, s": rows.igraph.median(),
                "Ratio": (rows.igraph / rows.seconds).median(),
            }
        )
    harness.show("Beside igraph, medians", table)


def cbc_table(args: Any) -> None:
    tasks = [(member,) for member in harness.members(args.data, "IO")]
    io = harness.measure(beside_cbc, tasks, args.journal, args.lanes)
    medians = {
        "exact, s": io.seconds.median(),
        "CBC, s": io.cbc.median(),
        "Ratio": io.cbc.median() / io.seconds.median(),
    }
    harness.show(
        "IO, medians", [{"Proven": io.proven.sum(), "CBC agrees": io.agrees.sum(), **medians}]
    )


def proof_by(source: str, member: harness.Member, seconds: float) -> dict[str, Any]:
    """A proof by the lopviz that is in the folder `source`, in a new process."""
    instance = harness.load(*member)
    with tempfile.TemporaryDirectory() as folder:
        matrix = Path(folder) / "matrix.npy"
        np.save(matrix, instance.matrix)
        printed = subprocess.run(
            [sys.executable, "-c", PROVE, str(matrix), str(seconds)],
            cwd=source,
            env=os.environ | {"PYTHONPATH": source},
            stdout=subprocess.PIPE,
            check=True,
        ).stdout
    order, took, proven, bound = json.loads(printed)
    return harness.scored(instance, order, took) | {"proven": proven, "bound": bound}


def sets_tables(args: Any, sources: dict[str, Path]) -> None:
    table = []
    slow = []
    for collection in filter(None, args.sets.split(",")):
        members = harness.members(args.data, collection)[:: args.every]
        # The versions take turns, so that a change in the machine's speed meets them alike.
        tasks = [(str(path), m, args.seconds) for m in members for path in sources.values()]
        measured = harness.measure(proof_by, tasks, args.journal, args.lanes)
        measured["version"] = list(sources) * len(members)
        for version, rows in measured.groupby("version", sort=False):
            left = 100 * (rows.bound / rows.fitness - 1)[~rows.proven]
            table.append(
                {
                    "Set": collection,
                    "Version": version,
                    "Proven": f"{rows.proven.sum()} of {len(rows)}",
                    "Median seconds of those": rows.seconds[rows.proven].median(),
                    "Median gap to the bound of the others, %": left.median() if len(left) else "",
                }
            )
        is_slow = measured.proven & (measured.seconds > args.seconds / 3)
        for row in measured[is_slow].itertuples():
            slow.append({"Instance": row.instance, "Version": row.version, "Seconds": row.seconds})
    harness.show(f"Proven in {args.seconds:g} s", table)
    harness.show("The proofs that took over a third of that", slow)


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument(
        "--sets", default="SGB,MB,Spec,RandB,RandA2", help="the sets to prove, besides IO"
    )
    parser.add_argument("--every", type=int, default=1, help="take only every so many of a set")
    parser.add_argument("--seconds", type=float, default=60, help="for each instance of the sets")
    parser.add_argument("--no-peers", action="store_true", help="leave out CBC, igraph and IO")
    harness.add_release_option(parser)
    args = parser.parse_args()
    if not args.no_peers:
        cbc_table(args)
        igraph_table(args)
    sets_tables(args, harness.sources(args.release))


if __name__ == "__main__":
    main()
