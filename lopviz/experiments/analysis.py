"""`lopviz.analyse`: an experiment's tables and tests, which the command prints and saves too."""

import html
import os
from functools import cached_property
from pathlib import Path

import pandas as pd

from lopviz import text
from lopviz.errors import InputError
from lopviz.experiments import frames, latex_tables, report, statistics, verdicts
from lopviz.experiments.latex_report import latex_report
from lopviz.experiments.paper_table import PaperTable
from lopviz.experiments.reading import read_results
from lopviz.experiments.report import Choices
from lopviz.experiments.results import Results
from lopviz.formats.source import Source
from lopviz.formats.writers import table_csv
from lopviz.pictures.charts.look import ABOVE
from lopviz.text import count, percent, quoted

# A notebook shows this many instances. `by_instance` and the reports have them all.
MOST_SHOWN = 20
# The picture of the gaps, in pixels.
ROW_HEIGHT = 24
NAME_WIDTH = 200
AXIS_WIDTH = 340
VALUE_WIDTH = 90
# So many letters of a name fit in NAME_WIDTH.
LONGEST_NAME = 28


def analyse(results: pd.DataFrame | str | os.PathLike[str], *, target: float = 0.1) -> "Analysis":
    """Summarise an experiment, and test whether its algorithms differ.

    `results` is what `compare` gave, also after filtering or joining, or any DataFrame or file
    with the columns instance, algorithm and fitness. `target` is the gap, in per cent, for which
    the reports draw run-time distributions.

    >>> import pandas as pd, lopviz
    >>> runs = {"instance": "first", "algorithm": ["mine", "theirs"], "fitness": [200, 190]}
    >>> lopviz.analyse(pd.DataFrame(runs)).summary["mean gap %"].tolist()
    [0.0, 5.0]
    """
    if not isinstance(target, int | float) or not 0 <= target <= 100:
        raise InputError(f"target has to be a gap from 0 to 100, not {target!r}.")
    if isinstance(results, pd.DataFrame):
        return Analysis(frames.from_frame(results), "Comparison of algorithms", target)
    if isinstance(results, str | os.PathLike):
        path = Path(results)
        return Analysis(read_results(Source.open(results)), path.name, target, path)
    raise InputError(
        "analyse takes the DataFrame that compare gives, or a results file's path, and not a "
        f"{type(results).__name__}. Join several DataFrames with pandas.concat."
    )


class Analysis:
    """Each table is a DataFrame. Printing it gives the summary and the verdicts in words."""

    def __init__(
        self, results: Results, title: str = "", target: float = 0.1, read_from: Path | None = None
    ) -> None:
        self._results = results
        self._title = title
        self._choices = Choices(target=target)
        self._read_from = read_from

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed in reading the results."""
        return tuple(self._results.notes)

    @property
    def warnings(self) -> tuple[str, ...]:
        """Why the comparison may mislead: missing or failed runs, or an unfair budget."""
        results = self._results
        return tuple(
            filter(None, [results.unfinished_note, results.budget_note, results.failed_note])
        )

    @property
    def summary(self) -> pd.DataFrame:
        """A row for each set of instances and algorithm, the smallest mean gap first."""
        return self._results.by_set.copy()

    @property
    def by_instance(self) -> pd.DataFrame:
        """The paper's table, with a row for each instance and algorithm."""
        return self._paper_table.frame.copy()

    @property
    def tests(self) -> pd.DataFrame:
        """Wilcoxon's signed-rank test over the instances, with a row for each pair."""
        return statistics.wilcoxon(self._results.paired).table

    @property
    def friedman(self) -> pd.DataFrame:
        """Each algorithm's mean rank, 1 being best. Empty if the instances are too few to tell."""
        test = statistics.friedman(self._results.paired)
        ranks = pd.DataFrame(list((test.ranks or {}).items()), columns=["algorithm", "mean rank"])
        return ranks.assign(**{"critical difference": test.critical_difference, "p": test.p})

    @cached_property
    def _paper_table(self) -> PaperTable:
        return PaperTable(self._results)

    def save(self, path: str | os.PathLike[str], table: str | None = None) -> None:
        """Write the report as .html or .tex.

        With `table`, which is "summary" or "by_instance", write only that, as .tex or .csv.
        """
        file = Path(path)
        content = self._content(file.suffix.lower(), table)
        try:
            source = self._read_from
            if source and source.exists() and file.exists() and file.samefile(source):
                raise InputError(f"{file} holds the results themselves. Choose another name.")
            file.write_bytes(content)
        except OSError as error:
            raise InputError(f"{file} cannot be written: {error.strerror}.") from None

    def _content(self, ending: str, table: str | None) -> bytes:
        if table is None and ending in (".html", ".htm"):
            return self.html().encode()
        if ending == ".tex":
            return self.latex(table).encode()
        if ending == ".csv" and table in ("summary", "by_instance"):
            return table_csv(self.summary if table == "summary" else self.by_instance)
        raise InputError(
            'A report is saved as .html or .tex. One table, with table="summary" or '
            'table="by_instance", is saved as .tex or .csv.'
        )

    def html(self) -> str:
        """The whole report, as one page that needs no network."""
        return report.report(self._results, self._title, self._choices)

    def latex(self, table: str | None = None) -> str:
        """The whole report as a document, or one table to put into your own."""
        if table is None:
            return latex_report(self._results, self._title, self._choices)
        if table == "summary":
            return latex_tables.by_set(self._results)
        if table == "by_instance":
            return latex_tables.by_instance(self._results)
        raise InputError(f'There is no table {quoted(table)}. Choose "summary" or "by_instance".')

    def __repr__(self) -> str:
        results = self._results
        parts = [results.by_set.to_string(index=False, float_format=_rounded)]
        parts.append(verdicts.as_text(results))
        if not results.local_optima.empty:
            parts.append(results.local_optima.to_string(index=False))
            parts.append(verdicts.on_local_optima(results))
        return "\n\n".join(parts)

    def _repr_html_(self) -> str:
        results = self._results
        parts = [f"<p><b>{html.escape(warning)}</b></p>" for warning in self.warnings]
        parts.append(_gaps_svg(results.paired))
        parts.append(results.by_set.to_html(index=False, na_rep="", float_format=_rounded))
        sentences = verdicts.as_text(results).splitlines()
        parts += [f"<p>{html.escape(one)}</p>" for one in sentences if one not in self.warnings]
        parts.append(self._paper_table.html(MOST_SHOWN))
        caption = self._paper_table.caption()
        instances = results.done.instance.nunique()
        if instances > MOST_SHOWN:
            caption += f" These are {MOST_SHOWN} of {instances:,} instances; by_instance has all."
        parts.append(f"<p>{html.escape(caption)}</p>")
        # These classes keep Jupyter from setting a name between dollar signs as a formula.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _rounded(value: float) -> str:
    """A large number, such as a fitness, needs more digits than a gap does."""
    return text.rounded(value, 8 if value >= 100 else 4)


def _gaps_svg(gaps: pd.DataFrame) -> str:
    """A bar for each algorithm's mean gap. Its text has the colour of the page's."""
    if gaps.empty:
        return ""
    means = gaps.mean().sort_values(kind="stable")
    lowest, highest = min(0.0, means.min()), max(0.0, means.max())
    pixels_a_point = AXIS_WIDTH / ((highest - lowest) or 1)
    title = f"Mean gap over {count(len(gaps), 'instance')}; smaller is better"
    shapes = [f'<text x="{NAME_WIDTH}" y="15">{title}</text>']
    for row, (name, gap) in enumerate(means.items(), 1):
        top = row * ROW_HEIGHT
        left = NAME_WIDTH + (min(0, gap) - lowest) * pixels_a_point
        width = max(1, abs(gap) * pixels_a_point)
        label = str(name)
        if len(label) > LONGEST_NAME:
            label = "…" + label[1 - LONGEST_NAME :]  # settings differ at the end
        shapes.append(
            f'<text x="{NAME_WIDTH - 8}" y="{top + 15}" text-anchor="end">{html.escape(label)}'
            f'</text><rect x="{left:.1f}" y="{top + 3}" width="{width:.1f}" height="16" '
            f'fill="{ABOVE}"/><text x="{left + width + 6:.1f}" y="{top + 15}">{percent(gap)}</text>'
        )
    width, height = NAME_WIDTH + AXIS_WIDTH + VALUE_WIDTH, (len(means) + 1) * ROW_HEIGHT
    return (
        f'<svg role="img" aria-label="{title}" viewBox="0 0 {width} {height}" width="{width}" '
        'style="max-width:100%;font:13px system-ui,sans-serif" fill="currentColor">'
        f"{''.join(shapes)}</svg>"
    )
