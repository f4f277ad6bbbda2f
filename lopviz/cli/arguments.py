"""The commands and their flags."""

import argparse
import dataclasses
import os

import lopviz
from lopviz import typed_numbers
from lopviz.formats.options import Options


def _reading() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(add_help=False)
    group = parser.add_argument_group("reading the file (each is told from the content by default)")
    for option in dataclasses.fields(Options):
        group.add_argument(
            f"--{option.name}",
            choices=option.metadata["choices"] or None,
            help=option.metadata["help"],
        )
    return parser


def _add_rank_flags(rank: argparse.ArgumentParser) -> None:
    rank.add_argument(
        "--before",
        nargs=2,
        action="append",
        default=[],
        metavar=("A", "B"),
        help="a wish: the best ranking with A above B, and its cost; may be repeated",
    )
    rank.add_argument("--first", metavar="A", help="a wish: A comes first")
    rank.add_argument("--last", metavar="A", help="a wish: A comes last")
    rank.add_argument(
        "--since",
        metavar="OLD",
        help="what changed since the old data, or since an earlier --json or --out of rank",
    )
    rank.add_argument(
        "--why",
        nargs="+",
        metavar=("A", "B"),
        help="the evidence that holds one item in its place, or two in their order",
    )
    rank.add_argument(
        "--resamples",
        type=_whole_number,
        default=200,
        metavar="N",
        help="200 by default; 0 for none",
    )
    rank.add_argument("--seconds", type=_number, metavar="S", help="a limit on the whole search")
    rank.add_argument(
        "--seed", type=_whole_number, default=1, metavar="K", help="for the resamples"
    )
    rank.add_argument("--report", metavar="FILE.html", help="write a report that opens offline")
    rank.add_argument("--out", metavar="FILE", help="also write the table, as .csv or .xlsx")


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="lopviz",
        description="Explore and solve the linear ordering problem. With no command, open the app.",
    )
    parser.add_argument("--version", action="version", version=f"lopviz {lopviz.__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    reading = _reading()
    plugin = argparse.ArgumentParser(add_help=False)
    budget = argparse.ArgumentParser(add_help=False)
    plugin.add_argument(
        "--plugin", action="append", default=[], metavar="FILE", help="add your own algorithm"
    )
    plugin.add_argument(
        "--program",
        action="append",
        default=[],
        metavar="NAME=COMMAND",
        help="add your own program; {file}, {seed} and {seconds} in the command are filled in",
    )
    budget.add_argument("--seconds", type=_number, metavar="S", help="the search time of a run")
    budget.add_argument(
        "--evaluations", metavar="N", help="a count, or a multiple of n² such as 1000n2"
    )
    file_help = "a file, a sample such as economy-8, or a downloaded instance such as N-be75eec"

    serve = commands.add_parser("serve", parents=[plugin], help="open the app in a browser")
    serve.add_argument(
        "--port", type=_whole_number, metavar="P", help="by default, the first free one from 8501"
    )
    serve.add_argument("--host", metavar="H", help="by default, this machine only")
    serve.add_argument("--url", default="", help="the address that people open, behind a proxy")
    serve.add_argument("--no-browser", action="store_true", help="only print the address")
    serve.add_argument(
        "--classroom", action="store_true", help="let the local network in, with a join code"
    )

    inspect = commands.add_parser("inspect", parents=[reading], help="say how a file reads")
    solve = commands.add_parser(
        "solve", parents=[reading, budget, plugin], help="order one instance"
    )
    check = commands.add_parser(
        "check", parents=[reading], help="score an ordering, and find the best move that it missed"
    )
    ties = commands.add_parser(
        "ties", parents=[reading], help="all the optima: how many, and the two furthest apart"
    )
    rank = commands.add_parser(
        "rank", parents=[reading], help="one ranking, how sure each place is, why, and what if"
    )
    for command in (inspect, solve, check, ties, rank):
        command.add_argument("file", metavar="FILE", help=file_help)
        command.add_argument("--json", action="store_true", help="print one JSON object")
    check.add_argument(
        "ordering", metavar="ORDERING", help="a file that holds it, - for the input, or itself"
    )
    check.add_argument("--by", choices=["names", "rows"], help="what its numbers are, if unclear")
    ties.add_argument("--seconds", type=_number, default=60, metavar="S", help="60 by default")
    _add_rank_flags(rank)
    solve.add_argument(
        "--algorithm",
        default="auto",
        metavar="NAME",
        help="auto by default; `lopviz algorithms` lists them",
    )
    solve.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="a parameter of the algorithm",
    )
    solve.add_argument("--seed", type=_whole_number, default=1, metavar="K")
    solve.add_argument("--threads", type=_whole_number, default=1, metavar="T", help="for auto")
    solve.add_argument("--out", metavar="FILE", help="also write the answer, as .csv or .xlsx")
    solve.add_argument(
        "--against",
        metavar="FILE.csv",
        help="also write every entry below the diagonal: of a graph, the arcs to remove",
    )

    compare = commands.add_parser(
        "compare", parents=[reading, budget, plugin], help="run algorithms × instances × seeds"
    )
    compare.add_argument(
        "files", nargs="*", metavar="FILE", help="as for solve, or a zip, or a downloaded set"
    )
    compare.add_argument(
        "--algorithms",
        metavar="A,B",
        help="settings follow colons: ils,hea:population=10; by default, every plugin and program",
    )
    compare.add_argument("--seeds", type=_whole_number, metavar="COUNT", help="1 by default")
    compare.add_argument(
        "--preset",
        metavar="NAME",
        help="a paper's or a course's experiment; the other arguments override it",
    )
    compare.add_argument("--workers", type=_whole_number, default=os.cpu_count() or 1, metavar="W")
    compare.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    compare.add_argument(
        "--out", required=True, metavar="RESULTS.csv", help="the same command resumes from it"
    )

    analyse = commands.add_parser("analyse", help="tables and tests for a results file")
    analyse.add_argument("file", metavar="RESULTS.csv")
    analyse.add_argument("--report", metavar="FILE.html", help="write a report that opens offline")
    analyse.add_argument("--latex", metavar="FILE.tex", help="write the table by set")
    analyse.add_argument(
        "--latex-by-instance", metavar="FILE.tex", help="write the papers' table by instance"
    )
    analyse.add_argument(
        "--latex-report", metavar="FILE.tex", help="write a document with the tests and plots too"
    )
    analyse.add_argument(
        "--target", type=_number, default=0.1, metavar="GAP", help="for the run-time plots, in %%"
    )

    book = commands.add_parser("book", help="write the course as a site that needs no server")
    book.add_argument("folder", metavar="FOLDER", help="a new or empty folder, or an earlier book")

    homework = commands.add_parser(
        "homework", help="write the lessons' questions for Moodle, Canvas or paper"
    )
    homework.add_argument(
        "lessons", nargs="+", metavar="LESSON", help="its name, or its number, such as 3 or 6b"
    )
    homework.add_argument(
        "--variants", type=_whole_number, required=True, metavar="N", help="of each question"
    )
    homework.add_argument("--format", choices=["moodle", "qti", "sheets"], required=True)
    homework.add_argument(
        "--out",
        required=True,
        metavar="PATH",
        help="a new .xml for moodle, a new .zip for qti, a new or empty folder for sheets",
    )
    homework.add_argument(
        "--secret", help="that of an earlier key, for the same variants; by default, a fresh one"
    )

    download = commands.add_parser("download", help="fetch standard benchmark sets")
    download.add_argument(
        "sets",
        nargs="+",
        metavar="SET",
        help="IO, SGB, MB, RandB, RandA1, RandA2, Spec, xLOLIB or xLOLIB2",
    )
    download.add_argument("--mirror", metavar="URL", help="fetch from this folder instead")

    commands.add_parser(
        "algorithms", parents=[plugin], help="list the algorithms and their parameters"
    )
    return parser


def _number(typed: str) -> float:
    try:
        return typed_numbers.number(typed)
    except ValueError:
        advice = typed_numbers.comma_advice(typed)
        raise argparse.ArgumentTypeError(f"{typed!r} is not a number.{advice}") from None


def _whole_number(typed: str) -> int:
    try:
        return typed_numbers.whole_number(typed)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{typed!r} is not a whole number.") from None
