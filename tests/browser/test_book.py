"""The book, opened from its files with no server and no network."""

import base64
import functools
import html
import http.server
import json
import re
import threading
from types import SimpleNamespace
from urllib.parse import unquote

import pytest
from filelock import FileLock
from playwright.sync_api import expect

from benchmarks.server import ROOT
from lopviz import cli, folders
from lopviz.arrays import unpacked_order
from lopviz.course import library, pages
from tests.browser import drivers

pytestmark = pytest.mark.slow
LESSONS = sorted(path.stem for path in folders.bundled("lessons").glob("*.md"))
AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
PHONE = {"width": 375, "height": 667}
# Printing draws every figure at once, and opens every prediction.
SHOW_EVERYTHING = "dispatchEvent(new Event('beforeprint'))"
ALL_DRAWN = """!document.querySelector("[data-picture]:empty")
  && !document.querySelector(".chart-picture .chart:not([data-drawn])")
  && [...document.querySelectorAll(".question")].every((one) => one.querySelector("form"))"""


@pytest.fixture(scope="session")
def book(tmp_path_factory, worker_id):
    """The workers of one test run share one book, which the first of them writes."""
    base = tmp_path_factory.getbasetemp()
    shared = base if worker_id == "master" else base.parent
    with FileLock(shared / "book.lock"), pytest.MonkeyPatch.context() as patch:
        if not (shared / "the book" / "index.html").exists():
            patch.setenv("LOPVIZ_HOME", str(shared / "no-lessons-of-their-own"))
            assert cli.main(["book", str(shared / "the book")]) == 0
    return shared / "the book"


@pytest.fixture
def reader(visit, book):
    """A reader who is offline. Any request elsewhere and any console error fail the test."""

    def open_page(name, **options):
        visitor = visit(SimpleNamespace(url="file:"), offline=True, **options)
        visitor.page.on(
            "console", lambda said: said.type == "error" and visitor.faults.append(said)
        )
        visitor.page.goto((book / f"{name}.html").as_uri())
        visitor.page.wait_for_selector("article[data-ready]")
        return visitor

    return open_page


def stock_of(lesson, question):
    return pages.stocks_of(library.load().lessons[lesson], 1)[f"{lesson}/{question}"]


def form_of(page, question):
    return page.locator(f".question[data-question$='/{question}']")


def answer(form, value):
    form.get_by_label("Your answer").fill(f"{value:g}")
    form.get_by_role("button", name="Check").click()


def answer_rightly(form, variant):
    """Give the variant's answer, by keyboard where rows have to be moved."""
    match variant["kind"]:
        case "number":
            form.get_by_label("Your answer").fill(variant["answerInWords"])
        case "choice":
            form.get_by_role("radio").nth(variant["answer"]).check()
        case "cells":
            for number in variant["answer"]:
                form.locator(".cells tbody td").nth(number).get_by_role("button").click()
        case "order":
            order = list(unpacked_order(variant["board"]["order"]))
            for item in reversed(variant["answer"]):
                bring_to_front(form, order.index(item), len(order))
                order.insert(0, order.pop(order.index(item)))
    form.get_by_role("button", name="Check").click()


def bring_to_front(form, position, n):
    form.locator("canvas").focus()
    for key in n * ["ArrowUp"] + position * ["ArrowDown"] + position * ["Shift+ArrowUp"]:
        form.page.keyboard.press(key)


def test_the_book_is_small_and_all_its_links_lead_somewhere(book):
    assert sum(path.stat().st_size for path in book.rglob("*") if path.is_file()) < 25 * 10**6
    for page in book.glob("*.html"):
        links = re.findall(r'<a href="([^"#]*)#?([^"]*)"', page.read_text("utf-8"))
        assert links
        for file, anchor in links:
            if file.startswith("data:application/x-ipynb+json;base64,"):  # it holds its own file
                assert json.loads(base64.b64decode(file.partition(",")[2]))["cells"]
                continue
            target = (book / unquote(file)).read_text("utf-8")
            assert not anchor or f'id="{unquote(anchor)}"' in html.unescape(target), (page, anchor)


@pytest.mark.parametrize("name", ["index", "glossary", *LESSONS])
def test_a_page_works_on_a_phone_and_its_questions_can_be_answered(name, reader, lacking):
    dark = len(name) % 2 == 1  # so that axe sees both themes, without going through twice
    page = reader(name, color_scheme="dark" if dark else "light", reduced_motion="reduce").page
    page.set_viewport_size(PHONE)
    page.evaluate(SHOW_EVERYTHING)
    page.evaluate("document.documentElement.classList.remove('printing')")
    page.wait_for_function(ALL_DRAWN)
    if name in LESSONS:
        for key, stock in pages.stocks_of(library.load().lessons[name], 1).items():
            form = page.locator(f".question[data-question='{key}']")
            answer_rightly(form, stock[0])
            expect(form.get_by_role("status").last).to_contain_text("Right.")
    for stepper in page.locator(".stepper-picture").all():
        stepper.get_by_role("button", name="Next").click()
        expect(stepper).to_contain_text("Step 2 of")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]

    if not AXE.exists():
        lacking("axe is not installed. Run: npm install")
    page.evaluate(AXE.read_text("utf-8"))
    options = {"iframes": False, "preload": False, "resultTypes": ["violations"]}
    found = page.evaluate("(options) => axe.run(options)", options)["violations"]
    serious = [one for one in found if one["impact"] in ("serious", "critical")]
    assert [(one["id"], one["nodes"][0]["html"]) for one in serious] == []


def test_a_wrong_answer_gets_its_cause_or_a_hint_and_never_the_answer(reader):
    first = stock_of("1-the-problem", "fitness")[0]
    form = form_of(reader("1-the-problem").page, "fitness")
    answer(form, first["mistakes"][0]["answer"])
    expect(form.get_by_role("status")).to_have_text("Not yet. That is the sum below the diagonal.")
    answer(form, 999)
    expect(form.get_by_text("Hint:")).to_have_count(2)
    expect(form.get_by_role("status")).not_to_contain_text(first["answerInWords"])


def test_a_shown_answer_is_not_earned_even_after_a_reload_and_fresh_numbers_follow(reader):
    first, second, *_ = stock_of("1-the-problem", "fitness")
    page = reader("1-the-problem").page
    form = form_of(page, "fitness")
    stored_before = page.evaluate("JSON.stringify(localStorage)")
    form.get_by_role("button", name="Show the working").dblclick()
    expect(form).to_contain_text(f"Answer: {first['answerInWords']}")
    # A hidden frame saves the progress, and a test can reload before the message reaches it.
    page.wait_for_function("before => JSON.stringify(localStorage) != before", arg=stored_before)
    page.reload()
    expect(form.get_by_role("button", name="Check")).to_be_disabled()
    form.get_by_role("button", name="Fresh numbers").dblclick()
    answer(form, second["answer"])
    expect(form).to_contain_text("Passed")
    page.get_by_role("link", name="Contents").click()
    expect(page.locator(".contents li").first).to_contain_text("1 of 4 questions passed")


def test_the_glossary_leads_to_where_a_word_is_taught(reader):
    page = reader("glossary").page
    page.locator("dt:text-is('cycle') + dd a").click()
    expect(page.get_by_text("Such a circle is called a")).to_be_in_viewport()


def test_the_book_works_from_a_web_host_under_any_path(book, visit):
    class Quiet(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

    handler = functools.partial(Quiet, directory=book.parent)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{host.server_port}/the%20book/"
        page = visit(SimpleNamespace(url=address)).page
        page.goto(address)
        page.get_by_role("link", name="1. The problem").click()
        answer(form_of(page, "fitness"), stock_of("1-the-problem", "fitness")[0]["answer"])
        page.go_back()
        expect(page.locator(".contents li").first).to_contain_text("1 of 4 questions passed")
        host.shutdown()


def test_a_lessons_notebook_downloads_from_the_book(book, browser):
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.goto((book / "6-escaping-local-optima.html").as_uri())
        with page.expect_download() as arriving:
            page.get_by_role("link", name="Write ILS yourself").click()
        assert arriving.value.suggested_filename == "write-ils.ipynb"
        assert arriving.value.path().read_bytes() == (ROOT / "docs/write-ils.ipynb").read_bytes()


@pytest.mark.ci_only
def test_firefox_goes_through_every_lesson_and_keeps_the_progress(book, tmp_path, lacking):
    if not drivers.FIREFOX:
        lacking("There is no Firefox.")
    right = stock_of("1-the-problem", "fitness")[0]["answerInWords"]
    with drivers.firefox(tmp_path) as browser:
        for name in LESSONS:
            browser.open((book / f"{name}.html").as_uri())
            browser.value(SHOW_EVERYTHING)
            browser.wait_for(ALL_DRAWN)
            fetched = browser.value("performance.getEntriesByType('resource').map((r) => r.name)")
            assert all(address.startswith(("file:", "data:")) for address in fetched)
            assert browser.faults() == [] and not browser.value(
                "document.querySelector('.warning')"
            )
            if name == "1-the-problem":
                field = "document.querySelector('[data-question$=\"/fitness\"] input')"
                browser.value(
                    f"({field}.value = arguments[0], {field}.form.requestSubmit())", right
                )
                browser.sees("1 of 4 questions passed")
        browser.open((book / "index.html").as_uri())
        browser.sees("1 of 4 questions passed")
