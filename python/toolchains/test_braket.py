"""The target braket, on Braket's LocalSimulator."""

from typing import Any

import examples
from braket.devices import LocalSimulator

import qplc

# The simulator starts again from the first gate for each measurement on each branch.
SHOTS = 200


def sample(circuit: qplc.Circuit, shots: int, **options: Any) -> Any:
    return LocalSimulator().run(circuit.to_braket(), shots=shots, **options).result()


@examples.every_example
def test_example_fits(name: str) -> None:
    # At distance 3, each shot of the surface code's 17 qubits would take most of a minute.
    inputs = {"d": 2} if name == "surface-code" else {}

    examples.check_example(name, "braket", sample, SHOTS, **inputs)


def test_a_task_and_its_result() -> None:
    circuit = examples.compile_quietly(examples.LOPSIDED, "braket")
    task = LocalSimulator().run(circuit.to_braket(), shots=20)

    for form in (task.result(), task):
        examples.assert_lopsided(circuit, form)


def test_open_angles_are_inputs() -> None:
    program = examples.load("qaoa")
    circuit = examples.compile_quietly(program, "braket")

    def sample_at_angles(circuit: qplc.Circuit, shots: int) -> Any:
        return sample(circuit, shots, inputs=examples.ANGLES)

    examples.assert_fits(program, circuit, sample_at_angles, SHOTS, inputs=examples.ANGLES)


def test_program_verifies() -> None:
    circuit = examples.compile_quietly(examples.LOPSIDED, "braket")

    assert circuit.verify(circuit.to_braket()).passes
