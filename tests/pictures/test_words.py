"""Names and numbers as pictures and sentences write them."""

import json
from pathlib import Path

import pytest

from lopviz import text
from lopviz.pictures.charts import look
from lopviz.pictures.names import short_names

# tests/javascript/words.test.mjs holds the canvases to the same cases.
CASES = json.loads(Path(__file__).with_name("short_names.json").read_text("utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["behaviour"])
def test_short_names_still_differ(case):
    assert short_names(case["labels"], case["most"]) == case["names"]


def test_an_axis_tells_apart_names_with_a_common_beginning():
    ticks = look.ticks(["Manufacture of textiles", "Manufacture of <b>toys"])
    assert ticks["ticktext"] == ["…textiles", "…&lt;b&gt;toys"]


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (1e10, "10,000,000,000"),
        (8.099e-06, "0.000008099"),
        (-1234.5, "−1,234.5"),
        (0.1 + 0.2, "0.3"),
    ],
)
def test_a_number_has_no_exponent(value, words):
    assert text.number(value) == words


@pytest.mark.parametrize(
    ("value", "words"), [(1234.5, "1,234"), (0.000012345, "0.0000123"), (2.5, "2.5"), (0, "0")]
)
def test_a_rounded_number_keeps_its_whole_part_and_has_no_exponent(value, words):
    assert text.rounded(value) == words


@pytest.mark.parametrize(
    ("value", "words"), [(8.099e-06, "less than 0.001%"), (0, "0%"), (1.2345, "1.23%")]
)
def test_a_tiny_percentage_is_said_in_words(value, words):
    assert text.percent(value) == words


def test_a_suffix_loses_nothing_or_says_that_it_does():
    values = [1_600_000, 1_612_345, 12_345, 999_999, 950, 0.00001234]
    words = ["1.6M", "≈1.61M", "12,345", "≈1M", "950", "0.0000123"]
    assert [look.compact(value) for value in values] == words


def test_columns_named_from_and_to_are_quoted():
    assert text.from_to("from", "To") == 'from the column "from" to the column "To"'
    assert text.from_to("seller", "buyer") == "from seller to buyer"
