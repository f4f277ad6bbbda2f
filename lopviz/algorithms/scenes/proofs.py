"""The scenes of exact methods: windows and bounds."""

import numpy as np

from lopviz import text
from lopviz.search.events import Bounded, WindowOpened, WindowSolved, shared_scene
from lopviz.search.pictures import Pictures, Scene

# The relaxation is solved only roughly, so a share this near to 0 or to 1 is drawn as whole.
NEARLY_NONE = 0.01
NEARLY_ALL = 0.99


@shared_scene.register
def window_opened(event: WindowOpened, draw: Pictures) -> Scene:
    assert event.solution
    inside = event.solution.order[event.start : event.stop]
    says = (
        f"The window covers positions {event.start + 1} to {event.stop}, "
        f"with the items {text.listing(draw.instance.ranking(inside))}."
    )
    picture = draw.rows("The window", [("now", event.solution)], lit=inside)
    span = (event.start, event.stop)
    return Scene(says, picture, window=span, touched=span)


@shared_scene.register
def window_solved(event: WindowSolved, draw: Pictures) -> Scene:
    positions = f"{event.start + 1} to {event.stop}"
    if event.gain:
        says = f"Reordering positions {positions} gains {draw.number(event.gain)}."
    else:
        says = f"Positions {positions} stay as they are: {event.status}."
    inside = event.before.order[event.start : event.stop]
    rows = [("before", event.before), ("after", event.solution)]
    picture = draw.rows("The window", rows, lit=inside)
    span = (event.start, event.stop)
    return Scene(says, picture, before=event.before.order, window=span, touched=span)


@shared_scene.register
def bounded(event: Bounded, draw: Pictures) -> Scene:
    says = _bound_in_words(event, draw)
    if event.x is None or event.items is None:
        return Scene(says, draw.rows("The ordering", [("now", event.solution)]))

    n = draw.instance.n
    shares = np.zeros((n, n))
    # The relaxation has ½ on its diagonal, which is no arc.
    shares[np.ix_(event.items, event.items)] = event.x - np.eye(len(event.x)) / 2
    in_triangle = np.zeros((n, n), bool)
    if event.violated:
        corners = event.items[list(event.violated)]
        in_triangle[corners, np.roll(corners, -1)] = True
        round_trip = " → ".join(draw.instance.ranking([*corners, corners[0]]))
        says += f" The relaxation's solution breaks the triangle {round_trip}."
    arcs = {
        "whole": (shares > NEARLY_ALL) & ~in_triangle,
        "fractional": (shares > NEARLY_NONE) & (shares <= NEARLY_ALL) & ~in_triangle,
        "broken triangle": in_triangle,
    }
    return Scene(says, draw.graph("The relaxation's solution", **arcs))


def _bound_in_words(event: Bounded, draw: Pictures) -> str:
    assert event.solution
    bound = draw.number(event.bound)
    if event.x is None:
        claim = f"No ordering exceeds {bound}"
    else:
        claim = f"With {text.count(event.triangles, 'triangle')}, no ordering exceeds {bound}"
    if event.bound == event.solution.fitness:
        return f"{claim}, and this one reaches it: it is optimal."
    return f"{claim}; this one has {draw.number(event.solution.fitness)}."
