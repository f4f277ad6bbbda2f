import os
import socket
from pathlib import Path

import pytest
from hypothesis import settings

import lopviz
from lopviz import cli, garbage

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")
garbage.collect_less_often()


def pytest_collection_modifyitems(items):
    if os.environ.get("CI"):
        return
    for item in items:
        if item.get_closest_marker("ci_only"):
            item.add_marker(pytest.mark.skip(reason="It takes long. Set CI=true to run it."))


@pytest.fixture(scope="session")
def lacking():
    """What a user's machine may lack is a skip there, and a failure in CI."""
    return lambda reason: (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def shared(lacking):
    folder = Path(os.environ.get("LOPVIZ_TEST_DATA") or Path(__file__).parents[2] / "shared")
    if not (folder / "benchmarks").is_dir():
        lacking("This test reads other people's files, which are not here: set LOPVIZ_TEST_DATA.")
    return folder


@pytest.fixture(scope="session")
def dead_mirror():
    """An address that the tests hold, and on which nothing listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}"


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch, dead_mirror):
    monkeypatch.setenv("LOPVIZ_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("LOPVIZ_MIRROR", dead_mirror)
    return tmp_path / "home"


@pytest.fixture
def example():
    return lopviz.read("paper-5")


@pytest.fixture
def command(capsys):
    """Run the command line here; return its status, stdout and stderr."""
    return lambda *arguments: (cli.main(list(map(str, arguments))), *capsys.readouterr())
