"""How smoothly the matrix moves in Chromium, and how soon it shows a run's news.

A solver runs all the while, on the same cores.
"""

import statistics
import tempfile
import threading
import time
from pathlib import Path
from typing import Any

import numpy as np
from playwright.sync_api import Page, expect, sync_playwright

from benchmarks import harness
from benchmarks.pages import show
from benchmarks.server import Server, chromium, settled
from lopviz.catalogue.samples import sample
from lopviz.problem.generators import generate
from lopviz.problem.instance import Instance
from lopviz.runs.store import Store

SECONDS = 8
# For each frame that the browser draws: the time, whether entries moved, and the fitness shown.
_WATCH = """() => {
    const canvas = document.querySelector('.solve-picture canvas');
    window.seen = [];
    const look = () => {
        const fitness = Number(canvas.ariaLabel.split(' ').at(-1).replaceAll(',', ''));
        window.seen.push([Date.now() / 1000, Number(canvas.dataset.moving == 'true'), fitness]);
        requestAnimationFrame(look);
    };
    look();
}"""


def _frames_a_second(frames: np.ndarray) -> float:
    """Over the frames in which entries were on their way."""
    lengths = np.diff(frames[:, 0])[frames[:-1, 1] > 0]
    return float(len(lengths) / lengths.sum())


def _note_each_best(store: Store, found: dict[int, float], ended: threading.Event) -> None:
    """When the latest run first had each fitness in the store."""
    while not ended.wait(0.005):
        for (fitness,) in store.rows("SELECT fitness FROM runs WHERE status = 'running'"):
            if fitness is not None:
                found.setdefault(fitness, time.time())


def measure(page: Page, server: Server, instance: Instance) -> dict[str, Any]:
    show(page, server, instance, "solve")
    expect(page.get_by_text("Compiling")).to_have_count(0, timeout=120_000)
    page.get_by_label("Seconds", exact=True).fill("60")
    page.get_by_label("Seconds", exact=True).press("Enter")
    settled(page)
    page.wait_for_timeout(3000)

    found: dict[int, float] = {}
    ended = threading.Event()
    threading.Thread(target=_note_each_best, args=[Store(server.home), found, ended]).start()
    page.evaluate(_WATCH)
    page.get_by_role("button", name="Start").click()
    page.wait_for_timeout(1000 * SECONDS)
    ended.set()
    page.wait_for_timeout(500)
    live = np.array(page.evaluate("window.seen.splice(0)"))
    better = {fitness: when for fitness, when in found.items() if fitness > instance.fitness()}
    delays = [live[live[:, 2] >= fitness][0, 0] - when for fitness, when in better.items()]

    page.get_by_role("button", name="Replay").click()
    page.wait_for_timeout(1000 * SECONDS)
    replay = np.array(page.evaluate("window.seen"))
    page.get_by_role("button", name="Stop").click()
    return {
        "n": instance.n,
        "Frames a second, live": _frames_a_second(live),
        "Frames a second, replay": _frames_a_second(replay),
        "New orderings": len(delays),
        "Median delay, s": statistics.median(delays),
        "First delay, s": delays[0],
        "Longest later delay, s": max(delays[1:]),
    }


def main() -> None:
    instances = [sample("hard-250"), generate("resampled", 1000, 1, source=sample("economy-50"))]
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(Path(folder, "home")) as server,
        sync_playwright() as playwright,
    ):
        browser = chromium(playwright)
        assert browser, "This benchmark needs Chromium."
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        rows = [measure(page, server, instance) for instance in instances]
    harness.show("Motion", rows)


if __name__ == "__main__":
    main()
