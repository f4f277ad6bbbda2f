"""Set lopviz up in .venv and open it. It needs nothing but Python.

python start.py          open the app; any further arguments go to `lopviz`
python start.py test     run the tests; any further arguments go to pytest
"""

import hashlib
import os
import platform
import re
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# The Pythons that the pinned numba is built for.
OLDEST, NEWEST, NEWEST_ON_INTEL_MACS = (3, 11), (3, 14), (3, 13)


def unsupported(version: "tuple[int, ...]", system: str) -> str:
    """What to install instead, if numba has no build for this Python. `system` is sysconfig's."""
    newest = NEWEST_ON_INTEL_MACS if system == "macosx-x86_64" else NEWEST
    wanted = "Python {}.{}".format(*newest)
    if system in ("win-arm64", "win32"):
        return (
            f"This Python is built for {system}, and numba is not. Install the x64 build of "
            f'{wanted} ("Windows installer (64-bit)" on python.org), which runs on ARM too, and '
            "run start.py with that."
        )
    if not OLDEST <= version[:2] <= newest:
        return (
            "On this machine lopviz needs Python {}.{} to {}.{}, and this is {}.{}. ".format(
                *OLDEST, *newest, *version[:2]
            )
            + f"Install {wanted} from python.org, beside this one, and run start.py with that."
        )
    return ""


def this_system() -> str:
    """A Mac's Python is built for both processors, so ask which one it runs on."""
    return f"macosx-{platform.machine()}" if sys.platform == "darwin" else sysconfig.get_platform()


def venv_works() -> bool:
    """Not if its first installation failed, or if the Python that made it has gone."""
    if not (VENV / "requirements.txt.done").exists():
        return False
    try:
        return subprocess.run([str(PYTHON), "-c", ""], capture_output=True).returncode == 0
    except OSError:
        return False


def make_venv() -> None:
    if advice := unsupported(sys.version_info[:2], this_system()):
        sys.exit(advice)
    # From inside .venv, clearing it would take away the Python that is to fill it.
    python = getattr(sys, "_base_executable", sys.executable)
    if subprocess.call([python, "-m", "venv", "--clear", str(VENV)]):
        sys.exit("Python could not make .venv. On Debian or Ubuntu, install python3-venv.")


def why_pip_failed(said: str) -> str:
    if re.search("ConnectionError|ProxyError|SSLError|Retrying|timed out", said):
        return "The packages could not be fetched. Check the connection, and run this again."
    if missing := re.search(r"No matching distribution found for (\S+)", said):
        return (
            f"{missing[1]} has no build for Python {platform.python_version()} on "
            f"{platform.platform()}. README.md names the systems that have one."
        )
    return "The installation failed, for the reason above. Run this again once that is mended."


def compile_to_bytecode(folder: Path) -> None:
    """On all cores. A file that this fails on is compiled when it is imported."""
    command = [str(PYTHON), "-m", "compileall", "-q", "-j", "0", str(folder)]
    subprocess.run(command, capture_output=True, check=False)


def install(name: str) -> None:
    """A list of requirements is installed once, and again whenever it changes."""
    wanted, stamp = hashlib.sha256((ROOT / name).read_bytes()).hexdigest(), VENV / f"{name}.done"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing {name} into {VENV}. The first time takes a minute or two.", flush=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--prefer-binary", "--no-compile"]
    if name == "requirements.txt":  # students have no compiler; one test tool comes only as source
        pip += ["--only-binary", ":all:"]
    result = subprocess.run(
        [*pip, "-r", str(ROOT / name)], stderr=subprocess.PIPE, text=True, errors="replace"
    )
    if result.returncode:
        sys.exit(f"{result.stderr}\n{why_pip_failed(result.stderr)}")
    compile_to_bytecode(VENV)  # pip would take half a minute for this, on one core
    stamp.write_text(wanted)


def main(arguments: "list[str]") -> int:
    if not venv_works():
        make_venv()
    testing = arguments[:1] == ["test"]
    install("requirements.txt")
    if testing:
        install("requirements-dev.txt")
        # The tests start hundreds of processes. Where Python is told to keep no bytecode, as in
        # many containers, each of them would compile the package again.
        compile_to_bytecode(ROOT / "lopviz")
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
