"""`lopviz compare`: run algorithms × instances × seeds, into a file that a rerun resumes."""

import sys
from argparse import Namespace
from contextlib import ExitStack, closing
from pathlib import Path

from tqdm import tqdm

from lopviz.cli.analyse import summarise
from lopviz.cli.common import check_outputs, read_instances, say
from lopviz.errors import InputError
from lopviz.experiments import execution, presets
from lopviz.experiments.journal import Journal
from lopviz.experiments.plan import Plan
from lopviz.experiments.results import Results
from lopviz.experiments.rows import Row
from lopviz.plugins import loading, programs
from lopviz.search.budget import Budget


def run(args: Namespace) -> int:
    """Exit status 1 if any run failed."""
    if args.workers < 1:
        raise InputError(f"workers has to be 1 or more, not {args.workers}.")
    inputs = [*args.files, *args.plugin, *programs.words_of(args.program)]
    check_outputs({"--out": args.out}, inputs)
    plan = _plan(args)
    with ExitStack() as stack:
        client = None
        workers = args.workers
        if args.scheduler:
            client = stack.enter_context(execution.connect(args.scheduler))
            workers = max(1, sum(client.nthreads().values()))
        journal = Journal(Path(args.out), plan.trials())
        for note in journal.notes:
            say(note)
        missing = journal.missing()
        total = len(journal.trials)
        done = total - len(missing)
        say(plan.outlook(workers, done) + " Ctrl-C stops; the same command resumes.")
        if client:
            endings = execution.on_dask(missing, client)
        else:
            endings = execution.locally(missing, workers)
        stack.enter_context(closing(endings))
        interval = 0.2 if sys.stderr.isatty() else 5  # a log file keeps every update of the bar
        with_bar = tqdm(endings, total=total, initial=done, unit="run", mininterval=interval)
        for trial, ending in with_bar:
            journal.add(trial, ending)
            if ending.get("error"):
                which = f"{trial.label} on {trial.instance.name}, seed {trial.job.seed}"
                say(f"{_outcome(ending)}: {which}: {ending['error']}")
    journal.tidy()
    results = Results([journal.rows[trial.key] for trial in journal.trials], planned=total)
    summarise(results)
    return 0 if results.failed.empty else 1


def _outcome(ending: Row) -> str:
    """Of a run that has something in its `error` cell."""
    if ending["status"] == "failed":
        return "Failed"
    return "Cut short" if ending.get("cut_short") else "Warning"


def _plan(args: Namespace) -> Plan:
    """The experiment that the flags ask for. A preset fills in whatever they leave out."""
    instances = []
    for name in args.files:
        instances += read_instances(name, args, many=True)
    entrants = (args.algorithms or "").split(",")
    seeds = args.seeds
    budget = Budget(args.seconds, args.evaluations)
    if args.preset:
        preset = presets.find(args.preset)
        if not instances:
            instances = preset.instances()
        if not args.algorithms:
            entrants = preset.entrants
        if seeds is None:
            seeds = preset.seeds
        if not budget:
            budget = preset.budget
    if seeds is None:
        seeds = 1
    added = loading.read(args.plugin, args.program)
    if not args.algorithms and not args.preset:
        entrants = [algorithm.name for algorithm in added]
    return Plan(instances, entrants, seeds, budget, added)
