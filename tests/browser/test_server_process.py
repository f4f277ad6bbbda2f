import asyncio
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import websockets

from benchmarks.load import Client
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
    "ranking",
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


async def errors_on_every_page(server):
    """The server draws a page for this client as it would for a browser, which is far slower."""
    address = f"ws://127.0.0.1:{server.port}/_stcore/stream"
    async with websockets.connect(address, max_size=None, ping_interval=None, proxy=None) as socket:
        client = Client(socket)
        for sample in ("traps-8", "economy-50"):
            for page in PAGES:
                name, _, query = page.partition("?")
                await client.rerun(name, f"instance={sample}&{query}")
                while page == "ranking" and "ranges" not in client.drawings:
                    await asyncio.sleep(0.2)  # the ranking comes from the background
                    await client.rerun(name)
                assert client.drawings or query, page
        return client.errors


def test_the_server_calls_no_kernel_for_any_page(home):
    with Server(home, command=[sys.executable, "-c", NAMES_EACH_KERNEL_IT_CALLS]) as server:
        visiting = asyncio.wait_for(errors_on_every_page(server), 300)
        with ThreadPoolExecutor() as threads:  # Playwright may hold this thread's event loop
            assert threads.submit(asyncio.run, visiting).result() == []
    assert "Kernel in the server" not in server.output
