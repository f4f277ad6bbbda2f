"""How often Python looks for garbage, in the processes that are lopviz's own."""

import atexit
import gc
import importlib
from functools import cache
from types import ModuleType

# Importing, compiling and drawing a page make very many objects. At Python's own threshold of 700,
# a tenth of their time goes on looking for garbage among those.
OBJECTS_BETWEEN_COLLECTIONS = 50_000


@cache
def collect_less_often() -> None:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # as the process ends, a last collection would gain nothing


@cache
def import_for_good(name: str) -> ModuleType:
    """Import a module. What it loads stays until the end, so no collection need go through that."""
    gc.disable()
    try:
        return importlib.import_module(name)
    finally:
        gc.freeze()
        gc.enable()
