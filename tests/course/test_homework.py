"""Homework, read back from its files and marked as a learning platform would mark it."""

import itertools
import re

import numpy as np
import pytest

from lopviz import InputError
from lopviz.course import library, markup, stock
from lopviz.course.homework import files, tasks, variants
from lopviz.course.question import CellsQuestion, ChoiceQuestion, NumberQuestion
from lopviz.course.tables import Table
from tests.course.platforms import moodle_pools, qti_pools, shown

SECRET = "0123456789abcdef0123456789abcdef"
READERS = {"moodle": moodle_pools, "qti": qti_pools}
NASTY = "<img src=x onerror=alert(1)> ]]> & --> \x08"
OWN = f"""# Mine/yours {NASTY}
::number
Click on [the first lesson](1-the-problem.md). What is $1/4$? {NASTY}
right: 0.25
tolerance: 0.05
wrong: 4 | Upside down. {NASTY}
wrong: 7
working: Divide. {NASTY}
::end
::choice
Which?
wrong: B {NASTY} | Not that one.
right: A < B
::end
"""
platforms = pytest.mark.parametrize("platform", READERS)


@pytest.fixture
def write(home):
    def write_lesson(source, name="12-mine"):
        (home / "lessons").mkdir(parents=True, exist_ok=True)
        (home / "lessons" / f"{name}.md").write_text(source, "utf-8")

    return write_lesson


def exported(platform, lessons, count=1):
    homework = variants.draw(variants.lessons_called(lessons), count, SECRET)
    return READERS[platform](files.as_one_file(homework, platform))


def item_of(platform, question):
    pool = variants.Pool("Question", [tasks.task_of(question, own=False)])
    homework = variants.Homework("Homework", [pool], 1, SECRET, [])
    [[item]] = READERS[platform](files.as_one_file(homework, platform)).values()
    return item


def entered(question, item, answer):
    """What a student enters for an answer, going by what the platform shows."""
    if isinstance(question, NumberQuestion):
        return f"{answer:.2f}" if question.tolerance else f"{answer:.12g}"
    if isinstance(question, ChoiceQuestion):
        return {item.options.index(answer)}
    if isinstance(question, CellsQuestion):
        return {option_for(question.grid, item, *cell) for cell in answer}
    return ", ".join(question.instance.ranking(answer))


def option_for(grid, item, row, column):
    parts = []
    if len(grid.rows) > 1:
        parts.append(f"row {grid.rows[row]}")
    if len(grid.columns) > 1:
        parts.append(f"column {grid.columns[column]}")
    return [option.split(" (")[0] for option in item.options].index(", ".join(parts))


def wrong_answers(question):
    if isinstance(question, NumberQuestion):
        return question.telling_mistakes
    if isinstance(question, ChoiceQuestion):
        return [pair for pair in question.mistakes.items() if pair[0] != question.answer]
    causes = {}
    for answer, cause in question.mistakes:
        if isinstance(question, CellsQuestion):
            if answer != question.answer and not answer & question.blocked:
                causes.setdefault(answer, cause)
        elif list(answer) != list(question.answer):
            causes.setdefault(tuple(answer), cause)
    return list(causes.items())


@platforms
def test_every_question_marks_its_answer_right_and_names_its_usual_mistakes(platform):
    for lesson in library.load().lessons.values():
        for block, seed in itertools.product(lesson.questions(), range(4)):
            question = stock.variant(block.name, lesson.items, seed)
            item = item_of(platform, question)
            share, feedback = item.mark(entered(question, item, question.answer))
            assert share == 1, block.name
            assert "If you answered" not in feedback
            if "drag" not in question.working.lower():
                assert shown(markup.paragraphs(question.working)).strip() in shown(feedback)
            for answer, cause in wrong_answers(question):
                share, feedback = item.mark(entered(question, item, answer))
                assert share < 1, block.name
                cause = cause.replace("Click", "Choose")
                assert shown(markup.line(cause)) in shown(feedback), block.name


@platforms
def test_each_question_has_a_pool_of_variants_that_differ_and_need_no_app(platform):
    course = library.load()
    pools = exported(platform, list(course.lessons), 3)
    assert len(pools) == sum(len(lesson.questions()) for lesson in course.lessons.values())
    for items in pools.values():
        assert len({item.statement for item in items}) == 3
        for item in items:
            everything = " ".join(item.node.itertext())
            assert not re.search(r"click|drag|<script|class=", everything, re.IGNORECASE)


@platforms
def test_the_best_ordering_of_the_printed_table_is_the_only_one_that_is_marked_right(platform):
    *_, items = exported(platform, ["1"], 5).values()
    for item in items:
        names = re.findall('scope="row"[^>]*>([^<]*)', item.statement)
        cells = re.findall("<td[^>]*>([^<]+)", item.statement.replace("–", "0"))
        matrix = np.array(cells, dtype=int).reshape(len(names), -1)
        orders = list(itertools.permutations(range(len(names))))
        best = max(orders, key=lambda order: np.triu(matrix[np.ix_(order, order)]).sum())
        for order, separator in itertools.product(orders, [", ", ",", " "]):
            typed = separator.join(names[row].lower() for row in order)
            assert item.mark(typed)[0] == (order == best)
        assert item.mark(", ".join(names * len(names)))[0] == 0


def marking_cells(right):
    """A question about a row of 24 cells, of which the first few are right."""
    columns = [str(column) for column in range(24)]
    return CellsQuestion(
        prompt="Which?",
        grid=Table("", columns, ["Row"], [columns]),
        answer=frozenset((0, column) for column in range(right)),
        several=True,
        hints=[],
        working="",
    )


@pytest.mark.parametrize("right", range(1, 21))
def test_in_moodle_the_right_ticks_earn_the_whole_mark_and_all_ticks_earn_nothing(right):
    item = item_of("moodle", marking_cells(right))
    assert item.mark(set(range(right)))[0] == 1
    assert item.mark(set(range(24)))[0] == 0


def test_more_right_cells_than_moodle_can_mark_are_refused():
    with pytest.raises(InputError, match="21 right cells"):
        item_of("moodle", marking_cells(21))


@platforms
def test_a_lecturers_own_questions_keep_their_words_tolerance_and_causes(platform, write):
    write(OWN)
    [number], [choice] = exported(platform, ["12"], 5).values()
    assert shown(number.statement).startswith("Click on the first lesson.")
    assert "<math" in number.statement and "<a " not in number.statement
    marks = [number.mark(typed)[0] for typed in ("0.19", "0.2", "0.25", "0.3", "0.31", "7")]
    assert marks == [0, 1, 1, 1, 0, 0]
    assert "Upside down." in number.mark("4")[1] and "Divide." in number.mark("4")[1]
    assert choice.options[1] == "A < B"
    assert choice.mark({1})[0] == 1
    assert choice.mark({0})[0] == 0 and "Not that one." in choice.mark({0})[1]
    for item in (number, choice):
        everything = " ".join(item.node.itertext())
        assert "&lt;img" in everything and "<img" not in everything


def test_a_slash_in_a_title_makes_no_further_category(write):
    write(OWN)
    for path in exported("moodle", ["12"]):
        assert len(path) == 3 and "Mine/yours" in path[2]


def test_only_the_key_has_the_answers_and_the_secret_which_gives_the_same_sheets(command, tmp_path):
    def run(folder, *more):
        out = tmp_path / folder
        status, _, _ = command(
            "homework", "3", "6b", "--variants", 3, "--format", "sheets", "--out", out, *more
        )
        assert status == 0
        return (out / "sheets.html").read_text("utf-8"), (out / "key.html").read_text("utf-8")

    sheets, key = run("first")
    [secret] = re.findall("[0-9a-f]{32}", key)
    assert secret not in sheets and "seed" not in sheets.lower()
    assert key.count("Answer: <strong>") == 3 * 7 and "Answer: <strong>" not in sheets
    assert run("again", "--secret", secret) == (sheets, key)
    tables = re.compile("<table.*?</table>")
    assert tables.findall(run("fresh")[0]) != tables.findall(sheets)


def test_a_question_with_few_variants_says_so_and_still_fills_every_sheet(write, monkeypatch):
    def coin(draw):
        side = draw.between(1, 2)
        return NumberQuestion(prompt=f"Type {side}.", answer=side, hints=[], working="")

    monkeypatch.setitem(stock.makers(), "coin", coin)
    write("::question coin")
    homework = variants.draw(variants.lessons_called(["12"]), 5, SECRET)
    assert "only 2 different variants" in homework.notes[0]
    assert homework.sheet(5) == homework.sheet(1) != homework.sheet(2)


@pytest.mark.parametrize(
    ("lesson", "count", "form", "out", "words"),
    [
        ("99", 2, "moodle", "new.xml", 'no lesson "99"'),
        ("12", 2, "moodle", "new.xml", "12-empty or 12-faulty"),
        ("12-empty", 2, "qti", "new.zip", "no questions in 12-empty"),
        ("12-faulty", 2, "qti", "new.zip", "line 1"),
        ("3", 0, "sheets", "new", "1 to 500"),
        ("3", 501, "sheets", "new", "1 to 500"),
        ("3", 2, "moodle", "mine.xml", "exists already"),
        ("3", 2, "sheets", "mine.xml", "exists already"),
        ("3", 2, "sheets", ".", "has files in it"),
        ("3", 2, "qti", ".", "it is a folder"),
        ("3", 2, "qti", "nowhere/new.zip", "there is no folder"),
        ("3", 2, "sheets", "nowhere/new", "there is no folder"),
    ],
)
def test_bad_input_is_refused_before_any_work_and_nothing_is_touched(
    command, write, tmp_path, monkeypatch, lesson, count, form, out, words
):
    write("Only words.", "12-empty")
    write("::nonsense", "12-faulty")
    monkeypatch.setattr(stock, "variant", lambda *_: pytest.fail("The work had begun."))
    folder = tmp_path / "work"
    folder.mkdir()
    (folder / "mine.xml").write_text("mine")
    status, printed, message = command(
        "homework", lesson, "--variants", count, "--format", form, "--out", folder / out
    )
    assert (status, printed) == (2, "") and words in message
    assert [(path.name, path.read_text()) for path in folder.iterdir()] == [("mine.xml", "mine")]


@platforms
def test_the_command_writes_one_file_and_takes_a_lesson_once(command, tmp_path, platform):
    out = tmp_path / "homework"
    status, printed, _ = command(
        "homework", "3", "3-local-optima", "--variants", 4, "--format", platform, "--out", out
    )
    assert status == 0 and "12 variants of 3 questions" in printed
    assert [len(items) for items in READERS[platform](out.read_bytes()).values()] == [4, 4, 4]
