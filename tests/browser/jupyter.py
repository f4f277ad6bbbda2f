"""A real JupyterLab on loopback, which asks the internet for nothing."""

import json
import os
import secrets
import socket
import subprocess

from benchmarks.server import free_port, until

OFFLINE = [
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "extensionmanager-extension/plugin": {"enabled": False},
    # Otherwise only the cells in view are in the page.
    "notebook-extension/tracker": {"windowingMode": "none"},
}


def private_folders(folder):
    """The variables that keep Jupyter from reading or writing the user's own settings."""
    names = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
    return {name: str(folder / name.lower()) for name in names}


class JupyterLab:
    """It serves the notebooks in `folder`."""

    def __init__(self, scripts, folder):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.token = secrets.token_hex(16)
        settings = folder / ".settings"
        for name, values in SETTINGS.items():
            path = settings / "@jupyterlab" / f"{name}.jupyterlab-settings"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(values))
        command = [
            scripts / "jupyter-lab",
            "--no-browser",
            "--allow-root",
            "--expose-app-in-browser",
        ]
        command += ["--ip=127.0.0.1", f"--port={self.port}", "--ServerApp.port_retries=0", *OFFLINE]
        environment = os.environ | private_folders(folder / ".jupyter")
        environment |= {"JUPYTERLAB_SETTINGS_DIR": str(settings), "JUPYTER_TOKEN": self.token}
        self.process = subprocess.Popen(command, cwd=folder, env=environment)

    def _listening(self):
        assert self.process.poll() is None, "JupyterLab has ended."
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0

    def open(self, page, name):
        until(self._listening)
        page.goto(f"{self.url}/lab/tree/{name}?reset&token={self.token}")
        page.wait_for_function(
            """window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel
              ?.connectionStatus === "connected" """
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        try:
            self.process.wait(15)
        except subprocess.TimeoutExpired:
            self.process.kill()


def command(page, name, **arguments):
    """Do what a menu's entry does, and wait until it is done."""
    page.evaluate(
        "async ([name, args]) => { await jupyterapp.commands.execute(name, args); }",
        [name, arguments],
    )


def prompts(page):
    """What stands beside each cell of code: `[3]:` once it has run."""
    return page.locator(".jp-CodeCell .jp-InputPrompt:visible").all_inner_texts()
