"""How long `lopviz solve` takes just after installing, and the second time."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks import harness

COMMAND = ["lopviz", "solve", "hard-150", "--seconds", "1"]


def seconds_of_command(source: Path, scratch: Path) -> float:
    """Run the lopviz that is in `source`, with its kernels and its store in `scratch`."""
    environment = os.environ | {
        "PYTHONPATH": str(source),
        "NUMBA_CACHE_DIR": str(scratch / "kernels"),
        "LOPVIZ_HOME": str(scratch / "home"),
    }
    began = time.perf_counter()
    ended = subprocess.run(
        [sys.executable, "-m", *COMMAND], cwd=scratch, env=environment, capture_output=True
    )
    if ended.returncode:
        sys.exit(f"The command failed in {source}:\n{ended.stderr.decode(errors='replace')}")
    return time.perf_counter() - began


def main() -> None:
    sources, repeat_count = harness.installed_versions(__doc__)

    first_times: dict[str, list[float]] = {name: [] for name in sources}
    second_times: dict[str, list[float]] = {name: [] for name in sources}
    for _ in range(repeat_count):
        for name, source in sources.items():
            with tempfile.TemporaryDirectory() as scratch:
                first_times[name].append(seconds_of_command(source, Path(scratch)))
                second_times[name].append(seconds_of_command(source, Path(scratch)))
    rows = [
        {
            "Version": name,
            "Just after installing, s": statistics.median(first_times[name]),
            "The second time, s": statistics.median(second_times[name]),
        }
        for name in sources
    ]
    harness.show(" ".join(COMMAND), rows)


if __name__ == "__main__":
    main()
