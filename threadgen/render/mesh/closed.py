"""Any closed meshes: joining them, and comparing one with manifold3d's boolean of two others."""

from collections.abc import Iterator, Sequence
from typing import Literal

import numpy as np
from manifold3d import Manifold, Mesh64, OpType

from threadgen.render.mesh.render import Mesh
from threadgen.render.soundness import Fault, point

Operation = Literal["cut", "union", "intersect"]

_OPERATIONS = {"cut": OpType.Subtract, "union": OpType.Add, "intersect": OpType.Intersect}
_STEP = 4
"""In tolerances. Two meshes of one surface lie up to 2 apart, which is at most 2√3 along the nearest axis."""


def joined(meshes: list[Mesh]) -> Mesh:
    starts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes[:-1])])
    triangles = [mesh.triangles + start for mesh, start in zip(meshes, starts, strict=True)]
    return Mesh(np.vstack([mesh.vertices for mesh in meshes]), np.vstack(triangles))


def parted(mesh: Mesh) -> Mesh:
    """With two triangles at each edge, as 3MF demands. A solid that touches itself along a line has four."""
    edges = mesh.triangles * len(mesh.vertices) + mesh.triangles[:, [1, 2, 0]]
    if len(np.unique(edges)) == edges.size:
        return mesh
    made = _manifold([mesh]).to_mesh64()
    return Mesh(np.asarray(made.vert_properties), np.asarray(made.tri_verts, dtype=int))


def differences(
    result: Sequence[Mesh],
    before: Sequence[Mesh],
    operation: Operation,
    tool: Sequence[Mesh],
    tolerance: float,
) -> Iterator[Fault]:
    """Each is given as the closed meshes of its solids."""
    found = _manifold(result)
    wanted = Manifold.batch_boolean([_manifold(before), _manifold(tool)], _OPERATIONS[operation])
    volumes = (
        f"It has {found.volume():.5g} mm³, and the {operation} of the meshes has {wanted.volume():.5g} mm³."
    )
    if place := _thickest(found - wanted, _STEP * tolerance):
        yield Fault("extra", f"It has metal that should not be there. {volumes}", place)
    if place := _thickest(wanted - found, _STEP * tolerance):
        yield Fault("missing", f"It lacks metal that should be there. {volumes}", place)


def _manifold(meshes: Sequence[Mesh]) -> Manifold:
    solids = [Manifold(Mesh64(mesh.vertices, mesh.triangles.astype(np.uint64))) for mesh in meshes]
    return Manifold.batch_boolean(solids, OpType.Add)


def _thickest(difference: Manifold, step: float) -> tuple[float, float, float] | None:
    """A point of the largest piece that is more than a skin.

    A skin does not overlap itself when it is moved a step across. Comparing volumes would lose a small fault
    among the skins of a large part.
    """
    for shift in step * np.eye(3):
        difference ^= difference.translate(shift)
    largest = max(difference.decompose(), key=Manifold.volume, default=None)
    if largest is None or largest.volume() < step**3:
        return None
    corners = np.asarray(largest.to_mesh64().vert_properties)
    return point(corners[np.argmin(np.linalg.norm(corners - corners.mean(axis=0), axis=1))])
