"""`lopviz solve`: order one instance."""

import json
import sys
from argparse import Namespace
from contextlib import redirect_stdout
from pathlib import Path

from lopviz import text
from lopviz.catalogue.records import gap, record_of
from lopviz.cli.common import check_outputs, read_instances, say, saying_if_slow, write_file
from lopviz.errors import InputError
from lopviz.kernels.jit import announcing_compilation
from lopviz.limits import MAX_ITEMS
from lopviz.plugins import loading, programs
from lopviz.problem.answers import CONTESTS, Answer, answer, headline
from lopviz.runs import supervision
from lopviz.search import parameters
from lopviz.search.budget import Budget
from lopviz.search.clock import leave_out_sleep
from lopviz.search.progress import progress_bar, stopped_by_interrupt
from lopviz.search.result import Result
from lopviz.search.run import Job, Run

# A table that is too long for a terminal is cut to this many rows.
ROWS_SHOWN = 10
COMPILING = "Compiling the solver for this computer. Later runs reuse it. The time limit is paused."


def run(args: Namespace) -> None:
    if args.out and Path(args.out).suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"--out {args.out}: the name has to end in .csv or .xlsx.")
    if args.against and Path(args.against).suffix.lower() != ".csv":
        raise InputError(f"--against {args.against}: the name has to end in .csv.")
    inputs = [args.file, *args.plugin, *programs.words_of(args.program)]
    check_outputs({"--out": args.out, "--against": args.against}, inputs)
    [instance] = read_instances(args.file, args)

    budget = Budget(args.seconds, args.evaluations)
    job = Job(
        args.algorithm,
        parameters.pairs(args.set),
        budget,
        args.seed,
        args.threads,
        plugins=loading.read(args.plugin, args.program),
    )
    with redirect_stdout(sys.stderr):  # what a plugin prints is no part of the answer
        result = _with_progress(Run(instance, job))
    if args.json:
        _print_json(result)
        for note in result.notes:
            say(note)
    else:
        _print_summary(result)
        _print_ranking(result)
    order = instance.checked_order(result.order)
    if args.out:
        with saying_if_slow(f"Writing {args.out}…"):
            _write_answer(args.out, answer(instance, order, result.optimal))
    if args.against:
        from lopviz.cli.against import write_against  # only now, since it loads pandas

        write_against(args.against, instance, order)


def _with_progress(solving: Run) -> Result:
    """Ctrl-C stops the search and keeps its best."""
    leave_out_sleep()
    search = solving.search
    try:
        with (
            stopped_by_interrupt(search),
            progress_bar(search, after_seconds=0),
            announcing_compilation(lambda: say(COMPILING)),
        ):
            return supervision.follow(solving)
    finally:
        for line in search.log:
            say(f"{solving.job.algorithm}: {line}")


def _print_json(result: Result) -> None:
    facts = {
        "instance": result.instance.name,
        "n": result.instance.n,
        "algorithm": result.algorithm,
        "seed": result.seed,
        "fitness": result.fitness,
        "order": result.order,
        "ranking": result.ranking,
        "seconds": result.seconds,
        "evaluations": result.evaluations,
        "bound": result.bound,
        "optimal": result.optimal,
    }
    print(json.dumps(facts))


def _print_summary(result: Result) -> None:
    said = headline(result.instance, result.instance.checked_order(result.order), result.optimal)
    print(
        f"{result.instance.name}: fitness {text.number(result.fitness)} by {result.algorithm}, "
        f"in {result.seconds:.2f} s\n{said}"
    )
    if result.bound is not None and not result.optimal:
        within = text.within(result.fitness, result.bound)
        print(f"No ordering exceeds {text.number(result.bound)}, so this one is {within}.")
    for note in result.notes:
        print(note)
    if result.instance.kind in CONTESTS:
        print("`lopviz rank` settles the ties by a rule, and shows how sure each place is.")
    record = record_of(result.instance)
    if record:
        print(
            f"The published record (2022) is {record:,}: "
            f"a gap of {gap(record, result.fitness):.4f}%."
        )


def _print_ranking(result: Result) -> None:
    instance = result.instance
    if instance.kind == "matrix":
        print(f"\n{', '.join(result.ranking)}")
        return
    said = answer(instance, instance.checked_order(result.order), result.optimal)
    shown = said.ranking if instance.n <= MAX_ITEMS else said.ranking.head(ROWS_SHOWN)
    print(f"\n{shown.to_string(index=False, float_format=text.number)}")
    if len(shown) < instance.n:
        print("… and so on. --out writes the whole ranking, and --against every arc.")
    if len(said.against):
        largest = said.against.head(ROWS_SHOWN)
        print(f"\n{said.against_title} ({len(largest)} of {len(said.against):,}):")
        print(largest.to_string(index=False, float_format=text.number))


def _write_answer(path: str, said: Answer) -> None:
    from lopviz.formats import writers  # only now, since it loads pandas

    if path.lower().endswith(".csv"):
        write_file(path, writers.table_csv(said.ranking))
    else:
        write_file(path, writers.answer_xlsx(said))
