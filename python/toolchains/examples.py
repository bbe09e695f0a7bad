"""The programs that every toolchain runs, and how its results are judged."""

from __future__ import annotations

import warnings
from pathlib import Path
from typing import Any, Callable

import pytest

import qplc

FOLDER = Path(__file__).parents[2] / "examples"
every_example = pytest.mark.parametrize("name", sorted(path.stem for path in FOLDER.glob("*.qpl")))

# The values of the open angles of qaoa.qpl.
ANGLES = {"gamma": 0.7, "beta": 0.4}

# The result is not the same backwards, and the first measurement needs a scratch bit.
LOPSIDED = qplc.Program(
    """
    new qbit coin, a, b, c;
    coin *= H;
    coin, a *= CNOT;
    if measure coin then { a *= X }
    a *= X;
    b *= X;
    x = measure a; y = measure b; z = measure c
    """
)

# The tool's shots for a circuit, as its own result object.
Sampler = Callable[[qplc.Circuit, int], Any]


def load(name: str) -> qplc.Program:
    return qplc.Program.from_file(FOLDER / f"{name}.qpl")


def compile_quietly(program: qplc.Program, target: str, **options: Any) -> qplc.Circuit:
    """Targets with no loops warn of what that costs, which is no fault here."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", qplc.QplWarning)
        return program.compile(target=target, measure=True, **options)


def check_example(name: str, target: str, sample: Sampler, shots: int, **inputs: Any) -> None:
    program = load(name)
    if name == "qaoa":
        inputs.update(ANGLES)
    assert_fits(program, compile_quietly(program, target, inputs=inputs), sample, shots)


def assert_fits(
    program: qplc.Program, circuit: qplc.Circuit, sample: Sampler, shots: int, **options: Any
) -> None:
    """A correct sample fails the test of fit once in 1,000, which a suite would often meet.

    So a failure must come twice, unless a shot is one that the program can never give.
    """
    for _ in range(2):
        results = decode_with_no_doubt(circuit, sample(circuit, shots))
        assert results.shots == shots

        fit = results.against(program, **options)
        assert not fit.impossible_shots, f"{fit}\n{results}"
        if fit.fits:
            return
    pytest.fail(f"{fit}\n{results}")


def assert_lopsided(circuit: qplc.Circuit, result: Any) -> None:
    """The bits are in the right order, and the test of fit can tell."""
    results = decode_with_no_doubt(circuit, result)
    assert results.probability(x=True, y=True, z=False) == pytest.approx(1)
    assert results.against(qplc.Program("x = ff; y = tt; z = tt")).fits is False


def decode_with_no_doubt(circuit: qplc.Circuit, result: Any) -> qplc.Results:
    with warnings.catch_warnings():
        warnings.simplefilter("error", qplc.QplWarning)
        return circuit.decode(result)
