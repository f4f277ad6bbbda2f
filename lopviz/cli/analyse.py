"""`lopviz analyse`: tables and tests for a results file."""

from argparse import Namespace
from pathlib import Path

from lopviz.cli.common import check_outputs, say, write_file
from lopviz.errors import InputError
from lopviz.experiments import verdicts
from lopviz.experiments.latex_report import latex_report
from lopviz.experiments.reading import read_results
from lopviz.experiments.report import Choices, report
from lopviz.experiments.results import Results
from lopviz.formats.source import Source
from lopviz.formats.writers import table_latex


def run(args: Namespace) -> None:
    if not 0 <= args.target <= 100:
        raise InputError(f"--target has to be a gap from 0 to 100, not {args.target}.")
    outputs = {"--report": args.report, "--latex": args.latex, "--latex-report": args.latex_report}
    check_outputs(outputs, [args.file])
    results = read_results(Source.open(args.file))
    for note in results.notes:
        say(note)
    summarise(results)
    title = Path(args.file).name
    choices = Choices(target=args.target)
    if args.report:
        write_file(args.report, report(results, title, choices).encode())
    if args.latex_report:
        write_file(args.latex_report, latex_report(results, title, choices).encode())
    if args.latex:
        write_file(args.latex, table_latex(results.by_set.round(4)).encode())


def summarise(results: Results) -> None:
    print(results.by_set.to_string(index=False, float_format=_rounded))
    print(f"\n{verdicts.as_text(results)}")
    if not results.local_optima.empty:
        print(f"\n{results.local_optima.to_string(index=False)}")
        print(f"\n{verdicts.on_local_optima(results)}")


def _rounded(value: float) -> str:
    """A large number, such as a fitness, needs more digits than a gap does."""
    return f"{value:.8g}" if value >= 100 else f"{value:.4g}"
