"""A click does what the screen shows, once: with double clicks, two tabs and unfinished typing."""

import re

import pytest
from playwright.sync_api import expect

import lopviz
from benchmarks.server import Server, until
from lopviz.course.case import seeded_case
from lopviz.problem.generators import generate
from lopviz.runs import run_table, workspaces
from lopviz.runs.store import Store
from tests.browser.conftest import Visitor

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def app(browser, tmp_path_factory):
    """A server of its own, since these tests count all of a person's runs and instances."""
    with Server(tmp_path_factory.mktemp("clicks") / "home") as server:
        yield server
    assert "Traceback" not in server.output, server.output


@pytest.fixture
def store(app):
    return Store(app.home)


def named(sample, name):
    return lopviz.Instance(lopviz.read(sample).matrix, name=name)


def runs_on(store, instance):
    return run_table.of_owner(store, "local", workspaces.key_of(instance))


def ordering_of(store, instance):
    return workspaces.workspace(store, "local", workspaces.key_of(instance)).order.tolist()


def click_twice(me, name, pause=0, as_double=True):
    """At one spot, whatever has come there meanwhile. Two taps are not reported as a double."""
    me.page.get_by_role("button", name=name).hover()
    for count in (1, 2 if as_double else 1):
        me.page.mouse.down(click_count=count)
        me.page.mouse.up(click_count=count)
        me.page.wait_for_timeout(pause)
    me.rest()


def menu_ordering(me):
    return [int(number) - 1 for number in me.download("LOLIB").split()]


TWICE = pytest.mark.parametrize(
    ("pause", "as_double"),
    [(0, True), (400, True), (300, False)],
    ids=["quick double click", "slow double click", "two taps"],
)


@TWICE
def test_two_clicks_delete_one_instance_and_undo_brings_it_back(me, store, pause, as_double):
    kept, deleted = (named("traps-8", f"{name} {pause}") for name in ("kept", "deleted"))
    me.give(kept)
    me.give(deleted, order := [2, 0, 7, 1, 6, 4, 3, 5])
    before = set(workspaces.instances_of(store, "local"))
    me.open()
    me.click("Mine", "radio")
    me.page.get_by_role("button", name="Delete", exact=True).click()
    click_twice(me, "Yes, delete them", pause, as_double)
    me.sees(f"Deleted {deleted.name}, and your runs on it.")
    assert before - set(workspaces.instances_of(store, "local")) == {workspaces.key_of(deleted)}
    expect(me.page.get_by_role("button", name="Yes, delete them")).to_have_count(0)
    me.page.reload()
    me.click("Undo")
    me.fitness_is(deleted.fitness(order))
    assert set(workspaces.instances_of(store, "local")) == before


@TWICE
def test_two_clicks_start_one_run_and_delete_one_run(me, store, pause, as_double):
    me.give(instance := named("hard-150", f"twice {pause}"))
    me.open("solve")
    me.type("Seconds", 600)
    click_twice(me, "Start", pause, as_double)
    me.sees("Running: fitness")
    me.click("Stop")
    me.sees("Stopped: fitness")
    assert [run.status for run in runs_on(store, instance)] == ["stopped"]

    me.choose("Algorithm", "Becker")
    me.click("Start")
    me.sees("Done: fitness")
    me.page.get_by_role("button", name="More").click()
    click_twice(me, "Delete this run", pause, as_double)
    me.sees("Deleted run #2 Becker")
    assert [run.number for run in runs_on(store, instance)] == [1]
    me.click("Undo")
    me.sees("Done: fitness")
    assert [run.number for run in runs_on(store, instance)] == [2, 1]


def test_an_experiment_starts_stops_and_goes_once_and_downloads_while_it_runs(me, store):
    me.open("compare")
    me.click("My own", "radio")
    me.type("Seeds", 200)
    click_twice(me, "Start", 300, as_double=False)
    me.sees("provisional")
    (batch,) = run_table.batches(store, "local")
    me.click("Save the results")
    for _ in range(6):  # the page is drawn again every two seconds meanwhile
        assert b"<html" in me.download("HTML report")
        assert me.download("Results CSV").count(b"\n") > 1
    me.page.keyboard.press("Escape")
    click_twice(me, "Stop", 1500)  # Resume takes its place
    until(lambda: not run_table.active(store))
    expect(me.page.get_by_role("button", name="Resume")).to_be_visible()
    me.page.get_by_role("button", name="More").click()
    click_twice(me, "Delete this experiment")
    me.sees("Deleted experiment")
    assert not run_table.batches(store, "local")
    me.click("Undo")
    me.sees("Of 800 runs")
    assert list(run_table.batches(store, "local")) == [batch]


def test_quick_clicks_on_undo_each_count(me, example):
    me.give(example)
    me.open("matrix")
    me.click("More")
    me.type("Type an ordering, first to last", "2 3 1 4 5")
    me.click("Reverse")
    click_twice(me, "Undo", 450)
    me.fitness_is(138)


def test_each_tab_keeps_its_instance_through_clicks_pages_and_a_reload(me, app, store):
    traps, economy = lopviz.read("traps-8"), lopviz.read("economy-8")
    me.open("matrix?instance=traps-8")
    other = Visitor(me.page.context, app)
    other.open("matrix?instance=economy-8")
    me.page.bring_to_front()
    me.click("Reverse")
    me.page.mouse.click(*me.cell(2, 0, 8))
    until(lambda: workspaces.workspace(store, "local").item == 5)
    assert ordering_of(store, traps) == [7, 6, 5, 4, 3, 2, 1, 0]
    assert ordering_of(store, economy) == list(range(8))

    other.click("Shuffle")  # which makes economy-8 the latest again
    me.go("Solve")
    me.page.reload()
    me.click("Start")
    me.sees("Done: fitness")
    assert (len(runs_on(store, traps)), len(runs_on(store, economy))) == (1, 0)
    me.page.go_back()
    expect(me.page.locator("h1")).to_have_text("Matrix")
    me.fitness_is(traps.fitness(range(7, -1, -1)))


def test_two_tabs_on_one_instance_each_keep_their_ordering(me, app, example):
    me.give(example)
    me.open("matrix")
    other = Visitor(me.page.context, app)
    other.open("matrix")
    other.click("More")
    other.type("Type an ordering, first to last", "2 3 1 4 5")
    other.fitness_is(158)
    me.click("Reverse")
    me.fitness_is(example.total - 138)


def test_a_click_meant_for_an_instance_that_another_tab_deleted_does_nothing(me, app, store):
    me.give(spared := named("economy-8", "spared"))
    me.give(named("traps-8", "doomed"))
    me.open("solve")
    other = Visitor(me.page.context, app)
    other.open()
    other.click("Mine", "radio")
    other.page.get_by_role("button", name="Delete", exact=True).click()
    other.click("Yes, delete them")
    me.click("Start")
    me.sees("doomed was deleted, renamed or read again in another tab")
    assert runs_on(store, spared) == []


def test_the_menu_downloads_the_ordering_on_the_page_or_the_current_one(me):
    me.give(instance := lopviz.read("economy-8"))
    me.open()
    me.open_menu()
    me.sees("The optimum, with the fitness 1,617.")
    assert instance.fitness(menu_ordering(me)) == 1617
    me.page.get_by_text("The current one").click()
    assert menu_ordering(me) == list(range(8))


def test_a_race_names_its_winner_and_the_buttons_follow_it(me, store):
    me.give(instance := named("hard-150", "won"))
    me.open("solve")
    me.choose("Algorithm", "Becker")
    me.type("Seconds", 600)
    me.click("Race")
    me.choose("Start these", "CD-RVNS")
    me.page.locator("h1").click()
    me.click("Start")
    me.sees(re.compile(r"#2 CD-RVNS leads\. Running: fitness [\d,]+, with 1 of 2 still going"))
    me.click("Stop")
    me.sees("#2 CD-RVNS wins. Stopped: fitness")
    winner, loser = runs_on(store, instance)
    assert winner.fitness > loser.fitness
    me.page.reload()
    me.sees("#2 CD-RVNS wins.")
    me.open_menu()
    assert menu_ordering(me) == winner.order.tolist()
    me.page.locator("h1").click()
    me.page.get_by_role("button", name="More").click()
    rows = me.download("Download CSV").decode("utf-8-sig").splitlines()[1:]
    assert [row.split(",")[1] for row in rows] == instance.ranking(winner.order)
    me.page.locator("h1").click()
    me.click("Use this ordering")
    me.fitness_is(winner.fitness)
    me.choose("Run", "#1 Becker")
    me.click("Use this ordering")
    me.fitness_is(loser.fitness)


def test_a_download_has_the_number_typed_just_before_and_comes_once(me):
    arrived = []
    me.page.on("download", lambda download: arrived.append(download))
    me.open("lessons?lesson=1-the-problem")
    me.page.get_by_role("button", name="Homework").click()
    variants = me.page.get_by_label("Variants of each question")
    variants.fill("30")
    homework = me.download("Download the homework").decode()
    assert "variant 30]" in homework and "variant 31]" not in homework
    variants.fill("5000")
    me.click("Download the homework")
    me.page.locator("h1").click()
    me.go("Matrix")
    assert len(arrived) == 1


def test_a_lessons_instance_has_the_seed_typed_just_before(me, store):
    (me.server.home / "lessons").mkdir(exist_ok=True)
    (me.server.home / "lessons" / "seeded.md").write_text("::figure matrix")
    me.open("lessons?lesson=seeded")
    me.click("More")
    me.page.get_by_label("Seed", exact=True).fill("77")
    me.click("Use its instance")
    used = workspaces.workspace(store, "local").instance
    assert used.fingerprint == seeded_case(used.n, 77).instance.fingerprint


def test_a_position_that_is_none_moves_nothing(me, example):
    me.give(example, [1, 2, 0, 3, 4])
    me.open("matrix")
    me.click("More")
    position = me.page.get_by_label("Position", exact=True)
    for typed in ("9", "0", "", "2.5"):
        me.type("Position", 4)
        position.fill(typed)
        for name in ("Insert", "Swap"):
            me.click(name)
            me.matrix_shows(158)
        complaint = position.evaluate("box => box.validationMessage")
        assert complaint == "Type a whole number from 1 to 5.", typed
    position.fill("4")
    me.click("Insert")
    me.matrix_shows(165)


def test_start_refuses_seconds_that_are_out_of_range(me, store):
    me.give(instance := named("traps-8", "unstarted"))
    me.open("solve")
    me.type("Seconds", -3)
    me.click("Start")
    assert runs_on(store, instance) == []
    me.page.get_by_label("Seconds", exact=True).fill("0.5")
    me.click("Start")
    me.sees("Done: fitness")
    assert [run.job.budget.seconds for run in runs_on(store, instance)] == [0.5]


def test_the_windows_page_counts_every_window_that_was_solved(me):
    me.give(lopviz.read("hard-250"))
    me.open("windows")
    me.choose("From", "The current ordering")
    me.type("Window size", 3)
    me.click("Start")
    me.sees("Done: fitness")
    me.page.reload()
    me.sees("of 1,262 windows improved")
    assert max(until(lambda: me.plotted("gains", "t => t.x.at(-1) ?? 0"))) == 1262


def test_annealings_share_of_accepted_moves_is_in_per_cent(me):
    me.give(generate("uniform", 30, 1))
    me.open("solve")
    me.choose("Algorithm", "Simulated annealing")
    me.type("Seconds", 1)
    me.click("Start")
    me.sees("Done: fitness")
    chart = me.page.locator(".chart[data-name=Proposals]")
    chart.scroll_into_view_if_needed()
    expect(chart.locator(".ytick").last).to_have_text(re.compile(r"\d%$"))
