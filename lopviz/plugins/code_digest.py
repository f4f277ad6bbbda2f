"""A hash of a function and all that it uses, which is the same in every process.

A pickle will not do. It holds the cell's file name and line numbers, and its sets in any order.
"""

import dis
import functools
import hashlib
import sys
import sysconfig
import types
from collections.abc import Iterable
from typing import Any

import numpy as np

from lopviz.folders import PACKAGE
from lopviz.problem.instance import Instance

# Code under these folders is a library's. It is known by its name, and not looked into.
LIBRARIES = (str(PACKAGE), *(sysconfig.get_path(key) for key in ("stdlib", "purelib", "platlib")))
# What Python or cloudpickle note in a class, and what says nothing of its behaviour.
BOOKKEEPING = {"__module__", "__firstlineno__", "__slotnames__", "__doc__", "_abc_impl"}


class CodeDigest:
    """`digest` is the hash, and `names` holds each global or attribute that the code mentions."""

    def __init__(self, function: Any) -> None:
        self.names: set[str] = set()
        # By id: each value met so far, which keeps that id from being reused, and its hash.
        self._met: dict[int, tuple[Any, str]] = {}
        self.digest = self._hash(function)[:12]
        self._met.clear()

    def _hash(self, value: Any) -> str:
        if value is None or isinstance(value, int | float | complex | str | bytes):
            return _joined([repr(value)])
        if id(value) not in self._met:
            self._met[id(value)] = (value, "itself")  # for a value that refers to itself
            parts = [type(value).__name__, *self._parts(value)]
            self._met[id(value)] = (value, _joined(parts))
        return self._met[id(value)][1]

    def _hashes(self, values: Iterable[Any]) -> list[str]:
        return [self._hash(value) for value in values]

    def _parts(self, value: Any) -> list[str]:
        if isinstance(value, list | tuple):
            return self._hashes(value)
        if isinstance(value, set | frozenset):
            return sorted(self._hashes(value))
        if isinstance(value, dict | types.MappingProxyType):
            return self._hashes(value.items())
        if isinstance(value, np.ndarray) and not value.dtype.hasobject:
            return [str(value.dtype), str(value.shape), hashlib.sha256(value.tobytes()).hexdigest()]
        if isinstance(value, Instance):
            return [value.fingerprint]
        if isinstance(value, types.ModuleType):
            return [value.__name__]
        if isinstance(value, types.CodeType):
            self.names.update(value.co_names)
            arguments = (value.co_varnames, value.co_argcount, value.co_kwonlyargcount)
            return self._hashes([value.co_code, value.co_consts, value.co_names, arguments])
        if isinstance(value, types.FunctionType | type):
            return self._definition(value)
        if isinstance(value, property):
            return self._hashes([value.fget, value.fset])
        if isinstance(value, functools.cached_property):
            return self._hashes([value.func])
        if hasattr(value, "__wrapped__"):  # a static method, or a function behind a cache or numba
            return self._hashes([value.__wrapped__])
        return self._state(value)

    def _definition(self, value: types.FunctionType | type) -> list[str]:
        if _is_library(sys.modules.get(value.__module__)):
            self.names.add(value.__name__)  # it may have been imported under another
            return [value.__module__, value.__qualname__]
        if isinstance(value, type):
            members = {key: member for key, member in vars(value).items() if key not in BOOKKEEPING}
            return self._hashes([value.__bases__, *sorted(members.items())])
        used: list[Any] = [value.__code__, value.__defaults__, value.__kwdefaults__]
        for cell in value.__closure__ or ():
            try:
                used.append(cell.cell_contents)
            except ValueError:  # the variable has no value yet
                used.append(None)
        names = sorted(names_in(value.__code__))
        for name in sorted(_globals_in(value.__code__)):
            found = value.__globals__.get(name)
            used.append(found)
            if isinstance(found, types.ModuleType) and not _is_library(found):
                used.append([vars(found).get(attribute) for attribute in names])
        return self._hashes(used)

    def _state(self, value: Any) -> list[str]:
        """Any other object, by what a pickle would keep of it."""
        try:
            recipe = value.__reduce_ex__(4)
        except Exception:  # such as an open file, which is known by its type alone
            return []
        if isinstance(recipe, str):
            return [recipe]
        maker, arguments, *rest = recipe
        contents = [list(part or ()) for part in rest[1:3]]  # of a kind of list or dict
        return self._hashes([maker, arguments, *rest[:1], *contents])


def _joined(parts: list[str]) -> str:
    return hashlib.sha256("\n".join(parts).encode(errors="replace")).hexdigest()


def names_in(code: types.CodeType) -> set[str]:
    """The globals, attributes and imports that the code mentions."""
    names = set(code.co_names)
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):  # an inner function or a comprehension
            names |= names_in(constant)
    return names


def _globals_in(code: types.CodeType) -> set[str]:
    """Without the attributes: `instance.n` does not use a notebook's variable `n`."""
    names = set()
    for instruction in dis.get_instructions(code):
        if instruction.opname in ("LOAD_GLOBAL", "LOAD_NAME"):
            names.add(instruction.argval)
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            names |= _globals_in(constant)
    return names


def _is_library(module: types.ModuleType | None) -> bool:
    if module is None or module.__name__ == "__main__":
        return False
    if module.__name__ in sys.builtin_module_names:
        return True
    return (getattr(module, "__file__", None) or "").startswith(LIBRARIES)
