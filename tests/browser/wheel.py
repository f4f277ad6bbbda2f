"""The built wheel, installed in a clean environment outside the checkout."""

import os
import shutil
import subprocess
import sys

from numba.core.caching import UserProvidedCacheLocator
from uv import find_uv_bin

from benchmarks.server import ROOT
from lopviz.kernels import cache as kernel_cache
from lopviz.kernels import jit

# The installed copy compiles this file's kernels itself, which shows that it can.
NOT_HANDED_OVER = "subsets"


def uv(*arguments):
    done = subprocess.run(
        [find_uv_bin(), "--system-certs", *arguments], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr


class Installed:
    """Its package is read-only. Run its programs with `environment`, and without PYTHONPATH."""

    def __init__(self, folder):
        uv("build", "--wheel", "--python", sys.executable, "--out-dir", folder, ROOT)
        uv("venv", "--python", os.environ.get("LOPVIZ_TEST_PYTHON", sys.executable), folder / "env")
        source = os.environ.get("LOPVIZ_TEST_SOURCE") or next(folder.glob("*.whl"))
        self.scripts = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
        self.add(source)
        self.package = next((folder / "env").rglob("site-packages/lopviz"))
        for path in [self.package, *self.package.rglob("*")]:
            path.chmod(path.stat().st_mode & ~0o222)
        self.environment = {"NUMBA_CACHE_DIR": str(folder / "cache")}
        self.kernels = self._hand_over_kernels(folder / "cache")

    def add(self, *requirements):
        uv("pip", "install", "--python", self.scripts.parent, *requirements)

    def _hand_over_kernels(self, cache):
        """Compiling takes minutes, so copy what the checkout has compiled from the same source.

        numba names a cache's inner folder after the path of the source, which differs here.
        """
        inner_folder = UserProvidedCacheLocator.get_suitable_cache_subpath
        checkouts = kernel_cache.FOLDER / inner_folder(jit.__file__)
        wheels = cache / checkouts.parent.name / inner_folder(self.package / "kernels" / "jit.py")
        if checkouts.is_dir():
            # Another test may be writing a kernel just now, under a temporary name.
            left_out = shutil.ignore_patterns(f"{NOT_HANDED_OVER}.*", "*.tmp.*")
            shutil.copytree(checkouts, wheels, ignore=left_out)
        return wheels

    def files(self):
        """The package's files, apart from Python's own cache."""
        return sorted(path for path in self.package.rglob("*") if "__pycache__" not in path.parts)
