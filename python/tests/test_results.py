"""Probabilities, and shots as records and arrays."""

import math

import numpy
import pandas
import pytest
from support import COIN, example

import qplc

PAIR = qplc.Program("l = new qbit[2]; l[0] *= H; l[1] *= X; bits = measure l; n = 7")
HALF_ABORTS = qplc.Program("new qbit q; q *= H; if measure q then { abort } l = [1, 2]")


@pytest.fixture(scope="module")
def pair() -> qplc.Results:
    return PAIR.run()


def test_probability_of_values_and_of_conditions(pair: qplc.Results) -> None:
    assert pair.probability(bits=[True, True], n=7) == pytest.approx(0.5)
    assert pair.probability(bits=numpy.array([False, True])) == pytest.approx(0.5)
    assert pair.probability(bits=[True, False]) == 0
    assert pair.probability(lambda values: values["bits"][1]) == pytest.approx(1)
    assert pair.marginal("bits") == pytest.approx({(False, True): 0.5, (True, True): 0.5})


def test_mistake_is_no_probability_of_zero(pair: qplc.Results) -> None:
    with pytest.raises(qplc.UsageError, match="no variable 'bit', only bits, n"):
        pair.probability(bit=True)
    with pytest.raises(TypeError, match="'11' is a str"):
        pair.probability(bits="11")
    with pytest.raises(qplc.UsageError, match="shots="):
        pair.records()


def test_results_print_as_a_histogram(pair: qplc.Results) -> None:
    assert repr(pair).splitlines() == [
        "0.5          #################### bits = [ff, tt], n = 7",
        "0.5          #################### bits = [tt, tt], n = 7",
        "halt 1",
    ]


def test_outcome_has_its_state() -> None:
    (outcome,) = example("ghz").run(inputs={"n": 2})

    (factor,) = outcome.state
    assert outcome["l"] == [qplc.Qubit(0), qplc.Qubit(1)]
    assert factor.kets == [pytest.approx({"00": math.sqrt(0.5), "11": math.sqrt(0.5)})]


def test_records_and_arrays_hold_the_same_shots() -> None:
    results = PAIR.run(shots=100, seed=1)

    frame = pandas.DataFrame(results.records())
    bits = results.to_numpy("bits")
    table = results.to_numpy()

    assert (results.shots, bits.shape, bits.dtype.name) == (100, (100, 2), "bool")
    assert list(frame["bits"]) == bits.tolist() == table["bits"].tolist()
    assert list(frame["n"]) == table["n"].tolist() == [7] * 100
    assert bits[:, 0].mean() == pytest.approx(results.probability(bits=[True, True]))


def test_seed_repeats_a_sample() -> None:
    first, again, other = (COIN.run(shots=64, seed=seed).records() for seed in (1, 1, 2))

    assert first == again != other


def test_shot_that_does_not_halt_keeps_its_row() -> None:
    results = HALF_ABORTS.run(shots=40, seed=1)

    aborted = [ending == "abort" for ending in results.endings()]
    assert 0 < sum(aborted) == round(40 * results.abort) < 40
    assert [record == {"l": None} for record in results.records()] == aborted
    for array in (results.to_numpy("l"), results.to_numpy()["l"]):
        assert [row == [None, None] for row in array.tolist()] == aborted
        assert array.mean() == 1.5


def test_lists_of_several_lengths_are_objects() -> None:
    program = qplc.Program("new qbit q; q *= H; if measure q then { l = [1] } else { l = [2, 3] }")
    results = program.run(shots=20, seed=1)

    array = results.to_numpy("l")

    assert (array.shape, array.dtype.name) == ((20,), "object")
    assert array.tolist() == [record["l"] for record in results.records()]


def test_too_many_results_are_described_and_not_guessed() -> None:
    results = qplc.Program("l = new qbit[60]; l *= H; bits = measure l").run()

    assert [bit["kind"] for bit in results.bits or []] == ["fair"] * 60
    with pytest.raises(qplc.UsageError, match="too many results"):
        results.probability(bits=[False] * 60)
