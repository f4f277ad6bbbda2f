"""The built wheel, in a clean environment outside the checkout."""

import json
import subprocess

import pytest

from benchmarks.server import ROOT, Server
from tests.browser.test_explorer import PAGES
from tests.browser.wheel import NOT_HANDED_OVER, Installed

pytestmark = [pytest.mark.slow, pytest.mark.ci_only]


@pytest.fixture(scope="session")
def installation(tmp_path_factory):
    return Installed(tmp_path_factory.mktemp("wheel"))


@pytest.fixture
def installed(installation, monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    for name, value in installation.environment.items():
        monkeypatch.setenv(name, value)
    return installation


def test_the_wheel_serves_every_page_and_solves_from_a_read_only_folder(installed, tmp_path, visit):
    files = installed.files()
    lopviz = str(installed.scripts / "lopviz")
    solved = subprocess.check_output([lopviz, "solve", "paper-5", "--json"], cwd=tmp_path)
    assert json.loads(solved)["fitness"] == 247
    assert list(installed.kernels.glob(f"{NOT_HANDED_OVER}.*")), "It kept nothing that it compiled."

    with Server(tmp_path / "home", command=[lopviz], cwd=tmp_path) as server:
        (visitor := visit(server)).open("solve")
        visitor.click("Start")
        # It compiles whatever the checkout has not yet, while other tests take the processor.
        visitor.page.get_by_text("proven optimal").first.wait_for(timeout=300_000)
        for title in [*PAGES, "Compare", "Lessons"]:
            visitor.go(title)
        visitor.sees("Which industry stands first")

        visitor.open("lessons?lesson=1-the-problem")
        with visitor.page.expect_download() as arriving:
            visitor.page.get_by_role("link", name="A first look").click()
        assert arriving.value.suggested_filename == "first-look.ipynb"
        assert arriving.value.path().read_bytes() == (ROOT / "docs/first-look.ipynb").read_bytes()
    assert "Traceback" not in server.output
    # Root can write even there, so make sure that nothing was written.
    assert installed.files() == files
