"""The notebooks in examples/, and the magic `%%qpl`, in a real Jupyter kernel."""

import json
import sys
from pathlib import Path
from typing import Any

import nbformat
import pytest
from nbclient import NotebookClient
from support import ROOT

NOTEBOOKS = ROOT / "examples" / "notebooks"


@pytest.fixture(autouse=True)
def kernel_of_this_python(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """The system's own kernel would be a Python that does not have the package."""
    folder = tmp_path / "kernels" / "python3"
    folder.mkdir(parents=True)
    launch = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    (folder / "kernel.json").write_text(json.dumps({"argv": launch, "display_name": "Python"}))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    monkeypatch.chdir(tmp_path)


def execute(notebook: Any, allow_errors: bool = False) -> list[Any]:
    """Gives the outputs of all the cells."""
    NotebookClient(notebook, kernel_name="python3", allow_errors=allow_errors).execute()
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def shown_as(mime_type: str, outputs: list[Any]) -> list[str]:
    return [output.data[mime_type] for output in outputs if mime_type in output.get("data", {})]


def test_first_program() -> None:
    outputs = execute(nbformat.read(NOTEBOOKS / "first-program.ipynb", as_version=4))

    pictures = shown_as("image/svg+xml", outputs)
    assert any('class="meter"' in picture or 'class="gate"' in picture for picture in pictures)
    assert any('class="probability"' in picture for picture in pictures)
    assert any("verdict='equal'" in text for text in shown_as("text/plain", outputs))


def test_repetition_code() -> None:
    notebook = nbformat.read(NOTEBOOKS / "repetition-code.ipynb", as_version=4)
    # The majority of d readouts, each wrong with probability 0.1, is wrong this often.
    exact = [0.1, 0.028, 0.00856, 0.002728, 0.00089092]
    check = f"assert numpy.allclose(errors[0], {exact}, rtol=0.1, atol=0.001), errors[0]"
    notebook.cells.append(nbformat.v4.new_code_cell(f"import numpy; {check}"))

    assert len(shown_as("image/png", execute(notebook))) == 1


def test_magic_defines_a_program_and_shows_its_errors() -> None:
    cells = [
        "%load_ext qplc",
        "%%qpl\ninput n : Nat;\nm = n + 1",
        "program.run(inputs={'n': 2}).outcomes[0]['m']",
        "%%qpl broken\nnew qbit q;\nq *= h",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))

    result, error = execute(notebook, allow_errors=True)

    assert result.data["text/plain"] == "3"
    assert error.traceback[0] == "<broken>:3:6: error QPL0101: unknown gate 'h'"
