"""Moodle XML, with a category for each question, from which a quiz draws one variant."""

from html import escape

from lopviz.course.homework import xml_text
from lopviz.course.homework.tasks import Ordered, Task, Ticked, Typed
from lopviz.course.homework.variants import Homework, Pool
from lopviz.course.homework.xml_text import cdata, element, leaf
from lopviz.course.question import TWO_DECIMALS
from lopviz.errors import InputError

# Moodle imports only the percentages of its own list. That has 100/1 to 100/10, and then 5.
MOST_EQUAL_SHARES = 10
SMALLEST_SHARE = 5
MOST_RIGHT_TICKS = 100 // SMALLEST_SHARE
# What a second try costs, in a quiz that allows one. It is Moodle's own default.
PENALTY = "0.3333333"


def write(homework: Homework) -> bytes:
    questions = []
    for pool in homework.pools:
        questions.append(_category(homework, pool))
        for number, task in enumerate(pool.variants, start=1):
            questions.append(_question(f"{xml_text.name(pool.title)}, variant {number}", task))
    return xml_text.document(element("quiz", *questions), homework.secret)


def _category(homework: Homework, pool: Pool) -> str:
    # One slash parts a category from its parent, and two stand for a slash in a name.
    name = xml_text.name(pool.title).replace("/", "//")
    path = f"$course$/lopviz homework {homework.code}/{name}"
    return element("question", element("category", cdata("text", path)), type="category")


def _question(name: str, task: Task) -> str:
    match task.response:
        case Typed():
            kind, answers = "numerical", _numerical(task.response)
        case Ticked(several=True):
            kind, answers = "multichoice", _several_choices(name, task, task.response)
        case Ticked():
            kind, answers = "multichoice", _one_choice(task.response)
        case Ordered():
            kind, answers = "shortanswer", _short_answer(task.response)
    return element(
        "question",
        element("name", cdata("text", name)),
        _html("questiontext", task.on_screen()),
        _html("generalfeedback", task.solution()),
        leaf("defaultgrade", "1"),
        leaf("penalty", PENALTY),
        *answers,
        *(_html("hint", hint) for hint in task.hints),
        type=kind,
    )


def _html(tag: str, content: str) -> str:
    return element(tag, cdata("text", content), format="html")


def _answer(words: str, percent: float, feedback: str, *more: str, form: str = "plain_text") -> str:
    return element(
        "answer",
        cdata("text", words),
        _html("feedback", feedback),
        *more,
        fraction=xml_text.number(round(percent, 5)),
        format=form,
    )


def _numerical(response: Typed) -> list[str]:
    tolerance = leaf("tolerance", xml_text.number(response.tolerance))
    answers = [_answer(xml_text.number(response.right), 100, "", tolerance)]
    for value, cause in response.mistakes:
        margin = response.tolerance
        if not value.is_integer():  # a mistake that gives 3.333… is typed as 3.33
            margin = max(margin, TWO_DECIMALS)
        near = leaf("tolerance", xml_text.number(margin))
        answers.append(_answer(xml_text.number(value), 0, cause, near))
    return answers


def _choice_settings(single: str) -> list[str]:
    return [
        leaf("single", single),
        leaf("shuffleanswers", "false"),
        leaf("answernumbering", "none"),
    ]


def _one_choice(response: Ticked) -> list[str]:
    parts = _choice_settings(single="true")
    for number, option in enumerate(response.options):
        percent = 100 if number in response.right else 0
        parts.append(_answer(escape(option), percent, response.cause_of(number), form="html"))
    return parts


def _several_choices(name: str, task: Task, response: Ticked) -> list[str]:
    right = len(response.right)
    wrong = len(response.options) - right
    if right > MOST_RIGHT_TICKS:
        raise InputError(
            f"{name} has {right} right cells, and Moodle can share a mark among only "
            f"{MOST_RIGHT_TICKS}. Give the lesson fewer ::items, or choose another format."
        )
    shares = dict(zip(sorted(response.right), _shares(right), strict=True))
    # A wrong tick costs at least what a right one earns, and ticking every box earns nothing.
    wrong_ticks_to_lose_all = max(1, min(right, wrong, MOST_EQUAL_SHARES))
    cost = 100 / wrong_ticks_to_lose_all
    parts = _choice_settings(single="false")
    parts.append(_html("partiallycorrectfeedback", task.usual_mistakes()))
    parts.append(_html("incorrectfeedback", task.usual_mistakes()))
    for number, option in enumerate(response.options):
        parts.append(_answer(escape(option), shares.get(number, -cost), "", form="html"))
    return parts


def _shares(ticks: int) -> list[float]:
    """Percentages from Moodle's list that add up to 100."""
    if ticks <= MOST_EQUAL_SHARES:
        return [100 / ticks] * ticks
    doubled = MOST_RIGHT_TICKS - ticks
    return [2 * SMALLEST_SHARE if tick < doubled else SMALLEST_SHARE for tick in range(ticks)]


def _short_answer(response: Ordered) -> list[str]:
    """Moodle takes the first answer that fits, and * fits any text, so any separator will do.

    A long enough list of names would fit every ordering. So a repeated name is caught first.
    """
    parts = [leaf("usecase", "0")]
    # Moodle shows the first right answer to the student, so that one is written plainly.
    parts.append(_answer(response.right_in_words, 100, ""))
    for name in sorted(response.right):
        parts.append(_answer(f"*{name}*{name}*", 0, "Write each name only once."))
    parts.append(_answer(f"*{'*'.join(response.right)}*", 100, ""))
    for names, cause in response.mistakes:
        parts.append(_answer(f"*{'*'.join(names)}*", 0, cause))
    return parts
