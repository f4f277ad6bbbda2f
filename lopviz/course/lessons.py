"""Lessons as content files, and worksheets made from them. docs/teaching.md gives the format."""

import html
import re
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from lopviz import folders
from lopviz.course.exercise import Exercise
from lopviz.course.questions import QUESTIONS
from lopviz.errors import InputError
from lopviz.formats.loading.decoding import decode
from lopviz.search import parameters, registry
from lopviz.text import number, quoted

FIGURES = (
    "matrix",
    "item",
    "optimum",
    "graph",
    "differences",
    "contributions",
    "gains",
    "landscape",
    "restrictions",
    "sorted",
    "gaps",
    "wins",
    "ranges",
    "furthest",
    "map",
)
_PAGE = """<!doctype html><html lang="en"><meta charset="utf-8"><title>{title}</title><style>
body{{font:16px/1.5 system-ui,sans-serif;max-width:44em;margin:2em auto}}
section{{break-after:page}}section li{{margin-bottom:5em}}
table{{border-collapse:collapse;margin:1em 0}}
td,th{{border:1px solid #aaa;padding:.3em .8em;text-align:right}}
</style>{sheets}<h1>Answer key</h1>{key}</html>"""
ITEMS = [str(n) for n in range(4, 9)]


@dataclass(frozen=True)
class Block:
    """`kind` is text, figure, steps, outline or question."""

    kind: str
    words: tuple[str, ...]


@dataclass(frozen=True)
class Lesson:
    title: str
    items: int
    blocks: tuple[Block, ...]

    def named(self, kind: str) -> list[str]:
        return [word for block in self.blocks if block.kind == kind for word in block.words]


def files() -> dict[str, Path]:
    """A file in the data folder's `lessons` adds a lesson, or replaces the one of its name."""
    places = (folders.bundled("lessons"), folders.home() / "lessons")
    found = {path.stem: path for place in places for path in place.glob("*.md")}
    # Numbers are padded, so that lesson 10 comes after lesson 9.
    names = sorted(found, key=lambda name: re.sub("[0-9]+", lambda n: n[0].zfill(9), name))
    return {name: found[name] for name in names}


def read(path: Path) -> Lesson:
    title = path.stem
    items = 5
    blocks = []
    prose = list[str]()
    for at, line in enumerate(
        [*decode(path.read_bytes(), path.name, None, []).split("\n"), "::end"], 1
    ):
        if line.startswith("# ") and title == path.stem:
            title = line[2:].strip()
        elif not line.startswith("::"):
            prose.append(line)
        else:
            if "".join(prose).strip():
                blocks.append(Block("text", ("\n".join(prose).strip(),)))
            prose, (kind, *words) = [], line[2:].split() or [""]
            try:
                _check(kind, words)
            except InputError as error:
                raise InputError(f"{path.name}, line {at}: {error}") from None
            if kind == "items":
                items = int(words[0])
            elif kind != "end":
                blocks.append(Block(kind, tuple(words)))
    return Lesson(title, items, tuple(blocks))


def _check(kind: str, words: list[str]) -> None:
    known = {"items": ITEMS, "figure": FIGURES, "question": QUESTIONS}
    if kind in ("steps", "outline"):
        for word in words or [""]:
            name, settings = parameters.split(word)
            registry.find(name).configured(settings)
    elif kind in known:
        for word in words or [""]:
            if word not in known[kind]:
                raise InputError(
                    f"::{kind} takes one of {', '.join(known[kind])}, not {quoted(word)}."
                )
    elif kind != "end":
        raise InputError(
            f"{quoted('::' + kind)} is not one of ::items, ::figure, ::steps, "
            "::outline and ::question."
        )


def worksheet(lesson: Lesson, seeds: range) -> str:
    """A page for each seed, and after them all the answer key, ready to print."""
    sheets, key = [], []
    for seed in seeds:
        exercise = Exercise(lesson.items, seed)
        heading = f"{html.escape(lesson.title)}: sheet {seed}"
        instance = exercise.instance
        asked = [QUESTIONS[name](exercise) for name in lesson.named("question")]
        tables = [
            pd.DataFrame(instance.matrix, instance.labels, instance.labels),
            *([exercise.gaps] if "gaps" in lesson.named("figure") else []),
        ]
        if "wins" in lesson.named("figure"):
            wins = pd.DataFrame(exercise.wins.matrix, instance.labels, instance.labels)
            tables.append(wins.rename_axis(columns="Wins"))
        prompts = "".join(
            f"<li>{html.escape(q.prompt)} <i>{' / '.join(q.options)}</i></li>" for q in asked
        )
        answers = "".join(
            f"<li><b>{q.answer if isinstance(q.answer, str) else number(q.answer)}.</b> "
            f"{html.escape(q.why)}</li>"
            for q in asked
        )
        sheets.append(
            f"<section><h2>{heading}</h2><p>Name:</p><p>Synthetic flows from the row to the "
            "column, in the ordering as "
            f"given.</p>{''.join(t.to_html(border=0) for t in tables)}<ol>{prompts}</ol></section>"
        )
        key.append(f"<h3>{heading}</h3><ol>{answers}</ol>")
    return _PAGE.format(title=html.escape(lesson.title), sheets="".join(sheets), key="".join(key))
