"""What the benchmarks share: the instances, resumable measurements, and Markdown tables."""

import argparse
import compileall
import json
import platform
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from functools import cache
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import pandas as pd

from lopviz.catalogue import downloads
from lopviz.catalogue.records import gap, record_of
from lopviz.formats.options import Options
from lopviz.formats.source import Source
from lopviz.problem.instance import Instance
from lopviz.runs.provenance import versions

CHECKOUT = Path(__file__).resolve().parent.parent
# A zip's path, and an instance's name within it.
Member = tuple[str, str]


def parser(description: str | None) -> argparse.ArgumentParser:
    made = argparse.ArgumentParser(description=description)
    made.add_argument(
        "--data",
        type=Path,
        default=downloads.path_of("IO").parent,
        help="a folder with the sets' zips in or below it",
    )
    made.add_argument(
        "--journal", type=Path, help="keep measurements in this file, and resume from it"
    )
    made.add_argument("--lanes", type=int, default=2, help="single-threaded runs at a time")
    return made


def _release_folder(text: str) -> Path:
    # Without this check, Python would quietly run whichever lopviz is installed.
    if not Path(text, "lopviz", "__main__.py").is_file():
        raise argparse.ArgumentTypeError(f"there is no lopviz in {text}.")
    return Path(text).resolve()


def add_release_option(made: argparse.ArgumentParser) -> None:
    made.add_argument(
        "--release", type=_release_folder, metavar="FOLDER", help="measure this release too"
    )


def sources(release: Path | None) -> dict[str, Path]:
    """The folders of the versions to measure, by the names that a table gives them."""
    if release is None:
        return {"This checkout": CHECKOUT}
    return {"This checkout": CHECKOUT, "The release": release}


def installed_versions(description: str | None) -> tuple[dict[str, Path], int]:
    """For a benchmark of first use: the versions as pip leaves them, and the number of repeats."""
    made = argparse.ArgumentParser(description=description)
    add_release_option(made)
    made.add_argument("--repeats", type=int, default=3, help="how many times to measure each")
    args = made.parse_args()
    if args.repeats < 1:
        made.error("--repeats has to be at least 1.")
    folders = sources(args.release)
    for folder in folders.values():
        compileall.compile_dir(folder / "lopviz", quiet=1)
    return folders, args.repeats


def members(data: Path, collection: str) -> list[Member]:
    for path in data.rglob(f"{collection}.zip"):
        return [(str(path), name) for name in Source.open(path).members]
    sys.exit(
        f"There is no {collection}.zip in {data}. Give --data, or run: lopviz download {collection}"
    )


@cache
def load(path: str, name: str) -> Instance:
    return Source.open(path).read(Options(member=name)).instance


def scored(instance: Instance, order: Sequence[int], seconds: float) -> dict[str, Any]:
    fitness = instance.fitness(order)
    record = record_of(instance)
    assert record is not None
    beaten = {"order": list(order)} if fitness > record else {}
    return {
        "instance": instance.name,
        "n": instance.n,
        "fitness": fitness,
        "gap": gap(record, fitness),
        "seconds": seconds,
        **beaten,
    }


def measure(
    function: Callable[..., dict[str, Any]],
    tasks: Sequence[tuple[Any, ...]],
    journal: Path | None,
    lanes: int,
) -> pd.DataFrame:
    """One row for each task, which is the function's arguments."""
    keys = [json.dumps([function.__name__, *task]) for task in tasks]
    done = (
        dict(map(json.loads, journal.read_text().splitlines()))
        if journal and journal.exists()
        else {}
    )
    with ProcessPoolExecutor(lanes, get_context("spawn")) as pool:
        futures = {
            pool.submit(function, *task): key
            for key, task in zip(keys, tasks, strict=True)
            if key not in done
        }
        for future in as_completed(futures):
            done[futures[future]] = future.result()
            if journal:
                with journal.open("a") as file:
                    print(json.dumps([futures[future], future.result()]), file=file)
    return pd.DataFrame([done[key] for key in keys])


def show(title: str, rows: Sequence[dict[Any, Any]]) -> None:
    def line(cells: Any) -> str:
        return (
            "| "
            + " | ".join(f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in cells)
            + " |"
        )

    if not rows:
        return
    print(f"\n{title} ({platform.machine()}; {versions()})\n")
    print(
        "\n".join(
            [line(rows[0]), line(["---"] * len(rows[0])), *(line(row.values()) for row in rows)]
        ),
        flush=True,
    )
