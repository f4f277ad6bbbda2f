"""The parts of the web application, which are the same however it is launched."""

import gc
import importlib
import pkgutil
import threading
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from typing import Any

import streamlit as st
from starlette.middleware import Middleware

from lopviz import folders
from lopviz.classroom.service import Service, service
from lopviz.runs import worker
from lopviz.server import addresses, door, routes, supplements

SCRIPT = str(folders.PACKAGE / "ui" / "main.py")


def _warm_up(served: Service) -> None:
    """Load what the pages need now, and not when a whole room opens its first page at once."""
    for module in pkgutil.iter_modules([str(folders.PACKAGE / "ui")]):
        if module.name != "main":
            importlib.import_module(f"lopviz.ui.{module.name}")
    importlib.import_module("pyarrow.pandas_compat")  # for tables
    routes.compressed_scripts()
    served.pool.ready.wait()
    worker.warm_up()
    served.pool.short_tasks.run(60, int)  # starts the process that records steps
    gc.freeze()  # numba leaves a million objects, which every collection would go through


def _say_who_gets_what() -> None:
    if not addresses.is_loopback(st.get_option("server.address")):
        print(door.VISITORS_NOTE, flush=True)


def parts(on_start: Callable[[], object] = _say_who_gets_what) -> dict[str, Any]:
    """The keyword arguments of `st.App`."""

    @asynccontextmanager
    async def lifespan(_: object) -> AsyncIterator[None]:
        served = service()
        threading.Thread(target=_warm_up, args=[served], daemon=True).start()
        on_start()
        try:
            yield
        finally:
            served.pool.close()

    middleware = [Middleware(door.Door), Middleware(supplements.Supplements)]
    return {"routes": routes.ROUTES, "middleware": middleware, "lifespan": lifespan}
