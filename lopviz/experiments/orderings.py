"""A run's best ordering as a cell of its results, or as a file if no cell can hold it."""

import hashlib
import io
import zipfile

import pandas as pd

from lopviz.formats.writers import table_csv

# Excel's limit, in characters, which an ordering of about 6,800 items reaches. Python's csv module
# reads four times as many.
LONGEST_CELL = 32_767


def is_too_long(cell: object) -> bool:
    return isinstance(cell, str) and len(cell) > LONGEST_CELL


def file_for(ordering: str, results_stem: str) -> str:
    """Its path from the results file's folder. No other ordering can ever overwrite it."""
    digest = hashlib.sha256(ordering.encode()).hexdigest()[:16]
    return f"{results_stem}.orderings/{digest}.txt"


def results_csv(table: pd.DataFrame) -> bytes:
    """The file results.csv. A long ordering's cell names its file in `results_zip`."""
    cells = [file_for(cell, "results") if is_too_long(cell) else cell for cell in table.ordering]
    return table_csv(table.assign(ordering=cells))


def results_zip(table: pd.DataFrame) -> bytes:
    """results.csv with the files of its long orderings, as `lopviz compare` lays them out."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("results.csv", results_csv(table))
        for ordering in filter(is_too_long, table.ordering.unique()):
            archive.writestr(file_for(ordering, "results"), ordering + "\n")
    return packed.getvalue()
