"""`lopviz book`: write the course as a static site."""

from argparse import Namespace
from pathlib import Path

from tqdm import tqdm

from lopviz import text
from lopviz.cli.common import say
from lopviz.course import book, library


def run(args: Namespace) -> None:
    folder = Path(args.folder)
    book.check_folder(folder)
    with tqdm(total=len(library.files()), unit="lesson", leave=False, disable=None) as bar:
        built = book.build(bar.update)
    built.write(folder)
    for note in built.notes:
        say(note)
    print(
        f"Wrote {text.count(built.lessons, 'lesson')}. Open {folder / 'index.html'} to read them."
    )
