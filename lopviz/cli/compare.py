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
from lopviz.plugins import plugins, programs
from lopviz.search.budget import Budget


def run(args: Namespace) -> int:
    """Exit status 1 if any run failed."""

    if args.workers < 1:
        raise InputError(f"workers has to be 1 or more, not {args.workers}.")
    inputs = [*args.files, *args.plugin, *programs.words_of(args.program)]
    check_outputs({"--out": args.out}, inputs)
    instances = [
        instance for name in args.files for instance in read_instances(name, args, many=True)
    ]
    entrants = (args.algorithms or "").split(",")
    seeds = args.seeds
    budget = Budget(args.seconds, args.evaluations)
    if args.preset:
        paper = presets.find(args.preset)
        instances = instances or paper.instances()
        entrants = entrants if args.algorithms else paper.entrants
        seeds = paper.seeds if seeds is None else seeds
        budget = budget or paper.budget
    plan = Plan(
        instances,
        entrants,
        1 if seeds is None else seeds,
        budget,
        plugins.read(args.plugin, args.program),
    )
    with ExitStack() as stack:
        client = args.scheduler and stack.enter_context(execution.connect(args.scheduler))
        journal = Journal(Path(args.out), plan.trials())
        for note in journal.notes:
            say(note)
        missing, total = journal.missing(), len(journal.trials)
        workers = max(1, sum(client.nthreads().values())) if client else args.workers
        say(
            plan.outlook(workers, total - len(missing)) + " Ctrl-C stops; the same command resumes."
        )
        endings = stack.enter_context(
            closing(
                execution.on_dask(missing, client)
                if client
                else execution.locally(missing, workers)
            )
        )
        for trial, ending in tqdm(
            endings,
            total=total,
            initial=total - len(missing),
            unit="run",
            mininterval=0.2 if sys.stderr.isatty() else 5,
        ):
            journal.add(trial, ending)
            if ending.get("error"):
                say(
                    f"{'Failed' if ending['status'] == 'failed' else 'Cut short'}: "
                    f"{trial.label} on {trial.instance.name}, seed {trial.job.seed}: "
                    f"{ending['error']}"
                )
    journal.tidy()
    results = Results([journal.rows[trial.key] for trial in journal.trials], planned=total)
    summarise(results)
    return int(not results.failed.empty)
