"""How sure a ranking is: the positions and the pairs of all its optima, and the two most unlike."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from lopviz import text
from lopviz.arrays import Array, Order
from lopviz.errors import InputError
from lopviz.exact import agreement
from lopviz.exact.furthest import distance, furthest
from lopviz.problem.instance import Instance
from lopviz.search.budget import Budget
from lopviz.search.run import Job, Run
from lopviz.search.state import Search

# The optima are listed by their patterns (see exact/agreement.py), and each is an n × n matrix.
MAX_ITEMS = 1000
# Each step's share of the time that is left. The listing leaves enough to go through what it lists.
LISTING_SHARE = 0.7
COUNTING_SHARE = 0.3
BLOCK_SHARE = 0.7


@dataclass(frozen=True)
class TiedOptima:
    """`takes[k, p]` and `agreed[k, l]` speak of the items order[k] and order[l] of one optimum.

    Unless `complete`, there are more optima than were seen. `free` items tie with every other, and
    are left out of `count` and `distance`. `count` is None if there are too many to count.
    """

    instance: Instance
    order: Order
    takes: Array
    agreed: Array
    free: int
    count: int | None
    furthest: tuple[Order, Order]
    distance: int
    complete: bool
    furthest_proven: bool

    @property
    def ranges(self) -> pd.DataFrame:
        return pd.DataFrame(
            {
                "Item": self.instance.ranking(self.order),
                "First": self.takes.argmax(axis=1) + 1,
                "Last": self.instance.n - self.takes[:, ::-1].argmax(axis=1),
            }
        )

    def in_words(self) -> str:
        n = self.instance.n - self.free
        fitness = text.number(self.instance.fitness(self.order))
        said = []
        if self.free:
            said.append(
                f"{text.count(self.free, 'item ties', 'items tie')} with every other and can stand "
                "anywhere. What follows leaves such items out."
            )
        if not self.complete:
            said.append("Not every optimum was reached, so the ranking may be less sure than this.")
        elif self.count == 1:
            return " ".join([*said, f"The optimum, {fitness}, is the only one."])
        if self.count:
            many = f"{self.count:,}"
        elif self.complete:
            many = "Very many"
        else:
            many = "These"
        pairs_apart = text.count(self.distance, "pair")
        if not self.furthest_proven:
            pairs_apart = f"at least {pairs_apart}"
        said.append(
            f"{many} orderings share the optimum, {fitness}. They all agree on "
            f"{self.agreed.sum():,} of the {math.comb(n, 2):,} pairs. The two furthest apart "
            f"differ on {pairs_apart}."
        )
        return " ".join(said)


def check_size(instance: Instance) -> None:
    if instance.n > MAX_ITEMS:
        raise InputError(
            f"Ties are worked out for up to {MAX_ITEMS:,} items, not {instance.n:,}. "
            "It can still be solved and ranked, which gives one good ordering."
        )


def _proven_run(instance: Instance, seconds: float) -> Run:
    """A finished run that has proven its optimum, or else an error that says why not."""
    check_size(instance)
    run = Run(instance, Job("exact", budget=Budget(seconds)))
    search = run.search
    if search.weights.slack:
        raise InputError(f"{search.weights.rounding} So ties cannot be told from near ties.")
    for _ in run:
        pass
    if not run.optimal:
        raise InputError(
            f"The optimum of {instance.name} was not proven in {seconds:g} s, "
            "so nothing can be said of its ties."
        )
    return run


def find_tied_optima(instance: Instance, seconds: float) -> TiedOptima:
    run = _proven_run(instance, seconds)
    search = run.search
    best = run.best().order
    # A free item has a difference of 0 with every other, so its position never matters.
    matters = np.count_nonzero(search.weights.block(best), axis=1) > 0
    if not matters.any():
        matters[0] = True  # the listing needs one item at least
    items = best[matters]
    free = best[~matters]
    with search.part(LISTING_SHARE):
        patterns, complete = agreement.patterns(search.weights.block(items), search.swept)
    takes = _positions_taken(patterns, len(items), len(free))
    agreed = np.zeros((instance.n, instance.n), bool)
    agreed[: len(items), : len(items)] = np.logical_and.reduce(patterns)

    # These two steps can give up at any moment, so they come last.
    blocks = list(agreement.blocks(patterns))
    count = None
    if complete:
        with search.part(COUNTING_SHARE):
            count = agreement.count([own for _, own in blocks], search.swept)
    one, other, proven = _furthest(search, blocks)
    return TiedOptima(
        instance=instance,
        order=np.concatenate([items, free]),
        takes=takes,
        agreed=agreed,
        free=len(free),
        count=count,
        furthest=(np.concatenate([items[one], free]), np.concatenate([free[::-1], items[other]])),
        distance=distance(one, other),
        complete=complete,
        furthest_proven=proven and complete,
    )


def _positions_taken(patterns: list[Array], listed: int, free: int) -> Array:
    """Which item takes which position in some optimum. The free items have the last rows."""
    n = listed + free
    takes = np.zeros((n, n), bool)
    without_free_items = agreement.positions_taken(patterns)
    # Any number of the free items can come before any other item, and push it back that far.
    for shift in range(free + 1):
        takes[:listed, shift : shift + listed] |= without_free_items
    takes[listed:] = True
    return takes


def _furthest(search: Search, blocks: list[tuple[slice, list[Array]]]) -> tuple[Array, Array, bool]:
    ones = []
    others = []
    proven = True
    for span, own in blocks:
        with search.part(BLOCK_SHARE):
            one, other, block_proven = furthest(own, lambda: search.seconds_left)
        ones.append(span.start + one)
        others.append(span.start + other)
        proven = proven and block_proven
    return np.concatenate(ones), np.concatenate(others), proven
