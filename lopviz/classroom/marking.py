"""Marks an answer on the server, by the rules that course/static/marking.js has in the browser.

A *variant* is a question with one set of numbers, as `Question.message` writes it.
"""

import re
import unicodedata
from typing import Any

Variant = dict[str, Any]

# Room for the error of binary fractions, so that a tolerance of 0.1 lets 0.3 − 0.2 through.
DUST = 1e-9
# A space or an apostrophe between thousands, as in 12 345.
_THOUSANDS_GAP = re.compile(r"([0-9])[\s'’](?=[0-9]{3}(?![0-9]))")
# Spaces at the ends or after the sign, and a per cent sign at the end.
_PADDING = re.compile(r"\A\s*([+-]?)\s*|\s*%?\s*\Z")
_WITH_DECIMAL_POINT = re.compile(r"[+-]?([1-9]\d{0,2}(,\d{3})+|\d*)(\.\d*)?", re.ASCII)
_WITH_DECIMAL_COMMA = re.compile(r"[+-]?([1-9]\d{0,2}(\.\d{3})+|\d*)(,\d*)?", re.ASCII)


def readings_of(typed: str) -> list[float]:
    """The numbers that a typed text can mean. "1,234" has two readings, and "twelve" has none."""
    words = re.sub("[−–]", "-", unicodedata.normalize("NFKC", typed))
    words = _THOUSANDS_GAP.sub(r"\1", words)
    words = _PADDING.sub(r"\1", words)
    readings = []
    if _WITH_DECIMAL_POINT.fullmatch(words):
        readings.append(words.replace(",", ""))
    if _WITH_DECIMAL_COMMA.fullmatch(words):
        readings.append(words.replace(".", "").replace(",", "."))
    return [float(reading) for reading in readings if re.search("[0-9]", reading)]


def is_close(variant: Variant, value: float, answer: float) -> bool:
    return bool(abs(value - answer) <= variant.get("tolerance", 0) + DUST)


def _matches(variant: Variant, given: Any, answer: Any) -> bool:
    if variant["kind"] != "number":
        return bool(given == answer)
    return any(is_close(variant, value, answer) for value in readings_of(given))


def is_right(variant: Variant, given: Any) -> bool:
    return _matches(variant, given, variant["answer"])


def cause_of(variant: Variant, given: Any) -> str:
    """The likely cause of a wrong answer, in HTML, or ""."""
    for mistake in variant["mistakes"]:
        if _matches(variant, given, mistake["answer"]):
            return str(mistake["cause"])
    return ""
