"""What qplc has to say about a program, and the exceptions and warnings that carry it."""

from __future__ import annotations

import inspect
import warnings
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Sequence

if TYPE_CHECKING:
    from .results import Results


@dataclass(frozen=True)
class Note:
    """A message about a place. Lines and columns count from 1, and the end is just past it."""

    message: str
    file: str
    line: int
    column: int
    end_line: int
    end_column: int


@dataclass(frozen=True)
class Diagnostic(Note):
    """An `error`, a `limit` or a `warning`. It prints as it does on the command line."""

    code: str
    severity: str
    notes: tuple[Note, ...]
    help: str | None
    rendered: str

    def __str__(self) -> str:
        return self.rendered


class QplError(Exception):
    """The base of every failure that qplc reports."""

    def __init__(self, message: str, diagnostics: Sequence[Diagnostic] = ()) -> None:
        super().__init__(message)
        self.diagnostics = list(diagnostics)


class SourceError(QplError):
    """A program, a circuit or a device's results have errors."""

    def _render_traceback_(self) -> list[str]:
        """IPython shows this in place of a traceback, since the fault is not in Python code."""
        return str(self).splitlines()


class LimitError(QplError):
    """A limit was reached. If it stopped a run part of the way, `partial` is what was found."""

    partial: Results | None = None


class UsageError(QplError, ValueError):
    """An option has a wrong value, or the call makes no sense for this object."""


class InternalError(QplError):
    """qplc itself failed, or the system ended it."""


class QplWarning(UserWarning):
    """A warning from qplc. `diagnostic` is None if it is about no place in a file."""

    def __init__(self, message: str, diagnostic: Diagnostic | None = None) -> None:
        super().__init__(message)
        self.diagnostic = diagnostic


def read_diagnostic(data: dict[str, Any]) -> Diagnostic:
    return Diagnostic(
        **vars(_read_note(data)),
        code=data["code"],
        severity=data["severity"],
        notes=tuple(map(_read_note, data["notes"])),
        help=data["help"],
        rendered=data["rendered"].rstrip(),
    )


def warn(message: str, diagnostic: Diagnostic | None = None) -> None:
    """Attributes the warning to the user's line that called into this package."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level += 1
        frame = frame.f_back
    warnings.warn(QplWarning(message, diagnostic), stacklevel=level)


def _read_note(data: dict[str, Any]) -> Note:
    place = (data[name] for name in ("file", "line", "column", "endLine", "endColumn"))
    return Note(data["message"], *place)
