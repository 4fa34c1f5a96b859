"""The mesh of a body before it has threads: turned, then cut."""

import math
from typing import Any

import numpy as np

from threadgen.body import Body, Cut, Flats, Hole
from threadgen.body.cuts import Port
from threadgen.render.mesh.polygons import Array, band
from threadgen.render.mesh.strips import Vertices, step_angle


def sides(radius: float, sag: float) -> int:
    """Of the polygon that stands for a circle. A multiple of four keeps the extents true."""
    return 4 * math.ceil(math.pi / 2 / step_angle(radius, sag))


def blank(body: Body, count: int, tolerance: float) -> tuple[Array, Array]:
    """Vertices and triangles, with `count` vertices round every circle of the outline."""
    vertices, angles = Vertices(np.empty((0, 3))), np.arange(count) * math.tau / count
    circles = {
        corner: np.broadcast_to(
            vertices.add(corner.real, angles if corner.real else angles[:1], corner.imag), count
        )
        for corner in body.outline
    }
    points = np.vstack(vertices.blocks)
    triangles = np.vstack([band(circles[start], circles[end]) for start, end in body.edges()])
    if not body.cuts:
        return points, triangles

    from manifold3d import Manifold, Mesh64, OpType

    reach = 2 * max(corner.real for corner in body.outline)
    solid = Manifold(Mesh64(points, triangles.astype(np.uint64)))
    tools = [_tool(cut, reach, tolerance) for cut in body.cuts]
    result = Manifold.batch_boolean([solid, *tools], OpType.Subtract).to_mesh64()
    return np.array(result.vert_properties), np.array(result.tri_verts, dtype=np.int64)


def _tool(cut: Cut, reach: float, tolerance: float) -> Any:
    from manifold3d import Manifold

    def prism(loop: list[complex] | Array, bottom: float, top: float) -> Any:
        return Manifold.hull_points([(c.real, c.imag, z) for c in loop for z in (bottom, top)])

    def circle(diameter: float) -> Array:
        count = sides(diameter / 2, 0.9 * tolerance)
        return diameter / 2 * np.exp(1j * math.tau * np.arange(count) / count)

    if isinstance(cut, Hole):
        return prism(cut.centre + circle(cut.diameter), cut.bottom, cut.top)
    if isinstance(cut, Port):
        rims = ((x, c) for x in (cut.radius - cut.depth, reach) for c in circle(cut.diameter))
        turned = ((complex(x, c.real) * cut.facing, cut.z + c.imag) for x, c in rims)
        return Manifold.hull_points([(at.real, at.imag, z) for at, z in turned])
    if isinstance(cut, Flats):
        outer, inner = cut.waste(reach)
        return prism(outer, cut.bottom, cut.top) - prism(inner, cut.bottom - 1, cut.top + 1)
    centres = cut.bottom + cut.width / 2, cut.top - cut.width / 2
    floor = cut.radius - cut.depth
    return Manifold.hull_points(
        [(x, c.real, z + c.imag) for x in (floor, reach) for z in centres for c in circle(cut.width)]
    )
