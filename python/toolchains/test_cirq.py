"""The target openqasm2, through Cirq's reader and its simulator."""

from typing import Any

import cirq
import examples
import numpy

import qplc

# The simulator runs the circuit once for each shot.
SHOTS = 300


def sample(circuit: qplc.Circuit, shots: int) -> Any:
    # In single precision, rounding could make an impossible result come up.
    simulator = cirq.Simulator(dtype=numpy.complex128)
    return simulator.run(circuit.to_cirq(), repetitions=shots)


@examples.every_example
def test_example_fits(name: str) -> None:
    examples.check_example(name, "openqasm2", sample, SHOTS)


def test_bits_are_in_order() -> None:
    circuit = examples.compile_quietly(examples.LOPSIDED, "openqasm2")

    examples.assert_lopsided(circuit, sample(circuit, 20))
