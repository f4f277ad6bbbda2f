"""Text to a table, whichever delimiter parts its cells."""

import csv
import io
import itertools
import re

from lopviz.errors import InputError
from lopviz.formats.loading import numerals
from lopviz.formats.loading.table import Table
from lopviz.formats.options import Options
from lopviz.limits import check_cells
from lopviz.text import count

_COMMENT = re.compile(r"^[#%](?: .*)?$", re.MULTILINE)
# A quoted cell may have a line that starts like a comment, so those are passed over.
_CELL_OR_COMMENT = re.compile(r'((?<![^\n,;\t| ])"(?:[^"]|"")*")|^[#%](?: .*)?$', re.MULTILINE)
_MARKDOWN_RULE = re.compile(
    r"^ *(?:```.*|\|? *:?-{2,}:? *(?:\| *:?-{2,}:? *)+\|? *)$", re.MULTILINE
)
_WORD = re.compile(r'"([^"]*)"|(\S+)')
# Lines of more cells than this are quicker to split than to read with `csv`.
_WIDE = 100
# The start of a file shows its delimiter, and whether it is Markdown.
_SAMPLE_CHARACTERS = 2**20
_SAMPLE_LINES = 300
_MARKDOWN_CHARACTERS = 10_000
# With more lines than this before the first delimiter, they are no titles.
_MOST_TITLES = 5


def _evenly_parted(lines: list[str], delimiter: str) -> int:
    """How many lines, after any titles, have it equally often. 0 unless all of them do."""
    body = list(itertools.dropwhile(lambda line: delimiter not in line, lines))
    if len({line.count(delimiter) for line in body}) != 1 or len(lines) - len(body) > _MOST_TITLES:
        return 0
    # Commas between digits may be decimal marks, and those before a space may be prose.
    parting = delimiter != "," or re.search(r"(?<!\d),(?! )|,(?![\d ])", body[0])
    return len(body) if parting else 0


def _is_square_with_decimal_commas(lines: list[str]) -> bool:
    """Whether spaces part the lines into a square of numbers, such as 0 1,5 and 2,5 0."""
    for line in lines:
        words = line.split()
        are_numbers = all(numerals.is_number(word) and word[-1] != "," for word in words)
        if len(words) != len(lines) or not are_numbers:
            return False
    return len(lines) > 1


def _delimiter(text: str) -> str:
    """The first that parts most lines. The rarer come first, since commas are decimal marks too."""
    end = text.find("\n", _SAMPLE_CHARACTERS)
    sample = text if end < 0 else text[: end + 1]
    unquoted = re.sub(r'"[^"]*"', "0", sample)
    lines = unquoted.split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES]
    lines = [line for line in lines if line.strip()]
    evenly = {delimiter: _evenly_parted(lines, delimiter) for delimiter in "\t;|,"}
    # ", " is prose as a rule, but not if it parts all lines alike and nothing else parts the first.
    if len({line.count(", ") for line in lines}) == 1 and re.fullmatch(
        r"[^\t;|]*, [^\t;|]*", lines[0]
    ):
        return ","
    for delimiter in evenly:
        parted = [
            line
            for line in lines
            if delimiter in line.strip(" \t" if "," in line or ";" in line else " ")
        ]
        if delimiter == "\t" and any(re.search("[,;] *\t|\t *[,;]", line) for line in parted):
            continue
        if delimiter == "," and _is_square_with_decimal_commas(lines):
            continue
        if evenly[delimiter] < max(evenly.values()) > len(lines) / 2 and delimiter != ",":
            continue  # it stands inside the cells of a table that another one parts
        if parted and 2 * len(parted) >= len(lines):
            return delimiter
    return " "


def _without_comments(text: str, notes: list[str]) -> str:
    if not (("#" in text or "%" in text) and _COMMENT.search(text)):
        return text
    if comments := sum(not found[1] for found in _CELL_OR_COMMENT.finditer(text)):
        notes.append(f"Skipped {count(comments, 'comment line')}.")
    return _CELL_OR_COMMENT.sub(lambda found: found[1] or "", text)


def _is_tidy(text: str, delimiter: str) -> bool:
    """Whether no cell can have spaces to lose, which spares looking at millions of them."""
    signs = ['"', "  ", f" {delimiter}", " \n", *set("\t\v\f") - {delimiter}]
    return text.isascii() and not text.endswith(" ") and not any(sign in text for sign in signs)


def _tidied(row: list[str]) -> list[str]:
    line = "\0".join(row)
    tidy = " ".join(line.split()).replace(" \0", "\0").replace("\0 ", "\0")
    return row if tidy == line else tidy.split("\0")


def _drop_closing_delimiter(rows: list[list[str]]) -> None:
    """Some programs end every line with one. A square of numbers may just have an empty column."""
    lines = [row for row in rows if len(row) > 1]
    if lines and not any(row[-1] for row in lines):
        square = len(lines) == len(lines[0]) and all(map(numerals.is_entry, lines[0]))
        if not square:
            for row in lines:
                row.pop()


def to_table(text: str, name: str, options: Options, notes: list[str]) -> Table:
    text = _without_comments(text, notes)
    if "--" in text[:_MARKDOWN_CHARACTERS] and "|" in text[:_MARKDOWN_CHARACTERS]:
        text = _MARKDOWN_RULE.sub("", text)
    if declared := re.match(r'"?sep=(.)"?\n', text):  # Excel's own hint
        delimiter = declared[1]
        text = text[declared.end() - 1 :]
    else:
        delimiter = _delimiter(text)
    gaps = text.count(delimiter)
    lines = text.count("\n")
    check_cells(gaps + lines, name)
    if delimiter == " " and '"' not in text:
        rows = [line.split() for line in text.split("\n")]
    elif delimiter == " ":
        rows = []
        for line in text.split("\n"):
            rows.append([inside or bare for inside, bare in _WORD.findall(line)])
    elif gaps > _WIDE * (lines + 1) and " " not in text and _is_tidy(text, delimiter):
        rows = [
            line.split(delimiter) if line else [] for line in text.removesuffix("\n").split("\n")
        ]
    else:
        try:
            reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
            rows = list(reader) if _is_tidy(text, delimiter) else list(map(_tidied, reader))
        except (csv.Error, ValueError) as error:
            raise InputError(
                f"{name} is not a table ({error}). Look for an unclosed quote."
            ) from None
    _drop_closing_delimiter(rows)
    return Table(name, rows, delimiter, options.decimal, notes)
