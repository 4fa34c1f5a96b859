"""Wavefront OBJ, with the record in a comment."""

from typing import Any, BinaryIO

from exporters.base import record_text
from exporters.base.geometry import MeshComponents, checked_mesh, checked_placement
from exporters.base.label import Label

_MARK = "# threadgen "


def dumps(components: MeshComponents, label: Label) -> bytes:
    lines = [_MARK + record_text.encode(label.record)]
    count = 1
    for vertices, faces, own, placement in components:
        points, triangles = checked_mesh(vertices, faces, own)
        matrix = checked_placement(placement, own)
        lines += [f"v {x} {y} {z}" for x, y, z in points @ matrix[:3, :3].T + matrix[:3, 3]]
        lines += [f"f {a} {b} {c}" for a, b, c in triangles + count]
        count += len(points)
    return "\n".join(lines).encode()


def read_record(file: BinaryIO) -> Any:
    return record_text.decode(file.readline(record_text.SEARCH_LIMIT).removeprefix(_MARK.encode()))
