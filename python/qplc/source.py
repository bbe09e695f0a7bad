"""Texts that are handed to the native program, each with the name that it goes by."""

from __future__ import annotations

import codecs
import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Union

FilePath = Union[str, "os.PathLike[str]"]

# No circuit and no device's results are one line that ends like this.
_FILE_NAME = re.compile(r"[^\n;]*\.[A-Za-z0-9]*[A-Za-z][A-Za-z0-9]*")


@dataclass(frozen=True)
class Source:
    """A file is read once, so an object keeps its meaning when the file changes."""

    content: bytes
    name: str
    working_folder: str = field(default_factory=os.getcwd)

    @staticmethod
    def of_text(text: str, name: str) -> Source:
        if not isinstance(text, str):
            raise TypeError(f"expected text, not a {type(text).__name__}; from_file reads a file")
        return Source(text.encode(), name)

    @staticmethod
    def of_file(path: FilePath) -> Source:
        return Source(Path(path).read_bytes(), os.fspath(path))

    @staticmethod
    def of_text_or_file(given: FilePath, name_of_text: str) -> Source:
        if isinstance(given, str) and not _FILE_NAME.fullmatch(given):
            return Source.of_text(given, name_of_text)
        return Source.of_file(given)

    @property
    def text(self) -> str:
        if self.content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            return self.content.decode("utf-16")
        try:
            return self.content.decode("utf-8-sig")
        except UnicodeDecodeError:
            return self.content.decode("cp1252", "replace")

    @property
    def path(self) -> str:
        """Imports are relative to this, so it names the same place after a change of folder."""
        if os.getcwd() == self.working_folder:
            return self.name
        return os.path.join(self.working_folder, self.name)
