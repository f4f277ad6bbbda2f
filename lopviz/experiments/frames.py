"""Results as a pandas DataFrame: made from runs, and read back after any filtering or joining."""

import pandas as pd

from lopviz.errors import InputError
from lopviz.experiments.reading import read_results
from lopviz.experiments.results import Results
from lopviz.experiments.rows import COLUMNS, Row, without_planned
from lopviz.formats.source import Source
from lopviz.formats.writers import table_csv
from lopviz.text import quoted

_NUMBERS = ("seed", "fitness", "seconds", "evaluations", "n", "record")


def as_frame(rows: list[Row]) -> pd.DataFrame:
    """The same types, whether a run has just ended or was read back from a file."""
    frame = pd.DataFrame(rows, columns=COLUMNS, dtype=object)
    for name in COLUMNS:
        if name not in _NUMBERS:
            frame[name] = frame[name].astype("str")
            continue
        # Int64 allows an empty cell, and unlike a float it keeps every digit of a large fitness.
        numbers = pd.to_numeric(frame[name], dtype_backend="numpy_nullable")
        if not pd.api.types.is_integer_dtype(numbers):
            frame[name] = numbers.astype(float)
        elif numbers.isna().any():
            frame[name] = numbers
        else:
            frame[name] = numbers.astype("int64")
    return frame


def from_frame(frame: pd.DataFrame) -> Results:
    """It is read as a file would be, so the same shapes and headings are understood."""
    if frame.empty:
        raise InputError("The results hold no runs. If you have filtered them, check the filter.")
    index_names = [name for name in frame.index.names if name and name not in frame.columns]
    if index_names:
        frame = frame.reset_index(index_names)
    elif "instance" not in frame.columns and pd.api.types.is_string_dtype(frame.index):
        frame = frame.rename_axis("instance").reset_index()
    frame = frame.reset_index(drop=True).drop(columns="ordering", errors="ignore")
    if "versions" in frame.columns:
        # Rows may have been left out on purpose, so the planned number of runs says nothing.
        frame["versions"] = frame["versions"].map(without_planned)
    if {"instance", "fingerprint"} <= set(frame.columns):
        _refuse_shared_names(frame)
    if {"instance", "algorithm", "seed"} <= set(frame.columns):
        _refuse_repeats(frame)
    frame = frame.convert_dtypes()  # pandas makes whole numbers floats if a run has failed
    cells = frame.astype(object).where(frame.notna(), None)
    return read_results(Source(table_csv(cells), "The DataFrame"))


def _refuse_shared_names(frame: pd.DataFrame) -> None:
    for name, matrices in frame.groupby("instance").fingerprint.nunique().items():
        if matrices > 1:
            raise InputError(
                f"{matrices} different matrices are called {quoted(name)}. Before joining two "
                'experiments, name them apart, as in results.assign(instance="second").'
            )


def _refuse_repeats(frame: pd.DataFrame) -> None:
    if "fitness" in frame.columns:
        frame = frame[frame["fitness"].notna()]  # a failed run may have been made again
    repeats = frame[frame.duplicated(["instance", "algorithm", "seed"])]
    if not repeats.empty:
        first = repeats.iloc[0]
        raise InputError(
            f"{quoted(first['algorithm'])} on {quoted(first['instance'])} with seed "
            f"{first['seed']} comes twice. Before joining two experiments, give their algorithms "
            'or instances different names, as in results.assign(algorithm="longer"), '
            'or use drop_duplicates(["instance", "algorithm", "seed"]).'
        )
