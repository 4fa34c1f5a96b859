"""Binary STL. Readers refuse anything after the triangles, so the record is a JSON file beside it."""

from __future__ import annotations

import hashlib
import json
import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from exporters.base import record as _record
from exporters.base.geometry import checked_mesh
from exporters.base.label import Label

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

_HEADER_BYTES = 80
_FACET_BYTES = 50
_HEADER = re.compile(r"threadgen mm .*#([0-9a-f]{10})")


def dumps(vertices: ArrayLike, faces: ArrayLike, label: Label) -> tuple[bytes, bytes]:
    """The STL file, in mm, and its side-car."""
    import numpy as np

    points, triangles = checked_mesh(vertices, faces, label)
    corners = points[triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    lengths = np.linalg.norm(normals, axis=1, keepdims=True)
    facets = np.zeros(len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    facets["normal"] = normals / np.where(lengths > 0, lengths, 1)
    facets["corners"] = corners

    record = json.loads(_record.encode(label.record))
    start, end = "threadgen mm ", f" #{_digest(record)}"
    summary = _record.one_line(label.summary, _HEADER_BYTES - len(start) - len(end))
    header = f"{start}{summary}{end}".encode().ljust(_HEADER_BYTES)
    mesh = b"".join((header, len(facets).to_bytes(4, "little"), facets.data))
    return mesh, json.dumps(record, indent=2).encode() + b"\n"


def side_car(path: Path) -> Path:
    """
    >>> side_car(Path("nut.stl")).name
    'nut.stl.json'
    """
    return path.with_name(f"{path.name}.json")


def read_record(file: BinaryIO) -> Any:
    header = file.read(_HEADER_BYTES).decode(errors="replace").rstrip()
    if not (match := _HEADER.fullmatch(header)):
        raise _record.foreign()
    count = int.from_bytes(file.read(4), "little")
    if file.seek(0, os.SEEK_END) != _HEADER_BYTES + 4 + count * _FACET_BYTES:
        raise _record.damaged()

    path = side_car(Path(file.name))

    def refusal(fault: str) -> _record.Unreadable:
        return _record.Unreadable(
            f"its side-car {path.name!r} {fault}. The STL header says {header!r}. "
            "Keep the two files of one export together, or export the part again"
        )

    if not path.is_file():
        raise refusal("is missing")
    try:
        with path.open("rb") as beside:
            record = _record.read_json(beside)
        digest = _digest(record)
    except (OSError, RecursionError, _record.Unreadable) as error:
        raise refusal("cannot be read") from error
    if digest != match[1]:
        raise refusal("was changed or belongs to another export")
    return record


def _digest(record: Any) -> str:
    """Of the content, so that a side-car survives new line ends or indentation."""
    return hashlib.sha256(json.dumps(record, sort_keys=True).encode()).hexdigest()[:10]
