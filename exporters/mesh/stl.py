"""Binary STL. Readers refuse anything after the triangles, so the record is a JSON file beside it."""

import hashlib
import json
import os
import re
from pathlib import Path
from typing import Any, BinaryIO

from exporters.base import record_text
from exporters.base.files import side_car
from exporters.base.geometry import MeshComponents, checked_mesh, checked_placement, require_components
from exporters.base.label import Label

_HEADER_BYTES = 80
_FACET_BYTES = 50
_HEADER = re.compile(r"threadgen mm .*#([0-9a-f]{10})")


def dumps(components: MeshComponents, label: Label) -> bytes:
    """All the pieces in their places as one mesh, in mm."""
    import numpy as np

    require_components(components, label)
    placed = []
    for vertices, faces, own, placement in components:
        points, triangles = checked_mesh(vertices, faces, own)
        matrix = checked_placement(placement, own)
        placed.append((points @ matrix[:3, :3].T + matrix[:3, 3])[triangles])
    corners = placed[0] if len(placed) == 1 else np.vstack(placed)  # a long screw's are worth not copying
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    lengths = np.linalg.norm(normals, axis=1, keepdims=True)
    facets = np.zeros(len(corners), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    facets["normal"] = normals / np.where(lengths > 0, lengths, 1)
    facets["corners"] = corners

    record = json.loads(record_text.encode(label.record))
    start, end = "threadgen mm ", f" #{_digest(record)}"
    summary = record_text.one_line(label.summary, _HEADER_BYTES - len(start) - len(end))
    header = f"{start}{summary}{end}".encode().ljust(_HEADER_BYTES)
    return b"".join((header, len(facets).to_bytes(4, "little"), facets.data))


def read_record(file: BinaryIO) -> Any:
    header = file.read(_HEADER_BYTES).decode(errors="replace").rstrip()
    if not (match := _HEADER.fullmatch(header)):
        raise record_text.foreign()
    count = int.from_bytes(file.read(4), "little")
    if file.seek(0, os.SEEK_END) != _HEADER_BYTES + 4 + count * _FACET_BYTES:
        raise record_text.damaged()

    path = side_car(Path(file.name))

    def refusal(fault: str) -> record_text.Unreadable:
        return record_text.Unreadable(
            f"its side-car {path.name!r} {fault}. The STL header says {header!r}. "
            "Keep the two files of one export together, or export the part again"
        )

    if not path.is_file():
        raise refusal("is missing")
    try:
        with path.open("rb") as beside:
            record = record_text.read_json(beside)
        digest = _digest(record)
    except (OSError, RecursionError, record_text.Unreadable) as error:
        raise refusal("cannot be read") from error
    if digest != match[1]:
        raise refusal("was changed or belongs to another export")
    return record


def _digest(record: Any) -> str:
    """Of the content, so that a side-car survives new line ends or indentation."""
    return hashlib.sha256(json.dumps(record, sort_keys=True).encode()).hexdigest()[:10]
