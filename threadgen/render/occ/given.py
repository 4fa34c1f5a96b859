"""The shape that a user means by a Workplane or a Shape, and a copy of it to work on."""

import io

import cadquery as cq
from OCP.BinTools import BinTools, BinTools_FormatVersion
from OCP.TopoDS import TopoDS_Shape

from catalog.base.errors import ThreadgenError, shown


def shape_of(given: object, field: str | None = None) -> cq.Shape:
    """Of a Workplane, all that its last step made. Selected faces or a bare workplane mean their solid."""
    if isinstance(given, cq.Shape):
        return given
    if isinstance(given, cq.Assembly):
        raise ThreadgenError("Cannot use an Assembly. Give assembly.toCompound().", field)
    if not isinstance(given, cq.Workplane):
        advice = "part.solid()" if hasattr(given, "solid") else "a CadQuery Workplane or Shape"
        raise ThreadgenError(f"Cannot use {shown(given)}. Give {advice}.", field)
    step: cq.Workplane | None = given
    while step is not None:
        if made := [each for each in step.objects if isinstance(each, cq.Shape) and _is_result(each)]:
            return made[0] if len(made) == 1 else cq.Compound.makeCompound(made)
        step = step.parent
    return cq.Compound.makeCompound([])


def _is_result(shape: cq.Shape) -> bool:
    """`findSolid` would pass over a boolean that gave nothing, and return the part as it was before."""
    if shape.wrapped.IsNull() or shape.Solids():
        return True
    return isinstance(shape, cq.Compound) and bool(shape.Shells() or not shape.Vertices())


def copy_of(shape: cq.Shape) -> cq.Shape:
    """Without triangles. `Shape.copy` would part the faces that a thread shares, which mesh only once."""
    stream = io.BytesIO()
    BinTools.Write_s(
        shape.wrapped, stream, False, False, BinTools_FormatVersion.BinTools_FormatVersion_CURRENT
    )
    copy = TopoDS_Shape()
    BinTools.Read_s(copy, io.BytesIO(stream.getvalue()))
    return cq.Shape.cast(copy)


def solids_of(shape: cq.Shape) -> cq.Shape:
    """Without any loose edges or points."""
    solids = shape.Solids()
    return solids[0] if len(solids) == 1 else cq.Compound.makeCompound(solids)
