"""A body's solid: its `Brep`, handed to the kernel."""

import io
from collections.abc import Sequence

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.BRepTools import BRepTools
from OCP.TopoDS import TopoDS_Shape

from catalog.profile import SAME
from exporters.base.brep import Face
from exporters.base.surfaces import Cylinder
from exporters.solid.brep_shapes import solid_text
from threadgen.body import Body, Zone
from threadgen.render import brep
from threadgen.render.occ.marks import mark


def render(body: Body, volume: float | None = None, plain: Sequence[tuple[Zone, float]] = ()) -> cq.Solid:
    """`plain` has each thread for which the body has only a cylinder, with the radius of that.

    The kernel reads its own text faster than Python can hand it the same numbers one by one.
    """
    made = brep.render(body, volume)
    marks = [mark(zone) for zone in body.zones]
    for zone, radius in plain:
        for face in made.faces:
            if _stands_for(face, zone, radius):
                face.thread = len(marks)
        marks.append(mark(zone, radius))
    shape = TopoDS_Shape()
    BRepTools.Read_s(shape, io.BytesIO(solid_text(made, marks)), BRep_Builder())
    return cq.Solid(shape)


def _stands_for(face: Face, zone: Zone, radius: float) -> bool:
    surface = face.surface
    if not isinstance(surface, Cylinder) or surface.frame.origin != (0, 0, 0):
        return False
    heights = [border.edge.start.point[2] for border in face.loops[0]]
    return abs(surface.radius - radius) < SAME and min(heights) < (zone.bottom + zone.top) / 2 < max(heights)
