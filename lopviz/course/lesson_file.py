"""Reads a lesson's file: Markdown, with lines that begin with "::". docs/lessons.md lists them."""

import difflib
import re
import zlib
from dataclasses import replace
from pathlib import Path

from lopviz import text
from lopviz.catalogue import samples
from lopviz.course import figure, own_questions, stock
from lopviz.course.blocks import (
    AppLink,
    Block,
    Box,
    Figures,
    Lesson,
    OwnQuestion,
    StockQuestion,
    Subject,
    Term,
    Text,
)
from lopviz.errors import InputError, LineError
from lopviz.formats.loading import numerals
from lopviz.formats.loading.decoding import decode
from lopviz.problem.instance import Instance
from lopviz.search import parameters, registry

SIZES = [str(n) for n in range(4, len(stock.NAMES) + 1)]
NAMED_ORDERS = ("given", "best", "random", "local-optimum")
KINDS = ("matrix", "economy", "ballots", "league", "graph")
# A message about a wrong name lists the right ones, if there are no more than this.
MOST_LISTED = 20
APP_PAGES = (
    *("instances", "ranking", "matrix", "moves", "restrictions", "landscape"),
    *("solve", "windows", "exact", "compare", "steps", "check"),
)


def read(path: Path) -> Lesson:
    source = decode(path.read_bytes(), path.name, None, [])
    reader = _Reader(Lesson(path, source, title=path.stem))
    try:
        return reader.read()
    except LineError as error:
        raise InputError(f"{path.name}, line {error.line}: {error}") from None
    except InputError as error:
        raise InputError(f"{path.name}, line {reader.line_number}: {error}") from None


def _one_of(directive: str, word: str, known: list[str] | tuple[str, ...]) -> str:
    if word not in known and len(known) > MOST_LISTED:
        nearest = difflib.get_close_matches(word, known, cutoff=0)
        raise InputError(
            f"::{directive} has no {text.quoted(word)}. The nearest are {text.listing(nearest)}. "
            "docs/lessons.md lists them all."
        )
    if word not in known:
        raise InputError(f"::{directive} takes one of {', '.join(known)}, not {text.quoted(word)}.")
    return word


def _two_parts(directive: str, rest: str, form: str) -> tuple[str, str]:
    first, bar, second = rest.partition("|")
    if not (bar and first.strip() and second.strip()):
        raise InputError(f"Write this line as: ::{directive} {form}")
    return first.strip(), second.strip()


class _Reader:
    """Goes down the lines once. For each "::word" there is a method `on_word`."""

    def __init__(self, lesson: Lesson) -> None:
        self.lesson = lesson
        self.lines = lesson.source.split("\n")
        # The line being read, counted from 1. It is therefore also the index of the next line.
        self.line_number = 0
        self.prose: list[str] = []
        self.open_box: Box | None = None
        self.subject = Subject()
        self.cases: dict[str, Instance] = {}

    def read(self) -> Lesson:
        has_title = False
        while self.line_number < len(self.lines):
            line = self.next_line()
            if line.startswith("# ") and not has_title:
                self.lesson.title = line[2:].strip()
                has_title = True
            elif line.startswith("::"):
                self.end_prose()
                self.follow(line)
            else:
                self.prose.append(line)
        self.end_prose()
        if self.open_box:
            raise LineError(self.open_box.line, f"This ::{self.open_box.kind} has no ::end.")
        return self.lesson

    def next_line(self) -> str:
        self.line_number += 1
        return self.lines[self.line_number - 1]

    @property
    def blocks(self) -> list[Block]:
        """Where the next block belongs."""
        return self.open_box.blocks if self.open_box else self.lesson.blocks

    def end_prose(self) -> None:
        markdown = "\n".join(self.prose).strip()
        if markdown:
            self.blocks.append(Text(markdown))
        self.prose = []

    def follow(self, line: str) -> None:
        words = line[2:].split(maxsplit=1)
        directive = words[0] if words else ""
        rest = words[1].strip() if len(words) > 1 else ""
        if not hasattr(self, f"on_{directive}"):
            known = [f"::{name[3:]}" for name in dir(self) if name.startswith("on_")]
            raise InputError(f"{text.quoted('::' + directive)} is not one of {', '.join(known)}.")
        getattr(self, f"on_{directive}")(rest)

    # The lesson as a whole

    def on_items(self, rest: str) -> None:
        sizes = [_one_of("items", word, SIZES) for word in rest.split() or [""]]
        self.lesson.items = int(sizes[0])

    def on_part(self, rest: str) -> None:
        self.lesson.part = rest

    def on_summary(self, rest: str) -> None:
        self.lesson.summary = rest

    # What the next figures show

    def on_case(self, rest: str) -> None:
        name, _, kind = rest.partition(" ")
        if self.table_follows():
            kind = _one_of("case NAME", kind.strip() or "matrix", KINDS)
            self.cases[name] = self.read_table(name, kind)
        if name in self.cases:
            self.subject = Subject(self.cases[name])
        else:
            _one_of("case", name, [*self.cases, *samples.titles()])
            self.subject = Subject(samples.sample(name))

    def table_follows(self) -> bool:
        return self.line_number < len(self.lines) and self.lines[self.line_number].startswith("|")

    def read_table(self, name: str, kind: str) -> Instance:
        """A Markdown table with the items' names along its top, and again down its left side."""
        names = self.next_cells()[1:]
        rows: list[list[float]] = []
        while self.table_follows():
            row_name, *cells = self.next_cells()
            if re.fullmatch(":?-+:?", row_name):  # Markdown's rule under the headings
                continue
            if len(rows) == len(names) or row_name != names[len(rows)] or len(cells) != len(names):
                raise InputError(
                    f"The rows have to be {text.listing(names, len(names))}, in that order, "
                    f"each with {len(names)} cells after its name."
                )
            rows.append([_entry(cell) for cell in cells])
        if len(rows) < len(names):
            raise InputError(f"The table ends without a row for {text.quoted(names[len(rows)])}.")
        return Instance(rows, names, name=name, kind=kind, notes=["From a lesson."])

    def next_cells(self) -> list[str]:
        inner = self.next_line().strip().removeprefix("|").removesuffix("|")
        return [cell.strip() for cell in inner.split("|")]

    def item_called(self, name: str) -> int:
        if self.subject.instance is None:
            raise InputError("Name a ::case first, so that its items are known.")
        labels = self.subject.instance.labels
        if name not in labels:
            raise InputError(f"{text.quoted(name)} is not one of {text.listing(labels, 12)}.")
        return labels.index(name)

    def on_order(self, rest: str) -> None:
        if rest in NAMED_ORDERS:
            self.subject = replace(self.subject, order=rest)
            return
        order = tuple(self.item_called(name.strip()) for name in rest.split(","))
        if self.subject.instance and sorted(order) != list(range(self.subject.instance.n)):
            raise InputError("An ordering names every item once, with commas between them.")
        self.subject = replace(self.subject, order=order)

    def on_item(self, rest: str) -> None:
        self.subject = replace(self.subject, item=self.item_called(rest))

    def on_position(self, rest: str) -> None:
        n = self.subject.instance.n if self.subject.instance else self.lesson.items
        if not (rest.isdecimal() and 1 <= int(rest) <= n):
            raise InputError(f"::position takes a number from 1 to {n}, not {text.quoted(rest)}.")
        self.subject = replace(self.subject, position=int(rest) - 1)

    def on_seed(self, rest: str) -> None:
        if not rest.isdecimal():
            raise InputError(f"::seed takes a whole number, not {text.quoted(rest)}.")
        self.subject = replace(self.subject, seed=int(rest))

    # Figures

    def on_figure(self, rest: str) -> None:
        known = list(figure.makers())
        names = [_one_of("figure", word, known) for word in rest.split() or [""]]
        self.blocks.append(Figures("figure", names, self.subject, self.line_number))

    def add_algorithms(self, directive: str, rest: str) -> None:
        for word in rest.split() or [""]:
            name, settings = parameters.split(word)
            registry.find(name).configured(settings)
        self.blocks.append(Figures(directive, rest.split(), self.subject, self.line_number))

    def on_steps(self, rest: str) -> None:
        self.add_algorithms("steps", rest)

    def on_outline(self, rest: str) -> None:
        self.add_algorithms("outline", rest)

    def on_run(self, rest: str) -> None:
        self.add_algorithms("run", rest)

    def on_caption(self, rest: str) -> None:
        last = self.blocks[-1] if self.blocks else None
        if not isinstance(last, Figures):
            raise InputError("A ::caption stands right under its ::figure, ::steps or ::run.")
        last.caption = rest

    # Questions

    def free_key(self, wanted: str) -> str:
        """A question that a lesson asks twice has its progress kept twice."""
        taken = [question.key for question in self.lesson.questions()]
        key, number = wanted, 1
        while key in taken:
            number += 1
            key = f"{wanted}-{number}"
        return key

    def on_question(self, rest: str) -> None:
        for name in rest.split() or [""]:
            _one_of("question", name, list(stock.makers()))
            self.blocks.append(StockQuestion(name, self.free_key(name)))

    def add_own_question(self, kind: str, rest: str) -> None:
        first_line = self.line_number
        numbered_lines = [(first_line, rest)]
        while True:
            if self.line_number == len(self.lines):
                raise LineError(first_line, f"This ::{kind} has no ::end.")
            line = self.next_line()
            if line.strip() == "::end":
                break
            if line.startswith("::"):
                raise LineError(first_line, f"This ::{kind} has no ::end.")
            numbered_lines.append((self.line_number, line))
        question = own_questions.read(kind, numbered_lines)
        # The key follows the words, so that progress stays with a question when others are added.
        checksum = zlib.crc32(f"{question.prompt} {question.answer_in_words}".encode())
        self.blocks.append(OwnQuestion(question, self.free_key(f"own-{checksum:08x}")))

    def on_number(self, rest: str) -> None:
        self.add_own_question("number", rest)

    def on_choice(self, rest: str) -> None:
        self.add_own_question("choice", rest)

    # Boxes, the glossary, and links

    def begin_box(self, kind: str, heading: str) -> None:
        if self.open_box:
            raise LineError(self.open_box.line, f"This ::{self.open_box.kind} has no ::end.")
        if not heading:
            raise InputError(f"::{kind} needs its words on the same line.")
        box = Box(kind, heading, self.line_number)
        self.blocks.append(box)
        self.open_box = box

    def on_box(self, rest: str) -> None:
        self.begin_box("box", rest)

    def on_predict(self, rest: str) -> None:
        self.begin_box("predict", rest)

    def on_end(self, rest: str) -> None:
        self.open_box = None

    def on_term(self, rest: str) -> None:
        self.blocks.append(Term(*_two_parts("term", rest, "WORD | what it means")))

    def on_try(self, rest: str) -> None:
        target, words = _two_parts("try", rest, "PAGE SAMPLE | what to do there")
        page, _, sample = target.partition(" ")
        _one_of("try", page, APP_PAGES)
        if sample.strip():
            _one_of("try PAGE", sample.strip(), list(samples.titles()))
        self.blocks.append(AppLink(page, sample.strip(), words))


def _entry(cell: str) -> float:
    if cell in ("", "-", "–"):
        return 0
    value = numerals.parse(cell, "point")
    if value is None:
        raise InputError(f"{text.quoted(cell)} is not a number. Leave the cell empty for 0.")
    return value
