"""OpenCascade's curves, surfaces, edges and faces, made from plain numbers."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.Geom import (
    Geom_BSplineCurve,
    Geom_BSplineSurface,
    Geom_Circle,
    Geom_Curve,
    Geom_Line,
    Geom_Surface,
)
from OCP.Geom2d import Geom2d_BSplineCurve
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt, gp_Pnt2d, gp_Vec
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal, TColStd_Array2OfReal
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import (
    TopoDS,
    TopoDS_Edge,
    TopoDS_Face,
    TopoDS_Shape,
    TopoDS_Shell,
    TopoDS_Solid,
    TopoDS_Vertex,
    TopoDS_Wire,
)

from catalog.profile import Piece
from threadgen.render.occ.splines import Spline

TOLERANCE = 1e-5
"""Of every vertex, edge and face, in mm. It covers the errors of two fits that meet."""
BUILDER = BRep_Builder()
HERE = TopLoc_Location()


class Edge(NamedTuple):
    shape: TopoDS_Edge
    span: float = 1
    """Its parameter runs from 0 to this."""

    def moved(self, location: TopLoc_Location) -> "Edge":
        return Edge(TopoDS.Edge(self.shape.Moved(location)), self.span)


class Border(NamedTuple):
    """An edge as one face uses it."""

    edge: Edge
    forward: bool
    trace: Spline | None = None
    """Its course in the surface's parameters. A plane needs none."""


def _filled(kind: Any, values: Sequence[Any]) -> Any:
    array = kind(1, len(values))
    for index, value in enumerate(values, 1):
        array.SetValue(index, value)
    return array


@lru_cache(maxsize=256)
def _knots(degree: int, spans: int, first: float, last: float) -> tuple[Any, Any]:
    values = [first + (last - first) * index / spans for index in range(spans + 1)]
    repeats = [degree + 1, *[1] * (spans - 1), degree + 1]
    return _filled(TColStd_Array1OfReal, values), _filled(TColStd_Array1OfInteger, repeats)


def axes(z: float, angle: float) -> gp_Ax3:
    """A frame on the axis, with its X direction at an angle."""
    return gp_Ax3(gp_Pnt(0, 0, z), gp_Dir(0, 0, 1), gp_Dir(math.cos(angle), math.sin(angle), 0))


def vertex(position: Iterable[float]) -> TopoDS_Vertex:
    made = TopoDS_Vertex()
    BUILDER.MakeVertex(made, gp_Pnt(*position), TOLERANCE)
    return made


def _edge(curve: Geom_Curve, start: TopoDS_Shape, end: TopoDS_Shape, span: float = 1) -> Edge:
    made = TopoDS_Edge()
    BUILDER.MakeEdge(made, curve, TOLERANCE)
    BUILDER.Range(made, 0, span)
    BUILDER.Add(made, start.Oriented(TopAbs_FORWARD))
    BUILDER.Add(made, end.Oriented(TopAbs_REVERSED))
    return Edge(made, span)


def line(start: TopoDS_Shape, end: TopoDS_Shape) -> Edge:
    first, last = (BRep_Tool.Pnt_s(TopoDS.Vertex(each)) for each in (start, end))
    return _edge(Geom_Line(first, gp_Dir(gp_Vec(first, last))), start, end, first.Distance(last))


def arc(start: TopoDS_Shape, end: TopoDS_Shape, sweep: float) -> Edge:
    """Part of a circle about the axis, or all of it."""
    x, y, z = BRep_Tool.Pnt_s(TopoDS.Vertex(start)).Coord()
    frame = gp_Ax2(gp_Pnt(0, 0, z), gp_Dir(0, 0, sweep), gp_Dir(x, y, 0))
    return _edge(Geom_Circle(frame, math.hypot(x, y)), start, end, abs(sweep))


def curve(start: TopoDS_Shape, end: TopoDS_Shape, spline: Spline, weights: Sequence[float] = ()) -> Edge:
    poles = _filled(TColgp_Array1OfPnt, [gp_Pnt(*pole) for pole in spline.poles.tolist()])
    rational = [_filled(TColStd_Array1OfReal, weights)] if weights else []
    knots = _knots(spline.degree, spline.spans, 0, 1)
    return _edge(Geom_BSplineCurve(poles, *rational, *knots, spline.degree), start, end)


def helicoid(piece: Piece, helix: Spline, first: float, last: float) -> Geom_BSplineSurface:
    """A piece screwed along a helix of radius 1. U is the angle, first to last; V runs along the piece."""
    shape = 1, len(helix.poles), 1, len(piece.poles)
    poles = TColgp_Array2OfPnt(*shape)
    weights = TColStd_Array2OfReal(*shape)
    for column, (point, weight) in enumerate(piece.poles, 1):
        placed = helix.poles * (point.real, point.real, 1) + (0, 0, point.imag)
        for row, pole in enumerate(placed.tolist(), 1):
            poles.SetValue(row, column, gp_Pnt(*pole))
            weights.SetValue(row, column, weight)
    degree = len(piece.poles) - 1
    u_knots, u_repeats = _knots(helix.degree, helix.spans, first, last)
    v_knots, v_repeats = _knots(degree, 1, 0, 1)
    return Geom_BSplineSurface(poles, weights, u_knots, v_knots, u_repeats, v_repeats, helix.degree, degree)


def _trace(border: Border) -> Geom2d_BSplineCurve:
    assert border.trace
    poles = _filled(TColgp_Array1OfPnt2d, [gp_Pnt2d(*pole) for pole in border.trace.poles.tolist()])
    knots = _knots(border.trace.degree, border.trace.spans, 0, border.edge.span)
    return Geom2d_BSplineCurve(poles, *knots, border.trace.degree)


def wire(borders: Iterable[Border]) -> TopoDS_Wire:
    made = TopoDS_Wire()
    BUILDER.MakeWire(made)
    for border in borders:
        BUILDER.Add(made, border.edge.shape if border.forward else border.edge.shape.Reversed())
    made.Closed(True)
    return made


def backwards(borders: Sequence[Border]) -> list[Border]:
    return [Border(edge, not forward, trace) for edge, forward, trace in reversed(borders)]


def face(surface: Geom_Surface, borders: Sequence[Border], seam: Edge | None = None) -> TopoDS_Face:
    """The face inside borders that run counter-clockwise in the surface's parameters."""
    made = TopoDS_Face()
    BUILDER.MakeFace(made, surface, TOLERANCE)
    for border in borders:
        if border.trace and border.edge is not seam:
            BUILDER.UpdateEdge(border.edge.shape, _trace(border), surface, HERE, TOLERANCE)
    if seam:
        both = {border.forward: _trace(border) for border in borders if border.edge is seam}
        BUILDER.UpdateEdge(seam.shape, both[True], both[False], surface, HERE, TOLERANCE)
    BUILDER.Add(made, wire(borders))
    return made


def solid(shells: Iterable[Iterable[TopoDS_Shape]]) -> TopoDS_Solid:
    """Faces that already share their edges, as one solid."""
    made = TopoDS_Solid()
    add = BUILDER.Add
    BUILDER.MakeSolid(made)
    for faces in shells:
        shell = TopoDS_Shell()
        BUILDER.MakeShell(shell)
        for each in faces:
            add(shell, each)
        shell.Closed(True)
        add(made, shell)
    return made
