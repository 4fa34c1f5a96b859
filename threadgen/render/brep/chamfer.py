"""The cone of a chamfer or a run-out, between its rim and the ring where the strips end.

A tooth cut on the slant leans round the axis, often by more than a turn. OpenCascade's booleans silently lose
such a face, so the cone is parted along a plane through the axis, and no face spans more than half a turn.

Where a run-out's rim is flush with the crests, they reach it, and only a tongue is left in each groove.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from catalog.profile import SAME
from exporters.base.brep import Border, Corner, Face, Loop, Trace, backwards
from exporters.base.surfaces import Cone
from threadgen.render.brep.edges import arc, axes, corner, line
from threadgen.render.brep.sections import TOUCH
from threadgen.render.brep.strips import Stop, Strips

_MARGIN = math.pi / 2
"""From a surface's own seam to its face."""


class _Run(NamedTuple):
    """Edges within one half of the cone. Overall the ring runs clockwise, and the rim counter-clockwise."""

    borders: Loop
    half: int
    start: Stop
    end: Stop
    sweep: float = 0
    """The angle from its start to its end."""


def cone(strips: Strips, end: int, seam: complex | None) -> tuple[list[Face], Loop]:
    """The faces, and the rim as it runs counter-clockwise. It has a vertex towards `seam`."""
    zone = strips.zone
    level = (zone.bottom, zone.top)[end]
    radius = zone.rim(end)
    first = zone.angle(strips.partings[end])
    slope = zone.trims[end][0].per_r
    ring = list(_ring(strips, end, first))
    if any(_on_rim(run.start, radius) for run in ring):
        cycles, rim = _tongues(ring, radius, first)
    else:
        stops = [
            Stop(0, corner(cmath.rect(radius, first + side * math.pi), level), radius, side)
            for side in (0, 1)
        ]
        halves = [
            _Run(
                _half_rim(stops[half].corner, stops[1 - half].corner, seam),
                half,
                stops[half],
                stops[1 - half],
            )
            for half in (0, 1)
        ]
        cycles = [ring, halves]
        rim = halves[0].borders + halves[1].borders
    faces = []
    for half, borders in _parted(cycles, radius, math.copysign(math.hypot(1, slope), slope)):
        surface = Cone(axes(level, first + half * math.pi - _MARGIN), radius, math.atan(1 / slope))
        faces.append(Face(surface, [backwards(borders) if end else borders]))
    return faces, rim


def _parted(cycles: Sequence[list[_Run]], radius: float, slant: float) -> Iterator[tuple[int, Loop]]:
    """The loop of each face, with its half. The cone's v grows by `slant` for each mm beyond `radius`."""
    runs = [run for cycle in cycles for run in cycle]
    following = {id(run): after for cycle in cycles for run, after in pairwise([*cycle, cycle[0]])}

    # Along each side of the parting plane, metal and air take turns from the rim onward.
    partings: dict[int, tuple[Border, _Run]] = {}
    for side in (0, 1):
        arriving = [run for run in runs if run.end.side == side]
        arriving.sort(key=lambda run: abs(run.end.radius - radius))
        for near, far in zip(arriving[::2], arriving[1::2], strict=True):
            edge = line(near.end.corner, far.end.corner).edge
            v0, v1 = (slant * (run.end.radius - radius) for run in (near, far))
            for run, other in ((near, far), (far, near)):
                u = float(side != run.half)
                partings[id(run)] = Border(edge, run is near, _line(u, v0, u, v1)), following[id(other)]

    left = {id(run): run for run in runs}
    while left:
        run = next(iter(left.values()))
        borders = []
        while left.pop(id(run), None):
            borders += run.borders
            if id(run) in partings:
                border, run = partings[id(run)]
                borders.append(border)
            else:
                run = following[id(run)]
        yield run.half, borders


def _on_rim(stop: Stop, radius: float) -> bool:
    return abs(math.hypot(*stop.corner.point[:2]) - radius) < TOUCH


def _tongues(ring: list[_Run], radius: float, first: float) -> tuple[list[list[_Run]], Loop]:
    """Each groove's runs, closed across its mouth; and the rim, which is those mouths and the crests."""
    start = next(index for index, run in enumerate(ring) if _on_rim(run.start, radius))
    cycles = []
    rim: Loop = []
    groove: list[_Run] = []
    for run in ring[start:] + ring[:start]:
        if not groove and _on_rim(run.end, radius):
            rim += run.borders
            continue
        groove.append(run)
        if _on_rim(run.end, radius):
            mouth = list(_mouth(run.end, groove[0].start, -sum(each.sweep for each in groove), first))
            cycles.append(groove + mouth)
            rim += backwards([border for each in mouth for border in each.borders])
            groove = []
    return cycles, backwards(rim)


def _mouth(start: Stop, end: Stop, sweep: float, first: float) -> Iterator[_Run]:
    """Counter-clockwise along the rim, with a stop wherever it passes the parting plane."""
    x, y, z = start.corner.point
    radius = math.hypot(x, y)
    low = (math.atan2(y, x) - first) % math.tau / math.pi
    high = low + sweep / math.pi
    stops = [(low, start), (high, end)]
    for halves in range(math.ceil(low), math.ceil(high)):
        place = corner(cmath.rect(radius, first + halves * math.pi), z)
        stops.insert(-1, (halves, Stop(0, place, radius, halves % 2)))
    for (u0, before), (u1, after) in pairwise(stops):
        halves = math.floor(u0 + SAME)
        border = arc(before.corner, after.corner, math.pi * (u1 - u0))
        yield _Run([border.on(_line(u0 - halves, 0, u1 - halves, 0))], halves % 2, before, after)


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
    slant = math.hypot(1, 1 / zone.trims[end][0].per_r)
    runs = []
    for strip, rung in enumerate(strips.ends[end]):
        piece = zone.strips[strip]
        for index, (start, stop) in enumerate(pairwise(rung.stops)):
            low, middle, high = (
                zone.angle(rung.trim.lift(piece.at(v))) for v in (start.v, (start.v + stop.v) / 2, stop.v)
            )
            halves = math.floor((middle - first) / math.pi)
            seam = first + halves * math.pi - _MARGIN

            def chart(point: Any, lift: Any, v: Any, seam: float = seam) -> Any:
                return zone.angle(lift) - seam + 1j * (point.imag + lift - level) * slant

            runs.append(_Run([strips.trace(strip, rung, index, chart)], halves % 2, start, stop, high - low))
    if zone.lead > 0:
        return iter(runs)
    return (_Run(backwards(run.borders), run.half, run.end, run.start, -run.sweep) for run in reversed(runs))
