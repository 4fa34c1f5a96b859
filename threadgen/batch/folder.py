"""The output folder: who owns which file name, and the journal that lets a run be taken up again."""

import hashlib
import json
import os
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from catalog.base.errors import ThreadgenError
from exporters.base.files import write_files

MANIFEST = "manifest.json"
CHECKSUMS = "SHA256SUMS"
INDEX = "index.html"
_JOURNAL = ".threadgen-journal"
"""A line of JSON for each finished part. It is appended to, so a run that is killed loses only that part."""

Entry = dict[str, Any]


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._taken = set(map(_folded, (MANIFEST, CHECKSUMS, INDEX)))
        self._numbers: dict[str, count[int]] = {}
        self._entries: dict[str, Entry] = {}
        with suppress(OSError, ValueError), (path / _JOURNAL).open("rb") as journal:
            for line in journal:
                with suppress(ValueError, KeyError, TypeError):  # the last line may be cut short
                    entry = json.loads(line)
                    if isinstance(entry["files"], dict) and isinstance(entry["facts"], dict):
                        self._entries[entry["stem"]] = entry
        self.write({_JOURNAL: b"".join(map(_line, self._entries.values()))})

    def claim(self, stem: str, names: Callable[[str], Iterable[str]]) -> str:
        """The stem, with a number if any of its files would be another's on any file system."""
        free = stem
        numbers = self._numbers.setdefault(stem, count(2))
        while not self._taken.isdisjoint(map(_folded, names(free))):
            free = f"{stem}-{next(numbers)}"
        self._taken.update(map(_folded, names(free)))
        return free

    def finished(self, stem: str, definition: str, names: Iterable[str]) -> Entry | None:
        """An earlier run's entry, if it had the same definition and its files are still as it wrote them."""
        entry = self._entries.get(stem)
        with suppress(OSError):
            if entry and entry.get("definition") == definition:
                return entry if entry["files"] == {name: self._on_disk(name) for name in names} else None
        return None

    def _on_disk(self, name: str) -> dict[str, Any]:
        with (self.path / name).open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").hexdigest()
            return {"bytes": os.fstat(file.fileno()).st_size, "sha256": digest}

    def add(self, stem: str, definition: str, facts: Mapping[str, Any], files: Mapping[str, bytes]) -> Entry:
        self.write(files)
        sums = {name: {"bytes": len(d), "sha256": hashlib.sha256(d).hexdigest()} for name, d in files.items()}
        entry = {"stem": stem, "definition": definition, "facts": facts, "files": sums}
        try:
            with (self.path / _JOURNAL).open("ab") as journal:
                journal.write(_line(entry))
        except OSError as error:
            raise ThreadgenError(f"Cannot write in {str(self.path)!r}: {error.strerror}.") from None
        return entry

    def write(self, files: Mapping[str, bytes]) -> None:
        for name in files:
            if (self.path / name).is_symlink() or (
                name.count("/") and (self.path / name).parent.is_symlink()
            ):
                raise ThreadgenError(f"{name!r} is behind a link, which may lead anywhere. Remove the link.")
        write_files({self.path / name: data for name, data in files.items()})

    def left_over(self, current: Iterable[str]) -> list[str]:
        """The files of earlier runs that belong to no part now."""
        earlier = {name for entry in self._entries.values() for name in entry["files"]}
        return sorted(name for name in earlier.difference(current) if os.path.lexists(self.path / name))


def _line(entry: Entry) -> bytes:
    return json.dumps(entry).encode() + b"\n"


def _folded(name: str) -> str:
    return unicodedata.normalize("NFD", name.upper().casefold())
