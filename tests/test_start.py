"""start.py, and what it installs."""

import ast
import os
import re
import subprocess
import sys
import tomllib
from importlib import metadata

import pytest

import start


@pytest.mark.parametrize(
    ("version", "system", "advice"),
    [
        ((3, 10), "linux-x86_64", "Install Python 3.14"),
        ((3, 15), "win-amd64", "needs Python 3.11 to 3.14, and this is 3.15"),
        ((3, 14), "macosx-x86_64", "Install Python 3.13"),
        ((3, 13), "win-arm64", "Install the x64 build"),
    ],
)
def test_a_python_without_numba_is_told_what_to_install(version, system, advice):
    assert advice in start.unsupported(version, system)
    assert not start.unsupported((3, 13), "macosx-x86_64")


def test_a_missing_build_is_not_blamed_on_the_connection():
    missing = "ERROR: No matching distribution found for numba==0.68.1"
    assert "numba==0.68.1 has no build" in start.why_pip_failed(missing)
    assert "connection" in start.why_pip_failed(f"WARNING: Retrying (total=0)\n{missing}")


@pytest.mark.slow
def test_a_venv_whose_installation_failed_is_made_anew(tmp_path, monkeypatch):
    (tmp_path / "requirements.txt").write_text("--no-index\nnumba==0.0.0\n")
    monkeypatch.setattr(start, "PYTHON", tmp_path / start.PYTHON.relative_to(start.ROOT))
    monkeypatch.setattr(start, "ROOT", tmp_path)
    monkeypatch.setattr(start, "VENV", tmp_path / ".venv")
    start.PYTHON.parent.mkdir(parents=True)
    start.PYTHON.write_text("left by an earlier try")
    with pytest.raises(SystemExit, match="has no build"):
        start.main([])
    assert (start.VENV / "pyvenv.cfg").exists() and not start.venv_works()


def test_every_library_that_is_imported_is_declared_and_pinned():
    imported = set()
    for path in [*start.ROOT.glob("lopviz/**/*.py"), *start.ROOT.glob("pages/*.py")]:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module.partition(".")[0])
    homes = metadata.packages_distributions()
    ours_or_optional = {"lopviz", "distributed", *sys.stdlib_module_names}
    needed = {homes[name][0].lower().replace("_", "-") for name in imported - ours_or_optional}
    declared = tomllib.loads((start.ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    for lines in (declared, (start.ROOT / "requirements.txt").read_text().split("\n")):
        assert needed <= {re.match(r"[\w-]*", line)[0].lower() for line in lines}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "is_a_program"),
    [
        (["-m", "lopviz", "serve", "--no-browser"], False),  # what start.py runs
        (["-m", "lopviz", "solve", "paper-5"], False),
        (["-c", "import lopviz; lopviz.solve"], True),
        (["app.py"], True),
    ],
)
def test_windows_without_the_cpp_runtime_is_told_what_to_install(arguments, is_a_program, tmp_path):
    (tmp_path / "numba.py").write_text(
        'raise ImportError("DLL load failed while importing _typeconv: Modul nicht gefunden.")'
    )
    result = subprocess.run(
        [sys.executable, *arguments],
        cwd=start.ROOT,
        env={**os.environ, "PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert result.returncode != 0
    assert "Install the Microsoft Visual C++ Redistributable" in result.stderr.splitlines()[-1]
    assert ("Traceback" in result.stderr) == is_a_program
