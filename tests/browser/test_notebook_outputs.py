"""A cell's output, in a page that stands for a notebook that was saved as HTML."""

from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

import lopviz

pytestmark = pytest.mark.slow
NASTY = '</iframe></script>"<img src=x onerror=alert(1)>'
FITS = """(frame) => {
    const { clientHeight, scrollHeight, clientWidth, scrollWidth } =
        frame.contentDocument.documentElement;
    const spare = clientHeight - frame.contentDocument.querySelector("main").offsetHeight;
    return scrollHeight <= clientHeight && scrollWidth <= clientWidth && spare >= 0 && spare < 3;
}"""


@pytest.fixture
def opened(visit, tmp_path):
    def open_page(*outputs, background="white"):
        file = tmp_path / "notebook.html"
        head = f'<!doctype html><meta charset="utf-8"><body style="background: {background}">'
        file.write_text(head + "".join(outputs), "utf-8")
        page = visit(SimpleNamespace(url="file:"), offline=True).page
        page.goto(file.as_uri())
        return page

    return open_page


def test_every_view_draws_itself_in_a_frame_that_fits_it_at_any_width(opened):
    traps = lopviz.read("traps-8")
    instance = lopviz.Instance(traps.matrix, [NASTY, *traps.labels[1:]], name=NASTY)
    shown = [
        instance,
        lopviz.rank(instance),
        lopviz.show(instance, "differences", item=NASTY),
        lopviz.show(instance, "restrictions"),
        lopviz.show(instance, "steps"),
        lopviz.show(lopviz.solve(instance, "ils", evaluations=2000), "run"),
    ]
    page = opened(*(one._repr_html_() for one in shown))
    expect(page.locator("iframe")).to_have_count(len(shown))
    for frame in page.main_frame.child_frames:
        expect(frame.locator(".picture")).to_have_attribute("data-ready", "true")
        expect(frame.locator("h1")).to_contain_text(NASTY)
        assert not frame.locator("img").count()
    expect(page.locator("p:visible, img")).to_have_count(0)
    for width in (1366, 500):
        page.set_viewport_size({"width": width, "height": 4000})
        page.wait_for_function(f"[...document.querySelectorAll('iframe')].every({FITS})")


def test_a_new_run_is_replayed_and_a_results_run_offers_no_replay(opened, example):
    new_run = lopviz.show(example, "run", "local-search", order=[0, 1, 2, 3, 4])
    finished = lopviz.show(lopviz.solve(example, "local-search"), "run")
    page = opened(new_run._repr_html_(), finished._repr_html_())
    first, second = (page.locator("iframe").nth(k).content_frame for k in (0, 1))
    first.get_by_role("slider").fill("0")
    expect(first.locator(".matrix .caption")).to_contain_text("Fitness 138")
    expect(second.get_by_role("img", name="The fitness during the run")).to_be_visible()
    expect(second.get_by_role("button", name="Replay")).to_be_hidden()


def test_a_long_line_of_a_functions_code_stays_in_its_box(opened, example):
    def search(instance, rng):
        yield rng.permutation(instance.n).astype("int64").copy().tolist().copy().copy().copy()

    page = opened(lopviz.show(example, "steps", search)._repr_html_())
    code = page.frame_locator("iframe").locator(".code")
    assert code.evaluate("(box) => box.scrollWidth <= box.clientWidth")


def test_a_picture_follows_the_pages_theme(opened, example):
    page = opened(example._repr_html_(), background="#111")
    picture = page.frame_locator("iframe").locator(".picture")
    expect(picture).to_have_css("color", "rgb(238, 238, 238)")
    page.evaluate("document.body.style.background = 'white'")
    expect(picture).to_have_css("color", "rgb(34, 34, 34)")
    expect(picture).to_have_css("background-color", "rgb(255, 255, 255)")


def test_a_picture_that_cannot_see_its_page_is_dark_on_white(opened, example):
    cut_off = example._repr_html_().replace("<iframe", '<iframe sandbox="allow-scripts"', 1)
    picture = opened(cut_off, background="#111").frame_locator("iframe").locator(".picture")
    expect(picture).to_have_css("color", "rgb(34, 34, 34)")
    expect(picture).to_have_css("background-color", "rgb(255, 255, 255)")


def test_without_its_frame_an_output_says_what_it_was(opened, example):
    page = opened("<div>" + example._repr_html_().partition("</iframe>")[2])
    expect(page.locator("p")).to_contain_text("5 items, fitness 138. If there is no picture here")
