"""An instance's ballots or matches as the store holds them: named arrays in an .npz file."""

import hashlib
import io
import zlib
from typing import Any

import numpy as np

from lopviz.arrays import Array
from lopviz.problem.distinct_ballots import SameLength
from lopviz.problem.observations import Ballots, Matches, Observations


def _arrays(observations: Observations) -> dict[str, Array]:
    arrays = {"unit": np.array(observations.unit), "rows": observations.rows}
    if isinstance(observations, Matches):
        arrays["sides"] = observations.sides
        arrays["earned"] = observations.earned
        arrays["times"] = observations.times
        return arrays
    arrays["unranked_last"] = np.array(observations.unranked_last)
    arrays["lengths"] = np.array([group.items.shape[1] for group in observations.groups], np.int64)
    for group in observations.groups:
        for field, array in group._asdict().items():
            arrays[f"{field}_{group.items.shape[1]}"] = array
    return arrays


def digest(observations: Observations) -> str:
    """It differs wherever the observations do, even if they add up to the same matrix."""
    hashed = hashlib.sha256()
    for name, array in _arrays(observations).items():
        little_endian = array.astype(array.dtype.newbyteorder("<"), copy=False)
        hashed.update(f"{name} {little_endian.dtype.str} {array.shape}".encode())
        hashed.update(little_endian.tobytes())
    return hashed.hexdigest()


def packed(observations: Observations) -> bytes:
    file = io.BytesIO()
    arrays: dict[str, Any] = _arrays(observations)
    np.savez(file, **arrays)
    return zlib.compress(file.getvalue(), 1)


def unpacked(blob: bytes) -> Observations:
    with np.load(io.BytesIO(zlib.decompress(blob))) as arrays:
        unit = str(arrays["unit"])
        if "sides" in arrays:
            return Matches(unit, arrays["rows"], arrays["sides"], arrays["earned"], arrays["times"])
        groups = [
            SameLength(*(arrays[f"{field}_{length}"] for field in SameLength._fields))
            for length in arrays["lengths"]
        ]
        return Ballots(unit, arrays["rows"], tuple(groups), bool(arrays["unranked_last"]))
