"""Reads exported homework, and marks an answer by the rules of Moodle and of QTI 1.2.

It knows nothing of how lopviz writes the files. Both kinds of item give `mark(answer)`, which is a
share from 0 to 1 and the feedback. An answer is typed text, or a set of the options' numbers.
"""

import html
import io
import re
import zipfile
from decimal import Decimal
from xml.etree import ElementTree

# The percentages that Moodle's importer accepts, with either sign.
MOODLE_GRADES = [0, 100, 90, 83.33333, 80, 75, 70, 66.66667, 60, 50, 40, 33.33333, 30, 25, 20]
MOODLE_GRADES += [16.66667, 14.28571, 12.5, 11.11111, 10, 5]


def shown(markup):
    return html.unescape(re.sub("<[^>]*>", "", markup))


class MoodleItem:
    def __init__(self, node):
        self.node, self.kind = node, node.get("type")
        self.statement = node.findtext("questiontext/text")
        self.answers = node.findall("answer")
        self.options = [shown(answer.findtext("text")) for answer in self.answers]
        assert node.findtext("name/text")
        assert all(abs(float(answer.get("fraction"))) in MOODLE_GRADES for answer in self.answers)

    def mark(self, given):
        feedback = self.node.findtext("generalfeedback/text")
        if self.kind == "multichoice":
            assert len(given) == 1 or self.node.findtext("single") == "false"
            chosen = [self.answers[number] for number in given]
        else:
            chosen = [answer for answer in self.answers if self.fits(answer, given)][:1]
        share = round(sum(float(answer.get("fraction")) for answer in chosen) / 100, 5)
        feedback += "".join(answer.findtext("feedback/text") for answer in chosen)
        if share < 1:
            name = "partiallycorrectfeedback" if share > 0 else "incorrectfeedback"
            feedback += self.node.findtext(f"{name}/text", "")
        return max(0, share), feedback

    def fits(self, answer, given):
        wanted = answer.findtext("text")
        if self.kind == "numerical":
            return abs(float(given) - float(wanted)) <= float(answer.findtext("tolerance")) + 1e-12
        assert self.kind == "shortanswer" and self.node.findtext("usecase") == "0"
        pattern = ".*".join(map(re.escape, wanted.split("*")))
        return re.fullmatch(pattern, given.strip(), re.IGNORECASE)


def moodle_pools(content):
    """The items of each category, by the names in its path."""
    pools = {}
    root = ElementTree.fromstring(content)
    assert root.tag == "quiz"
    for node in root:
        if node.get("type") == "category":
            parts = re.split("(?<!/)/(?!/)", node.findtext("category/text"))
            pool = pools.setdefault(tuple(part.replace("//", "/") for part in parts), [])
        else:
            pool.append(MoodleItem(node))
    return pools


class QtiItem:
    def __init__(self, node):
        self.node = node
        self.statement = node.findtext("presentation/material/mattext")
        labels = node.findall(".//render_choice/response_label")
        self.labels = [label.get("ident") for label in labels]
        self.options = [shown(label.findtext("material/mattext")) for label in labels]
        self.numeric = node.find(".//render_fib[@fibtype='Decimal']") is not None

    def mark(self, given):
        if self.labels:
            assert len(given) == 1 or self.node.find(".//*[@rcardinality='Multiple']") is not None
            given = {self.labels[number] for number in given}
        share, feedback = 0, ""
        for rule in self.node.iter("respcondition"):
            tests = [self.holds(test, given) for test in rule.find("conditionvar")]
            # Canvas takes each text of a short answer's rule as an answer that it accepts.
            if any(tests):
                share = float(rule.findtext("setvar", 100 * share)) / 100
                for link in rule.findall("displayfeedback"):
                    target = self.node.find(f"itemfeedback[@ident='{link.get('linkrefid')}']")
                    feedback += target.findtext(".//mattext")
                if rule.get("continue") == "No":
                    break
        return share, feedback

    def holds(self, test, given):
        inner = [self.holds(child, given) for child in test]
        match test.tag:
            case "other":
                return True
            case "and":
                return all(inner)
            case "or":
                return any(inner)
            case "not":
                return not inner[0]
            case "vargte":
                return Decimal(given) >= Decimal(test.text)
            case "varlte":
                return Decimal(given) <= Decimal(test.text)
        assert test.tag == "varequal"
        if self.labels:
            return test.text in given
        if self.numeric:
            return Decimal(given) == Decimal(test.text)
        return given.strip().lower() == test.text.lower()


def _without_namespaces(content):
    root = ElementTree.fromstring(content)
    for node in root.iter():
        node.tag = node.tag.rpartition("}")[2]
    return root


def qti_pools(content):
    """The items of each group, by its title. The quiz is found through the manifest."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    manifest = _without_namespaces(archive.read("imsmanifest.xml"))
    files = {
        file.get("href"): _without_namespaces(archive.read(file.get("href")))
        for file in manifest.iter("file")
    }
    quiz = files[manifest.find(".//resource[@type='imsqti_xmlv1p2']/file").get("href")]
    idents = [node.get("ident") for node in [*quiz.iter("item"), *quiz.iter("section")]]
    assert len(set(idents)) == len(idents)
    pools = {}
    for group in quiz.findall("assessment/section/section"):
        assert group.findtext("selection_ordering/selection/selection_number") == "1"
        pools[group.get("title")] = [QtiItem(node) for node in group.findall("item")]
    return pools
