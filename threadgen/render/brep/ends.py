"""All the faces of a zone: its strips, and those that lead from their ends to the two planes."""

import cmath
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from exporters.base.brep import Border, Face, Loop, backwards
from exporters.base.curves import Frame
from exporters.base.surfaces import Cylinder, Plane
from threadgen.body import Zone
from threadgen.render.brep.chamfer import cone
from threadgen.render.brep.edges import arc, axes, corner, line
from threadgen.render.brep.strips import Chart, Strips


class Threaded(NamedTuple):
    faces: list[Face]
    rims: tuple[Loop, Loop]
    """The loops in the bottom and the top plane, counter-clockwise about +Z."""


def threaded(zone: Zone, inward: bool, seams: Sequence[complex | None]) -> Threaded:
    """The faces look outward from the axis, unless `inward`.

    A rim that another face shares has a vertex on the seam of that face.
    """
    strips = Strips(zone)
    (below, bottom), (above, top) = (_finish(strips, end, seams[end]) for end in (0, 1))
    faces = [*strips.faces, *below, *above]
    for face in faces:
        face.flipped ^= inward
    return Threaded(faces, (bottom, top))


def _finish(strips: Strips, end: int, seam: complex | None) -> tuple[list[Face], Loop]:
    zone = strips.zone
    if zone.ends[end] == "square":
        ring = [rung.edges[0] for rung in strips.ends[end]]
        return [], backwards(ring) if zone.lead > 0 else ring
    return cone(strips, end, seam) if zone.ends[end] == "chamfer" else _nose(strips, end)


def _nose(strips: Strips, end: int) -> tuple[list[Face], Loop]:
    """The root cylinder of a blunt start, and the caps of its teeth."""
    zone = strips.zone
    level = (zone.bottom, zone.top)[end]
    # The ring starts at the foot of a tooth, and runs once round against the hand. The seam meets it there,
    # or at the heel where that is nearer.
    foot = strips.ends[end][0].lower
    tooth = zone.teeth[0]
    seam_angle = zone.angle(foot.lift)
    start = seam_angle - (math.tau if zone.lead > 0 else 0)

    def chart(point: Any, lift: Any, v: Any) -> Any:
        return zone.angle(lift) - start + 1j * (point.imag + lift - level)

    ring, caps = _blunt_ring(strips, end, chart)
    on_rim = corner(cmath.rect(zone.root, seam_angle), level)
    rim = arc(on_rim, on_rim, math.tau)
    on_ring = strips.corner(tooth.stop, strips.ends[end][tooth[-1]].upper) if end else strips.corner(0, foot)
    seam = line(on_rim, on_ring)
    height = 1j * (on_ring.point[2] - level)
    loop = [
        rim.on((0, math.tau)),
        seam.on((math.tau, math.tau + height)),
        *(ring if zone.lead > 0 else backwards(ring)),
        Border(seam.edge, False, (0, height)),
    ]
    root = Face(Cylinder(axes(level, seam_angle), zone.root), [backwards(loop) if end else loop])
    return [root, *caps], [rim]


def _blunt_ring(strips: Strips, end: int, chart: Chart) -> tuple[Loop, list[Face]]:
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
            base = line(strips.corner(tooth[0], rungs[tooth[0]].lower), strips.corner(strip + 1, rung.upper))
            feet = zone.strips[tooth[0]].start, zone.strips[strip].end
            first, last = (chart(point, rung.trim.lift(point), 0) for point in feet)
            ring.append(base.on((first, last)))
            caps.append(_cap(strips, end, tooth, base))
        onward = rungs[(strip + 1) % strips.count].lower
        if onward != rung.upper:
            ring += backwards(strips.along(strip, True, onward, rung.upper, chart))
    if end:
        border = ring.pop(0)
        assert isinstance(border.trace, tuple)
        first, last = (each - math.copysign(math.tau, zone.lead) for each in border.trace)
        ring.append(border.on((first, last)))
    return ring, caps


def _cap(strips: Strips, end: int, tooth: range, base: Border) -> Face:
    zone = strips.zone
    angle = zone.angle(strips.ends[end][tooth[0]].trim.constant)
    loop = [*(strips.ends[end][strip].edges[0] for strip in tooth), Border(base.edge, False)]
    # Seen with r to the right and z up, a screw's tooth runs counter-clockwise and a nut's clockwise.
    frame = Frame((0, 0, 0), (math.sin(angle), -math.cos(angle), 0), (math.cos(angle), math.sin(angle), 0))
    flipped = bool(end) ^ (zone.lead < 0) ^ zone.internal
    return Face(Plane(frame), [backwards(loop) if zone.internal else loop], flipped)
