"""The cross section of a turned face within a polygon: a ring of arcs and chords. Points are x + iy."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from catalog.base.errors import unsound

TOUCH = 2e-7
"""What comes nearer than this, in mm, touches."""


class Side(NamedTuple):
    """The line of one side of a polygon."""

    normal: complex
    distance: float

    def along(self, point: complex) -> float:
        """Counter-clockwise, from the side's point nearest the axis."""
        return (point / self.normal).imag

    def beyond(self, point: complex) -> float:
        return (point / self.normal).real - self.distance

    def at(self, along: float) -> complex:
        return self.normal * complex(self.distance, along)

    def half_chord(self, radius: float) -> float:
        if radius - abs(self.distance) < TOUCH:
            return 0
        return math.sqrt(radius**2 - self.distance**2)


class Rail(NamedTuple):
    """Where two parts of a ring meet, as the radius changes: on a side, at a corner, or at the seam."""

    point: complex
    """At the radius for which the ring was made."""
    side: Side | None = None
    fixed: bool = False

    def at(self, radius: float) -> complex:
        if self.fixed:
            return self.point
        if self.side:
            return self.side.at(math.copysign(self.side.half_chord(radius), self.side.along(self.point)))
        return radius * self.point / abs(self.point)


class Sector(NamedTuple):
    """A part of a ring. It runs counter-clockwise to the rail of the next."""

    rail: Rail
    side: Side | None
    """None for an arc."""


def _sides(corners: Sequence[complex]) -> Iterator[tuple[Side, complex, complex]]:
    for start, end in pairwise([*corners, *corners[:1]]):
        normal = -1j * (end - start) / abs(end - start)
        yield Side(normal, (start / normal).real), start, end


def common(polygons: Sequence[Sequence[complex]]) -> Sequence[complex]:
    """The polygon that lies inside them all. Each but the first is convex."""
    corners = polygons[0] if polygons else []
    for side, _, _ in (each for other in polygons[1:] for each in _sides(other)):
        kept = []
        for start, end in pairwise([*corners, corners[0]]):
            first, last = side.beyond(start), side.beyond(end)
            if first < TOUCH:
                kept.append(start)
            if min(first, last) < -TOUCH and max(first, last) > TOUCH:
                kept.append(start + (end - start) * first / (first - last))
        corners = kept
    return corners


def turning_radii(corners: Sequence[complex], seam: complex) -> list[float]:
    """At which the ring changes: where the circle reaches a side or a corner, or a side reaches the seam."""
    radii = [abs(corner) for corner in corners]
    for side, start, end in _sides(corners):
        if side.along(start) < 0 < side.along(end):
            radii.append(abs(side.distance))
        if (start / seam).imag < 0 < (end / seam).imag:
            radii.append(side.distance / (seam / side.normal).real)
    return radii


def ring(corners: Sequence[complex], radius: float, seam: complex) -> list[Sector]:
    """Of the circle within a polygon, if there is one. No arc passes the direction of the seam."""
    sectors = []
    for side, start, end in _sides(corners):
        half = side.half_chord(radius)
        inside = [abs(corner) < radius + TOUCH for corner in (start, end)]
        first = side.along(start) if inside[0] else max(side.along(start), -half)
        last = side.along(end) if inside[1] else min(side.along(end), half)
        if last - first > TOUCH:
            sectors.append(Sector(Rail(side.at(first), side, inside[0]), side))
            if not inside[1]:
                sectors.append(Sector(Rail(side.at(last), side), None))
    at_seam = Sector(Rail(radius * seam), None)
    for index, (sector, following) in enumerate(pairwise([*sectors, *sectors[:1]])):
        if not sector.side and bearing(sector.rail.point, seam) > bearing(following.rail.point, seam):
            return [*sectors[: index + 1], at_seam, *sectors[index + 1 :]]
    return sectors or [at_seam]


def bearing(point: complex, seam: complex) -> float:
    """The angle from the seam, from 0 to a whole turn."""
    return cmath.phase(point / seam) % math.tau


class Run(NamedTuple):
    """A sector at one radius. It may have shrunk to a point."""

    side: Side | None
    start: complex
    end: complex
    first: float
    """Its u: along the side, or the bearing."""
    last: float

    def u(self, point: complex) -> float:
        if self.side:
            return self.side.along(point)
        middle = (self.first + self.last) / 2
        return middle + cmath.phase(point / self.start / cmath.rect(1, middle - self.first))

    def holds(self, point: complex) -> bool:
        scale = 1 if self.side else abs(self.start)
        off = self.side.beyond(point) if self.side else abs(point) - scale
        margin = 2 * TOUCH / scale
        return abs(off) < 2 * TOUCH and self.first - margin < self.u(point) < self.last + margin


def runs(sectors: Sequence[Sector], radius: float, seam: complex) -> list[Run]:
    """The sectors at another radius, short of the next turning radius or on it."""
    found = []
    for sector, following in pairwise([*sectors, sectors[0]]):
        start, end = sector.rail.at(radius), following.rail.at(radius)
        if sector.side:
            found.append(Run(sector.side, start, end, sector.side.along(start), sector.side.along(end)))
            continue
        first, last = 0.0, math.tau
        if sector.rail.side:
            first = bearing(sector.rail.point, seam) + cmath.phase(start / sector.rail.point)
        if following.rail.side:
            last = bearing(following.rail.point, seam) + cmath.phase(end / following.rail.point)
        found.append(Run(None, start, end, first, last))
    return found


def touches(one: Sequence[Run], other: Sequence[Run]) -> list[complex]:
    """Where two rings cross or touch, and where what they share begins and ends."""
    points = [run.start for run in (*one, *other)]
    for first in one:
        for second in other:
            points += _crossings(first, second) if first.side else _crossings(second, first)
    return [point for point in points if all(any(run.holds(point) for run in each) for each in (one, other))]


def _crossings(chord: Run, other: Run) -> list[complex]:
    """Of their whole lines or circles."""
    if not chord.side:
        return []
    if not other.side:
        half = chord.side.half_chord(abs(other.start))
        return [chord.side.at(half), chord.side.at(-half)]
    slant = (1j * chord.side.normal / other.side.normal).real
    return [chord.side.at(-other.side.beyond(chord.side.at(0)) / slant)] if abs(slant) > TOUCH else []


def towards(ring: Sequence[Run], way: complex) -> complex:
    """The point of a ring in a direction from the axis."""
    for run in ring:
        facing = (way / run.side.normal).real if run.side else 1
        if facing > 0 and run.holds(
            point := way * (run.side.distance if run.side else abs(run.start)) / facing
        ):
            return point
    raise unsound("a cross section does not surround the axis")
