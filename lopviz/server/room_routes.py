"""How phones follow the room and answer, and how the projector sees their answers.

A phone follows by *long polling*: it names the version that it has seen, and its request is
answered when there is another. So a phone that slept catches up with its next request.
"""

import asyncio
import contextlib
import re
import time
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.routing import Route

from lopviz.classroom.access import Access, access_for
from lopviz.classroom.people import Person
from lopviz.errors import InputError, LopvizError
from lopviz.server import authentication
from lopviz.server.routes import json_of

# Proxies commonly drop a request that has had no answer for 30 s.
LONGEST_WAIT_SECONDS = 25
# In an open challenge, phones are answered this often, so that their leaderboard moves.
CHALLENGE_WAIT_SECONDS = 3
# The store is asked for its version this often, once for all the waiting phones.
WATCH_SECONDS = 0.1
# A phone counts as present for this long after it asked, which is longer than any wait.
PRESENT_SECONDS = 30


class Watcher:
    """The requests that wait for a change. They hold no thread, so there may be hundreds."""

    def __init__(self) -> None:
        self._waiting: dict[asyncio.Event, str] = {}  # each with the version that it has seen
        self._watching: asyncio.Task[None] | None = None
        # Once the server has been told to end, nobody waits.
        self.ending = False

    async def change_from(self, seen: str, seconds: float) -> None:
        """Return when the version is no longer `seen`, or after that many seconds."""
        changed = asyncio.Event()
        self._waiting[changed] = seen
        if self._watching is None or self._watching.done():
            self._watching = asyncio.create_task(self._watch())
        try:
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(changed.wait(), seconds)
        finally:
            del self._waiting[changed]

    async def _watch(self) -> None:
        while self._waiting:
            # A request that comes during the look-up may have seen a later version than it finds.
            waiting = list(self._waiting.items())
            version = await run_in_threadpool(_version)
            for changed, seen in waiting:
                if seen != version or self.ending:
                    changed.set()
            await asyncio.sleep(WATCH_SECONDS)


def _version() -> str | None:
    """None if the store has a fault, which each phone then learns from its own request."""
    try:
        return access_for(Person()).activities.version()  # it is the same for everyone
    except LopvizError:
        return None


watcher = Watcher()
# When each student's phone last asked. Only the event loop touches this.
_last_asked: dict[str, float] = {}


def _present() -> int:
    since = time.monotonic() - PRESENT_SECONDS
    return sum(1 for asked in _last_asked.values() if asked > since)


def _access(request: Request) -> Access:
    return access_for(authentication.visitor(request.headers))


def _fresh(view: dict[str, Any]) -> Response:
    return JSONResponse(view, headers={"Cache-Control": "no-store"})


def _refusal(error: LopvizError) -> Response:
    """A phone sends its request again after 503, and not after 400."""
    return PlainTextResponse(str(error), 400 if isinstance(error, InputError) else 503)


async def follow(request: Request) -> Response:
    """This person's view of the room, as soon as its version is another than `?seen=`."""
    try:
        access = _access(request)
        if access.person.student:
            _last_asked[access.person.owner] = time.monotonic()
        seen = request.query_params.get("seen")
        if seen:
            activity = await run_in_threadpool(access.activities.current)
            if activity and activity.is_open_challenge:
                await watcher.change_from(seen, CHALLENGE_WAIT_SECONDS)
            else:
                await watcher.change_from(seen, LONGEST_WAIT_SECONDS)
        return _fresh(await run_in_threadpool(access.activities.view))
    except LopvizError as error:
        return _refusal(error)


async def answer(request: Request) -> Response:
    try:
        activities = _access(request).activities
        sent = await json_of(request)
        kept = await run_in_threadpool(
            activities.answer,
            sent.get("activity"),
            sent.get("round"),
            sent.get("given"),
            sent.get("name", ""),
        )
    except LopvizError as error:
        return _refusal(error)
    except ClientDisconnect:
        return PlainTextResponse("The answer was cut short.", 503)
    return _fresh(kept)


async def projector(request: Request) -> Response:
    """The room's answers to the current activity, or to the one that `?activity=` names."""
    try:
        access = _access(request)
        if access.person.student:
            return PlainTextResponse("Only the lecturer can see the room's answers.", 403)
        named = request.query_params.get("activity", "")
        if not re.fullmatch("[0-9]{0,15}", named):
            raise InputError("An activity is named by its number.")
        view = await run_in_threadpool(access.activities.projector, int(named) if named else None)
    except LopvizError as error:
        return _refusal(error)
    return _fresh(view | {"present": _present()})


ROUTES = [
    Route("/{prefix:path}lopviz-data/room", follow),
    Route("/{prefix:path}lopviz-data/room/answer", answer, methods=["POST"]),
    Route("/{prefix:path}lopviz-data/room/projector", projector),
]
