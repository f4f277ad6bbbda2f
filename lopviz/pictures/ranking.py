"""A ranking as a picture: the items in order, each with its ranges on an axis of positions."""

from dataclasses import dataclass
from typing import Any

from lopviz import text
from lopviz.pictures.picture import Picture
from lopviz.ranking import tables, terms, words
from lopviz.ranking.result import RankedItem, Ranking

# A browser takes seconds to draw many more rows than this, and nobody would scroll through them.
MOST_ROWS = 2000


@dataclass(frozen=True, eq=False, repr=False)
class Ranges(Picture):
    """A click on an item sends the event {"item": name}. `chosen` is the name to mark."""

    drawing = "ranges"

    ranking: Ranking
    chosen: str | None = None

    @property
    def title(self) -> str:
        return f"The ranking of {self.ranking.instance.name}"

    @property
    def summary(self) -> str:
        return f"{self.title}: {text.listing(self.ranking.ranking)}"

    def svg(self) -> str:
        from lopviz.pictures import stills  # Matplotlib is slow to import

        return stills.svg(stills.ranking, self.data())

    def data(self) -> dict[str, Any]:
        ranking = self.ranking
        items = text.count(len(ranking.items), terms.terms_of(ranking.instance).item)
        return {
            "label": f"Ranking of {items}. {words.headline(ranking)}",
            "legend": words.legend(ranking),
            "positions": max(1, len(ranking.ranked)),
            "sections": self._sections(),
            "item": self.chosen,
        }

    def _sections(self) -> list[dict[str, Any]]:
        """The rows under their headings: each group that met no other, and the unranked."""
        rows_under: dict[str, list[dict[str, Any]]] = {}
        items = self.ranking.items
        for item, place in zip(items[:MOST_ROWS], tables.places(self.ranking), strict=False):
            row = {
                "name": item.name,
                # Beside its place, a bare number would be taken for another place.
                "label": text.item(item.name) if item.name.isdecimal() else item.name,
                "place": place,
                "position": item.position,
                "tied": item.tied,
                "resampled": item.resampled,
                "second": item.second_position,
                "says": words.row(self.ranking, item),
            }
            rows_under.setdefault(_heading(item), []).append(row)
        if len(items) > MOST_ROWS:
            rows_under[f"The other {len(items) - MOST_ROWS:,} are in the table."] = []
        return [{"heading": heading, "rows": rows} for heading, rows in rows_under.items()]


def _heading(item: RankedItem) -> str:
    if item.position is None:
        return "Unranked, for lack of data"
    if item.group is None:
        return ""
    return f"Group {item.group + 1}, which nothing links to the other groups"
