"""What the tests share. They test the installed package, which `make test-python` installs."""

from pathlib import Path

import qplc

ROOT = Path(__file__).parents[2]

COIN = qplc.Program("new qbit q; q *= H; b = measure q")

# Its loop takes hours, and a few bytes.
ENDLESS = qplc.Program("n = 0; while n < 1000000000000 do { n = n + 1 }")
NO_STEP_LIMIT = 10**15


def example(name: str) -> qplc.Program:
    return qplc.Program.from_file(ROOT / "examples" / f"{name}.qpl")
