"""The scenes of a search that walks from one ordering to the next."""

from lopviz import text
from lopviz.problem import moves
from lopviz.search.events import Counted, Judged, Scanned, Shaken, shared_scene
from lopviz.search.pictures import Pictures, Scene, positions_between


@shared_scene.register
def scanned(event: Scanned, draw: Pictures) -> Scene:
    item = int(event.before.order[event.source])
    verb = "swapping" if event.swap else "moving"
    title = f"The gain of {verb} {draw.names[item]}, by position"
    allowed = None
    if len(event.allowed) < draw.instance.n:
        title += " (grey: not tried)"
        allowed = (event.allowed.start, event.allowed.stop)
    return Scene(
        _scan_in_words(event, draw),
        draw.gains(title, item, event.target, event.allowed, event.swap),
        before=event.before.order,
        item=item,
        touched=positions_between(event.source, event.target),
        allowed=allowed,
    )


def _scan_in_words(event: Scanned, draw: Pictures) -> str:
    assert event.solution
    order = event.before.order
    name = draw.names[order[event.source]]
    if event.source == event.target:
        tried = "swap" if event.swap else "position tried"
        return f"{name} stays at position {event.source + 1}: no {tried} gains."
    if event.swap:
        other = draw.names[order[event.target]]
        gain = event.solution.fitness - event.before.fitness
        return (
            f"Swapping {name} at position {event.source + 1} with {other} "
            f"at position {event.target + 1} gains {draw.number(gain)}."
        )
    return moves.explain(draw.instance, order, event.source, event.target)


@shared_scene.register
def shaken(event: Shaken, draw: Pictures) -> Scene:
    before = event.before
    after = event.solution
    assert after
    says = (
        f"A shake of {event.how} takes the fitness from {draw.number(before.fitness)} to "
        f"{draw.number(after.fitness)}."
    )
    moved_items = before.order[before.order != after.order]
    picture = draw.rows("The shake", [("before", before), ("after", after)], lit=moved_items)
    return Scene(says, picture, before=before.order)


@shared_scene.register
def judged(event: Judged, draw: Pictures) -> Scene:
    verdict = "accepted" if event.solution is event.candidate else "rejected"
    says = (
        f"The candidate has {draw.number(event.candidate.fitness)} against the current "
        f"{draw.number(event.before.fitness)}, and is {verdict}."
    )
    title = f"The verdict: {verdict} (so far {event.accepted} accepted, {event.rejected} rejected)"
    rows = [("current", event.before), ("candidate", event.candidate)]
    return Scene(says, draw.rows(title, rows))


@shared_scene.register
def counted(event: Counted, draw: Pictures) -> Scene:
    highest = int(event.counts.max())
    seen_most = event.counts == highest
    says = (
        f"{event.title}: {text.count(int(seen_most.sum()), 'precedence')} have now been seen "
        f"{text.count(highest, 'time')}, the most of any."
    )
    arcs = {"seen less": (event.counts > 0) & ~seen_most, "seen most": seen_most}
    return Scene(says, draw.graph(event.title, **arcs))
