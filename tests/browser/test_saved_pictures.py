"""Every picture works from one HTML file, with no server and no network."""

import re
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

import lopviz
from benchmarks.server import ROOT
from lopviz.pictures import matrices, runs, scripts
from lopviz.pictures.chart import Chart
from lopviz.pictures.charts import items
from lopviz.pictures.picture import Picture
from lopviz.pictures.ranking import Ranges
from lopviz.pictures.ranking_report import report
from lopviz.pictures.recording import record
from lopviz.pictures.stepper import Stepper
from lopviz.problem.restrictions import restrictions
from lopviz.problem.weights import weigh
from lopviz.ranking.ranking import first_answer
from lopviz.search.budget import Budget
from lopviz.search.run import Job

pytestmark = pytest.mark.slow
NASTY = "</script><img src=x onerror=alert(1)>"


def recorded(instance, algorithm, **settings):
    job = Job(algorithm, settings, Budget(seconds=20, evaluations="300n2"))
    return [runs.record_run(instance, job, 1, algorithm)]


MAKERS = {
    matrices.Matrix: lambda one, order: (one, order, 1),
    matrices.Board: lambda one, order: (one, order),
    matrices.Reveal: lambda one, order: (one, order[::-1], "reversed"),
    matrices.Sweep: lambda one, order: (one, order, 1),
    matrices.RestrictionsMatrix: lambda one, order: (one, order, restrictions(weigh(one))),
    Stepper: lambda one, order: (one, record(one, Job("local-search"))),
    Chart: lambda one, order: (items.graph(one, order), "graph"),
    Ranges: lambda one, order: (lopviz.rank(one),),
    runs.Runs: lambda one, order: (one, order, recorded(one, "ils")),
    runs.OneRun: lambda one, order: (one, order, lopviz.show(one, "run", "ils", seconds=0.1).runs),
    runs.Windows: lambda one, order: (one, order, recorded(one, "sei", window=4, after="none")),
    runs.Proof: lambda one, order: (one, order, recorded(one, "exact")),
}


@pytest.fixture
def opened(visit, tmp_path):
    """Save a picture, and open its file in a browser that is offline."""

    def open_file(picture):
        picture.save(tmp_path / "picture.html")
        viewer = visit(SimpleNamespace(url="file:"), offline=True)
        viewer.page.goto((tmp_path / "picture.html").as_uri())
        return viewer

    return open_file


def test_each_picture_of_the_package_is_tried_here():
    def kinds(parent):
        return {parent, *(kind for child in parent.__subclasses__() for kind in kinds(child))}

    ours = [kind for kind in kinds(Picture) if kind.__module__.startswith("lopviz.pictures")]
    # The standing is a progress bar, and so has nothing to show without the app.
    assert {kind for kind in ours if hasattr(kind, "drawing")} == {*MAKERS, runs.Standing}


@pytest.mark.parametrize("kind", MAKERS, ids=lambda kind: kind.__name__)
def test_a_saved_picture_draws_itself_and_its_names_stay_text(kind, opened):
    traps = lopviz.read("traps-8")
    instance = lopviz.Instance(traps.matrix, [NASTY, *traps.labels[1:]], name=NASTY)
    page = opened(kind(*MAKERS[kind](instance, instance.checked_order()))).page
    if kind.has_charts:
        expect(page.locator(".chart[data-drawn=true]").first).to_be_visible()
    if kind is Ranges:
        expect(page.locator(".ranges-name").filter(has_text=NASTY)).to_be_visible()
    elif kind is not Chart:
        expect(page.locator("h1")).to_contain_text(NASTY)
        page.wait_for_function("""() => {
            const canvas = [...document.querySelectorAll("canvas")].at(-1);
            if (!canvas.width) return false;
            const image = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
            return image.data.some(Boolean);
        }""")
    assert not page.locator("img").count()


def test_a_row_is_dragged_and_the_fitness_follows_with_no_server(opened, example):
    viewer = opened(matrices.Board(example, example.checked_order()))
    viewer.matrix_shows(138)
    start, end = viewer.cell(0, 2, 5), viewer.cell(2, 2, 5)
    viewer.page.mouse.move(*start)
    viewer.page.mouse.down()
    viewer.page.mouse.move(*end, steps=5)
    viewer.page.mouse.up()
    viewer.matrix_shows(158)  # the papers' f(2 3 1 4 5)


def test_a_ranking_is_drawn_at_its_positions_and_an_item_is_chosen_by_click_or_key(opened):
    wins = [[0, 3, 2, 0], [1, 0, 2, 0], [0, 2, 0, 0], [0, 0, 0, 0]]
    ranking = lopviz.rank(lopviz.Instance(wins, ["Ash", "Birch", "Cedar", "Idle"]))
    page = opened(Ranges(ranking)).page
    expect(page.get_by_role("group")).to_have_accessible_name(re.compile("^Ranking of 4 items"))
    expect(page.locator(".ranges-heading")).to_have_text(["Unranked, for lack of data"])
    birch = page.get_by_title("Birch: 2nd; 2nd to 3rd in equally good rankings")

    def middle(locator):
        box = locator.bounding_box()
        return pytest.approx(box["x"] + box["width"] / 2, abs=1)

    second, third = (page.locator(".ranges-tick").nth(k).bounding_box() for k in (1, 2))
    assert middle(birch.locator(".ranges-position")) == second["x"] + second["width"] / 2
    between = (second["x"] + third["x"] + third["width"]) / 2
    assert middle(birch.locator(".ranges-tied")) == between

    birch.click()
    expect(page.get_by_role("button", pressed=True)).to_contain_text("Birch")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", pressed=True)).to_contain_text("Cedar")


def test_ranges_that_arrive_later_are_drawn_and_the_focus_stays(opened):
    league = lopviz.read("league-12")
    page = opened(Ranges(first_answer(league))).page
    expect(page.locator(".ranges-tied, .ranges-resampled")).to_have_count(0)
    focused = page.evaluate(
        """(later) => {
            const root = document.querySelector(".picture");
            root.replaceChildren();
            const update = drawing.build({ root, data: message });
            root.querySelectorAll("button")[2].focus();
            update(later);
            return [...root.querySelectorAll("button")].indexOf(document.activeElement);
        }""",
        Ranges(lopviz.rank(league, resamples=20)).data(),
    )
    assert focused == 2
    expect(page.locator(".ranges-row .ranges-resampled")).to_have_count(12)
    expect(page.locator(".ranges-legend")).to_contain_text("90% range")


def test_a_ranking_report_opens_offline_and_fits_a_phone(opened):
    matches = f"winner,loser\n{NASTY},{'Long' * 20}\n{NASTY},Cedar\nCedar,{'Long' * 20}\n"
    written = report(lopviz.rank(lopviz.read(matches.encode()), resamples=20))
    page = opened(SimpleNamespace(save=lambda path: path.write_text(written, "utf-8"))).page
    page.set_viewport_size({"width": 375, "height": 700})
    expect(page.locator(".lead")).to_contain_text(NASTY)
    expect(page.locator(".ranges-row .ranges-resampled")).to_have_count(3)
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    assert not page.locator("img").count()


def test_the_manuals_example_adds_a_picture(opened, example, monkeypatch):
    manual = (ROOT / "docs/architecture.md").read_text("utf-8")
    script = re.search("```js\n(.*?)```", manual, re.DOTALL)[1]
    monkeypatch.setitem(scripts.sources(), "pictures/static/drawings/item_list.js", script)
    names = {"__name__": "builtins"}
    exec(re.search("```python\n(.*?)```", manual, re.DOTALL)[1], names)
    page = opened(names["ItemList"](example, example.checked_order([4, 2, 3, 1, 0]))).page
    expect(page.get_by_role("listitem")).to_have_text(["5", "3", "4", "2", "1"])


def test_a_finished_run_is_downloaded_from_the_page_and_replays_from_its_file(me, visit, tmp_path):
    me.open("solve?instance=hard-150")
    me.choose("Algorithm", "Local search")
    me.click("Start")
    me.sees("Done")
    best = re.search(r"fitness ([\d,]+)", me.page.locator(".standing-picture").inner_text())[1]
    best = int(best.replace(",", ""))
    me.open_menu()
    (file := tmp_path / "run.html").write_bytes(me.download("Runs on hard-150"))

    viewer = visit(SimpleNamespace(url="file:"), offline=True)
    viewer.page.goto(file.as_uri())
    viewer.matrix_shows(best)
    viewer.page.get_by_role("button", name="Replay").click()
    expect(viewer.matrix).not_to_have_accessible_name(re.compile(f"{best:,}$"))
    viewer.matrix_shows(best)
