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
        n, fitness = self.instance.n - self.free, text.number(self.instance.fitness(self.order))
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
        many = f"{self.count:,}" if self.count else "Very many" if self.complete else "These"
        said.append(
            f"{many} orderings share the optimum, {fitness}. They all agree on "
            f"{self.agreed.sum():,} of the {math.comb(n, 2):,} pairs. The two furthest apart "
            f"differ on {'' if self.furthest_proven else 'at least '}"
            f"{text.count(self.distance, 'pair')}."
        )
        return " ".join(said)


def find_tied_optima(instance: Instance, seconds: float) -> TiedOptima:
    if instance.n > MAX_ITEMS:
        raise InputError(f"Ties are worked out for up to {MAX_ITEMS:,} items, not {instance.n:,}.")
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
    best = run.best().order
    bound = np.count_nonzero(search.weights.block(best), axis=1) > 0
    bound[0] |= not bound.any()
    items, free = best[bound], best[~bound]
    with search.part(LISTING_SHARE):
        listed, complete = agreement.patterns(search.weights.block(items), search.swept)

    # The free items are listed last. Any number of them can come before any other item.
    k, n = len(items), instance.n
    takes, agreed = np.zeros((n, n), bool), np.zeros((n, n), bool)
    taken = agreement.positions_taken(listed)
    for before in range(len(free) + 1):
        takes[:k, before : before + k] |= taken
    takes[k:] = True
    agreed[:k, :k] = np.logical_and.reduce(listed)

    # These two steps can give up at any moment, so they come last.
    blocks = list(agreement.blocks(listed))
    with search.part(COUNTING_SHARE):
        count = agreement.count([own for _, own in blocks], search.swept) if complete else None
    one, other, proven = _furthest(search, blocks)
    pair = np.concatenate([items[one], free]), np.concatenate([free[::-1], items[other]])
    order, apart = np.concatenate([items, free]), distance(one, other)
    return TiedOptima(
        instance, order, takes, agreed, len(free), count, pair, apart, complete, proven and complete
    )


def _furthest(search: Search, blocks: list[tuple[slice, list[Array]]]) -> tuple[Array, Array, bool]:
    ones, others, proven = [], [], True
    for span, own in blocks:
        with search.part(BLOCK_SHARE):
            one, other, sure = furthest(own, lambda: search.seconds_left)
        ones.append(span.start + one)
        others.append(span.start + other)
        proven &= sure
    return np.concatenate(ones), np.concatenate(others), proven
