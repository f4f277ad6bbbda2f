import sys

import pytest

import lopviz
from benchmarks.server import Server

pytestmark = pytest.mark.slow

# A kernel's first call in a process goes through `compile`, even if it is then read from the cache.
NAMES_EACH_KERNEL_IT_CALLS = """
from numba.core.dispatcher import Dispatcher
from lopviz import cli

compile_quietly = Dispatcher.compile

def compile_aloud(kernel, signature):
    print("Kernel in the server:", kernel.__name__, flush=True)
    return compile_quietly(kernel, signature)

Dispatcher.compile = compile_aloud
cli.main()
"""
PAGES = [
    "exact",
    "",
    "ranking?ask=optima",
    "ranking?ask=against",
    "matrix",
    "moves",
    "restrictions",
    "landscape",
    "check",
    "steps",
    "lessons?lesson=3-local-optima",
]


def test_the_server_calls_no_kernel_for_any_page(home, visit):
    with Server(home, command=[sys.executable, "-c", NAMES_EACH_KERNEL_IT_CALLS]) as server:
        visitor = visit(server)
        for sample in ("traps-8", "economy-50"):
            visitor.give(lopviz.read(sample))
            for page in PAGES:
                visitor.open(page)
                assert not visitor.page.get_by_test_id("stAlertContentError").count(), page
    assert "Kernel in the server" not in server.output
