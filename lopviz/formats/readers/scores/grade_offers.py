"""A layout of ranks or scores as offers to choose from, each with the words that describe it."""

from dataclasses import replace
from functools import partial

from lopviz import text
from lopviz.formats.options import Options
from lopviz.formats.readers.choice import clues
from lopviz.formats.readers.choice.clues import Evidence
from lopviz.formats.readers.choice.offers import Offer, some_names
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Holds, handles
from lopviz.formats.readers.scores.grades import Layout, read


def _by_whom(layout: Layout) -> str:
    """For a question: "their scores on the 7 tasks iris, wine and 5 more"."""
    sheet = layout.grades[0].sheet
    if layout.judges:
        judges = layout.judges[0].coded[0]
    elif layout.item:
        judges = [column.name for column in layout.grades]
    else:
        worded = [c for c in sheet.holding(Holds.WORDS) if c not in layout.grades]
        judges = sheet.table.down(worded[0].index, sheet.rows) if worded else []
    preposition, noun = ("by", "judge") if layout.format == "ranks" else ("on", "task")
    under = f" under {layout.grades[0].name}" if layout.judges else ""
    if not judges:
        return f"their {layout.format} in {text.count(len(sheet.rows), 'row')}"
    counted = f"{text.count(len(judges), noun)} {some_names(judges)}"
    return f"their {layout.format}{under} {preposition} the {counted}"


def offer(
    layout: Layout, evidence: Evidence, options: Options, name: str, doubt: str = ""
) -> list[Offer]:
    asked = {"format": layout.format, "items": layout.items, "columns": handles(layout.columns)}
    reader = partial(read, layout, options, name)
    headings = layout.grades if layout.item and evidence > clues.MERELY_POSSIBLE else []
    lower = [column for column in headings if column.mentions(vocabulary.LOWER_IS_BETTER)]
    if layout.format == "scores" and lower and not options.better:
        doubt = doubt or f"under {lower[0].name}, lower may be better."
        return [
            Offer(
                f"{_by_whom(layout)}, where {better} is better",
                evidence,
                asked | {"better": better},
                reader,
                doubt,
            )
            for better in ("lower", "higher")
        ]
    says = _by_whom(layout)
    if layout.format == "ranks":
        says += ", where 1 is best"
    return [Offer(says, evidence, asked, reader, doubt)]


def offers_with_a_code(
    layout: Layout, code: str, evidence: Evidence, options: Options, name: str
) -> list[Offer]:
    """For numbers that would be ranks, but for a `code` such as 0 or 99 among them."""
    doubt = f"its numbers may be ranks, with {code} for an unranked item, or they may be scores."
    meanings = [("ranks", f"1 is best and {code} is unranked", {"skip": code})]
    if code == "0":
        meanings.append(("ranks", "0 is best", {"keep": code}))
    meanings.append(("scores", "higher is better", {"better": "higher"}))
    found = []
    for format, meaning, told in meanings:
        one = replace(layout, format=format)
        asked = {"format": format, "items": one.items, "columns": handles(one.columns)} | told
        reader = partial(read, one, replace(options, **asked), name)
        says = f"{_by_whom(one)}, where {meaning}"
        found.append(Offer(says, evidence, asked, reader, doubt))
    return found
