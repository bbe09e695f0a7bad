"""Runs the native program. No shell is involved, and every text goes through a file of its own."""

from __future__ import annotations

import errno
import json
import os
import signal
import subprocess
import tempfile
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from .diagnostics import (
    Diagnostic,
    InternalError,
    LimitError,
    QplError,
    SourceError,
    UsageError,
    read_diagnostic,
    warn,
)
from .options import Options, as_arguments
from .progress import Listener, Progress, listening
from .source import Source

_SUCCESS = 0
_ERRORS = {1: SourceError, 2: UsageError, 3: LimitError}


def executable() -> str:
    """The program that the package holds, unless the variable QPLC names another."""
    name = "qplc.exe" if os.name == "nt" else "qplc"
    return os.environ.get("QPLC") or str(Path(__file__).parent / "bin" / name)


@dataclass
class Reply:
    """All that one run of the native program said."""

    status: int = _SUCCESS
    output: str = ""
    diagnostics: list[Diagnostic] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)

    @property
    def succeeded(self) -> bool:
        return self.status == _SUCCESS

    def text(self) -> str:
        """The output of a command that must succeed."""
        if not self.succeeded:
            raise self.error()
        return self.output

    def answer(self) -> Any:
        """The JSON of a command that may answer without success, as with a verdict `different`."""
        was_stopped = not self.output or self.output.startswith('{"diagnostics":')
        if was_stopped or self.failures or self.status not in (_SUCCESS, *_ERRORS):
            raise self.error()
        return json.loads(self.output)

    def error(self) -> QplError:
        faults = [str(each) for each in self.diagnostics if each.severity != "warning"]
        message = "\n".join(faults + self.failures) or f"qplc ended with status {self.status}"
        return _ERRORS.get(self.status, InternalError)(message, self.diagnostics)


@dataclass(frozen=True)
class Command:
    """A verb with its files and options. An option may be a `Source` too."""

    verb: str
    sources: tuple[Source, ...]
    options: Options

    def with_options(self, **options: Any) -> Command:
        return replace(self, options={**self.options, **options})

    def run(self, *, warns: bool = True) -> Reply:
        with tempfile.TemporaryDirectory(prefix="qplc-") as folder:
            arguments = self._arguments(Path(folder))
            with listening(self.options.get("progress")) as listener:
                reply = _run_process(arguments, Path(folder, "output"), listener)

        for diagnostic in reply.diagnostics:
            if warns and diagnostic.severity == "warning":
                warn(str(diagnostic), diagnostic)
        return reply

    def picture(self) -> str | None:
        """What the command draws as SVG, for a notebook, which shows text if there is none."""
        # The status does not tell: a test of fit that fails is drawn too.
        return self.with_options(format="svg").run(warns=False).output or None

    def _arguments(self, folder: Path) -> list[str]:
        names: list[str] = []

        def stage(source: Source) -> str:
            path = folder / f"source-{len(names)}"
            path.write_bytes(source.content)
            names.append(f"--name={path}={source.path}")
            return str(path)

        arguments = [executable(), self.verb, *map(stage, self.sources), "--messages=json"]
        for keyword, value in self.options.items():
            if isinstance(value, Source):
                value = stage(value)
            if keyword != "progress":
                arguments += as_arguments(keyword, value)
        return arguments + names


def _run_process(arguments: list[str], output: Path, listener: Listener) -> Reply:
    """The output goes to a file, so that one thread can follow the messages with no deadlock."""
    reply = Reply()
    with _start(arguments, output) as process:
        try:
            for line in process.stderr or ():
                _read_message(line.decode(errors="replace"), reply, listener)
            reply.status = process.wait()
        except BaseException:
            # Ctrl-C, or an exception from the listener, must not leave the work running.
            process.kill()
            process.wait()
            raise

    # Ctrl-C on a terminal also reaches the child, while Python tells only its main thread.
    if reply.status == -signal.SIGINT:
        raise KeyboardInterrupt
    reply.output = output.read_bytes().decode(errors="replace")
    return reply


def _start(arguments: list[str], output: Path) -> subprocess.Popen[bytes]:
    with output.open("wb") as file:
        try:
            return subprocess.Popen(
                arguments, stdin=subprocess.DEVNULL, stdout=file, stderr=subprocess.PIPE
            )
        except OSError as failure:
            if failure.errno == errno.E2BIG:
                advice = "write the value in the program's text instead"
                raise UsageError(f"an input is too long for a command line: {advice}") from None
            raise InternalError(f"cannot start '{arguments[0]}': {failure.strerror}") from None


def _read_message(line: str, reply: Reply, listener: Listener) -> None:
    try:
        message = dict(json.loads(line))
    except (ValueError, TypeError):
        # The runtime reports a crash in plain text.
        message = {"failure": line.rstrip()}

    if "progress" in message:
        listener(Progress(message["progress"]["activity"], message["progress"]["done"]))
    elif "diagnostic" in message:
        reply.diagnostics.append(read_diagnostic(message["diagnostic"]))
    elif "remark" in message:
        reply.remarks.append(message["remark"])
    else:
        reply.failures.append(message["failure"])
