"""The versions that a result depends on."""

import platform
from functools import cache
from importlib import metadata

import lopviz


@cache
def versions() -> str:
    libraries = (
        f"{name} {metadata.version(name)}" for name in ("numpy", "numba", "highspy", "scipy")
    )
    return "; ".join(
        [f"lopviz {lopviz.__version__}", f"Python {platform.python_version()}", *libraries]
    )
