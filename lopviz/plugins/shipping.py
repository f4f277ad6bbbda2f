"""Pickles a function by value, with all that it uses, for a worker that never saw its cell."""

import functools
import io
from collections.abc import Callable
from typing import Any

import cloudpickle


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, value: Any) -> Any:
        # cloudpickle would send only the name of a cell's function that is behind functools.cache.
        is_cached = isinstance(value, functools._lru_cache_wrapper)
        if is_cached and value.__module__ == "__main__":
            return _cached, (value.__wrapped__, value.cache_parameters())
        return super().reducer_override(value)


def _cached(function: Callable[..., Any], settings: dict[str, Any]) -> Callable[..., Any]:
    cached: Callable[..., Any] = functools.lru_cache(**settings)(function)
    return cached


def pickled(function: Callable[..., Any]) -> bytes:
    """`pickle.loads` gives the function back."""
    file = io.BytesIO()
    _Pickler(file).dump(function)
    return file.getvalue()
