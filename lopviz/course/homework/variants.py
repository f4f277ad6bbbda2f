"""Which questions a homework has, and their numbers, which come from a secret."""

import hashlib
import re
import secrets
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from lopviz import text
from lopviz.course import library, stock
from lopviz.course.blocks import Lesson, OwnQuestion, StockQuestion
from lopviz.course.homework.tasks import Task, task_of
from lopviz.errors import InputError

# Enough for each student of a large class to have a sheet of their own.
MOST_VARIANTS = 500
# 128 bits, so that nobody finds the secret by trying seeds until their sheet comes up.
SECRET_BYTES = 16
# After this many repeats in a row, a question is taken to have few variants left, or none.
MOST_REPEATS = 50
# A homework's code has no digits, so that it does not look like a seed, and no vowels, so that it
# spells no word.
CODE_LETTERS = "BCDFGHJKLMNPQRSTVWXZ"
CODE_LENGTH = 5


@dataclass(frozen=True)
class Pool:
    """The variants of one question, which all differ. A student gets one of them."""

    title: str
    variants: list[Task]


@dataclass(frozen=True)
class Homework:
    title: str
    pools: list[Pool]
    # How many variants were asked for. A pool can have fewer.
    variants: int
    secret: str
    # What the lecturer should know about it.
    notes: list[str]

    @property
    def code(self) -> str:
        """Tells this homework from others. It comes from a hash, so it gives nothing away."""
        digest = hashlib.sha256(self.secret.encode()).digest()
        return "".join(CODE_LETTERS[byte % len(CODE_LETTERS)] for byte in digest[:CODE_LENGTH])

    def sheet(self, number: int) -> list[Task]:
        """Sheets count from 1. A pool that runs out starts again."""
        return [pool.variants[(number - 1) % len(pool.variants)] for pool in self.pools]


def lessons_called(names: Sequence[str]) -> list[Lesson]:
    """Each is a lesson's name, such as 6b-the-memetic-algorithm, or its number, such as 6b."""
    course = library.load()
    known = list(library.files())
    found = {}
    for wanted in names:
        name = _full_name(wanted, known)
        if name in course.faults:
            raise InputError(course.faults[name])
        found[name] = course.lessons[name]
    return list(found.values())


def _full_name(wanted: str, known: list[str]) -> str:
    for name in (wanted, wanted.removesuffix(".md")):
        if name in known:
            return name
    numbered = [name for name in known if name.partition("-")[0].lower() == wanted.lower()]
    if len(numbered) > 1:
        raise InputError(
            f"{text.quoted(wanted)} could be {' or '.join(numbered)}. Give the whole name."
        )
    if not numbered:
        raise InputError(
            f"There is no lesson {text.quoted(wanted)}. The lessons are {', '.join(known)}."
        )
    return numbered[0]


def draw(
    lessons: Sequence[Lesson],
    variants: int,
    secret: str | None = None,
    after_each_question: Callable[[], object] = lambda: None,
) -> Homework:
    """Without the `secret` of an earlier homework, a fresh one is drawn."""
    if secret is None:
        secret = secrets.token_hex(SECRET_BYTES)
    _check(lessons, variants, secret)
    secret = secret.lower()
    asked = [(lesson, block) for lesson in lessons for block in lesson.questions()]
    notes = [f"{lesson.name} has no questions." for lesson in lessons if not lesson.questions()]
    pools = []
    for number, (lesson, block) in enumerate(asked, start=1):
        # The number is padded, since a platform sorts by name.
        padded = str(number).zfill(len(str(len(asked))))
        title = f"Question {padded} ({library.label(lesson)})"
        if isinstance(block, OwnQuestion):
            tasks = [task_of(block.question, own=True)]
            notes.append(
                f"{title} is written out in the lesson, so it is the same for everyone, "
                "and the app and the book show its answer."
            )
        else:
            tasks = _different_variants(lesson, block, variants, secret)
            if len(tasks) < variants:
                notes.append(f"{title} gave only {len(tasks)} different variants.")
        pools.append(Pool(title, tasks))
        after_each_question()
    title = text.listing([library.label(lesson) for lesson in lessons], most=3)
    return Homework(title, pools, variants, secret, notes)


def _check(lessons: Sequence[Lesson], variants: int, secret: str) -> None:
    if not 1 <= variants <= MOST_VARIANTS:
        raise InputError(f"Ask for 1 to {MOST_VARIANTS} variants, not {variants}.")
    digits = 2 * SECRET_BYTES
    if not re.fullmatch(f"[0-9a-fA-F]{{{digits}}}", secret):
        raise InputError(
            f"A secret is the {digits} letters and digits that an earlier key shows. "
            "Leave it out to draw a fresh one."
        )
    if not lessons:
        raise InputError("Choose at least one lesson.")
    if not any(lesson.questions() for lesson in lessons):
        names = text.listing([lesson.name for lesson in lessons])
        raise InputError(f"There are no questions in {names}.")


def _different_variants(
    lesson: Lesson, block: StockQuestion, wanted: int, secret: str
) -> list[Task]:
    # A question that is asked twice, in one lesson or in two, gets other numbers each time.
    place = zlib.crc32(f"{lesson.name} {block.key}".encode())
    found: dict[str, Task] = {}
    attempt = 0
    repeats = 0
    while len(found) < wanted and repeats < MOST_REPEATS:
        question = stock.variant(block.name, lesson.items, int(secret, 16), place, attempt)
        task = task_of(question, own=False)
        attempt += 1
        if task.statement in found:
            repeats += 1
        else:
            found[task.statement] = task
            repeats = 0
    return list(found.values())
