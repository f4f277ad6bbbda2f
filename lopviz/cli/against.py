"""`lopviz solve --against`: every entry below the diagonal, which may be tens of millions."""

from tqdm import tqdm

from lopviz.arrays import Order
from lopviz.cli.common import PATIENCE_SECONDS, saying_if_slow, write_parts
from lopviz.formats import writers
from lopviz.problem.answers import largest_first
from lopviz.problem.instance import Instance


def write_against(path: str, instance: Instance, order: Order) -> None:
    with saying_if_slow(f"Sorting every entry below the diagonal for {path}…"):
        arcs = largest_first(instance, order)
    parts = writers.against_csv(instance, arcs)
    shape = "{desc} {percentage:3.0f}%|{bar}| {elapsed}"
    with tqdm(
        parts,
        desc=f"Writing {len(arcs.weights):,} entries",
        total=writers.parts_of_against_csv(arcs),
        bar_format=shape,
        delay=PATIENCE_SECONDS,
        mininterval=PATIENCE_SECONDS,
        leave=False,
    ) as counted:
        write_parts(path, counted)
