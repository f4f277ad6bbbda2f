"""Opening gzip and zip files, without ever unpacking past the limit."""

import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath

from lopviz import limits
from lopviz.errors import InputError

# The bytes that such files start with.
GZIP = b"\x1f\x8b"
ZIP = (b"PK\x03\x04", b"PK\x05\x06")
# Deflate packs at most this well.
_BEST_RATIO = 1032
# Gzip files joined end to end state only the last one's size. So a file may exceed what it states,
# up to this many bytes.
_JOINED_BYTES = 2 * 10**8
_DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    RuntimeError,
    OverflowError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
)


@contextmanager
def _unpacking(name: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"{name} is a damaged or encrypted archive ({error}).") from None


def gunzip(data: bytes, name: str) -> bytes:
    # The size that a gzip file states wraps at 4 GB, so it is measured before any of it is kept.
    stated = int.from_bytes(data[-4:], "little")
    size = 0
    if stated <= _BEST_RATIO * len(data):  # else the file is cut short, and this is no size
        limits.check_unpacked(stated, name)
    with _unpacking(name), gzip.open(io.BytesIO(data)) as file:
        while chunk := file.read(2**20):
            size += len(chunk)
            limits.check_unpacked(size, name)
            if size > max(stated, _JOINED_BYTES):
                raise InputError(
                    f"{name} unpacks to more than it states, so it may be past the limit. "
                    "Unpack it first."
                )
        file.seek(0)
        return file.read(size)


def members(data: bytes, name: str) -> list[str]:
    """A zip's files, without the hidden ones that operating systems add."""
    with _unpacking(name), zipfile.ZipFile(io.BytesIO(data)) as archive:
        entries = archive.infolist()
    limits.check_unpacked(sum(entry.file_size for entry in entries), name)
    files = []
    for entry in entries:
        parts = PurePosixPath(entry.filename).parts
        is_hidden = any(part.startswith((".", "__MACOSX")) for part in parts)
        if not (is_hidden or entry.filename.endswith("/")):
            files.append(entry.filename)
    return sorted(files)


def extract(data: bytes, name: str, member: str) -> bytes:
    with _unpacking(name), zipfile.ZipFile(io.BytesIO(data)) as archive:
        return _content(archive, archive.getinfo(member), name)


def rewritten(data: bytes, name: str, change: Callable[[bytes], bytes]) -> bytes:
    """The same zip, with `change` made to each of its files."""
    copy = io.BytesIO()
    with (
        _unpacking(name),
        zipfile.ZipFile(io.BytesIO(data)) as archive,
        zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as changed,
    ):
        for entry in archive.infolist():
            changed.writestr(entry.filename, change(_content(archive, entry, name)))
    return copy.getvalue()


def _content(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, name: str) -> bytes:
    # Only deflate is unpacked in bounded steps, so only there is the stated size a real limit.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(f"{name} uses an unusual compression. Unpack it, or zip it plainly.")
    with archive.open(entry) as file:
        return file.read(entry.file_size + 1)
