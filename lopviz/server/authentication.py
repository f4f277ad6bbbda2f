"""Who is at a browser: the server's owner, or a visitor with their own work and a student's caps.

A browser has up to two cookies:

- The *browser id* is a random name for its work. It outlasts the server.
- The *signature* signs that id with this launch's secret. A browser gets it with the join code or
  with the lecturer's link.

So in a class, a restart asks for the new code but loses nothing.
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

from lopviz.classroom import room
from lopviz.classroom.caps import STUDENT
from lopviz.classroom.people import Person
from lopviz.errors import InputError
from lopviz.server import addresses

# Browsers keep these names for months, and a student's work is found by the first.
ID_COOKIE = "lopviz_seat"
SIGNATURE_COOKIE = "lopviz_pass"
# Long enough for a term.
COOKIE_DAYS = 180
# An upload's request is longer than its file, by the form around it.
UPLOAD_FORM_BYTES = 2**17
# The middleware tells the pages who it let in through this header, which no browser can set.
PERSON_HEADER = "x-lopviz-person"
# It marks the form for the join code. An open tab that is sent one reloads: ui/static/frame.js.
JOIN_HEADER = "x-lopviz-join"
OWNER_KEY = secrets.token_urlsafe(24)
VISITORS_NOTE = (
    "Visitors from other machines each get their own work, with a student's caps. To reach yours "
    f"from there, add this to the address, and keep it secret: /?lecturer={OWNER_KEY}"
)
_SECRET = secrets.token_bytes(32)
# From one address. That forgives typing errors, and makes guessing hopeless.
WRONG_A_MINUTE = 20
_FORM = """<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>Join lopviz</title>
<link rel="icon" href="data:,">
<style>:root{{color-scheme:light dark}}
body{{font:20px system-ui;max-width:18em;margin:15vh auto;padding:0 14px}}
input,button{{font:inherit;padding:.55em;margin:.3em 0;width:100%;box-sizing:border-box;
border:1px solid #8a8f98;border-radius:.5em}}
input{{text-transform:uppercase;letter-spacing:.15em}}
button{{color:#fff;background:#0b6fb3;border:0;font-weight:600}}</style>
<main><h1>lopviz</h1><form{action}>{kept}<label>Join code
<input name="code" required autofocus autocomplete="off" autocapitalize="characters"
spellcheck="false"></label>
<button>Join</button></form><p role="alert">{message}</p></main></html>"""
_NEW_CODE_NEEDED = "lopviz was restarted, so you need the new join code. Your work is kept."


def visitor(headers: Mapping[str, str]) -> Person:
    """Who sent these headers. With no middleware, as in Streamlit's AppTest, the owner."""
    owner = headers.get(PERSON_HEADER, "" if room.current else Person().owner)
    if not owner:
        raise InputError("lopviz does not know this browser. Allow cookies, and reload the page.")
    return Person(owner, student=owner != Person().owner)


def _same(given: str, wanted: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), wanted.encode())


def _signed(browser_id: str, student: bool) -> str:
    return hmac.new(_SECRET, f"{student}:{browser_id}".encode(), "sha256").hexdigest()


def _browser_id(request: HTTPConnection) -> str:
    browser_id = request.cookies.get(ID_COOKIE, "")
    return browser_id if re.fullmatch(r"[0-9a-f]{32}", browser_id) else ""


def _person(request: HTTPConnection) -> Person | None:
    browser_id = _browser_id(request)
    signature = request.cookies.get(SIGNATURE_COOKIE, "")
    if _same(signature, _signed(browser_id, student=False)):
        return Person()
    if room.current:
        if not _same(signature, _signed(browser_id, student=True)):
            return None
    elif addresses.is_local(request):
        return Person()
    if not browser_id:
        return None
    return Person(hashlib.sha256(browser_id.encode()).hexdigest()[:16], student=True)


def _cookie(name: str, value: str) -> tuple[bytes, bytes]:
    terms = f"Max-Age={COOKIE_DAYS * 86400}; Path=/; HttpOnly; SameSite=Lax"
    return b"set-cookie", f"{name}={value}; {terms}".encode()


def _with_new_id(send: Send) -> Send:
    """Only a page gives out an id, since its scripts are fetched many at once."""

    async def sending(message: Message) -> None:
        headers = message.get("headers", [])
        if dict(headers).get(b"content-type", b"").startswith(b"text/html"):
            message["headers"] = [*headers, _cookie(ID_COOKIE, secrets.token_hex(16))]
        await send(message)

    return sending


class Authentication:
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
            if room.current and not person:
                return await send({"type": "websocket.close", "code": 1008})
        else:
            answer = self._answer(request, person)
            if answer:
                return await answer(scope, receive, send)
            if not _browser_id(request):
                send = _with_new_id(send)
        headers = [header for header in scope["headers"] if header[0] != PERSON_HEADER.encode()]
        scope["headers"] = [
            *headers,
            (PERSON_HEADER.encode(), person.owner.encode() if person else b""),
        ]
        await self.app(scope, receive, send)

    def _answer(self, request: HTTPConnection, person: Person | None) -> Response | None:
        """None lets the request through."""
        query = request.query_params
        if _same(query.get("lecturer", ""), OWNER_KEY):
            return _admit(request, student=False)
        if room.current:
            if "lecturer" in query or ("code" in query and not person):
                return self._check_code(request, room.current.code)
            if not person:
                joined_before = SIGNATURE_COOKIE in request.cookies
                return _form(request, _NEW_CODE_NEEDED if joined_before else "", 401)
            if "code" in query:
                return _redirect_without_code(request)
        if person != Person() and request.scope["method"] in ("PUT", "POST"):
            length = request.headers.get("content-length", "")
            if not length.isdigit() or int(length) > STUDENT.upload + UPLOAD_FORM_BYTES:
                return PlainTextResponse(f"The limit is {STUDENT.upload // 10**6} MB.", 413)
        return None

    def _check_code(self, request: HTTPConnection, code: str) -> Response:
        wrong = self._wrong[request.client.host if request.client else ""]
        if len(wrong) == WRONG_A_MINUTE and wrong[0] > time.monotonic() - 60:
            return _form(request, "Too many wrong codes. Wait a minute.", 429)
        typed = re.sub(r"\W", "", request.query_params.get("code", "")).upper()
        if not _same(typed, code):
            wrong.append(time.monotonic())
            return _form(
                request, "That is not the code. It changes whenever lopviz is restarted.", 401
            )
        return _admit(request, student=True)


def _admit(request: HTTPConnection, student: bool) -> Response:
    browser_id = _browser_id(request) or secrets.token_hex(16)
    response = _redirect_without_code(request)
    response.raw_headers += [
        _cookie(ID_COOKIE, browser_id),
        _cookie(SIGNATURE_COOKIE, _signed(browser_id, student)),
    ]
    return response


def _link_parameters(request: HTTPConnection) -> dict[str, str]:
    """What a shared link says, which has to survive the form for the join code."""
    return {
        key: value for key, value in request.query_params.items() if key not in ("code", "lecturer")
    }


def _redirect_without_code(request: HTTPConnection) -> Response:
    """The address is relative, since a proxy may have taken a prefix off it."""
    page = re.sub(r"[^\w.-]", "", request.url.path.rpartition("/")[2])
    query = urlencode(_link_parameters(request))
    address = f"./{page}?{query}" if query else f"./{page}"
    return RedirectResponse(address, 303)


def _form(request: HTTPConnection, message: str, status: int) -> Response:
    kept = "".join(
        f'<input type="hidden" name="{html.escape(key)}" value="{html.escape(value)}">'
        for key, value in _link_parameters(request).items()
    )
    # The bare address leads to the students' view. Any other link opens the page that it names.
    action = ""
    if request.url.path.endswith("/") and not kept:
        action = f' action="{room.PHONE_PAGE}"'
    page = _FORM.format(action=action, kept=kept, message=message)
    return HTMLResponse(page, status, {"Cache-Control": "no-store", JOIN_HEADER: "needed"})
