"""The students' view at `join`: one small page of our own, with no Streamlit and no Plotly.

Its script and its styles are inside it, so a whole room loads it with one request each.
classroom/static/phone.js fills it from the routes in room_routes.py.
"""

import gzip
from functools import cache

from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from lopviz.classroom.room import PHONE_PAGE
from lopviz.pictures import scripts

_SCRIPT = "classroom/static/phone.js"
_STYLE_SHEETS = [
    "pictures/static/pictures.css",
    "course/static/course.css",
    "classroom/static/phone.css",
]
_BODY = """
<header><strong>lopviz</strong><span id="standing" role="status">Connecting…</span></header>
<main class="course">
  <noscript><p>This page needs JavaScript.</p></noscript>
  <p id="lost" role="alert" hidden>
    The lecturer's computer cannot be reached. This page keeps trying, so leave it open.</p>
  <form id="rejoin" hidden>
    <p role="alert"><strong>lopviz was restarted, so you need the new join code.</strong>
      It is on the lecturer's screen. Answers that were received are kept.</p>
    <div>
      <label>Join code <input id="code" type="text" required autocomplete="off"
        autocapitalize="characters" spellcheck="false"></label>
      <button class="main">Join</button>
    </div>
    <p id="code-fault" role="alert"></p>
  </form>
  <p id="late" role="alert"></p>
  <div id="invitation" aria-live="polite"></div>
  <div id="heading" aria-live="polite"></div>
  <div id="answer"></div>
  <div id="outcome" aria-live="polite"></div>
  <div id="leaderboard"></div>
</main>
<footer><p id="note"></p><a href="./">Explore in the full app</a></footer>
"""


@cache
def _compressed_page() -> bytes:
    style = "\n".join(scripts.sources()[name] for name in _STYLE_SHEETS)
    page = f"""<!doctype html>
<html lang="en" class="phone">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>The room · lopviz</title>
<style>{style}</style>
{_BODY}
<script>{scripts.bundled([_SCRIPT])}
lopvizModules["{_SCRIPT}"].open();</script>
</html>
"""
    return gzip.compress(page.encode())


def phone_page(_: Request) -> Response:
    headers = {"Content-Encoding": "gzip", "Cache-Control": "no-cache"}
    return HTMLResponse(_compressed_page(), headers=headers)


# The app may stand under any prefix, through Streamlit's baseUrlPath.
ROUTES = [
    Route(f"/{PHONE_PAGE}", phone_page),
    Route(f"/{{prefix:path}}/{PHONE_PAGE}", phone_page),
]
