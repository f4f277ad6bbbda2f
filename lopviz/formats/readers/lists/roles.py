"""From the role that a person gives each column, to the options that read the table so."""

from collections.abc import Mapping
from dataclasses import replace

from lopviz.errors import InputError
from lopviz.formats.options import Options, Role
from lopviz.formats.readers.lists.columns import Sheet, handles


def options_for(roles: Mapping[int, str], sheet: Sheet, options: Options) -> Options:
    """`roles` is by column index. An error says which role is still to be given."""
    having = {role: [c for c in sheet.columns if roles.get(c.index) == role] for role in Role}
    first = having[Role.FIRST]
    second = having[Role.SECOND]
    weight = having[Role.WEIGHT]
    grades = having[Role.RANK] + having[Role.SCORE]
    items = None
    kinds_of_data = [first + second + having[Role.RESULT], having[Role.CHOICE], grades]
    if len([columns for columns in kinds_of_data if columns]) > 1:
        raise InputError("Choose names with a result or a weight, or choices, or ranks, or scores.")
    if len(weight) > 1 or len(having[Role.ITEM]) > 1 or (having[Role.RANK] and having[Role.SCORE]):
        raise InputError("Choose at most one weight and one item, and either ranks or scores.")
    if having[Role.CHOICE]:
        kind = "rankings"
        columns = having[Role.CHOICE]
    elif grades:
        kind = "ranks" if having[Role.RANK] else "scores"
        if not having[Role.ITEM]:
            items = "columns"
            columns = grades
        elif having[Role.JUDGE]:
            items = "cells"
            columns = having[Role.ITEM] + having[Role.JUDGE] + grades
        else:
            items = "rows"
            columns = having[Role.ITEM] + grades
        if len(grades) == 1 and items != "cells":
            raise InputError(f"Choose more columns of {kind}, or an item and a judge or task.")
        if len(grades) > 1 and items == "cells":
            raise InputError(f"With an item and a judge or task, choose one column of {kind}.")
    elif len(first) != 1 or len(second) != 1:
        raise InputError("Choose one first name and one second name, or choices, ranks or scores.")
    elif having[Role.RESULT]:
        kind = "matches"
        columns = first + second + having[Role.RESULT]
    else:
        kind = "arcs"
        columns = first + second + weight
        weight = []  # an arc's weight is one of its --columns
    return replace(
        options,
        format=kind,
        columns=handles(columns),
        items=items,
        block=None,
        weight=handles(weight) if weight else "none",
        outcomes=options.outcomes if options.columns == handles(columns) else None,
    )
