"""How kernels are compiled and cached."""

import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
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
# No kernel is called from C, so none needs a wrapper for that.
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def _compiled(function: Function, **options: Any) -> Function:
    options |= _OPTIONS
    config: Any = numba.config
    theirs = config.CACHE_DIR
    config.CACHE_DIR = _CACHE
    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:
        return cast(Function, numba.njit(**options)(function))
    finally:
        config.CACHE_DIR = theirs


def kernel(function: Function) -> Function:
    """Compile on first use, without the GIL, and cache wherever a folder can be written."""
    return _compiled(function)


def inner_kernel(function: Function) -> Function:
    """A kernel that other kernels call. They get a version that is quicker to compile.

    That version has no wrapper to unpack Python's arguments, which is often longer than the kernel
    itself. A call from Python, as in a test, compiles a version with the wrapper.
    """
    for_python = kernel(function)

    @wraps(function)
    def call(*arguments: Any) -> Any:
        return for_python(*arguments)

    both: Any = call
    both.for_kernels = numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function)
    both._numba_type_ = numba.typeof(both.for_kernels)  # what numba takes `call` to be
    return cast(Function, both)


def float_kernel(function: Function) -> Function:
    """A kernel whose floats are never NaN, so that `min` and `max` are one instruction each."""
    return _compiled(function, fastmath={"nnan", "nsz"})


class _FirstCompilation(event.Listener):
    def __init__(self, announce: Callable[[], object]) -> None:
        self.announce = announce
        self.announced = False

    def on_start(self, compilation: Any) -> None:
        module = compilation.data["dispatcher"].py_func.__module__
        is_kernel = str(module).startswith("lopviz.kernels.")  # a plugin may use numba too
        if is_kernel and not self.announced:
            self.announced = True
            self.announce()

    def on_end(self, _: Any) -> None:
        """numba requires this method."""


@contextmanager
def announcing_compilation(announce: Callable[[], object]) -> Iterator[None]:
    """Call `announce` once, when a kernel begins to compile. One from the cache does not count."""
    with event.install_listener("numba:compile", _FirstCompilation(announce)):
        yield
