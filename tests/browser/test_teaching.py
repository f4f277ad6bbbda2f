import re

import pytest
from playwright.sync_api import expect

import lopviz
from tests import naive

pytestmark = pytest.mark.slow


def test_drag_an_item_then_move_one_by_keyboard(me, example):
    me.give(example)
    me.open("matrix")
    start, end = me.cell(1, 0, 5), me.cell(4, 0, 5)
    me.page.mouse.move(*start)
    me.page.mouse.down()
    me.page.mouse.move(*end, steps=6)
    me.sees("+35; item 2 at position 5")
    me.page.mouse.up()
    expect(me.matrix).to_be_focused()
    me.fitness_is(173)
    me.matrix.press("Shift+ArrowUp")
    me.fitness_is(154)
    me.click("Hint")
    me.sees("Moving item 5 from position 5 to 1 gains")
    me.page.get_by_text("How did I do?").click()
    expect(me.page.get_by_test_id("stMetric").filter(has_text="The optimum")).to_contain_text("247")
    me.click("Tools of the matrix")
    assert (
        me.download("Save the matrix as SVG").startswith(b"<svg")
        and me.download("Save the matrix as PNG")[1:4] == b"PNG"
    )
    me.click("Graph", "radio")
    me.sees("the feedback arc set")


def shown(me):
    """The stepper's words and pixels."""
    me.square()
    return me.page.locator(".stepper-picture").evaluate(
        "root => [root.innerText, ...[...root.querySelectorAll('canvas')].map(c => c.toDataURL())]"
    )


def test_step_forward_and_back_to_the_identical_state(me, example):
    me.give(example)
    me.open("steps")
    me.click("Next")
    me.sees("Moving item 1 from position 1 to 5 gains 5 + 15 + 7 + 23 = 50.")
    state = shown(me)
    me.click("Next")
    me.page.keyboard.press("ArrowRight")
    me.sees("Step 4 of")
    assert shown(me) != state
    me.page.keyboard.press("ArrowLeft")
    me.click("Back")
    assert shown(me) == state
    me.page.get_by_label("Speed").select_option(label="30 a second")
    me.click("Play")
    me.sees("a local optimum. The fitness is 247.")
    me.choose("Algorithm", "my-search")
    me.sees("Start at random")
    me.page.keyboard.press("PageDown")  # the list of algorithms still has the focus
    me.sees("Step 2 of")
    me.switch_projector()
    me.rest()
    me.page.keyboard.press("ArrowRight")
    me.sees("Step 3 of")


def test_an_exported_replay_plays_with_the_network_off(me, visit, app, tmp_path):
    me.give(lopviz.Instance(naive.EDGES["negative"], ["</script>", *naive.NASTY[:5]]))
    me.open("steps")
    me.choose("Algorithm", "C-LOP")
    me.click("Settings")
    (file := tmp_path / "replay.html").write_bytes(me.download("Save as HTML"))
    offline = visit(app, offline=True)
    offline.page.goto(file.as_uri())
    offline.page.get_by_role("button", name="Next").click()
    offline.sees("Step 2 of")
    offline.sees("</script>")
    assert not offline.page.locator("img").count()


def test_the_stepper_has_a_picture_at_250_items(me):
    me.give(lopviz.read("hard-250"))
    me.open("steps")
    for algorithm in ("Local search", "HEA", "C-LOP", "SEI"):
        me.choose("Algorithm", algorithm)
        me.sees("Step 1 of")
        me.click("Next")
        me.sees("Step 2 of")
        expect(me.page.locator(".stepper-picture canvas").locator("visible=true")).to_have_count(2)


def test_a_link_restores_everything_in_a_new_browser(me, visit, app, example):
    me.give(lopviz.Instance(example.matrix, "abcde", name="mine"), [1, 2, 0, 3, 4])
    me.open("moves")
    me.choose("Item", "c")
    me.open_menu()
    link = me.page.get_by_test_id("stCode").inner_text().strip()
    me.give(lopviz.read("ties-7"))
    other = visit(app)
    other.page.goto(link)
    other.fitness_is(158)
    other.sees("Moving c from position 2 to")
    other.open("matrix?instance=paper-5&order=1-1")
    other.sees("does not fit paper-5")


def test_the_projector_switch_and_saving_a_figure(me, example):
    me.give(example)
    me.open("moves")
    me.open_menu()
    me.click("SVG", "radio")
    me.close_menu()
    me.page.get_by_text("Where a gain comes from").click()
    me.rest()
    me.page.locator(".st-key-contributions").hover()
    with me.page.expect_download() as arriving:
        me.page.locator(".st-key-contributions [data-title^=Download]").click()
    assert arriving.value.path().read_bytes().startswith(b"<svg")
    small = me.page.locator("h1").bounding_box()["height"]
    me.switch_projector()
    me.go("Matrix")
    me.page.reload()
    me.rest()
    expect(me.page.locator("html")).to_have_css("font-size", "20px")
    assert me.page.locator("h1").bounding_box()["height"] > 1.2 * small


def test_a_preset_runs_to_its_verdict_and_its_report_opens_offline(me, visit, app, tmp_path):
    me.open("compare")
    me.choose("Experiment of a paper", "The three constructions")
    me.sees("Start runs 3 algorithms on")
    me.click("Start")
    me.sees("Of 360 runs: 360 done.")
    me.sees("is that of C-LOP")
    me.click("Plots", "radio")
    me.sees("Gap by size")
    me.click("Tests", "radio")
    me.sees(re.compile("C-LOP construction beats .*Becker"))
    me.click("Save the results")
    (file := tmp_path / "report.html").write_bytes(me.download("HTML report"))
    offline = visit(app, offline=True)
    offline.page.goto(file.as_uri())
    expect(offline.page.locator(".js-plotly-plot")).to_have_count(6)
    offline.sees("numba")
