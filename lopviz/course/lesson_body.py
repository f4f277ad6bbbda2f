"""A lesson's text and figures as HTML. The questions get only a place, which the browser fills."""

from dataclasses import dataclass, field
from html import escape
from typing import Any
from urllib.parse import urlencode

from lopviz.course import markup, showing
from lopviz.course.blocks import (
    AppLink,
    Block,
    Box,
    Figures,
    Lesson,
    OwnQuestion,
    StockQuestion,
    Term,
    Text,
)
from lopviz.course.figure import Figure
from lopviz.course.tables import Table
from lopviz.errors import InputError
from lopviz.pictures.packing import inline_matrix


@dataclass
class Body:
    html: str = ""
    # Each picture's message. The matrices are kept apart, since many pictures share one.
    pictures: list[dict[str, Any]] = field(default_factory=list)
    matrices: dict[str, str] = field(default_factory=dict)
    # What could not be shown as it was written, each with its file and line.
    notes: list[str] = field(default_factory=list)
    linked_lessons: list[str] = field(default_factory=list)


def progress_key(lesson: Lesson, question: StockQuestion | OwnQuestion) -> str:
    return f"{lesson.name}/{question.key}"


def place_of(lesson: Lesson, piece: str) -> str:
    """The file and the line at which a piece of a lesson's text begins."""
    line = 1 + lesson.source.count("\n", 0, max(0, lesson.source.find(piece)))
    return f"{lesson.path.name}, line {line}"


def body_of(lesson: Lesson, seed: int, in_app: bool) -> Body:
    """This runs the lesson's algorithms, and so may take a few seconds."""
    writer = _Writer(lesson, seed, in_app)
    body = writer.body
    body.html = writer.blocks(lesson.blocks)
    for piece, fault in writer.surroundings.faults:
        body.notes.append(f"{place_of(lesson, piece)}: {fault}")
    body.linked_lessons = writer.surroundings.linked_lessons
    return body


class _Writer:
    def __init__(self, lesson: Lesson, seed: int, in_app: bool) -> None:
        self.lesson = lesson
        self.seed = seed
        self.in_app = in_app
        self.body = Body()
        self.surroundings = markup.Surroundings(lesson.path.parent)
        self.questions_so_far = 0

    def blocks(self, blocks: list[Block]) -> str:
        return "\n".join(self.block(block) for block in blocks)

    def block(self, block: Block) -> str:
        match block:
            case Text():
                return markup.paragraphs(block.markdown, self.surroundings)
            case Figures():
                return self.figures(block)
            case StockQuestion() | OwnQuestion():
                return self.question(block)
            case Term():
                return f'<span class="term" id="{escape(block.anchor)}"></span>'
            case AppLink():
                return self.app_link(block) if self.in_app else ""
            case Box():
                return self.box(block)

    def line(self, markdown: str) -> str:
        return markup.line(markdown, self.surroundings)

    def box(self, box: Box) -> str:
        heading, inside = self.line(box.heading), self.blocks(box.blocks)
        if box.kind == "box":
            return f'<div class="box"><p class="heading">{heading}</p>{inside}</div>'
        return (
            f'<div class="predict"><p class="heading">Predict</p><p>{heading}</p>'
            "<details><summary>Decide first, then open this to see</summary>"
            f"{inside}</details></div>"
        )

    def question(self, question: StockQuestion | OwnQuestion) -> str:
        self.questions_so_far += 1
        name = f"Question {self.questions_so_far}"
        key = escape(progress_key(self.lesson, question))
        return (
            f'<section class="question" data-question="{key}" aria-label="{name}">'
            f'<p class="heading">{name}</p>'
            "<noscript><p>This question needs JavaScript.</p></noscript></section>"
        )

    def app_link(self, link: AppLink) -> str:
        address = "./" if link.page == "instances" else link.page
        if link.sample:
            address += "?" + urlencode({"instance": link.sample})
        anchor = f'<a href="{address}" target="_blank">the {link.page.capitalize()} page</a>'
        return f'<p class="in-app"><strong>Try it on {anchor}.</strong> {self.line(link.words)}</p>'

    def figures(self, block: Figures) -> str:
        try:
            case = showing.case_of(block.subject, self.lesson.items, self.seed)
            figures = showing.figures_of(block, case)
        except InputError as error:
            raise InputError(f"{self.lesson.path.name}, line {block.line}: {error}") from None
        parts = [self.figure(figure, captioned=not block.caption) for figure in figures]
        layout = "side-by-side" if block.directive == "figure" else "stacked"
        caption = f"<figcaption>{self.line(block.caption)}</figcaption>" if block.caption else ""
        return f'<figure><div class="{layout}">{"".join(parts)}</div>{caption}</figure>'

    def figure(self, figure: Figure, captioned: bool) -> str:
        caption = ""
        if captioned and figure.caption:
            caption = f'<p class="figure-caption">{escape(figure.caption)}</p>'
        if isinstance(figure.content, Table):
            return f"<div>{figure.content.html()}{caption}</div>"
        picture = figure.content
        message = picture.message()
        if picture.matrix is not None:
            matrix = inline_matrix(picture.matrix)
            self.body.matrices[matrix["key"]] = matrix["packed"]
            message["matrix"] = {"key": matrix["key"]}
        number = len(self.body.pictures)
        self.body.pictures.append(message)
        place = f'<div class="place-for-{picture.drawing}" data-picture="{number}"></div>'
        return f"<div>{place}{caption}</div>"
