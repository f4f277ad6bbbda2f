"""Markdown and formulas as HTML. Any HTML that an author typed stays text."""

import base64
import html
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote
from xml.etree import ElementTree

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

from lopviz import folders

# The attributes of MathML that only lay a formula out. The others, such as href, are dropped.
_LAYOUT_ATTRIBUTES = {
    *("display", "displaystyle", "scriptlevel", "mathvariant", "mathcolor", "mathsize"),
    *("stretchy", "fence", "form", "accent", "largeop", "movablelimits", "minsize", "maxsize"),
    *("linethickness", "lspace", "rspace", "width", "height", "depth", "columnalign", "notation"),
}
_IMAGE_TYPES = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".gif": "image/gif",
    ".webp": "image/webp",
    ".svg": "image/svg+xml",
}
# A link to another lesson is written as its file's name: [the last lesson](3-local-optima.md).
_LESSON_LINK = re.compile(r"([^/:#]+)\.md(#.*)?")
# Our notebooks are in docs/, which lies beside lessons/ in a checkout and in a wheel alike.
_NOTEBOOK_LINK = re.compile(r"(?:\.\./docs/)?([^/\\:#]+\.ipynb)")
_SPACE_BEFORE_SIGN = re.compile(r"(?<=\d) (?=[+−×=] )|(?<==) (?=[−\d])")


@dataclass
class Surroundings:
    """Where a text comes from, and what was noticed while it was turned into HTML."""

    # The folder in which the text's images lie.
    folder: Path | None = None
    # What could not be shown as written: the piece of source text, and what is wrong with it.
    faults: list[tuple[str, str]] = field(default_factory=list)
    # The names of the lessons that the text links to.
    linked_lessons: list[str] = field(default_factory=list)


def paragraphs(markdown: str, surroundings: Surroundings | None = None) -> str:
    return str(_parser().render(markdown, {"surroundings": surroundings or Surroundings()}))


def line(markdown: str, surroundings: Surroundings | None = None) -> str:
    """A text that stands inside another element, such as a caption, and so has no paragraphs."""
    return str(_parser().renderInline(markdown, {"surroundings": surroundings or Surroundings()}))


def as_mathml(latex: str, display: str) -> str:
    """`display` is "inline" or "block". Raises ValueError for a formula that cannot be typeset."""
    if latex.replace(r"\{", "").count("{") != latex.replace(r"\}", "").count("}"):
        raise ValueError("its braces do not match")
    # The converter knows this environment of LaTeX's under another name.
    latex = re.sub(r"(\\(?:begin|end))\{aligned\}", r"\1{align*}", latex)
    try:
        formula = convert_to_element(latex, display=display)
    except Exception as error:  # the converter's many errors have no class in common
        raise ValueError("it is incomplete") from error
    for element in formula.iter():
        element.text = html.unescape(element.text or "")
        if element.tag == "mi" and element.text.startswith("\\"):
            raise ValueError(f"{element.text} is not a known command")
        element.attrib = {
            name: value for name, value in element.attrib.items() if name in _LAYOUT_ATTRIBUTES
        }
        if element.tag == "mo" and element.text in ("(", ")", "[", "]", "|") and not element.attrib:
            element.set("stretchy", "false")  # as in LaTeX, only \left and \right grow
    return ElementTree.tostring(formula, encoding="unicode", short_empty_elements=False)


# markdown-it calls each of the next functions for one kind of token, always with these arguments.
def _formula(renderer: Any, tokens: Sequence[Token], index: int, options: Any, env: Any) -> str:
    token = tokens[index]
    latex = token.content.strip()
    display = "inline" if token.type == "math_inline" else "block"
    try:
        typeset = as_mathml(latex, display)
    except ValueError as error:
        env["surroundings"].faults.append((latex, f"This formula cannot be typeset: {error}."))
        return f"<code>{html.escape(latex)}</code>"
    if display == "inline":
        return typeset
    return f'<span class="formula" tabindex="0">{typeset}</span>'


def _text(renderer: Any, tokens: Sequence[Token], index: int, options: Any, env: Any) -> str:
    """A line may break after a sign, as in "5 + | 3", but not before one."""
    return _SPACE_BEFORE_SIGN.sub("\N{NO-BREAK SPACE}", renderer.text(tokens, index, options, env))


def _link(renderer: Any, tokens: Sequence[Token], index: int, options: Any, env: Any) -> str:
    token = tokens[index]
    if lesson := _LESSON_LINK.fullmatch(str(token.attrs["href"])):
        name = unquote(lesson[1])
        token.attrs["href"] = f"{lesson[1]}.html{lesson[2] or ''}"
        token.attrs["data-page"] = name
        env["surroundings"].linked_lessons.append(name)
    elif notebook := _NOTEBOOK_LINK.fullmatch(unquote(str(token.attrs["href"]))):
        _attach_notebook(token, notebook[1], env["surroundings"])
    return str(renderer.renderToken(tokens, index, options, env))


def _attach_notebook(link: Token, name: str, surroundings: Surroundings) -> None:
    """A notebook is written into its link, so that it can be downloaded wherever the page is."""
    for folder in (surroundings.folder, folders.bundled("docs")):
        if folder and (folder / name).is_file():
            content = base64.b64encode((folder / name).read_bytes()).decode()
            link.attrs["href"] = f"data:application/x-ipynb+json;base64,{content}"
            link.attrs["download"] = name
            return
    surroundings.faults.append((name, "This notebook is not in the lesson's folder."))


def _image(renderer: Any, tokens: Sequence[Token], index: int, options: Any, env: Any) -> str:
    """An image that lies beside the lesson is written into the page, and so travels with it."""
    token = tokens[index]
    address = unquote(str(token.attrs["src"]))
    folder = env["surroundings"].folder
    if not re.match("https?:|data:", address):
        path = (folder / address).resolve() if folder else None
        beside = path and path.is_relative_to(folder.resolve()) and path.is_file()
        if not (path and beside and path.suffix.lower() in _IMAGE_TYPES):
            env["surroundings"].faults.append(
                (address, "This image is not in the lesson's folder.")
            )
            return html.escape(token.content)
        content = base64.b64encode(path.read_bytes()).decode()
        token.attrs["src"] = f"data:{_IMAGE_TYPES[path.suffix.lower()]};base64,{content}"
    return str(renderer.image(tokens, index, options, env))


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "typographer": True})
    parser.enable(["table", "strikethrough", "smartquotes"])
    parser.use(dollarmath_plugin, allow_labels=False, double_inline=True)
    for kind in ("math_inline", "math_inline_double", "math_block"):
        parser.add_render_rule(kind, _formula)
    parser.add_render_rule("text", _text)
    parser.add_render_rule("link_open", _link)
    parser.add_render_rule("image", _image)
    # A wide table scrolls inside its own box, so that the page of a phone does not.
    parser.add_render_rule("table_open", lambda *_: '<div class="scrolls" tabindex="0"><table>')
    parser.add_render_rule("table_close", lambda *_: "</table></div>")
    return parser
