"""The triangles of a zone, from the rim at its bottom to the rim at its top."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from catalog.profile import Piece
from threadgen.body import Zone
from threadgen.render.mesh.polygons import Array, band, clipped, zipped

_COARSEST = math.tau / 24


def step_angle(radius: float, sag: float) -> float:
    """The angle whose chord stays within `sag` of its circle."""
    return min(_COARSEST, math.sqrt(8 * sag / radius))


class Vertices:
    """A growing list of points."""

    def __init__(self, points: Array) -> None:
        self.blocks = [points]
        self.count = len(points)

    def add(self, radii: Array | float, angles: Array, heights: Array | float) -> Array:
        block = np.empty((len(angles), 3))
        block[:, 0] = radii * np.cos(angles)
        block[:, 1] = radii * np.sin(angles)
        block[:, 2] = heights
        self.blocks.append(block)
        self.count += len(block)
        return np.arange(self.count - len(block), self.count)


class Chain(NamedTuple):
    """Vertices in a row, each with the profile point and the lift that it comes from."""

    indices: Array
    points: Array
    lifts: Array

    def part(self, which: slice) -> "Chain":
        return Chain(self.indices[which], self.points[which], self.lifts[which])

    def backwards(self) -> "Chain":
        return self.part(slice(None, None, -1))


def _joined(chains: list[Chain]) -> Chain:
    """Chains of which each starts where the one before it ends."""
    parts = [chains[0], *(chain.part(slice(1, None)) for chain in chains[1:])]
    return Chain(*(np.concatenate(column) for column in zip(*parts, strict=True)))


def faceted(zone: Zone, tolerance: float) -> tuple[Zone, float]:
    """The zone with a profile of short lines, and the step in angle, that together keep the tolerance.

    Three errors share it: the chord round the axis, the chord of an arc of the profile, and the twist of a
    flank, which a flat triangle cannot follow.
    """
    curved = any(piece.turn for piece in zone.profile.pieces)
    chord = (0.55 if curved else 0.9) * tolerance
    step = step_angle(zone.profile.outer, chord)
    pieces = []
    for piece in zone.profile.pieces:
        rise = abs(zone.lead) / math.tau / min(piece.start.real, piece.end.real)
        outward = max(abs(direction.imag) for direction in piece.directions)
        twist = (
            abs((piece.end - piece.start).real)
            * step
            * rise
            / math.hypot(1, rise * min(abs(d.real) for d in piece.directions))
            / 4
        )
        sag = abs(piece.radius) * piece.turn**2 / 8 if piece.turn else 0
        # With n parts the twist falls as 1/n and the sag as 1/n². An arc's parameter is not quite even.
        room = tolerance - chord * outward
        uneven = 1.3 if piece.turn else 1
        parts = max(1, math.ceil(uneven * (twist + math.sqrt(twist**2 + 4 * room * sag)) / (2 * room)))
        parts = max(parts, math.ceil(abs(piece.turn) / (math.pi / 5)))
        points = [piece.start, *(piece.at(index / parts) for index in range(1, parts)), piece.end]
        pieces += [Piece(start, end) for start, end in pairwise(points)]
    return zone.with_pieces(pieces), step


class Strips:
    """Triangles are wound to look outward from the axis."""

    def __init__(self, zone: Zone, step: float, vertices: Vertices) -> None:
        self.zone = zone
        self.vertices = vertices
        self.step = step
        self.count = len(zone.strips)
        self.rails = [self._rail(rail) for rail in range(self.count)]
        self.rungs = [[self._rung(end, strip) for strip in range(self.count)] for end in (0, 1)]

    def _steps(self, lift: float) -> int:
        return math.ceil(abs(float(self.zone.angle(lift))) / self.step - 1e-9)

    def _add(self, points: Array | complex, lifts: Array) -> Array:
        return self.vertices.add(points.real, self.zone.angle(lifts), points.imag + lifts)

    def _rail(self, rail: int) -> tuple[Array, Array]:
        stations = self.zone.stations[rail]
        spans = (
            np.linspace(low, high, max(2, self._steps(high - low)), endpoint=False)
            for low, high in pairwise(stations)
        )
        lifts = np.concatenate([*spans, stations[-1:]])
        return self._add(self.zone.strips[rail].start, lifts), lifts

    def _along(self, strip: int, upper: bool, low: float, high: float) -> Chain:
        indices, lifts = self.rails[(strip + upper) % self.count]
        which = slice(np.searchsorted(lifts, low), np.searchsorted(lifts, high) + 1)
        piece = self.zone.strips[strip]
        point, wrap = (piece.end, self.zone.wrap(strip)) if upper else (piece.start, 0)
        return Chain(indices[which], np.broadcast_to(point, lifts[which].shape), lifts[which] - wrap)

    def _rung(self, end: int, strip: int) -> Chain:
        """Across the end of a strip, from its lower rail to its upper."""
        piece = self.zone.strips[strip]
        trim = self.zone.trims[end][strip]
        steps = max(1, self._steps(trim.lift(piece.end) - trim.lift(piece.start)))
        points = piece.at(np.linspace(0, 1, steps + 1))
        lower, upper = (
            self._along(strip, bool(side), lift, lift).indices
            for side, lift in enumerate(self.zone.corners[end][strip])
        )
        lifts = trim.lift(points)
        return Chain(np.r_[lower, self._add(points[1:-1], lifts[1:-1]), upper], points, lifts)

    def flanks(self) -> list[Array]:
        return [self._flank(strip) for strip in range(self.count)]

    def _flank(self, strip: int) -> Array:
        bottom, top = self.rungs[0][strip], self.rungs[1][strip]
        ends = zip(self.zone.corners[0][strip], self.zone.corners[1][strip], strict=True)
        lower, upper = ([self._along(strip, bool(side), *lifts)] for side, lifts in enumerate(ends))
        if bottom.lifts[0] <= bottom.lifts[-1]:
            upper.insert(0, bottom)
        else:
            lower.insert(0, bottom.backwards())
        if top.lifts[0] <= top.lifts[-1]:
            lower.append(top)
        else:
            upper.append(top.backwards())
        right, left = _joined(lower), _joined(upper)
        triangles = zipped(right.indices, right.lifts, left.indices, left.lifts)
        return triangles if self.zone.lead > 0 else triangles[:, ::-1]

    def finish(self, end: int, rim: Array) -> list[Array]:
        """From the strips to the rim: the vertices of the core circle, counter-clockwise from +X."""
        zone = self.zone
        level = (self.zone.bottom, self.zone.top)[end]
        angles = np.arange(len(rim)) * math.tau / len(rim)
        if zone.ends[end] == "blunt":
            ring, caps = self._blunt_ring(end)
            nose = self.vertices.add(zone.root, angles, level)
            triangles = [band(rim, nose), self._skirt(nose, ring, level)]
        else:
            caps = []
            triangles = [self._skirt(rim, _joined(self.rungs[end]), None)]
        triangles += [cap if zone.lead > 0 else cap[:, ::-1] for cap in caps]
        return [each[:, ::-1] for each in triangles] if end else triangles

    def _skirt(self, rim: Array, ring: Chain, level: float | None) -> Array:
        """Between a circle and the ring: on a cylinder standing on `level`, or as seen along the axis."""
        zone = self.zone
        ring = ring if zone.lead > 0 else ring.backwards()
        ring_angles = zone.angle(ring.lifts)
        # Cut the annulus open between the ring's start and the circle's nearest vertex.
        turn = round(ring_angles[-1] * len(rim) / math.tau) + np.arange(len(rim) + 1)
        indices = np.r_[rim[turn % len(rim)], ring.indices]
        angles = np.r_[turn * math.tau / len(rim), ring_angles]
        if level is None:
            points = np.r_[np.full(len(turn), zone.core), ring.points.real] * np.exp(1j * angles)
            points[len(rim)], points[-1] = points[0], points[len(turn)]
        else:
            points = zone.root * angles + 1j * np.r_[np.full(len(turn), level), ring.points.imag + ring.lifts]
        return clipped(indices, points, angles)

    def _blunt_ring(self, end: int) -> tuple[Chain, list[Array]]:
        """The ring on the root cylinder, which passes under each tooth; and the flat cap of each tooth."""
        zone = self.zone
        corners = self.zone.corners[end]
        teeth = {strip: tooth for tooth in zone.teeth for strip in tooth}
        ring = []
        caps = []
        for strip, rung in enumerate(self.rungs[end]):
            tooth = teeth.get(strip)
            if tooth is None:
                ring.append(rung)
            elif strip == tooth[-1]:
                section = _joined(self.rungs[end][tooth.start : tooth.stop])
                ring.append(section.part(slice(None, None, len(section.indices) - 1)))
                caps.append(clipped(section.indices, section.points, np.zeros(len(section.indices))))
            onward = corners[(strip + 1) % self.count][0]
            arrival = corners[strip][1]
            if onward != arrival:
                ring.append(self._along(strip, True, onward, arrival).backwards())
        if end:  # start at the heel of the first tooth, which is the nearer to the top
            base = ring.pop(0)
            turn = abs(zone.lead)
            ring.append(Chain(base.indices, base.points + 1j * turn, base.lifts - turn))
        return _joined(ring), caps
