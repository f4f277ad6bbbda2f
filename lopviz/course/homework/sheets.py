"""Sheets to print, each on a page of its own, and their key in another file."""

from html import escape

from lopviz import text
from lopviz.course.homework.tasks import Ordered, Task, Ticked, Typed
from lopviz.course.homework.variants import Homework
from lopviz.course.question import TWO_DECIMALS

SHEETS = "sheets.html"
KEY = "key.html"

_STYLE = """@page { margin: 14mm; }
body { font: 10pt/1.3 system-ui, sans-serif; max-width: 182mm; margin: 0 auto; }
@media screen { section { margin: 2em 0 4em; } }
.sheet + .sheet { break-before: page; }
h2 { break-after: avoid; }
h1, h2 { font-size: 13pt; margin: 0 0 0.3em; }
p, ul { margin: 0.4em 0; }
.questions { columns: 2; column-gap: 8mm; margin-top: 1em; }
.question { break-inside: avoid; padding-bottom: 1.5em; overflow-wrap: break-word; }
.question.wide { column-span: all; }
h3 { font-size: inherit; margin: 0; }
table { font-size: 9pt; border-collapse: collapse; }
td, th { border: 1px solid #999; padding: 0.1em 0.5em; }
caption { font-style: italic; text-align: left; min-width: 70mm; }
.blank { display: flex; gap: 0.5em; margin-top: 1.4em; }
.blank::after { content: ""; flex: 1; border-bottom: 1px solid; }"""
# A table with more columns than this, its row names included, does not fit half a page's width.
MOST_NARROW_COLUMNS = 7


def write(homework: Homework) -> dict[str, bytes]:
    """The two files, by their names."""
    numbers = range(1, homework.variants + 1)
    sheets = "".join(_sheet(homework, number) for number in numbers)
    key = (
        f"<h1>Answer key to homework {homework.code}: {escape(homework.title)}</h1>"
        f"<p>Secret: <code>{homework.secret}</code>. It gives every answer, so keep it, and this "
        "file, from your students.</p>"
    )
    key += "".join(_answers(homework, number) for number in numbers)
    return {
        SHEETS: _page(f"Homework {homework.code}", sheets),
        KEY: _page(f"Answer key to homework {homework.code}", key),
    }


def _page(title: str, body: str) -> bytes:
    return (
        f'<!doctype html><html lang="en"><head><meta charset="utf-8"><title>{title}</title>'
        f"<style>{_STYLE}</style></head><body>{body}</body></html>\n"
    ).encode()


def _sheet(homework: Homework, number: int) -> str:
    tasks = homework.sheet(number)
    questions = [
        _question(place, task, task.statement + _room_to_answer(task))
        for place, task in enumerate(tasks, start=1)
    ]
    return (
        f'<section class="sheet"><h2>{escape(homework.title)}</h2>'
        f"<p>Homework {homework.code}, sheet {number}. Its numbers are synthetic.</p>"
        f'<p class="blank">Name:</p><div class="questions">{"".join(questions)}</div></section>\n'
    )


def _question(place: int, task: Task, content: str) -> str:
    classes = "question wide" if task.columns > MOST_NARROW_COLUMNS else "question"
    return f'<div class="{classes}"><h3>Question {place}</h3>{content}</div>'


def _room_to_answer(task: Task) -> str:
    match task.response:
        case Typed():
            return '<p class="blank">Answer:</p>'
        case Ordered():
            return '<p class="blank">From first to last:</p>'
        case Ticked(in_table=True, several=True):
            return "<p><em>Ring the cells that you choose.</em></p>"
        case Ticked(in_table=True):
            return "<p><em>Ring the one cell that you choose.</em></p>"
    return "".join(f"<p>☐ {escape(option)}</p>" for option in task.response.options)


def _answers(homework: Homework, number: int) -> str:
    answers = [
        f'<div class="question"><h3>Question {place}</h3>{task.solution()}{_leeway(task)}</div>'
        for place, task in enumerate(homework.sheet(number), start=1)
    ]
    return (
        f"<section><h2>Homework {homework.code}, sheet {number}</h2>"
        f'<div class="questions">{"".join(answers)}</div></section>\n'
    )


def _leeway(task: Task) -> str:
    response = task.response
    if isinstance(response, Typed) and response.tolerance not in (0, TWO_DECIMALS):
        return f"<p><em>An answer may be off by {text.number(response.tolerance)}.</em></p>"
    return ""
