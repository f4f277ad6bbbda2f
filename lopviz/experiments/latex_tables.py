"""The two tables that go into a paper, each as LaTeX to be read in with \\input."""

from lopviz import text
from lopviz.experiments.paper_table import MARK, MEASURES, Cell, Line, PaperTable
from lopviz.experiments.results import Results
from lopviz.formats.writers import table_latex

# A page holds this much, so xLOLIB's 78 instances stay together. More is set in several tables.
MOST_INSTANCES = 80
MOST_ALGORITHMS = 5
# The share of a page's height that a table may take, which leaves room for its caption.
TALLEST = 0.78


def words(sentence: str) -> str:
    """LaTeX would set the two hyphens of --seconds as one dash."""
    return text.latex(sentence).replace("--", "-{}-").replace(MARK, r"$\dagger$")


def by_set(results: Results) -> str:
    """One tabular, which needs no package."""
    table = results.by_set.round(4)
    written = table_latex(table)
    if not results.budget_note:
        return written
    note = rf"\multicolumn{{{table.shape[1]}}}{{p{{12cm}}}}{{{words(results.budget_note)}}} \\"
    above, end, below = written.rpartition(r"\end{tabular}")
    return f"{above}\\hline\n{note}\n{end}{below}"


def by_instance(results: Results) -> str:
    """Floats with captions, each shrunk to fit a page. They need the package graphicx."""
    table = PaperTable(results)
    lines = table.lines()
    caption = words(table.caption())
    floats = ["% This needs \\usepackage{graphicx}."]
    for first_algorithm in range(0, len(table.algorithms), MOST_ALGORITHMS):
        algorithms = table.algorithms[first_algorithm : first_algorithm + MOST_ALGORITHMS]
        for first_line in range(0, len(lines), MOST_INSTANCES):
            tabular = _tabular(lines[first_line : first_line + MOST_INSTANCES], algorithms)
            floats.append(_float(tabular, caption))
            caption = "Continued. Bold type and marks compare all the algorithms."
    return "\n".join(floats) + "\n"


def _float(tabular: str, caption: str) -> str:
    tallest = rf"{TALLEST}\textheight"
    return "\n".join(
        [
            r"\begin{table}[!htbp]\centering\small\setlength{\tabcolsep}{3pt}",
            rf"\caption{{{caption}}}\smallskip",
            rf"\resizebox*{{!}}{{\ifdim\totalheight>{tallest}{tallest}\else\totalheight\fi}}{{%",
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            tabular + "}}",
            r"\end{table}",
        ]
    )


def _tabular(lines: list[Line], algorithms: list[str]) -> str:
    names = ["", ""]
    headings = ["instance", "record"]
    columns = "lr"
    for name in algorithms:
        names.append(rf"\multicolumn{{{len(MEASURES)}}}{{|c}}{{{text.latex(name)}}}")
        headings += MEASURES
        columns += "|" + "r" * len(MEASURES)
    written = [
        rf"\begin{{tabular}}{{{columns}}}",
        r"\hline",
        _row(names),
        _row(headings),
        r"\hline",
    ]
    for line in lines:
        cells = [text.latex(line.instance), _number(line.record)]
        for name in algorithms:
            cells += map(_cell, line.cells[name])
        written.append(_row(cells))
    return "\n".join([*written, r"\hline", r"\end{tabular}"])


def _row(cells: list[str]) -> str:
    return " & ".join(cells) + r" \\"


def _number(written: str) -> str:
    """Without commas, as the papers have it. The table is then narrower, and its type larger."""
    return text.latex(written.replace(",", ""))


def _cell(cell: Cell) -> str:
    written = _number(cell.words)
    if cell.bold:
        written = rf"\textbf{{{written}}}"
    return rf"$^\dagger${written}" if cell.marked else written
