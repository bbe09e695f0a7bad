"""The ways to and from each vendor's tool. A tool is imported only when it is used.

An adapter is a module with `load`, `as_qasm` and `read_results`. The last gives plain data in a
form that `qplc decode` reads, and that states the order of the bits.
"""

from __future__ import annotations

import importlib
from typing import Any, Mapping

from ..diagnostics import UsageError
from ..values import without_numpy

# The adapter for the classes of each top-level module.
_ADAPTERS = {
    "qiskit": "qiskit",
    "qiskit_ibm_runtime": "qiskit",
    "braket": "braket",
    "pytket": "pytket",
    "cirq": "cirq",
}

_PACKAGES = {
    "qiskit": "qiskit",
    "braket": "amazon-braket-sdk",
    "pytket": "pytket",
    "cirq": "cirq-core ply",
}


def adapter(tool: str) -> Any:
    try:
        return importlib.import_module(f"{__name__}.{tool}")
    except ModuleNotFoundError as missing:
        message = f"{missing}: run 'pip install {_PACKAGES[tool]}'"
        raise ModuleNotFoundError(message, name=missing.name) from None


def circuit_as_qasm(circuit: Any) -> str:
    tool = _tool_of(circuit)
    if tool is None:
        kind = type(circuit).__name__
        raise TypeError(f"expected OpenQASM text, a file or a circuit, not a {kind}")
    return str(adapter(tool).as_qasm(circuit))


def results_as_text(results: Any) -> str:
    """Writes results as a Python literal, which `qplc decode` reads."""
    if isinstance(results, list) and results and _tool_of(results[0]):
        results = only_one(results)

    tool = _tool_of(results)
    if tool is None:
        if not isinstance(without_numpy(results), (Mapping, list, tuple)):
            raise TypeError(f"cannot decode a {type(results).__name__}")
        return repr(_plain(results))

    # A job or a task has its results behind a method.
    if callable(getattr(results, "result", None)):
        return results_as_text(results.result())
    return repr(_plain(adapter(tool).read_results(results)))


def only_one(results: Any) -> Any:
    if len(results) != 1:
        raise UsageError(f"these are the results of {len(results)} circuits: decode one at a time")
    return results[0]


def _tool_of(value: Any) -> str | None:
    """Looks at base classes too, since a provider may derive its own class from the tool's."""
    for kind in type(value).__mro__:
        tool = _ADAPTERS.get(kind.__module__.partition(".")[0])
        if tool is not None:
            return tool
    return None


def _plain(data: Any) -> Any:
    """Only built-in types, whose `repr` is complete. Others, like the QDK's `One`, become text."""
    if data is None or type(data) in (bool, int, float, str):
        return data
    if hasattr(data, "tolist"):
        return _plain(data.tolist())
    if isinstance(data, Mapping):
        return {_plain(key): _plain(value) for key, value in data.items()}
    if isinstance(data, list):
        return [_plain(item) for item in data]
    if isinstance(data, tuple):
        return tuple(_plain(item) for item in data)
    return str(data)
