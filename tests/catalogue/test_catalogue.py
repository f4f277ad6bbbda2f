import contextlib
import functools
import http.server
import json
import ssl
import threading
import tomllib
import zipfile

import pytest

import lopviz
from benchmarks.server import ROOT
from lopviz.catalogue import downloads, samples
from lopviz.catalogue.lookup import locate
from lopviz.catalogue.records import record_of
from lopviz.exact.ties import optima
from lopviz.formats.options import Options
from lopviz.landscapes.landscape import basins
from lopviz.problem.restrictions import restrictions
from lopviz.problem.weights import weigh
from sample_instances import regenerate
from tests import naive

ZIPPED = [name for name, collection in downloads.COLLECTIONS.items() if collection.sha256]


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
    with serving(shared / "benchmarks/mirror") as address:
        yield address


@contextlib.contextmanager
def serving(folder):
    handler = functools.partial(Mirror, directory=folder)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_every_set_downloads_and_every_instance_has_its_record(command, mirror):
    with pytest.raises(lopviz.InputError, match="lopviz download IO"):
        lopviz.read("N-be75eec")
    assert command("download", *ZIPPED, "--mirror", mirror)[0] == 0
    instances = [instance for name in ZIPPED for instance in locate(name, Options(), many=True)]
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


@pytest.mark.parametrize(("name", "size"), [("RandA1", 100), ("xLOLIB2", 200)])
def test_a_set_of_loose_files_is_checked_resumed_and_zipped(
    name, size, shared, tmp_path, command, monkeypatch
):
    """Only the six files that the test data holds are asked for."""
    listed = downloads.loose_files(name)
    sample = zipfile.ZipFile(shared / f"benchmarks/large/{name}-sample.zip")
    sample.extractall(served := tmp_path / "served")
    first, *_, last = files = sample.namelist()
    assert len(listed) == size
    monkeypatch.setattr(
        downloads, "loose_files", lambda asked: {f: listed[f] for f in files if asked == name}
    )
    with serving(served) as mirror:
        (served / last).write_text("2\n0 1\n5 0")
        status, _, err = command("download", name, "--mirror", mirror)
        assert status == 2 and f"{last} is cut off or corrupt" in err and not downloads.downloaded()
        sample.extract(last, served)
        (served / first).unlink()
        status, _, err = command("download", name, "--mirror", mirror)
    assert status == 0 and "state no licence" in err
    assert all(record_of(lopviz.read(file)) for file in (first, last))


def test_https_is_trusted_where_the_system_has_no_certificates(monkeypatch):
    monkeypatch.setattr(ssl.SSLContext, "load_default_certs", lambda *_: None)
    assert downloads._trust.__wrapped__().cert_store_stats()["x509_ca"] > 50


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
