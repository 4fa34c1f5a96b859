"""Binary glTF 2.0, which is in metres with Y up."""

import os
import struct
from typing import Any, BinaryIO

from exporters.base import record_text
from exporters.base.geometry import MeshComponents, checked_mesh, checked_placement, require_components
from exporters.base.label import Label

_HEADER = struct.Struct("<4sIII4s")  # of the file, and of its JSON chunk
_FLOAT = 5126
_UNSIGNED_INT = 5125
_ARRAY_BUFFER = 34962
_ELEMENT_ARRAY_BUFFER = 34963
_TO_GLTF = ((0.001, 0, 0, 0), (0, 0, 0.001, 0), (0, -0.001, 0, 0), (0, 0, 0, 1))
# Fully metallic parts are black in viewers that light a scene without an environment map.
_FINISH = {"metallicFactor": 0.3, "roughnessFactor": 0.45}


def dumps(components: MeshComponents, label: Label) -> bytes:
    """One node for each (vertices, faces, label, placement), all given in mm with Z up.

    There are no normals: glTF then demands flat shading, and each mesh stays closed.
    """
    import numpy as np

    require_components(components, label)
    to_gltf = np.array(_TO_GLTF)
    buffer = bytearray()
    views: list[dict[str, Any]] = []
    accessors: list[dict[str, Any]] = []

    def store(data: bytes, target: int, **accessor: Any) -> int:
        accessors.append({"bufferView": len(views), **accessor})
        views.append({"buffer": 0, "byteOffset": len(buffer), "byteLength": len(data), "target": target})
        buffer.extend(data)
        return len(accessors) - 1

    nodes = []
    meshes = []
    materials = []
    for index, (vertices, faces, part, placement) in enumerate(components):
        points, triangles = checked_mesh(vertices, faces, part)
        positions = (points @ to_gltf[:3, :3].T).astype("<f4")
        bounds = {"min": positions.min(axis=0).tolist(), "max": positions.max(axis=0).tolist()}
        position = store(
            positions.tobytes(), _ARRAY_BUFFER, componentType=_FLOAT, type="VEC3", count=len(points), **bounds
        )
        indices = store(
            triangles.tobytes(),
            _ELEMENT_ARRAY_BUFFER,
            componentType=_UNSIGNED_INT,
            type="SCALAR",
            count=triangles.size,
        )
        primitive = {"attributes": {"POSITION": position}, "indices": indices, "material": index}
        meshes.append({"name": part.name, "primitives": [primitive]})
        finish = {"baseColorFactor": [*map(_linear, part.colour), 1], **_FINISH}
        materials.append({"name": part.material or part.name, "pbrMetallicRoughness": finish})
        node: dict[str, Any] = {"name": part.name, "mesh": index}
        matrix = (to_gltf @ checked_placement(placement, part) @ np.linalg.inv(to_gltf)).round(12)
        if not np.array_equal(matrix, np.eye(4)):
            node["matrix"] = matrix.T.ravel().tolist()
        node["extras"] = dict(part.attributes) if part is label else _extras(part)
        nodes.append(node)

    document = {
        "asset": {"version": "2.0", "generator": "threadgen"},
        "scene": 0,
        "scenes": [{"name": label.name, "nodes": list(range(len(nodes))), "extras": _extras(label)}],
        "nodes": nodes,
        "meshes": meshes,
        "materials": materials,
        "accessors": accessors,
        "bufferViews": views,
        "buffers": [{"byteLength": len(buffer)}],
    }
    text = record_text.encode(document).encode()
    text += b" " * (-len(text) % 4)
    binary_header = struct.pack("<I4s", len(buffer), b"BIN\0")
    size = _HEADER.size + len(text) + len(binary_header) + len(buffer)
    return b"".join((_HEADER.pack(b"glTF", 2, size, len(text), b"JSON"), text, binary_header, buffer))


def _extras(label: Label) -> dict[str, Any]:
    return {**label.attributes, "threadgen": label.record}


def _linear(channel: float) -> float:
    """An sRGB channel as linear light (IEC 61966-2-1)."""
    return round(channel / 12.92 if channel <= 0.04045 else float(((channel + 0.055) / 1.055) ** 2.4), 6)


def read_record(file: BinaryIO) -> Any:
    magic, _, size, length, kind = _HEADER.unpack(file.read(_HEADER.size).ljust(_HEADER.size))
    if (magic, kind) != (b"glTF", b"JSON") or length > record_text.SEARCH_LIMIT:
        raise record_text.foreign()
    document = record_text.decode(file.read(length))
    if file.seek(0, os.SEEK_END) != size:
        raise record_text.damaged()
    try:
        return document["scenes"][0]["extras"]["threadgen"]
    except (LookupError, TypeError):
        raise record_text.foreign() from None
