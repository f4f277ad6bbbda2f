"""Synthetic instances from a seed."""

from collections.abc import Callable

import numpy as np

from lopviz import limits
from lopviz.arrays import Array
from lopviz.problem.arcs import Arcs, summed
from lopviz.problem.instance import Instance

Rng = np.random.Generator


def uniform(n: int, rng: Rng) -> Array:
    """Every entry is drawn evenly from 0 to 99."""
    return rng.integers(0, 100, (n, n), dtype=np.int8)


def tournament(n: int, rng: Rng) -> Array:
    """Every pair meets once, and a coin picks the winner."""
    wins = rng.integers(0, 2, (n, n), dtype=np.int8)
    return np.triu(wins, 1) + np.triu(1 - wins, 1).T


def planted(n: int, rng: Rng, noise: float = 0.2) -> Array:
    """Ten judges compare every pair by a hidden order, and each errs with the chance `noise`."""
    agree = rng.binomial(10, 1 - noise, (n, n))
    hidden = rng.permutation(n)
    return (np.triu(agree, 1) + np.triu(10 - agree, 1).T)[np.ix_(hidden, hidden)]


def input_output(n: int, rng: Rng) -> Array:
    """Sparse, heavy-tailed flows that run mostly from suppliers to consumers."""
    size = rng.lognormal(0, 0.6, n)
    stage = rng.random(n)  # from 0 for raw materials to 1 for final goods
    flows = np.outer(size, size) * rng.lognormal(2.5, 1.4, (n, n))
    flows *= np.exp(1.2 * (stage - stage[:, None]))
    trades = rng.random((n, n)) < 0.7
    return np.rint(np.where(trades, flows, 0))


def resampled(n: int, rng: Rng, source: Instance) -> Array:
    """Entries drawn at random from another instance's, as xLOLIB and xLOLIB2 were made."""
    rows = rng.integers(0, source.n, (n, n))
    columns = (rows + rng.integers(1, max(2, source.n), (n, n))) % source.n
    return source.matrix[rows, columns]


def dependencies(n: int, rng: Rng, backward: float = 0.2) -> Arcs:
    """Tasks in teams of about 15. An arc says that one is wanted before another, and how badly."""
    tails = rng.integers(0, n, 3 * n)
    heads = np.minimum(n - 1, tails + rng.geometric(0.25, 3 * n))
    # Only within a team do wishes go round in circles.
    team = np.cumsum(rng.random(n) < 1 / 15)
    turned = (team[tails] == team[heads]) & (rng.random(3 * n) < backward)
    tails, heads = np.where(turned, heads, tails), np.where(turned, tails, heads)
    hidden = rng.permutation(n)
    return summed(n, hidden[tails], hidden[heads], rng.integers(1, 10, 3 * n))


GENERATORS: dict[str, Callable[..., Array | Arcs]] = {
    "uniform": uniform,
    "tournament": tournament,
    "planted": planted,
    "input-output": input_output,
    "resampled": resampled,
    "dependencies": dependencies,
}


def generate(generator: str, n: int, seed: int, **options: object) -> Instance:
    (limits.check_nodes if generator == "dependencies" else limits.check_items)(n, generator)
    return Instance(
        GENERATORS[generator](n, np.random.default_rng(seed), **options),
        name=f"{generator}-{n}-seed-{seed}",
        kind={"tournament": "league", "input-output": "economy", "dependencies": "graph"}.get(
            generator, "matrix"
        ),
        notes=[
            f"Synthetic, from seed {seed}. {GENERATORS[generator].__doc__}".replace(
                "`noise`", str(options.get("noise", 0.2))
            )
        ],
    )
