"""Compiles QPL to dynamic circuits, verifies them, and reads a device's results as Python values.

    program = qplc.Program("new qbit q; q *= H; b = measure q")
    circuit = program.compile(target="ibm")
    assert circuit.verify().passes
    circuit.simulate(shots=1000).probability(b=True)

The work is done by the native program `qplc`, which this package holds.
"""

from .circuit import Circuit
from .diagnostics import (
    Diagnostic,
    InternalError,
    LimitError,
    Note,
    QplError,
    QplWarning,
    SourceError,
    UsageError,
)
from .notebook import load_ipython_extension, register_if_in_ipython
from .program import Program
from .progress import Progress
from .reports import Drawing, Estimate, Fit, FitRow, Verification
from .results import Outcome, Results, StateFactor
from .values import Constructor, Qubit

__all__ = [
    "Circuit",
    "Constructor",
    "Diagnostic",
    "Drawing",
    "Estimate",
    "Fit",
    "FitRow",
    "InternalError",
    "LimitError",
    "Note",
    "Outcome",
    "Program",
    "Progress",
    "QplError",
    "QplWarning",
    "Qubit",
    "Results",
    "SourceError",
    "StateFactor",
    "UsageError",
    "Verification",
    "load_ipython_extension",
]

register_if_in_ipython()


def __getattr__(name: str) -> str:
    """Finds `__version__` on demand, since reading the metadata would slow every import."""
    if name != "__version__":
        raise AttributeError(f"module 'qplc' has no attribute '{name}'")

    from importlib.metadata import version

    return version("qplc")
