from playwright.sync_api import expect

from lopviz.experiments import paper_table


def test_a_results_file_shows_the_papers_table_and_that_its_budget_was_unfair(me):
    lines = ["instance,algorithm,seed,fitness,budget,versions"]
    for seed in range(1, 5):
        lines.append(f"first,ils,{seed},{100 + seed},150 evaluations,evaluations counted")
        lines.append(f"first,<i>x,{seed},{200 + seed},150 evaluations,evaluations not comparable")
    me.open("compare")
    me.click("A results file", "radio")
    me.upload("synthetic.csv", "\n".join(lines).encode())
    me.sees("Evaluations are not comparable here: <i>x does")
    me.click("Table", "radio")
    table = me.page.get_by_role("region", name=paper_table.TITLE)
    expect(table.locator("b")).to_have_text(["204", "202.5"])
    expect(table).to_contain_text("†102.5")
    me.click("Save the results")
    assert rb"\textbf{204}" in me.download("LaTeX by instance")


def test_compares_choices_survive_another_tab_and_another_page(me):
    me.open("compare")
    me.click("My own", "radio")
    me.type("Seeds", 7)
    me.click("A results file", "radio")
    me.upload("synthetic.csv", b"instance,algorithm,fitness\nfirst,a,3\nfirst,b,4")
    me.sees("From synthetic.csv")
    me.go("Exact")
    me.go("Compare")
    me.sees("From synthetic.csv")
    me.click("My own", "radio")
    me.sees("2 algorithms on 2 instances, 7 times each")
