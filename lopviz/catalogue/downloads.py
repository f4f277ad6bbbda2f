"""The standard benchmark sets: fetching them into the data folder, and finding them there."""

import csv
import hashlib
import http.client
import os
import shutil
import ssl
import urllib.request
import uuid
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import certifi

from lopviz import folders
from lopviz.errors import InputError, LopvizError, StoreError
from lopviz.text import quoted

SOURCE = (
    "https://raw.githubusercontent.com/sgpceurj/Precedences_LOP/"
    "3246c6a599ad89634675b9e1b7df3ee14ef00765/Instances/"
)
# These sets are published as a file an instance. loose_files.csv has each one's git checksum.
LOOSE_SOURCE = (
    "https://raw.githubusercontent.com/F-a-b-r-i-z-i-o/Lop-Time-For-a-Change/"
    "3457b30e8d625a586bb90167b548ee951825a9b4/classic_benchmarks/"
)
LARGEST_LOOSE_FILE = 20 * 10**6
TERMS = (
    "The sets are their authors', who publish them for benchmarking and state no licence. "
    "Cite them, and do not pass the files on."
)
MIRROR_VARIABLE = "LOPVIZ_MIRROR"


@dataclass(frozen=True)
class Collection:
    """A set that is not published as one zip has no `sha256`, and its `size` is a rough one."""

    about: str
    size: int
    sha256: str = ""


COLLECTIONS = {
    "IO": Collection(
        "50 input-output tables, n = 44 to 79",
        111279,
        "74822a8b3057b37a3d99ca13c0ab067e28a9e62aa79ad2a0d31bcd3ef11a6a07",
    ),
    "SGB": Collection(
        "25 tables from the Stanford GraphBase, n = 75",
        135072,
        "d0d0b307eed04fb7914d8e6c704a0bf661b324a920c63d9247a1b27209194cd4",
    ),
    "MB": Collection(
        "30 instances by Mitchell and Borchers, n = 100 to 250",
        741591,
        "dab11008feabfaf89e8271357ed899b05acde00fa088538b962a442b94507b19",
    ),
    "RandB": Collection(
        "90 random instances, n = 40 to 50",
        167863,
        "ed9144cbee86489b79b2e1c64651e0edf04072cf7416021dcf83aca1c6229065",
    ),
    "RandA2": Collection(
        "75 random instances, n = 100 to 200",
        845167,
        "973206c727e45a7a6501c806a1c76023cb676e7d1f2c9a46228355ce779ba456",
    ),
    "Spec": Collection(
        "37 special instances, n = 11 to 452",
        81933,
        "c978b78ac0d7d9812dcc842d31cecf3c6e5e630e4fb1d2091d2c373262adec7e",
    ),
    "xLOLIB": Collection(
        "78 resampled input-output tables, n = 150 and 250",
        2658522,
        "8df2dff06c8bf83bc8b16716cfa64166f7c12d43d303cd7ad653a749c2401842",
    ),
    "RandA1": Collection("100 random instances, n = 100 to 500", 19_500_000),
    "xLOLIB2": Collection("200 resampled input-output tables, n = 300 to 1,000", 430_000_000),
}


def find_collection(name: str) -> str:
    for known in COLLECTIONS:
        if known.casefold() == name.casefold():
            return known
    raise InputError(f"There is no set {quoted(name)}. Choose from {', '.join(COLLECTIONS)}.")


def path_of(name: str) -> Path:
    return folders.home() / "benchmarks" / f"{name}.zip"


def downloaded() -> list[str]:
    return [name for name in COLLECTIONS if path_of(name).is_file()]


def download(
    name: str, mirror: str | None = None, progress: Callable[[int], object] = lambda size: None
) -> Path:
    """`progress` is told the bytes so far. Nothing is kept unless the checksum is right."""
    wanted = COLLECTIONS[name]
    path = path_of(name)
    source = SOURCE if wanted.sha256 else LOOSE_SOURCE
    folder = (mirror or os.environ.get(MIRROR_VARIABLE) or source).rstrip("/")
    if not folder.startswith(("http://", "https://")):
        raise InputError(f"mirror: {quoted(folder)} is not an http or https address.")
    if not wanted.sha256:
        if not zipfile.is_zipfile(path):
            _download_loose(name, f"{folder}/{name}", progress)
    elif not path.is_file() or hashlib.sha256(path.read_bytes()).hexdigest() != wanted.sha256:
        _download_zip(name, f"{folder}/{name}.zip", progress)
    return path


@contextmanager
def _replacing(path: Path) -> Iterator[Path]:
    """Write to the path that this gives, and `path` is then either whole or as it was."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial = path.with_suffix(f".{uuid.uuid4().hex}.part")
        yield partial
        partial.replace(path)
    except OSError as error:
        raise StoreError(f"{path} cannot be written: {error.strerror}.") from None


def _download_zip(name: str, address: str, progress: Callable[[int], object]) -> None:
    wanted = COLLECTIONS[name]
    data = _fetch(address, wanted.size, progress)
    if len(data) < wanted.size:
        raise LopvizError(
            f"{address} was cut off after {len(data):,} of {wanted.size:,} bytes. Try again."
        )
    if hashlib.sha256(data).hexdigest() != wanted.sha256:
        raise LopvizError(
            f"{address} is corrupt: its SHA-256 is not the expected one. Nothing was kept."
        )
    with _replacing(path_of(name)) as partial:
        partial.write_bytes(data)


def loose_files(name: str) -> dict[str, str]:
    lines = Path(__file__).with_name("loose_files.csv").read_text("utf-8").splitlines()
    return {row["file"]: row["git_blob"] for row in csv.DictReader(lines) if row["set"] == name}


def git_checksum(data: bytes) -> str:
    return hashlib.sha1(b"blob %d\0" % len(data) + data).hexdigest()


def _download_loose(name: str, folder: str, progress: Callable[[int], object]) -> None:
    """The files gather in a folder, so that a second try fetches only those that are missing."""
    files = loose_files(name)
    gathered = path_of(name).with_suffix(".parts")
    for done, (file, checksum) in enumerate(files.items(), 1):
        if not (gathered / file).exists():
            data = _fetch(f"{folder}/{file}", LARGEST_LOOSE_FILE, lambda size: None)
            if git_checksum(data) != checksum:
                raise LopvizError(
                    f"{folder}/{file} is cut off or corrupt, and was not kept. "
                    "Try again, and the download goes on from there."
                )
            with _replacing(gathered / file) as partial:
                partial.write_bytes(data)
        progress(COLLECTIONS[name].size * done // len(files))
    with (
        _replacing(path_of(name)) as partial,
        zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        for file in files:
            archive.write(gathered / file, file)
    shutil.rmtree(gathered, ignore_errors=True)


@cache
def _trust() -> ssl.SSLContext:
    """The system's certificates and Mozilla's, since python.org's Python for macOS has none."""
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context


def _fetch(address: str, size: int, progress: Callable[[int], object]) -> bytes:
    data = b""
    try:
        with urllib.request.urlopen(address, timeout=20, context=_trust()) as response:
            while len(data) <= size:
                chunk = response.read(2**16)
                if not chunk:
                    break
                data += chunk
                progress(min(size, len(data)))
    except (OSError, ValueError, http.client.HTTPException) as error:
        if not data:
            raise LopvizError(
                f"{address} could not be fetched ({getattr(error, 'reason', error)}). "
                "If this machine "
                "is offline, get the zip another way and upload it, or name it as the file, "
                "instead."
            ) from None
    return data
