"""Choosing among the readings that a table allows, or asking where none clearly wins."""

import shlex
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from lopviz.errors import InputError
from lopviz.formats.options import Reading
from lopviz.formats.readers.choice.clues import Evidence
from lopviz.text import count, listing

MOST_LISTED = 5
# Enough of a name to know it by, in a sentence that has to fit on a button.
_LONGEST_NAME = 24
NOTHING_SAYS = "its headings do not say what is to be ranked."


@dataclass(frozen=True)
class Offer:
    """One way to read a table. `options` ask for it, and `doubt` is what it leaves unexplained."""

    says: str
    evidence: Evidence
    options: dict[str, str]
    read: Callable[[], Reading] = field(repr=False)
    doubt: str = ""

    @property
    def flags(self) -> str:
        return " ".join(f"--{name} {shlex.quote(value)}" for name, value in self.options.items())


class Unclear(InputError):
    """A question. `reason` is why it is asked, and `offers` are the likely answers."""

    def __init__(self, reason: str, offers: list[Offer]) -> None:
        self.reason, self.offers = reason, offers[:MOST_LISTED]
        listed = "".join(f"\n  {offer.says}: {offer.flags}" for offer in self.offers)
        super().__init__(f"{reason} It could be read as{listed}" if listed else reason)


def some_names(names: Sequence[str]) -> str:
    """Up to four names are all given. Of more, three are given and the rest are counted."""
    short = [name[:_LONGEST_NAME] for name in names]
    return listing(short, 4 if len(short) <= 4 else 3)


def ranked_items(labels: Sequence[str]) -> str:
    return f"a ranking of the {count(len(labels), 'item')} {some_names(labels)}"


def described(offers: list[Offer]) -> list[Offer]:
    """For a question: each reading is tried, so that it can say what it would rank."""
    found = []
    for offer in offers[:MOST_LISTED]:
        try:
            labels = offer.read().instance.labels
        except InputError:  # whoever chooses it is told the place of the fault
            found.append(offer)
        else:
            found.append(replace(offer, says=f"{ranked_items(labels)}, from {offer.says}"))
    return found


def choose(offers: list[Offer], name: str, asked: bool) -> Offer:
    """`asked` says that the person has named the format, which makes even a guess enough."""
    ranked = sorted(offers, key=lambda offer: -offer.evidence)
    best, *others = ranked
    if best.doubt:
        raise Unclear(f"{name}: {best.doubt}", described(ranked))
    if others and others[0].evidence == best.evidence:
        fits = NOTHING_SAYS if best.evidence is Evidence.GUESS else "more than one reading fits."
        reason = others[0].doubt or fits
        raise Unclear(f"{name}: {reason}", described(ranked))
    if best.evidence is Evidence.GUESS and not asked:
        raise Unclear(f"{name}: {NOTHING_SAYS}", described(ranked))
    return best
