"""What a person who waits for a run needs: a progress bar, and Ctrl-C to stop it."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from tqdm import tqdm

from lopviz import text
from lopviz.search.state import Search

# A run that ends sooner than this many seconds needs no bar.
QUIET_SECONDS = 2.0
# Seconds between two drawings of the bar: often enough to look alive.
REDRAW_SECONDS = 0.2
# Where stderr is a log file, each drawing stays in it, so there are fewer.
LOGGED_REDRAW_SECONDS = 2.0


def someone_watches() -> bool:
    """Whether stderr is a terminal or a notebook's cell."""
    if sys.stderr is None:
        return False
    return sys.stderr.isatty() or _in_notebook()


def _in_notebook() -> bool:
    return type(sys.stderr).__module__.startswith("ipykernel")


@contextmanager
def progress_bar(search: Search, after_seconds: float) -> Iterator[None]:
    """A bar in plain text on stderr. A thread draws it, since a plugin may seldom yield."""
    ended = threading.Event()
    shape = "{percentage:3.0f}%|{bar}| {elapsed} {desc}" if search.budget else "{elapsed} {desc}"
    pause = REDRAW_SECONDS if someone_watches() else LOGGED_REDRAW_SECONDS

    def draw() -> None:
        if after_seconds and ended.wait(after_seconds):
            return
        # A notebook cannot take a line back: a bar that is wiped leaves an empty red strip.
        with tqdm(total=1.0, bar_format=shape, desc="preparing", leave=_in_notebook()) as bar:
            bar.start_t -= after_seconds  # so that it shows the time since the run began
            while True:
                if search.best:
                    bar.n = search.overall_progress
                    best = search.weights.unscaled(search.best.fitness)
                    bar.set_description_str(f"best {text.number(best)}")
                if ended.wait(pause):
                    return

    thread = threading.Thread(target=draw, daemon=True)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()


@contextmanager
def stopped_by_interrupt(search: Search, at_once: bool = False) -> Iterator[None]:
    """Ctrl-C asks the search to stop, and a second one raises KeyboardInterrupt.

    Asking first lets the search's other threads end too. With `at_once` the first one does both,
    for code that may never look whether it has been stopped.
    """
    if threading.current_thread() is not threading.main_thread():  # only that one gets signals
        yield
        return

    def stop(*_: object) -> None:
        asked_before = search.stopped
        search.stopped = True
        if at_once or asked_before:
            raise KeyboardInterrupt

    previous = signal.signal(signal.SIGINT, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
