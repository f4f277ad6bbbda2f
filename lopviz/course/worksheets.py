"""A lesson's questions on paper: a sheet for each seed, and after them all the answer key."""

from html import escape

from lopviz.course import markup, stock
from lopviz.course.blocks import Lesson, StockQuestion
from lopviz.course.question import CellsQuestion, ChoiceQuestion, OrderQuestion, Question
from lopviz.course.tables import matrix_table

_STYLE = """body { font: 11pt/1.4 system-ui, sans-serif; max-width: 44em; margin: 2em auto; }
section { break-after: page; }
section > ol > li { margin-bottom: 3em; break-inside: avoid; }
table { border-collapse: collapse; margin: 0.5em 0; }
caption { font-style: italic; text-align: left; min-width: 20em; }
td, th { border: 1px solid #aaa; padding: 0.15em 0.7em; text-align: center; }"""


def questions_of(lesson: Lesson, seed: int) -> list[Question]:
    return [
        stock.variant(block.name, lesson.items, seed, number)
        if isinstance(block, StockQuestion)
        else block.question
        for number, block in enumerate(lesson.questions())
    ]


def on_paper(question: Question) -> str:
    """The question as HTML that needs no script. What is clicked on a screen is marked by pen."""
    parts = [markup.paragraphs(question.prompt), *(table.html() for table in question.tables)]
    match question:
        case ChoiceQuestion():
            parts.extend(f"<p>☐ {escape(option)}</p>" for option in question.options)
        case CellsQuestion():
            parts.append(question.grid.html())
            parts.append("<p><i>On paper, ring each cell that you would click.</i></p>")
        case OrderQuestion():
            parts.append(matrix_table(question.instance, question.start).html())
            parts.append("<p><i>On paper, write the ordering down, from first to last.</i></p>")
    return "".join(parts)


def with_answer(question: Question) -> str:
    return f"<p><b>{escape(question.answer_in_words)}</b></p>{markup.paragraphs(question.working)}"


def worksheet(lesson: Lesson, seeds: range) -> str:
    sheets, key = [], []
    for seed in seeds:
        heading = f"{escape(lesson.title)}: sheet {seed}"
        questions = questions_of(lesson, seed)
        asked = "".join(f"<li>{on_paper(question)}</li>" for question in questions)
        answers = "".join(f"<li>{with_answer(question)}</li>" for question in questions)
        sheets.append(
            f"<section><h2>{heading}</h2><p>Name:</p><ol>{asked}</ol>"
            "<p><small>The numbers on this sheet are synthetic.</small></p></section>"
        )
        key.append(f"<h3>{heading}</h3><ol>{answers}</ol>")
    return (
        '<!doctype html><html lang="en"><meta charset="utf-8">'
        f"<title>{escape(lesson.title)}</title>"
        f"<style>{_STYLE}</style>{''.join(sheets)}<h1>Answer key</h1>{''.join(key)}</html>"
    )
