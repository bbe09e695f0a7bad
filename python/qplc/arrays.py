"""Results as NumPy arrays. This module is imported only when one is asked for."""

from __future__ import annotations

from typing import Any

import numpy
from numpy.typing import NDArray


def column(values: list[Any]) -> NDArray[Any]:
    """A row for each value. Unless all are numbers, or lists of one shape, rows are objects."""
    shapes = {_shape(value) for value in values}
    if len(shapes) == 1 and None not in shapes:
        return numpy.array(values)

    rows = numpy.empty(len(values), dtype=object)
    for index, value in enumerate(values):
        rows[index] = value
    return rows


def table(columns: dict[str, list[Any]], length: int) -> NDArray[Any]:
    """A structured array with a field for each column."""
    arrays = {name: column(values) for name, values in columns.items()}
    fields = [(name, array.dtype, array.shape[1:]) for name, array in arrays.items()]
    rows = numpy.zeros(length, dtype=fields)
    for name, array in arrays.items():
        rows[name] = array
    return rows


def of_shots(outcomes: NDArray[Any], shots: list[int | str]) -> NDArray[Any]:
    """Repeats the row of each shot's outcome. A shot that has none gets a masked row."""
    halts = numpy.array([isinstance(shot, int) for shot in shots], dtype=bool)
    halted: NDArray[Any] = outcomes[[shot for shot in shots if isinstance(shot, int)]]
    if halts.all():
        return halted

    masked_arrays: Any = numpy.ma
    rows: NDArray[Any] = masked_arrays.masked_all((len(shots), *outcomes.shape[1:]), outcomes.dtype)
    rows[halts] = halted
    return rows


def _shape(value: Any) -> tuple[int, ...] | None:
    """The shape of the value as an array of numbers, or None if it is not one."""
    if isinstance(value, (int, float)):
        return ()
    if not isinstance(value, (list, tuple)):
        return None

    shapes = {_shape(item) for item in value} or {()}
    shape = shapes.pop()
    if shapes or shape is None:
        return None
    return (len(value), *shape)
