"""The built wheel, in a clean environment outside the checkout."""

import json
import shutil
import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest

from benchmarks.server import ROOT, Server
from tests.browser import jupyter
from tests.browser.test_explorer import PAGES
from tests.browser.wheel import NOT_HANDED_OVER, Installed

pytestmark = [pytest.mark.slow, pytest.mark.ci_only]


@pytest.fixture(scope="session")
def installation(tmp_path_factory):
    return Installed(tmp_path_factory.mktemp("wheel"))


@pytest.fixture
def installed(installation, monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    # uv installs no bytecode. If Python kept none either, each process would compile every library.
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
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


# Each of lopviz's pictures is a frame of its own. This is true in it once the picture is there.
DRAWN = """document.querySelector(".picture[data-ready=true]")
  && (document.querySelector(".picture svg *, .ranges-list *")
    || [...document.querySelectorAll("canvas")].some((canvas) => canvas.width && canvas
      .getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean)))"""
PICTURES = {"first-look": 4, "write-ils": 3, "rank-your-data": 2}


def assert_pictures_are_drawn(page, count):
    frames = page.locator(".jp-OutputArea iframe[srcdoc]")
    assert frames.count() == count
    for frame in frames.element_handles():
        frame.scroll_into_view_if_needed()
        frame.content_frame().wait_for_function(DRAWN)


def test_the_notebooks_draw_in_jupyterlab_and_again_offline_as_html(
    installed, tmp_path, visit, monkeypatch
):
    installed.add("--requirement", Path(__file__).parent / "requirements-jupyter.txt")
    for name, value in jupyter.private_folders(tmp_path / ".jupyter").items():
        monkeypatch.setenv(name, value)
    notebooks = [shutil.copy(path, tmp_path) for path in installed.package.glob("docs/*.ipynb")]
    assert {Path(path).stem for path in notebooks} == set(PICTURES)

    with jupyter.JupyterLab(installed.scripts, tmp_path) as lab:
        page = visit(lab).page
        for name, count in PICTURES.items():
            lab.open(page, f"{name}.ipynb")
            jupyter.command(page, "notebook:run-all-cells")
            errors = page.locator(".jp-OutputArea [data-mime-type$=error]")
            assert errors.all_inner_texts() == []
            assert all(prompt.strip("[]:").isdecimal() for prompt in jupyter.prompts(page))
            assert_pictures_are_drawn(page, count)
            jupyter.command(page, "docmanager:save")
            jupyter.command(page, "notebook:shutdown-kernel")

    # Jupyter's own page would fetch these three from the internet.
    no_scripts = [
        f"--HTMLExporter.{name}_url=data:," for name in ("require_js", "mathjax", "mermaid_js")
    ]
    export = [installed.scripts / "jupyter-nbconvert", "--to=html", *no_scripts, *notebooks]
    subprocess.run(export, check=True)
    page = visit(SimpleNamespace(url="file:"), offline=True).page
    for name, count in PICTURES.items():
        page.goto((tmp_path / f"{name}.html").as_uri())
        assert_pictures_are_drawn(page, count)
