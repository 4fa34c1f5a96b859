"""A body's solid: turned and cut while it is plain, then given its threads, then checked."""

import math
from collections.abc import Sequence

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt

from threadgen.body import Body, Cut, Flats, Hole, Zone
from threadgen.body.cuts import Port
from threadgen.errors import unsound
from threadgen.render.occ.graft import Graft, Site

VOLUME_ERROR = 1e-4
"""Relative. A lost or doubled face shows as far more; the kernel's integration alone as less."""


def render(body: Body) -> cq.Solid:
    blank = turned(body.outline)
    if body.cuts:
        reach = 2 * max(corner.real for corner in body.outline)
        cut = blank.cut(*(_tool(each, reach) for each in body.cuts))
        if any(isinstance(each, Flats) for each in body.cuts):
            cut = cut.clean()  # flats that end at a shoulder leave their lines across it
        if len(cut.Solids()) != 1 or not cut.isValid():
            raise unsound("the holes, flats or keyways did not leave one valid solid")
        blank = cut.Solids()[0]
    return threaded(blank, body.zones, body.volume)


def threaded(blank: cq.Solid, zones: Sequence[Zone], volume: float) -> cq.Solid:
    """The blank with its core cylinders threaded, proven against the volume that it must have."""
    graft = Graft(blank.wrapped)
    if not all(graft.add(Site(zone)) for zone in zones):
        raise unsound("a thread does not run between two plane faces")
    if not graft.is_valid():
        raise unsound("a face is not valid")
    measured = graft.volume()
    if not math.isclose(measured, volume, rel_tol=VOLUME_ERROR):
        raise unsound(f"its volume is {measured:.6g} mm³ instead of {volume:.6g}")
    return cq.Solid(graft.solid())


def turned(outline: Sequence[complex]) -> cq.Solid:
    polygon = BRepBuilderAPI_MakePolygon()
    for corner in outline:
        polygon.Add(gp_Pnt(corner.real, 0, corner.imag))
    polygon.Close()
    section = BRepBuilderAPI_MakeFace(polygon.Wire(), True).Face()
    return cq.Solid(BRepPrimAPI_MakeRevol(section, gp_Ax1(gp_Pnt(), gp_Dir(0, 0, 1))).Shape())


def _tool(cut: Cut, reach: float) -> cq.Shape:
    height = cut.top - cut.bottom
    if isinstance(cut, Hole):
        return cq.Solid.makeCylinder(cut.diameter / 2, height, (cut.centre.real, cut.centre.imag, cut.bottom))
    if isinstance(cut, Port):
        way = cq.Vector(cut.facing.real, cut.facing.imag, 0)
        start = way * (cut.radius - cut.depth) + cq.Vector(0, 0, cut.z)
        return cq.Solid.makeCylinder(cut.diameter / 2, 2 * cut.depth, start, way)
    if isinstance(cut, Flats):
        loops = ([(c.real, c.imag, cut.bottom) for c in loop] for loop in cut.waste(reach))
        outer, inner = (cq.Wire.makePolygon(loop, close=True) for loop in loops)
        return cq.Solid.extrudeLinear(outer, [inner], (0, 0, height))
    floor = cq.Workplane("YZ", origin=(cut.radius - cut.depth, 0, (cut.bottom + cut.top) / 2))
    return floor.slot2D(height, cut.width, 90).extrude(2 * cut.depth).findSolid()
