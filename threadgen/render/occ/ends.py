"""The faces that finish a zone: from the ring where its strips end, to the plane that it stands on."""

import math
from typing import Any, NamedTuple

import numpy as np
from OCP.Geom import Geom_CylindricalSurface, Geom_Plane
from OCP.gp import gp_Dir, gp_Pnt
from OCP.TopoDS import TopoDS_Shape

from threadgen.render.occ import kernel
from threadgen.render.occ.chamfer import cone
from threadgen.render.occ.kernel import Border
from threadgen.render.occ.splines import Spline
from threadgen.render.occ.strips import Chart, Strips


class End(NamedTuple):
    faces: list[TopoDS_Shape]
    """Looking outward from the axis, as the strips do."""
    rim: list[Border]
    """The loop in the end plane, counter-clockwise about +Z."""


def finish(strips: Strips, end: int) -> End:
    zone = strips.zone
    if zone.ends[end] == "square":
        ring = [Border(rung.edges[0], True) for rung in strips.ends[end]]
        return End([], kernel.backwards(ring) if zone.lead > 0 else ring)
    return End(*cone(strips, end)) if zone.ends[end] == "chamfer" else _nose(strips, end)


def _nose(strips: Strips, end: int) -> End:
    """The root cylinder of a blunt start, and the caps of its teeth."""
    zone = strips.zone
    level = (strips.zone.bottom, strips.zone.top)[end]
    # The ring starts at the foot of a tooth, and runs once round against the hand. The seam meets it there,
    # or at the heel where that is nearer.
    foot = strips.ends[end][0].lower
    tooth = zone.teeth[0]
    seam_angle = zone.angle(foot.lift)
    start = seam_angle - (math.tau if zone.lead > 0 else 0)

    def chart(point: Any, lift: Any, v: Any) -> tuple[Any, Any]:
        return zone.angle(lift) - start, point.imag + lift - level

    ring, caps = _blunt_ring(strips, end, chart)
    surface = Geom_CylindricalSurface(kernel.axes(level, seam_angle), zone.root)
    on_rim = kernel.vertex((zone.root * math.cos(seam_angle), zone.root * math.sin(seam_angle), level))
    rim = Border(kernel.arc(on_rim, on_rim, math.tau), True, _line((0, 0), (math.tau, 0)))
    on_ring = strips.vertex(tooth.stop, strips.ends[end][tooth[-1]].upper) if end else strips.vertex(0, foot)
    seam = kernel.line(on_rim, on_ring)
    height = -seam.span if end else seam.span
    borders = [
        rim,
        Border(seam, True, _line((math.tau, 0), (math.tau, height))),
        *(ring if zone.lead > 0 else kernel.backwards(ring)),
        Border(seam, False, _line((0, 0), (0, height))),
    ]
    return End([kernel.face(surface, kernel.backwards(borders) if end else borders, seam), *caps], [rim])


def _line(start: tuple[float, float], end: tuple[float, float]) -> Spline:
    return Spline(np.array([start, end]), 1)


def _blunt_ring(strips: Strips, end: int, chart: Chart) -> tuple[list[Border], list[TopoDS_Shape]]:
    """The ring on the root cylinder, which passes under each tooth; and the flat cap of each tooth."""
    zone = strips.zone
    rungs = strips.ends[end]
    teeth = {strip: tooth for tooth in zone.teeth for strip in tooth}
    ring = []
    caps = []
    for strip, rung in enumerate(rungs):
        tooth = teeth.get(strip)
        if tooth is None:
            ring += strips.across(strip, rung, chart)
        elif strip == tooth[-1]:
            base = kernel.line(
                strips.vertex(tooth[0], rungs[tooth[0]].lower), strips.vertex(strip + 1, rung.upper)
            )
            points = np.array([zone.strips[tooth[0]].start, zone.strips[strip].end])
            ring.append(Border(base, True, Spline(np.array(chart(points, rung.trim.lift(points), 0)).T, 1)))
            caps.append(_cap(strips, end, tooth, base))
        onward = rungs[(strip + 1) % strips.count].lower
        if onward != rung.upper:
            ring += kernel.backwards(strips.along(strip, True, onward, rung.upper, chart))
    if end:
        edge, forward, trace = ring.pop(0)
        assert trace
        ring.append(Border(edge, forward, Spline(trace.poles - (math.copysign(math.tau, zone.lead), 0), 1)))
    return ring, caps


def _cap(strips: Strips, end: int, tooth: range, base: kernel.Edge) -> TopoDS_Shape:
    zone = strips.zone
    angle = zone.angle(strips.ends[end][tooth[0]].trim.constant)
    borders = [*(Border(strips.ends[end][strip].edges[0], True) for strip in tooth), Border(base, False)]
    # Seen with r to the right and z up, a screw's tooth runs counter-clockwise and a nut's clockwise.
    plane = Geom_Plane(gp_Pnt(), gp_Dir(math.sin(angle), -math.cos(angle), 0))
    cap = kernel.face(plane, kernel.backwards(borders) if zone.internal else borders)
    return cap.Reversed() if bool(end) ^ (zone.lead < 0) ^ zone.internal else cap
