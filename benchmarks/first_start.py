"""How soon the picture moves when Start is pressed straight after the very first launch."""

import statistics
import tempfile
import time
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser, sync_playwright

from benchmarks import harness
from benchmarks.server import Server, chromium

WATCHED_SECONDS = 8
# Twenty times a second: the seconds since now, and the fitness that is shown.
_WATCH = """() => {
    const began = performance.now();
    window.seen = [];
    const look = () => {
        const name = document.querySelector('canvas[aria-label^=Matrix]')?.ariaLabel;
        const fitness = Number(name?.split(' ').at(-1).replaceAll(',', ''));
        if (fitness) window.seen.push([(performance.now() - began) / 1000, fitness]);
    };
    look();
    setInterval(look, 50);
}"""


def first_start(browser: Browser, source: Path, home: Path, kernels: Path) -> dict[str, float]:
    """Launch the lopviz that is in `source`, open Solve, and press Start as soon as it is there."""
    launched = time.perf_counter()
    with (
        Server(home, cwd=source, PYTHONPATH=str(source), NUMBA_CACHE_DIR=str(kernels)) as server,
        browser.new_page(viewport={"width": 1366, "height": 768}) as page,
    ):
        page.goto(f"{server.url}/solve?instance=hard-250")
        start = page.get_by_role("button", name="Start")
        start.wait_for()
        page.get_by_role("img", name="Matrix").first.wait_for()
        pressed = time.perf_counter()
        page.evaluate(_WATCH)
        start.click()
        page.wait_for_timeout(1000 * WATCHED_SECONDS)
        seconds, fitnesses = np.array(page.evaluate("window.seen")).T
    changed_at = seconds[1:][np.diff(fitnesses) != 0]
    moments = np.concatenate([changed_at, [seconds[-1]]])
    return {
        "Launch to Start, s": pressed - launched,
        "Start to the first change, s": float(moments[0]),
        f"Changes in {WATCHED_SECONDS} s": float(len(changed_at)),
        "Longest pause after the first, s": float(np.diff(moments).max(initial=0)),
    }


def main() -> None:
    sources, repeat_count = harness.installed_versions(__doc__)

    repeats: dict[str, list[dict[str, float]]] = {name: [] for name in sources}
    with sync_playwright() as playwright:
        browser = chromium(playwright)
        assert browser, "This benchmark needs Chromium."
        for _ in range(repeat_count):
            for name, source in sources.items():
                with tempfile.TemporaryDirectory() as scratch:
                    home, kernels = Path(scratch, "home"), Path(scratch, "kernels")
                    repeats[name].append(first_start(browser, source, home, kernels))
    rows = []
    for name, measured in repeats.items():
        medians = {key: statistics.median(one[key] for one in measured) for key in measured[0]}
        rows.append({"Version": name, **medians})
    harness.show("The first Start, on hard-250", rows)


if __name__ == "__main__":
    main()
