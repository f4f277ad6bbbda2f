"""`lopviz rank`: one ranking, how sure each place is, why, what if, and what changed."""

import json
import textwrap
from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pandas as pd

from lopviz.catalogue import patterns
from lopviz.cli.common import check_outputs, read_instances, say, saying_if_slow, write_file
from lopviz.errors import InputError
from lopviz.formats import writers
from lopviz.limits import MAX_ITEMS
from lopviz.pictures.ranking_report import report
from lopviz.problem.instance import Instance
from lopviz.ranking import tables, words
from lopviz.ranking.ranking import DEFAULT_SECONDS, rank
from lopviz.ranking.reasons import why_item, why_pair
from lopviz.ranking.result import Ranking, Reason
from lopviz.ranking.saved import Saved, saved_ranking, with_saved_changes
from lopviz.ranking.wishes import row_named

# Paragraphs are wrapped to this many characters.
WIDTH = 100
# A table that is too long for a terminal is cut to this many rows.
ROWS_SHOWN = 10


def run(args: Namespace) -> None:
    since = None if args.since is None else patterns.one_file(args.since)
    _check_flags(args, since)
    [instance] = read_instances(args.file, args)
    for name in args.why or []:  # a misspelt name should not have to wait for the search
        row_named(instance, name)
    older = None if since is None else _older(since, args)

    say(f"Ranking {instance.name}, for up to {args.seconds or DEFAULT_SECONDS:g} s…")
    ranking = _ranked(instance, older, args)
    with saying_if_slow("Trying it the other way, for --why…"):
        reasons = _reasons(ranking, args.why or [], args.seconds)

    # The files come first, so that they are written even if the reader of stdout has gone.
    if args.out:
        with saying_if_slow(f"Writing {args.out}…"):
            _write_table(args.out, ranking)
    if args.report:
        with saying_if_slow(f"Writing {args.report}…"):
            write_file(args.report, report(ranking, reasons).encode())
    if args.json:
        _print_json(ranking, reasons)
    else:
        _print_in_words(ranking, reasons)


def _check_flags(args: Namespace, since: str | None) -> None:
    if args.out and Path(args.out).suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"--out {args.out}: the name has to end in .csv or .xlsx.")
    if args.report and Path(args.report).suffix.lower() not in (".html", ".htm"):
        raise InputError(f"--report {args.report}: the name has to end in .html.")
    if args.why and len(args.why) > 2:
        raise InputError(
            f"--why takes one name or two, not {len(args.why)}. Quote a name that has spaces."
        )
    inputs = [args.file] if since is None else [args.file, since]
    check_outputs({"--out": args.out, "--report": args.report}, inputs)


def _older(name: str, args: Namespace) -> Saved | Instance:
    """An earlier output of this command, or else data, which is read with the same options."""
    try:
        saved = saved_ranking(Path(name).read_bytes(), name)
    except OSError:  # it may be a sample's name, and if not, the reader says what is wrong
        saved = None
    if saved is not None:
        return saved
    [instance] = read_instances(name, args)
    return instance


def _ranked(instance: Instance, older: Saved | Instance | None, args: Namespace) -> Ranking:
    ranking = rank(
        instance,
        args.before,
        first=args.first,
        last=args.last,
        since=older.names if isinstance(older, Saved) else older,
        resamples=args.resamples,
        seconds=args.seconds,
        seed=args.seed,
    )
    if isinstance(older, Saved):
        return with_saved_changes(ranking, older)
    return ranking


def _reasons(ranking: Ranking, names: list[str], seconds: float | None) -> list[Reason]:
    if not names:
        return []
    if len(names) == 2:
        return [why_pair(ranking, names[0], names[1], seconds)]
    reasons = why_item(ranking, names[0], seconds)
    if not reasons:
        say(f"--why {names[0]}: the data puts it neither above nor below any other item.")
    return reasons


def _write_table(path: str, ranking: Ranking) -> None:
    table = tables.table(ranking)
    if path.lower().endswith(".csv"):
        write_file(path, writers.table_csv(table))
        return
    summary = [
        words.headline(ranking),
        words.wishes(ranking),
        *words.range_meanings(ranking),
        *words.cautions(ranking),
        *words.method(ranking),
    ]
    sheets = {"Ranking": table, "Summary": pd.DataFrame({"Summary": list(filter(None, summary))})}
    write_file(path, writers.tables_xlsx(sheets))


def _print_json(ranking: Ranking, reasons: list[Reason]) -> None:
    facts = ranking.to_json()
    if reasons:
        facts["why"] = [_reason_json(reason) for reason in reasons]
    print(json.dumps(facts))
    for caution in words.cautions(ranking):
        say(caution)


def _reason_json(reason: Reason) -> dict[str, Any]:
    return {**vars(reason), "between": [link._asdict() for link in reason.between]}


def _print_in_words(ranking: Ranking, reasons: list[Reason]) -> None:
    print(_wrapped(words.headline(ranking)))
    _print_section("Wishes", [words.wishes(ranking)])
    table = tables.written_table(ranking)
    if len(table) > MAX_ITEMS:
        print(f"\n{_aligned(table.head(ROWS_SHOWN))}\n… and so on. --out writes the whole table.")
    else:
        print(f"\n{_aligned(table)}")
    _print_section("What the ranges mean", words.range_meanings(ranking))
    _print_section("What to keep in mind", words.cautions(ranking))
    _print_section("A second opinion", [words.second_opinion(ranking)])
    _print_section("The method", words.method(ranking))
    _print_section("What changed", [words.changes(ranking)])
    _print_section("Why", [words.reason(ranking, reason) for reason in reasons])


def _aligned(table: pd.DataFrame) -> str:
    """The names, which are the second column, stand to the left. Numbers stand to the right."""
    columns = []
    for number, heading in enumerate(table.columns):
        cells = [" ".join(cell.split()) for cell in (heading, *table[heading])]
        width = max(map(len, cells))
        columns.append([cell.ljust(width) if number == 1 else cell.rjust(width) for cell in cells])
    return "\n".join("  ".join(row) for row in zip(*columns, strict=True))


def _print_section(heading: str, paragraphs: Iterable[str]) -> None:
    """Nothing is printed if there is nothing to say."""
    said = [paragraph for paragraph in paragraphs if paragraph]
    if said:
        print(f"\n{heading}")
    for paragraph in said:
        print(_wrapped(f"- {paragraph}", indent="  "))


def _wrapped(paragraph: str, indent: str = "") -> str:
    """Names often have hyphens, so no line ends at one."""
    return textwrap.fill(paragraph, WIDTH, subsequent_indent=indent, break_on_hyphens=False)
