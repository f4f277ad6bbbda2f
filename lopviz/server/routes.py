"""What the pictures fetch by themselves: scripts, a matrix, a run's news, a reader's progress.

None of it goes through Streamlit, so a live picture costs no rerun of its page.
"""

import contextlib
import gzip
import hashlib
import re
from functools import cache, lru_cache
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.routing import Route

from lopviz.classroom.access import Access, access_for
from lopviz.classroom.people import Person
from lopviz.errors import InputError, LopvizError
from lopviz.pictures import scripts
from lopviz.pictures.packing import packed_matrix
from lopviz.pictures.runs import RecordedRun
from lopviz.runs.run_table import StoredRun
from lopviz.server import authentication

# Seconds until a browser should ask again about a running run: often enough to look live.
RUNNING_WAIT = 0.06
# The longest wait, for a run that is far back in the line.
QUEUED_WAIT = 2.0
# In one request. No picture shows more.
MOST_RUNS = 12


@cache
def compressed_scripts() -> dict[str, bytes]:
    """Each file that a browser may load."""
    files = scripts.sources() | {"plotly.js": scripts.plotly(), "style.css": scripts.style_sheets()}
    return {name: gzip.compress(source.encode(), 6) for name, source in files.items()}


@cache
def scripts_folder() -> str:
    """Its name changes with the scripts, so a browser may keep them for good."""
    everything = "".join([scripts.PLOTLY_VERSION, *scripts.sources().values()])
    return f"lopviz-data/scripts/{hashlib.sha256(everything.encode()).hexdigest()[:12]}/"


def _unchanging(compressed: bytes, kind: str) -> Response:
    headers = {"Content-Encoding": "gzip", "Cache-Control": "private, max-age=31536000, immutable"}
    return Response(compressed, media_type=kind, headers=headers)


def script(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in compressed_scripts():
        return PlainTextResponse("There is no such script.", 404)
    kind = "text/css" if name.endswith(".css") else "text/javascript"
    return _unchanging(compressed_scripts()[name], kind)


@lru_cache(maxsize=4)
def _compressed_matrix(key: str) -> bytes:
    instance = access_for(Person()).instances.load(key)  # it is the same for everyone
    return gzip.compress(packed_matrix(instance), 1)


def matrix(request: Request) -> Response:
    """Whoever has an instance's key may see it, as with a link."""
    try:
        compressed = _compressed_matrix(request.path_params["key"])
    except LopvizError as error:
        return PlainTextResponse(str(error), 404)
    return _unchanging(compressed, "application/octet-stream")


def _recorded(run: StoredRun, notes: list[tuple[int, str, Any]]) -> RecordedRun:
    return RecordedRun(
        run.id,
        run.title,
        run.seconds,
        run.evaluations,
        run.fitness,
        run.order,
        run.optimal,
        [(kind, data) for _, kind, data in notes],
        run.latest.get("counts"),
    )


def recorded_runs(person: Person, ids: list[int]) -> list[RecordedRun]:
    """This person's runs with all their notes, for a picture that is saved."""
    access = access_for(person)
    runs = [access.runs.get(run_id) for run_id in ids]
    return [_recorded(run, access.runs.notes(run)) for run in runs if run]


def _news(access: Access, run: StoredRun, after: int, with_counts: bool) -> dict[str, Any]:
    # The run was read first, so the notes of one that has ended are all there.
    notes = access.runs.notes(run, after)
    news = _recorded(run, notes).message()
    if run.active and not with_counts:
        news["counts"] = None
    return news | {
        "active": run.active,
        "standing": access.worker_fault or access.runs.standing(run),
        "progress": 1.0 if run.status == "done" else run.progress,
        "window": run.latest.get("window"),
        "after": notes[-1][0] if notes else after,
    }


def _wait(access: Access, run: StoredRun) -> float:
    """The further back a run is in the line, the less often its browser need ask."""
    if run.status != "queued":
        return RUNNING_WAIT
    return min(QUEUED_WAIT, RUNNING_WAIT * access.runs.place_in_line(run) ** 2)


def runs(request: Request) -> Response:
    """`?runs=7:120,8:0` asks for run 7's notes after the note 120, and for all of run 8's."""
    asked = re.findall(r"(\d{1,15}):(\d{1,15})", request.query_params.get("runs", ""))
    with_counts = "counts" in request.query_params
    news = []
    wait = QUEUED_WAIT
    try:
        access = access_for(authentication.visitor(request.headers))
        for run_id, after in asked[:MOST_RUNS]:
            run = access.runs.get(int(run_id))
            if run is None:
                continue
            news.append(_news(access, run, int(after), with_counts))
            if run.active:
                wait = min(wait, _wait(access, run))
    except LopvizError as error:
        return PlainTextResponse(str(error), 401 if isinstance(error, InputError) else 503)
    return JSONResponse({"runs": news, "wait": wait}, headers={"Cache-Control": "no-store"})


async def progress(request: Request) -> Response:
    """GET gives this person's progress in the lessons, and POST keeps that of one question."""
    try:
        kept = access_for(authentication.visitor(request.headers)).progress
        if request.method == "POST":
            sent = await json_of(request)
            await run_in_threadpool(kept.save, sent.get("key"), sent.get("progress"))
            return JSONResponse({})
        records = await run_in_threadpool(kept.all)
    except LopvizError as error:
        return PlainTextResponse(str(error), 400 if isinstance(error, InputError) else 503)
    return JSONResponse(records, headers={"Cache-Control": "no-store"})


async def json_of(request: Request) -> dict[str, Any]:
    """The type is required, since a browser lets no other site send a request with it."""
    if request.headers.get("content-type") == "application/json":
        with contextlib.suppress(ValueError, RecursionError):
            sent = await request.json()
            if isinstance(sent, dict):
                return sent
    raise InputError("This address takes a JSON object.")


# The app may stand under any prefix, through Streamlit's baseUrlPath.
ROUTES = [
    Route("/{prefix:path}lopviz-data/scripts/{version}/{name:path}", script),
    Route("/{prefix:path}lopviz-data/matrix/{key}", matrix),
    Route("/{prefix:path}lopviz-data/runs", runs),
    Route("/{prefix:path}lopviz-data/progress", progress, methods=["GET", "POST"]),
]
