"""Ballots with no `>` between the names, that are no table: `A B,C D`, or `3: A,{B,C},D`."""

import itertools
import re
from functools import partial

from lopviz.formats.options import Options, Reading
from lopviz.formats.readers.ballots import chains
from lopviz.formats.readers.choice import clues, thresholds
from lopviz.formats.readers.choice.offers import Offer, choose

# The start of a file shows its kind.
_SAMPLE_CHARACTERS = 50_000


_SIGNED_COUNT = re.compile(r"\d+ *[:*×](?: +|(?=\D))")
_COUNT = re.compile(rf"{_SIGNED_COUNT.pattern}|\d+ +(?=\D)")
_GROUP = re.compile(r"[{(\[]([^{}()\[\]]*)[})\]]")
_NAME = re.compile(r"[^\s,{}()\[\]=]+")
_NOT_ON_A_BALLOT = re.compile(r'[;\t|">]')
_NUMBER = re.compile(r"[-\d.:/]+")


def _count_and_names(line: str) -> tuple[str, str]:
    count = _COUNT.match(line)
    return (count[0].strip(" :*×"), line[count.end() :]) if count else ("", line)


def _lines(text: str) -> list[str]:
    lines = [line.strip() for line in text[:_SAMPLE_CHARACTERS].split("\n")]
    if len(text) > _SAMPLE_CHARACTERS:
        lines.pop()
    return [line for line in lines if line and not line.startswith("#")]


def _ballots(text: str) -> list[str]:
    return [re.sub(" *, *", ",", _count_and_names(line)[1]) for line in _lines(text)]


def _spaces_part_names(ballots: list[str]) -> bool:
    """Then most words both lead and follow others, which first names and surnames do not."""
    cells = [cell for ballot in ballots for cell in ballot.split(",") if "=" not in cell]
    neighbours = {pair for cell in cells for pair in itertools.pairwise(_NAME.findall(cell))}
    leading, following = {pair[0] for pair in neighbours}, {pair[1] for pair in neighbours}
    names = set(_NAME.findall(" ".join(ballots)))
    return 2 * len(leading & following) >= len(names) and len(neighbours) >= len(names)


def recognises(text: str) -> bool:
    """Plain lists of names, parted by one sign and with no `3:` before them, are tables."""
    ballots = _ballots(text)
    if not ballots or any(map(_NOT_ON_A_BALLOT.search, ballots)):
        return False
    lines = [_NAME.findall(ballot) for ballot in ballots]
    names = set(itertools.chain(*lines))
    if len(names) < thresholds.FEWEST_NAMES_ON_A_BALLOT:
        return False
    if sum(map(len, lines)) < thresholds.LEAST_USES_OF_A_NAME * len(names):
        return False
    if all(map(_SIGNED_COUNT.match, _lines(text))):
        return True
    if any(len(set(line)) < len(line) for line in lines):
        return False
    # Numbers may be the rows of a matrix, unless every line has the same ones.
    if any(map(_NUMBER.fullmatch, names)) and any(set(line) != names for line in lines):
        return False
    has_groups = any("," in tied for ballot in ballots for tied in _GROUP.findall(ballot))
    if has_groups and not any(" " in ballot for ballot in ballots):
        return True
    has_ties = any("," in ballot or _GROUP.search(ballot) for ballot in ballots)
    return has_ties and _spaces_part_names(ballots)


def read(text: str, name: str, options: Options, notes: list[str]) -> Reading:
    """The rarer sign is the one for ties. Where that is the space, the person is asked."""
    ballots = _ballots(text)
    outside_groups = [_GROUP.sub("x", ballot) for ballot in ballots]
    commas = sum(ballot.count(",") for ballot in outside_groups)
    spaces = sum(len(ballot.split()) - 1 for ballot in outside_groups)
    if options.tie:
        return _read(text, name, options, notes, options.tie)
    if commas and not (spaces and _spaces_part_names(ballots)):
        return _read(text, name, options, notes, None)
    if commas < spaces or not commas:
        return _read(text, name, options, notes, "comma")
    offers = [
        Offer(
            f"ballots on which a {sign} marks a tie",
            clues.MERELY_POSSIBLE,
            {"tie": sign},
            partial(_read, text, name, options, notes, sign),
            "both spaces and commas stand between its names. Which of them marks a tie?",
        )
        for sign in ("comma", "space")
    ]
    return choose(offers, name, asked=False).read()


def _read(text: str, name: str, options: Options, notes: list[str], tie: str | None) -> Reading:
    """With no sign for a `tie`, commas part the places, and a space is part of a name."""
    lines = [_as_chain(line.strip(), tie) for line in text.split("\n")]
    if tie and "," in text:
        other = "space" if tie == "comma" else "comma"
        notes.append(f"Took each {tie} for a tie. For the reverse, give --tie {other}.")
    return chains.read("\n".join(lines), name, options, notes, ", from lines of names, best first")


def _as_chain(line: str, tie: str | None) -> str:
    """`2 A B,C` becomes `2: A>B=C`."""
    if not line or line.startswith("#"):
        return ""

    def tied(group: re.Match[str]) -> str:
        if tie:
            return "=".join(_NAME.findall(group[1]))
        # "Ann Lee (Green)" is one name.
        return group[1].replace(",", "=") if "," in group[1] else group[0]

    count, names = _count_and_names(line)
    names = re.sub(" *([,=]) *", r"\1", _GROUP.sub(tied, names)).strip(",")
    for_comma, for_space = {"comma": ("=", ">"), "space": (">", "="), None: (">", " ")}[tie]
    return f"{count or 1}: " + for_space.join(names.split()).replace(",", for_comma)
