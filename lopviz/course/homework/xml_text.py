"""XML as text. ElementTree cannot write the CDATA sections in which Moodle keeps its HTML."""

import re
from decimal import Decimal
from xml.sax.saxutils import escape, quoteattr

# XML cannot hold these at all, not even escaped. One of them would spoil the whole file.
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Moodle keeps 255 characters of a name. This leaves room for the number of a variant.
_LONGEST_NAME = 200


def element(tag: str, *children: str, **attributes: str) -> str:
    """The `children` are XML already."""
    inside = "".join(f"\n{child}" for child in children)
    return f"{_opening(tag, attributes)}{inside}\n</{tag}>"


def leaf(tag: str, words: str = "", **attributes: str) -> str:
    return f"{_opening(tag, attributes)}{escape(words)}</{tag}>"


def cdata(tag: str, words: str) -> str:
    # "]]>" would end the section, so it is split over two.
    return f"<{tag}><![CDATA[{words.replace(']]>', ']]]]><![CDATA[>')}]]></{tag}>"


def document(root: str, secret: str | None = None) -> bytes:
    """The secret goes in a comment, which a platform does not import."""
    lines = ['<?xml version="1.0" encoding="UTF-8"?>']
    if secret:
        lines.append(f"<!-- This file holds the answers. Secret: {secret} -->")
    lines.append(_FORBIDDEN.sub(" ", root))
    return ("\n".join(lines) + "\n").encode()


def number(value: float | Decimal) -> str:
    """With a point and a hyphen, and with no exponent or separator."""
    return format(Decimal(str(value)), "f").removesuffix(".0")


def name(words: str) -> str:
    """A title that a platform can keep. It would drop whatever looks like a tag."""
    return words.replace("<", "‹").replace(">", "›")[:_LONGEST_NAME]


def _opening(tag: str, attributes: dict[str, str]) -> str:
    written = "".join(f" {key}={quoteattr(value)}" for key, value in attributes.items())
    return f"<{tag}{written}>"
