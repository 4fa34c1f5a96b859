"""The outside or the inside of a body as a turner reads it: steps with chamfers. Points are r + iz."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from threadgen.body import Body, Seat, Zone
from threadgen.body.marks import Undercut

NEAR = 1e-6
"""In mm."""
_CHORDS = 4
"""How many stand for an arc, outside the details."""
_BLUNT = math.radians(20)
"""Within an undercut, a corner that turns by less has no line in the side view."""


class Step(NamedTuple):
    """A cylinder, or a thread at its crest."""

    radius: float
    low: float
    high: float
    """The ends of the cylinder itself."""
    bottom: float
    top: float
    """The ends with its chamfers and undercuts."""
    zone: Zone | None
    seat: Seat | None
    undercuts: tuple[Undercut, ...] = ()

    @property
    def length(self) -> float:
        return self.top - self.bottom

    @property
    def fitted(self) -> bool:
        """Whether it takes a bearing, or has an ISO 286 class."""
        return bool(self.seat and (self.seat.bearing or self.seat.fit.isalnum()))

    def span_of(self, undercut: Undercut) -> tuple[float, float]:
        """From the shoulder to the full diameter, in rising z."""
        return (self.bottom, self.low) if undercut.shoulder < self.low else (self.high, self.top)


class Surface(NamedTuple):
    """In rising z."""

    internal: bool
    points: list[complex]
    steps: list[Step]
    smooth: frozenset[complex] = frozenset()
    """The points that are no edge."""

    def chamfers(self, step: Step) -> list[tuple[complex, complex]]:
        """The flank of an undercut is none."""
        taken = [step.span_of(undercut) for undercut in step.undercuts]
        return [
            (a, b)
            for a, b in pairwise(self.points)
            if min(abs((b - a).real), (b - a).imag) > NEAR
            and step.bottom - NEAR < a.imag < b.imag < step.top + NEAR
            and not any(low < (a + b).imag / 2 < high for low, high in taken)
        ]

    @property
    def cylinders(self) -> list[Step]:
        """Those that need a diameter. A groove, or a seat without a fit, does not make two of one."""

        def weight(step: Step) -> tuple[bool, float]:
            return bool(step.seat and step.seat.shoulder in (step.bottom, step.top)), step.length

        pieces = (self.steps[i - 1 : i + 2 : 2] for i in range(len(self.steps)) if self.interrupts(i))
        lesser = [min(pair, key=weight) for pair in pieces]
        for pair in pairwise(self.steps):
            if pair[0].radius == pair[1].radius and not any(step.zone or step.fitted for step in pair):
                lesser.append(min(pair, key=weight))
        return [step for step in self.steps if step not in lesser]

    def recessed(self, index: int) -> bool:
        """Whether a step is a groove or a relief."""
        if not 0 < index < len(self.steps) - 1 or self.steps[index].zone:
            return False
        before, own, after = (
            s.radius * (-1 if self.internal else 1) for s in self.steps[index - 1 : index + 2]
        )
        seat = self.steps[index].seat
        return own < min(before, after) and not (seat and seat.bearing)

    def interrupts(self, index: int) -> bool:
        """Whether a step is a groove within one cylinder."""
        if not self.recessed(index):
            return False
        before, after = self.steps[index - 1], self.steps[index + 1]
        return (before.radius, before.seat, before.zone, None) == (after.radius, after.seat, None, after.zone)


def halves(body: Body) -> tuple[list[complex], list[complex]]:
    """The corners of the outside and of the inside, each from z = 0 on."""
    ring = list(body.outline)
    first = ring.index(max((c for c in ring if c.imag < NEAR), key=lambda c: c.real))
    ring = ring[first:] + ring[:first]
    last = next(index for index, corner in enumerate(ring) if corner.imag > body.length - NEAR)
    return ring[: last + 1], ring[:last:-1]


def outside(body: Body) -> Surface:
    """As it is seen from the side, where a shoulder hides what an undercut takes out of its face."""
    corners = to_crests(body, halves(body)[0], False)
    arcs = {(arc.start, arc.end): arc for arc in body.arcs}
    points = corners[:1]
    smooth: set[complex] = set()
    for edge in pairwise(corners):
        if arc := arcs.get(edge):
            chords = [complex(arc.at(index / _CHORDS)) for index in range(1, _CHORDS)]
            points += chords
            smooth.update(chords)
        points.append(edge[1])
    for undercut in body.undercuts:
        points = _up_to_shoulder(points, undercut)
    for a, b, c in zip(points, points[1:], points[2:], strict=False):
        within = any(each.bottom + NEAR < b.imag < each.top - NEAR for each in body.undercuts)
        if abs(cmath.phase((c - b) / (b - a))) < (_BLUNT if within else NEAR):
            smooth.add(b)
    steps = list(_steps(points, body, False))
    for undercut in body.undercuts:
        _give(undercut, steps)
    return Surface(False, points, steps, frozenset(smooth))


def inside(body: Body) -> Surface:
    """Without its centre holes, for which a symbol stands."""
    corners = halves(body)[1]
    bore = min(corner.real for corner in corners)
    for hole in body.centre_holes:
        kept = [corner for corner in corners if abs(corner.imag - hole.face) > hole.depth + NEAR]
        corners = sorted([*kept, complex(bore, hole.face)], key=lambda corner: corner.imag)
    points = to_crests(body, corners, True)
    return Surface(True, points, list(_steps(points, body, True)))


def to_crests(body: Body, corners: Sequence[complex], internal: bool) -> list[complex]:
    """Draws each thread to its crest, in place of the core cylinder that stands for it."""
    points = list(corners)
    for zone in (zone for zone in body.zones if zone.internal == internal):
        middle = (zone.bottom + zone.top) / 2
        at = next(
            index
            for index, (a, b) in enumerate(pairwise(points))
            if a.imag < middle < b.imag and abs(a.real - zone.core) < NEAR
        )
        ends = []
        for corner, z, inward, finish in zip(
            points[at : at + 2], (zone.bottom, zone.top), (1, -1), zone.ends, strict=True
        ):
            foot = complex(zone.core, z)
            runs_on = abs(corner - foot) > NEAR  # into an undercut's floor
            end = [corner, foot] if runs_on else [corner]
            if finish == "chamfer":
                end.append(complex(zone.crest, z + inward * abs(zone.crest - zone.core)))
            elif runs_on or _leaves_aslant(points, corner, inward):
                end.append(complex(zone.crest, z))
            else:
                end = [complex(zone.crest, z)]
            ends += end[::inward]
        points[at : at + 2] = ends
    return points


def _leaves_aslant(points: list[complex], corner: complex, inward: int) -> bool:
    """Whether no plane face follows a thread's end."""
    beyond = points.index(corner) - inward
    return 0 <= beyond < len(points) and abs((points[beyond] - corner).imag) > NEAR


def _up_to_shoulder(points: list[complex], undercut: Undercut) -> list[complex]:
    """Leaves out what lies behind the shoulder's face."""
    z = undercut.shoulder
    way = 1 if z > (undercut.bottom + undercut.top) / 2 else -1
    run = points[::way]
    last = max(index for index, point in enumerate(run) if abs(point.imag - z) < NEAR)
    first = next(index for index, point in enumerate(run) if way * (point.imag - z) > -NEAR)
    a, b = run[first - 1 : first + 1]
    if way * (b.imag - z) > NEAR:
        foot = a.real + (b - a).real * (z - a.imag) / (b - a).imag
        behind = max(index for index in range(first, last) if way * (run[index].imag - z) > NEAR)
        run[first : behind + 1] = [complex(foot, z)]
    return run[::way]


def _give(undercut: Undercut, steps: list[Step]) -> None:
    """To the step that it is cut from, which then runs to the shoulder."""
    z = undercut.shoulder
    if z > (undercut.bottom + undercut.top) / 2:
        index = max(index for index, step in enumerate(steps) if step.high < z)
        step = steps[index]._replace(top=z)
    else:
        index = min(index for index, step in enumerate(steps) if step.low > z)
        step = steps[index]._replace(bottom=z)
    steps[index] = step._replace(undercuts=(*step.undercuts, undercut))


def _steps(points: list[complex], body: Body, internal: bool) -> Iterator[Step]:
    def chamfered(index: int, neighbour: int) -> float:
        if 0 <= neighbour < len(points) and (points[neighbour].real > points[index].real) == internal:
            return points[neighbour].imag
        return points[index].imag

    zones = [zone for zone in body.zones if zone.internal == internal]
    undercuts = () if internal else body.undercuts
    for index, (a, b) in enumerate(pairwise(points)):
        if abs((b - a).real) > NEAR or (b - a).imag < NEAR or a.real < NEAR:
            continue
        if any(each.bottom < (a + b).imag / 2 < each.top for each in undercuts):
            continue
        own = [seat for seat in body.seats if abs(seat.diameter - 2 * a.real) < NEAR]
        # Journals of one diameter are one edge, whatever their fits.
        inner = {z for seat in own for z in (seat.bottom, seat.top) if a.imag + NEAR < z < b.imag - NEAR}
        for low, high in pairwise([a.imag, *sorted(inner), b.imag]):
            middle = (low + high) / 2
            zone = next((each for each in zones if each.bottom < middle < each.top), None)
            seat = next((each for each in own if each.bottom < middle < each.top), None)
            bottom = chamfered(index, index - 1) if low == a.imag else low
            top = chamfered(index + 1, index + 2) if high == b.imag else high
            yield Step(a.real, low, high, bottom, top, zone, seat)
