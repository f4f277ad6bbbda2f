"""The plugins and the program that the shared server is launched with."""

import shlex
import sys

from benchmarks.server import ROOT

PLUGINS = {
    "turn": """\
import numpy, lopviz
def search(instance, rng, by=-1, heat=-0.5, loud=False, word="a", cap=float("inf"), seen=[]):
    yield lopviz.Step(numpy.roll(range(instance.n), by), f"Got {by} {heat} {loud} {word}")
""",
    "stuck": "def search(instance, rng):\n    while True:\n        pass\n    yield\n",
}
CRASHING_PROGRAM = "print('<b>hello</b>\\n5 3 4 2 1'); exit(3)"


def flags(folder):
    """Write their files into `folder`, and return the flags of `lopviz serve` that name them."""
    found = ["--plugin", str(ROOT / "docs" / "my_search.py")]
    for name, source in PLUGINS.items():
        plugin = folder / f"{name}.py"
        plugin.write_text(source)
        found += ["--plugin", str(plugin)]
    program = folder / "crash.py"
    program.write_text(CRASHING_PROGRAM)
    return [*found, "--program", f"crash={shlex.join([sys.executable, str(program)])} {{file}}"]
