"""Each way of installing the package, in a new environment outside the checkout."""

import os
import shutil
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import pytest
from support import ROOT

import qplc

PACKAGES = ROOT / "artifacts" / "packages"

EXPERIMENT = """
import qplc
program = qplc.Program.from_file("repetition-memory.qpl")
circuit = program.compile(target="ibm-expr", measure=True, inputs={"d": 3})
results = circuit.decode({"111000000": 9, "100000000": 1}, tool="qiskit")
print(circuit.verify().verdict, circuit.simulate().probability(kept=True))
print(results.probability(kept=True))
try:
    circuit.to_qiskit()
except ImportError as error:
    print(error)
"""


@pytest.fixture
def folder(tmp_path: Path) -> Path:
    folder = tmp_path / "a tést"
    venv.create(folder / "environment", symlinks=True)
    shutil.copy(ROOT / "examples" / "repetition-memory.qpl", folder)
    return folder


def install(folder: Path, *arguments: str) -> None:
    pip = [sys.executable, "-m", "pip", "--python", str(folder / "environment" / "bin" / "python")]
    subprocess.run([*pip, "install", "--no-index", "--no-cache-dir", *arguments], check=True)


def assert_works(folder: Path) -> None:
    def run(*command: str) -> str:
        only_the_environment = {"PATH": str(folder / "environment" / "bin")}
        return subprocess.check_output(command, cwd=folder, env=only_the_environment, text=True)

    assert run("python", "-c", EXPERIMENT).splitlines() == [
        "equal 1.0",
        "0.9",
        "No module named 'qiskit': run 'pip install qiskit'",
    ]
    assert run("qplc", "verify", "repetition-memory.qpl").startswith("equal")
    assert run("qplc", "--version").strip() == qplc.__version__


def test_wheel_works_with_nothing_else(folder: Path) -> None:
    install(folder, "--find-links", str(PACKAGES), "qplc")

    assert_works(folder)


def test_wheel_is_typed_and_names_its_platform() -> None:
    wheels = list(PACKAGES.glob("qplc-*.whl"))

    assert wheels
    for wheel in wheels:
        assert not wheel.name.endswith("-any.whl")
        assert "qplc/py.typed" in zipfile.ZipFile(wheel).namelist()


def test_git_url_installs(folder: Path) -> None:
    # A repository of the tree as it is now, so that work not yet committed is tested too.
    origin = folder.parent / "origin.git"
    git = ["git", f"--git-dir={origin}", f"--work-tree={ROOT}"]
    author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    subprocess.run(["git", "init", "--quiet", "--bare", origin], check=True)
    subprocess.run([*git, "add", "--all"], check=True)
    subprocess.run([*git, *author, "commit", "--quiet", "--message=tree"], check=True)

    # Publishing takes minutes, so it is left out unless QPLC_TEST_PUBLISH is set.
    settings = []
    if not os.environ.get("QPLC_TEST_PUBLISH"):
        settings.append(f"--config-settings=published={Path(qplc.__file__).parent / 'bin'}")
    install(folder, *settings, f"git+{origin.as_uri()}")

    assert_works(folder)
