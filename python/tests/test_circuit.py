"""A compiled circuit: what it remembers, how it is saved, and where it may go."""

import subprocess
import sys
from pathlib import Path

import pytest
from support import COIN, example

import qplc


@pytest.fixture(scope="module")
def memory() -> qplc.Circuit:
    return example("repetition-memory").compile(target="ibm-expr", measure=True, inputs={"d": 3})


def without_comments(qasm: str) -> str:
    return "\n".join(line.partition("//")[0] for line in qasm.splitlines())


def test_circuit_remembers_its_options(memory: qplc.Circuit) -> None:
    assert memory.target == "ibm-expr"
    assert memory.verify().verdict == "equal"
    assert memory.estimate().qubits == 5
    assert "q[4]" in memory.draw() and "q[5]" not in memory.draw()
    assert memory.simulate().probability(kept=True, log=[[False, False]] * 3) == 1


def test_circuit_keeps_inputs_as_they_were() -> None:
    secret = [True, False]
    circuit = example("bernstein-vazirani").compile(inputs={"secret": secret})

    secret.reverse()

    assert circuit.verify().passes


def test_verify_takes_a_transpiled_text_or_file(memory: qplc.Circuit, tmp_path: Path) -> None:
    transpiled = without_comments(memory.qasm)
    path = tmp_path / "wrong.qasm"
    path.write_text(transpiled.replace("\nx ", "\nh ", 1))

    assert memory.verify(transpiled).passes
    assert memory.verify(path).verdict == "different"
    assert memory.verify(str(path)).verdict == "different"


def test_equiv_compares_circuits() -> None:
    ghz = example("ghz").compile(measure=True)

    assert ghz.equiv(example("ghz").compile(measure=True, basis="rz,sx,x,cz")).passes
    assert not ghz.equiv(ghz.qasm.replace("\nh ", "\nx ")).passes


@pytest.mark.parametrize("name", ["memory.qasm", "memory.json"])
def test_saved_circuit_opens_again(memory: qplc.Circuit, tmp_path: Path, name: str) -> None:
    memory.save(tmp_path / name)

    opened = qplc.Circuit.from_file(tmp_path / name)

    assert (opened.qasm, opened.target) == (memory.qasm, "ibm-expr")
    assert opened.to_dict()["registers"] == {"result": 9}
    assert opened.decode({"111000000": 4}, tool="qiskit").probability(kept=True) == 1
    assert example("repetition-memory").verify(opened, inputs={"d": 3}).passes
    with pytest.raises(qplc.UsageError, match="needs its program"):
        opened.verify()


def test_open_angle_is_a_parameter_and_an_input() -> None:
    program = qplc.Program("input theta : Real; new qbit q; q *= Ry(2 * theta); b = measure q")
    circuit = program.compile(target="ibm")

    assert circuit.to_dict()["parameters"] == ["theta"]
    results = circuit.simulate(inputs={"theta": "pi/6"})
    assert results.probability(b=True) == pytest.approx(1 / 4)


def test_circuit_with_variables_cannot_go_to_qiskit() -> None:
    with pytest.raises(qplc.SourceError, match="QPL3030"):
        example("coin-toss").compile().to_qiskit()


def test_compiler_remarks_on_its_choices() -> None:
    with pytest.warns(qplc.QplWarning):
        circuit = example("coin-toss").compile(target="ibm", max_overflow=0.1)

    assert "--bound 4" in circuit.remarks[0]


@pytest.mark.parametrize(
    ("method", "target"),
    [
        ("to_braket", "braket"),
        ("to_pytket", "openqasm2"),
        ("to_cirq", "openqasm2"),
    ],
)
def test_tool_needs_its_target(method: str, target: str) -> None:
    with pytest.raises(qplc.UsageError, match=f'"{target}".*this is for "openqasm3"'):
        getattr(COIN.compile(), method)()


def test_import_loads_no_other_package() -> None:
    others = {"IPython", "braket", "cirq", "numpy", "pytket", "qiskit", "typing_extensions"}
    script = "import qplc, sys; print(*sys.modules)"

    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()

    assert "qplc" in loaded and others.isdisjoint(loaded)
