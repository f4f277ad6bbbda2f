"""What a lesson is made of, once its file has been read. lesson_file.py reads it."""

from dataclasses import dataclass, field
from pathlib import Path

from lopviz.course.question import Question
from lopviz.problem.instance import Instance


@dataclass
class Text:
    markdown: str


@dataclass(frozen=True)
class Subject:
    """What a figure is to show, as the lines ::case, ::order, ::item and so on have said.

    Without an instance, it is the economy that is drawn from the reader's seed.
    """

    instance: Instance | None = None
    # A list of items, or "given", "best", "random" or "local-optimum".
    order: tuple[int, ...] | str = "given"
    item: int | None = None
    position: int | None = None
    seed: int | None = None


@dataclass
class Figures:
    """`directive` is figure, steps, outline or run. `words` name figures, or algorithms."""

    directive: str
    words: list[str]
    subject: Subject
    line: int
    caption: str = ""


@dataclass
class StockQuestion:
    """A question from stock.py. Progress is kept under its `key`."""

    name: str
    key: str


@dataclass
class OwnQuestion:
    """A question that is written out in the lesson's file."""

    question: Question
    key: str


@dataclass
class Term:
    """An entry of the glossary, which links to this place."""

    word: str
    meaning: str

    @property
    def anchor(self) -> str:
        return "term-" + "-".join(self.word.lower().split())


@dataclass
class AppLink:
    """A link to one of the app's pages. The book, which has no app behind it, leaves it out."""

    page: str
    sample: str
    words: str


@dataclass
class Box:
    """`kind` is "box" for a framed note, and "predict" for an answer that waits for a click."""

    kind: str
    heading: str
    line: int
    blocks: list["Block"] = field(default_factory=list)


Block = Text | Figures | StockQuestion | OwnQuestion | Term | AppLink | Box


@dataclass
class Lesson:
    path: Path
    source: str
    title: str
    # The size of the instances that are drawn from a seed.
    items: int = 5
    # The heading that the contents page puts before this lesson, if a new part begins with it.
    part: str = ""
    # One sentence for the contents page.
    summary: str = ""
    blocks: list[Block] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.path.stem

    def every_block(self) -> list[Block]:
        """Also those inside boxes."""
        found = []
        for block in self.blocks:
            found.append(block)
            if isinstance(block, Box):
                found.extend(block.blocks)
        return found

    def questions(self) -> list[StockQuestion | OwnQuestion]:
        return [one for one in self.every_block() if isinstance(one, StockQuestion | OwnQuestion)]

    def figures(self) -> list[Figures]:
        return [block for block in self.every_block() if isinstance(block, Figures)]

    def terms(self) -> list[Term]:
        return [block for block in self.every_block() if isinstance(block, Term)]

    @property
    def uses_seed(self) -> bool:
        """Whether any figure depends on the reader's seed."""
        return any(figures.subject.instance is None for figures in self.figures())
