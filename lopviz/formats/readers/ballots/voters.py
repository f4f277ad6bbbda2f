"""The column that says how many voters cast each row's ballot."""

import numpy as np

from lopviz.arrays import Array
from lopviz.errors import InputError
from lopviz.formats.options import Options
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Column, Holds, Sheet


def find(sheet: Sheet, options: Options) -> Column | None:
    if options.weight:
        return None if options.weight == "none" else sheet.find(options.weight)
    headed = (c for c in sheet.columns if vocabulary.VOTERS.fullmatch(c.title.casefold()))
    return next((column for column in headed if column.holds is Holds.NUMBERS), None)


def counts(sheet: Sheet, column: Column | None) -> Array:
    if column is None:
        return np.ones(len(sheet.rows))
    sheet.settle_decimal([column])
    voters = column.numbers(frozenset(), "Give the number of voters, or delete the row.")
    negative = np.flatnonzero(voters < 0)
    if len(negative):
        place = sheet.table.place(sheet.rows[negative[0]], column.index)
        raise InputError(f"{place}: a count of voters cannot be negative.")
    sheet.table.notes.append(
        f"Took column {column.name} for the number of voters in each row. "
        "If it is not, give --weight none."
    )
    return voters.astype(float)
