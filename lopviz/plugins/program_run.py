"""One run of a user's program: give it the instance, and score the orderings that it prints."""

import re
import tempfile
from collections.abc import Generator, Iterator, Sequence
from pathlib import Path

import numpy as np

from lopviz.errors import InputError
from lopviz.plugins.program_process import ProgramProcess
from lopviz.problem.printed import Output, Series
from lopviz.search.events import Event, Reached
from lopviz.search.state import Search

# A program's time if the budget names none.
SECONDS = 5.0
# The stepper shows nothing until the program has ended, so there it gets less.
STEPPER_SECONDS = 1.0
# One that prints only when its time is up gets this much longer for its first ordering.
GRACE_SECONDS = 0.5
# It is ended after this many bytes that are no ordering, as it is probably in an endless loop.
MOST_OTHER_BYTES = 20 * 10**6
# The log cuts a line to this many characters.
LOG_WIDTH = 300
# How long to wait for output before looking at the budget again.
WAIT_SECONDS = 0.02


def run_program(search: Search, name: str, command: Sequence[str]) -> Iterator[Event]:
    with tempfile.TemporaryDirectory(prefix="lopviz-", ignore_cleanup_errors=True) as folder:
        file = Path(folder, "instance")
        _write_instance(search, file)
        seconds = _seconds_allowed(search)
        fields = {"file": str(file), "seed": str(search.seed), "seconds": _written_seconds(seconds)}
        try:
            process = ProgramProcess([_filled_in(word, fields) for word in command], file)
        except OSError as error:
            raise InputError(f"{name} cannot be started: {error.strerror}.") from None
        scorer = _Scorer(search)
        try:
            fault = yield from _follow(search, process, scorer, search.seconds + seconds)
        finally:
            process.end()
        _report(search, name, scorer, fault)


def _write_instance(search: Search, file: Path) -> None:
    """LOLIB has whole numbers only, so decimals are scaled as for any search."""
    matrix = search.instance.matrix
    if not search.instance.whole:
        matrix = np.rint(matrix * search.weights.scale)
    np.savetxt(file, matrix, "%d", header=str(search.n), comments="")


def _seconds_allowed(search: Search) -> float:
    if search.seconds_left < np.inf:
        return max(0.001, search.seconds_left)
    if search.detailed:
        return STEPPER_SECONDS
    return SECONDS


def _written_seconds(seconds: float) -> str:
    """Nearly whole seconds are written as whole, since many a program reads them with atoi."""
    if abs(seconds - round(seconds)) < 0.1 * min(1, seconds):
        return str(round(seconds))
    return str(round(seconds, 3))


def _filled_in(word: str, fields: dict[str, str]) -> str:
    return re.sub(r"\{(file|seed|seconds)\}", lambda found: fields[found[1]], word)


class _Scorer:
    """Scores the orderings in a program's lines, and logs the other lines."""

    def __init__(self, search: Search) -> None:
        self._search = search
        self.output = Output(search.instance)
        self.lines = 0
        self.orderings = 0
        self.other_bytes = 0
        self.best: Series | None = None
        self._best_fitness = -np.inf

    def take(self, line: str) -> Iterator[Event]:
        search = self._search
        self.lines += 1
        found = self.output.read(line, self.lines) if line else []
        if not found:
            self.other_bytes += len(line) + 1
        if line and not found:
            search.log.append("".join(filter(str.isprintable, line[:LOG_WIDTH].expandtabs())))
        for series in found:
            if series.order is None or search.evaluations_left <= 0:
                continue
            self.orderings += 1
            solution = search.evaluate(series.order)
            if solution.fitness > self._best_fitness:
                self.best = series
                self._best_fitness = solution.fitness
            yield Reached("line", solution, f"It prints its ordering {self.orderings:,}")


def _follow(
    search: Search, process: ProgramProcess, scorer: _Scorer, deadline: float
) -> Generator[Event, None, str]:
    """Score its output until it or the budget ends. Return what went wrong, if anything did."""

    def over() -> bool:
        grace = 0 if scorer.orderings else GRACE_SECONDS
        return search.seconds > deadline + grace or search.stopped or search.evaluations_left <= 0

    while not over():
        lines = process.lines(WAIT_SECONDS)
        if lines is None:
            return process.how_it_ended()
        for line in lines:
            if not over():
                yield from scorer.take(line)
        if scorer.other_bytes + process.longest_unfinished > MOST_OTHER_BYTES:
            return f"was ended for printing {MOST_OTHER_BYTES // 10**6} MB of other output"
    # The last ordering may lack its newline. A line that is cut short here is no fault of its own.
    last_fault = scorer.output.last_fault
    for line in process.unfinished_lines():
        yield from scorer.take(line)
    if scorer.orderings:
        scorer.output.last_fault = last_fault
    return "" if scorer.orderings else "ran out of time"


def _report(search: Search, name: str, scorer: _Scorer, fault: str) -> None:
    """Say which line was kept and what went wrong. With no ordering at all, the run fails."""
    best = scorer.best
    near = scorer.output.last_fault
    last_words = f" Its last other line: {search.log[-1]}" if search.log else ""
    if best is None:
        if search.stopped:
            return
        if fault:
            fault += ", and "
        nearest = f" The nearest is {near.place}. {near.fault}" if near else ""
        raise InputError(
            f"{name} {fault}printed no ordering: no line has each of "
            f"the numbers 0 to {search.n - 1}, or 1 to {search.n}, once.{nearest}{last_words}"
        )
    said = [f"The best ordering of {name} is from {best.place} of its output."]
    if best.remark:
        said.append(best.remark)
    warnings = []
    if near and near.line >= best.line:
        warnings.append(near.warning)
    if fault:
        warnings.append(f"{name} {fault}. Its best ordering until then is kept.{last_words}")
    if warnings:
        search.warning = " ".join(said + warnings)
    else:
        search.remarks.append(" ".join(said))
