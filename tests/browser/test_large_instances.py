"""Pages on instances that are too large for a quick search, or for a proof."""

from playwright.sync_api import expect

from lopviz.problem.generators import generate
from lopviz.search import registry
from lopviz.ui.cached import QUICK_ITEMS


def test_the_best_found_is_no_worse_than_the_searches_beside_it(me):
    me.give(generate("uniform", QUICK_ITEMS + 1, 1))
    me.open("matrix")
    me.page.get_by_text("How did I do?").click()
    values = me.page.get_by_test_id("stMetricValue")
    expect(values).to_have_count(4)
    _, becker, local, best = (int(value.replace(",", "")) for value in values.all_inner_texts())
    assert best >= max(becker, local)


def test_the_exact_page_gives_its_limit_before_start_is_pressed(me):
    me.give(generate("uniform", registry.find("exact").max_items + 1, 1))
    me.open("exact")
    me.sees("The Solve page finds a good ordering of it. No ordering exceeds")
    expect(me.page.get_by_role("button", name="Start")).to_have_count(0)
