"""What a name on the command line or in `lopviz.read` stands for."""

import os
from dataclasses import replace

from lopviz.catalogue import downloads, samples
from lopviz.catalogue.records import records, with_record
from lopviz.errors import InputError
from lopviz.formats.options import Options
from lopviz.formats.source import Source
from lopviz.problem.instance import Instance


def locate(source: str | os.PathLike[str], options: Options, many: bool) -> list[Instance]:
    """A file, or else a sample, a downloaded set or one of its instances. `many` opens a zip."""
    name = os.fspath(source)
    if not os.path.exists(name):
        if name in samples.titles():
            return [samples.sample(name)]
        sets = {record.name: record.collection for record in records().values()}
        for loose in downloads.COLLECTIONS:  # some of these have no record
            sets |= dict.fromkeys(downloads.loose_files(loose), loose)
        collection = sets.get(name, name)
        if collection in downloads.downloaded():
            source = downloads.path_of(collection)
            options = replace(options, member=name) if name in sets else options
        elif collection in downloads.COLLECTIONS:
            raise InputError(
                f"There is no file {name}. To get the benchmark, run: lopviz download {collection}"
            )
    file = Source.open(source)
    instances = file.read_all(options) if many else [file.read(options).instance]
    return [with_record(instance) for instance in instances]
