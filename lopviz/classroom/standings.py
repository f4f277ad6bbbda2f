"""A challenge's entries and leaderboard, and where the room stands against the solvers."""

import time
from typing import Any

import numpy as np

from lopviz import api
from lopviz.arrays import Number
from lopviz.classroom import activities, asks
from lopviz.classroom.activities import Activity, Answer
from lopviz.errors import InputError
from lopviz.problem import moves
from lopviz.problem.instance import Instance
from lopviz.runs import workspaces
from lopviz.runs.store import Store

# The room waits this long for the best ordering. A small instance is proven well before.
SEARCH_SECONDS = 3


def enter(
    store: Store, challenge: Activity, owner: str, name: object, given: Any
) -> dict[str, Any]:
    """Score an ordering here, on the server, and keep each person's best and their latest name."""
    name = activities.one_line(name, "A name", activities.LONGEST_NAME)
    if not name:
        raise InputError("Type a name for the leaderboard first.")
    instance = workspaces.load(store, challenge.instance)
    order = asks.checked_ordering(given, instance.n)
    fitness = instance.fitness(order)
    best = fitness
    sent = time.time()
    before = activities.latest_answer(store, challenge, owner)
    if before and before.fitness is not None and before.fitness >= fitness:
        order = before.given
        best = before.fitness
        sent = before.sent
    entry = Answer(owner, challenge.round, instance.checked_order(order), sent, name, best)
    activities.keep_answer(store, challenge, entry)
    return {"given": order, "fitness": fitness, "best": best}


def leaderboard(store: Store, challenge: Activity, most: int = -1) -> list[tuple[str, Number]]:
    """Of equal entries, the earlier comes first. To SQLite, a limit of -1 is no limit."""
    rows = store.rows(
        "SELECT name, fitness FROM answers WHERE activity = ? ORDER BY fitness DESC, sent LIMIT ?",
        [challenge.id, most],
    )
    return [(row["name"], row["fitness"]) for row in rows]


def with_places(entries: list[tuple[str, Number]]) -> list[dict[str, Any]]:
    """Equal entries share a place."""
    place_of: dict[Number, int] = {}
    for place, (_, fitness) in enumerate(entries, start=1):
        place_of.setdefault(fitness, place)
    return [
        {"name": name, "fitness": fitness, "place": place_of[fitness]} for name, fitness in entries
    ]


def comparison(instance: Instance, orders: list[list[int]]) -> dict[str, Any]:
    """The room's orderings against a descent and the best search. This runs in a worker."""
    room = sorted((instance.fitness(order) for order in orders), reverse=True)
    local_optima = 0
    for order in orders:
        if moves.best_move(moves.insert_gains(instance, np.array(order))) is None:
            local_optima += 1
    descent = api.solve(instance, "local-search", order=instance.checked_order())
    searched = api.solve(instance, seconds=SEARCH_SECONDS)
    return {
        "room": room,
        "localOptima": local_optima,
        "start": instance.fitness(),
        "descent": descent.fitness,
        "best": max(searched.fitness, descent.fitness, *room),
        "optimal": bool(searched.optimal),
    }
