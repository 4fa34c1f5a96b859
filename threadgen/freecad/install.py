"""Putting the add-on into FreeCAD's profiles, and taking it out again."""

import json
import os
import re
import shutil
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from catalog.base.errors import ThreadgenError
from exporters.base.files import write_files
from threadgen.freecad.fields import describe

_SOURCE = Path(__file__).parent
_PACKAGE = "threadgen_freecad"
_MACRO = "Threadgen.FCMacro"
_SIGNATURE = b"Written by `threadgen freecad install`"
_SEARCH_PATHS = ("PYTHONPATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")


class Profile(NamedTuple):
    """Where one FreeCAD keeps its user's modules and macros."""

    module: Path
    macro: Path

    @classmethod
    def at(cls, folder: Path, macros: str = "Macro") -> "Profile":
        return cls(folder / "Mod" / "Threadgen", folder / macros / _MACRO)

    @property
    def marked(self) -> dict[Path, Path]:
        """Each thing that is installed, with the file that tells it from one of the user's own."""
        return {self.module: self.module / "Init.py", self.macro: self.macro}


def profiles(folder: Path | None = None, platform: str = sys.platform) -> list[Profile]:
    """Those in `folder`, or else the user's own.

    From 1.1 on, FreeCAD prefers a subfolder such as v1-1 where there is one. Older ones ignore it.
    """
    for variable in ("FREECAD_USER_DATA", "FREECAD_USER_HOME"):
        # FreeCAD ignores these unless the folder exists, and then has no subfolder for macros.
        if (custom := os.environ.get(variable)) and Path(custom).is_dir():
            if not folder or folder.resolve() == Path(custom).resolve():
                return [Profile.at(Path(custom), macros="")]
            break
    folder = folder or _data_home(platform) / "FreeCAD"
    versions = (each for each in folder.glob("v*") if re.fullmatch(r"v\d+-\d+", each.name) and each.is_dir())
    return [Profile.at(each) for each in (folder, *sorted(versions))]


def _data_home(platform: str) -> Path:
    if platform == "win32":
        return Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming")
    if platform == "darwin":
        return Path.home() / "Library" / "Application Support"
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")


def install(targets: Iterable[Profile]) -> list[Path]:
    """Writes the module and the macro, over those of an earlier release, and returns where they are."""
    package = {each.name: each.read_bytes() for each in (_SOURCE / _PACKAGE).glob("*.py")}
    package["installed.json"] = json.dumps(_settings(), indent=1).encode()
    files: dict[Path, bytes] = {}
    places = []
    for profile in targets:
        for place, marker in profile.marked.items():
            if os.path.lexists(place) and not _ours(marker):
                raise ThreadgenError(f"{str(place)!r} is not threadgen's. Rename it, and install again.")
            places.append(place)
        files |= {profile.module / _PACKAGE / name: data for name, data in package.items()}
        files[profile.module / "Init.py"] = b"# " + _SIGNATURE + b".\n"
        files[profile.macro] = (_SOURCE / _MACRO).read_bytes()
    write_files(files)
    return places


def uninstall(targets: Iterable[Profile]) -> list[Path]:
    """Removes what `install` wrote, and returns where it was."""
    places = [place for profile in targets for place, marker in profile.marked.items() if _ours(marker)]
    for place in places:
        try:
            if place.is_dir() and not place.is_symlink():
                shutil.rmtree(place)
            else:
                place.unlink()
        except OSError as error:
            cause = error.strerror or error
            raise ThreadgenError(f"Cannot remove {str(place)!r}: {cause}. Close FreeCAD first.") from error
    return places


def _ours(marker: Path) -> bool:
    try:
        return _SIGNATURE in marker.read_bytes()
    except OSError:
        return False


def _settings() -> dict[str, object]:
    """How to start this very threadgen from any folder, and what it takes."""
    paths = {
        name: os.pathsep.join(str(Path(each).absolute()) for each in value.split(os.pathsep) if each)
        for name in _SEARCH_PATHS
        if (value := os.environ.get(name))
    }
    return {
        "command": [sys.executable, "-m", "threadgen"],
        "environment": paths,
        "fields": {kind: describe(kind) for kind in ("screw", "nut")},
    }
