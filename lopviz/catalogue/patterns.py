"""File patterns such as *.lop, which the shells of Windows pass on as they were typed."""

import glob
import os

from lopviz.errors import InputError


def expanded(names: list[str]) -> list[str]:
    files = []
    for name in names:
        if os.path.exists(name) or not set(name) & set("*?"):
            files.append(name)
            continue
        # Only * and ? are wildcards, so a bracket is escaped.
        matches = sorted(glob.glob(name.replace("[", "[[]")))
        if not matches:
            raise InputError(f"No file matches {name}.")
        files += matches
    return files


def one_file(name: str) -> str:
    first, *others = expanded([name])
    if others:
        raise InputError(f"{name} matches {1 + len(others)} files, and this command takes one.")
    return first
