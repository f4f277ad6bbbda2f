"""How soon the pages answer, in Chromium: from a click until the page has its answer."""

import argparse
import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from playwright.sync_api import Page, expect, sync_playwright

import lopviz
from benchmarks import harness
from benchmarks.server import Server, chromium, settled
from lopviz.catalogue.samples import sample
from lopviz.problem.generators import generate
from lopviz.problem.instance import Instance
from lopviz.runs import workspaces
from lopviz.runs.store import Store

REPEATS = 7
RANKING_REPEATS = 5
_WORDS = "() => document.querySelector('[data-testid=stMain]').innerText"
_TRACED = (
    "name => document.querySelector('.chart[data-name=trace] .js-plotly-plot')"
    "?.data?.some(trace => trace.name == name && trace.x.length)"
)


def _timed(act: Callable[[], object], done: Callable[[], object]) -> float:
    began = time.perf_counter()
    act()
    done()
    return time.perf_counter() - began


def _give(server: Server, instance: Instance) -> None:
    store = Store(server.home)
    workspaces.set_workspace(
        store,
        "local",
        workspaces.open_instance(store, "local", instance),
        instance.checked_order(),
        0,
    )


def show(page: Page, server: Server, instance: Instance, path: str) -> None:
    _give(server, instance)
    page.goto(f"{server.url}/{path}")
    settled(page)


def _press(page: Page, name: str) -> Callable[[], None]:
    return lambda: page.get_by_role("button", name=name).first.dispatch_event("click")


def _redraw(page: Page, act: Callable[[], object]) -> float:
    settled(page)
    before = page.evaluate(_WORDS)
    return _timed(
        act, lambda: page.wait_for_function(f"before => ({_WORDS})() != before", arg=before)
    )


def _run(page: Page, number: int) -> tuple[float, float]:
    first = _timed(
        _press(page, "Start"),
        lambda: page.wait_for_function(_TRACED, arg=f"#{number} Auto"),
    )
    page.wait_for_timeout(700)
    stop = _timed(
        _press(page, "Stop"),
        lambda: page.wait_for_function(
            "() => document.querySelector('.st-key-standing').innerText.includes('Stopped')"
        ),
    )
    settled(page)
    return first, stop


def _results() -> bytes:
    rng = np.random.default_rng(1)
    lines = ["instance,algorithm,seed,fitness,seconds,evaluations,n,trace"]
    for instance, algorithm, seed in np.ndindex(100, 5, 20):
        climb = np.sort(rng.integers(9000, 10_000 - 20 * algorithm, 20))
        trace = " ".join(f"{(k + 1) / 20}:{k + 1}:{fitness}" for k, fitness in enumerate(climb))
        lines.append(
            f"synthetic-{instance},a{algorithm},{seed},{climb[-1]},1,20,"
            f"{150 + instance % 2 * 100},{trace}"
        )
    return "\n".join(lines).encode()


def measure(page: Page, server: Server) -> dict[str, list[float]]:
    times: dict[str, list[float]] = {}
    show(page, server, sample("hard-250"), "solve")
    expect(page.get_by_text("Compiling")).to_have_count(0, timeout=120_000)
    page.wait_for_timeout(3000)
    times["Start to the first live point"], times["Stop"] = map(
        list, zip(*(_run(page, k + 1) for k in range(REPEATS)), strict=True)
    )
    for instance in (
        sample("hard-250"),
        generate("resampled", 1000, 1, source=sample("economy-50")),
    ):
        for path, act in (
            ("matrix", _press(page, "Shuffle")),
            ("moves", _press(page, "Apply the best of all")),
            ("restrictions", lambda: page.get_by_test_id("stNumberInputStepUp").click(force=True)),
        ):
            show(page, server, instance, path)
            times[f"A click on {path}, n = {instance.n}"] = [
                _redraw(page, act) for _ in range(REPEATS)
            ]
    show(page, server, sample("league-12"), "steps")
    times["A step, n = 12"] = [
        _timed(_press(page, "Next"), page.get_by_text(f"Step {k + 2} of").wait_for)
        for k in range(REPEATS)
    ]
    file = server.home / "results.csv"
    file.write_bytes(_results())
    for _ in range(3):
        show(page, server, sample("league-12"), "compare")
        page.get_by_text("A results file").click()
        settled(page)
        times.setdefault("10,000 results: upload to table", []).append(
            _timed(
                lambda: page.locator("input[type=file]").set_input_files(file),
                page.get_by_text("The smallest mean gap").wait_for,
            )
        )
        for part, last in (
            ("Plots", "[data-name='Runs that reach the target']"),
            ("Tests", "[data-name='Bayesian signed-rank test']"),
        ):
            times.setdefault(f"10,000 results: {part.lower()}", []).append(
                _timed(
                    page.get_by_role("radio", name=part).click,
                    page.locator(f"{last} .main-svg").first.wait_for,
                )
            )
    return times


def measure_ranking(page: Page, server: Server, file: Path) -> dict[str, list[float]]:
    """From the click on Ranking. Each repeat renames the data, so that nothing kept is of use."""
    read = lopviz.read(file)
    show(page, server, sample("league-12"), "ranking")
    expect(page.get_by_text("Compiling")).to_have_count(0, timeout=120_000)
    busy = page.get_by_text("hourglass_top")
    expect(busy).to_have_count(0, timeout=120_000)
    times: dict[str, list[float]] = {}
    for repeat in range(RANKING_REPEATS):
        renamed = Instance(
            read.entries,
            read.labels,
            name=f"{read.name}-{repeat}",
            kind=read.kind,
            observations=read.observations,
        )
        show(page, server, renamed, "")
        began = time.perf_counter()
        page.get_by_role("link", name="Ranking", exact=True).click()
        page.wait_for_selector(".ranges-row")
        seconds = {"the ranking": time.perf_counter() - began}
        if read.observations:
            page.wait_for_selector(".ranges-row .ranges-resampled", timeout=120_000)
            seconds["the first 90% ranges"] = time.perf_counter() - began
        busy.wait_for(state="detached", timeout=120_000)
        seconds["every range"] = time.perf_counter() - began
        for what, value in seconds.items():
            times.setdefault(f"/ranking shows {what}, n = {read.n}", []).append(value)
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--ranking", type=Path, metavar="FILE", help="time only the Ranking page, on this file"
    )
    args = parser.parse_args()
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(Path(folder, "home")) as server,
        sync_playwright() as playwright,
    ):
        browser = chromium(playwright)
        assert browser, "This benchmark needs Chromium."
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        if args.ranking:
            times = measure_ranking(page, server, args.ranking)
        else:
            times = measure(page, server)
    harness.show(
        "Seconds",
        [
            {"Action": name, "Median": statistics.median(values), "Slowest": max(values)}
            for name, values in times.items()
        ],
    )


if __name__ == "__main__":
    main()
