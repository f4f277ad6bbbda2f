"""`lopviz homework`: variants of the lessons' questions, for Moodle, Canvas or paper."""

import os
from argparse import Namespace
from pathlib import Path

from tqdm import tqdm

from lopviz import text
from lopviz.cli.common import check_outputs, say
from lopviz.course.homework import files, sheets, variants
from lopviz.errors import InputError


def run(args: Namespace) -> None:
    lessons = variants.lessons_called(args.lessons)
    if args.format == "sheets":
        _check_folder(args.out)
    else:
        _check_file(args.out)
    questions = sum(len(lesson.questions()) for lesson in lessons)
    with tqdm(total=questions, unit="question", leave=False, disable=None) as bar:
        homework = variants.draw(lessons, args.variants, args.secret, bar.update)
    out = Path(args.out)
    if args.format == "sheets":
        _write_new({out / name: content for name, content in sheets.write(homework).items()})
        written = (
            f"{text.count(args.variants, 'sheet')} to {out / sheets.SHEETS}, "
            f"and the key to {out / sheets.KEY}"
        )
    else:
        _write_new({out: files.as_one_file(homework, args.format)})
        total = sum(len(pool.variants) for pool in homework.pools)
        written = (
            f"{text.count(total, 'variant')} of {text.count(questions, 'question')}, "
            f"with their answers, to {out}"
        )
    for note in homework.notes:
        say(note)
    print(f"Homework {homework.code}: wrote {written}.")


def _check_file(path: str) -> None:
    """Even an earlier homework is kept, since it may be the only key to what students have."""
    if os.path.lexists(path) and not os.path.isdir(path):
        raise InputError(f"--out {path} exists already. Choose another name.")
    check_outputs({"--out": path}, [])


def _check_folder(path: str) -> None:
    if not os.path.isdir(path):
        _check_file(path.rstrip("/" + os.sep))
        return
    check_outputs({"--out": os.path.join(path, sheets.KEY)}, [])
    if any(not entry.name.startswith(".") for entry in Path(path).iterdir()):
        raise InputError(f"--out {path} has files in it. Name a new or an empty folder.")


def _write_new(contents: dict[Path, bytes]) -> None:
    """All of the files or none, and never over one that has appeared since the check."""
    begun = []
    try:
        for path, content in contents.items():
            path.parent.mkdir(exist_ok=True)
            with path.open("xb") as file:
                begun.append(path)
                file.write(content)
    except OSError as error:
        for ours in begun:
            ours.unlink()
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
