"""Every page that shows an instance, in Chromium, on large synthetic instances.

For each action it gives the wait, the longest part of it in which the page did not say what it was
doing, and the CPU time and the peak memory of the server with its workers.
"""

import argparse
import contextlib
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import psutil
from playwright.sync_api import Page, expect, sync_playwright

from benchmarks import harness
from benchmarks.server import Server, chromium, settled
from lopviz.classroom.caps import Caps
from lopviz.problem import generators
from lopviz.ui.frame import SECTIONS

# How often the page and the server's processes are looked at.
LOOK_MILLISECONDS = 100
# Streamlit rests for a moment between two runs of a page, so one look at rest is not enough.
LOOKS_AT_REST = 3
# An action that takes longer than this has failed.
MOST_SECONDS = 60
# Whether the page is at rest with `wanted` in it, and whether it says that it is working.
_STATE = """wanted => {
    const main = document.querySelector('[data-testid=stMain]');
    if (!main) return [false, false];
    const words = main.textContent;
    const busy = !document.querySelector('[data-test-script-state=notRunning]')
        || main.querySelector('[data-stale=true], [data-testid=stSkeleton]')
        || main.querySelector('[data-testid=stBidiComponentRegular]:not(:has(.picture))')
        || main.querySelector('.picture:not([data-ready=true])');
    const refused = main.querySelector('[data-testid=stAlertContentError]');
    const spinner = main.querySelector('[data-testid=stSpinner], .picture:not([data-ready])');
    const answered = !busy && Boolean(refused || new RegExp(wanted).test(words));
    return [answered, Boolean(spinner) || /hourglass_top|Preparing|Queued/.test(words)];
}"""

# What is done, the step that does it, and a pattern of the words that show its answer.
Action = tuple[str, Callable[[], object], str]


def _processes(server: Server) -> list[psutil.Process]:
    return [psutil.Process(server.process.pid), *server.workers()]


class Usage:
    """What the server and its workers use from now on, as far as `look` sees it."""

    def __init__(self, server: Server) -> None:
        self._server = server
        self._cpu_seconds: dict[int, float] = {}
        self.peak_bytes = 0
        self.look()
        self._before = sum(self._cpu_seconds.values())

    def look(self) -> None:
        resident = 0
        for process in _processes(self._server):
            with contextlib.suppress(psutil.NoSuchProcess):
                times = process.cpu_times()
                self._cpu_seconds[process.pid] = times.user + times.system
                resident += process.memory_info().rss
        self.peak_bytes = max(self.peak_bytes, resident)

    @property
    def cpu_seconds(self) -> float:
        return sum(self._cpu_seconds.values()) - self._before


def measure(page: Page, server: Server, action: Action) -> dict[str, Any]:
    name, act, wanted = action
    usage = Usage(server)
    began = last_word = answered_at = time.perf_counter()
    longest_silence = 0.0
    was_speaking = False
    looks_at_rest = 0
    act()
    while looks_at_rest < LOOKS_AT_REST:
        page.wait_for_timeout(LOOK_MILLISECONDS)
        answered, speaking = page.evaluate(_STATE, wanted)
        now = time.perf_counter()
        usage.look()
        if now - began > MOST_SECONDS:
            sys.exit(f"{name}: the page did not show {wanted!r}.\n{server.output[-2000:]}")
        if looks_at_rest == 0 or not answered:
            answered_at = now
            if not was_speaking:
                longest_silence = max(longest_silence, now - last_word)
        if speaking or was_speaking:
            last_word = now
        was_speaking = speaking
        looks_at_rest = looks_at_rest + 1 if answered else 0
    if page.get_by_test_id("stException").count():
        sys.exit(f"{name} failed:\n{server.output[-2000:]}")
    refused = page.get_by_test_id("stAlertContentError").count()
    return {
        "Action": f"{name} (refused)" if refused else name,
        "Seconds": answered_at - began,
        "Longest silence, s": longest_silence,
        "CPU seconds": usage.cpu_seconds,
        "Peak memory, MB": usage.peak_bytes // 10**6,
    }


def write_matrix(folder: Path, n: int) -> Path:
    """Entries of one byte keep the file within the limit on uploads."""
    file = folder / f"matrix-{n}.npy"
    np.save(file, generators.uniform(n, np.random.default_rng(1)))
    return file


def write_graph(folder: Path, n: int) -> Path:
    _, tails, heads, weights = generators.dependencies(n, np.random.default_rng(1))
    lines = ["source,target,weight"]
    for tail, head, weight in zip(tails, heads, weights, strict=True):
        lines.append(f"task{tail},task{head},{weight}")
    file = folder / f"graph-{n}.csv"
    file.write_text("\n".join(lines))
    return file


def actions(page: Page, server: Server, file: Path) -> Iterator[Action]:
    """A page that refuses the instance has no button to press, so its clicks are left out."""

    def go_to(name: str) -> None:
        section = next(section for section, names in SECTIONS.items() if name in names)
        if section:
            page.get_by_test_id("stTopNavSection").filter(has_text=section).last.click()
            page.get_by_role("menuitem", name=name.capitalize(), exact=True).click()
        else:
            page.get_by_role("link", name=name.capitalize(), exact=True).click()
        page.wait_for_url(f"**/{name}*")

    def visit(name: str, wanted: str) -> Action:
        return f"/{name}", lambda: go_to(name), wanted

    def click(place: str, words: str, wanted: str) -> Iterator[Action]:
        control = page.get_by_test_id("stMain").get_by_text(words, exact=True).last
        if control.count():
            yield f"{place}: {words}", control.click, wanted

    def stop_the_run() -> None:
        stop = page.get_by_role("button", name="Stop")
        if stop.count():
            stop.dispatch_event("click")
            expect(stop).to_be_disabled(timeout=1000 * MOST_SECONDS)

    page.goto(server.url)
    page.get_by_role("radio", name="Upload").click()
    upload = page.locator("input[type=file]")
    upload.wait_for(state="attached")
    yield "/: an upload", lambda: upload.set_input_files(file), f"{file.stem}[^]*See your ranking"
    yield visit("matrix", "Of this")
    yield from click("/matrix", "Hint", "Make this move")
    yield from click("/matrix", "How did I do?", "A local search")
    yield visit("moves", "Where a gain comes from")
    yield from click("/moves", "Apply the best of all", "Done")
    yield from click("/moves", "The map of all moves", "Moves that gain|is drawn for up to")
    yield visit("restrictions", "Going last")
    yield visit("landscape", "A random change is")
    yield visit("steps", "Step 1 of")
    yield visit("check", "What if two items")
    for path, last_words in (
        ("solve", "Runs on this instance"),
        ("windows", "How it works"),
        ("exact", "The binary program"),
    ):
        yield visit(path, last_words)
        yield from click(f"/{path}", "Start", ": fitness|before its first ordering")
        stop_the_run()
    yield visit("ranking", "How to read this")
    yield from click("/ranking", "What disagrees?", "Download CSV")
    # Or else the ranking's longer search would go on into the next instance's figures.
    expect(page.get_by_text("hourglass_top")).to_have_count(0, timeout=1000 * MOST_SECONDS)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[1000, 3000, 10_000], metavar="N")
    parser.add_argument("--screenshots", type=Path, metavar="FOLDER", help="save one of each page")
    args = parser.parse_args()
    rows = []
    with (
        tempfile.TemporaryDirectory() as name,
        Server(Path(name, "home")) as server,
        sync_playwright() as playwright,
    ):
        # Past the app's limit, it gets the largest matrix that it takes, and a graph of that size.
        matrix_sizes = sorted({min(n, Caps.items) for n in args.sizes})
        files = [write_matrix(Path(name), n) for n in matrix_sizes]
        files += [write_graph(Path(name), n) for n in args.sizes if n > Caps.items]
        browser = chromium(playwright)
        assert browser, "This benchmark needs Chromium."
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(1000 * MOST_SECONDS)
        page.goto(server.url)
        settled(page)
        expect(page.locator(".st-key-compiling")).to_have_count(0, timeout=300_000)
        for file in files:
            for number, action in enumerate(actions(page, server, file)):
                rows.append({"Instance": file.stem} | measure(page, server, action))
                print(f"{file.stem}, {action[0]}: {rows[-1]['Seconds']:.1f} s", file=sys.stderr)
                if args.screenshots:
                    page.screenshot(path=args.screenshots / f"{file.stem}-{number:02}.png")
    harness.show("Pages of large instances", rows)


if __name__ == "__main__":
    main()
