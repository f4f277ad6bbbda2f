"""An experiment as a LaTeX document: its tables, its tests, and its line plots in pgfplots."""

import html

import numpy as np
import pandas as pd

from lopviz import text
from lopviz.experiments import latex_tables, report
from lopviz.experiments.report import Choices
from lopviz.experiments.results import Results
from lopviz.formats.writers import table_latex
from lopviz.pictures.charts.look import Figure, Trace

_PREAMBLE = r"""\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[margin=2cm]{geometry}
\usepackage{graphicx,pgfplots}
\pgfplotsset{compat=1.16}
\newcommand{\fitted}[1]{\resizebox{\ifdim\width>\textwidth\textwidth\else\width\fi}{!}{#1}}
\raggedright
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\begin{document}"""
_PLOTTED = ("Correlation", "Runs that reach", "Run-time distributions")
_DASHES = {"dash": "dashed", "dot": "dotted"}
# A table is set in pieces of this many rows, so that each fits on a page.
ROWS = 45


def _words(plotly_text: str) -> str:
    return text.latex(html.unescape(plotly_text))


def _curve(trace: Trace) -> str:
    line = trace["line"]
    red, green, blue = (int(line["color"][k : k + 2], 16) for k in (1, 3, 5))
    style = [f"color={{rgb,255:red,{red};green,{green};blue,{blue}}}", "thick"]
    style.append(
        "only marks" if trace["mode"] == "markers" else _DASHES.get(line.get("dash"), "solid")
    )
    if line["shape"] == "hv":
        style.append("const plot")
    points = " ".join(f"({x:.6g},{y:.6g})" for x, y in zip(trace["x"], trace["y"], strict=True))
    legend = rf"\addlegendentry{{{{{_words(trace['name'])}}}}}" if trace["name"] else ""
    return rf"\addplot[{', '.join(style)}] coordinates {{{points}}};{legend}"


def _plot(figure: Figure) -> str:
    options = ["width=10cm", "legend pos=outer north east", "legend cell align=left"]
    for name in "xy":
        axis = figure["layout"][f"{name}axis"]
        options.append(f"{name}label={{{_words(axis['title']['text'])}}}")
        if axis.get("type") == "log":
            options.append(f"{name}mode=log, log ticks with fixed point")
    lines = [
        rf"\begin{{tikzpicture}}\begin{{axis}}[{', '.join(options)}]",
        *map(_curve, figure["data"]),
    ]
    return _fitted("\n".join([*lines, r"\end{axis}\end{tikzpicture}"]))


def _fitted(body: str) -> str:
    return f"\\fitted{{%\n{body.strip()}%\n}}"


def _tables(table: pd.DataFrame) -> list[str]:
    table = table.map(lambda v: float(f"{v:.4g}") if isinstance(v, float) and abs(v) < 1000 else v)
    return [_fitted(table_latex(table.iloc[k : k + ROWS])) for k in np.arange(0, len(table), ROWS)]


def latex_report(results: Results, title: str, choices: Choices) -> str:
    plots = [view for view in report.plots(results, choices) if view.title.startswith(_PLOTTED)]
    parts = [_PREAMBLE, rf"\section*{{{text.latex(title)}}}"]
    parts += [text.latex(f"{name}: {value}.") for name, value in results.settings().items()]
    for view in [*report.summary(results), *report.tests(results, choices), *plots]:
        parts.append(rf"\subsection*{{{text.latex(view.title)}}}")
        parts += [piece for table in view.tables for piece in _tables(table)]
        if view.figure and view.title.startswith(_PLOTTED):
            parts.append(_plot(view.figure))
        parts.append(latex_tables.words(view.verdict))
    parts += [r"\clearpage", latex_tables.by_instance(results)]
    return "\n\n".join([*parts, "\\end{document}\n"])
