"""The lessons that there are: ours, and those in the lecturer's data folder."""

import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from lopviz import folders
from lopviz.course import lesson_file
from lopviz.course.blocks import Lesson
from lopviz.errors import InputError

# The two pages that are not lessons. A lesson's file may have any name, so theirs could be taken:
# `Library.page_name` says what happens then.
CONTENTS = "index"
GLOSSARY = "glossary"


@dataclass(frozen=True)
class Library:
    # In the order of the course, by the names of their files.
    lessons: dict[str, Lesson]
    # The files that cannot be read, each with the message that says why.
    faults: dict[str, str]

    def page_name(self, wanted: str) -> str:
        """The name of the contents or of the glossary: `wanted`, unless a lesson has that name."""
        while wanted in self.lessons or wanted in self.faults:
            wanted += "-of-the-course"
        return wanted

    def neighbours(self, lesson: Lesson) -> tuple[Lesson | None, Lesson | None]:
        """The lesson before this one, and the one after it."""
        in_order = [None, *self.lessons.values(), None]
        place = 1 + list(self.lessons).index(lesson.name)
        return in_order[place - 1], in_order[place + 1]


def label(lesson: Lesson) -> str:
    """`6b. The memetic algorithm`, if the lesson's file is called 6b-something.md."""
    number = re.match(r"[0-9]+[a-z]?(?=-)", lesson.name)
    return f"{number[0]}. {lesson.title}" if number else lesson.title


def files() -> dict[str, Path]:
    """A file in the data folder's `lessons` adds a lesson, or replaces the one of its name."""
    places = (folders.bundled("lessons"), folders.home() / "lessons")
    found = {path.stem: path for place in places for path in place.glob("*.md")}
    # Numbers are padded, so that lesson 10 comes after lesson 9.
    names = sorted(found, key=lambda name: re.sub("[0-9]+", lambda n: n[0].zfill(9), name))
    return {name: found[name] for name in names}


@lru_cache(maxsize=200)
def _read(path: Path, content: bytes) -> Lesson:
    """`content` is an argument only so that a file which has changed is read again."""
    return lesson_file.read(path)


def load() -> Library:
    """One lesson with a mistake in it does not keep the others from opening."""
    lessons, faults = {}, {}
    for name, path in files().items():
        try:
            lessons[name] = _read(path, path.read_bytes())
        except InputError as error:
            faults[name] = str(error)
        except OSError as error:
            faults[name] = f"{path.name} cannot be read: {error.strerror}."
    return Library(lessons, faults)
