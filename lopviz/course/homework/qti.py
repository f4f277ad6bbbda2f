"""QTI 1.2 as Canvas reads it: one quiz, with a group for each question that picks one variant."""

from decimal import Decimal
from html import escape

from lopviz.course.homework import xml_text
from lopviz.course.homework.tasks import Ordered, Task, Ticked, Typed
from lopviz.course.homework.variants import Homework, Pool
from lopviz.course.homework.xml_text import element, leaf

QTI_NAMESPACE = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
MANIFEST_NAMESPACE = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
CANVAS_NAMESPACE = "http://canvas.instructure.com/xsd/cccv1p0"
# Canvas knows an item's response, and its two kinds of feedback, by these names.
RESPONSE = "response1"
ALWAYS = "general_fb"
WHEN_WRONG = "general_incorrect_fb"
# Canvas has no wildcard, so each likely way to part an ordering's names is an answer of its own.
SEPARATORS = (", ", ",", " ", "; ", ";", " , ")


def write(homework: Homework) -> dict[str, bytes]:
    """The files of the zip, by their paths in it."""
    # Canvas replaces what it has imported under the same identifier, so each homework has its own.
    quiz = f"lopviz_{homework.code}"
    title = xml_text.name(f"Homework {homework.code}: {homework.title}")
    groups = [
        _group(f"{quiz}_{number}", pool) for number, pool in enumerate(homework.pools, start=1)
    ]
    section = element("section", *groups, ident="root_section")
    assessment = element(
        "assessment", _metadata(cc_maxattempts="1"), section, ident=quiz, title=title
    )
    settings = element(
        "quiz",
        leaf("title", title),
        leaf("description", "The numbers in these questions are synthetic."),
        leaf("quiz_type", "assignment"),
        leaf("points_possible", str(len(homework.pools))),
        leaf("shuffle_answers", "false"),
        leaf("allowed_attempts", "1"),
        leaf("available", "false"),
        identifier=quiz,
        xmlns=CANVAS_NAMESPACE,
    )
    questions = element("questestinterop", assessment, xmlns=QTI_NAMESPACE)
    questions_path = f"{quiz}/{quiz}.xml"
    settings_path = f"{quiz}/assessment_meta.xml"
    return {
        "imsmanifest.xml": xml_text.document(_manifest(quiz, questions_path, settings_path)),
        questions_path: xml_text.document(questions, homework.secret),
        settings_path: xml_text.document(settings),
    }


def _manifest(quiz: str, questions_path: str, settings_path: str) -> str:
    questions = element(
        "resource",
        leaf("file", href=questions_path),
        leaf("dependency", identifierref=f"{quiz}_settings"),
        identifier=quiz,
        type="imsqti_xmlv1p2",
    )
    settings = element(
        "resource",
        leaf("file", href=settings_path),
        identifier=f"{quiz}_settings",
        type="associatedcontent/imscc_xmlv1p1/learning-application-resource",
        href=settings_path,
    )
    return element(
        "manifest",
        element("metadata", leaf("schema", "IMS Content"), leaf("schemaversion", "1.1.3")),
        leaf("organizations"),
        element("resources", questions, settings),
        identifier=f"{quiz}_manifest",
        xmlns=MANIFEST_NAMESPACE,
    )


def _metadata(**entries: str) -> str:
    fields = [
        element("qtimetadatafield", leaf("fieldlabel", label), leaf("fieldentry", entry))
        for label, entry in entries.items()
    ]
    return element("qtimetadata", *fields)


def _group(ident: str, pool: Pool) -> str:
    title = xml_text.name(pool.title)
    selection = element(
        "selection",
        leaf("selection_number", "1"),
        element("selection_extension", leaf("points_per_item", "1")),
    )
    items = [
        _item(f"{ident}_{number}", f"{title}, variant {number}", task)
        for number, task in enumerate(pool.variants, start=1)
    ]
    return element(
        "section", element("selection_ordering", selection), *items, ident=ident, title=title
    )


def _item(ident: str, title: str, task: Task) -> str:
    response = task.response
    feedback = {ALWAYS: task.solution()}
    rules = [_show(ALWAYS, leaf("other"))]
    labels: list[str] = []
    match response:
        case Typed():
            kind, entry = "numerical_question", _box(fibtype="Decimal")
            rules.append(_full_marks(_within_tolerance(response)))
        case Ordered():
            kind, entry = "short_answer_question", _box()
            spellings = [separator.join(response.right) for separator in SEPARATORS]
            rules.append(_full_marks(*map(_equals, spellings)))
        case Ticked():
            kind = "multiple_answers_question" if response.several else "multiple_choice_question"
            labels = [f"{ident}_option_{number}" for number in range(len(response.options))]
            entry = _options(response, labels)
            for number, label in enumerate(labels):
                if not response.several and response.cause_of(number):
                    feedback[f"{label}_fb"] = response.cause_of(number)
                    rules.append(_show(f"{label}_fb", _equals(label)))
            rules.append(_full_marks(_right_ticks(response, labels)))
    # Canvas would take any other number or text in the rules for one more right answer. So only a
    # single choice can name the very mistake, and the other kinds list the usual ones.
    if kind != "multiple_choice_question" and response.mistakes:
        feedback[WHEN_WRONG] = task.usual_mistakes()
        rules.append(_show(WHEN_WRONG, leaf("other")))
    metadata = _metadata(
        question_type=kind,
        points_possible="1",
        original_answer_ids=",".join(labels),
        assessment_question_identifierref=f"{ident}_bank",
    )
    score = leaf("decvar", maxvalue="100", minvalue="0", varname="SCORE", vartype="Decimal")
    return element(
        "item",
        element("itemmetadata", metadata),
        element("presentation", _material(task.on_screen()), entry),
        element("resprocessing", element("outcomes", score), *rules),
        *(
            element("itemfeedback", element("flow_mat", _material(content)), ident=name)
            for name, content in feedback.items()
        ),
        ident=ident,
        title=title,
    )


def _material(html: str) -> str:
    return element("material", leaf("mattext", f"<div>{html}</div>", texttype="text/html"))


def _box(**attributes: str) -> str:
    blank = element("render_fib", leaf("response_label", ident="answer1"), **attributes)
    return element("response_str", blank, ident=RESPONSE, rcardinality="Single")


def _options(response: Ticked, labels: list[str]) -> str:
    options = [
        element("response_label", _material(escape(option)), ident=label)
        for label, option in zip(labels, response.options, strict=True)
    ]
    return element(
        "response_lid",
        element("render_choice", *options),
        ident=RESPONSE,
        rcardinality="Multiple" if response.several else "Single",
    )


def _equals(value: str) -> str:
    return leaf("varequal", value, respident=RESPONSE)


def _within_tolerance(response: Typed) -> str:
    # In decimal arithmetic, so that 0.3 − 0.1 is 0.2.
    right, tolerance = Decimal(str(response.right)), Decimal(str(response.tolerance))
    between = element(
        "and",
        leaf("vargte", xml_text.number(right - tolerance), respident=RESPONSE),
        leaf("varlte", xml_text.number(right + tolerance), respident=RESPONSE),
    )
    return element("or", _equals(xml_text.number(right)), between)


def _right_ticks(response: Ticked, labels: list[str]) -> str:
    if not response.several:
        [right] = response.right
        return _equals(labels[right])
    tests = [
        _equals(label) if number in response.right else element("not", _equals(label))
        for number, label in enumerate(labels)
    ]
    return element("and", *tests)


def _full_marks(*conditions: str) -> str:
    score = leaf("setvar", "100", action="Set", varname="SCORE")
    condition = element("conditionvar", *conditions)
    return element("respcondition", condition, score, **{"continue": "No"})


def _show(feedback: str, condition: str) -> str:
    shown = leaf("displayfeedback", feedbacktype="Response", linkrefid=feedback)
    return element(
        "respcondition", element("conditionvar", condition), shown, **{"continue": "Yes"}
    )
