import pytest

from lopviz import text, typed_numbers
from lopviz.errors import InputError
from lopviz.pictures.charts import look
from lopviz.search.budget import Budget
from lopviz.search.parameters import Parameter


@pytest.mark.parametrize("value", [0, 7, 1000, -1_234_567, 0.25, 12_345.678, 10**15])
def test_a_printed_number_can_be_typed(value):
    assert typed_numbers.number(text.number(value)) == value


@pytest.mark.parametrize(
    ("typed", "count"),
    [
        ("1,000,000", 10**6),
        ("1 000 000", 10**6),
        ("1_000_000", 10**6),
        ("1e+06", 10**6),
        (look.compact(1_100_000), 1_100_000),
        (look.compact(20_000), 20_000),
        (str(Budget(evaluations=5000)), 5000),
        ("1000n2", 100_000),
        ("1,000 n^2", 100_000),
        ("1000*n**2", 100_000),
        ("1000 × n²", 100_000),
    ],
)
def test_evaluations_are_read_as_they_are_printed(typed, count):
    assert Budget(evaluations=typed).evaluations_for(10) == count


@pytest.mark.parametrize("typed", ["1,5", "0,500", "1,0000", "1000,000", "1,000,5", "1.5,000"])
def test_a_comma_that_does_not_separate_thousands_is_refused_with_advice(typed):
    with pytest.raises(InputError, match="A decimal has a point"):
        Budget(evaluations=typed)
    with pytest.raises(InputError, match=r"from 0 to 10,000,000\. A comma only"):
        Parameter(1.0, "", 0, 10**7).parse("size", typed)


@pytest.mark.parametrize("typed", ["1 5", "2*3"])
def test_two_numbers_are_not_joined_into_one(typed):
    with pytest.raises(InputError, match="is not a count"):
        Budget(evaluations=typed)


def test_a_parameter_takes_separated_thousands():
    assert Parameter(1, "", 0, 10**7).parse("size", "2,500") == 2500


def test_commas_do_not_make_another_budget():
    assert str(Budget(evaluations="1,000,000")) == str(Budget(evaluations=10**6))


def test_a_budget_that_an_early_release_stored_opens_as_it_ran():
    assert Budget.stored(None, "10*1000").evaluations_for(5) == 101_000
    assert Budget.stored(2, "1000 n2") == Budget(2, "1000 n2")
