import pytest

import lopviz
from lopviz.catalogue import records


@pytest.fixture
def benchmark(tmp_path, monkeypatch):
    """A synthetic instance, with a record made up for it."""
    (tmp_path / "small.lop").write_text("2\n0 1\n5 0\n")
    fingerprint = lopviz.Instance([[0, 1], [5, 0]]).fingerprint
    known = {fingerprint: records.Record("Test", "small", 2, 5)}
    monkeypatch.setattr(records, "records", lambda: known)
    return lopviz.read(tmp_path / "small.lop")


def test_only_a_benchmark_instance_has_a_record(benchmark):
    assert benchmark.record == benchmark.renamed("other").record == 5
    assert lopviz.read(b"2\n0 1\n5 0\n").record == 5
    assert lopviz.read("paper-5").record is None


def test_a_plugin_finds_no_record_on_its_instance(benchmark):
    seen = []

    def peek(instance, rng):
        seen.extend([instance.record, instance.copy().record])
        seen.append(lopviz.Instance(instance.matrix).record)
        yield [0, 1]

    assert lopviz.solve(benchmark, peek).instance.record == 5
    assert seen == [None, None, None]
