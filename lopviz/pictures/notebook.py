"""The notebook's host: a picture as the output of a cell, in an <iframe> that holds all it needs.

An output cannot lean on another, since any cell may be cleared. So each carries its own scripts,
and none carries Plotly's, which has 2 MB even when it is compressed.
"""

import base64
import gzip
from html import escape
from typing import Any

from lopviz.pictures import html_file, scripts
from lopviz.problem.instance import Instance

HOST = "pictures/static/hosts/notebook.js"
# Ten outputs of this size, as a notebook's file spells them, stay under 15 MB.
MOST_BYTES = 1_400_000
# Packing more entries than this takes seconds, only to find that they are too many to send.
MOST_ENTRIES = 2_250_000
# The same for a sparse graph, counting its items and its arcs.
MOST_ITEMS_AND_ARCS = 300_000
# In pixels. The frame has this height until its script has measured the picture.
FIRST_HEIGHT = 600
# Of gzip's nine levels. The higher ones take several times as long, and save little.
COMPRESSION = 6

# The frame is as high as the picture, so no height here may depend on the frame's.
_STYLE = """:root { color-scheme: light; background: var(--st-background-color, Canvas); }
body { font: 14px system-ui, sans-serif; margin: 0; color: var(--st-text-color, CanvasText); }
main { display: flow-root; max-width: 64rem; padding: 0.4em; }
h1 { font-size: 1.1em; margin: 0 0 0.4em; overflow-wrap: anywhere; }
main .picture { --tall: 28rem; }
main .matrix-picture { --tall: 31rem; max-width: 40rem; }
main .picture:not([data-ready]) { min-height: 0; }
main .picture .ranges-list { max-height: none; overflow: visible; }"""


def is_too_large(instance: Instance | None) -> bool:
    """Whether it is plain, without packing it, that the matrix will not fit in an output."""
    if instance is None:
        return False
    if instance.sparse:
        return instance.n + instance.arc_count > MOST_ITEMS_AND_ARCS
    return instance.n**2 > MOST_ENTRIES


def fits(output: str) -> bool:
    return len(output.encode()) <= MOST_BYTES


def paragraph(words: str) -> str:
    """The classes keep MathJax from taking a name with dollar signs for a formula."""
    return f'<p class="tex2jax_ignore mathjax_ignore">{escape(words)}</p>'


def output(title: str, summary: str, message: dict[str, Any]) -> str:
    """`message` is what `Picture.whole_message` returns.

    A notebook that is not trusted drops the frame, and shows the paragraph. Otherwise the frame's
    script hides the paragraph.
    """
    compressed = gzip.compress(html_file.as_javascript(message).encode(), COMPRESSION, mtime=0)
    packed = base64.b64encode(compressed).decode()
    page = f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>{escape(title)}</title>
<style>{scripts.style_sheets("pictures/")}{_STYLE}</style>
<main><h1>{escape(title)}</h1></main>
{html_file.inline_script(scripts.bundled([HOST, message["script"]]))}
<script>
lopvizModules["{HOST}"].open(lopvizModules["{message["script"]}"], "{packed}");
</script>
</html>"""
    style = f"display: block; width: 100%; height: {FIRST_HEIGHT}px; border: 0"
    frame = f'<iframe title="{escape(title)}" style="{style}" srcdoc="{escape(page)}"></iframe>'
    advice = "If there is no picture here, run the cell again or trust the notebook."
    return f"<div>{frame}{paragraph(f'{summary} {advice}')}</div>"
