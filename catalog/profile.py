"""A thread's axial section, as a chain of lines and arcs.

A point is the complex number r + iz. A chain runs towards +z over one pitch, with the axis on its left.
A nut is described like a screw, by the shape that would fill it.
"""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

from catalog.base.errors import ThreadgenError
from catalog.base.roots import last_true

SAME = 1e-9
"""Lengths in mm and angles in radians that differ by less are equal."""
SHORTEST = 1e-3
"""No piece is shorter, in mm, so that its two ends stay distinct in a CAD kernel."""
FULL = math.inf
"""The corner radius that rounds a tip into one arc."""


@dataclass(frozen=True)
class Piece:
    """A line, or an arc whose direction swings by `turn` radians (positive where it bulges outward)."""

    start: complex
    end: complex
    turn: float = 0.0

    @property
    def flat(self) -> bool:
        """Whether it is parallel to the axis, and so sweeps a cylinder."""
        return not self.turn and abs(self.start.real - self.end.real) < SAME

    @property
    def radius(self) -> float:
        """Of an arc, with the sign of its turn."""
        return abs(self.end - self.start) / (2 * math.sin(self.turn / 2))

    @property
    def centre(self) -> complex:
        return self.start + 1j * self.directions[0] * self.radius

    @property
    def directions(self) -> tuple[complex, complex]:
        """Unit tangents at the start and the end."""
        chord = (self.end - self.start) / abs(self.end - self.start)
        half = cmath.rect(1, self.turn / 2)
        return chord / half, chord * half

    @cached_property
    def poles(self) -> tuple[tuple[complex, float], ...]:
        """Control points and weights of the piece as a rational Bézier curve."""
        if not self.turn:
            return (self.start, 1.0), (self.end, 1.0)
        weight = math.cos(self.turn / 2)
        corner = self.start + self.directions[0] * abs(self.end - self.start) / (2 * weight)
        return (self.start, 1.0), (corner, weight), (self.end, 1.0)

    def at(self, v: Any) -> Any:
        """The point at the Bézier parameter v, from 0 to 1: a number or an array."""
        if not self.turn:
            return self.start + v * (self.end - self.start)
        corner, weight = self.poles[1]
        first = (1 - v) ** 2
        middle = 2 * v * (1 - v) * weight
        last = v**2
        return (first * self.start + middle * corner + last * self.end) / (first + middle + last)

    def normal(self, near: complex) -> complex:
        """The outward unit normal where the piece, extended if need be, passes a point."""
        if not self.turn:
            return -1j * self.directions[0]
        return math.copysign(1, self.turn) * (near - self.centre) / abs(near - self.centre)

    def distance(self, point: complex) -> float:
        """How far a point lies outside the piece, extended if need be."""
        if not self.turn:
            return _dot(point - self.start, self.normal(point))
        return math.copysign(abs(point - self.centre), self.turn) - self.radius

    def crossing(self, radius: float) -> complex | None:
        """Where the piece passes a radius. Its start counts, its end does not."""
        first, last = self.start.real, self.end.real
        if not (first <= radius < last or last < radius <= first):
            return None
        if not self.turn:
            return complex(self.at((radius - first) / (last - first)))
        return complex(self.at(last_true(lambda v: (self.at(v).real < radius) == (first < last), 0, 1)))

    def lifted(self, dz: float) -> "Piece":
        return Piece(self.start + 1j * dz, self.end + 1j * dz, self.turn)

    def between(self, start: complex, end: complex) -> "Piece":
        """The part between two of its points."""
        turn = cmath.phase((end - self.centre) / (start - self.centre)) if self.turn else 0.0
        return Piece(start, end, turn)

    def split(self) -> tuple["Piece", ...]:
        """An arc cut at its highest or lowest radius, so that the radius runs one way along each part."""
        before = -cmath.phase(self.directions[0] / 1j)
        if not self.turn or not 1e-6 < before / self.turn < 1 - 1e-6:
            return (self,)
        apex = self.centre + self.radius
        if min(abs(apex - self.start), abs(apex - self.end)) < SHORTEST:
            return (self,)
        return Piece(self.start, apex, before), Piece(apex, self.end, self.turn - before)


@dataclass(frozen=True)
class Profile:
    """One pitch of a thread. The middle of the tooth, on the pitch line, is at z = 0."""

    pieces: tuple[Piece, ...]

    @cached_property
    def pitch(self) -> float:
        return (self.pieces[-1].end - self.pieces[0].start).imag

    @cached_property
    def inner(self) -> float:
        """The least radius."""
        return min(piece.start.real for piece in self.pieces)

    @cached_property
    def outer(self) -> float:
        """The greatest radius."""
        return max(piece.start.real for piece in self.pieces)

    def crossings(self, radius: float) -> list[tuple[Piece, complex]]:
        """The pieces that pass a radius, each with the point where it does."""
        found = ((piece, piece.crossing(radius)) for piece in self.pieces)
        return [(piece, point) for piece, point in found if point is not None]

    def starting_at(self, index: int) -> "Profile":
        """The same thread, with its chain begun at another piece."""
        return Profile((*self.pieces[index:], *(piece.lifted(self.pitch) for piece in self.pieces[:index])))

    def flipped(self) -> "Profile":
        """The thread turned end for end."""
        return Profile(
            tuple(Piece(p.end.conjugate(), p.start.conjugate(), p.turn) for p in self.pieces[::-1])
        )

    def clipped(self, radius: float, inner: bool) -> "Profile":
        """With a flat in place of all that lies inside a radius, if `inner`, or else outside it."""
        far = self.outer if inner else self.inner
        pieces = self.starting_at([piece.start.real for piece in self.pieces].index(far)).pieces
        kept: list[Piece] = []
        for piece in pieces:
            start, end = (
                point if (point.real > radius) == inner and abs(point.real - radius) > SAME else None
                for point in (piece.start, piece.end)
            )
            if start is None and end is None:
                continue
            if start is None:
                start = piece.crossing(radius) or piece.start
                kept += [Piece(kept[-1].end, start)] if abs(start - kept[-1].end) > SAME else []
            kept.append(piece.between(start, end or piece.crossing(radius) or piece.end))
        return Profile(tuple(kept))

    def offset(self, distance: float) -> "Profile | None":
        """The profile moved outward along its normal, or None if one of its pieces would vanish."""
        if not distance:
            return self
        before = (self.pieces[-1].lifted(-self.pitch), *self.pieces[:-1])
        if any(piece.turn and (piece.radius + distance) / piece.radius <= 0 for piece in self.pieces):
            return None
        corners = [_moved_corner(a, b, distance) for a, b in zip(before, self.pieces, strict=True)]
        moved = []
        for old, (start, end) in zip(
            self.pieces, pairwise([*corners, corners[0] + 1j * self.pitch]), strict=True
        ):
            sine = abs(end - start) / (2 * (old.radius + distance)) if old.turn else 0
            if not (
                _dot(end - start, old.end - old.start) / abs(old.end - old.start) >= SHORTEST
                and abs(sine) < 1
            ):
                return None
            moved.append(Piece(start, end, 2 * math.asin(sine)))
        profile = _chain(moved)
        return profile if profile.inner > SHORTEST and not any(map(_undercuts, moved)) else None


def _dot(a: complex, b: complex) -> float:
    return (a * b.conjugate()).real


def _moved_corner(before: Piece, after: Piece, distance: float) -> complex:
    """The point at a distance from both pieces, by Newton's method. Two lines need one step."""
    point = after.start
    for _ in range(20):
        a, b = before.normal(point), after.normal(point)
        short_a = distance - before.distance(point)
        short_b = distance - after.distance(point)
        if max(abs(short_a), abs(short_b)) < SAME:
            return point
        cross = (a.conjugate() * b).imag
        if abs(cross) < 0.01 and (before.turn or after.turn or abs(cross) < SAME):
            return point + distance * (a + b) / (1 + _dot(a, b)) if _dot(a, b) > 0 else complex(math.nan)
        point += 1j * (short_b * a - short_a * b) / cross
    return complex(math.nan)


def _undercuts(piece: Piece) -> bool:
    return min(direction.imag for direction in piece.directions) < (-1e-6 if piece.turn else -SAME)


def _chain(pieces: Iterable[Piece]) -> Profile:
    return Profile(tuple(part for piece in pieces for part in piece.split()))


def tip_widths(
    pitch: float, minor: float, pitch_diameter: float, major: float, flanks: tuple[float, float]
) -> tuple[float, float]:
    """Axial width of the flats at the minor and at the major diameter, before any rounding."""
    taper = sum(math.tan(math.radians(flank)) for flank in flanks) / 2
    return pitch / 2 - (pitch_diameter - minor) * taper, pitch / 2 - (major - pitch_diameter) * taper


def tooth(
    pitch: float,
    minor: float,
    pitch_diameter: float,
    major: float,
    flanks: tuple[float, float],
    radii: tuple[float, float] = (0, 0),
) -> Profile:
    """Two straight flanks between two diameters: the shape of every standard thread.

    `flanks` are in degrees from the radial, the one that faces z = 0 first. `radii` round the corners at the
    minor and at the major diameter; one too large for its flat, such as FULL, becomes a single arc.
    """
    if min(tip_widths(pitch, minor, pitch_diameter, major, flanks)) < SHORTEST:
        raise ThreadgenError(
            f"At a pitch of {pitch:g} mm the flanks meet before the tip. Use a coarser pitch."
        )
    lower, upper = (math.tan(math.radians(flank)) for flank in flanks)

    def corner(diameter: float, side: int) -> complex:
        slope = upper if side > 0 else lower
        return complex(diameter / 2, side * (pitch / 4 - (diameter - pitch_diameter) / 2 * slope))

    rise = 1j * pitch
    foot = corner(minor, -1)
    shoulder = corner(major, -1)
    back = corner(major, 1)
    heel = corner(minor, 1)
    crest = list(_tip(foot, shoulder, back, heel, radii[1]))
    root = list(_tip(back, heel, foot + rise, shoulder + rise, radii[0]))
    return _chain(
        [Piece(root[-1].end - rise, crest[0].start), *crest, Piece(crest[-1].end, root[0].start), *root]
    )


def _tip(before: complex, start: complex, end: complex, after: complex, radius: float) -> Iterator[Piece]:
    """The flat from start to end, with its two corners rounded."""
    into = (start - before) / abs(start - before)
    out_of = (after - end) / abs(after - end)
    turns = cmath.phase(1j / into), cmath.phase(out_of / 1j)
    reach = [math.tan(abs(turn) / 2) for turn in turns]
    full = abs(end - start) / sum(reach)
    one_arc = (full - radius) * sum(reach) < SHORTEST and radius > 0
    first, last = ((full if one_arc else radius) * share for share in reach)
    if radius:
        yield Piece(start - into * first, start + 1j * first, turns[0])
    if not one_arc:
        yield Piece(start + 1j * first, end - 1j * last)
    if radius:
        yield Piece(end - 1j * last, end + out_of * last, turns[1])


def from_points(points: Sequence[Sequence[float]]) -> Profile:
    """A user's profile: (z, r) corners over one pitch, with a third number where an arc leads to a corner.

    That number is the arc's radius: positive where it bulges outward, negative where it is hollow.
    """
    if len(points) < 3 or any(len(point) not in (2, 3) for point in points):
        raise ThreadgenError("A profile needs three points or more, each (z, r) or (z, r, arc radius).")
    if any(points[0][2:]):
        raise ThreadgenError(
            "The first point cannot have an arc radius: give it to the point where the arc ends."
        )
    if min(point[1] for point in points) <= 0:
        raise ThreadgenError("The profile leaves no core: every radius must be above 0.")
    if abs(points[0][1] - points[-1][1]) > SAME:
        raise ThreadgenError(
            f"The profile is open: it starts at radius {points[0][1]:g} and ends at {points[-1][1]:g}. "
            "End it at its first radius, one pitch on."
        )
    profile = _chain(_drawn(number, *pair) for number, pair in enumerate(pairwise(points), 2))
    if profile.outer - profile.inner < 10 * SHORTEST or profile.pitch < SHORTEST:
        raise ThreadgenError("The profile has no tooth: it needs both a depth and a pitch.")
    for a, b in pairwise((*profile.pieces, profile.pieces[0])):
        if _dot(a.directions[1], b.directions[0]) < -1 + 1e-6:
            raise ThreadgenError(
                f"The profile doubles back on itself at z = {a.end.imag:g}. Give it a width."
            )
    profile = profile.starting_at([piece.start.real for piece in profile.pieces].index(profile.inner))
    (_, up), (_, down), *_ = profile.crossings((profile.inner + profile.outer) / 2)
    return Profile(tuple(piece.lifted(-(up + down).imag / 2) for piece in profile.pieces))


def _drawn(number: int, origin: Sequence[float], point: Sequence[float]) -> Piece:
    start, end = complex(origin[1], origin[0]), complex(point[1], point[0])
    radius = point[2] if len(point) > 2 else 0
    if abs(end - start) < SHORTEST:
        raise ThreadgenError(f"Point {number} of the profile repeats the one before it.")
    sine = abs(end - start) / (2 * radius) if radius else 0
    if abs(sine) > 1 + SAME:
        raise ThreadgenError(
            f"An arc of radius {abs(radius):g} cannot reach point {number} of the profile. "
            f"It needs {abs(end - start) / 2:.6g} or more."
        )
    piece = Piece(start, end, 2 * math.asin(max(-1, min(1, sine))))
    if _undercuts(piece):
        raise ThreadgenError(
            f"The profile is undercut on the way to point {number}: it runs back towards lower z, "
            "where no tool could reach. Keep z rising or level."
        )
    return piece
