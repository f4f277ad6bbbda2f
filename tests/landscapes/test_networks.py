"""The map of local optima, against descents that are followed by hand."""

import itertools
from collections import Counter

import numpy as np
import pytest

import lopviz
from lopviz.course.check import check
from lopviz.landscapes import landscape, networks
from lopviz.pictures.charts.landscapes import network_map
from lopviz.pictures.packing import packed_figure
from lopviz.problem import moves
from lopviz.problem.generators import generate


def test_a_whole_map_has_the_true_basins_and_shakes():
    instance = lopviz.Instance(np.random.default_rng(4).integers(0, 10**6, (5, 5)))

    def climb(order):
        while (checked := check(instance, order)).missed["transpose"]:
            order = checked.after("transpose")
        return tuple(order)

    network = networks.whole(instance, landscape.basins(instance, "adjacent swap"))
    optima = list(map(tuple, network.orders))
    basins = Counter(climb(np.array(order)) for order in itertools.permutations(range(5)))
    assert dict(zip(optima, 120 * network.sizes, strict=True)) == pytest.approx(basins)
    swaps = list(itertools.combinations(range(5), 2))
    arcs = Counter(
        (tail, optima.index(climb(moves.swapped(moves.swapped(order, *one), *other))))
        for tail, order in enumerate(network.orders)
        for one in swaps
        for other in swaps
    )
    assert len(optima) > 2
    assert network.arcs == {(a, b): times / 100 for (a, b), times in arcs.items() if a != b}


def test_a_sampled_map_has_local_optima_and_arcs_that_lead_uphill():
    instance = generate("uniform", 40, 1)
    network = networks.sampled(instance)
    assert not any(check(instance, order).missed["insert"] for order in network.orders)
    assert network.arcs and all(network.fitness[a] < network.fitness[b] for a, b in network.arcs)
    orders = networks.short_ils(instance, network)
    path = networks.path(instance, network, None, orders)
    assert len(path.fitness) > 1 and path.fitness[-1] == instance.fitness(orders[-1])


@pytest.mark.parametrize("n", [1, 2, 8, 9])
def test_a_flat_landscape_is_drawn_too(n):
    instance = lopviz.Instance(np.ones((n, n)))
    basins = landscape.basins(instance, "insert") if n <= 8 else None
    network = networks.whole(instance, basins) if basins else networks.sampled(instance)
    path = networks.path(instance, network, basins, networks.short_ils(instance, network))
    assert "the run" in packed_figure(network_map(instance, network, path))


@pytest.mark.parametrize("sample", ["economy-50", "hard-150"])
def test_nothing_on_the_map_is_above_the_mark_of_the_highest(sample):
    instance = lopviz.read(sample)
    network = networks.sampled(instance)
    path = networks.path(instance, network, None, networks.short_ils(instance, network))
    traces = network_map(instance, network, path)["data"]
    (mark,) = [trace for trace in traces if trace["name"] == "the highest"]
    assert mark["y"][0] == max(np.nanmax(trace["y"]) for trace in traces)


def test_the_first_sample_opens_on_a_neighbourhood_with_many_optima():
    instance = lopviz.read("economy-8")
    every = {name: landscape.basins(instance, name) for name in landscape.NEIGHBOURHOODS}
    assert len(every["insert"].optima) == 2
    assert landscape.first_rich(every) == "swap"
