"""What the pictures show, judged by their pixels, and how they answer hands and keys."""

import io
import re
import zipfile

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import lopviz
from benchmarks.film import Film
from benchmarks.server import until
from lopviz.problem.generators import generate

pytestmark = pytest.mark.slow


def inks(pixels):
    """How blue and how orange each pixel is, on a white page."""
    red, _, blue = np.moveaxis(np.asarray(pixels, float)[..., :3], -1, 0)
    # Full blue is (26, 136, 224), and full orange is (232, 150, 30).
    return np.maximum(0, blue - red - 12) / 198, np.maximum(0, red - blue - 12) / 202


def part(picture, box):
    return picture.crop((box["x"], box["y"], box["x"] + box["width"], box["y"] + box["height"]))


@pytest.mark.parametrize("name", ["N-be75eec_150", "N-t70f11xx_250"])
def test_ink_is_weight_as_given_and_as_ordered(me, shared, name, tmp_path):
    path = zipfile.ZipFile(shared / "benchmarks/mirror/xLOLIB.zip").extract(name, tmp_path)
    me.give(instance := lopviz.read(path))
    me.open()
    shares = []
    for state in ("As given", "As ordered"):
        me.click(state)
        left, top, side = me.square()
        clip = {"x": left, "y": top, "width": side, "height": side}
        blue, orange = map(np.sum, inks(Image.open(io.BytesIO(me.page.screenshot(clip=clip)))))
        fitness = int(me.matrix.get_attribute("aria-label").split()[-1].replace(",", ""))
        shares.append(fitness / instance.total)
        assert blue / (blue + orange) == pytest.approx(shares[-1], abs=0.04)
    assert shares[1] > shares[0] + 0.15


def test_no_frame_of_a_run_lacks_the_matrix_or_the_trace_and_nothing_shifts(me):
    me.give(lopviz.Instance(lopviz.read("hard-250").matrix, name="recorded"))
    me.open("solve")
    me.type("Seconds", 3)
    expect(me.page.get_by_text("Compiling")).to_have_count(0)
    trace = me.page.locator(".chart[data-name=trace][data-drawn=true]")
    boxes = me.matrix.bounding_box(), trace.bounding_box()
    labels = boxes[0] | {"width": me.square()[0] - boxes[0]["x"] - 4}  # of the matrix's rows
    with Film(me.page) as film:
        me.click("Start")
        me.sees("Done: fitness")
        me.rest()
    assert len(film.frames) > 20
    landmarks = []
    for frame in film.pictures():
        blue, orange = inks(part(frame, boxes[0]))
        assert blue.sum() > 2000 and orange.sum() > 500
        # The trace's axes and their titles are there from before the start.
        assert (np.asarray(part(frame, boxes[1]).convert("L")) < 150).sum() > 1000
        landmarks.append(np.asarray(part(frame, labels).convert("L"), float))
    assert np.ptp(landmarks[0]) > 80 and np.ptp(landmarks, axis=0).max() < 40
    assert (me.matrix.bounding_box(), trace.bounding_box()) == boxes


def test_the_first_page_shows_the_optimum_and_one_click_takes_it(me):
    me.give(lopviz.read("economy-8"))
    me.open()
    me.matrix_shows(1617)
    me.page.get_by_label("From as given to as ordered").fill("0")
    me.matrix_shows(lopviz.read("economy-8").fitness(range(8)))
    me.click("As ordered")
    me.click("Use it on every page")
    me.fitness_is(1617)


def test_a_descent_of_milliseconds_can_be_scrubbed_and_replayed(me):
    me.give(lopviz.Instance(lopviz.read("hard-150").matrix, name="scrubbed"))
    me.open("solve")
    me.choose("Algorithm", "Local search")
    me.click("Start")
    me.sees("Done: fitness")
    climb = []
    for stop in range(0, 1001, 25):
        me.page.get_by_label("Moment, on a logarithmic clock").fill(str(stop))
        climb.append(int(me.matrix.get_attribute("aria-label").split()[-1].replace(",", "")))
    assert climb == sorted(climb) and len(set(climb)) >= 4
    me.sees(f"Done: fitness {climb[-1]:,}")
    me.matrix.evaluate(
        "canvas => { window.shown = []; new MutationObserver(() => shown.push(canvas.ariaLabel))"
        ".observe(canvas, {attributeFilter: ['aria-label']}); }"
    )
    me.click("Replay")
    me.page.wait_for_function("() => new Set(shown).size >= 3")
    me.matrix_shows(climb[-1])
    replayed = [int(label.split()[-1].replace(",", "")) for label in me.page.evaluate("shown")]
    assert replayed == sorted(replayed) and replayed[0] < climb[-1]


def test_three_algorithms_race_from_one_click_and_one_stop_ends_all(me):
    me.give(lopviz.Instance(lopviz.read("hard-150").matrix, name="raced"))
    me.open("solve")
    me.type("Seconds", 600)
    me.click("Race")
    for rival in ("ILS", "CD-RVNS"):
        me.choose("Start these", rival)
    me.page.locator("h1").click()
    me.click("Start")
    expect(me.page.get_by_role("img", name=re.compile("^Matrix.*lane"))).to_have_count(3)
    until(lambda: sum(length > 1 for length in me.plotted("trace")) == 3 * 4)
    me.click("Stop")
    me.sees("Stopped: fitness")
    expect(me.page.get_by_role("button", name="Stop")).to_be_disabled()


@pytest.mark.parametrize("seed", range(3))
def test_a_run_that_starts_before_the_scripts_arrive_is_shown(me, seed):
    me.give(generate("uniform", 7, 900 + seed))
    held = []
    me.page.route("**/hosts/app.js", lambda route: held.append(route))
    me.page.goto(f"{me.server.url}/solve")
    me.page.get_by_role("button", name="Start").click()
    expect(me.page.get_by_role("button", name="Use this ordering")).to_be_enabled()
    me.page.wait_for_timeout(300)
    held[0].continue_()
    me.sees("proven optimal")


def test_an_easy_instance_offers_a_hard_one(me, example):
    me.give(example)
    me.open("solve")
    me.click("Try 250 items")
    expect(me.matrix).to_have_accessible_name(re.compile("of 250 items"))


def test_zoom_then_the_tooltip_names_an_entry_and_a_drag_moves_an_item(me):
    me.give(instance := lopviz.read("hard-250"))
    me.open("matrix")
    me.click("Tools of the matrix")
    for _ in range(6):  # about the chosen item, which is the first, down to four cells
        me.click("Zoom in")
    me.page.keyboard.press("Escape")
    expect(me.page.get_by_role("button", name="Zoom in")).to_be_hidden()
    me.page.mouse.move(*me.cell(0, 2, 4))
    me.sees(f"item 1 → item 3: {instance.matrix[0, 2]:,} (the other way")
    me.matrix.press("0")
    start, end = me.cell(10, 100, 250), me.cell(200, 100, 250)
    me.page.mouse.move(*start)
    me.page.mouse.down()
    me.page.mouse.move(*end, steps=4)
    me.page.mouse.up()
    me.fitness_is(instance.fitness([*range(10), *range(11, 201), 10, *range(201, 250)]))


def test_a_finger_drags_an_item(visit, app, example):
    (me := visit(app, has_touch=True)).give(example)
    me.open("matrix")
    screen = me.page.context.new_cdp_session(me.page)
    touches = [("touchStart", me.cell(1, 0, 5)), ("touchMove", me.cell(4, 0, 5))]
    for kind, (x, y) in touches:
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    me.fitness_is(173)


def test_one_click_bounds_a_result_and_the_relaxation_is_drawn_as_it_converges(me):
    me.give(lopviz.read("hard-150"))
    me.open("solve")
    me.choose("Algorithm", "Local search")
    me.click("Start")
    me.sees("Done: fitness")
    me.click("How good?")
    me.sees(re.compile(r"within \d(\.\d)?% of the optimum"))
    me.page.reload()
    expect(me.page.get_by_role("combobox", name="Run", exact=True)).to_have_value(
        re.compile("Local search")
    )
    me.go("Exact")
    me.sees(re.compile(r"Round \d\d+: [\d,]+ pairs undecided"))
    above, below = me.plotted(
        "relaxation",
        "t => [1, -1].map(side => t.z.flatMap((row, i) => row.filter((_, j) => side * (j - i) > 0))"
        ".reduce((a, b) => a + b))",
    )[0]
    assert above + below == pytest.approx(75 * 74 / 2, rel=0.01)
    assert above > 1.5 * below  # in any order but the run's, they would be about equal


def test_a_graph_of_100_000_arcs_is_drawn_solved_and_kept_from_the_dense_pages(me):
    instance = generate("dependencies", 40_000, 1)
    assert instance.arc_count > 100_000
    me.give(instance)
    me.open("exact")
    me.matrix_shows(instance.fitness())
    me.sees(re.compile(r"40,000 nodes; .* the largest core has \d+ nodes"))
    me.click("Start")
    me.sees("Proven: no ordering exceeds")
    best = lopviz.solve(instance, "exact").fitness
    me.matrix_shows(best)
    me.click("Use this ordering")
    me.fitness_is(best)
    me.open("ranking?ask=against")
    assert me.download("Download CSV").count(b"\n") == instance.n + 1
    me.open("moves")
    me.sees("This page takes up to 5,000 items")


def test_a_graphs_components_are_framed_once_they_stand_together(me):
    me.give(lopviz.read("tasks-120"))
    me.open()
    me.sees("64 lie on cycles, in 6 strong components")
    me.click("As ordered")
    me.square()
    me.click("Tools of the matrix")
    ordered = me.download("SVG").count(b'stroke-width="0.8"')
    me.click("As given")
    me.square()
    me.click("Tools of the matrix")
    assert ordered - me.download("SVG").count(b'stroke-width="0.8"') == 6
    me.go("Ranking")
    me.click("What disagrees?", "radio")
    assert me.download("Arcs to remove").decode("utf-8-sig").startswith("From,To,Weight\nTask ")
