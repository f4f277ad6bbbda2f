"""The built wheel, in a clean environment outside the checkout."""

import json
import os
import subprocess
import sys

import pytest

from benchmarks.server import ROOT, Server
from tests.browser.test_explorer import PAGES

pytestmark = pytest.mark.slow


@pytest.mark.skipif(
    not os.environ.get("CI"), reason="It installs every dependency again. Set CI=true to run it."
)
def test_the_wheel_serves_every_page_and_solves_from_a_read_only_folder(
    tmp_path, visit, monkeypatch
):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, ROOT],
        check=True,
        capture_output=True,
    )
    subprocess.run(
        [os.environ.get("LOPVIZ_TEST_PYTHON", sys.executable), "-m", "venv", tmp_path / "env"],
        check=True,
    )
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    source = os.environ.get("LOPVIZ_TEST_SOURCE") or next(tmp_path.glob("*.whl"))
    subprocess.run(
        [scripts / "pip", "install", "--quiet", "--no-compile", source],
        check=True,
        capture_output=True,
    )
    package = next((tmp_path / "env").rglob("site-packages/lopviz"))
    files = sorted(package.rglob("*"))
    for path in [package, *files]:
        path.chmod(path.stat().st_mode & ~0o222)

    solved = subprocess.check_output(
        [scripts / "lopviz", "solve", "paper-5", "--json"], cwd=tmp_path
    )
    assert json.loads(solved)["fitness"] == 247
    with Server(tmp_path / "home", command=[str(scripts / "lopviz")], cwd=tmp_path) as server:
        (visitor := visit(server)).open("solve")
        visitor.click("Start")
        # This copy compiles every kernel anew, while other tests take the processor.
        visitor.page.get_by_text("proven optimal").first.wait_for(timeout=300_000)
        for title in [*PAGES, "Compare", "Lessons"]:
            visitor.go(title)
        visitor.sees("Which industry stands first")
    assert "Traceback" not in server.output
    # Root can write even there, so make sure that nothing but Python's own cache was.
    assert [
        path
        for path in sorted(package.rglob("*"))
        if path.suffix != ".pyc" and path.name != "__pycache__"
    ] == files
