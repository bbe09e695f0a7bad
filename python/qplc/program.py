"""A QPL program, and what can be done with its source."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Sequence

from .circuit import Circuit, source_of_circuit
from .command import Command
from .options import (
    CompileOptions,
    DrawOptions,
    EquivOptions,
    EstimateOptions,
    Options,
    RunOptions,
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


class Program:
    """A QPL program. Each method takes the flags of its command as keywords."""

    def __init__(self, text: str, name: str = "<program>") -> None:
        """Diagnostics call the program `name`, and its imports are relative to that."""
        self._source = Source.of_text(text, name)

    @classmethod
    def from_file(cls, path: FilePath) -> Program:
        """Reads the file now. Its imports are read at each call, relative to the file."""
        program = cls("")
        program._source = Source.of_file(path)
        return program

    @property
    def name(self) -> str:
        return self._source.name

    @property
    def text(self) -> str:
        return self._source.text

    def check(self, **options: Unpack[CompileOptions]) -> None:
        """Parses and type-checks the program, and raises `SourceError` if it has errors."""
        self._command("check", accept(options, CompileOptions)).run().text()

    def run(self, **options: Unpack[RunOptions]) -> Results:
        """Interprets the program. The distribution is exact, unless `shots` asks for a sample."""
        return results_from(self._command("run", seeded(accept(options, RunOptions))))

    def compile(self, **options: Unpack[CompileOptions]) -> Circuit:
        return Circuit._compiled_by(self._command("compile", accept(options, CompileOptions)))

    def simulate(self, **options: Unpack[RunOptions]) -> Results:
        """Compiles the program, and simulates the circuit."""
        accept(options, RunOptions)
        circuit = self.compile(**only(options, CompileOptions))
        return circuit.simulate(**only({**options, "inputs": None}, SimulateOptions))

    def verify(self, circuit: Any = None, **options: Unpack[VerifyOptions]) -> Verification:
        """Compares a circuit with the interpreter. Given none, it compiles one.

        The circuit may be anything that `Circuit.verify` takes.
        """
        defaults = circuit._compiled_with if isinstance(circuit, Circuit) else None
        command = self._command("verify", accept(options, VerifyOptions, defaults))
        if circuit is not None:
            command = command.with_options(qasm=source_of_circuit(circuit))
        return verification_from(command)

    def equiv(self, other: Program, **options: Unpack[EquivOptions]) -> Verification:
        """Says whether two programs mean the same."""
        if not isinstance(other, Program):
            raise TypeError("equiv compares two programs; verify compares one with a circuit")
        sources = (self._source, other._source)
        return verification_from(Command("equiv", sources, accept(options, EquivOptions)))

    def estimate(self, **options: Unpack[EstimateOptions]) -> Estimate:
        """Says what a device pays: qubits, gates, time, and the chance of success."""
        return estimates_from(self._command("estimate", accept(options, EstimateOptions)))[0]

    def estimates(
        self,
        targets: Sequence[str] | None = None,
        bounds: Sequence[int] | None = None,
        **options: Unpack[EstimateOptions],
    ) -> list[Estimate]:
        """Gives an estimate for each target and each bound. `targets` may be `"all"`."""
        command = self._command("estimate", accept(options, EstimateOptions))
        return estimates_from(command.with_options(targets=targets or [], bounds=bounds or []))

    def draw(self, **options: Unpack[DrawOptions]) -> Drawing:
        """Draws the compiled circuit, as text unless `format="svg"`."""
        return Drawing(self._command("draw", accept(options, DrawOptions)).run().text())

    def __repr__(self) -> str:
        return f"<qplc.Program {self.name!r}>"

    def _command(self, verb: str, options: Options) -> Command:
        return Command(verb, (self._source,), options)
