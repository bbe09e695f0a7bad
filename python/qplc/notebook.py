"""The cell magic `%%qpl` of IPython and Jupyter."""

from __future__ import annotations

from typing import Any

from .diagnostics import SourceError, UsageError
from .ipython import running_shell
from .program import Program

_INPUT_HAS_NO_VALUE = "QPL0106"


def load_ipython_extension(shell: Any) -> None:
    """Defines `%%qpl`. Importing qplc in IPython does this, and so does `%load_ext qplc`."""

    def qpl(line: str, cell: str) -> None:
        """`%%qpl NAME` checks the cell, and binds NAME, or else `program`, to it as a Program."""
        name = line.strip() or "program"
        if not name.isidentifier():
            raise UsageError(f"%%qpl takes the name of a variable, not '{name}'")

        # The blank line stands for the magic's own, so that lines are numbered as in the cell.
        program = Program("\n" + cell, f"<{name}>")
        shell.user_ns[name] = program
        _check_without_inputs(program)

    shell.register_magic_function(qpl, "cell")


def register_if_in_ipython() -> None:
    shell = running_shell()
    if shell is not None:
        load_ipython_extension(shell)


def _check_without_inputs(program: Program) -> None:
    """A later cell gives the inputs their values."""
    try:
        program.check()
    except SourceError as error:
        faults = [each for each in error.diagnostics if each.code != _INPUT_HAS_NO_VALUE]
        if faults:
            raise SourceError("\n".join(map(str, faults)), faults) from None
