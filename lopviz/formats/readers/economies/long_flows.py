"""An input-output table in long form, as Eurostat has it: a row for each flow."""

import numpy as np

from lopviz import limits, text
from lopviz.errors import InputError
from lopviz.formats.options import Reading, Role
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Column, Pair
from lopviz.formats.readers.matrices import blocks
from lopviz.problem.arcs import summed
from lopviz.problem.instance import Instance

_NO_FLOW = vocabulary.NOTHING | {":"}


def has_totals(pair: Pair) -> bool:
    """Whether most sectors have a row for their total, which tells flows from a graph's arcs."""
    for one, other in (pair, pair[::-1]):
        cells, codes = one.coded
        totals = np.array(list(map(blocks.is_total, cells)))[codes]
        sectors_with_a_total = len(np.unique(other.coded[1][totals]))
        if sectors_with_a_total > max(1, len(other.coded[0]) / 2):
            return True
    return False


def _sectors(pair: Pair) -> dict[str, str]:
    """For each supplier that is also a user, its name as a user."""
    suppliers = [cell for cell in pair[0].coded[0] if cell and not blocks.is_total(cell)]
    users = [cell for cell in pair[1].coded[0] if cell and not blocks.is_total(cell)]
    matches = []
    for key in (blocks.plain_name, blocks.plain_code):
        user_of = {key(user): user for user in reversed(users) if key(user)}
        supplier_of = {key(one): one for one in suppliers if key(one) in user_of}
        matches.append({one: user_of[code] for code, one in supplier_of.items()})
    return max(matches, key=len)


def _check_one_table(pair: Pair, flow: Column) -> None:
    """A file may hold several years, units or countries, which must not be added up."""
    sheet = flow.sheet
    suppliers, users = (column.coded[1] for column in pair)
    cells = suppliers * len(pair[1].coded[0]) + users
    if len(np.unique(cells)) == len(cells):
        return
    splitting = [
        column
        for column in sheet.columns
        if column not in (*pair, flow)
        and len(np.unique(cells * len(column.coded[0]) + column.coded[1])) > len(np.unique(cells))
        and all(column.coded[0])
    ]
    if splitting:
        example = ",".join(f"{column.handle}={column.coded[0][0]}" for column in splitting)
        raise InputError(
            f"{sheet.table.name} holds several tables, which differ in "
            f"{text.listing([column.name for column in splitting])}. "
            f"Choose one with --where, such as {example}."
        )


def read(pair: Pair, flow: Column, name: str) -> Reading:
    table = flow.sheet.table
    _check_one_table(pair, flow)
    sectors = _sectors(pair)
    limits.check_items(len(sectors), table.name)
    items = []
    for column, labels in zip(pair, (sectors, sectors.values()), strict=True):
        index = {label: item for item, label in enumerate(labels)}
        cells, codes = column.coded
        items.append(np.array([index.get(cell, -1) for cell in cells])[codes])
    flows = flow.numbers(_NO_FLOW, "Leave the cell empty for 0.")
    inside = (items[0] >= 0) & (items[1] >= 0)
    kept = inside & ~np.isnan(flows)
    others = sorted({*pair[0].coded[0], *pair[1].coded[0]} - {*sectors, *sectors.values()})
    summary = (
        f"Read {text.count(int(kept.sum()), 'flow')} among {text.count(len(sectors), 'sector')}, "
        f"{text.from_to(pair[0].name, pair[1].name)}"
    )
    if others:
        summary += f"; left out {text.listing(others, 4)}"
    table.notes.insert(0, f"{summary}.")
    if empty := int((inside & ~kept).sum()):
        table.notes.append(f"Read {text.count(empty, 'empty flow')} as 0.")
    matrix = summed(len(sectors), items[0][kept], items[1][kept], flows[kept])
    roles = {pair[0].index: Role.FIRST, pair[1].index: Role.SECOND, flow.index: Role.WEIGHT}
    instance = Instance(matrix, sectors, name=name, kind="economy", notes=table.notes)
    return Reading(instance, "io-table", roles=roles)
