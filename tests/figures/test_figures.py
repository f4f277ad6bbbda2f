import numpy as np
import plotly.graph_objects as go
import pytest

import lopviz
from lopviz.algorithms.budget import Budget
from lopviz.algorithms.digest import Digest
from lopviz.algorithms.run import Job, Run
from lopviz.figures import items, landscapes, look, matrices, traces
from lopviz.problem import moves
from lopviz.problem.generators import generate
from lopviz.problem.restrictions import restrictions
from lopviz.problem.weights import weigh
from lopviz.teaching import landscape
from tests import naive


@pytest.mark.parametrize("edge", naive.EDGES)
def test_every_figure_passes_plotlys_own_checks_and_keeps_labels_as_text(edge):
    instance = lopviz.Instance(naive.EDGES[edge], naive.NASTY[: len(naive.EDGES[edge])])
    order, basins, notes = instance.checked_order(), landscape.basins(instance, "swap"), {}
    for name in ("exact", "sei", "ma"):
        (digest := Digest(Run(instance, Job(name, budget=Budget(evaluations="500n2"))))).follow()
        for kind, data in digest.notes:
            notes.setdefault(kind, []).append(data)
    figures = [
        *(matrices.heatmap(instance, order, scale, 0, (0, 1)) for scale in look.SCALES),
        matrices.gain_map(moves.insert_gains(instance, order), instance.labels, 0),
        matrices.restrictions(instance, restrictions(weigh(instance)), order, (0, 0)),
        *(draw(instance, order, 0) for draw in (items.differences, items.contributions)),
        items.sorted_differences(*moves.sorted_differences(instance, 0), 0),
        items.graph(instance, order),
        landscapes.every_fitness(basins),
        landscapes.basin_sizes(instance, basins),
        landscapes.fitness_distance(landscape.sample(instance)),
        traces.fitness({naive.NASTY[0]: notes["point"]}, "seconds", 5, True),
        traces.windows(notes["window"]),
        traces.bounds(notes["bound"]),
        *traces.measures(notes["measures"], "evaluations").values(),
    ]
    for figure in figures:
        look.set_font(figure, {"size": 18})
        assert figure.to_dict()["layout"]["font"] == {"size": 18}
        written = str(go.Figure(figure.to_dict()).to_dict())
        assert "<img" not in written and "$x$" not in written


def test_many_bars_are_drawn_as_areas_of_the_same_heights():
    instance = lopviz.read("hard-150")
    order = instance.checked_order()
    figure = items.contributions(instance, order, 70)
    go.Figure(figure.to_dict())  # Plotly's own checks
    *areas, _ = figure.data
    heights = sum(np.asarray(area["y"])[1::4] for area in areas)
    assert heights.tolist() == moves.contributions(instance, order, 70).tolist()
    assert {area["fillcolor"] for area in areas} == {look.GAIN, look.LOSS, look.NEUTRAL}


def test_the_heatmap_tells_the_triangles_apart_even_where_entries_are_zero():
    instance = lopviz.Instance([[0, 0, 9], [1, 0, 0], [0, 3, 0]])
    levels = np.asarray(matrices.heatmap(instance, np.array([0, 1, 2]), "linear").data[0].z)
    assert levels.tolist() == [[0, 1, 120], [-14, 0, 1], [-1, -40, 0]]


def test_a_large_matrix_is_pooled_and_a_single_gain_survives():
    assert np.shape(
        matrices.heatmap(instance := generate("uniform", 1000, 1), instance.checked_order())
        .data[0]
        .z
    ) == (250, 250)
    gains = -np.ones((1000, 1000))
    gains[7, 900] = 1
    assert np.argwhere(
        np.asarray(matrices.gain_map(gains, instance.labels).data[0].z) > 0
    ).tolist() == [[1, 225]]


def test_the_zoom_cuts_off_the_first_climb_and_keeps_the_record():
    points = [{"seconds": s, "best": best} for s, best in ((0, 0), (1, 990), (10, 995))]
    low, high = traces.late_range([points], "seconds", 1000)
    assert 980 < low < 990 and 1000 < high < 1010
