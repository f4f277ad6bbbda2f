"""The course as a static site, which needs no server and no network."""

import io
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from pathlib import Path

from lopviz import folders
from lopviz.course import library, pages
from lopviz.course.lesson_body import body_of
from lopviz.errors import InputError
from lopviz.pictures import scripts
from lopviz.pictures.html_file import as_javascript

# Every copy of the book has the same numbers.
SEED = 1
# This file marks a folder as a book, and lists what was written there. A later book may replace it.
LISTING = "assets/files.txt"
_BOOK_SCRIPT = "course/static/in_book.js"
_PROGRESS_SCRIPT = "course/static/progress.js"


@dataclass(frozen=True)
class Book:
    # Each file's text, by its path within the book.
    files: dict[str, str]
    lessons: int
    # What could not be shown as it was written, each with its file and line.
    notes: list[str]

    def zipped(self) -> bytes:
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as opened:
            for name, content in self.files.items():
                opened.writestr(name, content)
        return archive.getvalue()

    def write(self, folder: Path) -> None:
        earlier = check_folder(folder)
        try:
            (folder / "assets").mkdir(parents=True, exist_ok=True)
            for name, content in self.files.items():
                (folder / name).write_text(content, "utf-8")
            for path in folder.glob("*.html"):  # the pages of lessons that have gone since
                if path.name in earlier and path.name not in self.files:
                    path.unlink()
        except OSError as error:
            raise InputError(f"{error.filename} cannot be written: {error.strerror}.") from None


def check_folder(folder: Path) -> list[str]:
    """Refuse a folder with someone's own files in it. Return the files of an earlier book there."""
    if (folder / LISTING).is_file():
        return (folder / LISTING).read_text("utf-8").splitlines()
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. The book needs a folder.")
    if folder.is_dir() and any(not path.name.startswith(".") for path in folder.iterdir()):
        raise InputError(
            f"{folder} has other files in it, which the book could overwrite. "
            "Name a new or an empty folder."
        )
    return []


def build(after_each_lesson: Callable[[], object] = lambda: None) -> Book:
    course = library.load()
    if course.faults:
        raise InputError("\n".join(course.faults.values()))
    if library.CONTENTS in course.lessons:
        raise InputError(
            f"{course.lessons[library.CONTENTS].path}: index.html is the book's contents page. "
            "Give this lesson another name."
        )
    written = [pages.contents_page(course), pages.glossary_page(course)]
    for lesson in course.lessons.values():
        body = body_of(lesson, SEED, in_app=False)
        written.append(pages.lesson_page(course, lesson, body, pages.stocks_of(lesson, SEED), SEED))
        after_each_lesson()
    files = _assets() | {pages.file_name(page.name): _html(page) for page in written}
    # The listing goes first, so that a book which was cut short can be written again.
    files = {LISTING: "\n".join(files), **files}
    return Book(files, len(course.lessons), [note for page in written for note in page.notes])


def _assets() -> dict[str, str]:
    progress_page = f"""<!doctype html>
<html lang="en"><meta charset="utf-8"><title>Your progress</title>
<script>{scripts.bundled([_PROGRESS_SCRIPT])}
lopvizModules["{_PROGRESS_SCRIPT}"].answerFramingPage();</script></html>
"""
    return {
        "assets/book.js": scripts.bundled([_BOOK_SCRIPT]),
        "assets/book.css": scripts.style_sheets(),
        "assets/plotly.js": scripts.plotly(),
        "assets/progress.html": progress_page,
        "assets/icon.svg": (folders.PACKAGE / "pictures" / "icon.svg").read_text("utf-8"),
    }


def _html(page: pages.Page) -> str:
    return f"""<!doctype html>
<html lang="en" class="book">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(page.title)} · {pages.COURSE_TITLE}</title>
<link rel="icon" href="assets/icon.svg">
<link rel="stylesheet" href="assets/book.css">
</head>
<body>
<main>{page.article}</main>
<script src="assets/book.js"></script>
<script>lopvizModules["{_BOOK_SCRIPT}"].open({as_javascript(page.content)});</script>
</body>
</html>
"""
