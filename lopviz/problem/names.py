"""Orderings written with the items' names, parted in any of the usual ways."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress

from lopviz import text
from lopviz.arrays import Order
from lopviz.errors import InputError
from lopviz.problem.instance import Instance

_ARROW = re.compile(r"--?>|=>|>+|→|≻")
_QUOTED = re.compile(r"""'([^'\n]*)'|"([^"\n]*)"|‘([^‘’\n]*)’|“([^“”\n]*)”""")
_BRACKETED = re.compile(r"\[[^\[\]]*\]|\([^()]*\)|\{[^{}]*\}")
# A title such as "Best (fitness: 12):" ends at one of a line's first few colons or equals signs.
_TITLE_END = re.compile(r"[:=]")
MOST_TITLE_ENDS = 4
# A full stop, or a remark such as "(fitness 12)", after the last name.
_ENDING = re.compile(r"(?:\([^()]*\)|\.)$")


def _loosely(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


class Names:
    """An instance's items by name. Case and spacing count only where they tell two apart."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._exact = {label: item for item, label in enumerate(instance.labels)}
        self._loose = {_loosely(label): item for item, label in enumerate(instance.labels)}

    def item(self, name: str) -> int | None:
        if name in self._exact:
            return self._exact[name]
        return self._loose.get(_loosely(name))

    def known(self, names: list[str]) -> int:
        """How many different items these name."""
        return len(set(map(self.item, names)) - {None})

    def order(self, names: list[str]) -> Order:
        items: dict[int, None] = {}
        for place, name in enumerate(filter(None, names), 1):
            item = self.item(name)
            if item is None or item in items:
                fault = "is not an item's name" if item is None else "comes twice"
                raise InputError(f"Position {place}: {text.quoted(name)} {fault}.")
            items[item] = None
        missing = [label for item, label in enumerate(self._instance.labels) if item not in items]
        if missing:
            raise InputError(f"The ordering leaves out {text.listing(missing)}.")
        return self._instance.checked_order(list(items))

    def split(self, written: str) -> list[str]:
        """The way of parting a text that names the most items, with the least left over.

        A title or a remark is left off only if no item is named in it, so that no repeat is hidden.
        """
        best: list[str] = []
        best_score = (-1, 0)
        for stretch in self._stretches(written.strip()):
            for parts in _partings(stretch):
                names = [part.strip() for part in parts if part.strip()]
                known = self.known(names)
                if known == len(names) == self._instance.n:
                    return names
                score = (known, -len(names) if known else 0)
                if score > best_score:
                    best = names
                    best_score = score
        return best

    def _stretches(self, written: str) -> Iterator[str]:
        """The text, and then the text without a title, an ending or brackets."""
        starts = [0, *(found.end() for found in _TITLE_END.finditer(written))]
        for start in starts[: MOST_TITLE_ENDS + 1]:
            if self._lists_items(written[:start]):
                break
            rest = written[start:].strip()
            yield rest
            ending = _ENDING.search(rest)
            if ending:
                yield rest[: ending.start()]
            if rest[:1] + rest[-1:] in ("[]", "()", "{}"):
                yield rest[1:-1]
        longest = max(_BRACKETED.findall(written), key=len, default="")
        if longest and not self._lists_items(written.replace(longest, " ")):
            yield longest[1:-1]

    def _lists_items(self, written: str) -> bool:
        """Whether a name stands between separators. One in a phrase, like "a run", does not."""
        parts = re.split(r"[,;\t>]", written)
        return len(parts) > 1 and self.known([part.strip() for part in parts]) > 0


def _partings(written: str) -> Iterator[list[str]]:
    one_line = " ".join(written.splitlines())
    for delimiter in ",\t;|":
        if delimiter in written:
            with suppress(csv.Error):
                yield next(csv.reader([one_line], delimiter=delimiter, skipinitialspace=True))
            yield re.split(f"[{delimiter}\n]", written)
    yield written.split()
    yield written.splitlines()
    yield _ARROW.split(one_line)
    # As Python, R and JSON print a list. Nothing but punctuation may be left between the names.
    between = _QUOTED.sub("", written.replace("np.str_", ""))
    if not any(character.isalpha() for character in between):
        yield ["".join(groups) for groups in _QUOTED.findall(written)]
