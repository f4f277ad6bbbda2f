"""Matrices and figures as a browser is sent them."""

import base64
import json
import struct
from typing import Any

import numpy as np

from lopviz.arrays import Array
from lopviz.exact.reduction import components
from lopviz.pictures.charts.look import Figure
from lopviz.problem.arcs import netted
from lopviz.problem.instance import Instance


def _narrowest(values: Array) -> Array:
    """In the smallest type of JavaScript's typed arrays that loses nothing, where there is one."""
    if values.dtype.kind in "biu":
        low = int(values.min(initial=0))
        high = int(values.max(initial=0))
        for kind in ("<u1", "<i1", "<u2", "<i2", "<i4"):
            if np.iinfo(kind).min <= low and high <= np.iinfo(kind).max:
                return values.astype(kind)
    return values.astype("<f8", copy=False)


def packed_matrix(instance: Instance) -> bytes:
    """The length of a JSON header, that header, and arrays. static/matrix/data.js reads them.

    The arrays are the entries; or of a sparse graph its arcs' tails and heads, its nodes' strong
    components, and its arcs' weights.
    """
    arrays = _graph(instance) if instance.sparse else [_narrowest(instance.entries.cells).ravel()]
    listed = [(array.dtype.str[1:], len(array)) for array in arrays]
    header = json.dumps({"labels": instance.labels, "arrays": listed}).encode()
    header += b" " * (-(4 + len(header)) % 8)  # a typed array has to start on its own boundary
    parts = [array.tobytes() + bytes(-array.nbytes % 8) for array in arrays]
    return b"".join([struct.pack("<I", len(header)), header, *parts])


def _graph(instance: Instance) -> list[Array]:
    n, tails, heads, weights = instance.entries.arcs()
    component = components(netted(n, tails, heads, weights))
    # A negative arc is drawn as its opposite, which therefore has to be listed.
    pairs, opposites = tails.astype(np.int64) * n + heads, heads.astype(np.int64) * n + tails
    listed = np.union1d(pairs, opposites[weights < 0])
    entries = np.zeros(len(listed), weights.dtype)
    entries[np.searchsorted(listed, pairs)] = weights
    return [_narrowest(array) for array in (listed // n, listed % n, component, entries)]


def inline_matrix(instance: Instance) -> dict[str, str]:
    """For a picture that cannot fetch its matrix: a lesson's, or one in an exported file."""
    return {
        "key": instance.fingerprint,
        "packed": base64.b64encode(packed_matrix(instance)).decode(),
    }


def _plain(value: Any) -> Any:
    if not isinstance(value, np.ndarray):
        return value.item()
    values = _narrowest(value)
    return {  # Plotly's own form of a typed array
        "dtype": values.dtype.str[1:],
        "bdata": base64.b64encode(values.tobytes()).decode(),
        "shape": ",".join(map(str, values.shape)),
    }


def packed_figure(figure: Figure) -> str:
    return json.dumps(figure, default=_plain, allow_nan=False)
