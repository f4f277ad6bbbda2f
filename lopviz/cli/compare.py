"""`lopviz compare`: run algorithms × instances × seeds, into a file that a rerun resumes."""

from argparse import Namespace
from contextlib import ExitStack
from pathlib import Path

from lopviz.cli.common import check_outputs, read_instances
from lopviz.errors import InputError
from lopviz.experiments import execution, presets
from lopviz.experiments.analysis import Analysis
from lopviz.experiments.plan import Plan
from lopviz.experiments.results import Results
from lopviz.experiments.running import Experiment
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
        experiment = Experiment(plan, Path(args.out))
        experiment.announce(workers, "Ctrl-C stops; the same command resumes.")
        experiment.run(workers, client)
    results = Results(experiment.rows(), planned=len(experiment.trials))
    print(Analysis(results))
    return 0 if results.failed.empty else 1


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
