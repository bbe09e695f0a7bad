"""The target openqasm2, through pytket's reader and its backend for Aer."""

from typing import Any

import examples
from pytket.backends.backendresult import BackendResult
from pytket.extensions.qiskit import AerBackend

import qplc

SHOTS = 1000


def sample(circuit: qplc.Circuit, shots: int) -> Any:
    backend = AerBackend()
    compiled = backend.get_compiled_circuit(circuit.to_pytket(), optimisation_level=0)
    return backend.run_circuit(compiled, n_shots=shots)


@examples.every_example
def test_example_fits(name: str) -> None:
    examples.check_example(name, "openqasm2", sample, SHOTS)


def test_results_with_shots_and_with_only_counts() -> None:
    circuit = examples.compile_quietly(examples.LOPSIDED, "openqasm2")
    result = sample(circuit, 20)
    bits = result.get_bitlist()
    counted = BackendResult(c_bits=bits, counts=result.get_result(bits).shots.counts())

    for form in (result, counted):
        examples.assert_lopsided(circuit, form)


def test_circuit_verifies() -> None:
    circuit = examples.compile_quietly(examples.LOPSIDED, "openqasm2")

    assert circuit.verify(circuit.to_pytket()).passes
