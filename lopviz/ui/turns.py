"""Pages take turns at being drawn, since in a full room dozens at once would each be slow."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

# Python runs one thread at a time, so drawing more pages at once makes none of them faster.
PAGES_AT_ONCE = 2
# After this long a page goes ahead without a turn, so that a heavy page holds up nobody.
PATIENCE_SECONDS = 0.7

_turns = threading.Semaphore(PAGES_AT_ONCE)
_this_page = threading.local()


@contextmanager
def take() -> Iterator[None]:
    _this_page.has_turn = _turns.acquire(timeout=PATIENCE_SECONDS)
    try:
        yield
    finally:
        give_up()


def give_up() -> None:
    """A page that is about to wait for a worker lets another have its turn."""
    if getattr(_this_page, "has_turn", False):
        _this_page.has_turn = False
        _turns.release()
