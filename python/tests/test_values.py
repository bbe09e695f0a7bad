"""Python values go in as inputs, and come back as results."""

import math
from typing import Any

import numpy
import pytest

import qplc
from qplc import Constructor, Qubit

TREE = "data Tree = leaf | node(Tree, Nat, Tree);"
LEAF = Constructor("leaf")


def echo(type_name: str, value: Any) -> Any:
    program = qplc.Program(f"{TREE} input x : {type_name}")
    (outcome,) = program.run(inputs={"x": value})
    return outcome["x"]


@pytest.mark.parametrize(
    ("type_name", "value"),
    [
        ("bit", True),
        ("Nat", 2**62 - 1),
        ("Real", 2.0),
        ("List(Real)", [-1e-07, 1e22, 0.1 + 0.2]),
        ("List(List(bit))", [[True, False], []]),
        ("Nat * bit * I", (3, False, ())),
        ("(Nat * Nat) * Nat", ((1, 2), 3)),
        ("Nat + bit", Constructor("right", True)),
        ("(Nat * Nat) + bit", Constructor("left", (1, 2))),
        ("Tree", Constructor("node", LEAF, 7, Constructor("node", LEAF, 0, LEAF))),
        ("List(qbit)", [Qubit(0), Qubit(1)]),
    ],
)
def test_value_comes_back_with_its_types(type_name: str, value: Any) -> None:
    assert repr(echo(type_name, value)) == repr(value)


def test_deep_value_comes_back() -> None:
    tree = LEAF
    for depth in range(60):
        tree = Constructor("node", tree, depth, LEAF)

    assert echo("List(Tree * bit)", [(tree, True)]) == [(tree, True)]


def test_numpy_values_and_ranges_are_inputs() -> None:
    given = (numpy.array([True, False]), numpy.int64(3), numpy.float32(0.5), range(2))

    returned = echo("List(bit) * Nat * Real * List(Nat)", given)

    assert returned == ([True, False], 3, 0.5, [0, 1])


def test_string_is_qpl_syntax_even_with_a_dash() -> None:
    assert echo("Real", "-pi/2") == -math.pi / 2


@pytest.mark.parametrize(
    ("value", "error"),
    [(math.nan, ValueError), ({1}, TypeError), (1j, TypeError), ([1], qplc.SourceError)],
)
def test_wrong_value_is_refused(value: Any, error: type[Exception]) -> None:
    with pytest.raises(error):
        echo("Real", value)
