"""The distribution of a program's results: exact, sampled, or decoded from a device."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Callable, Iterable, Iterator

from .command import Command, Reply
from .diagnostics import LimitError, UsageError, warn
from .options import CompileOptions, accept
from .reports import Fit, fit_from
from .values import hashable, matches, read_value

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import Unpack

    from .program import Program

_ENDINGS = ("halt", "abort", "overflow", "diverge", "unresolved", "invalid")
_MAX_ROWS_SHOWN = 20
_BAR_WIDTH = 20


@dataclass(frozen=True)
class StateFactor:
    """Qubits that are independent of the others. Their density matrix is the sum of |k><k|.

    A ket maps bit strings, in the order of `qubits`, to amplitudes. A large stabiliser state has
    `stabilisers` and no kets.
    """

    qubits: list[int]
    kets: list[dict[str, complex]]
    stabilisers: list[str] | None


@dataclass(frozen=True)
class Outcome:
    """One result of a run that halts. `text` has the values in QPL's syntax."""

    values: dict[str, Any]
    probability: float
    count: int | None
    text: dict[str, str] = field(repr=False)
    state: list[StateFactor] = field(repr=False)

    def __getitem__(self, name: str) -> Any:
        return self.values[name]


class Results:
    """What `run`, `simulate` and `decode` give. Iterating over it gives its outcomes.

    `halt`, `abort`, `overflow`, `diverge`, `unresolved` and `invalid` are the probabilities of the
    ways in which a run ends. If there are too many outcomes to list, `bits` describes each bit.
    """

    def __init__(self, reply: Reply, command: Command) -> None:
        data = reply.answer()
        self.outcomes = [_read_outcome(outcome) for outcome in data["outcomes"]]
        self.halt: float = data["halt"]
        self.abort: float = data["abort"]
        self.overflow: float = data["overflow"]
        self.diverge: float = data["diverge"]
        self.unresolved: float = data["unresolved"]
        self.invalid: float = data["invalid"]
        self.bits: list[dict[str, Any]] | None = data.get("bits")
        self.remarks = reply.remarks
        self._command = command
        # For each shot, the index of its outcome, or else the name of its ending.
        self._sequence: list[int | str] | None = data.get("sequence")

    @property
    def shots(self) -> int | None:
        """The number of shots, or None if there are only probabilities."""
        return None if self._sequence is None else len(self._sequence)

    @property
    def variables(self) -> list[str]:
        return list(self.outcomes[0].values) if self.outcomes else []

    def probability(
        self, where: Callable[[dict[str, Any]], object] | None = None, /, **values: Any
    ) -> float:
        """The probability that a run halts with these values, as in `probability(kept=True)`.

        `where` is a further condition on the values, as in `lambda v: sum(v["bits"]) > 2`.
        """
        self._require_variables(*values)

        def is_wanted(outcome: Outcome) -> bool:
            is_match = all(matches(value, outcome[name]) for name, value in values.items())
            return is_match and (where is None or bool(where(outcome.values)))

        return self._total(filter(is_wanted, self.outcomes))

    def marginal(self, name: str) -> dict[Any, float]:
        """The probability of each value of one variable. In a key, lists are tuples."""
        self._require_variables(name)
        groups: dict[Any, list[Outcome]] = {}
        for outcome in self.outcomes:
            groups.setdefault(hashable(outcome[name]), []).append(outcome)
        return {value: self._total(group) for value, group in groups.items()}

    def records(self) -> list[dict[str, Any]]:
        """The values of each shot, for `pandas.DataFrame`. They are None if it did not halt."""
        records = []
        for shot in self._require_shots():
            if isinstance(shot, int):
                records.append(dict(self.outcomes[shot].values))
            else:
                records.append(dict.fromkeys(self.variables))
        return records

    def endings(self) -> list[str]:
        """How each shot ended: `halt`, `abort`, `overflow` and so on."""
        return [shot if isinstance(shot, str) else "halt" for shot in self._require_shots()]

    def to_numpy(self, name: str | None = None) -> NDArray[Any]:
        """One variable with a row for each shot, or with no name, all as a structured array.

        If some shots did not halt, it is a masked array in which their rows are masked.
        """
        from . import arrays

        shots = self._require_shots()
        if name is None:
            columns = {each: self._column(each) for each in self.variables}
            return arrays.of_shots(arrays.table(columns, len(self.outcomes)), shots)
        self._require_variables(name)
        return arrays.of_shots(arrays.column(self._column(name)), shots)

    def against(self, program: Program, **options: Unpack[CompileOptions]) -> Fit:
        """Tests whether the program could have given these decoded results.

        The options are those that the circuit was compiled with, unless they are given here.
        """
        if self._command.verb != "decode":
            raise UsageError("the test of fit needs a circuit's raw bits: use its decode or sample")
        merged = accept(options, CompileOptions, self._command.options)
        merged["against"] = program._source
        return fit_from(Command("decode", self._command.sources, merged))

    def __iter__(self) -> Iterator[Outcome]:
        return iter(self.outcomes)

    def __repr__(self) -> str:
        shown = self.outcomes[:_MAX_ROWS_SHOWN]
        tallest = max((outcome.probability for outcome in shown), default=0)
        lines = [_histogram_row(outcome, tallest) for outcome in shown]
        if len(self.outcomes) > len(shown):
            lines.append(f"and {len(self.outcomes) - len(shown)} more")
        if self.bits is not None:
            lines.append(f"too many results to list; `bits` describes their {len(self.bits)} bits")

        endings = [name for name in _ENDINGS if getattr(self, name) > 0]
        lines.append(", ".join(f"{name} {getattr(self, name):.6g}" for name in endings))
        return "\n".join(lines)

    def _repr_svg_(self) -> str | None:
        return self._command.picture()

    def _total(self, outcomes: Iterable[Outcome]) -> float:
        """Counts add with no rounding, so 20 of 4,000 shots are 0.005."""
        if self.shots:
            return sum(outcome.count or 0 for outcome in outcomes) / self.shots
        return math.fsum(outcome.probability for outcome in outcomes)

    def _column(self, name: str) -> list[Any]:
        return [outcome[name] for outcome in self.outcomes]

    def _require_variables(self, *names: str) -> None:
        if self.bits is not None:
            raise UsageError("there are too many results to list: give shots=, or read `bits`")
        for name in names:
            if self.outcomes and name not in self.variables:
                known = ", ".join(self.variables)
                raise UsageError(f"the result has no variable '{name}', only {known}")

    def _require_shots(self) -> list[int | str]:
        if self._sequence is None:
            raise UsageError("these results are probabilities, not shots: sample with shots=")
        return self._sequence


def results_from(command: Command) -> Results:
    is_decoding = command.verb == "decode"
    has_shots = is_decoding or "shots" in command.options
    reply = command.with_options(json=True, each_shot=has_shots).run()
    results = Results(reply, command)
    if not reply.succeeded:
        error = reply.error()
        if isinstance(error, LimitError):
            error.partial = results
        raise error

    # A remark from `decode` says that the order of the bits was in doubt.
    if is_decoding:
        for remark in reply.remarks:
            warn(remark.replace("--from", "`tool`").replace("--reverse-bits", "`reverse_bits`"))
    return results


def _read_outcome(data: dict[str, Any]) -> Outcome:
    return Outcome(
        values={name: read_value(value) for name, value in data["typed"].items()},
        probability=float(data["probability"]),
        count=data.get("count"),
        text=data["values"],
        state=[_read_factor(factor) for factor in data.get("state", [])],
    )


def _read_factor(data: dict[str, Any]) -> StateFactor:
    kets = []
    for ket in data.get("kets", []):
        kets.append({bits: complex(*amplitude) for bits, amplitude in ket.items()})
    return StateFactor(data["qubits"], kets, data.get("stabilisers"))


def _histogram_row(outcome: Outcome, tallest: float) -> str:
    length = round(_BAR_WIDTH * outcome.probability / tallest) if tallest > 0 else 0
    values = ", ".join(f"{name} = {text}" for name, text in outcome.text.items())
    row = f"{outcome.probability:<12.6g} {'#' * length:{_BAR_WIDTH}} {values}"
    if outcome.count is None:
        return row
    return f"{row}  ({outcome.count} shots)"
