"""A body as a turner reads it: steps, with their chamfers, threads and fits. Points are r + iz."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from catalog.base.errors import InternalError
from threadgen.body import Body, Seat, Zone
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.hole import Hole
from threadgen.body.cuts.pocket import Drilled, Milled
from threadgen.body.cuts.prism import Prism
from threadgen.body.cuts.slab_hole import SlabHole

NEAR = 1e-6
"""In mm."""


def dot(a: complex, b: complex) -> float:
    return (a * b.conjugate()).real


class Step(NamedTuple):
    """A cylinder, or a thread at its crest."""

    radius: float
    low: float
    high: float
    """The ends of the cylinder itself."""
    bottom: float
    top: float
    """The ends with its chamfers."""
    zone: Zone | None
    seat: Seat | None

    @property
    def length(self) -> float:
        return self.top - self.bottom


class Surface(NamedTuple):
    """The outside or the inside of a body, in rising z."""

    internal: bool
    points: list[complex]
    steps: list[Step]

    @property
    def cones(self) -> list[tuple[complex, complex]]:
        return [(a, b) for a, b in pairwise(self.points) if min(abs((b - a).real), (b - a).imag) > NEAR]

    def recessed(self, index: int) -> bool:
        """Whether a step is a groove or a relief."""
        if not 0 < index < len(self.steps) - 1 or self.steps[index].zone:
            return False
        before, own, after = (
            s.radius * (-1 if self.internal else 1) for s in self.steps[index - 1 : index + 2]
        )
        return own < min(before, after)

    def interrupts(self, index: int) -> bool:
        """Whether a step is a groove within one cylinder."""
        if not self.recessed(index):
            return False
        before, after = self.steps[index - 1], self.steps[index + 1]
        return (before.radius, before.seat, before.zone, None) == (after.radius, after.seat, None, after.zone)


@dataclass(frozen=True)
class Features:
    body: Body
    outer: Surface
    inner: Surface
    flats: list[Flats]
    milled: list[Milled]
    drilled: list[Drilled]
    holes: list[list[Hole]]
    """Each with its counterbores, the narrowest first."""
    prisms: list[Prism]
    slab_holes: list[list[SlabHole]]
    """In the same way."""

    @staticmethod
    def of(body: Body) -> "Features":
        if body.arcs or any(
            not corner.real and NEAR < corner.imag < body.length - NEAR for corner in body.outline
        ):
            raise InternalError(
                "An arc or a blind hole of the outline cannot be drawn, and must not go missing."
            )
        ring = list(body.outline)
        first = ring.index(max((c for c in ring if c.imag < NEAR), key=lambda c: c.real))
        ring = ring[first:] + ring[:first]
        last = next(index for index, corner in enumerate(ring) if corner.imag > body.length - NEAR)
        outer, inner = _side(body, ring[: last + 1], False), _side(body, ring[:last:-1], True)
        kinds: dict[type, list[Any]] = {kind: [] for kind in (Flats, Milled, Drilled, Hole, Prism, SlabHole)}
        for cut in body.cuts:
            if not (kind := next((each for each in kinds if isinstance(cut, each)), None)):
                raise InternalError(f"A {type(cut).__name__} cannot be drawn, and must not go missing.")
            kinds[kind].append(cut)
        stacks: dict[complex, list[Hole]] = {}
        for hole in sorted(kinds[Hole], key=lambda hole: hole.diameter):
            stacks.setdefault(hole.centre, []).append(hole)
        across: dict[tuple[float, float], list[SlabHole]] = {}
        for hole in sorted(kinds[SlabHole], key=lambda hole: hole.diameter):
            across.setdefault((hole.x, hole.z), []).append(hole)
        return Features(
            body,
            outer,
            inner,
            kinds[Flats],
            kinds[Milled],
            kinds[Drilled],
            list(stacks.values()),
            kinds[Prism],
            list(across.values()),
        )

    @property
    def hollow(self) -> bool:
        """Whether it is a nut, which is drawn in section."""
        return any(zone.internal for zone in self.body.zones)

    @property
    def up(self) -> complex:
        """The direction x + iy that is up on paper. A keyway is cut lengthwise in a section, else faced."""
        return 1 if self.hollow else -1j

    def from_left(self, point: complex) -> complex:
        """Where x + iy lies in a view along +Z."""
        return complex(dot(point, 1j * self.up), dot(point, self.up))

    def flats_at(self, z: float) -> list[Flats]:
        return [cut for cut in self.flats if cut.bottom < z < cut.top]

    def prism_at(self, z: float) -> Prism | None:
        return next((cut for cut in self.prisms if cut.bottom < z < cut.top), None)

    def corner_radius(self, z: float) -> float:
        if prism := self.prism_at(z):
            return prism.corner_radius
        return min((cut.corner_radius for cut in self.flats_at(z)), default=math.inf)

    def half_of(self, hole: Drilled) -> int:
        """Whether a radial hole is turned into the upper (1) or the lower (-1) half of the section."""
        return -1 if self.milled or dot(hole.facing, self.up) < -NEAR else 1

    def extent(self, radius: float, z: float, direction: complex) -> float:
        """How far the outside reaches in the side view, with the flats taken off."""
        if prism := self.prism_at(z):
            return prism.reach(radius, direction)
        if not self.hollow:
            return min((cut.reach(radius, direction) for cut in self.flats_at(z)), default=radius)
        faces = ((cut.across / 2, dot(n, direction)) for cut in self.flats_at(z) for n in cut.normals)
        return min([radius, *(half / share for half, share in faces if share > NEAR)])

    def slices(self, step: Step) -> list[tuple[float, float]]:
        """The cylinder's z range, divided where flats begin and end."""
        ends = (
            z for cut in self.flats for z in (cut.bottom, cut.top) if step.low + NEAR < z < step.high - NEAR
        )
        return list(pairwise(sorted({step.low, step.high, *ends})))

    def round_ranges(self, step: Step) -> list[tuple[float, float]]:
        """Where the side view shows its whole diameter."""
        return [
            (low, high)
            for low, high in self.slices(step)
            if all(
                self.extent(step.radius, (low + high) / 2, s * self.up) > step.radius - NEAR for s in (1, -1)
            )
        ]

    def edges(self) -> Iterator[tuple[complex, complex]]:
        """The rising edges of the outside, divided where flats end, and where they cut a cone."""
        for a, b in pairwise(self.outer.points):
            if (rise := (b - a).imag) > NEAR:
                zs = {
                    z
                    for cut in self.flats
                    for z in (cut.bottom, cut.top)
                    if a.imag + NEAR < z < b.imag - NEAR
                }
                if abs((b - a).real) > NEAR and self.flats_at((a + b).imag / 2):
                    zs |= {a.imag + rise * step / 6 for step in range(1, 6)}
                yield from pairwise([a, *(a + (b - a) * (z - a.imag) / rise for z in sorted(zs)), b])

    def contour(self, side: int) -> list[complex]:
        """The upper (1) or lower (-1) edge of the side view. The radius has that sign."""
        points: list[complex] = []
        for a, b in self.edges():
            for end in (a, b):
                point = complex(side * self.extent(end.real, (a + b).imag / 2, side * self.up), end.imag)
                if not points or abs(point - points[-1]) > NEAR:
                    points.append(point)
        return points

    @property
    def radius(self) -> float:
        """Of the circle around the real part."""
        return max(min(max(a.real, b.real), self.corner_radius((a + b).imag / 2)) for a, b in self.edges())

    def radius_at(self, z: float) -> float:
        return min(self.step_at(z).radius, self.corner_radius(z))

    def step_at(self, z: float) -> Step:
        return next(step for step in self.outer.steps if z <= step.top)


def _side(body: Body, corners: Sequence[complex], internal: bool) -> Surface:
    """Draws each thread to its crest, in place of the core cylinder that stands for it."""
    zones = [zone for zone in body.zones if zone.internal == internal]
    points: list[complex] = []
    for corner in corners:
        points.append(corner)
        for zone in zones:
            for end, z in enumerate((zone.bottom, zone.top)):
                if abs(corner - complex(zone.core, z)) < NEAR:
                    depth = abs(zone.crest - zone.core) if zone.ends[end] == "chamfer" else 0
                    crest = complex(zone.crest, z - depth if end else z + depth)
                    points[-1:] = ([corner, crest][:: -1 if end else 1]) if depth else [crest]
    return Surface(internal, points, list(_steps(points, zones, body.seats, internal)))


def _steps(points: list[complex], zones: list[Zone], seats: Sequence[Seat], internal: bool) -> Iterator[Step]:
    def chamfered(index: int, neighbour: int) -> float:
        if 0 <= neighbour < len(points) and (points[neighbour].real > points[index].real) == internal:
            return points[neighbour].imag
        return points[index].imag

    for index, (a, b) in enumerate(pairwise(points)):
        if abs((b - a).real) > NEAR or (b - a).imag < NEAR or a.real < NEAR:
            continue
        own = [seat for seat in seats if abs(seat.diameter - 2 * a.real) < NEAR]
        # Journals of one diameter are one edge, whatever their fits.
        inner = {z for seat in own for z in (seat.bottom, seat.top) if a.imag + NEAR < z < b.imag - NEAR}
        for low, high in pairwise([a.imag, *sorted(inner), b.imag]):
            middle = (low + high) / 2
            zone = next((each for each in zones if each.bottom < middle < each.top), None)
            seat = next((each for each in own if each.bottom < middle < each.top), None)
            bottom = chamfered(index, index - 1) if low == a.imag else low
            top = chamfered(index + 1, index + 2) if high == b.imag else high
            yield Step(a.real, low, high, bottom, top, zone, seat)
