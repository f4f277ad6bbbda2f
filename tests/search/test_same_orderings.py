"""A seed and a number of evaluations give the ordering that they gave in release 8409980."""

import json
from pathlib import Path

import pytest

from lopviz.search import registry
from tests.search.fingerprints import LABELS, fingerprints

RELEASED = json.loads(Path(__file__).with_name("fingerprints.json").read_text("utf-8"))


@pytest.mark.parametrize("label", LABELS)
def test_an_algorithm_finds_the_orderings_that_the_release_found(label):
    assert fingerprints(label) == RELEASED[label]


def test_every_algorithm_has_a_fingerprint():
    assert registry.built_in() <= set(RELEASED)
