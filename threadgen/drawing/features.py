"""A body as a turner reads it: its two surfaces, and its cuts by kind. Points are r + iz."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from catalog.base.errors import InternalError
from threadgen.body import Body
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.hole import Hole
from threadgen.body.cuts.pocket import Drilled, Milled
from threadgen.body.cuts.prism import Prism
from threadgen.body.cuts.slab_hole import SlabHole
from threadgen.drawing import surface
from threadgen.drawing.surface import NEAR, Step, Surface


def dot(a: complex, b: complex) -> float:
    return (a * b.conjugate()).real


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
            surface.outside(body),
            surface.inside(body),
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

    @property
    def main_threads(self) -> list[Step]:
        """Those that a nut runs on, the longest first. A twin screw has two."""
        steps = [step for step in (*self.outer.steps, *self.inner.steps) if step.zone]
        threads = {step: step.zone.thread for step in steps if step.zone}
        widest = max((thread.diameter for thread in threads.values()), default=0)
        mains = [
            s for s, thread in threads.items() if thread.role != "fastening" or thread.diameter == widest
        ]
        return sorted(mains, key=lambda step: -step.length)

    def from_left(self, point: complex) -> complex:
        """Where x + iy lies in a view along +Z."""
        return complex(dot(point, 1j * self.up), dot(point, self.up))

    def centre_hole_at(self, z: float) -> float:
        """Its radius, or 0."""
        if all(abs(z - hole.face) >= hole.depth for hole in self.body.centre_holes):
            return 0
        a, b = next(edge for edge in pairwise(surface.halves(self.body)[1]) if edge[1].imag > z)
        return a.real + (b - a).real * (z - a.imag) / (b - a).imag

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
                    share = (self.corner_radius((a + b).imag / 2) - a.real) / (b - a).real
                    if 0 < share < 1:  # where it reaches the corners
                        zs = {z for z in zs if abs(z - a.imag - rise * share) > NEAR} | {
                            a.imag + rise * share
                        }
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
