"""This machine's addresses, and whether a request comes from its own browser."""

import ipaddress
import re
import socket
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

import psutil
from starlette.requests import HTTPConnection

_PROXY_HEADER = re.compile("forwarded|via|x-forwarded-.*|x-real-ip")
# What containers, virtual machines and VPNs call their adapters on Linux, macOS and Windows.
_VIRTUAL_ADAPTER = re.compile(
    r"^(br-|bridge\d|cni|lx[cd]br|ppp|tap|u?tun|veth|virbr|vnic|wg|zt)"
    "|docker|podman|vbox|virtual|vmnet|vmware|vpn|tailscale|wireguard|zerotier",
    re.IGNORECASE,
)


def is_loopback(host: str | None) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host or "").is_loopback
    except ValueError:
        return False


def is_local(request: HTTPConnection) -> bool:
    """A proxy connects from this machine too, so every sign of one counts against it.

    One that adds no header still shows: the page that the browser names is not at this address.
    """
    headers = request.headers
    (own, port) = request.scope.get("server") or ("", 0)
    if not request.client or any(_PROXY_HEADER.fullmatch(name) for name in headers):
        return False
    if not (is_loopback(request.client.host) or request.client.host == own):
        return False
    pages = [f"//{headers.get('host', '')}", headers.get("origin"), headers.get("referer")]
    names = (own, "0.0.0.0", socket.gethostname().lower())
    try:
        return all(
            (is_loopback(page.hostname) or page.hostname in names) and (page.port or 80) == port
            for page in map(urlsplit, filter(None, pages))
        )
    except ValueError:
        return False


def _routing_table() -> str:
    """It is only read, so nothing is sent. It is empty where it cannot be had."""
    try:
        if sys.platform == "linux":
            return Path("/proc/net/route").read_text("utf-8", "replace")
        return subprocess.run(
            ["netstat", "-rn"], capture_output=True, text=True, errors="replace", timeout=5
        ).stdout
    except (OSError, subprocess.TimeoutExpired):
        return ""


def _default_routes(table: str) -> list[str]:
    """The name or the address of each adapter that leads to the internet, the preferred first."""
    routes = []
    for line in table.splitlines():
        match line.split():
            case [name, "00000000", _, _, _, _, metric, "00000000", *_]:  # Linux
                routes.append((int(metric), name))
            case ["0.0.0.0", "0.0.0.0", _, *_, address, metric] if metric.isdigit():  # Windows
                routes.append((int(metric), address))
            case ["default", _, _, name, *_]:  # macOS lists them in order
                routes.append((len(routes), name))
    return [adapter for _, adapter in sorted(routes)]


def network_addresses() -> list[str]:
    """This machine's IPv4 addresses that others could reach, the likeliest first.

    A virtual adapter comes last even if it has the default route, as a VPN does.
    """
    up = {name for name, state in psutil.net_if_stats().items() if state.isup}
    routes = _default_routes(_routing_table())
    ranked = []
    for name, entries in psutil.net_if_addrs().items():
        for entry in entries:
            if name not in up or entry.family != socket.AF_INET:
                continue
            address = ipaddress.ip_address(entry.address)
            if address.is_loopback or address.is_link_local:
                continue
            places = [k for k, adapter in enumerate(routes) if adapter in (name, entry.address)]
            is_virtual = bool(_VIRTUAL_ADAPTER.search(name))
            ranked.append((is_virtual, min(places, default=len(routes)), entry.address))
    return [address for _, _, address in sorted(ranked)]
