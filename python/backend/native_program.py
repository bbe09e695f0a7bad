"""Publishes qplc so that it runs without .NET, and says on which platforms it does."""

from __future__ import annotations

import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

SYSTEMS = {"Linux": "linux", "Darwin": "osx", "Windows": "win"}
PROCESSORS = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64", "arm64": "arm64"}

# .NET 10 supports macOS from version 14. The version of glibc is read from the program.
PLATFORM_TAGS = {
    "linux-x64": "manylinux_2_{glibc}_x86_64",
    "linux-arm64": "manylinux_2_{glibc}_aarch64",
    "linux-musl-x64": "musllinux_1_2_x86_64",
    "linux-musl-arm64": "musllinux_1_2_aarch64",
    "osx-x64": "macosx_14_0_x86_64",
    "osx-arm64": "macosx_14_0_arm64",
    "win-x64": "win_amd64",
    "win-arm64": "win_arm64",
}

NATIVE_AOT = ["-p:PublishAot=true"]
WITH_RUNTIME = ["--self-contained", "-p:PublishTrimmed=true", "-p:PublishReadyToRun=true"]


def this_runtime() -> str:
    """.NET's name for this platform."""
    system = SYSTEMS.get(platform.system(), platform.system())
    if system == "linux" and platform.libc_ver()[0] != "glibc":
        system = "linux-musl"
    processor = platform.machine().lower()
    return f"{system}-{PROCESSORS.get(processor, processor)}"


def publish(runtime: str, folder: Path) -> None:
    if runtime not in PLATFORM_TAGS:
        sys.exit(f"qplc cannot be built for {runtime}, only for {', '.join(PLATFORM_TAGS)}")
    if shutil.which("dotnet") is None:
        sys.exit("building qplc needs the .NET 10 SDK, and 'dotnet' is not on the PATH")

    form = NATIVE_AOT if _can_link(runtime) else WITH_RUNTIME
    _publish_project("cli", folder, ["--runtime", runtime, *form])
    _publish_project("editors/lsp", folder / "lsp", ["-p:UseAppHost=false"])


def platform_tag(runtime: str, folder: Path) -> str:
    return PLATFORM_TAGS[runtime].format(glibc=_glibc_minor_version(folder))


def _can_link(runtime: str) -> bool:
    """Native AOT needs a C toolchain, and cannot build for another system."""
    has_linker = any(shutil.which(name) for name in ("clang", "gcc"))
    return has_linker and runtime == this_runtime() and runtime.startswith("linux")


def _publish_project(project: str, folder: Path, flags: list[str]) -> None:
    # A build server would outlive pip, and keep its output open.
    quiet = ["--verbosity", "quiet", "--disable-build-servers"]
    command = ["dotnet", "publish", project, "-c", "Release", "-o", str(folder), *quiet, *flags]
    if subprocess.run(command, cwd=ROOT).returncode != 0:
        sys.exit(f"'dotnet publish {project}' failed")


def _glibc_minor_version(folder: Path) -> int:
    """The newest version of glibc from which the program or one of its libraries takes a symbol."""
    newest = 0
    for path in [*folder.glob("qplc"), *folder.rglob("*.so")]:
        for minor in re.findall(rb"\0GLIBC_2\.(\d+)", path.read_bytes()):
            newest = max(newest, int(minor))
    return newest
