"""BLT ballots, also in the CSV form of the Scottish councils' elections.

The numbers of candidates and seats come first. Each ballot is a count of voters and candidates'
numbers, best first. The candidates' names and a title come last.
"""

import csv
import re

from lopviz import limits
from lopviz.errors import InputError
from lopviz.formats.options import Options, Reading
from lopviz.formats.readers.ballots.counting import Marks, tally
from lopviz.text import count, quoted

_FIRST = re.compile(r"\s*+(?:#.*+\n\s*+)*+(\d{1,9})[ \t,]+\d{1,9}[ \t,]*(?:#.*)?\n")
_BALLOT = re.compile(
    r"(?:\([^)]*\) *)?(\d{1,15}(?:\.\d+)?)((?:[ \t,]++(?:\d{1,9}(?:=\d{1,9})*+|-))*+)[ \t,]*"
)
_END = re.compile(
    r'^[ \t]*0[ \t,]*(?:#.*)?\n\s*+(?:#.*+\n\s*+)*+[^\d\s]|^"?Candidate 1"?,|^\d.* 0[ \t]*\n"', re.M
)


def recognises(text: str) -> bool:
    return bool(_FIRST.match(text) and _END.search(text))


def _names(lines: list[str], n: int) -> list[str]:
    """A party may follow a name. Some files have all the names on one line."""
    if lines and re.match(r'"?Candidate 1"?,', lines[0]):
        return [row[1].strip() for row in csv.reader(lines[:n]) if len(row) > 1]
    quoted_parts = [re.findall(r'"((?:[^"]|"")*)"', line) or [line.strip(",")] for line in lines]
    if len(lines) >= n:
        names = [parts[0] for parts in quoted_parts]
    else:
        names = [part for parts in quoted_parts for part in parts]
    return [" ".join(name.replace('""', '"').split()) for name in names[:n]]


def read(text: str, name: str, options: Options, notes: list[str]) -> Reading:
    lines = [(k, line.strip()) for k, line in enumerate(text.split("\n"), 1)]
    lines = [(k, line) for k, line in lines if line.strip(",") and line[0] != "#"]
    _, first = lines.pop(0)
    n = int(re.split(r"\D", first)[0])
    limits.check_items(n, name)
    withdrawn: set[int] = set()
    ballots = []
    rest = []
    for position, (number, whole) in enumerate(lines):
        line = whole.partition("#")[0].strip()
        if re.fullmatch(r"(-\d{1,9}[ \t,]*)+", line):
            withdrawn |= {int(one) for one in re.findall(r"\d+", line)}
        elif line.strip(", ") == "0" or line[:1] == '"' or line.startswith("Candidate"):
            first_name = position + 1 if line[0] == "0" else position
            rest = [one for _, one in lines[first_name:]]
            break
        elif found := _BALLOT.fullmatch(line):
            places = re.findall(r"[\d=]+", found[2])
            marks = [(int(c), rank) for rank, tied in enumerate(places) for c in tied.split("=")]
            if unknown := [candidate for candidate, _ in marks if candidate > n]:
                raise InputError(f"{name}, line {number}: there is no candidate {unknown[0]}.")
            ballots.append((float(found[1]), marks))
        else:
            raise InputError(f"{name}, line {number}: {quoted(line)} is not a BLT ballot.")
    names = _names(rest, n)
    if len(names) < n:
        raise InputError(f"{name} declares {count(n, 'candidate')}, but names {len(names)}.")
    standing = [candidate for candidate in range(1, n + 1) if candidate not in withdrawn]
    item_of = {candidate: item for item, candidate in enumerate(standing)}
    if withdrawn:
        notes.append(f"Left out {count(n - len(standing), 'withdrawn candidate')}.")
    labels = []
    for candidate in standing:
        label = names[candidate - 1]
        labels.append(f"{label} ({candidate})" if names.count(label) > 1 else label)
    counted = Marks.of(
        (voters, [(item_of[c], rank) for c, rank in marks if c in item_of])
        for voters, marks in ballots
    )
    return Reading(tally(counted, labels, name, options, notes, ", from a BLT file"), "rankings")
