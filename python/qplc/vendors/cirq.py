"""Cirq."""

import json
from typing import Any

import cirq
from cirq.contrib.qasm_import import circuit_from_qasm


def load(qasm: str) -> Any:
    return circuit_from_qasm(qasm)


def as_qasm(circuit: Any) -> Any:
    raise TypeError("a Cirq circuit cannot be checked, since its exporter renames the registers")


def read_results(result: Any) -> Any:
    if not isinstance(result, cirq.Result):
        raise TypeError(f"cannot decode Cirq's {type(result).__name__}")
    return json.loads(cirq.to_json(result))
