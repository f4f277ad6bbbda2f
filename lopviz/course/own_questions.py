"""A question that a lecturer writes out in a lesson's file, between ::number or ::choice and ::end.

::number
How many pairs do 5 items make?
right: 10
wrong: 20 | That counts each pair twice.
hint: Each item pairs with 4 others.
::end
"""

import re
from typing import NamedTuple

from lopviz import text
from lopviz.course.question import ChoiceQuestion, NumberQuestion, Question
from lopviz.errors import LineError
from lopviz.formats.loading import numerals

_FIELD = re.compile(r"(right|wrong|hint|working|tolerance)\s*:(.*)", re.IGNORECASE)


class _Field(NamedTuple):
    line: int
    name: str
    value: str


def read(kind: str, numbered_lines: list[tuple[int, str]]) -> Question:
    """`kind` is "number" or "choice"."""
    first_line = numbered_lines[0][0]
    prompt, fields = _split(numbered_lines)
    if not prompt:
        raise LineError(first_line, "The question itself is missing. Write it under this line.")
    rights = [field for field in fields if field.name == "right"]
    if len(rights) != 1:
        raise LineError(
            first_line, f'A question needs one line "right: …", and this has {len(rights)}.'
        )
    hints = [field.value for field in fields if field.name == "hint"]
    working = "\n\n".join(field.value for field in fields if field.name == "working")
    if kind == "number":
        return _number_question(prompt, rights[0], fields, hints, working)
    return _choice_question(prompt, rights[0], fields, hints, working)


def _split(numbered_lines: list[tuple[int, str]]) -> tuple[str, list[_Field]]:
    """The prompt is all before the first field. An indented line continues the field above it."""
    prompt_lines: list[str] = []
    fields: list[_Field] = []
    for number, line in numbered_lines:
        if match := _FIELD.fullmatch(line.strip()):
            fields.append(_Field(number, match[1].lower(), match[2].strip()))
        elif not fields:
            prompt_lines.append(line)
        elif line[:1].isspace():
            fields[-1] = fields[-1]._replace(value=f"{fields[-1].value} {line.strip()}".strip())
        elif line:
            raise LineError(
                number,
                "This line has to begin with right:, wrong:, hint:, working: or tolerance:. "
                "To continue the line above, indent it.",
            )
    for field in fields:
        if not field.value:
            raise LineError(field.line, f'Nothing follows "{field.name}:".')
    return "\n".join(prompt_lines).strip(), fields


def _answer_and_cause(field: _Field) -> tuple[str, str]:
    answer, _, cause = field.value.partition("|")
    return answer.strip(), cause.strip()


def _number(line: int, written: str) -> float:
    value = numerals.parse(written, "point")
    if value is None:
        raise LineError(line, f"{text.quoted(written)} is not a number, such as 12 or -3.5.")
    return value


def _number_question(
    prompt: str, right: _Field, fields: list[_Field], hints: list[str], working: str
) -> Question:
    answer = _number(right.line, right.value)
    tolerance = 0.0
    for field in fields:
        if field.name == "tolerance":
            tolerance = abs(_number(field.line, field.value))
    mistakes = []
    for field in fields:
        if field.name == "wrong":
            written, cause = _answer_and_cause(field)
            value = _number(field.line, written)
            if abs(value - answer) <= tolerance:
                raise LineError(field.line, f"{written} would be marked as right.")
            mistakes.append((value, cause))
    return NumberQuestion(
        prompt=prompt,
        answer=answer,
        tolerance=tolerance,
        mistakes=mistakes,
        hints=hints,
        working=working,
    )


def _choice_question(
    prompt: str, right: _Field, fields: list[_Field], hints: list[str], working: str
) -> Question:
    causes: dict[str, str] = {}
    for field in fields:
        if field.name == "tolerance":
            raise LineError(field.line, "Only a ::number has a tolerance.")
        if field.name in ("right", "wrong"):
            option, cause = _answer_and_cause(field)
            if option in causes:
                raise LineError(field.line, f"{text.quoted(option)} is an option already.")
            causes[option] = cause
    if len(causes) < 2:
        raise LineError(right.line, 'A choice needs at least one line "wrong: …" too.')
    return ChoiceQuestion(
        prompt=prompt,
        options=list(causes),
        answer=_answer_and_cause(right)[0],
        mistakes=causes,
        hints=hints,
        working=working,
    )
