"""`lopviz analyse`: tables and tests for a results file."""

from argparse import Namespace

from lopviz.cli.common import check_outputs, say, write_file
from lopviz.errors import InputError
from lopviz.experiments.analysis import analyse


def run(args: Namespace) -> None:
    if not 0 <= args.target <= 100:
        raise InputError(f"--target has to be a gap from 0 to 100, not {args.target}.")
    outputs = {
        "--report": args.report,
        "--latex": args.latex,
        "--latex-by-instance": args.latex_by_instance,
        "--latex-report": args.latex_report,
    }
    check_outputs(outputs, [args.file])
    analysis = analyse(args.file, target=args.target)
    for note in analysis.notes:
        say(note)
    print(analysis)
    if args.report:
        write_file(args.report, analysis.html().encode())
    if args.latex_report:
        write_file(args.latex_report, analysis.latex().encode())
    if args.latex:
        write_file(args.latex, analysis.latex("summary").encode())
    if args.latex_by_instance:
        write_file(args.latex_by_instance, analysis.latex("by_instance").encode())
