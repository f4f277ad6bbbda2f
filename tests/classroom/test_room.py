"""The address that students are sent to. The routing tables are synthetic."""

import socket
from types import SimpleNamespace

import psutil
import pytest

from lopviz.server import addresses

WIFI, CABLE, VIRTUAL = "192.168.9.23", "172.20.0.5", "10.8.0.1"
LINUX = """Iface Destination Gateway Flags RefCnt Use Metric Mask MTU Window IRTT
tailscale0 00000000 00000000 0001 0 0 50 00000000 0 0 0
eth0 00000000 010014AC 0003 0 0 700 00000000 0 0 0
wlan0 00000000 0109A8C0 0003 0 0 600 00000000 0 0 0
eth0 000014AC 00000000 0001 0 0 100 0000FFFF 0 0 0"""
WINDOWS = f"""Netzwerkziel Netzwerkmaske Gateway Schnittstelle Metrik
    0.0.0.0  0.0.0.0  172.20.0.1  {CABLE}  281
    0.0.0.0  0.0.0.0  Auf Verbindung  {WIFI}  35
    0.0.0.0  0.0.0.0  172.20.0.1  Standard"""
MACOS = """Destination Gateway Flags Netif Expire
default 192.168.9.1 UGScg en0
default link#22 UCSIg bridge100 !
172.20/16 link#7 UCS en5 !"""


def connect(monkeypatch, table, adapters):
    entries = {
        name: [SimpleNamespace(family=socket.AF_INET, address=address)]
        for name, address in (adapters | {"lo": "127.0.0.1", "unplugged": "10.0.0.2"}).items()
    }
    states = {name: SimpleNamespace(isup=name != "unplugged") for name in entries}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: entries)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: states)
    monkeypatch.setattr(addresses, "_routing_table", lambda: table)


@pytest.mark.parametrize(
    ("table", "names"),
    [
        (LINUX, ["tailscale0", "eth0", "wlan0"]),
        (WINDOWS, ["VMware Network Adapter VMnet8", "Ethernet", "WLAN"]),
        (MACOS, ["bridge100", "en5", "en0"]),
    ],
    ids=["Linux", "Windows", "macOS"],
)
def test_the_default_routes_address_is_first_and_a_virtual_one_last(monkeypatch, table, names):
    connect(monkeypatch, table, dict(zip(names, [VIRTUAL, CABLE, WIFI], strict=True)))
    assert addresses.network_addresses() == [WIFI, CABLE, VIRTUAL]


@pytest.mark.parametrize(
    "name", ["VirtualBox Host-Only Network", "Tailscale", "vEthernet (WSL)", "utun4", "docker0"]
)
def test_a_virtual_adapter_is_last_on_a_network_without_a_default_route(monkeypatch, name):
    connect(monkeypatch, "", {name: VIRTUAL, "Wi-Fi": WIFI})
    assert addresses.network_addresses() == [WIFI, VIRTUAL]
