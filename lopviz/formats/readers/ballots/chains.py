"""Ballots written as `A > B = C`, with a count before or after: ABIF, and Condorcet's files."""

import re

from lopviz.errors import InputError
from lopviz.formats.options import Options, Reading
from lopviz.formats.readers.ballots import no_items
from lopviz.formats.readers.ballots.counting import Marks, tally
from lopviz.formats.readers.choice import thresholds
from lopviz.text import quoted

# The start of a file shows its kind.
_SAMPLE_CHARACTERS = 200_000
_SAMPLE_LINES = 400

_NUMBER = r"(\d{1,15}(?:\.\d+)?)"
_COUNT_BEFORE = re.compile(
    rf"[(\[]?{_NUMBER} *(?:[:*×,;\t|]|x(?= )|(?:voters?|votes?|ballots?|times)\b *[:|]?|[-–] |=>|->"
    r"|(?<=\d)[)\]](?= *[^\s>=])) *"
)
_LINE_NUMBER = re.compile(r"(\d{1,9})[.)] +")
_VOTER = re.compile(r"([^\W\d][^>=:\[\"]*): +")
_BARE_COUNT = re.compile(rf"{_NUMBER} +(?=[^\s>=])")
_COUNT_AFTER = re.compile(
    rf" *(?:[*×:,;\t|] *{_NUMBER}| x *{_NUMBER}| \({_NUMBER}(?: vot(?:es?|ers?))?\))$"
)
_WEIGHT = re.compile(rf" *\^ *{_NUMBER}")
_DECLARED = re.compile(
    r'= *(?P<token>[^:]+?) *: *\[?"?(?P<name>.*?)"?\]?|\[(?P<long>.+)\] *: *(?P<short>\S+)'
)
_BRACKETED = re.compile(r'\[[^\]]*\]|"[^"]*"')
_RATING = re.compile(r"/ *(-?\d{1,9}(?:\.\d+)?)$")


def _lines(text: str) -> list[tuple[int, str]]:
    lines = enumerate(
        text.replace("≻", ">").replace(">>", ">").replace(" ~ ", " = ").split("\n"), 1
    )
    bare = ((k, re.sub(r"(^|\s)#.*", "", line).strip()) for k, line in lines)
    return [(k, line) for k, line in bare if line and line[0] != "{"]


def _split_count(line: str, bare: bool) -> tuple[float | None, str]:
    """`bare` allows a count with only a space after it, which could also start a name."""
    line = line.rpartition("||")[2].strip()
    if before := _COUNT_BEFORE.match(line) or (bare and _BARE_COUNT.match(line)):
        return float(before[1]), line[before.end() :]
    if after := _COUNT_AFTER.search(line):
        return float(next(filter(None, after.groups()))), line[: after.start()]
    return None, line


def _commas_are_ties(chains: list[str]) -> bool:
    """As in `A > B, C`, if each name beside a comma also has a place to itself somewhere."""
    places = {place.strip() for chain in chains for place in chain.split(">")}
    tied = {name.strip() for place in places if "," in place for name in place.split(",")}
    lines = [[name.strip() for name in re.split("[>,]", chain)] for chain in chains]
    once_a_line = all(len(set(names)) == len(names) for names in lines)
    return bool(tied) and tied <= places and once_a_line and not any(map(_RATING.search, tied))


def recognises(text: str) -> bool:
    """Any other comma or tab parts the cells of a table, in which one column has the ballots."""
    sample = _lines(text[:_SAMPLE_CHARACTERS])[:_SAMPLE_LINES]
    lines = [line for _, line in sample if not _DECLARED.fullmatch(line)]
    chains = [_BRACKETED.sub("x", _split_count(line, False)[1]) for line in lines]
    rated = [chain for chain in chains if _RATING.search(chain)]
    if len(rated) == len(chains) > 0 and all(_COUNT_BEFORE.match(line) for line in lines):
        return all(":" in line for line in lines)
    if _commas_are_ties(chains):
        chains = [chain.replace(",", "=") for chain in chains]
    tabular = any(re.search(r"[,;\t<|]|[-=]>", chain) for chain in chains if chain not in rated)
    with_a_sign = sum(">" in chain for chain in chains)
    return with_a_sign > thresholds.SHARE_OF_LINES_WITH_A_CHAIN * len(chains) and not tabular


def _ranked(chain: str, place: str) -> list[tuple[str, float]]:
    """With commas between them, ABIF's names are ranked only by their ratings."""
    names = _BRACKETED.findall(chain)
    plain = _BRACKETED.sub("\0", chain)
    ranked = []
    for rank, tied in enumerate(plain.split(">")):
        for part in re.split("[=,]", tied):
            rating = _RATING.search(part.strip())
            name = part.strip()[: rating.start() if rating else None].strip()
            name = re.sub("\0", lambda _: names.pop(0)[1:-1], name)
            if not name or ("," in plain and not rating):
                raise InputError(f"{place}: {quoted(chain)} is not a ranking like A > B = C.")
            name = " ".join(name.split())
            if rating and "," in plain:
                ranked.append((name, -float(rating[1])))  # a higher rating is a better rank
            else:
                ranked.append((name, rank))
    return ranked


def _without_voters(lines: list[tuple[int, str]], notes: list[str]) -> list[tuple[int, str]]:
    """Each line may start with its own number, as `1.`, or with its voter, as `Ann:`."""
    for pattern in (_LINE_NUMBER, _VOTER):
        starts = [found for _, line in lines if (found := pattern.match(line))]
        voters = [start[1] for start in starts]
        if pattern is _LINE_NUMBER:
            are_voters = voters == [str(k + 1) for k in range(len(lines))]
        else:
            are_voters = len(set(voters)) == len(lines) > 1
        if are_voters and starts:
            notes.append(f"Took {quoted(starts[0][0].strip())} and the like for the voters.")
            ends = [start.end() for start in starts]
            return [(number, line[end:]) for (number, line), end in zip(lines, ends, strict=True)]
    return lines


def read(
    text: str,
    name: str,
    options: Options,
    notes: list[str],
    source: str = ", from lines like A > B",
) -> Reading:
    label_of = {}
    if listed := re.search(r"^#/ *Candidates *:(.*)", text, re.IGNORECASE | re.MULTILINE):
        label_of = {one.strip(): one.strip() for one in listed[1].split(";") if one.strip()}
    lines = []
    for number, line in _lines(text):
        if declared := _DECLARED.fullmatch(line):
            label_of[declared["token"] or declared["short"]] = (
                declared["name"] or declared["long"] or ""
            )
        else:
            lines.append((number, line))
    if len(lines) > 1 and not re.search(r"[>=\d]", lines[0][1]) and text.count(lines[0][1]) == 1:
        _, heading = lines.pop(0)
        notes.append(f"Took {quoted(heading)} for a heading.")
    lines = _without_voters(lines, notes)
    bare = all(_BARE_COUNT.match(line) for _, line in lines)
    weighted = re.search(r"^#/ *Weight Allowed *: *true", text, re.IGNORECASE | re.MULTILINE)
    index = {label: code for code, label in enumerate(dict.fromkeys(label_of.values()))}
    # A first ballot that no voter cast makes an item of each declared name, ranked or not.
    ballots: list[tuple[float, list[tuple[int, float]]]] = [
        (0, [(code, 0) for code in index.values()])
    ]
    declared_names = len(index)
    sample = [_BRACKETED.sub("x", _split_count(line, bare)[1]) for _, line in lines[:_SAMPLE_LINES]]
    commas_are_ties = _commas_are_ties(sample)
    if commas_are_ties:
        notes.append("Took each comma for a tie.")
    unlisted = set()
    for number, line in lines:
        weight = _WEIGHT.search(line)
        voters, chain = _split_count(_WEIGHT.sub("", line), bare)
        if commas_are_ties:
            chain = chain.replace(",", "=")
        empty = chain.strip() in ("", "/EMPTY_RANKING/")
        marks = []
        ranked = [] if empty else _ranked(chain, f"{name}, line {number}")
        for token, rank in ranked:
            if listed and token not in label_of:
                unlisted.add(token)
            else:
                label = label_of.get(token, token)
                marks.append((index.setdefault(label, len(index)), rank))
        times = float(weight[1]) if weight and weighted else 1
        ballots.append(((1 if voters is None else voters) * times, marks))
    if unlisted:
        notes.append(
            f"Passed over {quoted(min(unlisted))}, and any other name that is no candidate."
        )
    named, passed = no_items.pass_over(
        Marks.of(ballots), list(index), options, notes, declared_names
    )
    named, labels = named.named(list(index), name, notes)
    instance = tally(named, labels, name, options, notes, source)
    return Reading(instance, "rankings", passed_over=passed)
