"""Exceptions, warnings, progress and Ctrl-C."""

import os
import pickle
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support import COIN, ENDLESS, NO_STEP_LIMIT, example

import qplc


def test_error_carries_its_diagnostics() -> None:
    with pytest.raises(qplc.SourceError) as raised:
        qplc.Program("new qbit q;\nq *= h", "cell").compile()

    (found,) = raised.value.diagnostics
    assert (found.code, found.file, found.line, found.column) == ("QPL0101", "cell", 2, 6)
    assert found.help == "did you mean 'H'?"
    assert str(raised.value).startswith("cell:2:6: error QPL0101: unknown gate 'h'\n")
    assert pickle.loads(pickle.dumps(raised.value)).diagnostics == [found]


@pytest.mark.parametrize("method", ["check", "run", "verify", "estimate", "draw"])
def test_every_method_raises(method: str) -> None:
    with pytest.raises(qplc.SourceError, match="QPL0"):
        getattr(qplc.Program("a = b"), method)()


def test_limit_keeps_what_was_found() -> None:
    program = qplc.Program("n = 0; do { new qbit q; q *= H; b = measure q; n = n + 1 } while b")

    with pytest.raises(qplc.LimitError, match="--max-steps") as raised:
        program.run(max_steps=200)

    partial = raised.value.partial
    assert partial is not None and partial.unresolved > 0
    assert partial.probability(n=1) == pytest.approx(0.5)


def test_wrong_options_are_refused() -> None:
    with pytest.raises(TypeError, match="no option 'shot'"):
        COIN.run(**{"shot": 1})  # type: ignore
    with pytest.raises(qplc.UsageError, match="--help"):
        COIN.compile(target="--help")
    with pytest.raises(qplc.UsageError, match="no input 'd'"):
        COIN.run(inputs={"d": 1})
    with pytest.raises(qplc.UsageError, match="cannot be negative"):
        COIN.compile(bound=-1)
    with pytest.raises(qplc.UsageError, match="too long"):
        COIN.run(inputs={"l": "tt," * 1_000_000})


def test_warning_points_at_the_callers_line() -> None:
    with pytest.warns(qplc.QplWarning) as caught:
        example("coin-toss").compile(target="ibm")

    warning = caught[0].message
    assert isinstance(warning, qplc.QplWarning) and warning.diagnostic is not None
    assert (warning.diagnostic.code, caught[0].filename) == ("QPL1100", __file__)


def test_listener_hears_progress_and_can_stop_the_work() -> None:
    class Enough(Exception):
        pass

    def listen(progress: qplc.Progress) -> None:
        assert progress.activity and 0 <= progress.done <= 1
        raise Enough

    with pytest.raises(Enough):
        ENDLESS.run(max_steps=NO_STEP_LIMIT, progress=listen)


def test_ctrl_c_leaves_no_process_and_no_file(tmp_path: Path) -> None:
    script = f"""
import signal, qplc
signal.signal(signal.SIGINT, signal.default_int_handler)
qplc.Program({ENDLESS.text!r}).run(max_steps={NO_STEP_LIMIT}, progress=True)
"""
    with subprocess.Popen(
        [sys.executable, "-c", script],
        stderr=subprocess.PIPE,
        env={**os.environ, "TMPDIR": str(tmp_path)},
        start_new_session=True,
    ) as python:
        assert python.stderr is not None
        shown = python.stderr.read(len(b"\rqplc: "))
        # Only Python gets the signal, so it is Python that must end the child.
        python.send_signal(signal.SIGINT)
        errors = python.stderr.read()

    assert shown == b"\rqplc: " and errors.endswith(b"KeyboardInterrupt\n")
    assert list(tmp_path.glob("qplc-*")) == []
    with pytest.raises(ProcessLookupError):
        os.killpg(python.pid, signal.SIGTERM)
