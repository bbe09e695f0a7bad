"""Writes a wheel: a zip file of the Python layer, the native program and their metadata."""

from __future__ import annotations

import base64
import hashlib
import os
import stat
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from native_program import ROOT

VERSION = ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version")
RELEASE = f"qplc-{VERSION}"
DIST_INFO = f"{RELEASE}.dist-info"

EXECUTABLES = ("qplc/bin/qplc", "qplc/bin/qplc.exe")
ONLY_FOR_DEBUGGING = (".dbg", ".pdb", ".xml")

HEADERS = f"""\
Metadata-Version: 2.1
Name: qplc
Version: {VERSION}
Summary: Compiles QPL, a typed quantum language, to dynamic circuits, and verifies the result.
Author: The qplc contributors
License: MIT
Keywords: quantum,compiler,openqasm,qpl
Classifier: Topic :: Software Development :: Compilers
Classifier: Typing :: Typed
Requires-Python: >=3.9
Description-Content-Type: text/markdown
"""


def core_metadata() -> bytes:
    return HEADERS.encode() + b"\n" + (ROOT / "README.md").read_bytes()


def metadata_files() -> dict[str, bytes]:
    return {
        f"{DIST_INFO}/METADATA": core_metadata(),
        f"{DIST_INFO}/LICENSE": (ROOT / "LICENSE").read_bytes(),
        f"{DIST_INFO}/entry_points.txt": b"[console_scripts]\nqplc = qplc.__main__:main\n",
    }


def write(folder: Path, published: Path, platform: str) -> str:
    """Gives the name of the file that it leaves in the folder."""
    tag = f"py3-none-{platform}"
    files = {**_python_files(), **_native_files(published), **metadata_files()}
    files[f"{DIST_INFO}/WHEEL"] = _format_description(tag)
    files[f"{DIST_INFO}/RECORD"] = _record(files)

    name = f"{RELEASE}-{tag}.whl"
    draft = folder / f"{name}.part"
    with zipfile.ZipFile(draft, "w") as archive:
        for path, content in files.items():
            archive.writestr(_entry(path), content, zipfile.ZIP_DEFLATED)
    os.replace(draft, folder / name)
    return name


def _python_files() -> dict[str, bytes]:
    package = ROOT / "python" / "qplc"
    paths = [*sorted(package.rglob("*.py")), package / "py.typed"]
    return {path.relative_to(package.parent).as_posix(): path.read_bytes() for path in paths}


def _native_files(published: Path) -> dict[str, bytes]:
    files = {}
    for path in sorted(published.rglob("*")):
        if path.is_file() and path.suffix not in ONLY_FOR_DEBUGGING:
            files[f"qplc/bin/{path.relative_to(published).as_posix()}"] = path.read_bytes()
    if files.keys().isdisjoint(EXECUTABLES):
        raise SystemExit(f"there is no qplc in {published}")
    return files


def _format_description(tag: str) -> bytes:
    lines = ["Wheel-Version: 1.0", "Generator: qplc_build", "Root-Is-Purelib: false", f"Tag: {tag}"]
    return "".join(f"{line}\n" for line in lines).encode()


def _record(files: dict[str, bytes]) -> bytes:
    lines = []
    for path, content in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
        lines.append(f"{path},sha256={digest.decode()},{len(content)}\n")
    lines.append(f"{DIST_INFO}/RECORD,,\n")
    return "".join(lines).encode()


def _entry(path: str) -> zipfile.ZipInfo:
    """An entry has a fixed date, so that the same files always give the same wheel."""
    entry = zipfile.ZipInfo(path)
    permissions = 0o755 if path in EXECUTABLES else 0o644
    entry.external_attr = (stat.S_IFREG | permissions) << 16
    return entry
