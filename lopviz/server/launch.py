"""`lopviz serve`: start the workers and the web server, and say where it is."""

import errno
import json
import os
import socket
import sys
import threading
import tomllib
import webbrowser
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import segno
import streamlit as st

from lopviz import folders
from lopviz.classroom import room
from lopviz.classroom.service import service
from lopviz.errors import InputError
from lopviz.plugins import loading
from lopviz.server import addresses, application, authentication

PORTS = range(8501, 8601)
EVERYWHERE = "0.0.0.0"


def _free_port(host: str, wanted: int | None) -> int:
    """Windows and macOS let a port be bound everywhere though it is taken on loopback."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in PORTS if wanted is None else [wanted]:
        try:
            for address in [host, "127.0.0.1"] if host == EVERYWHERE else [host]:
                with socket.create_server((address, port), family=family) as trial:
                    port = trial.getsockname()[1]
            return port
        except (OSError, OverflowError) as error:
            fault = error
    if getattr(fault, "errno", None) == errno.EADDRINUSE:
        raise InputError(
            f"Port {port} is taken, perhaps by another lopviz. Choose another with --port."
        )
    raise InputError(f"lopviz cannot listen on {host}, port {port}: {fault}.")


def _flat(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flat(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _announce(here: str, classroom: room.Room | None) -> str:
    """Print the addresses, and return the one for this machine's browser."""
    if not classroom:
        print(f"lopviz is at {here}  (Ctrl-C ends it)", flush=True)
        return here
    lecturer = f"{here}/room?lecturer={authentication.OWNER_KEY}"
    segno.make(classroom.join_link(classroom.addresses[0]), micro=False).terminal(compact=True)
    print(f"Students open {' or '.join(classroom.addresses)}\nJoin code: {classroom.code}")
    print(f"The lecturer's link, to be kept secret: {lecturer}\nCtrl-C ends it.", flush=True)
    return lecturer


def launch(
    host: str | None,
    port: int | None,
    for_class: bool,
    browser: bool,
    plugin_files: list[str],
    url: str = "",
    programs: Sequence[str] = (),
) -> None:
    """`url` is the address that people open, where a proxy stands before the server."""
    if url and not url.startswith(("http://", "https://")):
        raise InputError(f"--url {url}: the address has to start with http:// or https://.")
    url = url.rstrip("/")
    host = host or (EVERYWHERE if for_class else "127.0.0.1")
    port = _free_port(host, port)
    if plugin_files:
        os.environ[loading.ENVIRONMENT] = os.pathsep.join(
            str(Path(file).resolve()) for file in plugin_files
        )
    if programs:
        os.environ[loading.PROGRAMS_ENVIRONMENT] = json.dumps(programs)
    served = service()
    if served.warning:
        print(served.warning, file=sys.stderr)
    local = "127.0.0.1" if host == EVERYWHERE else host
    here = f"http://[{local}]:{port}" if ":" in local else f"http://{local}:{port}"
    if for_class:
        others = []
        if host == EVERYWHERE:
            others = [f"http://{address}:{port}" for address in addresses.network_addresses()]
        room.current = room.Room([url] if url else others or [here])
    elif url or not addresses.is_loopback(host):
        print(authentication.VISITORS_NOTE)

    def started() -> None:
        address = _announce(url or here, room.current)
        if browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    settings = dict(
        _flat(tomllib.loads(folders.bundled(".streamlit/config.toml").read_text("utf-8")))
    )
    settings |= {
        "server.address": host,
        "server.port": port,
        "server.headless": True,
        "logger.hideWelcomeMessage": True,
        "logger.level": "warning",
    }
    st.App(application.SCRIPT, **application.parts(started)).run(config=settings)
