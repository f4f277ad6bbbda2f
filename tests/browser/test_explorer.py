import re
import sys
import zipfile

import pytest
from playwright.sync_api import expect

import lopviz
from benchmarks.server import Server, until
from lopviz.runs import workspaces
from lopviz.runs.store import Store
from tests import naive

pytestmark = pytest.mark.slow

PAGES = [
    "Matrix",
    "Moves",
    "Restrictions",
    "Landscape",
    "Solve",
    "Windows",
    "Exact",
    "Ranking",
    "Steps",
    "Instances",
]


def test_upload_solve_live_and_improve_by_windows(me, shared):
    content = zipfile.ZipFile(shared / "benchmarks/mirror/xLOLIB.zip").read("N-t70f11xx_250")
    me.open()
    me.click("Upload", "radio")
    me.upload("N-t70f11xx_250", content)
    me.sees("Record (2022)")
    me.go("Solve")
    me.type("Seconds", 600)
    me.click("Start")
    first = until(lambda: max(me.plotted("trace"), default=0))
    until(lambda: max(me.plotted("trace"), default=0) > first + 3)
    me.sees("Running: fitness")
    me.sees("published record (2022)")
    me.page.reload()
    me.sees("Running: fitness")
    me.click("Stop")
    me.sees("Stopped: fitness 13,")
    bests = me.plotted("trace", "t => [t.y?.[0], t.y?.at(-1)]")[1]
    assert bests[0] < bests[1]

    me.go("Windows")
    me.choose("From", "A local optimum")
    me.type("Window size", 30)
    me.click("Start")
    me.sees(re.compile(r"[1-9]\d* of \d+ windows improved"))
    me.sees(re.compile(r"Reordering it gains \d"))
    me.sees("Done: fitness")
    fitness = re.search(r"fitness ([\d,]+\d)", me.page.locator(".st-key-standing").inner_text())[1]
    me.click("Use this ordering")
    me.fitness_is(int(fitness.replace(",", "")))


def test_order_by_typing_and_buttons_with_undo_and_a_reload(me, example):
    me.give(example)
    me.open("matrix")
    more = me.page.get_by_role("button", name="More")
    more.click()
    me.type("Type an ordering, first to last", "2 3 1 4 5")
    me.matrix_shows(158)
    me.type("Type an ordering, first to last", "2 3 9")
    me.sees('Position 3: "9" is not an item')
    me.click("Reverse")
    me.fitness_is(example.total - 158)
    me.click("Undo")
    more.click()
    me.type("Position", 4)
    me.click("Insert")
    me.matrix_shows(165)
    me.page.reload()
    me.fitness_is(165)
    me.open_menu()
    assert me.download("LOLIB") == b"2 3 4 1 5\n"


def test_moves_and_restrictions_explain_the_worked_example(me, example):
    me.give(example)
    me.open("moves")
    me.choose("Item", "2")
    me.sees("Moving item 2 from position 2 to 5 gains 9 + 7 + 19 = 35.")
    me.click("Apply its best move")
    me.fitness_is(173)
    me.go("Restrictions")
    me.sees("Position 1 is restricted for item 2, which can stand from 4 to 5.")
    box = me.page.locator(".restrictions-picture canvas").bounding_box()
    me.page.mouse.move(
        x := box["x"] + 0.5 * box["width"], y := box["y"] + 0.5 * box["height"], steps=3
    )
    me.page.wait_for_timeout(200)
    me.page.mouse.click(x, y)
    me.sees(re.compile(r"Position 3 is allowed for item \d"))


def test_bad_input_is_named_and_the_instance_stays(me, example):
    me.give(example)
    me.open()
    me.click("Paste", "radio")
    me.page.get_by_role("textbox", name="Cells from").fill("2\n0 1\nabc 0")
    me.click("Read it")
    me.sees('line 3 (row 2, column 1): "abc" is not a finite number')
    me.fitness_is(138)


def test_generate_type_and_come_back_to_an_instance(me):
    me.open()
    me.click("Generate", "radio")
    me.choose("Generator", "tournament")
    me.type("Items", 6)
    me.click("Generate")
    me.sees("tournament-6-seed-1")
    me.click("Type", "radio")
    me.type("Items", 7)
    me.click("Use this matrix")
    me.menu_says("7 items")
    me.click("Mine", "radio")
    me.choose("One of yours", "tournament-6")
    me.sees("as upsets")
    me.click("Benchmarks", "radio")
    me.click("Download IO (0.1 MB)")
    me.sees("If this machine is offline")


def test_ones_own_data_is_corrected_renamed_and_ranked(me, app):
    def names():
        titles = workspaces.instances_of(Store(app.home), "local").values()
        return [title for title in titles if title.startswith("own")]

    me.open("?instance=economy-8")
    me.click("Rank your own data")
    me.upload("own.csv", b",A,B,C\nA,0,5,1\nB,2,0,4\nC,7,3,0\n")
    me.page.get_by_text("Change how it is read").click()
    me.type("Block", "B2:C3")
    me.sees("2 items.")
    assert names() == ["own.csv (n = 2)"]
    me.click("See your ranking")
    expect(me.page.locator(".ranges-row")).to_have_count(2)
    me.go("Instances")
    me.click("Mine", "radio")
    me.page.get_by_role("button", name="Rename").click()
    me.page.get_by_label("New name").fill("own league")
    me.page.get_by_role("button", name="Save the name").dblclick()
    me.instance_is("own league")
    me.rest()
    assert names() == ["own league (n = 2)"]
    expect(me.page.get_by_test_id("stAlertContentError")).to_have_count(0)


def test_a_hint_stays_until_the_ordering_changes(me):
    me.open("matrix?instance=economy-8")
    me.click("Hint")
    me.sees("Of this, Machines contributes")
    me.choose("Item", "Steel")
    me.sees("Of this, Steel contributes")
    me.sees("Moving Machines from position 4 to 8")
    me.click("Make this move")
    me.matrix_shows(702 + 463)
    expect(me.page.get_by_text("Moving Machines")).to_have_count(0)


def test_a_workbooks_block_is_marked_and_can_be_changed(me, shared):
    me.open()
    me.click("Upload", "radio")
    me.upload("chile.xlsx", (shared / "user_files/mip_2013_bcch_12x12.xlsx").read_bytes())
    me.sees("Read C12:N23")
    expect(me.page.locator(".sheet")).to_have_count(0)
    me.page.get_by_text("Change how it is read").click()
    expect(me.page.locator(".sheet .marked")).to_have_count(144)
    me.sees("the degree of linearity is 75.0%")
    me.type("Block", "C12:E14")
    expect(me.page.locator(".sheet .marked")).to_have_count(9)
    me.choose("Sheet", "2")
    me.sees("Read C10:N21")
    me.go("Ranking")
    me.click("What disagrees?", "radio")
    assert len(me.download("Download CSV").splitlines()) == 13


def test_the_exact_page_proves_and_shows_a_triangle(me):
    me.give(lopviz.read("ties-7"))
    me.open("exact")
    me.click("Start")
    me.sees("proven optimal")
    me.page.get_by_text("Why the bound falls").click()
    me.sees("A broken triangle:")
    until(lambda: max(me.plotted("bounds"), default=0) > 1)
    fitness, bound, _ = me.plotted("bounds", "t => Array.from(t.y)")
    assert bound[0] > bound[-1] == fitness[-1]
    me.page.get_by_text("The binary program").click()
    assert b"Maximize" in me.download("Model as LP")


@pytest.mark.parametrize("edge", naive.EDGES)
def test_odd_matrices_and_labels_work_on_every_page(me, edge):
    instance = lopviz.Instance(
        naive.EDGES[edge],
        naive.NASTY[: len(naive.EDGES[edge])],
        name=naive.NASTY[0] + naive.NASTY[1],
    )
    me.give(instance)
    me.open()
    for title in PAGES:
        me.go(title)
        if title in ("Solve", "Windows", "Exact"):
            me.click("Start")
            me.sees("Done: fitness")
        if title == "Ranking":
            expect(me.page.locator(".ranges-row")).to_have_count(instance.n)
        main = me.page.get_by_test_id("stMain")
        assert (
            not main.get_by_test_id("stAlertContentError").count()
            and main.locator(".js-plotly-plot, .picture").count()
        )
        assert not me.page.locator("img[src=x], h3 strong").count() and not me.page.evaluate(
            "window.hit"
        )
    me.sees(instance.name)


def test_plain_streamlit_serves_a_pages_own_address_first(visit, home):
    with Server(
        home,
        command=[
            sys.executable,
            "-m",
            "streamlit",
            "run",
            "app.py",
            "--server.port",
            "{port}",
            "--server.headless",
            "true",
        ],
    ) as server:
        (visitor := visit(server)).open("moves")
        visitor.sees("The best move of any item gains")
        visitor.go("Instances")
        visitor.sees("reorder a matrix's rows and columns together")


def test_a_slow_page_shows_no_second_stop_button(me, app):
    me.open()
    me.go("Matrix")
    with Store(app.home).transaction():  # the click has to wait for the store
        me.page.get_by_role("button", name="Shuffle").click()
        expect(me.page.get_by_test_id("stStatusWidgetRunningIcon")).to_be_visible()
        assert me.page.get_by_role("button", name="Stop").count() == 0


def test_an_unclear_file_is_a_question_that_roles_or_a_click_answer(me, example):
    me.give(example)
    me.open()
    me.click("Upload", "radio")
    me.upload(
        "games.csv", b"x,y,who\nAsh,Box,foo\nBox,Cob,foo\nAsh,Cob,bar\nCob,Box,bar\nAsh,Box,foo"
    )
    me.sees("the column who may say who won")
    me.fitness_is(138)
    me.click('"foo" is a win of x')
    me.sees("Read 5 comparisons of 3 items, from x, y and who.")
    me.page.get_by_text("Change how it is read").click()
    me.matrix_shows(4)
    me.choose("Column C", "not used")
    me.sees("Read 5 arcs among 3 items, from x to y")
    me.choose("Column A", "not used")
    me.sees("Choose one first name and one second name")
    me.choose("Column A", "second name")
    me.choose("Column B", "first name")
    me.sees("Read 5 arcs among 3 items, from y to x")
