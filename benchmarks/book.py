"""How long the book takes to build, how large it is, and how soon a lesson is ready to use."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks import harness
from benchmarks.server import ROOT, chromium
from lopviz.course import library

# A lesson is ready when its questions take answers, and the figures in view are drawn.
_READY = """() => {
    const inView = (node) => node.getBoundingClientRect().top < innerHeight;
    const undrawn = document.querySelectorAll("[data-picture]:empty, .chart:not([data-drawn])");
    const waiting = [...undrawn].some((node) => node.offsetHeight && inView(node));
    return document.querySelector("article[data-ready]") && !waiting && performance.now();
}"""


def seconds_to_build(folder: Path) -> float:
    began = time.perf_counter()
    subprocess.run([sys.executable, "-m", "lopviz", "book", folder], cwd=ROOT, check=True)
    return time.perf_counter() - began


def seconds_until_ready(folder: Path) -> list[float]:
    """Each lesson is opened from its file, in a browser context that has nothing cached."""
    seconds = []
    with sync_playwright() as playwright:
        browser = chromium(playwright)
        if not browser:
            sys.exit("There is no Chromium.")
        for name in library.files():
            page = browser.new_context(viewport={"width": 1366, "height": 768}).new_page()
            page.goto((folder / f"{name}.html").as_uri(), wait_until="commit")
            seconds.append(page.wait_for_function(_READY).json_value() / 1000)
            page.context.close()
    return seconds


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        seconds_to_build(folder)  # compiles any kernel that is not compiled yet
        building = seconds_to_build(folder)
        size = sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())
        ready = seconds_until_ready(folder)
    row = {
        "Lessons": len(ready),
        "Seconds to build": building,
        "MB": size / 10**6,
        "Ready, median, s": statistics.median(ready),
        "Ready, slowest, s": max(ready),
    }
    harness.show("The book", [row])


if __name__ == "__main__":
    main()
