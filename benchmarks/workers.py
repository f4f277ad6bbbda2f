"""How much sooner two workers finish 200 runs of 0.2 s than one, start-up included."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks import harness


def seconds(workers: int, seeds: int = 100) -> tuple[float, float]:
    """Until the last result is on disk, and until the command has printed its tests and ended."""
    with tempfile.TemporaryDirectory() as folder:
        grid = (
            f"compare hard-150 --algorithms ils,ma --seeds {seeds} --seconds 0.2 --workers "
            f"{workers} --out"
        ).split()
        began = time.time()
        out = Path(folder, "results.csv")
        subprocess.run(
            [sys.executable, "-m", "lopviz", *grid, str(out)],
            check=True,
            capture_output=True,
        )
        return out.stat().st_mtime - began, time.time() - began


if __name__ == "__main__":
    seconds(1, seeds=1)  # compiles the kernels
    times = zip(("the last result", "the command's end"), seconds(1), seconds(2), strict=True)
    harness.show(
        "Seconds",
        [
            {"Until": end, "One worker": one, "Two": two, "Ratio": one / two}
            for end, one, two in times
        ],
    )
