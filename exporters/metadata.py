"""Reading the record back from any exported file, without the CAD kernel."""

import os
import stat
from collections.abc import Callable
from pathlib import Path
from typing import Any, BinaryIO

from catalog.base.errors import ThreadgenError, either, shown
from exporters.base import record as _record
from exporters.base.label import FORMAT
from exporters.mesh import glb, stl, threemf
from exporters.report import html as report
from exporters.sheet import dxf_document as dxf
from exporters.sheet import pdf, svg
from exporters.solid import brep, step

_DEPTH_LIMIT = 32
_READERS: dict[str, Callable[[BinaryIO], Any]] = {
    ".step": step.read_record,
    ".stp": step.read_record,
    ".brep": brep.read_record,
    ".stl": stl.read_record,
    ".3mf": threemf.read_record,
    ".glb": glb.read_record,
    ".dxf": dxf.read_record,
    ".pdf": pdf.read_record,
    ".svg": svg.read_record,
    ".html": report.read_record,
    ".json": _record.read_json,
}


def read(path: str | os.PathLike[str]) -> dict[str, Any]:
    """The record in a file; of an assembly, the record of the whole. The suffix gives the format."""
    path = Path(path)
    try:
        return _checked(_read(path))
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise ThreadgenError(f"Cannot read metadata from {str(path)!r}: {cause}.") from error


def _read(path: Path) -> Any:
    # Opening a pipe would wait for ever.
    if not stat.S_ISREG(path.stat().st_mode):
        raise _record.Unreadable("it is not a file. Name one exported file")
    if not (reader := _READERS.get(path.suffix.lower())):
        raise _record.Unreadable(f"the suffix {shown(path.suffix)} is unknown. Use {either(_READERS)}")
    with path.open("rb") as file:
        return reader(file)


def _checked(record: Any) -> dict[str, Any]:
    if not isinstance(record, dict) or type(version := record.get("format")) is not int or version < 1:
        raise _record.foreign()
    if version > FORMAT:
        raise _record.Unreadable(
            f"its record has format {shown(version)}, and this version of threadgen reads up to {FORMAT}. "
            "Upgrade threadgen"
        )
    # Whoever prints or validates the record recurses into it.
    level: list[Any] = [record]
    for _ in range(_DEPTH_LIMIT):
        children = (item.values() if isinstance(item, dict) else item for item in level)
        level = [child for group in children for child in group if isinstance(child, dict | list)]
    if level:
        raise _record.Unreadable(f"its record is nested more than {_DEPTH_LIMIT} deep. Export the part again")
    return record
