"""Homework in a real browser: its button on Lessons, and its sheets in print."""

import io
import re
import zipfile

from lopviz.course import library
from lopviz.course.homework import sheets, variants


def test_a_lecturer_downloads_sheets_of_two_lessons_with_their_key(me):
    me.open("lessons")
    me.page.get_by_role("button", name="Homework").click()
    me.click("Download the homework")
    me.sees("Choose at least one lesson.")
    me.choose("Questions from", "3. ")
    me.choose("Questions from", "6b. ")
    me.page.get_by_text("Questions from").click()
    me.page.get_by_text("Sheets to print").click()
    archive = zipfile.ZipFile(io.BytesIO(me.download("Download the homework")))
    assert archive.namelist() == ["sheets.html", "key.html"]
    printed = archive.read("sheets.html").decode()
    assert "sheet 20." in printed and "Question 7<" in printed


def test_each_lessons_sheet_prints_on_one_page(browser):
    page = browser.new_page()
    for lesson in library.load().lessons.values():
        homework = variants.draw([lesson], 2, secret="ab" * 16)
        page.set_content(sheets.write(homework)[sheets.SHEETS].decode())
        for paper in ("A4", "Letter"):
            pages = re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))
            assert len(pages) == 2, (lesson.name, paper)
    page.close()
