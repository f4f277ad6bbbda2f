"""Puts our own scripts and style into Streamlit's page, so that no click has to send them.

ui/static/supplements.js runs before Streamlit's scripts, and the others once the page is there.
"""

from functools import cache
from pathlib import Path

import streamlit as st
from starlette.datastructures import Headers
from starlette.responses import HTMLResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lopviz import folders
from lopviz.classroom.room import PHONE_PAGE

_STREAMLIT_PAGE = Path(st.__file__).with_name("static") / "index.html"
_STATIC = folders.PACKAGE / "ui" / "static"
_TAGS = {
    "supplements.js": ("<script>", "</script>"),
    "clicks.js": ('<script type="module">', "</script>"),
    "commas.js": ('<script type="module">', "</script>"),
    "frame.js": ('<script type="module">', "</script>"),
    "frame.css": ("<style>", "</style>"),
}
# Downloads, such as a report, are HTML too.
_DOWNLOADS = "/media/"


@cache
def _page() -> str:
    ours = ""
    for name, (opening, closing) in _TAGS.items():
        ours += opening + (_STATIC / name).read_text("utf-8") + closing
    return _STREAMLIT_PAGE.read_text("utf-8").replace("</head>", f"{ours}</head>", 1)


def _is_page(start: Message) -> bool:
    kind = Headers(raw=start["headers"]).get("content-type", "")
    return start["status"] == 200 and kind.startswith("text/html")


class Supplements:
    """ASGI middleware. Streamlit decides which addresses are pages, and sends one file for all."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] != "GET" or _DOWNLOADS in scope["path"]:
            return await self.app(scope, receive, send)
        if scope["path"].endswith(f"/{PHONE_PAGE}"):  # a page of our own, and not Streamlit's
            return await self.app(scope, receive, send)
        if "text/html" in Headers(scope=scope).get("accept", ""):
            # A browser that kept the page from before would be told to go on using that.
            conditions = (b"if-none-match", b"if-modified-since")
            scope["headers"] = [pair for pair in scope["headers"] if pair[0] not in conditions]
        replaced = False

        async def sending(message: Message) -> None:
            nonlocal replaced
            if message["type"] == "http.response.start" and _is_page(message):
                replaced = True
                response = HTMLResponse(_page(), headers={"Cache-Control": "no-cache"})
                await response(scope, receive, send)
            elif not replaced:
                await send(message)

        await self.app(scope, receive, sending)
