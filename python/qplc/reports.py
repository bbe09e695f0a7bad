"""What `verify`, `equiv`, `estimate`, `draw` and the test of fit give.

The fields are those of the command line's JSON, spelled as Python spells names.
"""

from __future__ import annotations

import dataclasses
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .command import Command
from .source import FilePath


@dataclass(frozen=True)
class Verification:
    """The verdict is `equal`, `bounded`, `different` or `inconclusive`. The first two pass."""

    verdict: str
    distance: float
    overflow: float
    tolerance: float
    witness: str | None
    method: str | None
    covered: str | None
    notes: list[str] = field(default_factory=list)
    bound: int | None = None
    shots: int | None = None
    fidelity: float | None = None
    excess: float | None = None
    noisy_overflow: float | None = None
    noisy_invalid: float | None = None

    @property
    def passes(self) -> bool:
        return self.verdict in ("equal", "bounded")

    def __bool__(self) -> bool:
        return self.passes

    def __repr__(self) -> str:
        shown = [f"{name}={value!r}" for name, value in vars(self).items() if _says_much(value)]
        return f"Verification({', '.join(shown)})"


@dataclass(frozen=True)
class Estimate:
    """What a device pays for a circuit. A figure is None where it is not known."""

    target: str
    bound: int
    qubits: int
    bits: int
    gates: int
    multi_qubit_gates: int
    two_qubit_gates: int
    t_count: int
    rotations: int
    measurements: int
    resets: int
    forced_operations: int
    depth: int | None
    broadcasts: int | None
    broadcast_bits: int | None
    duration_microseconds: float | None
    success_probability: float | None
    overflow: float | None
    expected_gates: float | None
    expected_measurements: float | None


@dataclass(frozen=True)
class FitRow:
    """How often an event was seen, and how often the program gives it."""

    event: str
    observed: float
    expected: float


@dataclass(frozen=True)
class Fit:
    """Whether a program could have given some results. `fits` is None if there was no test.

    `too_few_shots` says that they fit, but that so would those of a device with a stuck bit.
    """

    fits: bool | None
    too_few_shots: bool
    p_value: float | None
    shots: int | None
    impossible_shots: int | None
    total_variation: float | None
    hellinger_fidelity: float | None
    reversed_bits_fit_better: bool
    listed: bool = field(repr=False)
    tested: dict[str, int] | None = field(repr=False)
    histogram: list[FitRow] = field(repr=False)
    deviations: list[FitRow] = field(repr=False)
    _command: Command = field(repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.fits is True

    def _repr_svg_(self) -> str | None:
        return self._command.picture()


class Drawing(str):
    """A circuit as text or as SVG. It is a string that a notebook shows as a picture."""

    def save(self, path: FilePath) -> None:
        Path(path).write_bytes(self.encode())

    def __repr__(self) -> str:
        return str(self)

    def _repr_svg_(self) -> str | None:
        return str(self) if self.startswith(("<svg", "<?xml")) else None


def verification_from(command: Command) -> Verification:
    answer = command.with_options(json=True).run().answer()
    return Verification(**_fields(Verification, answer))


def estimates_from(command: Command) -> list[Estimate]:
    answer = command.with_options(json=True).run().answer()
    columns = answer if isinstance(answer, list) else [answer]
    return [Estimate(**_fields(Estimate, column)) for column in columns]


def fit_from(command: Command) -> Fit:
    # Decoding has already given the warnings about these results.
    answer = command.with_options(json=True).run(warns=False).answer()
    fields = _fields(Fit, answer["against"])
    for name in ("histogram", "deviations"):
        fields[name] = [FitRow(**_fields(FitRow, row)) for row in fields[name]]
    if fields["tested"] is not None:
        fields["tested"] = _in_snake_case(fields["tested"])
    return Fit(**fields, _command=command)


def _fields(kind: type, data: dict[str, Any]) -> dict[str, Any]:
    declared = {each.name for each in dataclasses.fields(kind)}
    return {name: value for name, value in _in_snake_case(data).items() if name in declared}


def _in_snake_case(data: dict[str, Any]) -> dict[str, Any]:
    return {re.sub("(?=[A-Z])", "_", name).lower(): value for name, value in data.items()}


def _says_much(value: object) -> bool:
    return value is not None and value != []
