"""The versions that a result depends on, as the `versions` column of a results file has them."""

import platform
import re
from functools import cache
from importlib import metadata

import lopviz


@cache
def versions(plugin_digest: str = "") -> str:
    parts = [f"lopviz {lopviz.__version__}", f"Python {platform.python_version()}"]
    parts += [f"{name} {metadata.version(name)}" for name in ("numpy", "numba", "highspy", "scipy")]
    if plugin_digest:
        parts.append(f"plugin {plugin_digest}")
    return "; ".join(parts)


def version_of(part: str, written: str | None) -> str:
    """What `versions` wrote about "lopviz" or "plugin", if anything."""
    found = re.search(rf"(?:^|; ){part} ([^;]+)", written or "")
    return found[1] if found else ""
