"""Bytes to text, whichever encoding and line ending they were saved with."""

import codecs

import charset_normalizer

from lopviz.errors import InputError
from lopviz.text import quoted

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = [
    f"cp{page}" for page in (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 932, 936, 949, 950)
]


def decode(data: bytes, name: str, encoding: str | None, notes: list[str]) -> str:
    encoding = encoding or _unicode_form(data)
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"encoding: {quoted(encoding)} is not a known encoding.") from None
    except UnicodeError as error:
        if encoding:
            raise InputError(f"{name} is not {encoding} text: {error}.") from None
        page = _code_page(data)
        text = data.decode(page, "replace")
        notes.append(
            f"The text is not Unicode; read it as {page}. If names look wrong, give --encoding."
        )
    if "\0" in text:
        raise InputError(f"{name} is not text, a workbook, an .npy file or an archive of those.")
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").rstrip("\x1a")


def _unicode_form(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:2000]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > len(head) / 4:
            return encoding
    return None


def _code_page(data: bytes) -> str:
    """A few accented names fit several code pages equally well. The Western one wins a tie."""
    sample = b"\n".join(line[:2000] for line in data[: 10**6].splitlines() if not line.isascii())
    matches = charset_normalizer.from_bytes(sample, cp_isolation=_CODE_PAGES)
    best = matches.best()
    if best is None or any(
        "cp1252" in m.could_be_from_charset and m.chaos <= best.chaos + 0.05 for m in matches
    ):
        return "cp1252"
    return best.encoding
