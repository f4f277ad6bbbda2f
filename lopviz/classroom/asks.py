"""An ask: one question for the whole room, the answers that it takes, and their spread.

Its content is a variant (see marking.py). In a poll, the variant's "answer" is None.
"""

import html
from collections import Counter
from collections.abc import Sequence
from typing import Any

from lopviz import text
from lopviz.classroom import activities, marking
from lopviz.classroom.activities import Answer, one_line
from lopviz.classroom.marking import Variant
from lopviz.course.question import CellsQuestion, OrderQuestion, Question
from lopviz.errors import InputError

# In characters, as in the lessons' own field for a number.
LONGEST_NUMBER = 40
# A projector has room for this many bars, and for one more with all the other answers.
MOST_BARS = 8
# All that may reach a student before the answer is shown.
_PUBLIC = ("kind", "prompt", "options", "grid", "several", "blocked", "board")


def variant_of(question: Question) -> Variant:
    """Its "names" are those of the cells or the items, by which an answer is put into words."""
    variant = question.message()
    if isinstance(question, CellsQuestion):
        grid = question.grid
        variant["names"] = [f"{row}, {column}" for row in grid.rows for column in grid.columns]
    if isinstance(question, OrderQuestion):
        variant["names"] = list(question.instance.labels)
    return variant


def different_lines(typed: Sequence[str], what: str, longest: int) -> list[str]:
    """Without the blank ones. `what` names one of them in an error."""
    lines: list[str] = []
    for one in typed:
        line = one_line(one, f"{what}, such as {text.quoted(one)},", longest)
        if line in lines:
            raise InputError(f"{text.quoted(line)} is there twice. Remove one, or rename it.")
        if line:
            lines.append(line)
    return lines


def typed_variant(prompt: str, options: Sequence[str], answer: str) -> Variant:
    """A choice if there are options, and else a number. With no answer it is a poll."""
    prompt = one_line(prompt, "A question", activities.LONGEST_PROMPT)
    options = different_lines(options, "An option", activities.LONGEST_OPTION)
    answer = one_line(answer, "The right answer", activities.LONGEST_OPTION)
    if not prompt:
        raise InputError("Type the question first.")
    variant: Variant = {
        "kind": "choice" if options else "number",
        "prompt": f"<p>{html.escape(prompt)}</p>",
        "answer": None,
        "answerInWords": answer,
        "working": "",
        "mistakes": [],
    }
    if options:
        if not 2 <= len(options) <= activities.MOST_OPTIONS:
            raise InputError(
                f"A choice has 2 to {activities.MOST_OPTIONS} options, and this has {len(options)}."
            )
        variant["options"] = options
    if answer and options:
        if answer not in options:
            raise InputError(f"The right answer, {text.quoted(answer)}, is not one of the options.")
        variant["answer"] = options.index(answer)
    elif answer:
        variant["answer"] = marking.readings_of(_checked_number(answer))[0]
    return variant


def public_part(variant: Variant) -> dict[str, Any]:
    question = {key: variant[key] for key in _PUBLIC if key in variant}
    if variant["kind"] == "order":
        question["pointsAtGains"] = False
    return question


def is_poll(variant: Variant) -> bool:
    return variant["answer"] is None


def _checked_number(given: object) -> str:
    typed = one_line(given, "A number", LONGEST_NUMBER)
    if not marking.readings_of(typed):
        raise InputError(f"{text.quoted(typed)} is not a number, such as 12 or −3.5.")
    return typed


def _is_index(value: object, size: int) -> bool:
    return type(value) is int and 0 <= value < size


def checked_ordering(given: Any, n: int) -> list[int]:
    has_only_items = isinstance(given, list) and all(_is_index(item, n) for item in given)
    if not has_only_items or sorted(given) != list(range(n)):
        raise InputError(f"An ordering has each of the {n:,} items once. Reload the page.")
    return list(given)


def _checked_cells(variant: Variant, given: Any) -> list[int]:
    if not (isinstance(given, list) and given):
        raise InputError("Click a cell first.")
    for cell in given:
        if not _is_index(cell, len(variant["names"])) or cell in variant["blocked"]:
            raise InputError(f"The cell {text.quoted(cell)} cannot be chosen.")
    cells = sorted(set(given))
    if len(cells) > 1 and not variant["several"]:
        raise InputError("Choose only one cell.")
    return cells


def checked(variant: Variant, given: Any) -> Any:
    """The answer as it is kept. One that does not fit the question is refused."""
    if variant["kind"] == "number":
        return _checked_number(given)
    if variant["kind"] == "cells":
        return _checked_cells(variant, given)
    if variant["kind"] == "order":
        return checked_ordering(given, len(variant["names"]))
    if not _is_index(given, len(variant["options"])):
        raise InputError("Choose one of the options.")
    return given


def number_meant(variant: Variant, typed: str) -> float:
    """Of two readings, the one that marking goes by: the right answer, or else a usual mistake."""
    readings = marking.readings_of(typed)
    if not is_poll(variant):
        for known in [variant["answer"], *(one["answer"] for one in variant["mistakes"])]:
            for reading in readings:
                if marking.is_close(variant, reading, known):
                    return reading
    return readings[0]


def in_words(variant: Variant, given: Any) -> str:
    """Answers that mean the same, such as 1000 and 1,000, get the same words."""
    if variant["kind"] == "number":
        return text.number(number_meant(variant, given))
    if variant["kind"] == "choice":
        return str(variant["options"][given])
    separator = "; " if variant["kind"] == "cells" else ", "
    return separator.join(variant["names"][index] for index in given)


def verdict(variant: Variant, given: Any) -> dict[str, Any]:
    """Whether the answer is right, and the cause if it is a usual mistake. A poll has neither."""
    if is_poll(variant):
        return {"right": None, "cause": ""}
    if marking.is_right(variant, given):
        return {"right": True, "cause": ""}
    return {"right": False, "cause": marking.cause_of(variant, given)}


def spreads(
    variant: Variant, rounds: list[list[Answer]], answer_shown: bool
) -> list[list[dict[str, Any]]]:
    """The bars of each round. All rounds have the same labels, so that they can be compared."""
    counts: list[Counter[str]] = []
    example: dict[str, Any] = {}  # for each label, an answer that has it
    for answers in rounds:
        counts.append(Counter())
        for answer in answers:
            label = in_words(variant, answer.given)
            example[label] = answer.given
            counts[-1][label] += 1
    if variant["kind"] == "choice":
        example = {option: index for index, option in enumerate(variant["options"])}
    unmarked = {"right": None, "cause": ""}
    verdicts = {
        label: verdict(variant, given) if answer_shown else unmarked
        for label, given in example.items()
    }
    labels = list(example)
    if variant["kind"] != "choice":
        labels = _labels_of_bars(sum(counts, Counter()), verdicts)
    others = [label for label in example if label not in labels]
    all_bars = []
    for count in counts:
        bars = [{"label": label, "count": count[label], **verdicts[label]} for label in labels]
        if others:
            rest = sum(count[label] for label in others)
            bars.append({"label": "Other answers", "count": rest, **unmarked})
        all_bars.append(bars)
    return all_bars


def _labels_of_bars(totals: Counter[str], verdicts: dict[str, dict[str, Any]]) -> list[str]:
    """The commonest answers. Once it is shown, the right one has a bar however rare it is."""
    by_count = [label for label, _ in totals.most_common()]
    right_first = sorted(by_count, key=lambda label: not verdicts[label]["right"])
    return [label for label in by_count if label in right_first[:MOST_BARS]]
