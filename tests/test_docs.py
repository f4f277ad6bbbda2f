"""The manual's examples do what it says."""

import json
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
    exec(blocks("docs/python.md", "python")[0], names := {})
    assert names["result"].fitness > names["instance"].fitness()


def test_the_example_of_a_ranking_keeps_its_wish():
    (example,) = [block for block in blocks("docs/python.md", "python") if "protest" in block]
    exec(example, names := {})
    places = names["protest"].ranking
    assert places.index(names["runner_up"]) < places.index(names["winner"])
    assert names["protest"].cost == names["ranking"].fitness - names["protest"].fitness


def test_the_readmes_five_lines_end_in_a_picture(tmp_path):
    *lines, last = filter(None, blocks("README.md", "python")[0].splitlines())
    assert len(lines) == 4
    exec("\n".join(lines), names := {})
    picture = eval(last, names)
    picture.save(tmp_path / "run.html")
    assert str(names["result"].fitness) in (tmp_path / "run.html").read_text("utf-8")
    assert picture._repr_html_()


def code_cells(name):
    cells = json.loads((ROOT / "docs" / name).read_text("utf-8"))["cells"]
    return [cell for cell in cells if cell["cell_type"] == "code"]


def test_the_notebooks_are_kept_without_outputs():
    names = [path.name for path in ROOT.glob("docs/*.ipynb")]
    assert len(names) == 3
    assert not any(cell["outputs"] for name in names for cell in code_cells(name))


def test_the_notebooks_ils_has_at_most_15_lines():
    sources = [cell["source"] for cell in code_cells("write-ils.ipynb")]
    (ils,) = [lines for lines in sources if lines[0].startswith("def my_ils(")]
    assert len(ils) <= 15


def test_every_lesson_word_is_listed_and_every_link_leads_somewhere():
    teaching = (ROOT / "docs/lessons.md").read_text("utf-8")
    assert all(f"`{word}`" in teaching for word in [*figure.makers(), *stock.makers()])
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        outside_code = re.sub("`[^`\n]+`", "", page.read_text("utf-8"))
        for target in re.findall(r"\]\(([^)#]+)", outside_code):
            assert (page.parent / target).exists(), (page, target)
