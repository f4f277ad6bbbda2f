import numpy as np
import plotly.graph_objects as go
import pytest

import lopviz
from lopviz.experiments import verdicts
from lopviz.experiments.results import Results
from lopviz.landscapes import landscape
from lopviz.pictures.charts import items, landscapes, look, matrices
from lopviz.problem import moves
from tests import naive


@pytest.mark.parametrize("edge", naive.EDGES)
def test_every_figure_passes_plotlys_own_checks_and_keeps_labels_as_text(edge):
    instance = lopviz.Instance(naive.EDGES[edge], naive.NASTY[: len(naive.EDGES[edge])])
    order, basins = instance.checked_order(), landscape.basins(instance, "swap")
    figures = [
        matrices.gain_map(moves.insert_gains(instance, order), instance.labels, 0),
        *(draw(instance, order, 0) for draw in (items.differences, items.contributions)),
        items.sorted_differences(*moves.sorted_differences(instance, 0), 0),
        items.graph(instance, order),
        landscapes.every_fitness(basins),
        landscapes.basin_sizes(instance, basins),
        landscapes.fitness_distance(landscape.sample(instance)),
    ]
    for figure in figures:
        written = str(go.Figure(figure).to_dict())
        assert "<img" not in written and "$x$" not in written


def test_many_bars_are_drawn_as_areas_of_the_same_heights():
    instance = lopviz.read("hard-150")
    order = instance.checked_order()
    figure = items.contributions(instance, order, 70)
    go.Figure(figure)  # Plotly's own checks
    *areas, _ = figure["data"]
    heights = sum(np.asarray(area["y"])[1::4] for area in areas)
    assert heights.tolist() == moves.contributions(instance, order, 70).tolist()
    assert {area["fillcolor"] for area in areas} == {look.GAIN, look.LOSS, look.NEUTRAL}


def test_a_large_map_of_moves_is_pooled_and_a_single_gain_survives():
    gains = -np.ones((1000, 1000))
    gains[7, 900] = 1
    drawn = matrices.gain_map(gains, list(map(str, range(1000))))["data"][0]["z"]
    assert np.argwhere(np.asarray(drawn) > 0).tolist() == [[1, 225]]


def test_the_convergence_plot_starts_where_its_curves_do():
    def run(algorithm, instance, first):
        trace = f"{first}:1:50 1:9:90"
        return {"instance": instance, "algorithm": algorithm, "seed": 1, "trace": trace} | {
            "fitness": 90,
            "seconds": 1,
            "evaluations": 9,
        }

    results = Results([run("a", "x", 0.0001), run("a", "y", 0.01), run("b", "x", 0.02)])
    progress = results.progress("seconds")
    assert progress.times[0] == pytest.approx(0.01)
    assert np.isfinite(verdicts.bands(results, progress)["a"]).all()
    assert results.renamed(str.upper).algorithms == ["A", "B"]
    assert results.renamed(lambda name: "same").algorithms == ["a", "b"]
