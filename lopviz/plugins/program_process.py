"""Another program's process: its output as lines, and an end that takes its children with it."""

import os
import queue
import select
import signal
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import psutil

# This waits for its input to close, which happens however lopviz ends, and then ends the program.
_WATCHDOG = """
import os, subprocess, sys
sys.stdin.read()
if os.name == "nt":
    subprocess.run(["taskkill", "/F", "/T", "/PID", sys.argv[1]])
else:
    os.killpg(int(sys.argv[1]), 9)
"""
# Bytes in one read, which is what a pipe holds.
CHUNK = 2**16
# The chunks that may wait. They are few, so that a program that prints too fast has to wait.
WAITING_CHUNKS = 16
# The numbers of the program's two streams in the lists below.
OUTPUT = 0
ERRORS = 1
# How often a quiet terminal's reader looks whether the program has exited.
POLL_SECONDS = 0.02


def _channel() -> tuple[int, int]:
    """A terminal where there are any, since C holds back what it prints to a pipe."""
    if sys.platform == "win32":
        return os.pipe()
    import tty

    ours, theirs = os.openpty()
    tty.setraw(theirs)
    return ours, theirs


class ProgramProcess:
    """It runs without a shell, with `file` as its input."""

    def __init__(self, arguments: Sequence[str], file: Path) -> None:
        self._chunks: queue.Queue[tuple[int, bytes]] = queue.Queue(WAITING_CHUNKS)
        self._unfinished = [bytearray(), bytearray()]
        self._open = {OUTPUT, ERRORS}  # the streams that have not ended
        self._ended = False
        channels = [_channel(), os.pipe()]
        try:
            with file.open("rb") as given:
                self.process = subprocess.Popen(
                    arguments,
                    stdin=given,
                    stdout=channels[OUTPUT][1],
                    stderr=channels[ERRORS][1],
                    start_new_session=True,
                )
        except BaseException:
            for ours, theirs in channels:
                os.close(ours)
                os.close(theirs)
            raise
        for stream, (ours, theirs) in enumerate(channels):
            threading.Thread(target=self._read, args=[stream, ours, theirs], daemon=True).start()
        self._watchdog = subprocess.Popen(
            [sys.executable, "-I", "-S", "-c", _WATCHDOG, str(self.process.pid)],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )

    def _read(self, stream: int, ours: int, theirs: int) -> None:
        # macOS discards a terminal's unread output when the last copy of the program's side is
        # closed. So this copy stays open until all that the program printed has been read.
        if os.isatty(theirs):
            self._read_until_exit(stream, ours)
        os.close(theirs)
        while not self._ended and self._queue_chunk(stream, ours):
            pass
        os.close(ours)

    def _read_until_exit(self, stream: int, ours: int) -> None:
        while not self._ended:
            exited = self.process.poll() is not None
            readable, _, _ = select.select([ours], [], [], 0 if exited else POLL_SECONDS)
            if readable:
                if not self._queue_chunk(stream, ours):
                    return
            elif exited:
                return

    def _queue_chunk(self, stream: int, ours: int) -> bool:
        """Queue the next chunk, and say whether more can come. An empty chunk is the end."""
        try:
            chunk = os.read(ours, CHUNK)
        except OSError:  # as a terminal says that it has closed
            chunk = b""
        while not self._ended:
            with suppress(queue.Full):
                self._chunks.put((stream, chunk), timeout=0.1)
                break
        return bool(chunk)

    @property
    def longest_unfinished(self) -> int:
        return max(map(len, self._unfinished))

    def lines(self, seconds: float) -> list[str] | None:
        """The lines that come within `seconds`, or None once the program's output has ended."""
        exited = self.process.poll() is not None
        try:
            stream, chunk = self._chunks.get(timeout=0.2 if exited and self._open else seconds)
        except queue.Empty:
            if not exited:
                return []
            return self.unfinished_lines() or None
        if not chunk:
            self._open.discard(stream)
            chunk = b"\n" if self._unfinished[stream] else b""
        chunk = chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        self._unfinished[stream] += chunk
        if b"\n" not in chunk:
            return []
        *whole, self._unfinished[stream] = self._unfinished[stream].split(b"\n")
        return [line.decode(errors="replace") for line in whole]

    def unfinished_lines(self) -> list[str]:
        """Take what has been printed since the last newline."""
        last = self._unfinished
        self._unfinished = [bytearray(), bytearray()]
        return [line.decode(errors="replace") for line in last if line]

    def how_it_ended(self) -> str:
        """Empty, unless it has ended badly."""
        status = self.process.poll()
        if not status:
            return ""
        if 0 < -status < signal.NSIG:  # a negative status is the signal that ended it
            return f"crashed ({signal.strsignal(-status)})"
        return f"ended with the exit status {status}"

    def end(self) -> None:
        self._ended = True
        with suppress(psutil.Error):  # a child that has left the process group is found this way
            for child in psutil.Process(self.process.pid).children(recursive=True):
                with suppress(psutil.Error):
                    child.kill()
        self._watchdog.communicate()
        self.process.kill()
        self.process.wait()
