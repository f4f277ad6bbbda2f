import itertools

import pytest

import lopviz
from lopviz.landscapes import landscape
from tests import naive


@pytest.mark.parametrize(
    ("name", "move", "reach"),
    [
        ("insert", naive.inserted, 9),
        ("swap", naive.swapped, 9),
        ("adjacent swap", naive.swapped, 1),
    ],
)
def test_basins_match_a_naive_climb(name, move, reach):
    instance = lopviz.Instance(naive.EDGES["huge"][:5, :5])
    b, sizes = instance.matrix.tolist(), {}
    for order in map(list, itertools.permutations(range(5))):
        while (
            best := max(
                [
                    order,
                    *(move(order, p, q) for p in range(5) for q in range(5) if abs(p - q) <= reach),
                ],
                key=lambda o: naive.fitness(b, o),
            )
        ) != order:
            order = best
        sizes[tuple(order)] = sizes.get(tuple(order), 0) + 1
    found = landscape.basins(instance, name)
    assert dict(zip(map(tuple, found.orders[found.optima]), found.sizes, strict=True)) == sizes
    assert found.fitness.tolist() == [naive.fitness(b, order) for order in found.orders]


def test_better_local_optima_lie_nearer_to_the_best():
    assert landscape.sample(lopviz.read("hard-150")).correlation < -0.2
    assert landscape.sample(lopviz.Instance(naive.EDGES["zeros"])).correlation is None
