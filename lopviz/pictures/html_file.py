"""The offline host: one HTML file with a picture, its data and its scripts inside."""

import html
import json
import re
from typing import Any

from lopviz.pictures import scripts

HOST = "pictures/static/hosts/file.js"
_PAGE_STYLE = """:root { color-scheme: light dark; }
body { font: 16px system-ui, sans-serif; max-width: 90em; margin: 1em auto; padding: 0 1em; }
h1 { font-size: 1.4em; overflow-wrap: anywhere; }
main .picture { --above: 9rem; }"""


def as_javascript(value: Any) -> str:
    """A value to write inside a <script>. No "<" is left, so no user's text can end it."""
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")


def inline_script(source: str) -> str:
    """HTML looks for these three in a script, even within its strings, where \\x3c is "<" too."""
    safe_source = re.sub(r"<(?=!--|/?script)", r"\\x3c", source, flags=re.IGNORECASE)
    return f"<script>{safe_source}</script>"


def page(title: str, message: dict[str, Any], has_charts: bool) -> str:
    """`message` is what `Picture.whole_message` returns."""
    body = f'<main id="picture"><h1>{html.escape(title)}</h1></main>'
    return document(title, body, _PAGE_STYLE, message, has_charts)


def document(title: str, body: str, style: str, message: dict[str, Any], has_charts: bool) -> str:
    """`body` is HTML. The picture is drawn in its element that has the id "picture"."""
    libraries = [scripts.bundled([HOST, message["script"]])]
    if has_charts:
        libraries.append(scripts.plotly())
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{html.escape(title)}</title>
<style>{scripts.style_sheets()}{style}</style>
{body}
{"".join(inline_script(library) for library in libraries)}
<script>
const message = {as_javascript(message)};
const drawing = lopvizModules[message.script];
lopvizModules["{HOST}"].draw(document.getElementById("picture"), drawing, message);
</script>
</html>
"""
