"""The scenes of a search that keeps many orderings."""

from lopviz import text
from lopviz.search.events import Crossed, Generation, shared_scene
from lopviz.search.pictures import MOST_ROWS, Pictures, Scene

# A longer list of items makes the sentence hard to read.
MOST_NAMED_ITEMS = 5


@shared_scene.register
def crossed(event: Crossed, draw: Pictures) -> Scene:
    child = event.solution
    assert child
    first, second = event.parents
    names = [draw.names[item] for item in event.items]
    taken = text.listing(names, MOST_NAMED_ITEMS) or "no item"
    says = (
        f"The child is the first parent ({draw.number(first.fitness)}) with {taken} in the order "
        f"of the second ({draw.number(second.fitness)}). It has {draw.number(child.fitness)}."
    )
    rows = [("parent 1", first), ("child", child), ("parent 2", second)]
    return Scene(says, draw.rows("The crossover", rows, lit=event.items), before=first.order)


@shared_scene.register
def generation(event: Generation, draw: Pictures) -> Scene:
    size = len(event.members)
    fitnesses = [member.fitness for member in event.members]
    says = (
        f"{event.name}: {text.count(size, 'ordering')}, "
        f"from {draw.number(max(fitnesses))} down to {draw.number(min(fitnesses))}."
    )
    title = event.name
    if size > MOST_ROWS:
        title += f" (the first {MOST_ROWS})"
    names = event.roles or [str(number) for number in range(1, size + 1)]
    rows = list(zip(names, event.members, strict=True))
    return Scene(says, draw.rows(title, rows, linked=False))
