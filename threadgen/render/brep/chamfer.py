"""The cone of a chamfer, between its rim and the ring where the strips end.

A tooth cut on the slant leans round the axis, often by more than a turn. OpenCascade's booleans silently lose
such a face, so the cone is parted along a plane through the axis, and no face spans more than half a turn.
"""

import cmath
import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from exporters.base.brep import Border, Corner, Edge, Face, Loop, Trace, backwards
from exporters.base.surfaces import Cone
from threadgen.render.brep.edges import arc, axes, corner, line
from threadgen.render.brep.sections import TOUCH
from threadgen.render.brep.strips import Stop, Strips

_MARGIN = math.pi / 2
"""From a surface's own seam to its face."""


class _Run(NamedTuple):
    """An edge of the ring, in the direction that runs clockwise overall."""

    border: Border
    half: int
    start: Stop
    end: Stop


def cone(strips: Strips, end: int, seam: complex | None) -> tuple[list[Face], Loop]:
    """The faces, and the rim as it runs counter-clockwise. It has a vertex towards `seam`."""
    zone = strips.zone
    level = (zone.bottom, zone.top)[end]
    first = zone.angle(strips.partings[end])
    slope = zone.trims[end][0].per_r
    angles = first, first + math.pi
    rim_stops = [
        Stop(0, corner(cmath.rect(zone.core, angle), level), zone.core, side)
        for side, angle in enumerate(angles)
    ]
    rim = [_half_rim(rim_stops[half].corner, rim_stops[1 - half].corner, seam) for half in (0, 1)]
    runs = list(_ring(strips, end, first))

    # Along each side of the parting plane, metal and air take turns from the rim onward.
    partners: dict[int, tuple[Stop, Edge, bool]] = {}
    for side in (0, 1):
        stops = [rim_stops[side], *(run.end for run in runs if run.end.side == side)]
        stops.sort(key=lambda stop: abs(stop.radius - zone.core))
        for near, far in zip(stops[::2], stops[1::2], strict=True):
            edge = line(near.corner, far.corner).edge
            partners[id(near)], partners[id(far)] = (far, edge, True), (near, edge, False)

    def parting(stop: Stop, half: int) -> tuple[Border, Stop]:
        other, edge, forward = partners[id(stop)]
        u = float(stop.side != half)
        v0, v1 = (
            slope * (each.radius - zone.core) * math.sqrt(2)
            for each in (stop, other)[:: 1 if forward else -1]
        )
        return Border(edge, forward, _line(u, v0, u, v1)), other

    starts = {id(run.start): index for index, run in enumerate(runs) if run.start.side is not None}
    faces = []
    left = set(range(len(runs)))
    while left:
        index = min(left)
        half = runs[index].half
        borders = []
        while index in left:
            left.remove(index)
            borders.append(runs[index].border)
            stop = runs[index].end
            index = (index + 1) % len(runs)
            if stop.side is not None:
                border, stop = parting(stop, half)
                borders.append(border)
                if stop is rim_stops[half]:
                    border, stop = parting(rim_stops[1 - half], half)
                    borders += [*rim[half], border]
                index = starts[id(stop)]
        surface = Cone(axes(level, angles[half] - _MARGIN), zone.core, slope * math.pi / 4)
        faces.append(Face(surface, [backwards(borders) if end else borders]))
    return faces, rim[0] + rim[1]


def _half_rim(start: Corner, end: Corner, seam: complex | None) -> Loop:
    x, y, z = start.point
    radius = math.hypot(x, y)
    stops = [(0.0, start), (1.0, end)]
    angle = cmath.phase(seam / complex(x, y)) if seam else 0
    if seam and min(angle, math.pi - angle) * radius > 2 * TOUCH:
        stops.insert(1, (angle / math.pi, corner(radius * seam, z)))
    return [
        arc(low, high, math.pi * (last - first)).on(_line(first, 0, last, 0))
        for (first, low), (last, high) in pairwise(stops)
    ]


def _line(u0: float, v0: float, u1: float, v1: float) -> Trace:
    """U is in half turns from the start of the face."""
    return complex(_MARGIN + math.pi * u0, v0), complex(_MARGIN + math.pi * u1, v1)


def _ring(strips: Strips, end: int, first: float) -> Iterator[_Run]:
    zone = strips.zone
    level = (zone.bottom, zone.top)[end]
    runs = []
    for strip, rung in enumerate(strips.ends[end]):
        piece = zone.strips[strip]
        for index, (start, stop) in enumerate(pairwise(rung.stops)):
            halves = math.floor(
                (zone.angle(rung.trim.lift(piece.at((start.v + stop.v) / 2))) - first) / math.pi
            )
            seam = first + halves * math.pi - _MARGIN

            def chart(point: Any, lift: Any, v: Any, seam: float = seam) -> Any:
                return zone.angle(lift) - seam + 1j * (point.imag + lift - level) * math.sqrt(2)

            runs.append(_Run(strips.trace(strip, rung, index, chart), halves % 2, start, stop))
    if zone.lead > 0:
        return iter(runs)
    return (_Run(run.border._replace(forward=False), run.half, run.end, run.start) for run in reversed(runs))
