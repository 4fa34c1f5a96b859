"""The one table of file formats."""

from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import Any, BinaryIO, Literal, NamedTuple

from catalog.base.errors import ThreadgenError, either, shown, unknown
from exporters.base import record_text
from exporters.base.files import side_car
from exporters.base.label import Label

Need = Literal["solids", "meshes", "page", "picture", "record", "report", "bom"]
"""What a writer is given: `Solids`, `MeshComponents`, a `Page`, a PNG, the record, `Extras` or rows."""


class Format(NamedTuple):
    suffixes: tuple[str, ...]
    """The usual one first."""
    media_type: str
    needs: Need
    module: str
    """Within `exporters`. It has `dumps(content, label)`, and `read_record(file)` if the file holds one."""
    record: Literal["inside", "beside", "none"] = "inside"
    printed: bool = False
    """Whether it is for printing, so that a drive's set has it of each part but not of the whole."""

    @property
    def of_a_drive(self) -> bool:
        """Whether only a drive has it."""
        return self.needs in ("report", "bom")

    @property
    def shaped(self) -> bool:
        """Whether its cost grows with the number of turns."""
        return self.needs in ("solids", "meshes", "picture")

    def paths(self, path: Path) -> list[Path]:
        """The file, and any that goes with it."""
        return [path, side_car(path)] if self.record == "beside" else [path]

    def write(self, content: Any, label: Label, path: Path) -> dict[Path, bytes]:
        """The bytes of those files."""
        files = {path: import_module(f"exporters.{self.module}").dumps(content, label)}
        if self.record == "beside":
            files[side_car(path)] = record_text.indented(label.record)
        return files

    def read(self, file: BinaryIO) -> Any:
        return import_module(f"exporters.{self.module}").read_record(file)


FORMATS = (
    Format((".step", ".stp"), "model/step", "solids", "solid.step"),
    Format((".brep",), "application/octet-stream", "solids", "solid.brep"),
    Format((".stl",), "model/stl", "meshes", "mesh.stl", record="beside", printed=True),
    Format((".3mf",), "model/3mf", "meshes", "mesh.threemf", printed=True),
    Format((".glb",), "model/gltf-binary", "meshes", "mesh.glb"),
    Format((".dxf",), "image/vnd.dxf", "page", "sheet.dxf"),
    Format((".pdf",), "application/pdf", "page", "sheet.pdf"),
    Format((".svg",), "image/svg+xml", "page", "sheet.svg"),
    Format((".png",), "image/png", "picture", "sheet.png", record="none"),
    Format((".json",), "application/json", "record", "report.bare_record"),
    Format((".html",), "text/html", "report", "report.html"),
    Format((".csv",), "text/csv", "bom", "report.table", record="none"),
)
BY_SUFFIX = {suffix: each for each in FORMATS for suffix in each.suffixes}
SUFFIXES = tuple(BY_SUFFIX)
PART_SUFFIXES = tuple(suffix for suffix in SUFFIXES if not BY_SUFFIX[suffix].of_a_drive)


def format_of(path: Path) -> Format:
    if not (found := BY_SUFFIX.get(path.suffix.lower())):
        raise ThreadgenError(f"Cannot tell the format of {shown(path.name)}. End it in {either(SUFFIXES)}.")
    return found


def suffixes_named(names: Iterable[object] | str, known: tuple[str, ...] = SUFFIXES) -> tuple[str, ...]:
    """
    >>> suffixes_named("STEP, .stl")
    ('.step', '.stl')
    """
    words = names.replace(",", " ").split() if isinstance(names, str) else names
    suffixes = tuple(dict.fromkeys(f".{str(word).strip(' .').lower()}" for word in words))
    for suffix in suffixes:
        if suffix not in known:
            raise unknown("format", suffix[1:], (each[1:] for each in known))
    return suffixes
