"""Running an experiment on a server's workers, as one batch within a person's caps."""

from lopviz.classroom.service import Person, Service
from lopviz.errors import InputError
from lopviz.experiments.plan import Plan
from lopviz.experiments.resuming import review
from lopviz.plugins.plugins import named_at_launch


def start_experiment(service: Service, person: Person, title: str, plan: Plan) -> int:
    caps, trials = person.caps, plan.trials()
    if len(trials) > caps.batch_runs:
        raise InputError(f"That is {len(trials):,} runs, and the limit is {caps.batch_runs:,}.")
    expected = plan.expected_seconds(workers=1)
    if caps.batch_seconds and (expected is None or expected > caps.batch_seconds):
        raise InputError(
            f"An experiment here needs a budget, and may take {caps.batch_seconds:g} s of one core."
        )
    return service.start_batch(person, title, [(t.instance, t.label, t.job) for t in trials])


def resume_experiment(service: Service, person: Person, batch: int) -> None:
    runs = {run.id: run for run in service.runs_of(person, batch)}
    rows = {
        run.id: {
            "algorithm": run.label,
            "status": run.status,
            "versions": run.latest.get("versions"),
        }
        for run in runs.values()
    }
    earlier = review(rows, named_at_launch())
    if earlier.outdated:  # the store has no place to set them aside
        raise InputError(
            f"The code of {runs[earlier.outdated[0]].label} has changed since these runs began. "
            "Start anew, or launch lopviz with the earlier plugin."
        )
    service.requeue(person, [runs[run_id] for run_id in earlier.unfinished])
