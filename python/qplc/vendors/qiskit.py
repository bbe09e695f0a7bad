"""Qiskit, Aer and IBM Runtime."""

from __future__ import annotations

from typing import Any, Iterable, Mapping

from qiskit import QuantumCircuit, qasm3
from qiskit.primitives.containers import BitArray, DataBin, PrimitiveResult, PubResult
from qiskit.result import Counts, Result

from ..diagnostics import UsageError
from . import only_one
from .qiskit_builder import CircuitBuilder

_ONE_SETTING = "these results are for several sets of parameters: decode one at a time, as in {}"


def load(description: dict[str, Any]) -> Any:
    """Qiskit's importer cannot read classical expressions, so this goes through Qiskit's API."""
    builder = CircuitBuilder(description)
    builder.append(description["body"])
    return builder.circuit


def as_qasm(circuit: Any) -> Any:
    if not isinstance(circuit, QuantumCircuit):
        raise TypeError(f"expected a QuantumCircuit, not a {type(circuit).__name__}")
    return qasm3.dumps(circuit)


def read_results(results: Any) -> Any:
    if isinstance(results, PrimitiveResult):
        return read_results(only_one(results))
    if isinstance(results, PubResult):
        return read_results(results.data)
    if isinstance(results, DataBin):
        return _read_bit_arrays(dict(results.items()))
    if isinstance(results, BitArray):
        return _read_bit_arrays({"result": results})
    if isinstance(results, Result):
        return _read_experiment(results)
    if isinstance(results, Counts):
        return _read_counts(results)

    # IBM Runtime may not be installed, so its classes are known by name.
    kind = type(results).__name__
    if kind == "QuantumProgramResult":
        return read_results(only_one(results))
    if kind == "QuantumProgramItemResult":
        return _read_executor_item(results)
    if isinstance(results, Mapping):
        return results
    raise TypeError(f"cannot decode Qiskit's {kind}")


def _labels(registers: Iterable[tuple[str, int]]) -> list[str]:
    """The bit at each place of a key, in which every register has index 0 last."""
    return [f"{name}[{index}]" for name, size in registers for index in reversed(range(size))]


def _read_bit_arrays(arrays: Mapping[str, Any]) -> Any:
    """A Sampler gives a `BitArray` for each register."""
    if not all(isinstance(array, BitArray) for array in arrays.values()):
        raise TypeError("cannot decode these results, since they are not a Sampler's bits")
    if any(array.size > 1 for array in arrays.values()):
        raise UsageError(_ONE_SETTING.format("results[0].data.result[i]"))

    registers = [(name, array.num_bits) for name, array in arrays.items()]
    columns = [array.get_bitstrings() for array in arrays.values()]
    return {"bits": _labels(registers), "shots": ["".join(shot) for shot in zip(*columns)]}


def _read_experiment(result: Any) -> Any:
    """What `backend.run` gives. It lists the shots only if it was run with `memory=True`."""
    only_one(result.results)
    counts = result.get_counts(0)
    if "memory" not in result.data(0) or not counts.creg_sizes:
        return _read_counts(counts)

    shots = [shot.replace(" ", "") for shot in result.get_memory(0)]
    return {"bits": _labels(reversed(counts.creg_sizes)), "shots": shots}


def _read_counts(counts: Any) -> Any:
    """A key has the last register first."""
    if not counts.creg_sizes:
        return counts
    joined = {key.replace(" ", ""): count for key, count in counts.items()}
    return {"bits": _labels(reversed(counts.creg_sizes)), "counts": joined}


def _read_executor_item(item: Any) -> Any:
    """The Executor gives arrays whose last axes are shots and bits, with index 0 first."""
    bits = item["result"]
    if "measurement_flips.result" in item:
        bits = bits ^ item["measurement_flips.result"]

    shots, width = bits.shape[-2:]
    if bits.size != shots * width:
        raise UsageError(_ONE_SETTING.format('results[0]["result"][i]'))
    return {"bitOrder": "index0First", "result": bits.reshape(shots, width)}
