"""The seconds and the peak memory of `solve` and `check` on large synthetic matrices.

It needs Linux or macOS, which report a child process's peak memory.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from benchmarks import harness

CHECKOUT = Path(__file__).resolve().parent.parent
# An untimed run at this size compiles the kernels. It is too large for `auto` to try a proof.
WARM_UP_ITEMS = 300
# macOS gives peak memory in bytes, and Linux in units of 1,024 bytes.
BYTES_PER_UNIT = 1 if sys.platform == "darwin" else 1024
# Where each command prints the fitness that its search reached. For `check`, that is its reference.
FITNESS_FOUND = {
    "solve": re.compile(r"fitness ([\d,]+) by"),
    "check": re.compile(r"short search finds, ([\d,]+)\."),
}


class Measured(NamedTuple):
    seconds: float
    megabytes: int
    printed: str


def write_instance(folder: Path, n: int) -> int:
    """Write a matrix and a random ordering. Return the fitness of the row-sum ordering."""
    rng = np.random.default_rng(1)
    # Bytes keep this process small: a child's peak memory is never reported below its parent's.
    matrix = rng.integers(0, 100, (n, n), dtype=np.int8)
    with (folder / "matrix.npy").open("wb") as file:
        header = {"descr": "<i4", "fortran_order": False, "shape": (n, n)}
        np.lib.format.write_array_header_1_0(file, header)
        for row in matrix:
            file.write(row.astype("<i4").tobytes())
    (folder / "ordering.txt").write_text(" ".join(map(str, rng.permutation(n) + 1)))
    order = np.argsort(matrix.sum(axis=0) - matrix.sum(axis=1), kind="stable")
    return sum(int(matrix[item, order[p + 1 :]].sum()) for p, item in enumerate(order))


def run(source: Path, command: str, folder: Path) -> Measured:
    """Run the lopviz that is in `source`, in a new process."""
    rest = ["--seconds", "1"] if command == "solve" else [str(folder / "ordering.txt")]
    arguments = [sys.executable, "-m", "lopviz", command, str(folder / "matrix.npy"), *rest]
    environment = os.environ | {"PYTHONPATH": str(source), "LOPVIZ_HOME": str(folder / "home")}
    printed, said = folder / "stdout.txt", folder / "stderr.txt"
    with printed.open("wb") as stdout, said.open("wb") as stderr:
        began = time.perf_counter()
        child = subprocess.Popen(
            arguments, cwd=source, env=environment, stdout=stdout, stderr=stderr
        )
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - began
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        sys.exit(f"`lopviz {command}` failed in {source}:\n{said.read_text('utf-8')}")
    return Measured(seconds, usage.ru_maxrss * BYTES_PER_UNIT // 10**6, printed.read_text("utf-8"))


def figures(command: str, measured: Measured, row_sum_fitness: int) -> dict[str, Any]:
    found = FITNESS_FOUND[command].search(measured.printed)
    if not found:
        sys.exit(f"`lopviz {command}` printed no fitness of a search:\n{measured.printed[:500]}")
    fitness = int(found[1].replace(",", ""))
    return {
        "Seconds": measured.seconds,
        "Peak memory, MB": measured.megabytes,
        "Fitness found": f"{fitness:,}",
        "Above the row-sum ordering, %": 100 * (fitness - row_sum_fitness) / row_sum_fitness,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[1000, 3000, 10_000], metavar="N")
    parser.add_argument("--release", type=Path, metavar="FOLDER", help="measure this one too")
    args = parser.parse_args()
    sources = {"this checkout": CHECKOUT}
    if args.release:
        if not (args.release / "lopviz" / "__main__.py").is_file():
            parser.error(f"--release {args.release}: there is no lopviz in that folder.")
        sources["the release"] = args.release.resolve()

    rows = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_instance(folder, WARM_UP_ITEMS)
        for source in sources.values():
            run(source, "solve", folder)
        for n in args.sizes:
            row_sum_fitness = write_instance(folder, n)
            for command in FITNESS_FOUND:
                for version, source in sources.items():
                    print(f"{command} at n = {n:,}, by {version}…", file=sys.stderr)
                    measured = run(source, command, folder)
                    what = {"n": f"{n:,}", "Command": command, "Version": version}
                    rows.append(what | figures(command, measured, row_sum_fitness))
    harness.show("Large matrices", rows)


if __name__ == "__main__":
    main()
