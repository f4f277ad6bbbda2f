import functools
import http.server
import json
import threading
import tomllib

import pytest

import lopviz
from benchmarks.server import ROOT
from lopviz.catalogue import downloads, samples
from lopviz.catalogue.lookup import locate
from lopviz.catalogue.records import record_of
from lopviz.exact.ties import optima
from lopviz.formats.options import Options
from lopviz.problem.restrictions import restrictions
from lopviz.problem.weights import weigh
from lopviz.teaching.landscape import basins
from sample_instances import regenerate
from tests import naive


class Mirror(http.server.SimpleHTTPRequestHandler):
    """Serves the zips whole, and under /cut/ and /corrupt/ as those say."""

    def do_GET(self):
        *how, name = self.path.split("/")
        with open(f"{self.directory}/{name}", "rb") as file:
            data = file.read()
        self.send_response(200)
        self.send_header("Content-Length", str(len(data)))
        self.end_headers()
        self.wfile.write({"cut": data[:1000], "corrupt": data[::-1]}.get(how[-1], data))

    def log_message(self, *_):
        pass


@pytest.fixture
def mirror(shared):
    handler = functools.partial(Mirror, directory=shared / "benchmarks/mirror")
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_every_set_downloads_and_every_instance_has_its_record(command, mirror):
    with pytest.raises(lopviz.InputError, match="lopviz download IO"):
        lopviz.read("N-be75eec")
    assert command("download", *downloads.COLLECTIONS, "--mirror", mirror)[0] == 0
    instances = [
        instance
        for name in downloads.COLLECTIONS
        for instance in locate(name, Options(), many=True)
    ]
    assert len(instances) == 385 and all(map(record_of, instances))
    assert record_of(lopviz.read("N-be75eec")) == 236464
    restricted = [
        restrictions(weigh(lopviz.read(f"N-be75eec{size}"))).restricted
        for size in ("", "_150", "_250")
    ]
    assert restricted == [400, 318, 570]


@pytest.mark.parametrize(
    ("how", "message"), [("cut", "cut off after 1,000 of 111,279 bytes"), ("corrupt", "SHA-256")]
)
def test_a_bad_download_is_reported_and_not_kept(command, mirror, how, message):
    status, _, err = command("download", "IO", "--mirror", f"{mirror}/{how}")
    assert status == 2 and message in err and downloads.downloaded() == []


def test_offline_it_suggests_uploading_the_zip(command, dead_mirror):
    status, _, err = command("download", "xlolib", "--mirror", dead_mirror)
    assert status == 2 and "offline" in err and "upload" in err


def test_a_record_is_matched_by_the_matrix_and_not_by_the_name(shared):
    assert record_of(lopviz.read(shared / "user_files/t65i11xx.lop")) is None
    assert record_of(lopviz.read(shared / "user_files/N-be75eec_150")) == 3482828


def test_the_samples_are_their_generators_and_say_so():
    for name, entry in tomllib.loads((regenerate.FOLDER / "index.toml").read_text("utf-8")).items():
        if "generator" in entry:
            assert (
                lopviz.read(regenerate.contents(entry)).fingerprint
                == samples.sample(name).fingerprint
            )
            assert "synthetic" in entry["about"].lower()


def test_the_samples_show_what_their_titles_promise():
    assert optima(samples.sample("ties-7")).count == 5
    assert len(basins(samples.sample("traps-8"), "insert").optima) >= 3


def test_the_kept_orderings_beat_their_published_records(shared):
    kept = json.loads((ROOT / "benchmarks/better_orderings.json").read_text())
    assert kept
    for entry in kept:
        archive = next((shared / "benchmarks").rglob(f"{entry['set']}.zip"))
        instance = lopviz.read(archive, member=entry["instance"])
        assert naive.fitness(instance.matrix.tolist(), entry["order"]) == entry["fitness"]
        assert instance.fitness(entry["order"]) > record_of(instance)
