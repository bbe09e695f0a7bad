"""Builds a `QuantumCircuit` from what `qplc compile --format json` writes."""

from __future__ import annotations

import operator
from typing import Any

from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister
from qiskit.circuit import Parameter
from qiskit.circuit.classical import expr

_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_LOGIC = {"^": expr.bit_xor, "&&": expr.logic_and, "||": expr.logic_or}


class CircuitBuilder:
    def __init__(self, description: dict[str, Any]) -> None:
        sizes = description["registers"]
        self._registers = {name: ClassicalRegister(size, name) for name, size in sizes.items()}
        self._parameters = {name: Parameter(name) for name in description["parameters"]}
        qubits = QuantumRegister(description["qubits"], "q")
        self.circuit = QuantumCircuit(qubits, *self._registers.values())

    def append(self, body: list[dict[str, Any]]) -> None:
        for step in body:
            self._append_step(step)

    def _append_step(self, step: dict[str, Any]) -> None:
        name = step["op"]
        if name == "if":
            self._append_branch(step)
        elif name == "while":
            with self.circuit.while_loop(self._condition(step["condition"])):
                self.append(step["body"])
        elif name == "measure":
            self.circuit.measure(step["qubits"][0], self._bit(step["bit"]))
        elif name == "store":
            self.circuit.store(self._bit(step["bit"]), self._condition(step["value"]))
        elif name == "delay":
            unit = "dt" if "dt" in step else "ns"
            self.circuit.delay(step[unit], step["qubits"], unit=unit)
        else:
            # The gates, `reset` and `barrier` are methods of the same name, but for `u3`.
            method = getattr(self.circuit, "u" if name == "u3" else name)
            method(*map(self._angle, step.get("angles", [])), *step["qubits"])

    def _append_branch(self, step: dict[str, Any]) -> None:
        with self.circuit.if_test(self._condition(step["condition"])) as otherwise:
            self.append(step["then"])
        if step.get("else"):
            with otherwise:
                self.append(step["else"])

    def _angle(self, node: Any) -> Any:
        """A number, a parameter's name, or [operator, angle, angle]."""
        if isinstance(node, list):
            symbol, left, right = node
            return _ARITHMETIC[symbol](self._angle(left), self._angle(right))
        if isinstance(node, str):
            return self._parameters[node]
        return node

    def _bit(self, node: list[Any]) -> Any:
        _, register, index = node
        return self._registers[register][index]

    def _condition(self, node: Any) -> Any:
        """A constant, a bit, ["!", c], ["==", register, number] or [operator, c, c]."""
        if isinstance(node, bool):
            return expr.lift(node)

        symbol, *operands = node
        if symbol == "bit":
            return expr.lift(self._bit(node))
        if symbol == "!":
            return expr.logic_not(self._condition(operands[0]))
        if symbol == "==":
            register, number = operands
            return expr.equal(self._registers[register], number)
        return _LOGIC[symbol](*map(self._condition, operands))
