"""A real lopviz server on loopback, and a Chromium to open it in. The tests use these too."""

import contextlib
import http.client
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

import psutil
from playwright.sync_api import Browser, Error, Page, Playwright

T = TypeVar("T")
ROOT = Path(__file__).parents[1]
# The headless shell is Chromium without its toolbars, which each new window would have to draw.
_BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]


def until(condition: Callable[[], T | None], seconds: float = 120) -> T:
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Still false after {seconds} s: {condition}")
        time.sleep(0.05)
    return value


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as trial:
        return int(trial.getsockname()[1])


_earlier_ports: list[int] = []


def familiar_port() -> int:
    """A free port, and if possible an earlier server's: a browser caches scripts by address."""
    for port in _earlier_ports:
        with contextlib.suppress(OSError), socket.create_server(("127.0.0.1", port)):
            return port
    _earlier_ports.append(free_port())
    return _earlier_ports[-1]


class Server:
    def __init__(
        self,
        home: Path,
        *flags: str,
        command: Sequence[str] = (),
        cwd: Path = ROOT,
        port: int | None = None,
        **environment: str,
    ) -> None:
        self.home = home
        self.port = port or familiar_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.log = home.with_name(f"{home.name}-{self.port}.log")
        arguments = [part.format(port=self.port) for part in command] or [
            sys.executable,
            "-m",
            "lopviz",
        ]
        if "streamlit" not in arguments:
            arguments += [
                "serve",
                "--no-browser",
                "--host",
                "127.0.0.1",
                "--port",
                str(self.port),
                *flags,
            ]
        with self.log.open("wb") as log:
            self.process = subprocess.Popen(
                arguments,
                cwd=cwd,
                stdout=log,
                stderr=log,
                env={**os.environ, "LOPVIZ_HOME": str(home), "PYTHONUTF8": "1", **environment},
            )
        until(self._listening)

    def _listening(self) -> bool:
        if self.process.poll() is not None:
            raise RuntimeError(f"The server ended: {self.output}")
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0

    @property
    def output(self) -> str:
        return self.log.read_text("utf-8", "replace")

    def said(self, pattern: str) -> str:
        return str(until(lambda: re.search(pattern, self.output))[1])

    def cookie(self, query: str, had: str = "") -> str:
        """The Cookie header of a browser that `had` one, after `/?code=…` or `/?lecturer=…`."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        connection.request("GET", f"/?{query}", headers={"Cookie": had})
        cookies = connection.getresponse().headers.get_all("Set-Cookie", [])
        connection.close()
        return "; ".join(cookie.partition(";")[0] for cookie in cookies)

    def workers(self) -> list[psutil.Process]:
        return list(psutil.Process(self.process.pid).children(recursive=True))

    def __enter__(self) -> "Server":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.send_signal(signal.SIGTERM)
        try:
            self.process.wait(15)
        except subprocess.TimeoutExpired:
            self.process.kill()


def chromium(playwright: Playwright, *flags: str) -> Browser | None:
    """A Chromium on the PATH, or else Playwright's own, or else an installed Chrome or Edge."""
    paths = filter(None, map(shutil.which, _BROWSERS))
    for path, channel in [
        *((path, None) for path in paths),
        (None, None),
        (None, "chrome"),
        (None, "msedge"),
    ]:
        try:
            return playwright.chromium.launch(
                executable_path=path, channel=channel, args=[*_QUIET, *flags]
            )
        except Error:
            continue
    return None


def settled(page: Page) -> None:
    """Wait until the page has been drawn and Streamlit has been at rest for a moment."""
    page.locator("h1").first.wait_for(timeout=120_000)
    page.wait_for_function(
        """() => {
            const busy = !document.querySelector('[data-test-script-state=notRunning]')
                || document.querySelector('[data-stale=true], [data-testid=stSkeleton]')
                || document.querySelector(
                    '[data-testid=stBidiComponentRegular]:not(:has(.picture))')
                || document.querySelector('.picture:not([data-ready=true])');
            if (busy || !window.restingSince) window.restingSince = performance.now();
            if (performance.now() - window.restingSince < 150) return false;
            window.restingSince = 0;
            return true;
        }""",
        timeout=120_000,
    )
