"""Where lopviz keeps people's data, and where its own files are."""

import os
from pathlib import Path

import platformdirs

PACKAGE = Path(__file__).parent


def home() -> Path:
    return Path(os.environ.get("LOPVIZ_HOME") or platformdirs.user_data_dir("lopviz", False))


def bundled(name: str) -> Path:
    """A file that a wheel carries inside the package, and a checkout keeps beside it."""
    inside = PACKAGE / name
    return inside if inside.exists() else PACKAGE.parent / name
