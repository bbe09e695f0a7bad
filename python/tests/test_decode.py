"""A device's results, and the test of fit. The vendors' own objects are tested in toolchains/."""

import ast
import json
from collections import Counter
from pathlib import Path
from typing import Any

import numpy
import pytest
from support import example

import qplc

# What each tool really saved for the circuit below.
SAVED = Path(__file__).parent / "saved"
THREE = qplc.Program("new qbit a, b, c; a *= X; b *= X")

pytestmark = pytest.mark.filterwarnings("error::qplc.QplWarning")


@pytest.fixture(scope="module")
def three() -> qplc.Circuit:
    return THREE.compile(measure=True, optimize="none")


def assert_all_shots_right(results: qplc.Results, shots: int) -> None:
    assert results.records() == [{"a": True, "b": True, "c": False}] * shots


@pytest.mark.parametrize(
    ("name", "tool", "shots"),
    [
        ("braket-counts.txt", "braket", 5),
        ("braket-task-result.json", None, 5),
        ("cirq-result.json", None, 5),
        ("ibm-integers.txt", "qiskit", 12),
        ("ibm-sampler.json", None, 12),
        ("pytket-counts.txt", None, 5),
        ("pytket-result.json", None, 5),
        ("qdk-run-bitstring.txt", "qdk", 5),
        ("qirrunner.txt", None, 3),
    ],
)
def test_saved_results(three: qplc.Circuit, name: str, tool: Any, shots: int) -> None:
    path = SAVED / name
    forms: list[Any] = [path, path.read_text()]
    if path.suffix == ".json":
        forms.append(json.loads(path.read_text()))

    for form in forms:
        assert_all_shots_right(three.decode(form, tool=tool), shots)


def test_lost_qubits_are_invalid_shots_in_their_place(three: qplc.Circuit) -> None:
    results = three.decode(str(SAVED / "qdk-run-loss.txt"))

    lost = [index for index, ending in enumerate(results.endings()) if ending == "invalid"]
    assert (lost, results.invalid) == ([1, 4, 5], 3 / 8)


@pytest.mark.parametrize(
    ("data", "tool"),
    [
        ({"011": numpy.int64(2000)}, "qiskit"),
        ({3: 2000}, "qiskit"),
        (Counter({"110": 2000}), "braket"),
        (Counter({(numpy.uint8(1), 1, 0): 2000}), None),
        ({"bits": ["result[2]", "c[0]", "result[1]", "result[0]"], "shots": ["0011"] * 2000}, None),
    ],
)
def test_python_data(three: qplc.Circuit, data: Any, tool: Any) -> None:
    assert_all_shots_right(three.decode(data, tool=tool), 2000)


def test_shots_keep_their_order(three: qplc.Circuit) -> None:
    shots = ast.literal_eval((SAVED / "qdk-run-bitstring.txt").read_text())
    shots[1] = "001"

    results = three.decode(shots, tool="qdk")

    assert results.to_numpy("c").tolist() == [False, True, False, False, False]


@pytest.mark.parametrize(
    ("data", "assumed", "shots"),
    [
        ({"011": 2}, "index 0 last", 2),
        (numpy.array([[True, True, False]] * 2000), "index 0 first", 2000),
        (SAVED / "ibm-executor.txt", "index 0 first", 12),
    ],
)
def test_doubtful_order_warns(three: qplc.Circuit, data: Any, assumed: str, shots: int) -> None:
    with pytest.warns(qplc.QplWarning, match=assumed):
        assert_all_shots_right(three.decode(data), shots)


def test_wrong_results_are_refused(three: qplc.Circuit) -> None:
    with pytest.raises(qplc.SourceError, match="<results>"):
        three.decode({"01101": 2})
    with pytest.raises(TypeError, match="cannot decode a float"):
        three.decode(0.5)
    with pytest.raises(FileNotFoundError):
        three.decode("missing.json")


def test_against_uses_the_circuits_options() -> None:
    program = example("ghz")
    circuit = program.compile(target="ibm", measure=True, inputs={"n": 2})

    fair = circuit.decode({"00": 50, "11": 50}).against(program)
    biased = circuit.decode({"00": 90, "11": 10}).against(program)

    assert fair and fair.total_variation == pytest.approx(0)
    assert not biased and biased.total_variation == pytest.approx(0.4)
    assert circuit.decode({"00": 2}).against(program).too_few_shots and not fair.too_few_shots
    assert biased.histogram[0] == qplc.FitRow("l = [ff, ff]", 0.9, 0.5)


def test_against_takes_the_values_of_open_angles() -> None:
    program = qplc.Program("input theta : Real; new qbit q; q *= Ry(theta); b = measure q")
    results = program.compile(target="ibm").decode({"0": 750, "1": 250})

    assert results.against(program, inputs={"theta": "pi/3"}).fits is True
    assert results.against(program, inputs={"theta": "pi/2"}).fits is False


@pytest.mark.parametrize("target", ["openqasm3", "ibm", "braket", "openqasm2"])
def test_sampled_shots_fit_until_there_is_noise(target: str) -> None:
    program = example("ghz-feed-forward")
    circuit = program.compile(target=target, measure=True)

    noisy = circuit.sample(shots=500, seed=1, noise="readout=0.2")

    assert circuit.sample(shots=500, seed=1).against(program).fits is True
    assert noisy.against(program).fits is False


def test_raw_shots_are_written(three: qplc.Circuit, tmp_path: Path) -> None:
    three.write_shots(tmp_path / "shots.b8", shots=2)

    assert (tmp_path / "shots.b8").read_bytes() == bytes([0b011, 0b011])
