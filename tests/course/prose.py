"""Holds a lesson's prose to the truth. Each number in it has to stand in a passage that is tested.

with Prose("1-the-problem") as lesson:
    industries = lesson.case("three-industries")
    lesson.says(f"they add up to {industries.fitness()}")
"""

import re

from lopviz.course import library, showing

# What only looks like a claim: settings of figures, links' targets, years, and cross-references.
_NO_CLAIM = re.compile(
    r"\]\([^)]*\)|\b(?:19|20)\d\d\b|_\{[^}]*\}|_\d|\^\d\b"
    r"|\b(?:[Ll]essons?|[Ss]ections?|Tables?|Algorithm|Theorem) \d[\w.]*"
)
_NUMBER = re.compile(r"(?<![\w.])\d[\d,]*(?:\.\d+)?(?!\w)")
_WORDED_DIRECTIVES = ("::caption", "::predict", "::box", "::term", "::summary")


def _on_one_line(words):
    return " ".join(words.split())


def _prose_of(source):
    kept, in_case_table = [], False
    for line in source.split("\n"):
        in_case_table = line.startswith("::case") or (in_case_table and line.startswith("|"))
        if not in_case_table and (line.startswith(_WORDED_DIRECTIVES) or not line.startswith("::")):
            kept.append(re.sub(r"^\s*\d+\. ", "", line))  # a numbered list's numbers say nothing
    return _on_one_line(" ".join(kept))


class Prose:
    def __init__(self, name):
        self.lesson = library.load().lessons[name]
        self.text = _prose_of(self.lesson.source)
        self.tested = [match.span() for match in _NO_CLAIM.finditer(self.text)]

    def case(self, name):
        """The instance that the lesson's `::case name` stands for."""
        subjects = [figures.subject for figures in self.lesson.figures()]
        return next(one.instance for one in subjects if one.instance and one.instance.name == name)

    def shown(self, word, which=0):
        """The `Case` and the figures of the line that has this word, such as "ils:swaps=2"."""
        block = [figures for figures in self.lesson.figures() if word in figures.words][which]
        case = showing.case_of(block.subject, self.lesson.items, 1)
        return case, showing.figures_of(block, case)

    def says(self, *passages):
        """Each passage has been put together from computed values, and has to be in the text."""
        for passage in passages:
            whole = rf"(?<!\d){re.escape(_on_one_line(passage))}(?![.,]?\d)"
            found = [match.span() for match in re.finditer(whole, self.text)]
            assert found, f"{self.lesson.name} does not say: {passage}"
            self.tested += found

    def takes_as_given(self, *passages):
        """For numbers that nothing here computes: a made-up premise, or a fact from a paper."""
        self.says(*passages)

    def __enter__(self):
        return self

    def __exit__(self, kind, *_):
        untested = [
            self.text[max(0, number.start() - 30) : number.end() + 20]
            for number in _NUMBER.finditer(self.text)
            if number[0].rstrip(",") not in ("0", "1")
            and not any(start <= number.start() < end for start, end in self.tested)
        ]
        assert kind or not untested, "No test has these numbers:\n" + "\n".join(untested)
