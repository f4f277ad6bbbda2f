"""The JavaScript and style sheets of the pictures, as a server or a saved file needs them.

The scripts are modules that import one another. A browser loads modules from a server, but not
from a file on disk. So `bundled` joins them into one ordinary script, which works anywhere.
"""

import json
import posixpath
import re
from collections.abc import Iterable
from functools import cache

from plotly.offline import get_plotlyjs, get_plotlyjs_version

from lopviz import folders

PLOTLY_VERSION: str = get_plotlyjs_version()

# Our modules use only these two forms: `import {a, b} from "./c.js";` or `import * as a from …`,
# and `export` in front of a function, a class or a constant.
_IMPORT = re.compile(r'^import (?:(\{[^}]*\})|\* as (\w+)) from "(\.[^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?function|class|const) (\w+)", re.MULTILINE)
_OTHER_FORM = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)


@cache
def sources() -> dict[str, str]:
    """The text of every script and style sheet in a static/ folder, by its path in the package."""
    found = {}
    for path in sorted(folders.PACKAGE.glob("*/static/**/*")):
        if path.suffix in (".js", ".css"):
            found[path.relative_to(folders.PACKAGE).as_posix()] = path.read_text("utf-8")
    return found


def style_sheets(folder: str = "") -> str:
    """Those of the whole package, or of one of its folders."""
    names = [name for name in sources() if name.startswith(folder) and name.endswith(".css")]
    return "\n".join(sources()[name] for name in names)


@cache
def plotly() -> str:
    return get_plotlyjs()


def bundled(names: Iterable[str]) -> str:
    """One script with these modules and all that they import.

    Once it has run, `lopvizModules[name]` holds what the module of that name exports.
    """
    wrapped: dict[str, str] = {}
    for name in names:
        _add_module(name, wrapped)
    return "\n".join(['"use strict";', "globalThis.lopvizModules ??= {};", *wrapped.values()])


def _add_module(name: str, wrapped: dict[str, str]) -> None:
    """Add a module to `wrapped`, after those that it imports, as a function that is called."""
    if name in wrapped:
        return

    def as_lookup(statement: re.Match[str]) -> str:
        names, whole_module, relative_path = statement.groups()
        imported = posixpath.normpath(posixpath.join(posixpath.dirname(name), relative_path))
        _add_module(imported, wrapped)
        variables = whole_module or names.replace(" as ", ": ")
        return f"const {variables} = lopvizModules[{json.dumps(imported)}];"

    body = _IMPORT.sub(as_lookup, sources()[name])
    exported = ", ".join(statement[2] for statement in _EXPORT.finditer(body))
    body = _EXPORT.sub(r"\1 \2", body)
    if other := _OTHER_FORM.search(body):
        raise ValueError(
            f"{name} has a form of import or export that cannot be bundled: {other[0]}"
        )
    wrapped[name] = (
        f"lopvizModules[{json.dumps(name)}] = (() => {{\n{body}return {{ {exported} }};\n}})();"
    )
