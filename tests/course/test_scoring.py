import doctest
import json

import pandas as pd
import pytest

import lopviz

FRAME = pd.DataFrame([[0, 1], [5, 0]], index=["Coal", "Steel"], columns=["Coal", "Steel"])


def test_the_docstrings_example_holds():
    (example,) = doctest.DocTestFinder().find(lopviz.check)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed


def test_the_commands_json_keys_are_attributes(capsys):
    from lopviz.cli import main

    main(["check", "paper-5", "0 1 2 3 4", "--json"])
    printed = json.loads(capsys.readouterr().out)
    checked = lopviz.check(lopviz.read("paper-5"), range(5))
    assert all(hasattr(checked, key) for key in printed)
    assert (checked.fitness, checked.reference) == (printed["fitness"], 247) == (138, 247)
    assert vars(checked.missed["insert"]) == printed["missed"]["insert"]
    assert repr(checked).startswith("The fitness is 138.")


@pytest.mark.parametrize("order", [[1, 0], ["Steel", "Coal"], "Steel, Coal", FRAME.index[::-1]])
def test_an_order_may_be_rows_names_or_text(order):
    checked = lopviz.check(FRAME, order)
    assert (checked.order, checked.gap, checked.missed["insert"]) == ([1, 0], 0, None)


@pytest.mark.parametrize(
    ("instance", "order", "message"),
    [
        (FRAME, ["Steel", "Wood"], '"Wood" is not an item'),
        (FRAME, [1, 2], "0 is missing"),
        (FRAME, {0, 1}, "not a set"),
        (FRAME, None, "list of row indices or of names"),
        ("paper-5", [0, 1], "lopviz.read"),
    ],
)
def test_a_bad_argument_says_what_to_do(instance, order, message):
    with pytest.raises(lopviz.InputError, match=message):
        lopviz.check(instance, order)
