"""The errors that people see. Each message says what went wrong, where, and what to do."""


class LopvizError(Exception):
    """A fault that is shown as its message alone, with no traceback."""


class InputError(LopvizError, ValueError):
    """A file, matrix, ordering or option that cannot be used."""


class StoreError(LopvizError):
    """The data folder cannot be read or written."""


class InstallationError(LopvizError, ImportError):
    """Something that lopviz needs is missing from this machine."""


class LineError(InputError):
    """A mistake on one line of a file. Whoever knows the file's name adds it to the message."""

    def __init__(self, line: int, message: str) -> None:
        super().__init__(message)
        self.line = line
