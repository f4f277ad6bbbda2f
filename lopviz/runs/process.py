"""A long-lived child process that runs one function call at a time, and ends with its parent.

It is started as `python -c`, because multiprocessing would run the parent's main script again,
and under Streamlit that is the app.
"""

import contextlib
import io
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable
from typing import IO, Any, Literal, NamedTuple, TypeVar

import psutil

from lopviz.errors import LopvizError
from lopviz.folders import PACKAGE

T = TypeVar("T")
# A task that reports nothing is looked at this often. On Windows, Ctrl-C also needs a timed wait.
WATCH_SECONDS = 0.2
# A longer time between two looks means that the machine was asleep.
ASLEEP_SECONDS = 2.0
# A priority class on Windows, and a niceness elsewhere.
LOW_PRIORITY = getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 15)
# What reading a pipe raises when its other end has gone.
_PIPE_CLOSED = (EOFError, OSError, pickle.UnpicklingError)


class _Message(NamedTuple):
    """From the child: any number of reports, and then a result or an error."""

    kind: Literal["report", "result", "error", "closed"]
    value: Any = None


class Stopwatch:
    """Seconds since it was made, without the machine's sleep. It has to be read often."""

    def __init__(self) -> None:
        self._seconds = 0.0
        self._last_read = time.monotonic()

    def read(self) -> float:
        now = time.monotonic()
        if now - self._last_read < ASLEEP_SECONDS:
            self._seconds += now - self._last_read
        self._last_read = now
        return self._seconds


def describe(error: BaseException) -> str:
    return str(error) if isinstance(error, LopvizError) else f"{type(error).__name__}: {error}"


class Process:
    """With `low_priority`, the pages come first when every core is busy."""

    def __init__(self, low_priority: bool = True) -> None:
        paths = filter(
            None,
            [
                os.environ.get("PYTHONPATH"),
                None if "site-packages" in PACKAGE.parts else str(PACKAGE.parent),
            ],
        )
        # With -m this module would be loaded twice, and `report` would find no pipe.
        code = f"import importlib, sys; importlib.import_module(sys.argv[1]).serve({low_priority})"
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-c", code, __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(paths), "OPENBLAS_NUM_THREADS": "1"},
        )
        self._messages: queue.SimpleQueue[_Message] = queue.SimpleQueue()
        threading.Thread(target=self._receive, daemon=True).start()

    @property
    def alive(self) -> bool:
        return self._child.poll() is None

    def call(
        self,
        function: Callable[..., T],
        *arguments: Any,
        watch: Callable[[Any], object] = lambda report: None,
    ) -> T:
        """Whatever goes wrong there, the child's death included, is a `LopvizError` here.

        `watch` is called with each value that the function gives to `report`, and with None when
        none has come for a while. If it raises an exception, the child is ended.
        """
        assert self._child.stdin
        task = pickle.dumps((function, arguments), pickle.HIGHEST_PROTOCOL)
        with contextlib.suppress(OSError, ValueError):  # a child that has died is noticed below
            self._child.stdin.write(task)
            self._child.stdin.flush()
        del task  # it may hold a large matrix
        try:
            answer = self._wait_for_answer(watch)
        except BaseException:
            self._end_descendants()
            self.close()
            raise
        if answer.kind == "closed":
            self.close()
            raise LopvizError(
                f"The worker process ended unexpectedly (exit status {self._child.returncode})."
            )
        if answer.kind == "error":
            raise LopvizError(answer.value)
        result: T = answer.value
        return result

    def close(self) -> None:
        """Any thread may call this. A call that is under way then fails."""
        assert self._child.stdin
        self._child.kill()
        self._child.wait()
        with contextlib.suppress(OSError):
            self._child.stdin.close()

    def _wait_for_answer(self, watch: Callable[[Any], object]) -> _Message:
        while True:
            try:
                message = self._messages.get(timeout=WATCH_SECONDS)
            except queue.Empty:
                if not self.alive:
                    return _Message("closed")
                watch(None)
                continue
            if message.kind != "report":
                return message
            watch(message.value)

    def _receive(self) -> None:
        assert self._child.stdout
        try:
            with self._child.stdout as pipe, contextlib.suppress(*_PIPE_CLOSED):
                while True:
                    self._messages.put(pickle.load(pipe))
        finally:
            self._messages.put(_Message("closed"))

    def _end_descendants(self) -> None:
        """A plugin may be waiting for processes of its own, which would otherwise run on."""
        if not self.alive:
            return
        with contextlib.suppress(psutil.Error):
            for descendant in psutil.Process(self._child.pid).children(recursive=True):
                with contextlib.suppress(psutil.Error):
                    descendant.kill()


# What follows runs in the child.

_to_parent: IO[bytes] | None = None
_sending = threading.Lock()


def report(value: object) -> None:
    """Tell the parent's `watch` how the task stands. Outside a worker, nobody is listening."""
    _send(_Message("report", value))


def _send(message: _Message) -> None:
    if _to_parent is None:
        return
    with _sending, contextlib.suppress(BrokenPipeError):  # `_listen` then ends this process
        pickle.dump(message, _to_parent, pickle.HIGHEST_PROTOCOL)
        _to_parent.flush()


def _listen(pipe: IO[bytes], calls: "queue.SimpleQueue[Any]") -> None:
    """The pipe closes when the parent ends, however it does. Then so does this process."""
    try:
        with contextlib.suppress(*_PIPE_CLOSED):
            while True:
                calls.put(pickle.load(pipe))
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(1)


def _print_to_stderr() -> None:
    """Whatever a plugin prints goes to stderr, line by line, and no character makes it fail."""
    os.dup2(2, 1)
    if isinstance(sys.stderr, io.TextIOWrapper):
        # Windows would write a redirected stream in a code page, which has no Δ.
        encoding = None if sys.stderr.isatty() else "utf-8"
        sys.stderr.reconfigure(encoding=encoding, errors="backslashreplace")
    sys.stdout = sys.stderr


def serve(low_priority: bool = True) -> None:
    from lopviz.search.clock import leave_out_sleep  # here, so that the parent need not load numba

    global _to_parent
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    if low_priority:
        with contextlib.suppress(psutil.Error):
            psutil.Process().nice(LOW_PRIORITY)
    leave_out_sleep()
    # A plugin's input and print must not meet the calls and the answers.
    from_parent = os.fdopen(os.dup(0), "rb")
    _to_parent = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    _print_to_stderr()
    calls: queue.SimpleQueue[Any] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=[from_parent, calls], daemon=True).start()
    while True:
        function, arguments = calls.get()
        try:
            answer = _Message("result", function(*arguments))
        except Exception as error:
            if not isinstance(error, LopvizError):
                traceback.print_exc()
            answer = _Message("error", describe(error))
        if sys.stderr:
            sys.stderr.flush()
        _send(answer)
