"""A homework as the one file that its format takes."""

import io
import zipfile
from collections.abc import Sequence
from typing import NamedTuple

from lopviz.course.blocks import Lesson
from lopviz.course.homework import moodle, qti, sheets, variants
from lopviz.course.homework.variants import Homework


class Format(NamedTuple):
    label: str
    extension: str


FORMATS = {
    "moodle": Format("Moodle XML", ".xml"),
    "qti": Format("QTI, for Canvas", ".zip"),
    "sheets": Format("Sheets to print", ".zip"),
}


def as_one_file(homework: Homework, format_name: str) -> bytes:
    """Sheets come in a zip together with their key, since no later download would match them."""
    if format_name == "moodle":
        return moodle.write(homework)
    files = qti.write(homework) if format_name == "qti" else sheets.write(homework)
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as opened:
        for name, content in files.items():
            opened.writestr(name, content)
    return archive.getvalue()


def fresh(lessons: Sequence[Lesson], count: int, format_name: str) -> tuple[bytes, list[str]]:
    """A new homework's file, and the notes on it."""
    homework = variants.draw(lessons, count)
    return as_one_file(homework, format_name), homework.notes
