"""The seconds and the peak memory of every command that takes an instance, on large matrices.

They are synthetic. benchmarks/size_pages.py does the same for the pages. This one needs Linux or
macOS, which report a child process's peak memory.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from benchmarks import harness
from benchmarks.harness import CHECKOUT
from lopviz.arrays import Array

# An untimed run at this size compiles the kernels. It is too large for `auto` to try a proof.
WARM_UP_ITEMS = 300
# macOS gives peak memory in bytes, and Linux in units of 1,024 bytes.
BYTES_PER_UNIT = 1 if sys.platform == "darwin" else 1024
# How often a command is looked at, to see whether it has said anything or ended.
LOOK_SECONDS = 0.01
# Where each command prints the fitness that its search reached. For `check`, that is its reference.
FITNESS_FOUND = {
    "solve": re.compile(r"fitness ([\d,]+) by"),
    "check": re.compile(r"short search finds, ([\d,]+)\."),
}
# The arguments of each case. `write_instance` makes the files that they read.
CASES = {
    "solve": "solve matrix.npy --seconds 1",
    "check": "check matrix.npy ordering.txt",
    "inspect": "inspect matrix.npy",
    "ties": "ties matrix.npy --seconds 1",
    "rank": "rank matrix.npy --seconds 1 --report report.html --out ranking.csv",
    "rank --why": "rank matrix.npy --seconds 1 --why 1 2",
    "compare": "compare matrix.npy --algorithms auto --seconds 1 --workers 1 --out results.csv",
    "solve --out": "solve matrix.npy --seconds 1 --out answer.xlsx",
    "solve --against": "solve matrix.npy --seconds 1 --against against.csv",
    "solve, decimals": "solve decimals.npy --seconds 1",
    "check, decimals": "check decimals.npy ordering.txt",
}
# `ties` rightly ends with an error here: too many items, or no proof in its time.
TIES_REFUSAL = re.compile("Ties are worked out for up to|nothing can be said of its ties")


class Measured(NamedTuple):
    seconds: float
    cpu_seconds: float
    # Until its first line on stderr, or else until its end.
    silent_seconds: float
    megabytes: int
    printed: str


def write_npy(path: Path, rows: Iterable[Array], n: int, dtype: str) -> None:
    with path.open("wb") as file:
        header = {"descr": dtype, "fortran_order": False, "shape": (n, n)}
        np.lib.format.write_array_header_1_0(file, header)
        for row in rows:
            file.write(row.astype(dtype).tobytes())


def write_instance(folder: Path, n: int) -> int:
    """Write the matrices and a random ordering. Return the fitness of the row-sum ordering."""
    rng = np.random.default_rng(1)
    # Bytes keep this process small: a child's peak memory is never reported below its parent's.
    matrix = rng.integers(0, 100, (n, n), dtype=np.int8)
    write_npy(folder / "matrix.npy", matrix, n, "<i4")
    # Quarters are exact in 32 bits, and in 64 the largest file would be past the limit on files.
    write_npy(folder / "decimals.npy", (row / 4 for row in matrix), n, "<f4")
    (folder / "ordering.txt").write_text(" ".join(map(str, rng.permutation(n) + 1)))
    order = np.argsort(matrix.sum(axis=0) - matrix.sum(axis=1), kind="stable")
    return sum(int(matrix[item, order[p + 1 :]].sum()) for p, item in enumerate(order))


def run(source: Path, case: str, folder: Path) -> Measured:
    """Run the lopviz that is in `source`, in a new process and a new folder."""
    environment = os.environ | {"PYTHONPATH": str(source), "LOPVIZ_HOME": str(folder / "home")}
    arguments = [sys.executable, "-m", "lopviz"]
    for word in CASES[case].split():
        arguments.append(str(folder / word) if (folder / word).is_file() else word)
    printed, said = folder / "stdout.txt", folder / "stderr.txt"
    with (
        tempfile.TemporaryDirectory(dir=folder) as outputs,
        printed.open("wb") as stdout,
        said.open("wb") as stderr,
    ):
        began = last_silent = time.perf_counter()
        child = subprocess.Popen(
            arguments, cwd=outputs, env=environment, stdout=stdout, stderr=stderr
        )
        ended = 0
        while not ended:
            time.sleep(LOOK_SECONDS)
            if said.stat().st_size == 0:
                last_silent = time.perf_counter()
            ended, status, usage = os.wait4(child.pid, os.WNOHANG)
        seconds = time.perf_counter() - began
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode and not TIES_REFUSAL.search(said.read_text("utf-8")):
        sys.exit(f"`lopviz {CASES[case]}` failed in {source}:\n{said.read_text('utf-8')}")
    return Measured(
        seconds=seconds,
        cpu_seconds=usage.ru_utime + usage.ru_stime,
        silent_seconds=last_silent - began,
        megabytes=usage.ru_maxrss * BYTES_PER_UNIT // 10**6,
        printed=printed.read_text("utf-8"),
    )


def figures(case: str, measured: Measured, row_sum_fitness: int) -> dict[str, Any]:
    above: float | str = ""
    if case in FITNESS_FOUND:
        found = FITNESS_FOUND[case].search(measured.printed)
        if not found:
            sys.exit(f"`lopviz {case}` printed no fitness of a search:\n{measured.printed[:500]}")
        fitness = int(found[1].replace(",", ""))
        above = 100 * (fitness - row_sum_fitness) / row_sum_fitness
    return {
        "Seconds": measured.seconds,
        "CPU seconds": measured.cpu_seconds,
        "First word, s": measured.silent_seconds,
        "Peak memory, MB": measured.megabytes,
        "Fitness found, % above the row-sum ordering": above,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[1000, 3000, 10_000], metavar="N")
    parser.add_argument("--cases", nargs="+", choices=list(CASES), default=list(CASES))
    harness.add_release_option(parser)
    args = parser.parse_args()
    sources = harness.sources(args.release)

    rows = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_instance(folder, WARM_UP_ITEMS)
        for source in sources.values():
            run(source, "solve", folder)
        for case in ("ties", "rank"):  # these two need the kernels of the proofs as well
            if case in args.cases:
                run(CHECKOUT, case, folder)
        for n in args.sizes:
            row_sum_fitness = write_instance(folder, n)
            for case in args.cases:
                for version, source in sources.items():
                    if source != CHECKOUT and case not in FITNESS_FOUND:
                        continue
                    print(f"{case} at n = {n:,}, by {version}…", file=sys.stderr)
                    measured = run(source, case, folder)
                    what = {"n": f"{n:,}", "Command": case, "Version": version}
                    rows.append(what | figures(case, measured, row_sum_fitness))
    harness.show("Large matrices", rows)


if __name__ == "__main__":
    main()
