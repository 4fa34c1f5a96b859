"""Plain shapes about the Z axis, and what a user's shape has there."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_Cylinder
from OCP.gp import gp_Ax1, gp_Lin
from OCP.TopAbs import TopAbs_REVERSED

from threadgen.render.occ.marks import marked

COINCIDENT = 1e-6
"""Lengths in mm and angles in radians that differ by less are the same in a user's shape."""
BESIDE = 1e-3
"""How far past a surface, in mm, to look for metal."""

Span = tuple[float, float]
"""From one z up to another."""


class Round(NamedTuple):
    """A cylindrical face about the axis."""

    radius: float
    bottom: float
    top: float
    hole: bool


def turned(corners: Iterable[complex]) -> cq.Solid:
    """From the corners r + iz of its section."""
    outline = cq.Wire.makePolygon([(corner.real, 0, corner.imag) for corner in corners], close=True)
    return cq.Solid.revolve(cq.Face.makeFromWires(outline), 360, (0, 0, 0), (0, 0, 1))


def ring(inner: float, outer: float, bottom: float, top: float) -> cq.Solid:
    return turned([inner + 1j * bottom, outer + 1j * bottom, outer + 1j * top, inner + 1j * top])


def one(solids: Sequence[cq.Solid]) -> cq.Shape:
    return solids[0] if len(solids) == 1 else cq.Compound.makeCompound(solids)


def common(shape: cq.Shape, tool: cq.Shape) -> cq.Shape:
    """The solids that two shapes share, which may be none."""
    return one(shape.intersect(tool).Solids() if shape.Solids() else [])


def columns(
    shape: cq.Shape, places: Sequence[cq.Location], radius: float, bottom: float, top: float
) -> cq.Shape:
    """The metal in a little more than this cylinder at each place.

    Each boolean takes time for every thread that a shape has, so it pays to study only this.
    """
    column = ring(0, radius + 10 * BESIDE, bottom - 10 * BESIDE, top + 10 * BESIDE)
    if len(places) == 1 or any(
        math.dist(a.toTuple()[0], b.toTuple()[0]) < 3 * radius for a, b in combinations(places, 2)
    ):
        return shape
    return one(shape.intersect(*(column.moved(place) for place in places)).Solids())


def spans(shape: cq.Shape) -> list[Span]:
    """Where it has metal, rising."""
    return joined((box.zmin, box.zmax) for box in map(cq.Shape.BoundingBox, shape.Solids()))


def joined(parts: Iterable[Span]) -> list[Span]:
    """Rising, with those that overlap or touch made one."""
    found: list[Span] = []
    for low, high in sorted((round(low, 6), round(high, 6)) for low, high in parts):
        if found and low < found[-1][1] + COINCIDENT:
            found[-1] = found[-1][0], max(high, found[-1][1])
        else:
            found.append((low, high))
    return found


def rounds(shape: cq.Shape) -> Iterator[Round]:
    """Without the crests and roots of threads."""
    axis = gp_Ax1()
    for face in shape.Faces():
        surface = BRepAdaptor_Surface(face.wrapped, False)
        kind = marked(face.wrapped)
        if surface.GetType() != GeomAbs_Cylinder or (kind and not kind.plain):
            continue
        cylinder = surface.Cylinder()
        own = cylinder.Axis()
        if own.IsParallel(axis, COINCIDENT) and gp_Lin(own).Distance(axis.Location()) < COINCIDENT:
            heights = (
                own.Location().Z() + v * own.Direction().Z() for v in BRepTools.UVBounds_s(face.wrapped)[2:]
            )
            bottom, top = sorted(round(z, 6) for z in heights)
            hole = (face.wrapped.Orientation() == TopAbs_REVERSED) == cylinder.Direct()
            yield Round(kind.radii[0] if kind else cylinder.Radius(), bottom, top, hole)


def point(place: cq.Location) -> str:
    """For a message."""
    return "({:g}, {:g}, {:g})".format(*(round(each, 3) + 0.0 for each in place.toTuple()[0]))
