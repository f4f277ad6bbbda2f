"""What all pictures have in common."""

import os
from abc import ABC, abstractmethod
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

from lopviz.pictures import html_file
from lopviz.pictures.packing import inline_matrix
from lopviz.problem.instance import Instance


@dataclass(frozen=True, eq=False, kw_only=True)
class Picture(ABC):
    # The name of the file in static/drawings/ that draws it, without ".js".
    drawing: ClassVar[str]
    # Plotly's script has 5 MB, so a saved file carries it only if the drawing has a chart.
    has_charts: ClassVar[bool] = False

    # A small picture has a fixed height, to stand within a text. Any other fills the window.
    small: bool = False

    @property
    @abstractmethod
    def title(self) -> str:
        """What it shows, in a few words. This is the heading of its saved file."""

    @abstractmethod
    def data(self) -> dict[str, Any]:
        """All that the drawing needs apart from the matrix, in values that JSON can hold."""

    @property
    def matrix(self) -> Instance | None:
        """The instance whose entries the drawing needs, if it needs any."""
        return None

    @property
    def script(self) -> str:
        """The drawing's file, as a path inside the package."""
        return f"pictures/static/drawings/{self.drawing}.js"

    def message(self) -> dict[str, Any]:
        """What a host hands to the browser. The host adds where the matrix is to be found."""
        return {"drawing": self.drawing, "script": self.script, "small": self.small, **self.data()}

    def whole_message(self) -> dict[str, Any]:
        """The message with the matrix inside it, for a page that has no server to ask."""
        if self.matrix is None:
            return self.message()
        return {**self.message(), "matrix": inline_matrix(self.matrix)}

    def html(self) -> str:
        """One HTML file that shows the picture, with no server and no network."""
        return html_file.page(self.title, self.whole_message(), self.has_charts)

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_text(self.html(), "utf-8")


@dataclass(frozen=True, eq=False)
class PictureOfInstance(Picture):
    """A picture that is drawn from an instance's entries."""

    instance: Instance

    @property
    def matrix(self) -> Instance:
        return self.instance
