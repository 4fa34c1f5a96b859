"""A body's mesh: its blank, with each core cylinder swapped for the thread, then checked."""

import math
from typing import NamedTuple

import numpy as np

from catalog.base import bounds
from catalog.base.errors import ThreadgenError, unsound
from threadgen.body import Body
from threadgen.render.mesh.blank import blank, coincide, sides, waist
from threadgen.render.mesh.polygons import Array
from threadgen.render.mesh.strips import Strips, Vertices, faceted

_ON = 1e-7
"""Vertices nearer than this to a circle, in mm, are its own."""
_BATCH = 100_000


class Mesh(NamedTuple):
    vertices: Array
    triangles: Array


def render(body: Body, tolerance: float, most_triangles: int = bounds.TRIANGLES) -> Mesh:
    # However coarse the request, no chord may cross the gap between a root and its core, or a thin wall.
    tolerance = min(tolerance, body.wall / 3, *(abs(zone.root - zone.core) / 2 for zone in body.zones))
    threads = [faceted(zone, tolerance) for zone in body.zones]
    estimate = sum(
        2 * len(zone.strips) * abs(zone.angle(zone.top - zone.bottom)) / step for zone, step in threads
    )
    if estimate > most_triangles:
        raise ThreadgenError(
            f"A mesh to {tolerance:g} mm would have {estimate / 1e6:.0f} million triangles, and the limit is "
            f"{most_triangles / 1e6:g}. Use a larger tolerance, a shorter part or simplified=True.",
            "tolerance",
        )
    count = sides(max(corner.real for corner in body.outline), 0.9 * tolerance)
    count = max(
        [count, *(sides(zone.profile.outer, zone.profile.outer * step**2 / 8) for zone, step in threads)]
    )
    points, plain = blank(body, count, tolerance)
    if coincide(points):
        raise unsound("two vertices coincide")
    points, plain = _without(points, plain, [_rim(points, waist(zone), count) for zone in body.zones])
    vertices = Vertices(points)
    blocks = []
    for zone, step in threads:
        rims = [_rim(points, complex(zone.core, level), count) for level in (zone.bottom, zone.top)]
        strips = Strips(zone, step, vertices)
        made = [*strips.flanks(), *strips.finish(0, rims[0]), *strips.finish(1, rims[1])]
        blocks += [block[:, ::-1] for block in made] if zone.internal else made
    mesh = Mesh(np.vstack(vertices.blocks), np.vstack([plain, *blocks]))
    _check(mesh, body.volume, tolerance)
    return mesh


def _rim(points: Array, corner: complex, count: int) -> Array:
    around = points[:, 0] + 1j * points[:, 1]
    rim = np.flatnonzero((abs(abs(around) - corner.real) < _ON) & (abs(points[:, 2] - corner.imag) < _ON))
    if len(rim) != count:
        raise unsound("a cut reaches into the thread")
    return rim[np.argsort((np.angle(around[rim]) + math.pi / count) % math.tau)]


def _without(points: Array, triangles: Array, circles: list[Array]) -> tuple[Array, Array]:
    """Without these vertices and their triangles."""
    kept = np.ones(len(points), bool)
    for circle in circles:
        kept[circle] = False
    return points[kept], (np.cumsum(kept) - 1)[triangles[kept[triangles].all(axis=1)]]


def _check(mesh: Mesh, volume: float, tolerance: float) -> None:
    """Every edge is run once in each direction, and the volume is right to within a skin of the tolerance."""
    starts, ends = mesh.triangles.ravel(), mesh.triangles[:, [1, 2, 0]].ravel()
    forth, back = np.sort(starts * len(mesh.vertices) + ends), np.sort(ends * len(mesh.vertices) + starts)
    if not np.array_equal(forth, back) or (forth[1:] == forth[:-1]).any():
        raise unsound("the mesh is not closed")
    measured = area = 0.0
    for first in range(0, len(mesh.triangles), _BATCH):
        a, b, c = (mesh.vertices[corner] for corner in mesh.triangles[first : first + _BATCH].T)
        normals = np.cross(b - a, c - a)
        measured += float((a * normals).sum()) / 6
        area += float(np.linalg.norm(normals, axis=1).sum()) / 2
    if abs(measured - volume) > area * tolerance:
        raise unsound(f"the mesh's volume is {measured:.6g} mm³ instead of {volume:.6g}")
