"""A long-lived child process that runs one function call at a time, and ends with its parent.

It is started as `python -m`, because multiprocessing would run the parent's main script again,
and under Streamlit that is the app.
"""

import contextlib
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable
from typing import Any, TypeVar

import psutil

from lopviz.errors import LopvizError
from lopviz.folders import PACKAGE

T = TypeVar("T")


def describe(error: BaseException) -> str:
    return str(error) if isinstance(error, LopvizError) else f"{type(error).__name__}: {error}"


class Process:
    def __init__(self) -> None:
        paths = filter(
            None,
            [
                os.environ.get("PYTHONPATH"),
                None if "site-packages" in PACKAGE.parts else str(PACKAGE.parent),
            ],
        )
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(os.getpid())],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(paths), "OPENBLAS_NUM_THREADS": "1"},
        )

    @property
    def alive(self) -> bool:
        return self._child.poll() is None

    def call(self, function: Callable[..., T], *arguments: Any) -> T:
        """Whatever goes wrong there, the child's death included, is a `LopvizError` here."""
        assert self._child.stdin and self._child.stdout
        try:
            pickle.dump((function, arguments), self._child.stdin, pickle.HIGHEST_PROTOCOL)
            self._child.stdin.flush()
            error, value = pickle.load(self._child.stdout)
        except (OSError, ValueError, EOFError, pickle.UnpicklingError):
            self.close()
            raise LopvizError(
                f"The worker process ended unexpectedly (exit status {self._child.returncode})."
            ) from None
        if error is not None:
            raise LopvizError(error)
        result: T = value
        return result

    def close(self) -> None:
        self._child.kill()
        self._child.wait()
        for pipe in (self._child.stdin, self._child.stdout):
            with contextlib.suppress(OSError):
                assert pipe
                pipe.close()


def _end_with(parent: psutil.Process) -> None:
    with contextlib.suppress(psutil.Error):
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.25)
    os._exit(1)


def _serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    threading.Thread(target=_end_with, args=[psutil.Process(int(sys.argv[1]))], daemon=True).start()
    with contextlib.suppress(psutil.Error):  # pages come first when every core is busy
        psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 15))
    answer: tuple[str | None, Any]
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a plugin's print must not end up among the answers
    with contextlib.suppress(EOFError, BrokenPipeError):
        while True:
            function, arguments = pickle.load(sys.stdin.buffer)
            try:
                answer = (None, function(*arguments))
            except Exception as error:
                if not isinstance(error, LopvizError):
                    traceback.print_exc()
                answer = (describe(error), None)
            pickle.dump(answer, answers)
            answers.flush()


if __name__ == "__main__":
    _serve()
