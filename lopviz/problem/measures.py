"""Schiavinotto and Stützle's descriptive measures of an instance, off the diagonal."""

from dataclasses import dataclass

from lopviz.arrays import Number
from lopviz.problem.instance import Instance


@dataclass(frozen=True)
class Measures:
    """A measure is None where it is undefined, as the skewness of equal entries is."""

    sparsity: float | None
    variation: float | None
    skewness: float | None
    upper_bound: Number


def trivial_bound(instance: Instance) -> Number:
    """The larger entry of every pair, which no ordering can exceed."""
    twice = instance.entries.twice_the_larger()
    return int(twice) // 2 if instance.whole else float(f"{twice / 2:.15g}")


def measure(instance: Instance) -> Measures:
    n = instance.n
    bound = trivial_bound(instance)
    cells = n * (n - 1)
    if not cells:
        return Measures(None, None, None, bound)
    mean = instance.total / cells
    zeros = 1 - instance.arc_count / cells
    # The second and third central moments. The zeros' part comes first, and then the others'.
    second = zeros * mean**2
    third = -zeros * mean**3
    for block in instance.entries.blocks():
        centred = block[block != 0] - mean
        squares = centred * centred
        second += float(squares.sum()) / cells
        third += float((squares * centred).sum()) / cells
    return Measures(
        sparsity=zeros,
        variation=second**0.5 / mean if mean else None,
        skewness=third / second**1.5 if second**1.5 > 1e-30 * abs(mean) ** 3 else None,
        upper_bound=bound,
    )
