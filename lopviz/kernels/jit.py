"""How kernels are compiled and cached, and how long that has taken."""

import hashlib
import os
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])


def _cache_folder() -> str:
    # numba does not notice a change in a kernel that another file calls, so each version of this
    # folder gets a cache of its own. It is outside the package, which may be read-only.
    sources = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    base = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("lopviz", False)
    return str(Path(base) / f"kernels-{hashlib.sha256(sources).hexdigest()[:12]}")


_CACHE = _cache_folder()


def kernel(function: Function) -> Function:
    """Compile on first use, without the GIL, and cache wherever a folder can be written."""
    config: Any = numba.config
    theirs, config.CACHE_DIR = config.CACHE_DIR, _CACHE
    try:
        return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))
    except RuntimeError:
        return cast(Function, numba.njit(nogil=True, error_model="numpy")(function))
    finally:
        config.CACHE_DIR = theirs


class _Stopwatch(event.Listener):
    """Adds up the time for which numba's compiler lock is wanted, by any thread."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.depth = 0
        self.since = 0.0
        self.spent = 0.0

    def on_start(self, _: Any) -> None:
        with self.lock:
            if not self.depth:
                self.since = time.perf_counter()
            self.depth += 1

    def on_end(self, _: Any) -> None:
        with self.lock:
            self.depth -= 1
            if not self.depth:
                self.spent += time.perf_counter() - self.since


_STOPWATCH = _Stopwatch()
event.register("numba:compiler_lock", _STOPWATCH)


def clock() -> float:
    """Seconds on a clock that stands still while kernels are compiled or loaded."""
    with _STOPWATCH.lock:
        return (_STOPWATCH.since if _STOPWATCH.depth else time.perf_counter()) - _STOPWATCH.spent
