"""pytket."""

from typing import Any

from pytket.backends.backend_exceptions import InvalidResultType
from pytket.backends.backendresult import BackendResult
from pytket.circuit import Circuit
from pytket.qasm import circuit_from_qasm_str, circuit_to_qasm_str


def load(qasm: str) -> Any:
    return circuit_from_qasm_str(qasm)


def as_qasm(circuit: Any) -> Any:
    """Quantinuum's header has its native gates, as well as the standard ones."""
    if not isinstance(circuit, Circuit):
        raise TypeError(f"expected pytket's Circuit, not its {type(circuit).__name__}")

    # Compiling may turn a swap into a renaming of wires, which the exporter would leave out.
    explicit = circuit.copy()
    explicit.replace_implicit_wire_swaps()
    return circuit_to_qasm_str(explicit, header="hqslib1")


def read_results(result: Any) -> Any:
    """`to_dict` would be shorter, but it leaves out a backend's classical post-processing."""
    if not isinstance(result, BackendResult):
        raise TypeError(f"cannot decode pytket's {type(result).__name__}")

    bits = result.get_bitlist()
    labels = [f"{bit.reg_name}[{bit.index[0]}]" for bit in bits]
    try:
        return {"bits": labels, "shots": result.get_shots(bits)}
    except InvalidResultType:
        return {"bits": labels, "counts": result.get_counts(bits)}
