"""The pages of the course, in the app and in the book: a lesson, the contents and the glossary."""

import json
from dataclasses import dataclass, field
from html import escape
from typing import Any
from urllib.parse import quote

from lopviz.course import markup, stock
from lopviz.course.blocks import Lesson, StockQuestion
from lopviz.course.lesson_body import Body, place_of, progress_key
from lopviz.course.library import CONTENTS, GLOSSARY, Library, label
from lopviz.pictures.picture import Picture

COURSE_TITLE = "The linear ordering problem"
_WELCOME = """
Which industry stands first in a chain of supply? Who should win an election in which A beats B,
B beats C and C beats A? Both questions ask for the best way to put things in a line, and that is
the *linear ordering problem*. It takes five minutes to learn, and computers still cannot be sure of
the best answer for a few hundred things.

You need nothing but sums and a little patience. Each lesson takes 20 to 30 minutes, and starts
from a case that is small enough to do by hand. Its pictures move, and its questions mark
themselves, with fresh numbers as often as you like. Begin with the first lesson.
"""
Stocks = dict[str, list[dict[str, Any]]]


@dataclass(frozen=True, eq=False)
class Page(Picture):
    """To the app, a whole page of the course is one picture, whose drawing is static/in_app.js."""

    drawing = "course"

    name: str
    heading: str
    article: str
    # What static/page.js needs: the pictures, their matrices, and each question's variants.
    content: dict[str, Any] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.heading

    @property
    def script(self) -> str:
        return "course/static/in_app.js"

    def data(self) -> dict[str, Any]:
        identity = hash((self.article, json.dumps(self.content.get("stocks"))))
        # The app's page has a main heading of its own.
        article = self.article.replace("<h1>", '<h2 class="title">', 1).replace("</h1>", "</h2>", 1)
        return {
            "name": self.name,
            "html": article,
            "content": self.content,
            "identity": str(identity),
        }


def file_name(page_name: str) -> str:
    return f"{page_name}.html"


def _link(page_name: str, words: str, anchor: str = "") -> str:
    address = quote(file_name(page_name)) + (f"#{quote(anchor)}" if anchor else "")
    return f'<a href="{address}" data-page="{escape(page_name)}">{escape(words)}</a>'


def _progress(lessons: list[Lesson]) -> str:
    """The place where the browser says how many of these lessons' questions have been passed."""
    keys = [progress_key(lesson, one) for lesson in lessons for one in lesson.questions()]
    if not keys:
        return ""
    return f'<span class="progress" data-progress="{escape(json.dumps(keys))}"></span>'


def _article(library: Library, heading: str, inside: str, progress: str = "") -> str:
    contents = _link(library.page_name(CONTENTS), "Contents")
    glossary = _link(library.page_name(GLOSSARY), "Glossary")
    return (
        f'<article class="course"><nav aria-label="The course">{contents}{glossary}{progress}</nav>'
        f"<h1>{markup.line(heading)}</h1>\n{inside}</article>"
    )


def stocks_of(lesson: Lesson, seed: int) -> Stocks:
    """The variants of each question, by the key under which its progress is kept."""
    stocks = {}
    for number, block in enumerate(lesson.questions()):
        if isinstance(block, StockQuestion):
            # The question's number goes into the seed, so that one asked twice has two stocks.
            variants = stock.stock(block.name, lesson.items, 100 * seed + number)
        else:
            variants = [block.question.message()]
        stocks[progress_key(lesson, block)] = variants
    return stocks


def lesson_page(library: Library, lesson: Lesson, body: Body, stocks: Stocks, seed: int) -> Page:
    before, after = library.neighbours(lesson)
    turns = [
        _link(before.name, f"← {label(before)}") if before else "<span></span>",
        _link(after.name, f"{label(after)} →") if after else "<span></span>",
    ]
    ending = f'<nav class="turn" aria-label="Previous and next lesson">{"".join(turns)}</nav>'
    article = _article(library, label(lesson), body.html + ending, _progress([lesson]))
    notes = list(body.notes)
    known = [*library.lessons, library.page_name(CONTENTS), library.page_name(GLOSSARY)]
    for name in dict.fromkeys(body.linked_lessons):
        if name not in known:
            notes.append(f"{place_of(lesson, name + '.md')}: There is no lesson {name}.md.")
    content = {"seed": seed, "stocks": stocks, "pictures": body.pictures, "matrices": body.matrices}
    return Page(lesson.name, label(lesson), article, content, notes)


def contents_page(library: Library) -> Page:
    parts = [markup.paragraphs(_WELCOME), '<ul class="contents">']
    for lesson in library.lessons.values():
        if lesson.part:
            parts.append(f'</ul><h2>{escape(lesson.part)}</h2><ul class="contents">')
        link = _link(lesson.name, label(lesson))
        summary = f"<p>{markup.line(lesson.summary)}</p>" if lesson.summary else ""
        parts.append(f"<li>{link}{_progress([lesson])}{summary}</li>")
    parts.append("</ul>")
    inside = "".join(parts).replace('<ul class="contents"></ul>', "")
    article = _article(library, COURSE_TITLE, inside, _progress(list(library.lessons.values())))
    return Page(library.page_name(CONTENTS), "Contents", article)


def glossary_page(library: Library) -> Page:
    terms = [(term, lesson) for lesson in library.lessons.values() for term in lesson.terms()]
    terms.sort(key=lambda pair: pair[0].word.casefold())
    entries = []
    for term, lesson in terms:
        link = _link(lesson.name, label(lesson), term.anchor)
        entries.append(
            f"<dt>{escape(term.word)}</dt><dd>{markup.line(term.meaning)} Taught in {link}.</dd>"
        )
    article = _article(library, "Glossary", f"<dl>{''.join(entries)}</dl>")
    return Page(library.page_name(GLOSSARY), "Glossary", article)
