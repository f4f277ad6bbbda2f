"""The errors that people see. Each message says what went wrong, where, and what to do."""


class LopvizError(Exception):
    """A fault that is shown as its message alone, with no traceback."""


class InputError(LopvizError, ValueError):
    """A file, matrix, ordering or option that cannot be used."""


class StoreError(LopvizError):
    """The data folder cannot be read or written."""


class InstallationError(LopvizError, ImportError):
    """Something that lopviz needs is missing from this machine."""
