"""What everyone on a server shares: one store and one pool of workers.

A `Service` checks nobody's caps, so pages and routes never hold one. They use `access.Access`.
"""

import atexit
import os
import shutil
import tempfile
import threading
from pathlib import Path

from lopviz import folders
from lopviz.errors import StoreError
from lopviz.plugins import loading
from lopviz.runs import servers
from lopviz.runs.pool import Pool
from lopviz.runs.store import Store

# There is a worker for each core, but at least two, so that a long run leaves room for another.
FEWEST_WORKERS = 2
# Each worker holds all the kernels in memory.
MOST_WORKERS = 8


class Service:
    """If the store cannot be used, `warning` says why, and a temporary one keeps a class going."""

    def __init__(self, folder: Path, workers: int) -> None:
        self.warning = ""
        loading.named_at_launch()
        try:
            self.store = Store(folder)
            self.store.check()
            servers.own_name(folder)
        except StoreError as error:
            self.warning = f"{error} Until then, work is kept only while lopviz runs."
            self.store = Store(Path(tempfile.mkdtemp(prefix="lopviz-")))
            atexit.register(shutil.rmtree, self.store.folder, ignore_errors=True)
        self.pool = Pool(self.store, workers)


_lock = threading.Lock()
_services: dict[Path, Service] = {}


def service() -> Service:
    """The process's one service, started by the launcher or else by the first page."""
    with _lock:
        folder = folders.home()
        if folder not in _services:
            workers = max(FEWEST_WORKERS, min(os.cpu_count() or 1, MOST_WORKERS))
            _services[folder] = Service(folder, workers)
        return _services[folder]
