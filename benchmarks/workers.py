"""How much sooner two workers finish 200 runs of 0.2 s than one, from start to exit."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks import harness


def seconds(workers: int, seeds: int = 100) -> float:
    with tempfile.TemporaryDirectory() as folder:
        grid = (
            f"compare hard-150 --algorithms ils,ma --seeds {seeds} --seconds 0.2 --workers "
            f"{workers} --out"
        ).split()
        began = time.perf_counter()
        subprocess.run(
            [sys.executable, "-m", "lopviz", *grid, str(Path(folder, "results.csv"))],
            check=True,
            capture_output=True,
        )
        return time.perf_counter() - began


if __name__ == "__main__":
    seconds(1, seeds=1)  # compiles the kernels
    one, two = seconds(1), seconds(2)
    harness.show("Seconds", [{"One worker": one, "Two": two, "Ratio": one / two}])
