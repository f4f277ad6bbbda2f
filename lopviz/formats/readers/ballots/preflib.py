"""PrefLib's orders (.soc, .soi, .toc, .toi) and weighted arcs (.wmd), current and before 2022."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from lopviz import limits
from lopviz.errors import InputError
from lopviz.formats.loading import numerals
from lopviz.formats.options import Options, Reading
from lopviz.formats.readers.ballots.counting import Ballot, Marks, tally
from lopviz.formats.readers.graphs.graph_files import note_loops
from lopviz.problem.arcs import summed
from lopviz.problem.instance import Instance
from lopviz.text import quoted

_CURRENT = re.compile(
    r"^\s*#\s*(NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+)\s*:", re.MULTILINE | re.IGNORECASE
)
_LEGACY = re.compile(r"\s*[0-9]{1,30} *(?:, *[0-9]{1,18} *)?\n\s*[01] *,[^\n]*")
_INDEX = r"\s*[0-9]{1,18}\s*"
_GROUP = rf"(?:{_INDEX}|\s*\{{(?:{_INDEX}(?:,{_INDEX})*|\s*)\}}\s*)"
_BALLOT = re.compile(rf"({_INDEX})(?:[:,]({_GROUP}(?:,{_GROUP})*|\s*))?")
# The start of a file shows its kind.
_SAMPLE_CHARACTERS = 100_000
Lines = list[tuple[int, str]]


@dataclass
class _File:
    name: str
    names: dict[int, str]
    body: Lines
    arcs: bool
    # What the header declares: "voters", "orders" or "arcs", each with its line.
    declared: dict[str, tuple[int, int]]

    def check(self, what: str, found: int) -> None:
        line, stated = self.declared.get(what, (0, found))
        if stated != found:
            raise InputError(
                f"{self.name}, line {line} declares {stated:,} {what}, but the file has {found:,}."
            )

    def items(self, line: int, written: list[int], index: dict[int, int]) -> list[int]:
        for number in written:
            if number not in index:
                raise InputError(f"{self.name}, line {line}: there is no alternative {number}.")
        return [index[number] for number in written]

    def labels(self) -> list[str]:
        times = Counter(self.names.values())
        return [name if times[name] == 1 else f"{name} ({i})" for i, name in self.names.items()]


def recognises(text: str) -> bool:
    if _CURRENT.search(text, 0, _SAMPLE_CHARACTERS):
        return True
    if not (start := _LEGACY.match(text)):
        return False
    # "1,Name" could be a row of numbers, unless a name is a word or the lines count 1, 2, 3, ….
    size, *lines = [
        line.split(",")
        for line in text[start.start() : _SAMPLE_CHARACTERS].split("\n")
        if line.strip()
    ]
    named = lines[: int(size[0])]
    counting = len(named) < len(lines) and all(
        line[0].strip() == str(i + 1) for i, line in enumerate(named)
    )
    if counting and len(lines[len(named)]) == 3 and all(len(line) == 2 for line in named):
        return True
    first_name = lines[0][1] if len(lines[0]) > 1 else ""
    return bool(re.search(r"[^\W\deE]", first_name))  # e is a letter of numbers too


def read(text: str, name: str, options: Options, notes: list[str]) -> Reading:
    lines = [
        (number, " ".join(line.split()))
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip()
    ]
    file = _current(lines, name) if _CURRENT.search(text) else _legacy(lines, name)
    if file.arcs:
        return Reading(_arcs(file, notes), "preflib")
    marks = Marks.of((voters, ranks.items()) for voters, ranks in _ballots(file))
    return Reading(tally(marks, file.labels(), name, options, notes), "preflib")


def _whole(written: str, name: str, line: int) -> int:
    if not re.fullmatch(r"[0-9]{1,30}", written.strip()):
        raise InputError(f"{name}, line {line}: {quoted(written.strip())} is not a whole number.")
    return int(written)


def _current(lines: Lines, name: str) -> _File:
    file = _File(name, {}, [line for line in lines if not line[1].startswith("#")], False, {})
    counts = {
        "NUMBER ALTERNATIVES": "alternatives",
        "NUMBER VOTERS": "voters",
        "NUMBER UNIQUE ORDERS": "orders",
        "NUMBER EDGES": "arcs",
    }
    for number, line in lines:
        if not line.startswith("#"):
            continue
        key, _, value = line[1:].partition(":")
        key = " ".join(key.upper().split())
        value = value.strip()
        if key.startswith("ALTERNATIVE NAME"):
            index = _whole(key.removeprefix("ALTERNATIVE NAME"), name, number)
            file.names[index] = value or str(index)
        elif key in counts:
            file.declared[counts[key]] = (number, _whole(value, name, number))
        elif key == "DATA TYPE":
            file.arcs = value.lower() == "wmd"
            if value.lower() not in ("soc", "soi", "toc", "toi", "wmd"):
                raise InputError(
                    f"{name}, line {number}: PrefLib's {quoted(value)} is not read; soc, soi, "
                    "toc, toi and wmd are."
                )
    number, n = file.declared.get("alternatives", (1, len(file.names)))
    limits.check_items(n, f"{name}, line {number}")
    file.arcs = file.arcs or "arcs" in file.declared
    file.names = file.names or {index: str(index) for index in range(1, n + 1)}
    file.check("alternatives", len(file.names))
    return file


def _legacy(lines: Lines, name: str) -> _File:
    top, first = lines[0]
    sizes = [_whole(part, name, top) for part in first.split(",")]
    n = sizes[0]
    limits.check_items(n, f"{name}, line {top}")
    file = _File(name, {}, lines[n + 1 :], len(sizes) == 2, {"alternatives": (top, n)})
    for number, line in lines[1 : n + 1]:
        index, _, label = line.partition(",")
        if re.fullmatch(r"[0-9 .]+,[0-9 .,{}]+", label):
            break
        file.names[_whole(index, name, number)] = label.strip() or index
    file.check("alternatives", len(file.names))
    if file.arcs:
        file.declared["arcs"] = (top, sizes[1])
        return file
    number, line = file.body.pop(0) if file.body else (lines[-1][0] + 1, "")
    if line.count(",") != 2:
        raise InputError(
            f"{name}, line {number}: after {n} alternatives come three counts: voters, "
            "votes and orders."
        )
    _, votes, orders = (_whole(part, name, number) for part in line.split(","))
    file.declared |= {"voters": (number, votes), "orders": (number, orders)}
    return file


def _ballots(file: _File) -> list[Ballot]:
    index = {number: item for item, number in enumerate(file.names)}
    ballots: list[Ballot] = []
    for number, line in file.body:
        match = _BALLOT.fullmatch(line.rstrip(","))
        if not match:
            raise InputError(
                f"{file.name}, line {number}: {quoted(line)} is not a ballot like 3: 1,{{2,4}},3."
            )
        ranks: dict[int, float] = {}
        for rank, group in enumerate(re.findall(r"\{[^}]*\}|[0-9]+", match[2] or "")):
            for item in file.items(number, list(map(int, re.findall("[0-9]+", group))), index):
                if item in ranks:
                    raise InputError(
                        f"{file.name}, line {number}: {quoted(file.labels()[item])} is ranked "
                        "twice."
                    )
                ranks[item] = rank
        ballots.append((int(match[1]), ranks))
    file.check("orders", len(ballots))
    file.check("voters", int(sum(voters for voters, _ in ballots)))
    return ballots


def _arcs(file: _File, notes: list[str]) -> Instance:
    arcs = []
    for number, line in file.body:
        parts = [part.strip() for part in line.split(",")]
        weight = numerals.parse(parts[-1], "point")
        if len(parts) != 3 or weight is None:
            raise InputError(
                f"{file.name}, line {number}: {quoted(line)} is not an arc like 1,5,2.0."
            )
        arcs.append((number, [_whole(part, file.name, number) for part in parts[:2]], weight))
    file.check("arcs", len(arcs))
    # The old kidney exchange files name their items from 1 but count from 0 in their arcs.
    shift = 0
    if 0 not in file.names and any(0 in ends for _, ends, _ in arcs):
        shift = 1
        notes.append("The arcs count the items from 0, and the names from 1; 0 is the first name.")
    index = {number - shift: item for item, number in enumerate(file.names)}
    pairs = [file.items(number, ends, index) for number, ends, _ in arcs]
    tails, heads = np.array(pairs, np.int64).reshape(-1, 2).T
    graph = summed(len(index), tails, heads, np.array([weight for _, _, weight in arcs]))
    notes.append(f"Read {len(arcs):,} weighted arcs.")
    note_loops(graph, file.labels(), notes)
    return Instance(graph, file.labels(), name=file.name, kind="graph", notes=notes)
