"""Real files as people bring them, and small synthetic ones that each stand for a kind."""

import json
import re

import numpy as np
import pytest

import lopviz
from lopviz.formats.readers.choice.offers import Unclear

CAUSES = {
    "formula-without-value.xlsx": "is a formula with no saved value",
    "weight-missing.csv": "row 5, column C is empty",
    "not-comparisons-1.csv": "share no name",
    "not-comparisons-2.csv": "share no name",
    "outcome-unknown.csv": "verdict may say who won",
}


def plain(label):
    return re.sub(r"[\W_]+", " ", label).casefold()


def is_as_expected(instance, case):
    labels = list(map(plain, instance.labels))
    if sorted(labels) != sorted(map(plain, case.get("labels", []))):
        return False
    order = [labels.index(plain(label)) for label in case["labels"]]
    return instance.matrix[np.ix_(order, order)].tolist() == case["matrix"]


def test_every_small_file_gives_its_matrix_or_names_its_cause(shared):
    cases = json.loads((shared / "small_files/expected.json").read_text("utf-8"))
    assert len(cases) == 40
    wrong = {}
    for case in cases:
        try:
            instance = lopviz.read(shared / "small_files" / case["file"])
        except lopviz.InputError as error:
            if CAUSES.get(case["file"], "\0") not in str(error):
                wrong[case["file"]] = str(error)
            continue
        if not is_as_expected(instance, case):
            wrong[case["file"]] = (instance.labels, instance.notes)
    assert not wrong, "\n".join(f"{file}: {said}" for file, said in wrong.items())


def test_every_further_kind_gives_its_matrix_or_a_question_that_leads_to_it(shared):
    folder = shared / "small_files/more"
    cases = json.loads((folder / "expected.json").read_text("utf-8"))
    assert len(cases) == 13
    for case in cases:
        try:
            readings = [lopviz.read(folder / case["file"])]
        except Unclear as question:
            assert case.get("may_ask"), str(question)
            assert "square" not in question.reason
            assert all(offer.says.startswith("a ranking of the ") for offer in question.offers)
            readings = [lopviz.read(folder / case["file"], **o.options) for o in question.offers]
        assert any(is_as_expected(instance, case) for instance in readings), case["file"]


@pytest.mark.parametrize("listed", ["expected.json", "expected_more.json"])
def test_every_real_file_gives_its_size_total_and_optimum(shared, command, listed):
    rows = json.loads((shared / "user_files" / listed).read_text())
    assert len(rows) >= 12
    for row in rows:
        arguments = (shared / "user_files" / row["file"], *row["options"], "--json")
        status, out, err = command("inspect", *arguments)
        assert status == 0, err
        facts = json.loads(out)
        assert (facts["n"], facts["total"]) == pytest.approx((row["n"], row["total"]), abs=1e-6), (
            err
        )
        assert facts["notes"][0].startswith("Read ")
        if "optimum" in row:
            result = json.loads(command("solve", *arguments, "--algorithm", "exact")[1])
            assert result["optimal"], row
            assert result["fitness"] == pytest.approx(row["optimum"], abs=1e-6), row


def test_the_summary_of_comparisons(shared):
    assert lopviz.read(shared / "user_files/evalica_llmfao.csv").notes[0] == (
        "Read 8,931 comparisons of 59 items, from left, right and winner; "
        "3,471 ties count for neither."
    )


def test_a_statistics_offices_workbook_needs_no_options(shared):
    instance = lopviz.read(shared / "user_files/mip_2013_bcch_12x12.xlsx")
    assert (instance.kind, instance.total) == ("economy", pytest.approx(71009.978172))
