"""The command line's flags as keywords: `--max-qubits 5` is `max_qubits=5`.

A keyword that is None is left out.
"""

from __future__ import annotations

import json
import os
import random
from typing import Any, Mapping, Sequence, TypedDict

from .progress import Listener
from .source import Source
from .values import spell, without_numpy


class CommonOptions(TypedDict, total=False):
    inputs: Mapping[str, Any] | None
    max_steps: int | None
    max_size: int | None
    max_memory: int | str | None
    max_file_size: int | None
    max_nesting: int | None
    progress: Listener | bool | None


class NoiseOptions(TypedDict, total=False):
    noise: Mapping[str, float | str] | str | None
    device: Any


class SamplingOptions(TypedDict, total=False):
    shots: int | None
    seed: int | None


class CompileOptions(CommonOptions, total=False):
    target: str | None
    measure: bool | None
    bound: int | None
    max_overflow: float | None
    optimize: str | None
    arrays: str | None
    max_qubits: int | None
    basis: Sequence[str] | None
    strict: bool | None


class SimulateOptions(CommonOptions, NoiseOptions, SamplingOptions, total=False):
    pass


class RunOptions(CompileOptions, NoiseOptions, SamplingOptions, total=False):
    pass


class VerifyOptions(RunOptions, total=False):
    tolerance: float | None


class EquivOptions(CompileOptions, total=False):
    tolerance: float | None


class EstimateOptions(CompileOptions, NoiseOptions, total=False):
    pass


class DrawOptions(CompileOptions, NoiseOptions, total=False):
    format: str | None
    width: int | None
    depth: int | None
    timeline: bool | None


class DecodeOptions(CompileOptions, total=False):
    tool: str | None
    keys: str | None
    reverse_bits: bool | None
    shots: int | None


Options = Mapping[str, Any]

# `from` is a keyword of Python's, and `--input` is repeated for each input.
_FLAGS = {"tool": "--from", "inputs": "--input"}


def accept(given: Options, kind: type, defaults: Options | None = None) -> dict[str, Any]:
    """Checks the keywords of a call, and lays them over the defaults.

    Inputs are spelled at once, so the result does not change with the caller's lists.
    """
    for keyword in given:
        if keyword not in kind.__annotations__:
            known = ", ".join(sorted(kind.__annotations__))
            raise TypeError(f"there is no option '{keyword}' here: choose from {known}")

    defaults = defaults or {}
    options = _without_none({**defaults, **given})
    inputs = _without_none({**defaults.get("inputs", {}), **(given.get("inputs") or {})})
    options["inputs"] = {name: spell(value) for name, value in inputs.items()}
    if "device" in options:
        options["device"] = _calibration(options["device"])
    return options


def only(options: Options, kind: type) -> dict[str, Any]:
    return {key: value for key, value in options.items() if key in kind.__annotations__}


def seeded(options: Options) -> Options:
    """Gives a sample a seed, so that its histogram can be drawn later from the same shots."""
    if "shots" not in options:
        return options
    return {"seed": random.SystemRandom().getrandbits(31), **options}


def flag_of(keyword: str) -> str:
    return _FLAGS.get(keyword, "--" + keyword.replace("_", "-"))


def as_arguments(keyword: str, value: Any) -> list[str]:
    """A value is joined to its flag by `=`, so one that starts with a dash is no flag."""
    flag = flag_of(keyword)
    value = without_numpy(value)
    if keyword == "inputs":
        return [f"{flag}={name}={text}" for name, text in value.items()]
    if isinstance(value, bool):
        return [flag] if value else []
    if isinstance(value, Mapping):
        value = [f"{name.replace('_', '-')}={figure}" for name, figure in value.items()]
    if isinstance(value, (list, tuple, set, range)):
        return [f"{flag}={','.join(map(str, value))}"] if value else []
    return [f"{flag}={value}"]


def _without_none(options: Options) -> dict[str, Any]:
    return {key: value for key, value in options.items() if value is not None}


def _calibration(device: Any) -> Source:
    """Takes a file, an IBM backend, its `properties()`, or their `to_dict()`."""
    if isinstance(device, (str, os.PathLike)):
        return Source.of_file(device)
    if callable(getattr(device, "properties", None)):
        device = device.properties()
    if hasattr(device, "to_dict"):
        device = device.to_dict()
    if not isinstance(device, Mapping):
        raise TypeError("device must be a file of IBM's calibration data, or a backend that has it")
    return Source.of_text(json.dumps(device, default=str), "<device>")
