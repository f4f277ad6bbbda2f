import os
import re

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.server import Server, chromium, settled, until
from lopviz.runs import workspaces
from lopviz.runs.store import Store
from lopviz.ui.frame import SECTIONS
from tests.browser import additions
from tests.browser.profiles import CHROMIUM_FLAGS, Profiles

# In milliseconds. A shorter one makes a failing test quicker to work on.
PATIENCE = int(os.environ.get("LOPVIZ_TEST_PATIENCE", 60_000))
expect.set_options(timeout=PATIENCE)


class Visitor:
    """A person at a browser, in the words that the tests use."""

    def __init__(self, context, server):
        self.server, self.page, self.faults = server, context.new_page(), []
        self.page.set_default_timeout(PATIENCE)
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on(
            "request",
            lambda request: (
                re.match(f"{server.url}|data:|blob:|file:", request.url)
                or self.faults.append(request.url)
            ),
        )

    def give(self, instance, order=None):
        store = Store(self.server.home)
        workspaces.set_workspace(
            store,
            "local",
            workspaces.open_instance(store, "local", instance),
            instance.checked_order(order),
            0,
        )

    def open(self, path=""):
        self.page.goto(f"{self.server.url}/{path}")
        self.rest()

    def go(self, title):
        section = next((name for name, pages in SECTIONS.items() if title.lower() in pages), "")
        if section:
            self.page.get_by_test_id("stTopNavSection").filter(has_text=section).last.click()
        self.page.get_by_role("menuitem" if section else "link", name=title, exact=True).click()
        expect(self.page.locator("h1")).to_have_text("lopviz" if title == "Instances" else title)
        self.rest()

    def rest(self):
        self.page.wait_for_timeout(100)
        settled(self.page)
        assert not self.page.get_by_test_id("stException").count(), self.server.output

    def click(self, name, role="button"):
        self.page.get_by_role(role, name=re.compile(rf"(^| ){re.escape(name)}$")).first.click()
        self.rest()

    def choose(self, label, option):
        box = self.page.get_by_role("combobox", name=label).first
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=re.compile(f"^{re.escape(option)}")).first.click()
        self.rest()

    def type(self, label, value):
        box = self.page.get_by_label(label, exact=True).first
        box.fill(str(value))
        box.press("Enter")
        self.rest()

    def upload(self, name, content):
        self.page.locator("input[type=file]").set_input_files(
            {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        )

    def download(self, name):
        with self.page.expect_download() as arriving:
            self.page.get_by_role("button", name=name).first.click()
        return arriving.value.path().read_bytes()

    def sees(self, words):
        expect(self.page.get_by_text(words).locator("visible=true").first).to_be_visible()

    @property
    def menu_button(self):
        """The button of the heading's menu, which is named after the current instance."""
        return self.page.locator(".st-key-instance-menu button").first

    @property
    def menu(self):
        return self.page.get_by_test_id("stPopoverBody").filter(has_text="Link to this view")

    def open_menu(self):
        """An instance that arrives meanwhile, such as an upload, brings a new and closed menu."""

        def has_opened():
            if self.menu_button.get_attribute("aria-expanded") != "true":
                self.menu_button.click()
            self.rest()
            return self.menu.is_visible()

        until(has_opened, PATIENCE / 1000)

    def close_menu(self):
        self.page.keyboard.press("Escape")
        expect(self.menu).to_be_hidden()
        self.rest()

    def menu_says(self, words):
        self.open_menu()
        expect(self.menu).to_contain_text(words)
        self.close_menu()

    def switch_projector(self):
        self.open_menu()
        self.menu.get_by_text("Projector").click()
        self.rest()
        self.close_menu()

    def instance_is(self, name):
        expect(self.menu_button).to_contain_text(name)

    def fitness_is(self, value):
        self.menu_says(f"has the fitness {value:,}.")

    def plotted(self, name, what="t => t.x?.length ?? 0"):
        return self.page.evaluate(
            f"() => document.querySelector('.chart[data-name={name}] .js-plotly-plot')"
            f"?.data?.map({what}) ?? []"
        )

    @property
    def matrix(self):
        return self.page.get_by_role("img", name=re.compile("^Matrix")).first

    def matrix_shows(self, fitness):
        expect(self.matrix).to_have_accessible_name(re.compile(f"the fitness {fitness:,}$"))

    def square(self):
        """The left, the top and the side of the matrix's entries on the page, once they rest."""
        self.matrix.scroll_into_view_if_needed()
        expect(self.matrix).to_have_attribute("data-moving", "false")
        box = self.matrix.bounding_box()
        left, top, side, _ = map(float, self.matrix.get_attribute("data-square").split())
        return box["x"] + left, box["y"] + top, side

    def cell(self, row, column, n):
        left, top, side = self.square()
        return left + (column + 0.5) * side / n, top + (row + 0.5) * side / n


@pytest.fixture(scope="session")
def browser(lacking):
    with sync_playwright() as playwright:
        found = chromium(playwright, *CHROMIUM_FLAGS)
        if not found:
            lacking(
                "There is no Chromium. Install Chrome, or run: "
                "python -m playwright install chromium"
            )
        yield found


@pytest.fixture(scope="session")
def app(browser, tmp_path_factory, dead_mirror):
    folder = tmp_path_factory.mktemp("app")
    with Server(folder / "home", *additions.flags(folder), LOPVIZ_MIRROR=dead_mirror) as server:
        yield server
    assert "Traceback" not in server.output, server.output


@pytest.fixture(scope="session")
def profiles(browser):
    return Profiles(browser)


@pytest.fixture
def visit(profiles):
    """Each call is another person's browser, with no cookies and nothing stored."""
    visits = []

    def new(server, **options):
        profile = profiles.take(**options)
        visitor = Visitor(profile.context, server)
        visits.append((visitor, profile))
        return visitor

    yield new
    # In reverse, so that the next test's first visitor gets the profile that is used most.
    for visitor, profile in reversed(visits):
        profiles.give_back(profile, visitor.server.url)
    assert [fault for visitor, _ in visits for fault in visitor.faults] == []


@pytest.fixture
def me(visit, app):
    return visit(app)
