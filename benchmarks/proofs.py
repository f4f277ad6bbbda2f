"""`exact` beside CBC and igraph, and how many instances it proves in a minute."""

import time
import warnings
from typing import Any

import numpy as np
import pulp

import lopviz
from benchmarks import harness, peers
from lopviz.exact.model import binary_program

CUT_OFF = 20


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


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument(
        "--sets", default="SGB,MB,Spec,RandB,RandA2", help="the sets to prove, besides IO"
    )
    parser.add_argument("--every", type=int, default=1, help="take only every so many of a set")
    args = parser.parse_args()
    io = harness.measure(
        beside_cbc,
        [(member,) for member in harness.members(args.data, "IO")],
        args.journal,
        args.lanes,
    )
    medians = {
        "exact, s": io.seconds.median(),
        "CBC, s": io.cbc.median(),
        "Ratio": io.cbc.median() / io.seconds.median(),
    }
    harness.show(
        "IO, medians", [{"Proven": io.proven.sum(), "CBC agrees": io.agrees.sum(), **medians}]
    )
    igraph_table(args)
    table = []
    for collection in filter(None, args.sets.split(",")):
        rows = harness.measure(
            proof,
            [(m,) for m in harness.members(args.data, collection)[:: args.every]],
            args.journal,
            args.lanes,
        )
        left = 100 * (rows.bound / rows.fitness - 1)[~rows.proven]
        table.append(
            {
                "Set": collection,
                "Proven": f"{rows.proven.sum()} of {len(rows)}",
                "Median seconds of those": rows.seconds[rows.proven].median(),
                "Median gap to the bound of the others, %": left.median() if len(left) else "",
            }
        )
    harness.show("Proven in 60 s", table)


if __name__ == "__main__":
    main()
