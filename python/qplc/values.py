"""QPL's values as Python's: bool, int, float, list, tuple, Constructor and Qubit."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, init=False)
class Constructor:
    """A value of a `data` type or a sum, as in `Constructor("node", leaf, 3, leaf)`."""

    name: str
    fields: tuple[Any, ...]

    def __init__(self, name: str, *fields: Any) -> None:
        object.__setattr__(self, "name", name)
        object.__setattr__(self, "fields", fields)

    def __repr__(self) -> str:
        return f"Constructor({', '.join(map(repr, (self.name, *self.fields)))})"


@dataclass(frozen=True)
class Qubit:
    """A qubit. In a result, `index` is its number in the state. In an input it is a new qubit."""

    index: int = 0


def without_numpy(value: Any) -> Any:
    """Turns a NumPy array or scalar into Python's own list or number."""
    if hasattr(value, "tolist"):
        return value.tolist()
    return value


def spell(value: Any) -> str:
    """Writes a value in QPL's syntax. A string is taken to be in that syntax already."""
    value = without_numpy(value)
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "tt" if value else "ff"
    if isinstance(value, int):
        return str(int(value))
    if isinstance(value, float):
        return _spell_real(value)
    if isinstance(value, (list, range)):
        return f"[{', '.join(map(spell, value))}]"
    if isinstance(value, tuple):
        return f"({', '.join(map(spell, value))})"
    if isinstance(value, Constructor):
        return value.name + (spell(value.fields) if value.fields else "")
    if isinstance(value, Qubit):
        return "new qbit"
    raise TypeError(f"QPL has no value like {value!r}, which is a {type(value).__name__}")


def read_value(data: Any) -> Any:
    """Reads a value of the field `typed` in qplc's JSON."""
    if isinstance(data, list):
        return [read_value(item) for item in data]
    if not isinstance(data, dict):
        return data
    if "tuple" in data:
        return tuple(read_value(data["tuple"]))
    if "constructor" in data:
        return Constructor(data["constructor"], *read_value(data["fields"]))
    if "qubit" in data:
        return Qubit(data["qubit"])
    if "postfix" in data:
        return _read_postfix(data["postfix"])
    return data["text"]


def hashable(value: Any) -> Any:
    """The same value with tuples for lists, so that it can be a key."""
    if isinstance(value, (list, tuple)):
        return tuple(map(hashable, value))
    if isinstance(value, Constructor):
        return Constructor(value.name, *map(hashable, value.fields))
    return value


def matches(wanted: Any, actual: Any) -> bool:
    """Compares two values. One of another type is refused, since it could never be equal."""
    wanted = without_numpy(wanted)
    if _kind(wanted) != _kind(actual):
        raise TypeError(f"{wanted!r} is a {_kind(wanted)}, but the result has a {_kind(actual)}")
    if isinstance(actual, Constructor):
        return wanted.name == actual.name and matches(wanted.fields, actual.fields)
    if isinstance(actual, (list, tuple)):
        return len(wanted) == len(actual) and all(map(matches, wanted, actual))
    if isinstance(actual, float):
        return math.isclose(wanted, actual, rel_tol=1e-12)
    return bool(wanted == actual)


def _kind(value: Any) -> str:
    if isinstance(value, (list, tuple)):
        return "list or tuple"
    if isinstance(value, (int, float)):
        return "bit or number"
    return type(value).__name__


def _spell_real(number: float) -> str:
    if not math.isfinite(number):
        raise ValueError(f"a Real must be finite, not {number}")
    return repr(number)


def _read_postfix(items: list[Any]) -> Any:
    """A deep value comes as a program for a stack, since JSON parsers limit nesting."""
    stack: list[Any] = []

    def pop(count: int) -> list[Any]:
        start = len(stack) - count
        popped = stack[start:]
        del stack[start:]
        return popped

    for item in items:
        keys = item.keys() if isinstance(item, dict) else ()
        if "list" in keys:
            stack.append(pop(item["list"]))
        elif "tuple" in keys:
            stack.append(tuple(pop(item["tuple"])))
        elif "constructor" in keys:
            stack.append(Constructor(item["constructor"], *pop(item["fields"])))
        else:
            stack.append(read_value(item))
    return stack.pop()
