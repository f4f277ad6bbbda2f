"""The papers' experiments and a course's assignments, at the size of a class or at full size."""

from dataclasses import dataclass

from lopviz.algorithms.papers.mi_ss import LS1_TO_LS5
from lopviz.algorithms.textbook.local_search import DESCENTS
from lopviz.catalogue.lookup import locate
from lopviz.catalogue.samples import sample
from lopviz.errors import InputError
from lopviz.experiments.plan import Plan
from lopviz.formats.options import Options
from lopviz.problem.generators import generate
from lopviz.problem.instance import Instance
from lopviz.search.budget import Budget
from lopviz.text import quoted

_THOUSAND_N_SQUARED = Budget(evaluations="1000n2")


@dataclass(frozen=True)
class Preset:
    """`seeds`, `budget` and `sets` are the paper's. A class gets 12 generated instances."""

    title: str
    source: str
    entrants: list[str]
    seeds: int
    budget: Budget
    class_seeds: int
    class_budget: Budget
    class_sizes: tuple[int, int] = (60, 100)
    sets: tuple[str, ...] = ("xLOLIB",)
    # Only the instances of this size, and only the first so many.
    size: int | None = None
    first: int | None = None

    def for_class(self) -> Plan:
        source = sample("economy-50")
        instances = []
        for n in self.class_sizes:
            instances += [generate("resampled", n, seed, source=source) for seed in range(1, 7)]
        return Plan(instances[: self.first], self.entrants, self.class_seeds, self.class_budget)

    def instances(self) -> list[Instance]:
        instances = []
        for name in self.sets:
            instances += locate(name, Options(), many=True)
        if self.size is not None:
            instances = [instance for instance in instances if instance.n == self.size]
        return instances[: self.first]

    def in_full(self) -> Plan:
        return Plan(self.instances(), self.entrants, self.seeds, self.budget)


def find(name: str) -> Preset:
    if name not in PRESETS:
        raise InputError(f"There is no preset {quoted(name)}. Choose from {', '.join(PRESETS)}.")
    return PRESETS[name]


def _mi_ss(combination: str) -> str:
    """The entrant for one of the paper's combinations, such as "4333".

    Each digit names the local search, LS1 to LS5, that one of the four stages uses.
    """
    stages = ("quality", "diversity", "combination", "rebuild")
    defaults = "4343"
    entrant = "mi-ss"
    for stage, digit, default in zip(stages, combination, defaults, strict=True):
        if digit != default:
            entrant += f":{stage}={LS1_TO_LS5[int(digit) - 1]}"
    return entrant


PRESETS = {
    "restricted": Preset(
        title="With and without restrictions",
        source="The linear ordering problem revisited, Table 1",
        entrants=["ils", "ils-r", "ma", "ma-r"],
        seeds=20,
        budget=_THOUSAND_N_SQUARED,
        class_seeds=12,
        class_budget=_THOUSAND_N_SQUARED,
    ),
    "becker-k": Preset(
        title="Becker's k from 1 to 20",
        source="Hybrid heuristics, Figure 3",
        entrants=[f"becker:k={k}" for k in range(1, 21)],
        seeds=20,
        budget=Budget(),
        class_seeds=2,
        class_budget=Budget(0.25),
    ),
    "hea": Preset(
        title="HEA's population and stalls",
        source="Hybrid heuristics, Table II",
        entrants=[
            f"hea:population={size}:stalls={stalls}"
            for size in (15, 20, 25, 30)
            for stalls in (25, 50)
        ],
        seeds=10,
        budget=Budget(),
        class_seeds=1,
        class_budget=Budget(1.8),
        class_sizes=(30, 40),
    ),
    "constructions": Preset(
        title="The three constructions",
        source="Using pairwise precedences, Figure 1",
        entrants=["becker", "best-insertion", "c-lop"],
        seeds=20,
        budget=Budget(),
        class_seeds=10,
        class_budget=Budget(0.25),
    ),
    "shakes": Preset(
        title="The two shakes",
        source="Using pairwise precedences, Figure 2",
        entrants=["cd-rvns", "cd-rvns:shake=swaps"],
        seeds=20,
        budget=_THOUSAND_N_SQUARED,
        class_seeds=12,
        class_budget=_THOUSAND_N_SQUARED,
    ),
    "cd-rvns": Preset(
        title="CD-RVNS against ILSr",
        source="Using pairwise precedences, Table 1 and Figure 6",
        entrants=["cd-rvns", "ils-r"],
        seeds=20,
        budget=_THOUSAND_N_SQUARED,
        class_seeds=12,
        class_budget=_THOUSAND_N_SQUARED,
        sets=("xLOLIB", "RandA2", "RandB"),
    ),
    "ils-abb1": Preset(
        title="ILS-ABB1's components",
        source="Iterated local search for the linear ordering problem, Tables 1 to 3",
        entrants=[
            "ils-abb1",
            *(
                f"ils-abb1:{change}"
                for change in (
                    "start=random",
                    "start=ordered",
                    "descent=first-item-descent",
                    "descent=first-pass",
                    "perturbation=swaps",
                    "perturbation=becker",
                )
            ),
        ],
        seeds=1,
        budget=Budget(10),
        class_seeds=3,
        class_budget=Budget(0.4),
        sets=("xLOLIB", "RandA2"),
    ),
    "mi-ss": Preset(
        title="MI-SS's combinations",
        source="Scatter search with multiple improvement methods, Table 3",
        entrants=[
            _mi_ss(combination)
            for combination in [
                "5555",
                "1111",
                "2222",
                "3333",
                "4444",
                "3131",
                "3311",
                "1133",
                "4333",
                "4344",
                "3344",
                "4343",
                "4143",
            ]
        ],
        seeds=1,
        budget=Budget(10),
        class_seeds=2,
        class_budget=Budget(0.35),
    ),
    "descents": Preset(
        title="Twelve descents and two VNDs",
        source="A course's first assignment",
        entrants=[f"local-search:preset={name}" for name in DESCENTS],
        seeds=1,
        budget=Budget(),
        class_seeds=1,
        class_budget=Budget(1),
    ),
    # The course allows 100 times a VND's mean time at this size, and ten times that for run times.
    "two-methods": Preset(
        title="Two methods against each other",
        source="A course's second assignment",
        entrants=["vns", "ma"],
        seeds=1,
        budget=Budget(5),
        class_seeds=1,
        class_budget=Budget(1),
        size=150,
    ),
    "run-times": Preset(
        title="Run-time distributions",
        source="A course's second assignment",
        entrants=["vns", "ma"],
        seeds=25,
        budget=Budget(50),
        class_seeds=25,
        class_budget=Budget(0.5),
        class_sizes=(100, 100),
        size=150,
        first=3,
    ),
}
