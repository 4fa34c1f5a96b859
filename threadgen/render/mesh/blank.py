"""The mesh of a body before it has threads: turned, then cut."""

import cmath
import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from catalog.profile import Piece
from threadgen.body import Body, Zone
from threadgen.render.mesh.polygons import Array, band
from threadgen.render.mesh.strips import Vertices, step_angle


def sides(radius: float, sag: float) -> int:
    """Of the polygon that stands for a circle. A multiple of four keeps the extents true."""
    return 4 * math.ceil(math.pi / 2 / step_angle(radius, sag))


def waist(zone: Zone) -> complex:
    """A corner amid its core, or manifold3d would merge that with a neighbour of the same radius."""
    return complex(zone.root, (zone.bottom + zone.top) / 2)


def blank(body: Body, count: int, tolerance: float) -> tuple[Array, Array]:
    """Vertices and triangles, with `count` vertices round every circle of the outline."""
    vertices = Vertices(np.empty((0, 3)))
    angles = np.arange(count) * math.tau / count
    waists = {
        complex(zone.core, zone.top if zone.internal else zone.bottom): waist(zone) for zone in body.zones
    }
    outline = []
    for piece in body.pieces():
        outline += _chords(piece, tolerance)
        outline += [waists[piece.start]] if piece.start in waists else []
    circles = {
        corner: np.broadcast_to(
            vertices.add(corner.real, angles if corner.real else angles[:1], corner.imag), count
        )
        for corner in outline
    }
    points = np.vstack(vertices.blocks)
    triangles = np.vstack(
        [band(circles[start], circles[end]) for start, end in pairwise([*outline, outline[0]])]
    )
    if not body.cuts:
        return points, triangles

    from manifold3d import Manifold, Mesh64, OpType

    kit = _Kit(2 * max(corner.real for corner in body.outline), tolerance, Manifold.hull_points)
    solid = Manifold(Mesh64(points, triangles.astype(np.uint64)))
    tools = [cut.tool(kit) for cut in body.cuts]
    result = Manifold.batch_boolean([solid, *tools], OpType.Subtract).to_mesh64()
    return _welded(np.array(result.vert_properties), np.array(result.tri_verts, dtype=np.int64))


def coincide(points: Array) -> bool:
    """Whether two are the same as an STL would hold them."""
    stored = np.ascontiguousarray(points, np.float32) + np.float32(0)  # no -0
    return len(set(stored.view("V12").ravel().tolist())) < len(points)


def _welded(points: Array, triangles: Array) -> tuple[Array, Array]:
    """Without the edges too short for an STL to hold, which a flat leaves where it grazes a corner."""
    if not coincide(points):
        return points, triangles
    _, first, kinds = np.unique(points.astype(np.float32), axis=0, return_index=True, return_inverse=True)
    triangles = first[kinds.ravel()][triangles]
    # Rounding may also part two that are as close.
    starts, ends = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
    short = abs(points[starts] - points[ends]).max(axis=1) <= np.spacing(np.float32(abs(points).max()))
    starts, ends = starts[short], ends[short]
    kept = np.arange(len(points))
    while (kept[starts] != kept[ends]).any():  # each edge is there in both directions
        np.minimum.at(kept, starts, kept[ends])
    triangles = kept[triangles]
    triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
    _, same, counts = np.unique(np.sort(triangles), axis=0, return_inverse=True, return_counts=True)
    used, triangles = np.unique(triangles[counts[same.ravel()] == 1], return_inverse=True)  # no fins
    return points[used], triangles.reshape(-1, 3)


def _chords(piece: Piece, tolerance: float) -> list[complex]:
    """Where each begins. An arc's may have a tenth of the tolerance, as the circles have the rest."""
    if not piece.turn:
        return [piece.start]
    count = math.ceil(abs(piece.turn) / step_angle(abs(piece.radius), 0.1 * tolerance))
    spoke = piece.start - piece.centre
    between = (piece.centre + spoke * cmath.rect(1, piece.turn * index / count) for index in range(1, count))
    return [piece.start, *between]


class _Kit(NamedTuple):
    """The cuts' tools, as convex hulls where they can be."""

    reach: float
    tolerance: float
    hull: Callable[[list[tuple[float, float, float]]], Any]

    def _circle(self, diameter: float) -> Array:
        count = sides(diameter / 2, 0.9 * self.tolerance)
        return diameter / 2 * np.exp(1j * math.tau * np.arange(count) / count)

    def _prism(self, loop: Iterable[complex], bottom: float, top: float) -> Any:
        return self.hull([(corner.real, corner.imag, z) for corner in loop for z in (bottom, top)])

    def drill(self, centre: complex, diameter: float, bottom: float, top: float) -> Any:
        return self._prism(centre + self._circle(diameter), bottom, top)

    def cross_drill(self, x: float, z: float, diameter: float, low: float, high: float) -> Any:
        rim = complex(x, z) + self._circle(diameter)
        return self.hull([(at.real, y, at.imag) for at in rim for y in (low, high)])

    def radial_drill(self, facing: complex, z: float, diameter: float, floor: float, depth: float) -> Any:
        rims = ((x, point) for x in (floor, self.reach) for point in self._circle(diameter))
        turned = ((complex(x, point.real) * facing, z + point.imag) for x, point in rims)
        return self.hull([(at.real, at.imag, height) for at, height in turned])

    def slot(self, width: float, bottom: float, top: float, floor: float, depth: float) -> Any:
        centres = bottom + width / 2, top - width / 2
        circle = self._circle(width)
        return self.hull(
            [(x, at.real, z + at.imag) for x in (floor, self.reach) for z in centres for at in circle]
        )

    def frame(self, outer: Sequence[complex], inner: Sequence[complex], bottom: float, top: float) -> Any:
        turns = (
            (c - b) / (b - a) for a, b, c in zip(inner, np.roll(inner, -1), np.roll(inner, -2), strict=True)
        )
        if all(turn.imag >= 0 for turn in turns):
            kept = self._prism(inner, bottom - 1, top + 1)
        else:
            kept = _extruded(inner, bottom - 1, top + 1)
        return self._prism(outer, bottom, top) - kept


def _extruded(loop: Sequence[complex], bottom: float, top: float) -> Any:
    """A prism that is no convex hull. Its corners stay exact, which those of a `CrossSection` do not."""
    from manifold3d import Manifold, Mesh64, triangulate

    flat = np.array([(corner.real, corner.imag) for corner in loop])
    points = np.vstack([np.c_[flat, np.full(len(loop), z)] for z in (bottom, top)])
    lower = np.arange(len(loop))
    cap = np.array(triangulate([flat]))
    triangles = np.vstack([cap[:, ::-1], band(lower, lower + len(loop)), cap + len(loop)])
    return Manifold(Mesh64(points, triangles.astype(np.uint64)))
