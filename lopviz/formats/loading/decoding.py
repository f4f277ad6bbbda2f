"""Bytes to text, whichever encoding and line ending they were saved with."""

import codecs
import unicodedata

from lopviz.errors import InputError
from lopviz.formats.loading import code_pages
from lopviz.formats.loading.numerals import with_plain_digits
from lopviz.text import quoted

# The start of a file shows its encoding. UTF-16 shows sooner than a code page does.
_BYTES_FOR_UTF16 = 2000
_BYTES_FOR_A_CODE_PAGE = 10**6
# Text in a code page is seldom valid UTF-8 by chance. With more characters outside ASCII than this
# for each broken one, it is UTF-8 with some damage.
_CHARACTERS_PER_BROKEN_ONE = 4
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def decode(data: bytes, name: str, encoding: str | None, notes: list[str]) -> str:
    encoding = encoding or _unicode_form(data)
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"encoding: {quoted(encoding)} is not a known encoding.") from None
    except UnicodeError as error:
        if encoding:
            raise InputError(f"{name} is not {encoding} text: {error}.") from None
        text = _guessed(data, notes)
    if "\0" in text:
        raise InputError(f"{name} is not text, a workbook, an .npy file or an archive of those.")
    text = text.replace("\ufeff", "")  # first, since what follows is far quicker on plain ASCII
    # macOS writes é as two characters, and the same name must not become two items.
    text = with_plain_digits(unicodedata.normalize("NFC", text))
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    return _unfenced(text.replace("\xa0", " "))


def _unfenced(text: str) -> str:
    """Text copied from Markdown keeps its code fence. Its lines become empty, and still count."""
    if not text.startswith("```"):
        return text
    return "\n" + text.partition("\n")[2].rstrip().removesuffix("```")


def _unicode_form(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:_BYTES_FOR_UTF16]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > len(head) / 4:  # most of the characters are ASCII
            return encoding
    return None


def _guessed(data: bytes, notes: list[str]) -> str:
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    outside_ascii = len(text) - len(text.encode("ascii", "ignore"))
    if outside_ascii > _CHARACTERS_PER_BROKEN_ONE * broken:
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        notes.append(
            f"Line {line} has a byte that is not UTF-8, as the rest is; it shows as \ufffd."
        )
        return text
    page = code_pages.likeliest(data[:_BYTES_FOR_A_CODE_PAGE])
    notes.append(
        f"The text is not Unicode; read it as {page}. If names look wrong, give --encoding."
    )
    return data.decode(page, "replace")
