"""The targets qiskit, ibm and ibm-expr, on Aer and on a model of one of IBM's devices."""

from pathlib import Path
from typing import Any

import examples
import pytest
from qiskit import qasm3, transpile
from qiskit_aer import AerSimulator
from qiskit_ibm_runtime import SamplerV2
from qiskit_ibm_runtime.fake_provider import FakeKingston

import qplc

SHOTS = 1000
TARGETS = ["qiskit", "ibm", "ibm-expr"]


def sample(circuit: qplc.Circuit, shots: int, *angles: dict[str, float]) -> Any:
    return run_on_aer(circuit.to_qiskit(), shots, *angles)


def run_on_aer(circuit: Any, shots: int, *angles: dict[str, float]) -> Any:
    backend = AerSimulator()
    return SamplerV2(backend).run([(transpile(circuit, backend), *angles)], shots=shots).result()


@pytest.fixture(scope="module")
def device() -> Any:
    return FakeKingston()


@examples.every_example
@pytest.mark.parametrize("target", TARGETS)
def test_example_fits(name: str, target: str) -> None:
    examples.check_example(name, target, sample, SHOTS)


@examples.every_example
@pytest.mark.parametrize("target", ["qiskit", "ibm"])
def test_text_fits_through_the_importer(name: str, target: str) -> None:
    def sample_text(circuit: qplc.Circuit, shots: int) -> Any:
        return run_on_aer(qasm3.loads(circuit.qasm), shots)

    examples.check_example(name, target, sample_text, SHOTS)


@pytest.mark.parametrize("target", TARGETS)
def test_each_form_of_a_samplers_result(target: str) -> None:
    circuit = examples.compile_quietly(examples.LOPSIDED, target)
    result = sample(circuit, 20)

    for form in (result, result[0], result[0].data, result[0].data.result):
        examples.assert_lopsided(circuit, form)


@pytest.mark.parametrize("memory", [False, True])
def test_each_form_of_a_backends_result(memory: bool) -> None:
    circuit = examples.compile_quietly(examples.LOPSIDED, "ibm")
    backend = AerSimulator()
    job = backend.run(transpile(circuit.to_qiskit(), backend), shots=20, memory=memory)

    for form in (job.result(), job.result().get_counts(), job):
        examples.assert_lopsided(circuit, form)


def test_open_angles_are_parameters() -> None:
    program = examples.load("qaoa")
    circuit = examples.compile_quietly(program, "ibm-expr")

    def sample_at_angles(circuit: qplc.Circuit, shots: int) -> Any:
        return sample(circuit, shots, examples.ANGLES)

    assert {each.name for each in circuit.to_qiskit().parameters} == set(examples.ANGLES)
    examples.assert_fits(program, circuit, sample_at_angles, SHOTS, inputs=examples.ANGLES)


def test_saved_circuit_is_built_again(tmp_path: Path) -> None:
    examples.compile_quietly(examples.LOPSIDED, "ibm-expr").save(tmp_path / "circuit.qasm")
    circuit = qplc.Circuit.from_file(tmp_path / "circuit.qasm")

    examples.assert_lopsided(circuit, sample(circuit, 20))


@pytest.mark.parametrize("name", ["ghz", "ghz-feed-forward", "grover", "repetition-memory"])
@pytest.mark.parametrize("target", ["ibm", "ibm-expr"])
def test_transpiled_circuit_verifies(name: str, target: str, device: Any) -> None:
    circuit = examples.compile_quietly(examples.load(name), target)

    assert circuit.verify(transpile(circuit.to_qiskit(), device, seed_transpiler=1)).passes


def test_changed_circuit_does_not_verify() -> None:
    circuit = examples.compile_quietly(examples.load("ghz"), "ibm")
    other = examples.compile_quietly(examples.LOPSIDED, "ibm")

    assert circuit.verify(other.to_qiskit()).verdict == "different"


def test_repetition_code_keeps_its_bit_on_a_noisy_device(device: Any) -> None:
    program = examples.load("repetition-memory")
    circuit = program.compile(target="ibm-expr", measure=True, inputs={"d": 3})

    job = SamplerV2(device).run([transpile(circuit.to_qiskit(), device)], shots=200)

    assert circuit.decode(job.result()).probability(kept=True) > 0.8
    assert circuit.simulate(device=device, shots=200).probability(kept=True) > 0.8
