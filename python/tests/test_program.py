"""Each command as a method, with its flags as keywords."""

import re
import subprocess
from pathlib import Path
from typing import Any

import pytest
from support import COIN, ROOT, example

import qplc
from qplc import command, options

LIBRARY = "proc one :: () -> n : Nat { n = 1 }"
IMPORTER = 'import "library.qpl"; n = one()'


def test_first_lines_of_the_readme(capsys: pytest.CaptureFixture[str]) -> None:
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    sample = readme.partition("```python\n")[2].partition("```")[0]

    exec(sample, {})

    # Both bits read 1 if they were 1 and both readouts are right, or were 0 and both are wrong.
    assert float(capsys.readouterr().out) == pytest.approx((0.9**2 + 0.1**2) / 2)


def test_run_gives_the_exact_distribution() -> None:
    results = example("repetition-code").run()

    assert results.probability(kept=True) == pytest.approx(0.972**2 + 0.028**2)
    assert results.shots is None


def test_simulate_compiles_with_the_inputs_and_adds_noise() -> None:
    program = example("repetition-memory")

    results = program.simulate(target="ibm", inputs={"d": 3}, noise={"readout": 0.1})

    # The vote is wrong if two or three of the three readouts are.
    assert results.probability(kept=False) == pytest.approx(3 * 0.1**2 * 0.9 + 0.1**3)


def test_noise_takes_times() -> None:
    program = qplc.Program("new qbit q; q *= X; delay(100 us) q; b = measure q")
    noise: dict[str, Any] = {"t1": "100us", "measure_time": 0, "1q_time": 0}

    assert program.run(noise=noise).probability(b=True) == pytest.approx(0.367879, abs=1e-6)


def test_verify_gives_each_verdict() -> None:
    wrong = COIN.compile().qasm.replace("\nh ", "\nx ")

    assert COIN.verify().verdict == "equal"
    bounded = example("coin-toss").verify(target="ibm", bound=3)
    assert (bounded.verdict, bounded.passes) == ("bounded", True)
    assert bounded.overflow == pytest.approx(1 / 8)
    different = COIN.verify(wrong)
    assert (different.verdict, bool(different)) == ("different", False)
    assert different.distance == pytest.approx(0.5)
    inconclusive = example("grover").compile().verify(max_steps=3)
    assert (inconclusive.verdict, inconclusive.passes) == ("inconclusive", False)


def test_equiv_compares_two_texts() -> None:
    flip = qplc.Program("input q : qbit; q *= X")

    assert flip.equiv(qplc.Program("input q : qbit; q *= H; q *= Z; q *= H")).passes
    assert not flip.equiv(qplc.Program("input q : qbit; q *= Z")).passes


def test_estimate_counts_gates() -> None:
    program = example("ghz")

    estimate = program.estimate(inputs={"n": 5}, basis=["rz", "sx", "x", "cz"], target="ibm")
    compared = program.estimates(targets=["qdk", "ibm"], bounds=[2, 4])

    assert (estimate.qubits, estimate.two_qubit_gates) == (5, 4)
    columns = [(each.target, each.bound) for each in compared]
    assert columns == [("qdk", 2), ("qdk", 4), ("ibm", 2), ("ibm", 4)]


def test_draw_gives_text_or_a_picture() -> None:
    text = COIN.draw()
    picture = COIN.draw(format="svg")

    assert "q[0]" in text and text._repr_svg_() is None
    assert picture._repr_svg_() == picture and picture.rstrip().endswith("</svg>")


def test_imports_stay_put_when_the_folder_changes(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    folder = tmp_path / "-a fólder=$(x)"
    folder.mkdir()
    (folder / "library.qpl").write_text(LIBRARY)
    (folder / "main.qpl").write_text(IMPORTER)

    monkeypatch.chdir(tmp_path)
    from_file = qplc.Program.from_file(f"{folder.name}/main.qpl")
    assert from_file.run().probability(n=1) == 1
    monkeypatch.chdir(folder)
    from_text = qplc.Program(IMPORTER)
    assert from_text.equiv(from_file).passes
    monkeypatch.chdir(tmp_path.parent)
    assert from_file.equiv(from_text).passes


def test_file_is_read_once_in_its_own_encoding(tmp_path: Path) -> None:
    path = tmp_path / "program.qpl"
    path.write_text("θ = 1", encoding="utf-16")

    program = qplc.Program.from_file(path)
    path.unlink()

    assert program.text == "θ = 1"
    assert program.run().outcomes[0].values == {"θ": 1}


# The package sets these itself, or has a method or a parameter for them.
NOT_KEYWORDS = {
    *("--help", "--json", "--messages", "--name", "--verbose", "--output", "--each-shot"),
    *("--qasm", "--against", "--targets", "--bounds", "--check", "--emit", "--format"),
}


@pytest.mark.parametrize(
    ("verb", "kind"),
    [
        ("compile", options.CompileOptions),
        ("run", options.RunOptions),
        ("simulate", options.SimulateOptions),
        ("verify", options.VerifyOptions),
        ("equiv", options.EquivOptions),
        ("estimate", options.EstimateOptions),
        ("draw", options.DrawOptions),
        ("decode", options.DecodeOptions),
    ],
)
def test_keywords_are_the_command_lines_flags(verb: str, kind: type) -> None:
    usage = subprocess.check_output([command.executable(), verb, "--help"], encoding="utf-8")
    flags = set(re.findall(r"^  (?:-[\w?], )*(--[\w-]+)", usage, re.MULTILINE)) - NOT_KEYWORDS
    keywords = {options.flag_of(keyword) for keyword in kind.__annotations__} - NOT_KEYWORDS

    # `compile` has a tolerance only for --check.
    if verb == "compile":
        flags.remove("--tolerance")
    assert keywords - {"--progress"} == flags, "python/qplc/options.py must follow the flags"
