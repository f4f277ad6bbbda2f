"""Pictures of a matrix in one ordering. In all of them, items and positions count from 0."""

from dataclasses import dataclass
from typing import Any

from lopviz import text
from lopviz.arrays import Order, packed_order
from lopviz.pictures.picture import PictureOfInstance
from lopviz.problem.restrictions import Restrictions


@dataclass(frozen=True, eq=False, repr=False)
class Matrix(PictureOfInstance):
    """The matrix in one ordering, perhaps with one item marked."""

    drawing = "matrix"

    order: Order
    item: int | None = None
    # The positions where the marked item may stand. All the other rows are greyed out.
    allowed: range | None = None
    # Whether a click on a row marks that row's item.
    choosable: bool = False
    # A title that says where the ordering comes from.
    heading: str = ""

    @property
    def title(self) -> str:
        return self.heading or f"The matrix of {self.instance.name}"

    @property
    def summary(self) -> str:
        return f"{super().summary}, fitness {text.number(self.instance.fitness(self.order))}"

    def svg(self) -> str:
        from lopviz.pictures import stills  # Matplotlib is slow to import

        return stills.svg(stills.matrix, self.instance, self.order, self.item)

    def data(self) -> dict[str, Any]:
        data: dict[str, Any] = {"order": packed_order(self.order), "choosable": self.choosable}
        if self.item is not None:
            data["item"] = self.item
        if self.allowed is not None:
            data["allowed"] = [int(self.allowed.start), int(self.allowed.stop)]
        return data


@dataclass(frozen=True, eq=False, repr=False)
class Board(PictureOfInstance):
    """The matrix to order by hand: drag a row, and its column and the fitness follow."""

    drawing = "board"

    order: Order
    item: int = 0
    # Whether the chosen item's contribution and its gain at each position are shown.
    # Without them, people have to find the good moves by themselves.
    guides: bool = True

    @property
    def title(self) -> str:
        return f"Order {self.instance.name} by hand"

    def data(self) -> dict[str, Any]:
        return {"order": packed_order(self.order), "item": self.item, "guides": self.guides}


@dataclass(frozen=True, eq=False, repr=False)
class Reveal(PictureOfInstance):
    """The weight crosses the diagonal, as the matrix goes from as given to as ordered."""

    drawing = "reveal"

    best: Order
    # Where `best` comes from, to end the sentence "The fitness as ordered: …".
    how: str
    # The ordering that the app's other pages show. The picture offers to replace it.
    current: Order | None = None

    @property
    def title(self) -> str:
        return f"{self.instance.name}, as given and as ordered"

    def data(self) -> dict[str, Any]:
        current = self.instance.checked_order(self.current)
        return {"best": packed_order(self.best), "how": self.how, "order": packed_order(current)}


@dataclass(frozen=True, eq=False, repr=False)
class Sweep(PictureOfInstance):
    """One item slides along its vector of differences, while its gain at each position is drawn."""

    drawing = "sweep"

    order: Order
    item: int
    # A sentence about this item, to stand above the picture.
    says: str = ""

    @property
    def title(self) -> str:
        return f"The moves of an item of {self.instance.name}"

    def svg(self) -> str:
        from lopviz.pictures import stills  # Matplotlib is slow to import

        return stills.svg(stills.differences, self.instance, self.order, self.item)

    def data(self) -> dict[str, Any]:
        return {"order": packed_order(self.order), "item": self.item, "says": self.says}


@dataclass(frozen=True, eq=False, repr=False)
class RestrictionsMatrix(PictureOfInstance):
    """A row for each item, green at the positions where a local optimum can have it."""

    drawing = "restrictions"

    order: Order
    allowed: Restrictions
    # The cell that is framed. If there is one, a click frames another.
    item: int | None = None
    position: int = 0

    @property
    def title(self) -> str:
        return f"The restrictions matrix of {self.instance.name}"

    def svg(self) -> str:
        from lopviz.pictures import stills  # Matplotlib is slow to import

        return stills.svg(stills.restrictions, self.instance, self.order, self.allowed, self.item)

    def data(self) -> dict[str, Any]:
        # Each item's first and last allowed position travel in the same form as an ordering.
        bands = {"first": packed_order(self.allowed.first), "last": packed_order(self.allowed.last)}
        data: dict[str, Any] = {"order": packed_order(self.order), "allowed": bands}
        if self.item is not None:
            data |= {"item": self.item, "position": self.position}
        return data
