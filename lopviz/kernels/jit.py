"""How kernels are compiled and cached."""

import hashlib
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs

Function = TypeVar("Function", bound=Callable[..., Any])


def _cache_folder() -> str:
    # numba does not notice a change in a kernel that another file calls, so each version of this
    # folder gets a cache of its own. It is outside the package, which may be read-only.
    sources = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    base = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("lopviz", False)
    return str(Path(base) / f"kernels-{hashlib.sha256(sources).hexdigest()[:12]}")


_CACHE = _cache_folder()


def _compiled(function: Function, **options: Any) -> Function:
    options |= {"nogil": True, "error_model": "numpy"}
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


def float_kernel(function: Function) -> Function:
    """A kernel whose floats are never NaN, so that `min` and `max` are one instruction each."""
    return _compiled(function, fastmath={"nnan", "nsz"})
