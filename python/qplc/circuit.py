"""A compiled circuit: its text, its checks, and the ways to and from each vendor's tools."""

from __future__ import annotations

import json
import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import vendors
from .command import Command
from .diagnostics import UsageError
from .options import (
    CommonOptions,
    DecodeOptions,
    DrawOptions,
    EquivOptions,
    EstimateOptions,
    Options,
    SimulateOptions,
    VerifyOptions,
    accept,
    only,
    seeded,
)
from .reports import Drawing, Estimate, Verification, estimates_from, verification_from
from .results import Results, results_from
from .source import FilePath, Source

if TYPE_CHECKING:
    from typing_extensions import Unpack

_NAME_OF_TEXT = "<circuit>"
_TARGET_IN_HEADER = re.compile(r"^//\s+target\s+(\S+)", re.MULTILINE)


class Circuit:
    """An OpenQASM circuit, from `Program.compile` or from a file.

    A compiled circuit remembers its program and its options, and they are the defaults of its
    methods. `remarks` has what the compiler said of its choices.
    """

    def __init__(self, qasm: str, name: str = _NAME_OF_TEXT) -> None:
        self.remarks: list[str] = []
        self._source = Source.of_text(qasm, name)
        self._origin: Command | None = None

    @classmethod
    def from_file(cls, path: FilePath) -> Circuit:
        """Reads OpenQASM, or the JSON that `save` and `qplc compile --format json` write."""
        source = Source.of_file(path)
        if source.text.lstrip().startswith("{"):
            return cls(_qasm_in_json(source), source.name)
        circuit = cls("")
        circuit._source = source
        return circuit

    @classmethod
    def _compiled_by(cls, command: Command) -> Circuit:
        reply = command.run()
        circuit = cls(reply.text())
        circuit.remarks = reply.remarks
        circuit._origin = command
        return circuit

    @property
    def qasm(self) -> str:
        return self._source.text

    @property
    def target(self) -> str | None:
        """What the circuit was compiled for, or None for a file that does not say."""
        if self._origin is not None:
            return str(self._origin.options.get("target", "openqasm3"))
        stated = _TARGET_IN_HEADER.search(self.qasm)
        return stated[1] if stated else None

    def save(self, path: FilePath) -> None:
        """Writes the OpenQASM, or if the name ends in `.json`, that of `to_dict`."""
        is_json = Path(path).suffix.lower() == ".json"
        text = json.dumps(self.to_dict()) if is_json else self.qasm
        Path(path).write_bytes(text.encode())

    def verify(self, transpiled: Any = None, **options: Unpack[VerifyOptions]) -> Verification:
        """Compares this circuit with its program, or else what a transpiler made of it.

        That may be OpenQASM text, a file, a `Circuit`, or a circuit of Qiskit's, Braket's or
        pytket's.
        """
        command = self._on_program("verify", options, VerifyOptions)
        checked = self if transpiled is None else transpiled
        return verification_from(command.with_options(qasm=source_of_circuit(checked)))

    def equiv(self, other: Any, **options: Unpack[EquivOptions]) -> Verification:
        """Says whether two circuits mean the same. The other is anything that `verify` takes."""
        sources = (self._source, source_of_circuit(other))
        return verification_from(Command("equiv", sources, accept(options, EquivOptions)))

    def simulate(self, **options: Unpack[SimulateOptions]) -> Results:
        """The distribution is exact, unless `shots` asks for a sample."""
        accepted = seeded(accept(options, SimulateOptions))
        return results_from(Command("simulate", (self._source,), accepted))

    def sample(self, **options: Unpack[SimulateOptions]) -> Results:
        """Stands in for a device: simulates the raw bits of `shots`, and decodes them."""
        simulation = Command("simulate", (self._source,), accept(options, SimulateOptions))
        shots = simulation.with_options(output="-").run().text().splitlines()
        saved = {"bitOrder": "index0First", "result": shots}
        return self.decode(saved, **only(options, CommonOptions))

    def write_shots(self, path: FilePath, **options: Unpack[SimulateOptions]) -> None:
        """Simulates `shots`, and writes their raw bits in Stim's format `.01` or `.b8`."""
        simulation = Command("simulate", (self._source,), accept(options, SimulateOptions))
        simulation.with_options(output=os.path.abspath(path)).run().text()

    def estimate(self, **options: Unpack[EstimateOptions]) -> Estimate:
        """Says what a device pays: qubits, gates, time, and the chance of success."""
        return estimates_from(self._on_program("estimate", options, EstimateOptions))[0]

    def draw(self, **options: Unpack[DrawOptions]) -> Drawing:
        """Draws the circuit, as text unless `format="svg"`."""
        return Drawing(self._on_program("draw", options, DrawOptions).run(warns=False).text())

    def decode(self, results: Any, **options: Unpack[DecodeOptions]) -> Results:
        """Turns what a device or a simulator gave into the program's values.

        Pass the result object of Qiskit, Braket, pytket or Cirq, which settles the order of the
        bits. Counts, shots, text and files are read too, in the order that `tool` names.
        """
        if isinstance(results, (str, os.PathLike)):
            saved = Source.of_text_or_file(results, "<results>")
        else:
            saved = Source.of_text(vendors.results_as_text(results), "<results>")
        accepted = accept(options, DecodeOptions, self._compiled_with)
        return results_from(Command("decode", (self._source, saved), accepted))

    def to_dict(self) -> dict[str, Any]:
        """The circuit as data, as `qplc compile --format json` gives it."""
        reply = Command("compile", (self._source,), {"format": "json"}).run(warns=False)
        description: dict[str, Any] = json.loads(reply.text())
        return description

    def to_qiskit(self) -> Any:
        """A `qiskit.QuantumCircuit`, in which each open angle is a `Parameter`."""
        description = self.to_dict()
        return vendors.adapter("qiskit").load(description)

    def to_braket(self) -> Any:
        """A `braket.ir.openqasm.Program`, to pass to a device's `run`."""
        self._require_target("to_braket", "braket")
        return vendors.adapter("braket").load(self.qasm)

    def to_pytket(self) -> Any:
        """A `pytket.Circuit`."""
        self._require_target("to_pytket", "openqasm2")
        return vendors.adapter("pytket").load(self.qasm)

    def to_cirq(self) -> Any:
        """A `cirq.Circuit`."""
        self._require_target("to_cirq", "openqasm2")
        return vendors.adapter("cirq").load(self.qasm)

    def __str__(self) -> str:
        return self.qasm

    def __repr__(self) -> str:
        return f"<qplc.Circuit for {self.target or 'an unknown target'}>"

    def _repr_svg_(self) -> str | None:
        if self._origin is None:
            return None
        return self._on_program("draw", {}, DrawOptions).picture()

    @property
    def _compiled_with(self) -> Options:
        return self._origin.options if self._origin else {}

    def _on_program(self, verb: str, options: Options, kind: type) -> Command:
        """A command on the circuit's program, with the options that it was compiled with."""
        if self._origin is None:
            raise UsageError(
                f"this circuit was read from OpenQASM, and '{verb}' needs its program: "
                "use the Program's method, as in program.verify(circuit)"
            )
        return Command(verb, self._origin.sources, accept(options, kind, self._compiled_with))

    def _require_target(self, method: str, target: str) -> None:
        if self.target not in (target, None):
            raise UsageError(f'{method} needs target="{target}", and this is for "{self.target}"')


def source_of_circuit(circuit: Any) -> Source:
    if isinstance(circuit, Circuit):
        return circuit._source
    if isinstance(circuit, (str, os.PathLike)):
        return Source.of_text_or_file(circuit, _NAME_OF_TEXT)
    return Source.of_text(vendors.circuit_as_qasm(circuit), "<transpiled>")


def _qasm_in_json(source: Source) -> str:
    try:
        qasm = json.loads(source.text).get("qasm")
    except ValueError as failure:
        raise UsageError(f"'{source.name}' is not valid JSON: {failure}") from None
    if not isinstance(qasm, str):
        raise UsageError(f"'{source.name}' is not a circuit that qplc wrote: it has no 'qasm'")
    return qasm
