"""The functions of one folder, by the names that lessons call them: figures, or questions."""

import importlib
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import Generic, TypeVar

Function = TypeVar("Function")


class NamedFunctions(Generic[Function]):
    def __init__(self, folder: str) -> None:
        """`folder` is the name of a folder beside this file."""
        self._folder = folder
        self._functions: dict[str, Function] = {}

    def add(self, name: str) -> Callable[[Function], Function]:
        """A decorator, which gives a function this name."""

        def register(function: Function) -> Function:
            if name in self._functions:
                raise ValueError(f"Two {self._folder} are called {name}.")
            self._functions[name] = function
            return function

        return register

    @cached_property
    def by_name(self) -> dict[str, Function]:
        """Every one of them. Importing the folder's files runs their decorators."""
        for file in sorted(Path(__file__).with_name(self._folder).glob("[!_]*.py")):
            importlib.import_module(f"lopviz.course.{self._folder}.{file.stem}")
        return self._functions
