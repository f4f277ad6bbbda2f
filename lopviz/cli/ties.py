"""`lopviz ties`: each item's range of positions, over all the optima."""

import json
from argparse import Namespace

import numpy as np

from lopviz.cli.common import read_instances, saying_if_slow
from lopviz.ranking.tied_optima import find_tied_optima


def run(args: Namespace) -> None:
    [instance] = read_instances(args.file, args)
    waiting = f"Proving the optimum, and then listing its ties, for up to {args.seconds:g} s…"
    with saying_if_slow(waiting):
        optima = find_tied_optima(instance, args.seconds)
    if not args.json:
        print(f"{optima.in_words()}\n\n{optima.ranges.to_string(index=False)}\n")
        if optima.count != 1 or optima.free:
            for order in optima.furthest:
                print(", ".join(instance.ranking(order)))
        return
    # The table is in the optimum's order and counts from 1. JSON is by row and counts from 0.
    ranges_by_position = optima.ranges[["First", "Last"]].to_numpy() - 1
    ranges_by_row = ranges_by_position[np.argsort(optima.order)]
    facts = {
        "instance": instance.name,
        "fitness": instance.fitness(optima.order),
        "ranges": ranges_by_row.tolist(),
        "agreed": optima.order[np.argwhere(optima.agreed)].tolist(),
        "furthest": [order.tolist() for order in optima.furthest],
        "distance": optima.distance,
        "count": optima.count,
        "free": optima.free,
        "complete": optima.complete,
        "furthest_proven": optima.furthest_proven,
    }
    print(json.dumps(facts))
