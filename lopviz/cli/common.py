"""What several commands do. Results go to stdout; progress and notes go to stderr."""

import dataclasses
import os
import sys
import threading
from argparse import Namespace
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

from tqdm import tqdm

from lopviz.catalogue.lookup import locate
from lopviz.errors import InputError
from lopviz.formats.options import Options
from lopviz.limits import LARGE_ITEMS
from lopviz.problem.instance import Instance

# With more instances than this, each one's first note, its summary, is left out.
MOST_SUMMARIES = 5
# A larger file can take seconds to read, so its reading is announced at once.
LARGE_FILE_BYTES = 20 * 10**6
# A step that has gone on for this many seconds says what it is.
PATIENCE_SECONDS = 1.0


def say(message: str) -> None:
    tqdm.write(message, file=sys.stderr)


def say_if_large(instance: Instance, message: str) -> None:
    """Announce a step that is over at once, unless the instance is large."""
    if instance.n > LARGE_ITEMS:
        say(message)


@contextmanager
def saying_if_slow(message: str) -> Iterator[None]:
    """Announce the step in this `with` block, unless it is over before anyone wonders."""
    timer = threading.Timer(PATIENCE_SECONDS, say, [message])
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        timer.join()


def read_instances(name: str, args: Namespace, many: bool = False) -> list[Instance]:
    options = Options(
        **{field.name: getattr(args, field.name) for field in dataclasses.fields(Options)}
    )
    if os.path.isfile(name) and os.path.getsize(name) > LARGE_FILE_BYTES:
        say(f"Reading {name}…")
        instances = locate(name, options, many)
    else:
        with saying_if_slow(f"Reading {name}…"):  # a small file may unpack to a large one
            instances = locate(name, options, many)
    for instance in instances:
        notes = instance.notes
        if len(instances) > MOST_SUMMARIES:
            notes = notes[1:]
        for note in notes:
            say(f"{instance.name}: {note}")
    return instances


def check_outputs(outputs: Mapping[str, str | None], inputs: Iterable[str]) -> None:
    """Refuse, before any work is done, an output that cannot be written or would destroy a file.

    `outputs` has the path given for each flag, such as {"--out": "ranking.csv"}, or None.
    `inputs` are the names that the command reads. Those that are no files do no harm.
    """
    files_read = [name for name in inputs if os.path.isfile(name)]
    earlier: dict[str, str] = {}
    for flag, path in outputs.items():
        if path is None:
            continue
        reason = _why_unwritable(path)
        if reason:
            raise InputError(f"{flag} {path} cannot be written: {reason}.")
        for name in files_read:
            if _same_file(path, name):
                raise InputError(
                    f"{flag} {path} would overwrite the input {name}. Choose another name."
                )
        for other_flag, other_path in earlier.items():
            if _same_file(path, other_path):
                raise InputError(
                    f"{other_flag} and {flag} would both write {path}. Give each its own name."
                )
        earlier[flag] = path


def _why_unwritable(path: str) -> str:
    """Empty if the file can be written. Trying is the only sure test, and it leaves no trace."""
    if not path:
        return "the name is empty"
    if os.path.isdir(path):
        return "it is a folder"
    existed = os.path.exists(path)
    if existed and not os.path.isfile(path):  # a device or a pipe, which opening could block
        return ""
    folder = os.path.dirname(path) or os.curdir
    if not os.path.isdir(folder):
        return f"there is no folder {folder}"
    try:
        with open(path, "ab"):
            pass
        if not existed:
            os.remove(os.path.realpath(path))
    except OSError as error:
        return str(error.strerror)
    return ""


def _same_file(one: str, other: str) -> bool:
    """Through links and other spellings too."""
    if os.path.exists(one) and os.path.exists(other):
        return os.path.isfile(one) and os.path.samefile(one, other)
    one, other = os.path.realpath(one), os.path.realpath(other)
    if sys.platform in ("win32", "darwin"):  # their disks ignore case, as a rule
        return one.casefold() == other.casefold()
    return one == other


def write_file(path: str, content: bytes) -> None:
    write_parts(path, [content])


def write_parts(path: str, parts: Iterable[bytes]) -> None:
    try:
        with open(path, "wb") as file:
            file.writelines(parts)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
