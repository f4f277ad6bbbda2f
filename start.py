"""Set lopviz up in .venv and open it. It needs nothing but Python 3.11 or later.

python start.py          open the app; any further arguments go to `lopviz`
python start.py test     run the tests; any further arguments go to pytest
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(*requirements: str) -> None:
    """Each list is installed once, and again whenever it changes."""
    if not PYTHON.exists() and subprocess.call(
        [sys.executable, "-m", "venv", "--clear", str(VENV)]
    ):
        PYTHON.unlink(missing_ok=True)
        sys.exit("Python could not make .venv. On Debian or Ubuntu, install python3-venv.")
    for name in requirements:
        wanted, stamp = (
            hashlib.sha256((ROOT / name).read_bytes()).hexdigest(),
            VENV / f"{name}.done",
        )
        if not stamp.exists() or stamp.read_text() != wanted:
            print(
                f"Installing {name} into {VENV}. The first time takes a minute or two.", flush=True
            )
            if subprocess.call(
                [str(PYTHON), "-m", "pip", "install", "--quiet", "-r", str(ROOT / name)]
            ):
                sys.exit("The installation failed. Check the connection, and run this again.")
            stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is run before anything is installed)
        sys.exit(f"lopviz needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    testing = arguments[:1] == ["test"]
    install("requirements.txt", *["requirements-dev.txt"] * testing)
    command = ["pytest", *arguments[1:]] if testing else ["lopviz", *arguments]
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    child = subprocess.Popen(
        [str(PYTHON), "-m", *command], cwd=ROOT if testing else None, env=environment
    )
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:  # the child has it too, and needs a moment to close
            continue


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
