"""Who is at a browser: the server's owner, or a visitor with their own work and a student's caps.

A browser has up to two cookies. Its *seat* is a random name for its work, and outlasts the server.
Its *pass* signs that seat with this launch's secret, and comes with the join code or the owner's
link. So in a class, a restart asks for the new code but loses nothing.
"""

import hashlib
import hmac
import html
import re
import secrets
import time
from collections import defaultdict, deque
from collections.abc import Mapping
from urllib.parse import urlencode

from starlette.requests import HTTPConnection
from starlette.responses import HTMLResponse, PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lopviz.classroom.service import STUDENT, Person
from lopviz.errors import InputError
from lopviz.server import addresses, classroom

SEAT, PASS = "lopviz_seat", "lopviz_pass"
# The door tells the pages who it let in through this header, which no browser can set.
PERSON = "x-lopviz-person"
OWNER_KEY = secrets.token_urlsafe(24)
VISITORS_NOTE = (
    "Visitors from other machines each get their own work, with a student's caps. To reach yours "
    f"from there, add this to the address, and keep it secret: /?lecturer={OWNER_KEY}"
)
_SECRET = secrets.token_bytes(32)
WRONG_A_MINUTE = 20
_FORM = """<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>Join lopviz</title>
<style>:root{{color-scheme:light dark}}body{{font:20px system-ui;max-width:18em;margin:20vh auto}}
input,button{{font:inherit;padding:.4em;margin:.3em 0;width:100%;box-sizing:border-box}}</style>
<h1>lopviz</h1><form>{kept}<label>Join code
<input name="code" autofocus autocomplete="off" autocapitalize="characters"></label>
<button>Join</button></form><p role="alert">{message}</p></html>"""


def visitor(headers: Mapping[str, str]) -> Person:
    """Who sent these headers. Where there is no door, as in Streamlit's AppTest, the owner."""
    owner = headers.get(PERSON, "" if classroom.current else Person().owner)
    if not owner:
        raise InputError("lopviz does not know this browser. Allow cookies, and reload the page.")
    return Person(owner, student=owner != Person().owner)


def _same(given: str, wanted: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), wanted.encode())


def _signed(seat: str, student: bool) -> str:
    return hmac.new(_SECRET, f"{student}:{seat}".encode(), "sha256").hexdigest()


def _seat(request: HTTPConnection) -> str:
    seat = request.cookies.get(SEAT, "")
    return seat if re.fullmatch(r"[0-9a-f]{32}", seat) else ""


def _person(request: HTTPConnection) -> Person | None:
    seat = _seat(request)
    shown = request.cookies.get(PASS, "")
    if _same(shown, _signed(seat, False)):
        return Person()
    if classroom.current:
        if not _same(shown, _signed(seat, True)):
            return None
    elif addresses.is_local(request):
        return Person()
    return Person(hashlib.sha256(seat.encode()).hexdigest()[:16], student=True) if seat else None


def _cookie(name: str, value: str) -> tuple[bytes, bytes]:
    terms = f"Max-Age={180 * 86400}; Path=/; HttpOnly; SameSite=Lax"
    return b"set-cookie", f"{name}={value}; {terms}".encode()


def _with_new_seat(send: Send) -> Send:
    """Only a page gives out a seat, since its scripts are fetched many at once."""

    async def sending(message: Message) -> None:
        headers = message.get("headers", [])
        if dict(headers).get(b"content-type", b"").startswith(b"text/html"):
            message["headers"] = [*headers, _cookie(SEAT, secrets.token_hex(16))]
        await send(message)

    return sending


class Door:
    """ASGI middleware before all of Streamlit: its pages, its WebSocket, uploads and downloads."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self._wrong: defaultdict[str, deque[float]] = defaultdict(
            lambda: deque(maxlen=WRONG_A_MINUTE)
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            return await self.app(scope, receive, send)
        request = HTTPConnection(scope)
        person = _person(request)
        if scope["type"] == "websocket":
            if classroom.current and not person:
                return await send({"type": "websocket.close", "code": 1008})
        elif answer := self._answer(request, person):
            return await answer(scope, receive, send)
        elif not _seat(request):
            send = _with_new_seat(send)
        headers = [header for header in scope["headers"] if header[0] != PERSON.encode()]
        scope["headers"] = [*headers, (PERSON.encode(), person.owner.encode() if person else b"")]
        await self.app(scope, receive, send)

    def _answer(self, request: HTTPConnection, person: Person | None) -> Response | None:
        """None lets the request through."""
        query = request.query_params
        if _same(query.get("lecturer", ""), OWNER_KEY):
            return _admitted(request, student=False)
        if room := classroom.current:
            if "lecturer" in query or ("code" in query and not person):
                return self._check_code(request, room)
            if not person:
                return _form(request, "", 401)
            if "code" in query:
                return _onwards(request)
        if person != Person() and request.scope["method"] in ("PUT", "POST"):
            length = request.headers.get("content-length", "")
            if not length.isdigit() or int(length) > STUDENT.upload + 2**17:
                return PlainTextResponse(f"The limit is {STUDENT.upload // 10**6} MB.", 413)
        return None

    def _check_code(self, request: HTTPConnection, room: classroom.Room) -> Response:
        wrong = self._wrong[request.client.host if request.client else ""]
        if len(wrong) == WRONG_A_MINUTE and wrong[0] > time.monotonic() - 60:
            return _form(request, "Too many wrong codes. Wait a minute.", 429)
        if not _same(re.sub(r"\W", "", request.query_params.get("code", "")).upper(), room.code):
            wrong.append(time.monotonic())
            return _form(
                request, "That is not the code. It changes whenever lopviz is restarted.", 401
            )
        return _admitted(request, student=True)


def _admitted(request: HTTPConnection, student: bool) -> Response:
    seat = _seat(request) or secrets.token_hex(16)
    response = _onwards(request)
    response.raw_headers += [_cookie(SEAT, seat), _cookie(PASS, _signed(seat, student))]
    return response


def _kept(request: HTTPConnection) -> dict[str, str]:
    """What a shared link says, which has to survive the door."""
    return {
        key: value for key, value in request.query_params.items() if key not in ("code", "lecturer")
    }


def _onwards(request: HTTPConnection) -> Response:
    """The address is relative, since a proxy may have taken a prefix off it."""
    page = re.sub(r"[^\w.-]", "", request.url.path.rpartition("/")[2])
    query = urlencode(_kept(request))
    return RedirectResponse(f"./{page}{'?' * bool(query)}{query}", 303)


def _form(request: HTTPConnection, message: str, status: int) -> Response:
    kept = "".join(
        f'<input type="hidden" name="{html.escape(key)}" value="{html.escape(value)}">'
        for key, value in _kept(request).items()
    )
    return HTMLResponse(
        _FORM.format(kept=kept, message=message), status, {"Cache-Control": "no-store"}
    )
