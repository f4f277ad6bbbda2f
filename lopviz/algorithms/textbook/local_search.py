"""One descent to a local optimum, put together from a neighbourhood, a pivot and a start."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace

from lopviz.algorithms.citations import RESTRICTED_PAPER
from lopviz.algorithms.textbook.becker import becker_order
from lopviz.algorithms.textbook.chenery_watanabe import READINGS, greedy_order
from lopviz.kernels import descent
from lopviz.search.events import Event, Phase, Solution
from lopviz.search.parameters import choice
from lopviz.search.procedures import (
    PIVOTS,
    PROCEDURES,
    Procedure,
    descend,
    first_solution,
    start,
)
from lopviz.search.registry import algorithm
from lopviz.search.state import Search, Steps

NEIGHBOURHOODS = {
    "insert": Procedure(),
    "restricted-insert": Procedure(restricted=True),
    "swap": Procedure(neighbourhood=descent.SWAP),
    "adjacent-swap": Procedure(neighbourhood=descent.ADJACENT),
}
NEIGHBOURHOODS |= {"exchange": NEIGHBOURHOODS["swap"], "transpose": NEIGHBOURHOODS["adjacent-swap"]}
GREEDY_STARTS = {
    "chenery-watanabe": READINGS["static"],
    "chenery-watanabe-dynamic": READINGS["dynamic"],
    "chenery-watanabe-literal": READINGS["literal"],
}


def _course_presets() -> dict[str, dict[str, str]]:
    """The twelve descents and two VNDs that courses set, named like "cw-first-insert"."""
    starts = {"random": "random", "cw": "chenery-watanabe"}
    pivots = {"first": "first", "best": "best-overall"}
    neighbourhoods = ["transpose", "exchange", "insert"]
    presets = {}
    for start_name, pivot_name, neighbourhood in itertools.product(starts, pivots, neighbourhoods):
        presets[f"{start_name}-{pivot_name}-{neighbourhood}"] = {
            "start": starts[start_name],
            "pivot": pivots[pivot_name],
            "neighbourhood": neighbourhood,
        }
    chains = {"vnd-tei": "transpose+exchange+insert", "vnd-tie": "transpose+insert+exchange"}
    for name, chain in chains.items():
        presets[name] = presets["cw-first-insert"] | {"neighbourhood": chain, "chain": "vnd"}
    return presets


DESCENTS = _course_presets()


@dataclass(frozen=True)
class LocalSearchParams:
    neighbourhood: str = choice(
        "insert", "The moves to try; several are tried in a chain.", NEIGHBOURHOODS, chain=True
    )
    pivot: str = choice("best-for-item", "Which gaining move is made.", PIVOTS)
    start: str = choice(
        "given",
        "Without a given ordering, “given” is random.",
        ["given", "random", "identity", "becker", *GREEDY_STARTS],
    )
    procedure: str = choice(
        "none",
        "A paper's procedure, in place of the neighbourhood and pivot.",
        ["none", *PROCEDURES],
    )
    chain: str = choice(
        "in-turn",
        "After a gain, go on to the next neighbourhood; or back to the first, after one move (vnd) "
        "or after a whole descent (vnd-descents).",
        ["in-turn", "vnd", "vnd-descents"],
    )


@algorithm(
    "local-search",
    title="Local search",
    paper="Ceberio et al. 2015",
    params=LocalSearchParams,
    presets={"restricted": {"neighbourhood": "restricted-insert"}, **DESCENTS},
    summary="Makes gaining moves until none is left, and so ends at a local optimum.",
    citation=RESTRICTED_PAPER,
    pseudocode="""
        order ← a starting ordering  # start build
        for each kind of move in use:  # chain
            until no item moves:
                try an item's moves, and make one if it gains  # descend
    """,
)
def local_search(search: Search, params: LocalSearchParams) -> Iterator[Event]:
    current = yield from _first_ordering(search, params.start)
    if params.procedure != "none":
        yield from descend(search, current, PROCEDURES[params.procedure])
        return
    chain = params.neighbourhood.split("+")
    turn = 0
    settled = 0  # the neighbourhoods in which `current` is known to be a local optimum
    while settled < len(chain) and not search.exhausted:
        neighbourhood = chain[turn]
        before = current
        if len(chain) > 1:
            yield Phase("chain", current, f"{neighbourhood} moves")
        one_move = params.chain == "vnd" and turn > 0
        procedure = _procedure(neighbourhood, params.pivot, one_move)
        current = yield from descend(search, current, procedure)
        gained = current.fitness > before.fitness
        if gained and turn > 0 and params.chain != "in-turn":
            turn = 0
            settled = 0
        else:
            turn = (turn + 1) % len(chain)
            settled = 1 if gained else settled + 1


def _first_ordering(search: Search, kind: str) -> Steps[Solution]:
    if kind == "becker":
        return becker_order(search, k=1)
    if kind in GREEDY_STARTS:
        return greedy_order(search, search.entries, GREEDY_STARTS[kind])
    if kind == "identity":
        return start(search, search.instance.checked_order(), "Start from the identity")
    if kind == "random":
        return start(search, search.random_order(), "Start from a random ordering")
    return first_solution(search)


def _procedure(neighbourhood: str, pivot: str, one_move: bool) -> Procedure:
    rule, visit = PIVOTS[pivot]
    procedure = replace(NEIGHBOURHOODS[neighbourhood], pivot=rule, visit=visit)
    if not one_move:
        return procedure
    if visit == descent.STEEPEST:
        return replace(procedure, length=0)  # which is one scan
    return replace(procedure, visit=descent.UNTIL_A_MOVE)
