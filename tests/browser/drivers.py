"""Firefox and WebKit as Debian packs them. Playwright drives only its own builds of those.

with firefox(folder) as browser:
    browser.open(file.as_uri())
    browser.click("Next")
    browser.sees("Step 2 of")
"""

import base64
import http.client
import json
import os
import shutil
import socket
import subprocess
from contextlib import contextmanager, suppress

import psutil
from PIL import ImageGrab

from benchmarks.server import free_port, until

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
WEBKIT = shutil.which("Xvfb") and shutil.which("WebKitWebDriver")
SECONDS = 120  # for any one command
RIGHT_ARROW = "\ue014"

# Each WebDriver command by its name in Firefox's protocol, Marionette, and as WebKit's HTTP has it.
_OVER_HTTP = {
    "Navigate": "url",
    "ExecuteScript": "execute/sync",
    "ElementClick": "element/{id}/click",
    "PerformActions": "actions",
    "SetWindowRect": "window/rect",
}
_NOTE_FAULTS = """window.faults = [];
addEventListener("error", (event) => window.faults.push(event.message));
addEventListener("unhandledrejection", (event) => window.faults.push(String(event.reason)));"""
_FIND = """[...document.querySelectorAll("button, a")].find((node) => node.offsetWidth
  && !node.disabled && node.innerText.trim().split("\\n").at(-1) === arguments[0])"""


class Browser:
    def __init__(self, send, display=None):
        self.send, self.display = send, display
        send("SetWindowRect", width=1366, height=900)

    def open(self, address):
        self.send("Navigate", url=address)
        self.send("ExecuteScript", script=_NOTE_FAULTS, args=[])

    def value(self, expression, *arguments):
        return self.send("ExecuteScript", script=f"return ({expression})", args=arguments)

    def wait_for(self, expression, *arguments):
        try:
            return until(lambda: self.value(expression, *arguments))
        except TimeoutError:
            shown = self.value("document.body.innerText")
            raise AssertionError(f"Never true: {expression} {arguments}\n{shown}") from None

    def sees(self, words):
        self.wait_for("document.body.innerText.includes(arguments[0])", words)

    def click(self, words):
        """Click the button or the link that has these words."""
        (element,) = self.wait_for(_FIND, words).values()
        self.send("ElementClick", id=element)

    def press(self, key):
        strokes = [{"type": "keyDown", "value": key}, {"type": "keyUp", "value": key}]
        self.send("PerformActions", actions=[{"type": "key", "id": "keys", "actions": strokes}])

    def faults(self):
        """The scripts' uncaught errors since the page finished loading."""
        return self.value("window.faults")

    def screenshot(self, file):
        if self.display:  # WebKit's driver does not always answer when it is asked for one
            ImageGrab.grab(xdisplay=self.display).save(file)
        else:
            file.write_bytes(base64.b64decode(self.send("TakeScreenshot", full=False)))


@contextmanager
def _running(command, folder, **environment):
    """The program keeps its files and its output in `folder`, and ends with all its children."""
    homes = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME"], str(folder))
    with (folder / "browser.log").open("ab") as log:
        process = psutil.Popen(
            command, stdout=subprocess.PIPE, stderr=log, env=os.environ | homes | environment
        )
    try:
        yield process
    finally:
        for member in [*process.children(recursive=True), process]:
            with suppress(psutil.NoSuchProcess):
                member.terminate()
        process.communicate(timeout=SECONDS)


def _listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def _dead_end():
    """A port that is held, and on which nothing listens: a proxy through which nothing leaves."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield held.getsockname()[1]


def _write_preferences(folder, port, proxy):
    preferences = {
        "marionette.port": port,
        "network.proxy.type": 1,  # for everything but loopback
        "network.proxy.http": "127.0.0.1",
        "network.proxy.http_port": proxy,
        "network.proxy.ssl": "127.0.0.1",
        "network.proxy.ssl_port": proxy,
        "network.proxy.failover_direct": False,
        "network.proxy.allow_bypass": False,
        "network.dns.disabled": True,
        "network.trr.mode": 5,  # no DNS over HTTPS
        "network.captive-portal-service.enabled": False,
        "network.connectivity-service.enabled": False,
        "datareporting.policy.dataSubmissionEnabled": False,
    }
    lines = [f'user_pref("{name}", {json.dumps(value)});' for name, value in preferences.items()]
    (folder / "user.js").write_text("\n".join(lines))


def _marionette(stream):
    """Each message is its length, a colon, and JSON."""

    def receive():
        length = b""
        while (digit := stream.read(1)).isdigit():
            length += digit
        return json.loads(stream.read(int(length)))

    def send(command, **parameters):
        message = json.dumps([0, 1, f"WebDriver:{command}", parameters]).encode()
        stream.write(b"%d:%s" % (len(message), message))
        stream.flush()
        _, _, error, result = receive()
        assert not error, error
        return result.get("value")

    receive()  # the greeting
    send("NewSession")
    return send


@contextmanager
def firefox(folder):
    """`folder` is an empty one, for the profile."""
    port = free_port()
    command = [FIREFOX, "--headless", "--marionette", "--no-remote", "--profile", str(folder)]
    with _dead_end() as proxy:
        _write_preferences(folder, port, proxy)
        with _running(command, folder):
            until(lambda: _listening(port))
            with socket.create_connection(("127.0.0.1", port), SECONDS) as connection:
                yield Browser(_marionette(connection.makefile("rwb")))


def _webdriver(port, proxy):
    def request(path, parameters):
        connection = http.client.HTTPConnection("127.0.0.1", port, timeout=SECONDS)
        connection.request("POST", path, json.dumps(parameters))
        with connection.getresponse() as response:
            result = json.load(response)["value"]
        connection.close()
        assert response.status == 200, result
        return result

    def send(command, **parameters):
        path = _OVER_HTTP[command]
        return request(f"/session/{session}/{path.format(**parameters)}", parameters)

    nowhere = dict.fromkeys(["httpProxy", "sslProxy"], f"127.0.0.1:{proxy}")
    wanted = {"proxy": {"proxyType": "manual", "noProxy": ["127.0.0.1"], **nowhere}}
    session = request("/session", {"capabilities": {"alwaysMatch": wanted}})["sessionId"]
    return send


@contextmanager
def webkit(folder):
    """WebKitGTK has no headless mode, so it gets a screen of its own. Xvfb prints its number."""
    port = free_port()
    screen = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24"]
    with _dead_end() as proxy, _running(screen, folder) as xvfb:
        settings = {
            "DISPLAY": f":{int(xvfb.stdout.readline())}",
            "GDK_BACKEND": "x11",
            "NO_AT_BRIDGE": "1",
            "WEBKIT_DISABLE_COMPOSITING_MODE": "1",  # there is no graphics card
        }
        with _running([WEBKIT, f"--port={port}"], folder, **settings):
            until(lambda: _listening(port))
            yield Browser(_webdriver(port, proxy), settings["DISPLAY"])
