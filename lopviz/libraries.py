"""Says what to install when Windows cannot load a compiled library."""

from collections.abc import Iterator
from contextlib import contextmanager

from lopviz.errors import InstallationError

# numba's wheel needs MSVCP140.dll. Neither it, nor Windows, nor python.org's Python brings that.
_ADVICE = (
    "Windows could not load a library that lopviz needs ({error}). Most likely this machine lacks "
    "MSVCP140.dll. Install the Microsoft Visual C++ Redistributable (x64) from "
    "https://aka.ms/vs/17/release/vc_redist.x64.exe, and run this again."
)


@contextmanager
def explaining_missing_dll() -> Iterator[None]:
    try:
        yield
    except InstallationError:
        raise
    except ImportError as error:
        if "DLL load failed" not in str(error):  # Python's own words, in every language
            raise
        raise InstallationError(_ADVICE.format(error=error)) from None
