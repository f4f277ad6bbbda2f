"""The manual's examples do what it says."""

import re
from pathlib import Path

import lopviz
from lopviz.course import figure, stock

ROOT = Path(__file__).parents[1]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


def test_each_format_shown_reads_as_its_kind():
    read = [lopviz.read(block.encode()) for block in blocks("docs/formats.md", "text")]
    assert [(instance.kind, instance.total) for instance in read] == [
        ("matrix", 22),
        ("matrix", 15),
        ("economy", 1240.5),
        ("ballots", 8),
        ("ballots", 14),
        ("ballots", 3),
        ("ballots", 10),
        ("league", 5),
        ("league", 1),
        ("league", 3),
        ("graph", 4.5),
        ("graph", 4),
    ]


def test_the_python_example_runs():
    exec(blocks("docs/using.md", "python")[0], names := {})
    assert names["result"].fitness > names["instance"].fitness()


def test_every_lesson_word_is_listed_and_every_link_leads_somewhere():
    teaching = (ROOT / "docs/lessons.md").read_text("utf-8")
    assert all(f"`{word}`" in teaching for word in [*figure.makers(), *stock.makers()])
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        outside_code = re.sub("`[^`\n]+`", "", page.read_text("utf-8"))
        for target in re.findall(r"\]\(([^)#]+)", outside_code):
            assert (page.parent / target).exists(), (page, target)
