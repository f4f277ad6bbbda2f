"""The lessons' questions, for the lecturer: which there are to ask, and which the class misses."""

import html
import json
import re
import textwrap
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from lopviz import text
from lopviz.classroom import asks
from lopviz.classroom.marking import Variant
from lopviz.course import library, markup, stock
from lopviz.course.blocks import Lesson, OwnQuestion, StockQuestion
from lopviz.course.lesson_body import progress_key
from lopviz.course.question import Question
from lopviz.errors import InputError
from lopviz.runs.store import Store

# In characters. That is enough to tell a question from the others of its lesson.
LONGEST_SUMMARY = 110


@dataclass(frozen=True)
class LessonQuestion:
    # "lesson/question", under which progress is kept too.
    key: str
    lesson: str
    title: str
    # Whether it is asked with fresh numbers. If not, students can find its answer in the lesson.
    fresh: bool


@dataclass(frozen=True)
class Difficulty:
    """`tried`, `missed` and `passed` count students. `misses` counts their wrong answers."""

    key: str
    lesson: str
    title: str
    tried: int
    missed: int
    passed: int
    misses: int


def _question(lesson: Lesson, block: StockQuestion | OwnQuestion, seed: int) -> Question:
    if isinstance(block, OwnQuestion):
        return block.question
    return stock.variant(block.name, lesson.items, seed)


def plain(prompt_html: str) -> str:
    """Without its tags, and on one line."""
    return " ".join(html.unescape(re.sub("<[^>]*>", "", prompt_html)).split())


def _summary(question: Question) -> str:
    """Prompts often begin alike, so a long one is given from the sentence that asks."""
    prompt = plain(markup.paragraphs(question.prompt))
    asking = re.search(r"(?:^|(?<=\. ))(?:(?!\. ).)*\?.*", prompt)
    if len(prompt) > LONGEST_SUMMARY and asking:
        prompt = asking[0]
    return textwrap.shorten(prompt, LONGEST_SUMMARY, placeholder="…")


def listed() -> list[LessonQuestion]:
    """In the order of the course. This runs in a worker, since it draws numbers for each."""
    questions = []
    for lesson in library.load().lessons.values():
        for number, block in enumerate(lesson.questions(), start=1):
            title = f"{number}. {_summary(_question(lesson, block, seed=0))}"
            fresh = isinstance(block, StockQuestion)
            key = progress_key(lesson, block)
            questions.append(LessonQuestion(key, library.label(lesson), title, fresh))
    return questions


def drawn(key: str, seed: int) -> tuple[str, Variant]:
    """A title for the ask, and its variant. This runs in a worker."""
    for lesson in library.load().lessons.values():
        for number, block in enumerate(lesson.questions(), start=1):
            if progress_key(lesson, block) == key:
                title = f"{library.label(lesson)}, question {number}"
                return title, asks.variant_of(_question(lesson, block, seed))
    raise InputError(f"The lessons have no question {text.quoted(key)}.")


def records_of_students(store: Store, lecturer: str) -> dict[str, list[dict[str, Any]]]:
    """For each question's key, the progress of everyone who has worked on it."""
    records = defaultdict(list)
    for row in store.rows("SELECT question, record FROM progress WHERE owner != ?", [lecturer]):
        records[row["question"]].append(json.loads(row["record"]))
    return records


def _misses(record: dict[str, Any]) -> int:
    """A browser wrote the record, so it may hold anything."""
    misses = record.get("misses")
    return misses if type(misses) is int and 0 < misses < 2**31 else 0


def hardest(
    questions: list[LessonQuestion], records: dict[str, list[dict[str, Any]]]
) -> list[Difficulty]:
    """Those that anyone got wrong. First come those that the most students got wrong."""
    found = []
    for question in questions:
        own = records.get(question.key, [])
        tried = [record for record in own if _misses(record) or record.get("passed")]
        difficulty = Difficulty(
            key=question.key,
            lesson=question.lesson,
            title=question.title,
            tried=len(tried),
            missed=sum(1 for record in tried if _misses(record)),
            passed=sum(1 for record in tried if record.get("passed")),
            misses=sum(_misses(record) for record in tried),
        )
        if difficulty.missed:
            found.append(difficulty)
    return sorted(found, key=lambda one: (-one.missed, one.tried, -one.misses))
