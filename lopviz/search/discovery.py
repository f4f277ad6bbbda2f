"""Finds the files under algorithms/, so that the engine need not name any of them."""

import importlib
from functools import cache

from lopviz import folders


@cache
def import_algorithms() -> None:
    """Import each file once. That runs its decorators, which register algorithms and scenes."""
    for file in sorted(folders.PACKAGE.glob("algorithms/**/[!_]*.py")):
        module = file.relative_to(folders.PACKAGE.parent).with_suffix("")
        importlib.import_module(".".join(module.parts))
