"""`lopviz ties`: how sure the ranking is, over all the optima."""

import json
from argparse import Namespace

import numpy as np

from lopviz.cli.common import read_instances
from lopviz.ranking.tied_optima import find_tied_optima


def run(args: Namespace) -> None:
    [instance] = read_instances(args.file, args)
    sure = find_tied_optima(instance, args.seconds)
    if not args.json:
        print(f"{sure.in_words()}\n\n{sure.ranges.to_string(index=False)}\n")
        for order in sure.furthest if sure.count != 1 or sure.free else ():
            print(", ".join(instance.ranking(order)))
        return
    facts = {
        "instance": instance.name,
        "fitness": instance.fitness(sure.order),
        "ranges": (sure.ranges[["First", "Last"]].to_numpy()[np.argsort(sure.order)] - 1).tolist(),
        "agreed": sure.order[np.argwhere(sure.agreed)].tolist(),
        "furthest": [order.tolist() for order in sure.furthest],
    }
    names = ("distance", "count", "free", "complete", "furthest_proven")
    print(json.dumps(facts | {name: getattr(sure, name) for name in names}))
