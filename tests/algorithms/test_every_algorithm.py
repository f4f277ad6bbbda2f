import numpy as np
import pytest

import lopviz
from lopviz.problem.generators import generate
from lopviz.search import parameters, registry
from lopviz.search.budget import Budget
from lopviz.search.run import Job, Run
from tests import naive

NAMES = [
    "auto",
    "exact",
    "sei",
    "hea",
    "cd-rvns",
    "ils",
    "ils-r",
    "ma",
    "ma-r",
    "ils-abb1",
    "mi-ss",
    "local-search",
    "becker",
    "best-insertion",
    "c-lop",
    "chenery-watanabe",
    "chanas-kobylanski",
    "tabu",
    "vns",
    "grasp",
    "annealing",
]
every = pytest.mark.parametrize("name", NAMES)
MEDIUM = generate("uniform", 30, 1)


def test_the_public_names_are_all_there():
    assert set(NAMES) == registry.built_in()


@every
@pytest.mark.parametrize("edge", naive.EDGES)
def test_it_returns_a_permutation_with_its_true_fitness(name, edge):
    instance = lopviz.Instance(naive.EDGES[edge])
    result, (optimum, _) = (
        lopviz.solve(instance, name, evaluations="300n2"),
        naive.optima(instance.matrix),
    )
    assert sorted(result.order) == list(range(instance.n))
    assert result.fitness == pytest.approx(naive.fitness(instance.matrix, result.order), rel=1e-14)
    assert result.trace.best.iloc[-1] == pytest.approx(result.fitness)
    assert result.bound is None or result.bound >= optimum - 1e-13
    assert not result.optimal or result.fitness == pytest.approx(optimum, rel=1e-14)


@every
@pytest.mark.parametrize("evaluations", [1, 77, 5000, 400_000])
def test_it_keeps_to_its_evaluations_and_repeats_for_a_seed(name, evaluations):
    first, again = (lopviz.solve(MEDIUM, name, evaluations=evaluations, seed=5) for _ in range(2))
    assert first.evaluations <= evaluations
    assert (first.order, first.evaluations, first.bound) == (
        again.order,
        again.evaluations,
        again.bound,
    )


@every
def test_every_event_carries_a_true_fitness_and_a_line_of_the_pseudocode(name):
    evaluations = "20n2" if name == "annealing" else "300n2"  # it has an event for each
    run = Run(MEDIUM, Job(name, budget=Budget(evaluations=evaluations)), detailed=True)
    steps = {step for _, tags in run.entry.lines() for step in tags}
    for event in run:
        assert event.step in steps
        assert event.solution is None or event.solution.fitness == MEDIUM.fitness(
            event.solution.order
        )
    assert run.result().order == lopviz.solve(MEDIUM, name, evaluations=evaluations).order


@every
def test_recording_does_not_change_its_course(name):
    run = Run(MEDIUM, Job(name, budget=Budget(evaluations="300n2")), recorded=True)
    list(run)
    plain = lopviz.solve(MEDIUM, name, evaluations="300n2")
    assert (run.result().order, run.result().evaluations) == (plain.order, plain.evaluations)


@every
def test_stop_ends_it_and_keeps_the_best(name):
    run = Run(lopviz.read("hard-150"), Job(name, budget=Budget(10**6)))
    for count, _ in enumerate(run):
        run.search.stopped = True
        assert count < 20
    assert run.result().fitness == run.search.best.fitness


@every
def test_a_time_limit_ends_it(name):
    run = Run(lopviz.read("hard-150"), Job(name, budget=Budget(0.05)))
    assert sum(run.search.seconds > 0.05 for _ in run) < 20


@every
def test_each_choice_of_each_parameter_runs(name):
    for key, parameter in parameters.described(registry.find(name).params).items():
        for value in parameter.choices() if parameter.choices else [parameter.low, parameter.high]:
            settings = {key: value} | ({"alpha_low": 0} if key == "alpha_high" else {})
            for instance in (lopviz.Instance([[1]]), lopviz.read("traps-8")):
                result = lopviz.solve(instance, name, evaluations="150n2", **settings)
                assert result.fitness == naive.fitness(instance.matrix, result.order)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"algorithm": "ants"}, 'no algorithm "ants". Choose from annealing, auto'),
        ({"algorithm": "hea", "size": 3}, 'no parameter "size". It has k, population, stalls'),
        ({"algorithm": "becker", "k": 0}, 'k: "0" is not a whole number from 1'),
        ({"algorithm": "becker", "k": "nan"}, "not a whole number"),
        ({"algorithm": "local-search", "pivot": "worst"}, "not one of best-for-item"),
        ({"algorithm": "sei", "after": "hea:size=3"}, 'no parameter "size"'),
        ({"algorithm": "sei", "preset": "big"}, "It has paper"),
        ({"seconds": 0}, "above 0"),
        ({"seconds": np.nan}, "above 0"),
        ({"evaluations": "many"}, "like 1000n2"),
        ({"seed": -1}, "seed has to be"),
        ({"threads": 0}, "threads has to be"),
    ],
)
def test_a_bad_job_is_refused_with_its_cause(example, arguments, message):
    with pytest.raises(lopviz.InputError, match=message):
        lopviz.solve(example, **arguments)
