"""What `rank` gives: a ranking, with how sure it is. Rows and positions count from 0."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from lopviz.arrays import Number
from lopviz.problem.instance import Instance

if TYPE_CHECKING:
    from lopviz.ranking.resampling import Resampling
    from lopviz.ranking.second_opinion import SecondOpinion

# A first and a last position, both included.
Range = tuple[int, int]


@dataclass(frozen=True)
class RankedItem:
    """An unranked item has no `position`. Items that nothing separates have the same one.

    `tied` is its range over the tied optima, and `resampled` its 90% range over the resamples.
    `group` is an index into `Ranking.groups`, or None if there are no such groups. Only
    `position_in_group` then rests on data. `second_position` is the second opinion's.
    """

    name: str
    row: int
    position: int | None
    tied: Range | None = None
    resampled: Range | None = None
    group: int | None = None
    second_position: int | None = None
    position_in_group: int | None = None


class Move(NamedTuple):
    """The positions are among the items that both rankings have, so an arrival shifts nobody."""

    name: str
    old: int
    new: int


@dataclass(frozen=True)
class Changes:
    """Since an older ranking. The largest move is first.

    With `forced`, it is proven that no optimum is nearer to the older ranking.
    """

    moves: list[Move]
    came: list[str]
    went: list[str]
    forced: bool = True


class Link(NamedTuple):
    """An item between two others, with the entries each way between it and each of them."""

    name: str
    above_over_it: Number
    it_over_above: Number
    it_over_below: Number
    below_over_it: Number


@dataclass(frozen=True)
class Reason:
    """Why `above` stands before `below`.

    `for_above` and `for_below` are the pair's own two entries, and `met` says whether they met.
    `between` holds the items between them that hold them so, the strongest first. `cost` is what
    the best ranking with the two the other way loses, and is the best found unless `proven`. It is
    None if the wishes allow no such ranking. Each record is an item's row sum and column sum.
    """

    above: str
    below: str
    for_above: Number
    for_below: Number
    between: list[Link]
    cost: Number | None
    proven: bool
    met: bool = True
    above_record: tuple[Number, Number] = (0, 0)
    below_record: tuple[Number, Number] = (0, 0)


@dataclass(frozen=True, eq=False, repr=False)
class Ranking:
    """`order`, `ranking` and `items` hold every item, best first, with the unranked last.

    With wishes, `optimal` and the tied ranges speak of the orderings that keep them, and `cost` is
    the fitness that they lose. `wishes` holds the pairs that were asked for, apart from `first` and
    `last`. `settled` says that the order is proven to be the one that `rule` describes. `groups` is
    empty unless some groups never met. Unless `ties_complete`, the tied ranges may be too narrow.
    `unseen_pairs` have no direct result either way. Of those, `only_drawn_pairs` met, but drew.
    `left_out` says what was left out or cannot be said, and why.
    """

    instance: Instance
    order: list[int]
    fitness: Number
    optimal: bool
    unseen_pairs: int
    cost: Number
    items: list[RankedItem]
    wishes: list[tuple[str, str]]
    groups: list[list[str]]
    unranked: list[str]
    rule: str
    left_out: list[str]
    first: str | None = None
    last: str | None = None
    only_drawn_pairs: int = 0
    settled: bool = False
    cost_proven: bool = True
    ties_complete: bool = False
    optima_count: int | None = None
    second_opinion: "SecondOpinion | None" = None
    resampling: "Resampling | None" = None
    changes: Changes | None = None

    def __repr__(self) -> str:
        return f"Ranking({self.instance.name!r}, fitness={self.fitness}, optimal={self.optimal})"

    def _repr_html_(self) -> str:
        """Jupyter shows this. The pictures stand on this module, so they are imported late."""
        from lopviz.pictures.showing import show

        return show(self)._repr_html_()

    @property
    def ranking(self) -> list[str]:
        return [item.name for item in self.items]

    @property
    def ranked(self) -> list[RankedItem]:
        """The items that have a position."""
        return [item for item in self.items if item.position is not None]

    @property
    def wished_rows(self) -> list[tuple[int, int]]:
        """Every pair of rows that the wishes put in order, `first` and `last` included."""
        row_of = {item.name: item.row for item in self.ranked}
        pairs = {(row_of[above], row_of[below]) for above, below in self.wishes}
        for name, row in row_of.items():
            if self.first not in (None, name):
                pairs.add((row_of[str(self.first)], row))
            if self.last not in (None, name):
                pairs.add((row, row_of[str(self.last)]))
        return sorted(pairs)

    def to_json(self) -> dict[str, Any]:
        """Plain values, for `json.dumps`."""
        return {
            "instance": self.instance.name,
            "ranking": self.ranking,
            "order": self.order,
            "fitness": self.fitness,
            "optimal": self.optimal,
            "unseen_pairs": self.unseen_pairs,
            "only_drawn_pairs": self.only_drawn_pairs,
            "cost": self.cost,
            "items": [_item_json(item) for item in self.items],
            "wishes": [list(pair) for pair in self.wishes],
            "first": self.first,
            "last": self.last,
            "cost_proven": self.cost_proven,
            "groups": self.groups,
            "unranked": self.unranked,
            "rule": self.rule,
            "settled": self.settled,
            "ties_complete": self.ties_complete,
            "optima_count": self.optima_count,
            "changes": _changes_json(self.changes) if self.changes else None,
            "left_out": self.left_out,
        }


def _item_json(item: RankedItem) -> dict[str, Any]:
    return {
        **vars(item),
        "tied": list(item.tied) if item.tied else None,
        "resampled": list(item.resampled) if item.resampled else None,
    }


def _changes_json(changes: Changes) -> dict[str, Any]:
    return {**vars(changes), "moves": [move._asdict() for move in changes.moves]}
