"""The cone of a chamfer, between its rim and the ring where the strips end.

A tooth cut on the slant leans round the axis, often by more than a turn. OpenCascade's booleans silently lose
such a face, so the cone is parted along a plane through the axis, and no face spans more than half a turn.
"""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from OCP.Geom import Geom_ConicalSurface
from OCP.TopoDS import TopoDS_Shape

from threadgen.render.occ import kernel
from threadgen.render.occ.kernel import Border, Edge
from threadgen.render.occ.splines import Spline
from threadgen.render.occ.strips import Stop, Strips

_MARGIN = math.pi / 2
"""From a surface's own seam to its face."""


class _Run(NamedTuple):
    """An edge of the ring, in the direction that runs clockwise overall."""

    border: Border
    half: int
    start: Stop
    end: Stop


def cone(strips: Strips, end: int) -> tuple[list[TopoDS_Shape], list[Border]]:
    """The faces, and the rim as it runs counter-clockwise."""
    zone = strips.zone
    level = (strips.zone.bottom, strips.zone.top)[end]
    first = zone.angle(strips.partings[end])
    slope = zone.trims[end][0].per_r
    angles = first, first + math.pi
    rim_stops = [
        Stop(
            0,
            kernel.vertex((zone.core * math.cos(angle), zone.core * math.sin(angle), level)),
            zone.core,
            side,
        )
        for side, angle in enumerate(angles)
    ]
    rim = [
        Border(
            kernel.arc(rim_stops[half].vertex, rim_stops[1 - half].vertex, math.pi), True, _line(0, 0, 1, 0)
        )
        for half in (0, 1)
    ]
    runs = list(_ring(strips, end, first))

    # Along each side of the parting plane, metal and air take turns from the rim onward.
    partners: dict[int, tuple[Stop, Edge, bool]] = {}
    for side in (0, 1):
        stops = [rim_stops[side], *(run.end for run in runs if run.end.side == side)]
        stops.sort(key=lambda stop: abs(stop.radius - zone.core))
        for near, far in zip(stops[::2], stops[1::2], strict=True):
            edge = kernel.line(near.vertex, far.vertex)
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
                    borders += [rim[half], border]
                index = starts[id(stop)]
        surface = Geom_ConicalSurface(
            kernel.axes(level, angles[half] - _MARGIN), slope * math.pi / 4, zone.core
        )
        faces.append(kernel.face(surface, kernel.backwards(borders) if end else borders))
    return faces, rim


def _line(u0: float, v0: float, u1: float, v1: float) -> Spline:
    """U is in half turns from the start of the face."""
    return Spline(np.array([(_MARGIN + math.pi * u0, v0), (_MARGIN + math.pi * u1, v1)]), 1)


def _ring(strips: Strips, end: int, first: float) -> Iterator[_Run]:
    zone = strips.zone
    level = (strips.zone.bottom, strips.zone.top)[end]
    runs = []
    for strip, rung in enumerate(strips.ends[end]):
        piece = zone.strips[strip]
        for index, (start, stop) in enumerate(pairwise(rung.stops)):
            halves = math.floor(
                (zone.angle(rung.trim.lift(piece.at((start.v + stop.v) / 2))) - first) / math.pi
            )
            seam = first + halves * math.pi - _MARGIN

            def chart(point: Any, lift: Any, v: Any, seam: float = seam) -> tuple[Any, Any]:
                return zone.angle(lift) - seam, (point.imag + lift - level) * math.sqrt(2)

            runs.append(_Run(strips.trace(strip, rung, index, chart), halves % 2, start, stop))
    if zone.lead > 0:
        return iter(runs)
    return (_Run(run.border._replace(forward=False), run.half, run.end, run.start) for run in reversed(runs))
