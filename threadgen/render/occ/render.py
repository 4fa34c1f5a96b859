"""A body's solid: its `Brep`, handed to the kernel."""

import io

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.BRepTools import BRepTools
from OCP.TopoDS import TopoDS_Shape

from exporters.solid.brep_shapes import solid_text
from threadgen.body import Body
from threadgen.render import brep


def render(body: Body, volume: float | None = None) -> cq.Solid:
    """The kernel reads its own text faster than Python can hand it the same numbers one by one."""
    shape = TopoDS_Shape()
    BRepTools.Read_s(shape, io.BytesIO(solid_text(brep.render(body, volume))), BRep_Builder())
    return cq.Solid(shape)
