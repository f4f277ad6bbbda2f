"""Work on an instance that is worth keeping between clicks, for everyone. Keys are the store's."""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from lopviz import api
from lopviz.arrays import Array, Number, Order, unpacked_order
from lopviz.classroom.service import service
from lopviz.course import check
from lopviz.course.exercise import Exercise
from lopviz.errors import InputError, LopvizError
from lopviz.exact import ties
from lopviz.exact.reduction import Reduction
from lopviz.landscapes import landscape, networks
from lopviz.pictures import recording
from lopviz.plugins.plugins import named_at_launch
from lopviz.problem import measures, moves, small
from lopviz.problem import restrictions as restricting
from lopviz.problem.answers import Answer, answer, borda
from lopviz.problem.instance import Instance
from lopviz.problem.weights import weigh
from lopviz.ranking.tied_optima import TiedOptima, find_tied_optima
from lopviz.runs import run_table, workspaces
from lopviz.runs.workers import TooSlow
from lopviz.runs.workspaces import Workspace
from lopviz.search.run import Job
from lopviz.ui import state

# The server itself solves instances up to this size, and sparse graphs, to have something to show.
QUICK_ITEMS = 300
TIES_SECONDS = 20
_small = st.cache_resource(max_entries=200, show_spinner=False)
_large = st.cache_resource(max_entries=12, show_spinner="Working it out…")


@dataclass(frozen=True)
class Found:
    how: str
    order: Order
    fitness: Number
    optimal: bool = False


def _instance(key: str) -> Instance:
    return workspaces.load(service().store, key)


@_small
def measured(key: str) -> measures.Measures:
    return measures.measure(_instance(key))


@_small
def restrictions(key: str) -> restricting.Restrictions:
    return restricting.restrictions(weigh(_instance(key)))


@_small
def rounding(key: str) -> str:
    instance = _instance(key)
    return "" if instance.whole else weigh(instance).rounding


@_small
def reduced(key: str) -> str:
    """What the reductions leave of a sparse graph. Of any other instance, nothing is said."""
    instance = _instance(key)
    arcs = instance.sparse and weigh(instance).arcs
    return Reduction(arcs).in_words() if arcs else ""


@_small
def answered(key: str, order: Order, optimal: bool) -> Answer:
    said = answer(_instance(key), order, optimal)
    return replace(said, against=said.against.head(200).copy())


@st.cache_resource(max_entries=2, show_spinner=False)
def gains(key: str, order: Order) -> Array:
    return moves.insert_gains(_instance(key), order)


@_small
def solved(key: str, algorithm: str) -> Found:
    instance = _instance(key)
    seconds = 0.3 if instance.n <= QUICK_ITEMS else 1.5
    result = api.solve(instance, algorithm, seconds=seconds, order=instance.checked_order())
    return Found(algorithm, instance.checked_order(result.order), result.fitness, result.optimal)


@_small
def _sorted(key: str) -> Found:
    """What needs no compiled kernel: the optimum of a tiny instance, or else a sort by net flow."""
    instance = _instance(key)
    if instance.n <= small.MAX_ITEMS:
        weights = weigh(instance)
        order = small.optimum(weights.block(instance.checked_order()))
        return Found("trying every set of items", order, instance.fitness(order), not weights.slack)
    order = borda(instance)[0]
    while instance.n <= 60 and (move := moves.best_move(moves.insert_gains(instance, order))):
        order = moves.inserted(order, move.source, move.target)
    return Found("a quick sort", order, instance.fitness(order))


def best_known(now: Workspace) -> Found:
    """The best of a quick search, this person's runs and their current ordering."""
    easy = small.MAX_ITEMS < now.instance.n <= QUICK_ITEMS or now.instance.sparse
    quick = easy and service().pool.ready.is_set()
    found = [
        solved(now.key, "auto") if quick else _sorted(now.key),
        Found("the current ordering", now.order, now.instance.fitness(now.order)),
    ]
    for run in run_table.of_owner(service().store, state.person().owner, now.key):
        if run.order is not None and run.fitness is not None:
            found.append(Found(f"run {run.title}", run.order, run.fitness, run.optimal))
    return max(found, key=lambda one: (one.fitness, one.optimal))


@_large
def optima(key: str) -> ties.Optima:
    return ties.optima(_instance(key))


@_large
def tied_optima(key: str) -> TiedOptima | str:
    """Or else why nothing can be said, which is kept too, as it can take long to find out."""
    try:
        return service().pool.short_tasks.run(
            4 * TIES_SECONDS, find_tied_optima, _instance(key), TIES_SECONDS
        )
    except LopvizError as error:
        return str(error)


@_small
def checked(key: str, order: Order) -> check.Checked:
    return check.check(_instance(key), order)


@_large
def reference(key: str) -> check.Reference:
    return check.reference(_instance(key))


@_large
def network(key: str, neighbourhood: str) -> networks.Network:
    instance = _instance(key)
    if instance.n <= landscape.WHOLE_ITEMS:
        return networks.whole(instance, basins(key, neighbourhood))
    return networks.sampled(instance)


@_large
def path(key: str, neighbourhood: str, run: int | None) -> networks.Path:
    """Of a stored run that has ended, or else of a short ILS."""
    instance = _instance(key)
    notes = run_table.notes(service().store, run) if run else []
    orders = [
        unpacked_order(d["order"]) for _, kind, d in notes if kind == "point" and "order" in d
    ]
    every = basins(key, neighbourhood) if instance.n <= landscape.WHOLE_ITEMS else None
    drawn = network(key, neighbourhood)
    return networks.path(instance, drawn, every, orders or networks.short_ils(instance, drawn))


@_large
def basins(key: str, neighbourhood: str) -> landscape.Basins:
    return landscape.basins(_instance(key), neighbourhood)


@_large
def peaks(key: str) -> landscape.Sample:
    return landscape.sample(_instance(key))


@st.cache_resource(
    max_entries=64, show_spinner="Recording the run…", hash_funcs={Instance: workspaces.key_of}
)
def recorded(
    instance: Instance,
    order: Order | None,
    algorithm: str,
    settings: dict[str, Any],
    seed: int,
    every_move: bool,
) -> recording.Recording:
    job = Job(algorithm, settings, seed=seed, order=order, plugins=named_at_launch())
    service().pool.ready.wait()
    try:
        return service().pool.short_tasks.run(
            recording.KILL_SECONDS, recording.record, instance, job, every_move
        )
    except TooSlow as error:
        raise InputError(
            f"The recording of {algorithm} was ended. {error} A plugin has to yield often; "
            "any other algorithm needs a smaller instance."
        ) from None


@st.cache_resource(max_entries=500, show_spinner="Setting the exercise…")
def exercise(items: int, seed: int) -> Exercise:
    return Exercise(items, seed)


@_small
def sure_of_wins(items: int, seed: int) -> TiedOptima:
    return find_tied_optima(exercise(items, seed).wins, TIES_SECONDS)
