"""The scenes of the two events that every algorithm can use."""

from lopviz.search.events import Phase, Reached, shared_scene
from lopviz.search.pictures import Pictures, Scene


@shared_scene.register
def reached(event: Reached, draw: Pictures) -> Scene:
    assert event.solution
    says = f"{event.how}. The fitness is {draw.number(event.solution.fitness)}."
    return Scene(says, draw.rows("The ordering", [("now", event.solution)]))


@shared_scene.register
def phase(event: Phase, draw: Pictures) -> Scene:
    picture = {"kind": "phases", "title": "Phases", "name": event.name}
    return Scene(f"A new phase begins: {event.name}.", picture)
