"""How long `lopviz rank` takes. With --coverage, how often its 90% ranges hold the truth."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import expit

import lopviz
from benchmarks import harness
from lopviz.arrays import Array
from lopviz.problem.instance import Instance
from lopviz.problem.observations import Matches
from lopviz.ranking.ranking import first_answer
from lopviz.ranking.resampling import resampled_positions, with_resamples

REAL_FILE = "evalica_llmfao.csv"
RESAMPLES = 200
# Synthetic files, as items and comparisons, and the --seconds that each is given.
LARGE_FILES = [(1000, 20_000), (100, 1_000_000), (1000, 1_000_000)]
SECONDS = 10
# Teams, matches, and how many such leagues are simulated. Larger leagues take longer to rank.
LEAGUES = [
    (10, 30, 30),
    (10, 90, 30),
    (10, 900, 30),
    (20, 30, 15),
    (20, 100, 15),
    (20, 380, 15),
    (20, 3800, 15),
    (40, 400, 6),
    (40, 1560, 6),
    (400, 8000, 2),
]
# For a league's own ranking. Only the largest leagues, which are not proven, use it all.
LEAGUE_SECONDS = 3


def simulated(teams: int, matches: int, seed: int) -> tuple[Array, Array]:
    """Standard normal strengths, and each match's winner and loser by the Bradley-Terry model.

    Each match is between two teams that are drawn at random.
    """
    rng = np.random.default_rng([teams, matches, seed])
    strengths = rng.normal(size=teams)
    home = rng.integers(teams, size=matches)
    away = (home + rng.integers(1, teams, size=matches)) % teams
    home_wins = rng.random(matches) < expit(strengths[home] - strengths[away])
    winners = np.where(home_wins, home, away)
    losers = np.where(home_wins, away, home)
    return strengths, np.column_stack([winners, losers])


def coverage(teams: int, matches: int, seed: int) -> dict[str, Any]:
    strengths, sides = simulated(teams, matches, seed)
    true_position = np.argsort(np.argsort(-strengths))
    labels = [f"Team {team}" for team in range(teams)]
    observed = Matches.of(labels, sides, np.tile([1, 0], (matches, 1)), np.ones(matches, np.int64))
    league = Instance(observed.matrix(), labels, kind="league", observations=observed)
    ranking = first_answer(league, (), None, None, None, LEAGUE_SECONDS)
    resampling = resampled_positions(ranking, range(RESAMPLES), seed, None, threads=1)
    held = []
    widths = []
    for item in with_resamples(ranking, resampling).items:
        if item.resampled:  # a team that never played has no range
            first, last = item.resampled
            held.append(first <= true_position[item.row] <= last)
            widths.append(last - first + 1)
    return {
        "teams": teams,
        "matches": matches,
        "held": 100 * float(np.mean(held)),
        "width": float(np.mean(widths)),
        "unproven": resampling.unproven,
    }


def show_coverage(journal: Path | None, lanes: int) -> None:
    tasks = [
        (teams, matches, seed) for teams, matches, leagues in LEAGUES for seed in range(leagues)
    ]
    measured = harness.measure(coverage, tasks, journal, lanes)
    rows = [
        {
            "Teams": teams,
            "Matches": matches,
            "Leagues": len(leagues),
            "Ranges that hold the true position, %": leagues.held.mean(),
            "Standard error": leagues.held.sem(),
            "Mean width, positions": leagues.width.mean(),
            "Resamples not proven": leagues.unproven.sum(),
        }
        for (teams, matches), leagues in measured.groupby(["teams", "matches"])
    ]
    harness.show("Synthetic leagues", rows)


def timed(path: Path, *options: str) -> dict[str, Any]:
    """The command's time from start to exit, and how much of that is reading the file."""
    began = time.perf_counter()
    lopviz.read(path)
    reading = time.perf_counter() - began
    command = [sys.executable, "-m", "lopviz", "rank", str(path), "--json", *options]
    began = time.perf_counter()
    printed = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout
    seconds = time.perf_counter() - began
    answer = json.loads(printed)
    return {
        "File": path.name,
        "Options": " ".join(options),
        "Seconds": seconds,
        "Of which reading": reading,
        "Proven": answer["optimal"],
        "Items with a 90% range": sum(item["resampled"] is not None for item in answer["items"]),
        "Left out": " ".join(answer["left_out"]),
    }


def write_comparisons(folder: Path, items: int, comparisons: int) -> Path:
    _, sides = simulated(items, comparisons, seed=1)
    names = np.array([f"Item {item}" for item in range(items)])
    path = folder / f"synthetic-{items}-items-{comparisons}-comparisons.csv"
    pd.DataFrame(names[sides], columns=["winner", "loser"]).to_csv(path, index=False)
    return path


def show_times(data: Path) -> None:
    real_file = next(data.rglob(REAL_FILE), None)
    if real_file is None:
        sys.exit(f"There is no {REAL_FILE} in {data}. Give --data a folder that holds it.")
    options = ("--resamples", str(RESAMPLES))
    timed(real_file, *options)  # so that the kernels are compiled
    rows = [timed(real_file, *options)]
    with tempfile.TemporaryDirectory() as folder:
        for items, comparisons in LARGE_FILES:
            path = write_comparisons(Path(folder), items, comparisons)
            rows.append(timed(path, "--seconds", str(SECONDS)))
    harness.show("lopviz rank", rows)


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("--coverage", action="store_true", help="simulate leagues instead")
    args = parser.parse_args()
    if args.coverage:
        show_coverage(args.journal, args.lanes)
    else:
        show_times(args.data)


if __name__ == "__main__":
    main()
