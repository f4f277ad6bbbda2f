"""A lecturer's own lesson files: what they can say, and how their mistakes are reported."""

import base64
import re
from pathlib import Path

import pytest

from lopviz import InputError
from lopviz.course import book, lesson_file, library, pages
from lopviz.course.homework import sheets, variants
from lopviz.course.lesson_body import body_of

ROOT = Path(__file__).parents[2]
# The lessons of the first releases. Between them they use every instruction, figure and question.
RELEASED = sorted((Path(__file__).parent / "released").glob("*.md"))
TABLE = "::case mine\n| | A | B |\n| A | | 1 |\n| B | 2 | |\n"
NASTY = "<img src=x onerror=alert(1)></script>"


@pytest.fixture
def write(home):
    def write_lesson(source, name="12-mine", encoding="utf-8"):
        (home / "lessons").mkdir(parents=True, exist_ok=True)
        path = home / "lessons" / f"{name}.md"
        path.write_text(source, encoding)
        return path

    return write_lesson


def page_of(path, seed=1):
    course = library.load()
    lesson = course.lessons[path.stem]
    body = body_of(lesson, seed, in_app=True)
    return pages.lesson_page(course, lesson, body, pages.stocks_of(lesson, seed), seed)


@pytest.mark.parametrize("released", RELEASED, ids=lambda path: path.stem)
def test_a_lesson_written_for_an_earlier_release_opens_whole(released, write):
    source = released.read_text("utf-8")
    page = page_of(write(source), seed=42)

    def words_after(directive):
        return " ".join(re.findall(rf"^::(?:{directive}) (.*)", source, re.MULTILINE)).split()

    tables = page.article.count('<table class="numbers">')
    assert len(page.content["pictures"]) + tables == len(words_after("figure|steps|outline"))
    assert len(page.content["stocks"]) == len(words_after("question"))
    assert page.notes == [] and "$" not in page.article


def test_a_question_brings_the_table_that_it_asks_about(write):
    [stock] = page_of(write("::question rank-sum")).content["stocks"].values()
    assert all("<table" in variant["prompt"] for variant in stock)


def test_the_manuals_example_is_a_lesson_and_its_answer_is_right(write):
    manual = (ROOT / "docs/lessons.md").read_text("utf-8")
    path = write(re.search("```markdown\n(.*?)```", manual, re.DOTALL)[1])
    [number], [choice], _ = page_of(path).content["stocks"].values()
    chess = lesson_file.read(path).figures()[0].subject.instance
    assert number["answer"] == chess.fitness([1, 2, 0])
    assert number["mistakes"][0]["answer"] == chess.fitness([0, 2, 1])
    assert choice["options"][choice["answer"]] == "Ann and Cy" and choice["hints"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_notepad_reads_alike(write, encoding):
    source = f"# Übung\n{TABLE}::figure table\n::number\nHow many?\nright: 2\n::end\n"
    expected = page_of(write(source))
    page = page_of(write(source.replace("\n", "\r\n"), encoding=encoding))
    assert (page.article, page.content) == (expected.article, expected.content)


@pytest.mark.parametrize(
    ("source", "line", "words"),
    [
        ("::question fittness", 1, "The nearest are fitness"),
        ("Hello\n::figures matrix", 2, '"::figures" is not one of'),
        ("::steps becker:kk=3", 1, "kk"),
        ("\n::box Note\nHello", 2, "This ::box has no ::end"),
        ("::predict Which?\n::box Note\n::end", 1, "This ::predict has no ::end"),
        ("::number\nHow many?\nright: 2\n::figure matrix", 1, "This ::number has no ::end"),
        ("::number\nHow many?\nright: two\n::end", 3, '"two" is not a number'),
        ("::number\nHow many?\nright: 2\nwrong: 2 | No\n::end", 4, "would be marked as right"),
        ("::number\nHow many?\nright: 2\nhnit: Count\n::end", 4, "has to begin with right:"),
        ("::choice\nWhich?\nwrong: A\n::end", 1, 'needs one line "right: …"'),
        ("::choice\nWhich?\nright: A\n::end", 3, 'at least one line "wrong: …"'),
        (TABLE.replace("| 2 |", "| x |"), 4, '"x" is not a number'),
        (TABLE.replace("| B | 2", "| C | 2"), 4, "The rows have to be A and B"),
        (TABLE + "::order A, A", 5, "names every item once"),
        (TABLE + "::item Z", 5, '"Z" is not one of A and B'),
        ("::case nowhere", 1, "::case takes one of"),
        ("::caption Of what?", 1, "stands right under"),
        ("::term word", 1, "WORD | what it means"),
    ],
)
def test_a_mistake_names_its_line_and_spares_the_other_lessons(write, source, line, words):
    write(source)
    course = library.load()
    assert course.faults["12-mine"].startswith(f"12-mine.md, line {line}: ")
    assert words in course.faults["12-mine"] and "1-the-problem" in course.lessons
    with pytest.raises(InputError, match=f"12-mine.md, line {line}"):
        book.build()


def test_a_figure_that_cannot_take_its_case_names_its_line(write):
    with pytest.raises(InputError, match=r"12-mine.md, line 2: .* up to 12 items"):
        page_of(write("::case hard-150\n::figure table"))


def test_a_bad_formula_image_or_link_gets_a_note_and_the_lesson_still_opens(write):
    page = page_of(write("Hello\n$\\frac{1$\n![A map](lost.png)\n[on](13-next.md)\n$\\nosuch$"))
    assert sorted(note.partition(":")[0] for note in page.notes) == [
        f"12-mine.md, line {line}" for line in (2, 3, 4, 5)
    ]


def test_an_image_beside_the_lesson_travels_with_it_and_no_other_file_does(write, home):
    path = write("![Mine](dot.png) ![Not mine](../secret.png)")
    (path.parent / "dot.png").write_bytes(b"dot")
    (home / "secret.png").write_bytes(b"secret")
    assert re.findall('src="([^"]*)"', page_of(path).article) == ["data:image/png;base64,ZG90"]


def test_a_linked_notebook_travels_with_the_lesson_and_a_missing_one_gets_a_note(write):
    path = write("# Mine\n[a](my%20own.ipynb) [b](../docs/write-ils.ipynb)\n\n[c](lost.ipynb)")
    (path.parent / "my own.ipynb").write_text("{}")
    page = page_of(path)
    links = re.findall('base64,([^"]+)" download="([^"]+)"', page.article)
    assert {name: base64.b64decode(content) for content, name in links} == {
        "my own.ipynb": b"{}",
        "write-ils.ipynb": (ROOT / "docs" / "write-ils.ipynb").read_bytes(),
    }
    assert page.notes == ["12-mine.md, line 4: This notebook is not in the lesson's folder."]


def test_html_stays_text_wherever_it_is_written(write):
    source = f"""# {NASTY}
::part {NASTY}
::summary {NASTY}
{NASTY} $\\text{{{NASTY}}}$ $\\href{{javascript:alert(1)}}{{x}}$ [x](javascript:alert(1))
::term {NASTY} | {NASTY}
::case {NASTY.replace(" ", "/")}
| | {NASTY} | B |
| {NASTY} | | 1 |
| B | 2 | |
::item {NASTY}
::figure coloured-table contributions
::figure board
::caption {NASTY}
::box {NASTY}
::try matrix | {NASTY}
::end
::choice
{NASTY}
right: {NASTY}
wrong: B | {NASTY}
hint: {NASTY}
working: {NASTY}
::end
"""
    path = write(source)
    page, course = page_of(path), library.load()
    [[question]] = page.content["stocks"].values()
    written = [
        page.article,
        pages.contents_page(course).article,
        pages.glossary_page(course).article,
        *map(bytes.decode, sheets.write(variants.draw([course.lessons[path.stem]], 1)).values()),
        question["prompt"] + question["working"] + question["hints"][0],
        question["mistakes"][0]["cause"],
    ]
    for html in written:
        assert "&lt;img" in html
        assert not re.search('<img|</script|href="javascript', html)


def test_homework_has_other_numbers_on_each_sheet_and_an_answer_to_each_question():
    for lesson in library.load().lessons.values():
        written = sheets.write(variants.draw([lesson], 2))
        first, second = re.findall(
            "Name:</p>(.*?)</section>", written["sheets.html"].decode(), re.S
        )
        assert first != second
        assert written["key.html"].count(b"Answer: <strong>") == 2 * len(lesson.questions())


def test_the_book_overwrites_only_a_book(tmp_path, command):
    (tmp_path / "index.html").write_text("mine")
    status, _, message = command("book", tmp_path)
    assert status == 2 and "new or an empty folder" in message
    assert (tmp_path / "index.html").read_text() == "mine"

    folder = tmp_path / "book"
    book.Book({book.LISTING: "old.html", "old.html": "old"}, 1, []).write(folder)
    (folder / "notes.html").write_text("mine")
    book.Book({book.LISTING: "new.html", "new.html": "new"}, 1, []).write(folder)
    assert sorted(path.name for path in folder.glob("*.html")) == ["new.html", "notes.html"]
