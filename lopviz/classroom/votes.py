"""A vote: each person orders the same things, and the ballots add up to an instance.

The best ordering of that instance is the Kemeny ranking: no other agrees with more of the
preferences between pairs.
"""

import random
from collections import deque
from collections.abc import Sequence
from typing import Any

import numpy as np

from lopviz.arrays import Array
from lopviz.classroom import activities, asks
from lopviz.classroom.activities import Activity
from lopviz.errors import InputError
from lopviz.exact import ties
from lopviz.problem.instance import Instance
from lopviz.problem.observations import Ballots
from lopviz.runs.store import Store

# Of the optima that tie with the one shown, this many fit on the projector.
MOST_OTHERS = 3


def checked_things(typed: Sequence[str]) -> list[str]:
    things = asks.different_lines(typed, "A thing to vote on", activities.LONGEST_THING)
    if not activities.FEWEST_THINGS <= len(things) <= activities.MOST_THINGS:
        raise InputError(
            f"A vote is on {activities.FEWEST_THINGS} to {activities.MOST_THINGS} things, "
            f"and this has {len(things)}."
        )
    return things


def things_of(store: Store, vote: Activity) -> list[str]:
    return list(activities.content(store, vote.id)["things"])


def first_order(vote: Activity, owner: str, n: int) -> list[int]:
    """Each person starts from a shuffle of their own, so the typed order favours nothing."""
    return random.Random(f"{vote.id} {owner}").sample(range(n), n)


def instance_of(store: Store, vote: Activity) -> Instance:
    things = things_of(store, vote)
    orders = [answer.given for answer in activities.answers(store, vote)]
    ballots = Ballots.of_orders(things, orders)
    observations = ballots if orders else None
    return Instance(
        ballots.matrix(), things, name=vote.title, kind="ballots", observations=observations
    )


def majority_cycle(matrix: Array) -> list[int] | None:
    """A shortest cycle in which each thing beats the next, and the last beats the first."""
    beats = matrix > matrix.T
    # Paths are grown breadth first, so the first one that closes is a shortest.
    paths = {(thing, thing): [thing] for thing in range(len(matrix))}  # by their two ends
    queue = deque(paths.values())
    while queue:
        path = queue.popleft()
        first = path[0]
        for beaten in np.flatnonzero(beats[path[-1]]).tolist():
            if beaten == first:
                return path
            if (first, beaten) not in paths:
                paths[first, beaten] = [*path, beaten]
                queue.append(paths[first, beaten])
    return None


def kemeny_ranking(instance: Instance) -> dict[str, Any]:
    """This runs in a worker."""
    optima = ties.optima(instance)
    best, *others = (order.tolist() for order in optima.orders[: 1 + MOST_OTHERS])
    return {
        "order": best,
        "fitness": instance.fitness(best),
        "total": instance.total,
        "optima": int(optima.count),
        "others": others,
    }
