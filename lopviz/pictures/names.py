"""Long names, shortened so that they still differ. static/common/names.js does the same."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from os.path import commonprefix

# With fewer letters than this, two ellipses would leave next to nothing of a name.
LEAST_ROOM = 5


def clipped(label: str, most: int) -> str:
    if len(label) <= most:
        return label
    return label[: max(1, most - 1)].rstrip() + "…"


def short_names(labels: Sequence[str], most: int) -> list[str]:
    """At most `most` letters each. "Manufacture of textiles" among its like is "…textiles"."""
    if most < LEAST_ROOM:
        return [clipped(label, most) for label in labels]
    forms = _short_forms(list(dict.fromkeys(labels)), most, dropped=0)
    uses = Counter(forms.values())
    names = []
    for label in labels:
        form = forms[label]
        if uses[form] > 1 and form.startswith("…"):
            # "Retail of cars" and "Export of cars" both need some of their beginning after all.
            form = clipped(label[: most // 3] + form, most)
        names.append(form)
    return names


def _short_forms(labels: list[str], most: int, dropped: int) -> dict[str, str]:
    """Each label's short form, once its first `dropped` letters have been left out."""
    lead = "…" if dropped else ""
    room = most - len(lead)
    groups = defaultdict(list)
    for label in labels:
        groups[_beginning(label[dropped:], room)].append(label)
    forms = {label: lead + clipped(label[dropped:], room) for label in labels}
    for group in groups.values():
        too_long = [label for label in group if len(label) - dropped > room]
        if len(group) == 1 or not too_long:
            continue
        shared = _shared_length([label[dropped:] for label in group], most)
        if shared > 0:
            further = _short_forms(group, most, dropped + shared)
            forms |= {label: further[label] for label in too_long}
    return forms


def _beginning(name: str, room: int) -> str:
    """The whole words that would take up half of the room, or else all that would be left."""
    kept = name[: room - 1]
    space = kept.find(" ", room // 2)
    return kept if space < 0 else kept[:space]


def _shared_length(names: list[str], most: int) -> int:
    """How many letters these names can do without at their start."""
    # Every name keeps at least its last letter.
    shared = commonprefix([name[:-1] for name in names])  # noqa: RUF071 (these are no paths)
    if whole_words := shared.rfind(" ") + 1:
        return whole_words
    return min(len(shared), max(map(len, names)) - (most - 1))
