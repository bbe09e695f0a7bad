"""Builds the Python package: as a backend for pip (PEP 517), and as a script for make."""

from __future__ import annotations

import argparse
import os
import subprocess
import tempfile
from pathlib import Path
from typing import Mapping

import native_program
import wheel_file
from native_program import ROOT


def build_wheel(
    wheel_directory: str,
    config_settings: Mapping[str, str] | None = None,
    metadata_directory: str | None = None,
) -> str:
    """Takes the settings `runtime` and `published`, which the script's --help describes."""
    settings = config_settings or {}
    runtime = settings.get("runtime") or native_program.this_runtime()
    with tempfile.TemporaryDirectory() as scratch:
        published = Path(settings.get("published") or scratch)
        if not settings.get("published"):
            native_program.publish(runtime, published)
        platform = native_program.platform_tag(runtime, published)
        return wheel_file.write(Path(wheel_directory), published, platform)


def prepare_metadata_for_build_wheel(
    metadata_directory: str, config_settings: Mapping[str, str] | None = None
) -> str:
    """Lets pip learn the name and the version without building anything."""
    for name, content in wheel_file.metadata_files().items():
        path = Path(metadata_directory, name)
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content)
    return wheel_file.DIST_INFO


def build_sdist(sdist_directory: str, config_settings: Mapping[str, str] | None = None) -> str:
    """The source distribution is the last commit, with the package's metadata."""
    name = f"{wheel_file.RELEASE}.tar.gz"
    with tempfile.TemporaryDirectory() as scratch:
        metadata = Path(scratch, "PKG-INFO")
        metadata.write_bytes(wheel_file.core_metadata())
        archive = ["git", "archive", f"--prefix={wheel_file.RELEASE}/", f"--add-file={metadata}"]
        output = Path(sdist_directory, name).absolute()
        subprocess.run([*archive, f"--output={output}", "HEAD"], cwd=ROOT, check=True)
    return name


def main() -> None:
    parser = argparse.ArgumentParser(description="Builds a wheel of qplc.")
    parser.add_argument("folder", help="where to leave the wheel")
    parser.add_argument("--runtime", help=".NET's name for the platform, as in osx-arm64")
    parser.add_argument("--published", help="a folder that already holds the native program")
    given = parser.parse_args()

    os.makedirs(given.folder, exist_ok=True)
    name = build_wheel(given.folder, {"runtime": given.runtime, "published": given.published})
    print(Path(given.folder, name))


if __name__ == "__main__":
    main()
