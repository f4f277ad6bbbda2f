"""Every page fits a laptop, a projector and a phone. The checks themselves are in layout.js.

The visitor is a lecturer, who has the Room page and the fullest heading. A test that fails leaves
its screenshots in its temporary folder.
"""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from benchmarks.server import ROOT, Server
from lopviz.ui.frame import SECTIONS
from tests.browser.conftest import Visitor

pytestmark = pytest.mark.slow
AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
PAGES = [*(name for names in SECTIONS.values() for name in names), "room"]
# These are text, which goes on below the fold.
FOR_READING = ["lessons"]
# Each instance has its own theme, so that axe sees both without going through twice.
THEMES = {"economy-8": "light", "hard-250": "dark"}
LAPTOP = {"width": 1366, "height": 768}
PROJECTOR = {"width": 1920, "height": 1080}
PHONE = {"width": 375, "height": 667}


@pytest.fixture(scope="module")
def lecturer(browser, tmp_path_factory, lacking):
    """One browser for all the pages, which then loads the scripts only once."""
    if not AXE.exists():
        lacking("axe is not installed. Run: npm install")
    with (
        Server(tmp_path_factory.mktemp("layout") / "home", "--classroom") as server,
        browser.new_context(viewport=LAPTOP, reduced_motion="reduce") as context,
    ):
        context.add_init_script(path=Path(__file__).with_name("layout.js"))
        visitor = Visitor(context, server)
        visitor.open(server.said(r"secret: http://[^/]+/(\S+)"))
        expect(visitor.page.get_by_text("Compiling")).to_have_count(0, timeout=300_000)
        yield visitor
    assert visitor.faults == []
    assert "Traceback" not in server.output, server.output


def open_on_laptop(visitor, name, instance):
    visitor.page.set_viewport_size(LAPTOP)
    visitor.page.emulate_media(color_scheme=THEMES[instance])
    visitor.open(f"{'' if name == 'instances' else name}?instance={instance}")
    visitor.page.add_script_tag(path=AXE)


def resize(visitor, size):
    visitor.page.set_viewport_size(size)
    visitor.rest()


def faults_of(page, *checks):
    return [fault for check in checks for fault in page.evaluate(f"layout.{check}")]


@pytest.mark.parametrize("instance", THEMES)
@pytest.mark.parametrize("name", PAGES)
def test_a_page_fits_a_laptop_a_projector_and_a_phone(lecturer, name, instance, tmp_path):
    page = lecturer.page
    fold = f"belowTheFold({str(name in FOR_READING).lower()})"
    faults = []

    def look(screen, *checks):
        found = faults_of(page, "clippedText()", "sidewaysScrolling()", *checks)
        faults.extend(f"{screen}: {fault}" for fault in found)
        if found:
            page.screenshot(path=tmp_path / f"{screen}.png")

    open_on_laptop(lecturer, name, instance)
    look("laptop", fold, "seriousForAxe()")
    resize(lecturer, PHONE)
    look("phone", "seriousForAxe()")
    resize(lecturer, PROJECTOR)
    lecturer.switch_projector()
    expect(page.locator("html")).to_have_css("font-size", "20px")
    look("projector", fold)
    if faults:
        pytest.fail("\n".join([f"See {tmp_path}", *faults]), pytrace=False)


# For each check: what is put on a page, and what the check must then say.
PLANTED = [
    (
        "clippedText()",
        '<p style="width: 3em; overflow: hidden; text-overflow: ellipsis">Manufacturing</p>',
        "cut text: Manufacturing",
    ),
    ("clippedText()", '<p style="height: 8px; overflow: hidden">Steel</p>', "cut text: Steel"),
    (
        "clippedText()",
        '<select style="width: 3em"><option>Ink is weight</select>',
        "cut text: Ink is weight",
    ),
    (
        "clippedText()",
        '<canvas></canvas><script>document.currentScript.previousSibling.getContext("2d")'
        '.fillText("Ramen", -4, 20)</script>',
        "cut text: Ramen",
    ),
    ("sidewaysScrolling()", '<p style="min-width: 2000px">Wide</p>', "scrolls sideways"),
    ("belowTheFold(false)", '<p style="min-height: 700px">Tall</p>', "the picture ends"),
    (
        "belowTheFold(false)",
        '<button data-testid="stBaseButton-primary" style="margin-top: 800px">Go</button>',
        "the button Go ends",
    ),
    ("seriousForAxe()", '<p style="color: #ddd">Faint</p>', "axe, color-contrast"),
]
PLANT = """(html) => {
    const planted = document.createElement("div");
    planted.id = "planted";
    document.querySelector("[data-testid=stMainBlockContainer]").prepend(planted);
    planted.append(document.createRange().createContextualFragment(html));
}"""


def test_each_check_finds_a_planted_fault(lecturer):
    page = lecturer.page
    open_on_laptop(lecturer, "matrix", "economy-8")
    for check, html, complaint in PLANTED:
        before = set(faults_of(page, check))
        page.evaluate(PLANT, html)
        assert complaint in str(set(faults_of(page, check)) - before)
        page.evaluate("document.getElementById('planted').remove()")
        lecturer.rest()
