"""What all pictures have in common."""

import os
from abc import ABC, abstractmethod
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

from lopviz import text
from lopviz.errors import InputError
from lopviz.pictures import html_file, notebook
from lopviz.pictures.packing import inline_matrix
from lopviz.problem.instance import Instance


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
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

    @property
    def summary(self) -> str:
        """What is said where the picture cannot be shown."""
        return self.title

    def __repr__(self) -> str:
        # A notebook stores this beside the picture, so it must not spell out the fields.
        return f"<{self.summary}>"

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

    def svg(self) -> str:
        """The picture for a paper. Only a still picture has one."""
        raise InputError(
            f"{self.title} is not a still picture, so it has no SVG. Save it as .html. "
            "The button SVG in that file saves what is on view."
        )

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a page that works offline (.html), or a still picture for a paper (.svg)."""
        if not isinstance(path, str | os.PathLike):
            raise InputError('save takes the name of a file, such as "picture.html".')
        file = Path(path).expanduser()
        writers = {".html": self.html, ".svg": self.svg}
        if file.suffix.lower() not in writers:
            raise InputError(
                f"{file}: a picture is saved as .html, or a still one as .svg. For a PDF or a PNG, "
                "convert the SVG, for example with Inkscape or rsvg-convert."
            )
        content = writers[file.suffix.lower()]()
        try:
            file.write_text(content, "utf-8")
        except OSError as error:
            raise InputError(f"{file} cannot be written: {error.strerror}.") from None

    def shortened(self) -> "Picture | None":
        """The picture with less in it, if there is one, for an output that is too large."""
        return None

    def _repr_html_(self) -> str:
        """Jupyter calls this, to show the picture as a cell's output."""
        if not self.has_charts and not notebook.is_too_large(self.matrix):
            picture: Picture | None = self
            while picture:
                output = notebook.output(self.title, f"{self.summary}.", picture.whole_message())
                if notebook.fits(output):
                    return output
                picture = picture.shortened()
        return notebook.paragraph(
            f"{self.summary}. Its picture is too large for a notebook. "
            'Write it to a file, with lopviz.show(…).save("picture.html").'
        )


@dataclass(frozen=True, eq=False, repr=False)
class PictureOfInstance(Picture):
    """A picture that is drawn from an instance's entries."""

    instance: Instance

    @property
    def matrix(self) -> Instance:
        return self.instance

    @property
    def summary(self) -> str:
        return f"{self.title}: {text.count(self.instance.n, 'item')}"
