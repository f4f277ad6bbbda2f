"""Where compiled kernels are kept, and how several processes share the work of compiling them.

This file does not import numba, so a command can look into the cache before it has loaded that.
"""

import hashlib
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import platformdirs

SOURCES = sorted(Path(__file__).parent.glob("*.py"))
# No kernel should take longer to compile. A process that does is stuck, or starved by others.
LONGEST_WAIT_SECONDS = 10


def _folder() -> Path:
    # numba does not notice a change in a kernel that another file calls, so each version of this
    # folder gets a cache of its own. It is outside the package, which may be read-only.
    sources = b"".join(path.read_bytes() for path in SOURCES)
    base = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("lopviz", False)
    return Path(base) / f"kernels-{hashlib.sha256(sources).hexdigest()[:12]}"


FOLDER = _folder()


def can_be_written() -> bool:
    with suppress(OSError):
        FOLDER.mkdir(parents=True, exist_ok=True)
    return os.access(FOLDER, os.W_OK)


def holds(kernel_name: str) -> bool:
    """Whether a kernel, such as `memetic.breed`, has been compiled for some kind of arguments."""
    return any(FOLDER.glob(f"*/{kernel_name}-*.nbi"))  # numba's index of the kernel's versions


@contextmanager
def turn_to_compile(kernel_name: str) -> Iterator[None]:
    """Wait while another process compiles this kernel, so that we need only load its result."""
    with ExitStack() as held:
        if not holds(kernel_name) and can_be_written():
            from filelock import FileLock  # only now, since most runs compile nothing

            lock = FileLock(FOLDER / f"{kernel_name}.lock", timeout=LONGEST_WAIT_SECONDS)
            with suppress(OSError):  # without the lock, the work may be done twice, and that is all
                held.enter_context(lock)
        yield
