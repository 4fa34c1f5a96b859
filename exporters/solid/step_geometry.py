"""The curve of an edge and the surface of a face, as STEP geometry (ISO 10303-42).

STEP cannot place a face, so each copy needs geometry of its own. Asking the kernel is slow, so it is asked
once for a template, which then writes any number of moved copies.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any, TypeAlias

from exporters.base.geometry import Floats
from exporters.solid.step_text import Entities, length, listed, logical, ratio

if TYPE_CHECKING:
    from OCP.TopoDS import TopoDS_Edge, TopoDS_Face

Template: TypeAlias = "Callable[[Entities, Floats, Floats], str]"
"""Writes a copy, given a rotation for row vectors and a shift, and returns its reference."""

_SAME_PARAMETER = 1e-9


def curve_template(edge: TopoDS_Edge) -> Template:
    """The curve runs the same way as the edge's own."""
    from OCP import Geom
    from OCP.BRep import BRep_Tool
    from OCP.GeomConvert import GeomConvert

    first, last = BRep_Tool.Range_s(edge)
    curve = BRep_Tool.Curve_s(edge, first, last)
    while isinstance(curve, Geom.Geom_TrimmedCurve):
        curve = curve.BasisCurve()
    if isinstance(curve, Geom.Geom_Line):
        return _line(curve.Value(first), curve.Position().Direction())
    if isinstance(curve, Geom.Geom_Circle):
        return _on_axes("CIRCLE", curve.Position(), length(curve.Radius()))
    if isinstance(curve, Geom.Geom_Ellipse):
        return _on_axes("ELLIPSE", curve.Position(), length(curve.MajorRadius()), length(curve.MinorRadius()))
    if not (
        isinstance(curve, Geom.Geom_BSplineCurve)
        and not curve.IsPeriodic()
        and math.dist((first, last), (curve.FirstParameter(), curve.LastParameter())) < _SAME_PARAMETER
    ):
        if not curve.IsPeriodic():
            first, last = max(first, curve.FirstParameter()), min(last, curve.LastParameter())
        curve = GeomConvert.CurveToBSplineCurve_s(Geom.Geom_TrimmedCurve(curve, first, last, True, False))
        curve.SetNotPeriodic()
    return _spline_curve(curve)


def surface_template(face: TopoDS_Face) -> tuple[Template, bool]:
    """The surface, and whether its normal in STEP agrees with the kernel's.

    STEP has only right-handed axes; on left-handed ones the kernel's normal points the other way.
    """
    from OCP import Geom
    from OCP.BRep import BRep_Tool

    surface = BRep_Tool.Surface_s(face)
    while isinstance(surface, Geom.Geom_RectangularTrimmedSurface):
        surface = surface.BasisSurface()
    if isinstance(surface, Geom.Geom_Plane):
        template = _on_axes("PLANE", surface.Position())
    elif isinstance(surface, Geom.Geom_CylindricalSurface):
        template = _on_axes("CYLINDRICAL_SURFACE", surface.Position(), length(surface.Radius()), slides=True)
    elif isinstance(surface, Geom.Geom_ConicalSurface):
        template = _cone(surface, face)
    elif isinstance(surface, Geom.Geom_SphericalSurface):
        template = _on_axes("SPHERICAL_SURFACE", surface.Position(), length(surface.Radius()))
    elif isinstance(surface, Geom.Geom_ToroidalSurface) and surface.MajorRadius() > surface.MinorRadius():
        radii = length(surface.MajorRadius()), length(surface.MinorRadius())
        template = _on_axes("TOROIDAL_SURFACE", surface.Position(), *radii)
    else:
        return _spline_surface(_as_spline(surface, face)), True
    return template, surface.Position().Direct()


def _coordinates(*items: Any) -> Floats:
    import numpy as np

    return np.array([item.Coord() for item in items])


def _line(point: Any, direction: Any) -> Template:
    origin, along = _coordinates(point, direction)

    def write(entities: Entities, rotation: Floats, shift: Floats) -> str:
        vector = entities.share(f"VECTOR('',{entities.direction(along @ rotation)},1.)")
        return entities.share(f"LINE('',{entities.origin(origin @ rotation + shift)},{vector})")

    return write


def _on_axes(kind: str, axes: Any, *sizes: str, slides: bool = False) -> Template:
    """A shape that `slides` is the same all along its axis, so copies that differ only there are shared."""
    frame = _coordinates(axes.Location(), axes.Direction(), axes.XDirection())

    def write(entities: Entities, rotation: Floats, shift: Floats) -> str:
        origin, z, x = frame @ rotation
        origin += shift
        if slides:
            origin -= (origin @ z) * z
        return entities.share(f"{kind}('',{','.join((entities.axes(origin, z, x), *sizes))})")

    return write


def _cone(cone: Any, face: TopoDS_Face) -> Template:
    """A STEP cone widens along its axis and ends at its apex; the kernel's need do neither."""
    from OCP.BRepTools import BRepTools
    from OCP.gp import gp_Ax3, gp_Vec

    _, _, low, high = BRepTools.UVBounds_s(face)
    middle = (low + high) / 2
    angle = cone.SemiAngle()
    axes = cone.Position()
    radius = cone.RefRadius() + middle * math.sin(angle)
    axes = gp_Ax3(
        axes.Location().Translated(gp_Vec(axes.Direction()) * (middle * math.cos(angle))),
        axes.Direction() if radius * angle > 0 else axes.Direction().Reversed(),
        axes.XDirection() if radius > 0 else axes.XDirection().Reversed(),
    )
    return _on_axes("CONICAL_SURFACE", axes, length(abs(radius)), ratio(abs(angle)))


def _as_spline(surface: Any, face: TopoDS_Face) -> Any:
    from OCP.BRepTools import BRepTools
    from OCP.Geom import Geom_BSplineSurface, Geom_RectangularTrimmedSurface
    from OCP.GeomConvert import GeomConvert

    if isinstance(surface, Geom_BSplineSurface) and not (surface.IsUPeriodic() or surface.IsVPeriodic()):
        return surface
    patch = Geom_RectangularTrimmedSurface(surface, *BRepTools.UVBounds_s(face), True, True)
    spline = GeomConvert.SurfaceToBSplineSurface_s(patch)
    spline.SetUNotPeriodic()
    spline.SetVNotPeriodic()
    return spline


def _spline_curve(curve: Any) -> Template:
    numbers = range(1, curve.NbPoles() + 1)
    spans = range(1, curve.NbKnots() + 1)
    poles = _coordinates(*map(curve.Pole, numbers))
    text = _spline_text(
        "CURVE",
        f"{curve.Degree()},(%s),.UNSPECIFIED.,{logical(curve.IsClosed())},.F.",
        f"{listed(str(curve.Multiplicity(i)) for i in spans)},{_knots([curve.Knot(i) for i in spans])}",
        listed(ratio(curve.Weight(i)) for i in numbers) if curve.IsRational() else None,
    )

    def write(entities: Entities, rotation: Floats, shift: Floats) -> str:
        return entities.add(text % ",".join(entities.points(poles @ rotation + shift)))

    return write


def _spline_surface(surface: Any) -> Template:
    rows = range(1, surface.NbUPoles() + 1)
    columns = range(1, surface.NbVPoles() + 1)
    u_spans = range(1, surface.NbUKnots() + 1)
    v_spans = range(1, surface.NbVKnots() + 1)
    poles = _coordinates(*(surface.Pole(i, j) for i in rows for j in columns))
    grid = listed(listed("%s" for _ in columns) for _ in rows)
    closed = f"{logical(surface.IsUClosed())},{logical(surface.IsVClosed())}"
    knots = (
        listed(str(surface.UMultiplicity(i)) for i in u_spans),
        listed(str(surface.VMultiplicity(i)) for i in v_spans),
        _knots([surface.UKnot(i) for i in u_spans]),
        _knots([surface.VKnot(i) for i in v_spans]),
    )
    rational = surface.IsURational() or surface.IsVRational()
    text = _spline_text(
        "SURFACE",
        f"{surface.UDegree()},{surface.VDegree()},{grid},.UNSPECIFIED.,{closed},.F.",
        ",".join(knots),
        listed(listed(ratio(surface.Weight(i, j)) for j in columns) for i in rows) if rational else None,
    )

    def write(entities: Entities, rotation: Floats, shift: Floats) -> str:
        return entities.add(text % tuple(entities.points(poles @ rotation + shift)))

    return write


def _spline_text(kind: str, form: str, knots: str, weights: str | None) -> str:
    if weights is None:
        return f"B_SPLINE_{kind}_WITH_KNOTS('',{form},{knots},.UNSPECIFIED.)"
    # A rational spline is a complex entity, whose parts stand in alphabetical order.
    rest = [f"{kind}()", "GEOMETRIC_REPRESENTATION_ITEM()", f"RATIONAL_B_SPLINE_{kind}({weights})"]
    return (
        f"(BOUNDED_{kind}()B_SPLINE_{kind}({form})B_SPLINE_{kind}_WITH_KNOTS({knots},.UNSPECIFIED.)"
        + "".join(sorted([*rest, "REPRESENTATION_ITEM('')"]))
        + ")"
    )


def _knots(knots: Sequence[float]) -> str:
    """Nothing in the file refers to parameters, so evenly spaced knots can become whole numbers.

    >>> _knots([0.1, 0.4, 0.5]), _knots([1, 2, 3.5])
    ('(0.,3.,4.)', '(0.,0.4,1.)')
    """
    step = min(after - before for before, after in pairwise(knots))
    counts = [(knot - knots[0]) / step for knot in knots]
    if counts[-1] < 1000 and all(abs(count - round(count)) < 1e-11 for count in counts):
        return listed(f"{round(count)}." for count in counts)
    return listed(ratio(count / counts[-1]) for count in counts)
