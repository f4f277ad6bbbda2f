"""The Ranking page, as the owner of some data uses it. The data is synthetic."""

import itertools
import re
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

import lopviz
from lopviz.problem.observations import Matches

pytestmark = pytest.mark.slow

TEAMS = ["Ash", "Box", "Cob", "Elm"]
WINS = [[0, 5, 4, 6], [1, 0, 4, 3], [2, 1, 0, 5], [0, 2, 1, 0]]


def league(name, wins=WINS, teams=TEAMS):
    matrix = lopviz.Instance(wins).matrix
    observations = Matches.of_wins(teams, matrix)
    return lopviz.Instance(matrix, teams, name=name, kind="league", observations=observations)


def order_is(me, names):
    expect(me.page.locator(".ranges-row .ranges-name")).to_have_text(names)


def all_has_come(me):
    me.page.wait_for_selector(".ranges-row .ranges-resampled")
    expect(me.page.get_by_text("hourglass_top")).to_have_count(0)
    me.rest()


@contextmanager
def workers_paused(server):
    workers = server.workers()
    for worker in workers:
        worker.suspend()
    try:
        yield
    finally:
        for worker in workers:
            worker.resume()


def test_the_first_page_leads_to_a_ranking_that_is_in_view_and_can_be_handed_over(me):
    instance = lopviz.read("league-12")
    me.give(instance)
    me.open()
    me.click("See the ranking, and how sure it is", "link")
    expected = lopviz.rank(instance)
    order_is(me, expected.ranking)
    all_has_come(me)
    expect(me.page.locator(".ranges-row").last).to_be_in_viewport(ratio=1)
    me.click("Download", "radio")
    assert expected.ranking[0].encode() in me.download("Download the report")
    heading, *rows = me.download("Download the table").decode("utf-8-sig").splitlines()
    column = heading.split(",").index("90% from")
    ranges = [tuple(int(cell) - 1 for cell in row.split(",")[column : column + 2]) for row in rows]
    assert ranges == [item.resampled for item in expected.items]


def test_a_click_on_an_item_says_why_and_a_pair_can_be_chosen(me):
    me.give(league("why"))
    me.open("ranking")
    me.page.locator(".ranges-row", has_text="Box").dblclick()
    me.sees("Ash stands before Box")
    me.sees("Box stands before Cob")
    me.choose("Compared with", "Elm")
    me.sees("Box stands before Elm")
    me.page.set_viewport_size({"width": 390, "height": 800})
    me.page.reload()
    me.sees("Box stands before Elm")
    expect(me.page.get_by_role("combobox", name="Compared with")).to_be_in_viewport()
    me.choose("Compared with", "Box")
    me.sees("Choose two different items")


def test_wishes_have_a_cost_survive_a_reload_and_stay_with_their_instance(me):
    instance = league("wishes")
    me.give(league("no-wishes"))
    me.give(instance)
    me.open("ranking?ask=what-if")
    me.choose("Put first", "Elm")
    best = max(instance.fitness([3, *rest]) for rest in itertools.permutations(range(3)))
    me.sees(f"That costs {instance.fitness() - best} wins")
    me.page.reload()
    order_is(me, ["Elm", "Ash", "Box", "Cob"])
    me.choose("Put this item", "Ash")
    me.choose("before this one", "Elm")
    me.sees("in a cycle")
    order_is(me, TEAMS)
    me.click("Ash before Elm")
    order_is(me, ["Elm", "Ash", "Box", "Cob"])
    for name, order in (("no-wishes", TEAMS), ("wishes", ["Elm", "Ash", "Box", "Cob"])):
        me.go("Instances")
        me.click("Mine", "radio")
        me.choose("One of yours", name)
        me.go("Ranking")
        order_is(me, order)
    me.click("Clear the wishes")
    order_is(me, TEAMS)
    assert "first=" not in me.page.url


def test_what_changed_lists_the_moves_and_who_came(me):
    me.give(league("strangers", teams=["W", "X", "Y", "Z"]))
    me.give(league("last-year", [[0, 1, 4], [5, 0, 4], [1, 1, 0]], TEAMS[:3]))
    me.give(league("this-year"))
    me.open("ranking?ask=changes")
    me.choose("Since", "last-year")
    me.sees("Ash from 2nd to 1st")
    me.sees("Newly ranked: Elm")
    me.choose("Since", "strangers")
    me.sees("no item in common")
    order_is(me, TEAMS)


def test_a_list_stays_open_with_what_was_typed_while_the_ranges_arrive(me):
    me.give(league("at-once"))
    me.open("ranking")
    all_has_come(me)  # so the workers have started
    me.give(league("awaited"))
    with workers_paused(me.server):
        me.page.goto(f"{me.server.url}/ranking?ask=what-if")
        box = me.page.get_by_role("combobox", name="Put last")
        box.click()
        box.press_sequentially("As")
        me.sees("Ranking the items")
    all_has_come(me)
    expect(box).to_have_value("As")
    me.page.get_by_role("option", name="Ash").click()
    expect(me.page.locator(".ranges-row").last).to_contain_text("Ash")


def test_a_link_that_was_cut_short_says_so_and_shows_the_ranking(me):
    me.give(league("cut-short"))
    me.open("ranking?ask=why")
    me.page.goto(f"{me.page.url}&before=2-")
    me.sees("Was it cut short?")
    order_is(me, TEAMS)


def test_the_exact_pages_link_to_the_ties_leads_to_them(me):
    me.give(lopviz.read("economy-50"))
    me.open("exact?first=ties")
    me.sees(re.compile(r"They all agree on [\d,]+ of the 1,225 pairs"))
    me.page.wait_for_selector(".chart[data-name=furthest][data-drawn]")
    assert len(me.plotted("furthest")) == 50
    assert me.download("Ranges as CSV").count(b"\n") == 51
    me.open("exact?instance=ties-7&first=ties")
    me.sees("5 orderings tie")
    me.click("Why?", "radio")
    me.go("Exact")
    me.click("Is it the only optimum?", "link")
    me.sees("5 orderings tie")


def test_a_ranking_without_ranges_says_so_and_offers_a_sample_that_has_them(me):
    me.give(lopviz.read("economy-8"))
    me.open("ranking")
    me.sees("Each item has one best place")
    expect(me.page.get_by_text("Tied range:")).to_have_count(0)
    me.click("See a league with unsure places")
    all_has_come(me)
    expect(me.page.get_by_text("Each item has one best place")).to_have_count(0)
