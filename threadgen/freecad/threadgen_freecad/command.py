"""Calling threadgen, which lives in a Python environment of its own."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import time
from contextlib import suppress
from difflib import get_close_matches
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Mapping, NamedTuple

_TIMEOUT = 600
_REMOVALS = 20
_REINSTALL = "Run `threadgen freecad install` again, and restart FreeCAD."
# FreeCAD's bundles point these at their own Python and libraries.
_FOREIGN = ("PYTHON", "LD_LIBRARY_PATH", "LD_PRELOAD", "DYLD_")


class ThreadgenError(ValueError):
    """Input that cannot be used, or a part that cannot be made, in threadgen's own words."""


class Field(NamedTuple):
    """A field of a part or its duty, as it was when the add-on was installed."""

    name: str
    property: str
    group: str
    description: str
    required: bool
    choices: list[str]
    type: str
    blank: Any
    resets: bool


CATALOG = Field("catalog", "Catalog", "", "CSV or xlsx file of your own parts", False, [], "String", "", True)
"""It is asked for when a part is added, and is no property: the object takes its row by value."""


@lru_cache(maxsize=None)
def _installed() -> Any:
    try:
        return json.loads(Path(__file__).with_name("installed.json").read_bytes())
    except (OSError, ValueError):
        raise ThreadgenError(f"The add-on's settings are missing or damaged. {_REINSTALL}") from None


@lru_cache(maxsize=None)
def fields(kind: str) -> dict[str, Field]:
    return {row["name"]: Field(**row) for row in _installed()["fields"][kind]}


def text(value: Any) -> str:
    """A value as the command line takes it."""
    if isinstance(value, dict):
        return json.dumps(value)
    if isinstance(value, (list, tuple)):
        if any(isinstance(each, (list, tuple)) for each in value):
            return "; ".join(":".join(map(text, each)) for each in value)
        return ",".join(map(text, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else str(value).strip()


def _options(kind: str, values: Mapping[str, Any]) -> list[str]:
    known = {**fields(kind), CATALOG.name: CATALOG}
    options = []
    for name, value in values.items():
        if name not in known:
            near = get_close_matches(name, known, n=1)
            advice = f"Did you mean {near[0]}?" if near else f"Use one of {', '.join(known)}."
            raise ThreadgenError(f"Unknown {kind} field {name!r}. {advice}")
        option = name.replace("_", "-")
        word = text(value)
        if name == "thread" or not word:
            continue
        if name == CATALOG.name:  # threadgen runs in a folder of its own
            word = str(Path(word).expanduser().resolve())
        if known[name].type != "Bool" and known[name].choices[:2] != ["no", "yes"]:
            options.append(f"--{option}={word}")
        elif word in ("yes", "no"):
            options.append(f"--{option}" if word == "yes" else f"--no-{option}")
        else:
            raise ThreadgenError(f"{known[name].property}: Cannot use {value!r}. Give True or False.")
    return [*options, "--", text(values.get("thread"))]


class Call:
    """One run of the command, which starts at once. With the suffix .json it only checks, and is quick."""

    def __init__(self, kind: str, values: Mapping[str, Any], suffix: str) -> None:
        self._kind = kind
        options = _options(kind, values)
        command = _installed()["command"]
        # An empty working folder, so that no file of the user's hides one of threadgen's modules.
        self._folder = TemporaryDirectory(prefix="threadgen-")
        self.file = Path(self._folder.name, f"part{suffix}")
        environment = {name: value for name, value in os.environ.items() if not name.startswith(_FOREIGN)}
        environment.update(_installed()["environment"], PYTHONIOENCODING="utf-8")
        # Files, as a full pipe would stall a call that is only polled.
        with self.file.with_name("out").open("wb") as out, self.file.with_name("err").open("wb") as err:
            try:
                self._process = subprocess.Popen(
                    [*command, kind, "--json", "--force", "-o", self.file.name, *options],
                    cwd=self._folder.name,
                    env=environment,
                    stdin=subprocess.DEVNULL,
                    stdout=out,
                    stderr=err,
                    creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                )
            except OSError as error:
                raise ThreadgenError(f"Cannot start {command[0]}: {error.strerror}. {_REINSTALL}") from None
            except ValueError:
                raise ThreadgenError("A value holds a character that is not text. Type it again.") from None

    @property
    def finished(self) -> bool:
        return self._process.poll() is not None

    def record(self) -> Any:
        """Waits for the part's metadata."""
        try:
            status = self._process.wait(_TIMEOUT)
        except subprocess.TimeoutExpired:
            raise ThreadgenError(f"threadgen took over {_TIMEOUT} s. Try the part as Simplified.") from None
        if status == 0:
            return json.loads(self.file.with_name("out").read_bytes())
        said = self.file.with_name("err").read_text("utf-8", "replace").strip()
        ours = re.search(r"^error: (?:(?:--)?([a-z_-]+): )?(.*)", said, re.MULTILINE | re.DOTALL)
        if not ours:
            last = said.splitlines()[-1] if said else f"exit status {status}"
            raise ThreadgenError(f"threadgen stopped: {last}. {_REINSTALL}")
        field = fields(self._kind).get((ours[1] or "").replace("-", "_"))
        raise ThreadgenError(f"{field.property}: {ours[2]}" if field else ours[0][len("error: ") :])

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        # On Windows, that was only the environment's launcher. Its child holds the folder a moment longer.
        for _ in range(_REMOVALS):
            shutil.rmtree(self._folder.name, ignore_errors=True)
            if not self.file.parent.exists():
                break
            time.sleep(0.05)
        with suppress(OSError):
            self._folder.cleanup()
