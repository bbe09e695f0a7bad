"""Amazon Braket."""

from typing import Any

from braket.ir.openqasm import Program


def load(qasm: str) -> Any:
    """Braket's `Circuit.from_ir` refuses feed-forward and drops resets, so this is a `Program`."""
    return Program(source=qasm)


def as_qasm(circuit: Any) -> Any:
    if not isinstance(circuit, Program):
        raise TypeError(f"expected Braket's OpenQASM Program, not its {type(circuit).__name__}")
    return circuit.source


def read_results(result: Any) -> Any:
    """A `GateModelQuantumTaskResult`, written with the fields of a task's `results.json`."""
    if getattr(result, "measurements", None) is None:
        raise TypeError(f"cannot decode this {type(result).__name__}: it has no measurements")
    return {"measuredQubits": result.measured_qubits, "measurements": result.measurements}
