"""Two quick clicks on Start start one run, race or experiment.

The browser drops the second half of a double click (static/clicks.js). This catches what it does
not report as one: two taps, a key pressed twice, or clicks before that script has arrived.
"""

import threading
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field

from lopviz.ui import state

# Twice the usual limit of a double click. Nobody means to repeat the very same job so soon.
REPEAT_SECONDS = 1.0


@dataclass
class _LastStart:
    # Streamlit may still be running the first click's page when it begins the second's.
    lock: threading.Lock = field(default_factory=threading.Lock)
    request: object = None
    started: int = 0
    time: float = 0.0


_last_starts: defaultdict[str, _LastStart] = defaultdict(_LastStart)


def once(request: object, start: Callable[[], int]) -> int:
    """Return the id that `start` gives, or gave a moment ago for an equal `request`."""
    last = _last_starts[state.person().owner]
    with last.lock:
        if request != last.request or time.monotonic() - last.time > REPEAT_SECONDS:
            last.started = start()
            last.request = request
            last.time = time.monotonic()
        return last.started
