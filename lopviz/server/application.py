"""The parts of the web application, which are the same however it is launched."""

import contextlib
import gc
import importlib
import inspect
import pkgutil
import signal
import threading
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from types import FrameType
from typing import Any

import streamlit as st
from starlette.middleware import Middleware

from lopviz import folders, garbage
from lopviz.classroom import first_answers, page_tasks, room
from lopviz.classroom.access import access_for
from lopviz.classroom.people import Person
from lopviz.classroom.service import Service, service
from lopviz.errors import LopvizError
from lopviz.runs.short_tasks import QUICK_SECONDS
from lopviz.server import addresses, authentication, phone_page, room_routes, routes, supplements

SCRIPT = str(folders.PACKAGE / "ui" / "main.py")


def _load_pages() -> None:
    """Load what the pages need now, and not when a whole room opens its first page at once."""
    for module in pkgutil.iter_modules([str(folders.PACKAGE / "ui")]):
        if module.name != "main":
            importlib.import_module(f"lopviz.ui.{module.name}")
    importlib.import_module("pyarrow.pandas_compat")  # for tables
    routes.compressed_scripts()
    # Streamlit inspects the stack on its first page. The first time, that looks up every module.
    inspect.stack()
    gc.freeze()  # the libraries' objects stay for good, so no collection need go through them
    garbage.collect_less_often()


def _start_task_workers(served: Service) -> None:
    """The first page's worker needs no kernel, so it starts while the compiler is still busy."""
    short_tasks = served.pool.short_tasks
    with contextlib.suppress(LopvizError):  # a page that needs the worker will say what is wrong
        short_tasks.run_without_kernels(QUICK_SECONDS, first_answers.warm_up)
        if room.current:  # the Room page lists these, which takes a few seconds the first time
            access_for(Person()).activities.lesson_questions()
    served.pool.ready.wait()
    short_tasks.start_workers(page_tasks.warm_up)


def _release_phones_at(ending: signal.Signals) -> None:
    """The server ends only once every request is answered, and a phone's may wait for 25 s."""
    servers_handler = signal.getsignal(ending)

    def handler(number: int, frame: FrameType | None) -> None:
        room_routes.watcher.ending = True
        if callable(servers_handler):
            servers_handler(number, frame)

    # Only the main thread may set a handler. A server on another thread is not ended by signals.
    if callable(servers_handler) and threading.current_thread() is threading.main_thread():
        signal.signal(ending, handler)


def _say_who_gets_what() -> None:
    if not addresses.is_loopback(st.get_option("server.address")):
        print(authentication.VISITORS_NOTE, flush=True)


def parts(on_start: Callable[[], object] = _say_who_gets_what) -> dict[str, Any]:
    """The keyword arguments of `st.App`."""

    @asynccontextmanager
    async def lifespan(_: object) -> AsyncIterator[None]:
        served = service()
        threading.Thread(target=_start_task_workers, args=[served], daemon=True).start()
        threading.Thread(target=_load_pages, daemon=True).start()
        _release_phones_at(signal.SIGINT)
        _release_phones_at(signal.SIGTERM)
        on_start()
        try:
            yield
        finally:
            served.pool.close()

    middleware = [Middleware(authentication.Authentication), Middleware(supplements.Supplements)]
    all_routes = [*routes.ROUTES, *room_routes.ROUTES, *phone_page.ROUTES]
    return {"routes": all_routes, "middleware": middleware, "lifespan": lifespan}
