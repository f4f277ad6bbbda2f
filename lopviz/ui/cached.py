"""Work on an instance that is worth keeping between clicks, for everyone. Keys are the store's.

Whatever searches goes through `in_worker`. The server's own process does only arithmetic on an
instance, such as its measures or the gains of one ordering.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, ParamSpec, TypeVar

import streamlit as st

from lopviz.arrays import Array, Order, unpacked_order
from lopviz.classroom import page_tasks
from lopviz.classroom.first_answers import Found, first_answer
from lopviz.classroom.ranking_work import RankingWork, request_for
from lopviz.course import check
from lopviz.errors import InputError, LopvizError
from lopviz.exact import ties
from lopviz.exact.reduction import Reduction
from lopviz.landscapes import landscape, networks
from lopviz.pictures import recording
from lopviz.plugins.loading import named_at_launch
from lopviz.problem import answers, measures, moves, small
from lopviz.problem import restrictions as restricting
from lopviz.problem.answers import Answer, answer
from lopviz.problem.best_moves import BestMoves, best_moves
from lopviz.problem.instance import Instance
from lopviz.problem.weights import weigh
from lopviz.ranking.reasons import why_item, why_pair
from lopviz.ranking.result import Ranking, Reason
from lopviz.ranking.tied_optima import TiedOptima, check_size, find_tied_optima
from lopviz.runs import workspaces
from lopviz.runs.short_tasks import QUICK_SECONDS
from lopviz.runs.workers import TooSlow
from lopviz.runs.workspaces import Workspace
from lopviz.search.run import Job
from lopviz.ui import state, turns

T = TypeVar("T")
Arguments = ParamSpec("Arguments")
# Instances up to this size, and sparse graphs, get a brief search, to have something to show.
QUICK_ITEMS = 300
# That search's budget. The page waits for it, and larger instances need longer to get anywhere.
SEARCH_SECONDS = 0.3
LARGE_SEARCH_SECONDS = 1.5
# The budget for finding tied optima.
TIES_SECONDS = 20
# The time limit of a task that may rightly take long. It is generous, since the room may be busy.
SLOW_SECONDS = 4 * TIES_SECONDS
# The budget for the best ranking with a pair the other way. The page waits for it.
REASON_SECONDS = 3
# Of the table of entries that go against the ranking. The downloads have more.
ROWS_AGAINST = 200
# How many results a function keeps, if each is small, and if each may take megabytes.
SMALL_RESULTS = 200
LARGE_RESULTS = 12


def _kept(
    doing: str | None, most: int = SMALL_RESULTS
) -> Callable[[Callable[Arguments, T]], Callable[Arguments, T]]:
    """Keep the `most` latest results. If making one takes a while, a spinner says `doing`."""
    return st.cache_resource(max_entries=most, show_spinner=doing or False)


def in_worker(function: Callable[..., T], *arguments: Any, seconds: float = QUICK_SECONDS) -> T:
    """Return `function(*arguments)`, computed in a worker process within that many seconds."""
    turns.give_up()
    return state.access().tasks.run(seconds, function, *arguments)


def _instance(key: str) -> Instance:
    return state.access().instances.load(key)


@_kept("Measuring the matrix…")
def measured(key: str) -> measures.Measures:
    return measures.measure(_instance(key))


@_kept("Sorting each item's differences…")
def restrictions(key: str) -> restricting.Restrictions:
    return restricting.restrictions(weigh(_instance(key)))


@_kept("Looking at the decimals…")
def rounding(key: str) -> str:
    instance = _instance(key)
    return "" if instance.whole else weigh(instance).rounding


@_kept("Reducing the graph…")
def reduced(key: str) -> str:
    """What the reductions leave of a sparse graph. Of any other instance, nothing is said."""
    instance = _instance(key)
    if not instance.sparse:
        return ""
    arcs = weigh(instance).arcs
    return Reduction(arcs).in_words() if arcs else ""


@_kept("Finding the largest entries that disagree…")
def answered(key: str, order: Order, optimal: bool) -> Answer:
    return answer(_instance(key), order, optimal, ROWS_AGAINST)


@_kept("Adding up the entries…")
def headline(key: str, order: Order, optimal: bool) -> str:
    return answers.headline(_instance(key), order, optimal)


@_kept("Trying every move…")
def moves_missed(key: str, order: Order) -> BestMoves:
    return best_moves(_instance(key), order)


@_kept("Working out the gain of every move…", most=2)
def gains(key: str, order: Order) -> Array:
    return moves.insert_gains(_instance(key), order)


@_kept("Searching for an ordering…")
def solved(key: str, algorithm: str) -> Found:
    instance = _instance(key)
    seconds = SEARCH_SECONDS if instance.n <= QUICK_ITEMS else LARGE_SEARCH_SECONDS
    return in_worker(page_tasks.solve, instance, algorithm, seconds)


@_kept("Sorting the items…")
def _first_answer(key: str) -> Found:
    turns.give_up()
    return state.access().tasks.run_without_kernels(QUICK_SECONDS, first_answer, _instance(key))


def best_known(now: Workspace) -> Found:
    """The best of a quick search, this person's runs and their current ordering."""
    access = state.access()
    runs = access.runs.on_instance(now.key)
    worth_a_search = small.MAX_ITEMS < now.instance.n <= QUICK_ITEMS or now.instance.sparse
    if worth_a_search and access.solvers_are_compiled:
        found = [solved(now.key, "auto")]
    else:
        found = [_first_answer(now.key)]
    found.append(Found("the current ordering", now.order, now.instance.fitness(now.order)))
    for run in runs:
        if run.order is not None and run.fitness is not None:
            found.append(Found(f"run {run.title}", run.order, run.fitness, run.optimal))
    return max(found, key=lambda one: (one.fitness, one.optimal))


@_kept("Listing the optima…", LARGE_RESULTS)
def optima(key: str) -> ties.Optima:
    return in_worker(ties.optima, _instance(key))


@_kept("Proving the optimum, and then listing its ties…", LARGE_RESULTS)
def tied_optima(key: str) -> TiedOptima | str:
    """Or else why nothing can be said, which is kept too, as it can take long to find out."""
    instance = _instance(key)
    state.access().allow_solving(instance)  # one person's refusal must not be kept for everyone
    try:
        check_size(instance)  # here, so that a refusal need not wait for a worker
        return in_worker(find_tied_optima, instance, TIES_SECONDS, seconds=SLOW_SECONDS)
    except LopvizError as error:
        return str(error)


def ranking_work(
    now: Workspace,
    before: tuple[tuple[int, int], ...],
    first: int | None,
    last: int | None,
    since_key: str | None,
) -> RankingWork:
    """The wishes go by rows. The work holds its instance, so few are kept of large instances."""
    kept = _small_ranking_work if now.instance.n <= QUICK_ITEMS else _large_ranking_work
    return kept(now.key, before, first, last, since_key)


def _ranking_work(
    key: str,
    before: tuple[tuple[int, int], ...],
    first: int | None,
    last: int | None,
    since_key: str | None,
) -> RankingWork:
    since = None if since_key is None else _instance(since_key)
    return RankingWork(request_for(_instance(key), before, first, last, since))


# Streamlit tells caches apart by their functions' names, so each needs a function of its own.
@_kept(None)
def _small_ranking_work(*arguments: Any) -> RankingWork:
    return _ranking_work(*arguments)


@_kept(None, most=4)
def _large_ranking_work(*arguments: Any) -> RankingWork:
    return _ranking_work(*arguments)


def _order_and_wishes(ranking: Ranking) -> str:
    return repr((ranking.order, ranking.optimal, ranking.wishes, ranking.first, ranking.last))


@st.cache_resource(
    max_entries=200,
    show_spinner="Trying it the other way…",
    hash_funcs={Ranking: _order_and_wishes},
)
def reasons(key: str, ranking: Ranking, name: str, other: str | None) -> list[Reason]:
    """Why an item of the instance `key` stands as it does against `other`, or its neighbours."""
    if other is None:
        return in_worker(why_item, ranking, name, REASON_SECONDS)
    return [in_worker(why_pair, ranking, name, other, REASON_SECONDS)]


def checked(key: str, order: Order) -> check.Checked:
    """This is not kept whole, since that would keep its instance in memory too."""
    instance = _instance(key)
    missed = moves_missed(key, order)._asdict()
    return check.Checked(instance, order, instance.fitness(order), missed)


@_kept("Searching for an ordering to compare with…", LARGE_RESULTS)
def reference(key: str) -> check.Reference:
    return in_worker(check.reference, _instance(key))


@_kept("Climbing to local optima…", LARGE_RESULTS)
def network(key: str, neighbourhood: str) -> networks.Network:
    instance = _instance(key)
    if instance.n <= landscape.WHOLE_ITEMS:
        return in_worker(networks.whole, instance, basins(key, neighbourhood))
    return in_worker(networks.sampled, instance, seconds=SLOW_SECONDS)


def _orders_of_run(run_id: int) -> list[Order]:
    runs = state.access().runs
    run = runs.get(run_id)
    if run is None:
        raise InputError("That run has been deleted.")
    orders = []
    for _, kind, data in runs.notes(run):
        if kind == "point" and "order" in data:
            orders.append(unpacked_order(data["order"]))
    return orders


@_kept("Following the search across the map…", LARGE_RESULTS)
def path(key: str, neighbourhood: str, run_id: int | None) -> networks.Path:
    """Of a stored run that has ended, or else of a short ILS."""
    instance = _instance(key)
    orders = _orders_of_run(run_id) if run_id else []
    all_basins = basins(key, neighbourhood) if instance.n <= landscape.WHOLE_ITEMS else None
    return in_worker(page_tasks.path, instance, network(key, neighbourhood), all_basins, orders)


@_kept("Climbing from every ordering…", LARGE_RESULTS)
def basins(key: str, neighbourhood: str) -> landscape.Basins:
    return in_worker(landscape.basins, _instance(key), neighbourhood)


@_kept("Climbing from random orderings…", LARGE_RESULTS)
def peaks(key: str) -> landscape.Sample:
    return in_worker(landscape.sample, _instance(key), seconds=SLOW_SECONDS)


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
    abridged: bool,
) -> recording.Recording:
    job = Job(algorithm, settings, seed=seed, order=order, plugins=named_at_launch())
    try:
        record = partial(recording.record, every_move=every_move, abridged=abridged)
        return in_worker(record, instance, job, seconds=recording.KILL_SECONDS)
    except TooSlow as error:
        raise InputError(
            f"The recording of {algorithm} was ended. {error} A plugin has to yield often; "
            "any other algorithm needs a smaller instance."
        ) from None
