"""The main pages in Firefox, and in WebKit, which is Safari's engine.

Each page's screenshot is left in the test's temporary folder: see pytest's --basetemp.
"""

import pytest

from benchmarks.server import Server
from lopviz.pictures import recording
from lopviz.pictures.stepper import Stepper
from lopviz.search.run import Job
from tests.browser import drivers

pytestmark = [pytest.mark.slow, pytest.mark.ci_only]

DRAWN = """document.querySelector("[data-test-script-state=notRunning]")
  && !document.querySelector("[data-testid=stSkeleton], .picture:not([data-ready=true])")
  && !document.querySelector("canvas[data-moving=true]")
  && [...document.querySelectorAll(".matrix canvas")].some((canvas) => canvas.width
    && canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean))
"""


@pytest.fixture(params=["Firefox", "WebKit"])
def other(request, tmp_path, lacking):
    program, start, packages = {
        "Firefox": (drivers.FIREFOX, drivers.firefox, "firefox-esr"),
        "WebKit": (drivers.WEBKIT, drivers.webkit, "webkit2gtk-driver and xvfb"),
    }[request.param]
    if not program:
        lacking(f"There is no {request.param}. On Debian, install {packages}.")
    (tmp_path / "profile").mkdir()
    with start(tmp_path / "profile") as browser:
        yield browser


def test_the_main_pages_draw_and_answer(other, home, tmp_path):
    def is_drawn(name):
        other.wait_for(DRAWN)
        other.screenshot(tmp_path / f"{name}.png")
        assert not other.value("document.querySelector('[data-testid=stException]')")
        assert other.faults() == []

    with Server(home) as server:
        other.open(f"{server.url}/?instance=paper-5")
        other.sees("paper-5")
        other.sees("247")  # its optimum
        is_drawn("instances")

        other.open(f"{server.url}/matrix?instance=paper-5")
        is_drawn("matrix")
        other.click("Hint")
        other.sees("Moving item")

        other.open(f"{server.url}/steps?instance=paper-5")
        other.click("Next")
        other.press(drivers.RIGHT_ARROW)
        other.sees("Step 3 of")
        is_drawn("steps")

        other.open(f"{server.url}/solve?instance=paper-5")
        other.wait_for(DRAWN)
        other.click("Start")
        other.sees("Done: fitness 247")
        other.wait_for("document.querySelector('.js-plotly-plot .scatterlayer path')")
        is_drawn("solve")
    assert "Traceback" not in server.output, server.output


def test_an_exported_replay_plays_from_a_file(other, example, tmp_path):
    file = tmp_path / "replay.html"
    recorded = recording.record(example, Job("local-search", {}, seed=1), True)
    Stepper(example, recorded).save(file)
    other.open(file.as_uri())
    other.click("Next")
    other.press(drivers.RIGHT_ARROW)
    other.sees("Step 3 of")
    assert other.faults() == []
