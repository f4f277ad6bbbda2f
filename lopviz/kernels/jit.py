"""How kernels are compiled and cached."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.core.compiler_lock import global_compiler_lock

from lopviz.kernels import cache, pipeline

Function = TypeVar("Function", bound=Callable[..., Any])

# No kernel is called from C, so none needs a wrapper for that.
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def _compiled(function: Function, **options: Any) -> Function:
    options |= _OPTIONS | {"pipeline_class": pipeline.FOR_KERNELS}
    config: Any = numba.config
    theirs = config.CACHE_DIR
    config.CACHE_DIR = str(cache.FOLDER)
    try:
        compiled = numba.njit(cache=True, **options)(function)
    except RuntimeError:  # no folder can be written
        return cast(Function, numba.njit(**options)(function))
    finally:
        config.CACHE_DIR = theirs
    _take_turns(compiled)
    return cast(Function, compiled)


def _take_turns(compiled: Any) -> None:
    """Let only one process at a time compile this kernel."""
    module = compiled.py_func.__module__.rpartition(".")[2]
    name = f"{module}.{compiled.py_func.__name__}"
    load_or_compile = compiled.compile

    def in_turn(signature: Any) -> Any:
        # A search's clock stands still while numba's lock is held, so it leaves out the wait too.
        with global_compiler_lock, cache.turn_to_compile(name):
            return load_or_compile(signature)

    compiled.compile = in_turn


def kernel(function: Function) -> Function:
    """Compile on first use, without the GIL, and cache wherever a folder can be written."""
    return _compiled(function)


def inner_kernel(function: Function) -> Function:
    """A kernel that other kernels call. They get a version that is quicker to compile.

    That version has no machine code of its own (see pipeline.py), and no wrapper to unpack Python's
    arguments. A call from Python, as in a test, compiles a version with both.
    """
    for_python = kernel(function)

    @wraps(function)
    def call(*arguments: Any) -> Any:
        return for_python(*arguments)

    both: Any = call
    both.for_kernels = numba.njit(
        no_cpython_wrapper=True, pipeline_class=pipeline.FOR_INNER_KERNELS, **_OPTIONS
    )(function)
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
