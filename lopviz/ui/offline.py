"""The stepper as one HTML file that plays without a server or a network."""

import base64
import html
import json
import posixpath
import re
from typing import Any

from lopviz.pictures.packing import inline_matrix
from lopviz.problem.instance import Instance
from lopviz.server.routes import STATIC

_IMPORT = re.compile(r'(?<= from ")\.[^"]+(?=";)')


def _collect(name: str, modules: dict[str, str]) -> None:
    """Add a module, and all that it imports, as data addresses for an import map."""
    if f"lopviz/{name}" in modules:
        return

    def renamed(relative: re.Match[str]) -> str:
        imported = posixpath.normpath(posixpath.join(posixpath.dirname(name), relative[0]))
        _collect(imported, modules)
        return f"lopviz/{imported}"

    source = _IMPORT.sub(renamed, (STATIC / name).read_text("utf-8"))
    encoded = base64.b64encode(source.encode()).decode()
    modules[f"lopviz/{name}"] = f"data:text/javascript;charset=utf-8;base64,{encoded}"


def stepper_file(instance: Instance, recording: dict[str, Any]) -> str:
    modules: dict[str, str] = {}
    for name in ("matrix/data.js", "widgets/stepper.js"):
        _collect(name, modules)
    data = json.dumps({"recording": recording, "matrix": inline_matrix(instance), "alone": True})
    data = data.replace("<", "\\u003c")
    title = html.escape(recording["title"])
    return f"""<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>{title}</title>
<style>:root{{color-scheme:light dark}}
body{{font:16px system-ui,sans-serif;max-width:90em;margin:1em auto;padding:0 1em}}
{(STATIC / "widgets.css").read_text("utf-8")}</style>
<script type="importmap">{json.dumps({"imports": modules})}</script>
<h2>{title}</h2><main class="widget"></main>
<script type="module">
import {{ loadMatrix }} from "lopviz/matrix/data.js";
import {{ build }} from "lopviz/widgets/stepper.js";
const data = {data};
const [root, matrix] = [document.querySelector("main"), await loadMatrix(data.matrix)];
build({{ root, matrix, data, signal: new AbortController().signal }});
</script></html>"""
