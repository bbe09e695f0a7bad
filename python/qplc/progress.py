"""Shows how far long work has come."""

from __future__ import annotations

import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Callable, Iterator, TextIO

from .ipython import running_shell


@dataclass(frozen=True)
class Progress:
    """What qplc is doing, and the share of it that is done. That is 0 where it cannot tell."""

    activity: str
    done: float


Listener = Callable[[Progress], object]


@contextmanager
def listening(choice: Listener | bool | None) -> Iterator[Listener]:
    """The listener that the option `progress` asks for."""
    if callable(choice):
        yield choice
        return

    # A notebook shows standard error as if it were a fault.
    in_notebook = hasattr(running_shell(), "kernel")
    stream = sys.stdout if in_notebook else sys.stderr
    if choice is None:
        choice = in_notebook or (stream is not None and stream.isatty())
    if not choice:
        yield lambda progress: None
        return

    line = _ProgressLine(stream)
    try:
        yield line.draw
    finally:
        line.erase()


class _ProgressLine:
    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._started = time.monotonic()
        self._width = 0

    def draw(self, progress: Progress) -> None:
        text = f"qplc: {progress.activity}"
        if progress.done >= 0.01:
            text += f", {progress.done:.0%}"
        text += f" ({time.monotonic() - self._started:.0f} s)"
        self._width = max(self._width, len(text))
        print(f"\r{text:{self._width}}", end="", file=self._stream, flush=True)

    def erase(self) -> None:
        if self._width > 0:
            print(f"\r{'':{self._width}}\r", end="", file=self._stream, flush=True)
