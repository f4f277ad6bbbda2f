"""What the pictures fetch by themselves: their scripts, a matrix once, and a run's news.

None of it goes through Streamlit, so a live picture costs no rerun of its page.
"""

import gzip
import hashlib
import re
from functools import cache, lru_cache
from typing import Any

from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.routing import Route

from lopviz.classroom.service import Person, service
from lopviz.errors import InputError, LopvizError
from lopviz.pictures import scripts
from lopviz.pictures.packing import packed_matrix
from lopviz.pictures.runs import RecordedRun
from lopviz.runs import run_table, workspaces
from lopviz.server import door

# Seconds until a browser should ask again: about a running run, and at most about a queued one.
RUNNING_WAIT, QUEUED_WAIT = 0.06, 2.0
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
    return gzip.compress(packed_matrix(workspaces.load(service().store, key)), 1)


def matrix(request: Request) -> Response:
    """Whoever has an instance's key may see it, as with a link."""
    try:
        compressed = _compressed_matrix(request.path_params["key"])
    except LopvizError as error:
        return PlainTextResponse(str(error), 404)
    return _unchanging(compressed, "application/octet-stream")


def _recorded(run: run_table.StoredRun, notes: list[tuple[int, str, Any]]) -> RecordedRun:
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
    runs = [run_table.get(service().store, number) for number in ids]
    own = [run for run in runs if run and run.owner == person.owner]
    return [_recorded(run, run_table.notes(service().store, run.id)) for run in own]


def _news(run: run_table.StoredRun, after: int, with_counts: bool) -> dict[str, Any]:
    # The run was read first, so the notes of one that has ended are all there.
    notes = run_table.notes(service().store, run.id, after)
    news = _recorded(run, notes).message()
    if run.active and not with_counts:
        news["counts"] = None
    return news | {
        "active": run.active,
        "standing": service().pool.fault or service().standing(run),
        "progress": 1.0 if run.status == "done" else run.progress,
        "window": run.latest.get("window"),
        "after": notes[-1][0] if notes else after,
    }


def _wait(run: run_table.StoredRun) -> float:
    """The further back a run is in the line, the less often its browser need ask."""
    if run.status != "queued":
        return RUNNING_WAIT
    return min(QUEUED_WAIT, RUNNING_WAIT * run_table.place(service().store, run.id) ** 2)


def runs(request: Request) -> Response:
    """`?runs=7:120,8:0` asks for run 7's notes after the note 120, and for all of run 8's."""
    asked = re.findall(r"(\d{1,15}):(\d{1,15})", request.query_params.get("runs", ""))
    news, wait = [], QUEUED_WAIT
    try:
        person = door.visitor(request.headers)
        for number, after in asked[:MOST_RUNS]:
            run = run_table.get(service().store, int(number))
            if run and run.owner == person.owner:
                service().allow_solving(person, workspaces.load(service().store, run.instance))
                news.append(_news(run, int(after), "counts" in request.query_params))
                wait = min(wait, _wait(run)) if run.active else wait
    except LopvizError as error:
        return PlainTextResponse(str(error), 401 if isinstance(error, InputError) else 503)
    return JSONResponse({"runs": news, "wait": wait}, headers={"Cache-Control": "no-store"})


# The app may stand under any prefix, through Streamlit's baseUrlPath.
ROUTES = [
    Route("/{prefix:path}lopviz-data/scripts/{version}/{name:path}", script),
    Route("/{prefix:path}lopviz-data/matrix/{key}", matrix),
    Route("/{prefix:path}lopviz-data/runs", runs),
]
