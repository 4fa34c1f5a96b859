"""A threaded stretch of a body, and where its end finishes trim it.

Screwing the profile along the axis by a *lift* t carries its point (r, z) to height z + t, at the angle
2π t / lead. Each piece so sweeps a helical *strip*, and neighbouring strips meet along a *rail*. A square
face, a chamfer and a blunt start each end a strip at a lift that is linear in r and z. That closed form
replaces every boolean.
"""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal, NamedTuple

from catalog.base import bounds
from catalog.base.errors import ThreadgenError
from catalog.profile import SAME, SHORTEST, Piece, Profile
from catalog.threads.thread import Thread
from threadgen.body.integrate import integral

Finish = Literal["chamfer", "square", "blunt"]

OVERSHOOT = 0.05
"""How far a chamfer reaches past the root, in pitches."""
BLUNT_LAND = 0.1
"""From the end face to a blunt tooth, in pitches."""
LEAST_CREST = 0.02
"""What must be left of the thread between its two end finishes, in pitches."""


class Trim(NamedTuple):
    """The lift at which a strip ends."""

    constant: float
    per_r: float = 0
    per_z: float = 0

    def lift(self, point: Any) -> Any:
        return self.constant + self.per_r * point.real + self.per_z * point.imag


class RunOut(NamedTuple):
    """Where the groove of an external thread grows shallower, until it leaves the shaft."""

    radius: float
    """Of the shaft, which is no thinner than the crests."""
    length: float


@dataclass(frozen=True)
class Zone:
    """A thread between two planes. In the body's outline a plain cylinder of radius `core` stands for it."""

    thread: Thread
    profile: Profile
    internal: bool
    bottom: float
    top: float
    ends: tuple[Finish, Finish]
    room: float = math.inf
    """How much metal there is behind the root."""
    chamfer: float | None = None
    """The size of its chamfers, where that is not left to the overshoot."""
    run_out: RunOut | None = None
    """In place of the chamfer at its bottom: a cone that rises from the root to the shaft."""

    @cached_property
    def lead(self) -> float:
        """Negative for a left hand."""
        return self.profile.pitch * self.thread.starts * (1 if self.thread.hand == "right" else -1)

    @property
    def root(self) -> float:
        return self.profile.outer if self.internal else self.profile.inner

    @property
    def crest(self) -> float:
        return self.profile.inner if self.internal else self.profile.outer

    @property
    def half_depth(self) -> float:
        """The radius half way from the root to the crest."""
        return (self.root + self.crest) / 2

    @property
    def core(self) -> float:
        """The radius just past the root at which a chamfer meets the end face."""
        if self.chamfer:
            return round(self.crest + self.chamfer if self.internal else self.crest - self.chamfer, 9)
        overshoot = min(OVERSHOOT * self.thread.pitch, self.room / 2, self.root / 2)
        return self.root + overshoot if self.internal else self.root - overshoot

    def rim(self, end: int) -> float:
        """The radius at which a chamfer or a run-out meets the plane of its end."""
        return self.run_out.radius if self.run_out and not end else self.core

    def span(self, end: int) -> tuple[float, float]:
        """The least and the greatest radius of the thread in the plane of an end."""
        if self.ends[end] == "square":
            return self.profile.inner, self.profile.outer
        radius = self.root if self.ends[end] == "blunt" else self.rim(end)
        return radius, radius

    def angle(self, lift: Any) -> Any:
        return math.tau / self.lead * lift

    def position(self, point: complex, lift: float) -> tuple[float, float, float]:
        around = cmath.rect(point.real, self.angle(lift))
        return around.real, around.imag, point.imag + lift

    def with_pieces(self, pieces: list[Piece]) -> "Zone":
        """The same zone with its profile divided differently."""
        return replace(self, profile=Profile(tuple(pieces)))

    def _at_root(self, point: complex) -> bool:
        return abs(point.real - self.root) < SAME

    def _is_root_flat(self, piece: Piece) -> bool:
        return piece.flat and self._at_root(piece.start)

    @cached_property
    def strips(self) -> tuple[Piece, ...]:
        """The pieces of all starts over one lead, from the foot of a tooth."""
        pieces = self.profile.pieces
        foot = next(i for i, p in enumerate(pieces) if self._at_root(p.start) and not self._is_root_flat(p))
        pieces = self.profile.starting_at(foot).pieces
        pitch = self.profile.pitch
        return tuple(piece.lifted(start * pitch) for start in range(self.thread.starts) for piece in pieces)

    @cached_property
    def teeth(self) -> list[range]:
        """The strips of each tooth. Those in no tooth are root flats."""
        marks = [index for index, strip in enumerate(self.strips) if self._at_root(strip.start)]
        runs = (range(first, last) for first, last in pairwise([*marks, len(self.strips)]))
        return [run for run in runs if not self._is_root_flat(self.strips[run[0]])]

    def _turned_trim(self, end: int) -> Trim:
        """An end that is a surface of revolution. Below its root a blunt start is one too."""
        slope = 0.0
        if self.run_out and not end:
            slope = self.run_out.length / (self.root - self.run_out.radius)
        elif self.ends[end] == "chamfer":
            slope = -1 if self.internal != bool(end) else 1
        return Trim((self.bottom, self.top)[end] - slope * self.rim(end), slope, -1)

    def _blunt_trims(self, end: int) -> list[Trim]:
        """Each tooth stops at full section, with the root flat on its inner side."""
        land = BLUNT_LAND * self.thread.pitch
        count = len(self.strips)
        if end == 0:
            feet = (max(t[0] for t in self.teeth if t[0] <= index) for index in range(count))
            return [Trim(self.bottom + land - self.strips[foot].start.imag) for foot in feet]
        heels = {tooth[-1]: self.strips[tooth[-1]].end.imag for tooth in self.teeth}
        heels[count] = heels[self.teeth[0][-1]] + abs(self.lead)
        return [Trim(self.top - land - next(heels[h] for h in heels if h >= index)) for index in range(count)]

    @cached_property
    def trims(self) -> list[list[Trim]]:
        """By end (bottom, top), then by strip."""
        return [
            self._blunt_trims(end) if finish == "blunt" else [self._turned_trim(end)] * len(self.strips)
            for end, finish in enumerate(self.ends)
        ]

    def wrap(self, strip: int) -> float:
        """What to add to a strip's lift on its upper rail: the last strip's is the first rail, a turn on."""
        return abs(self.lead) if strip == len(self.strips) - 1 else 0

    @cached_property
    def corners(self) -> list[list[tuple[float, float]]]:
        """By end, then by strip: the lifts at which it ends on its lower and on its upper rail.

        Where two strips end at one point of their rail, the two numbers are identical.
        """
        corners = []
        for trims in self.trims:
            lower = [trim.lift(strip.start) for trim, strip in zip(trims, self.strips, strict=True)]
            upper = [trims[i].lift(strip.end) + self.wrap(i) for i, strip in enumerate(self.strips)]
            met = (
                b if abs(a - b) < SHORTEST / 10 else a
                for a, b in zip(upper, lower[1:] + lower[:1], strict=True)
            )
            corners.append(list(zip(lower, met, strict=True)))
        return corners

    @cached_property
    def stations(self) -> list[list[float]]:
        """By rail: the lifts at which strips end on it, rising."""
        return [
            sorted({lift for end in self.corners for lift in (end[rail][0], end[rail - 1][1])})
            for rail in range(len(self.strips))
        ]

    def reach(self, end: int, strip: int) -> tuple[float, float]:
        """The least and the greatest lift at which a strip ends."""
        lifts = [self.trims[end][strip].lift(point) for point in _samples(self.strips[strip])]
        return min(lifts), max(lifts)

    def neighbours(self, end: int, strip: int) -> tuple[float, float]:
        """The lifts of a strip at which those on its lower and upper rail end. A blunt start's differ."""
        corners = self.corners[end]
        return corners[strip - 1][1], corners[(strip + 1) % len(corners)][0] - self.wrap(strip)

    def check(self) -> None:
        """Refuses a zone so short that its two end finishes meet, or too long to build."""
        length = self.top - self.bottom
        pitch = self.thread.pitch
        longest = pitch * min(bounds.TURNS, bounds.PIECES // len(self.profile.pieces))
        if length > longest:
            raise ThreadgenError(
                f"{length:g} mm of {self.thread} is too many turns. Use {longest:g} mm at most.", "length"
            )
        if self.ends == ("square", "square"):
            return
        bottom, top = self.corners
        on_rails = (
            min(top[i][0], top[i - 1][1]) - max(bottom[i][0], bottom[i - 1][1]) for i in range(len(top))
        )
        on_strips = (
            upper.lift(point) - lower.lift(point)
            for strip, lower, upper in zip(self.strips, *self.trims, strict=True)
            for point in _samples(strip)
        )
        missing = LEAST_CREST * pitch - min(*on_rails, *on_strips)
        if missing > SAME:
            least = math.ceil(100 * (length + missing) - SAME) / 100
            finishes = " and ".join(dict.fromkeys(self.ends))
            raise ThreadgenError(
                f"{length:g} mm of {self.thread} is too short for its {finishes} ends. "
                f'The least length is {least:g} mm; or use ends="square".',
                "length",
            )

    @property
    def engaged_length(self) -> float:
        """At the pitch line. With one blunt end the two flanks differ, and the shorter counts."""
        radius = self.thread.pitch_diameter / 2
        crossings = (self.strips[index].crossing(radius) for index in self.teeth[0])
        points = [each for each in crossings if each] or [complex(radius, self.strips[0].end.imag)]
        return float(min(self.trims[1][0].lift(point) - self.trims[0][0].lift(point) for point in points))

    @property
    def inside(self) -> float:
        """The volume inside the thread."""
        return math.pi * self.core**2 * (self.top - self.bottom) + self.excess

    @cached_property
    def excess(self) -> float:
        """The volume inside the thread, less that inside the core cylinder.

        Each point of the axial section sweeps a ring of circumference 2π r, over the share of the lead
        between its two trims.
        """

        def swept(lower: Trim, upper: Trim, inner: float, point: complex) -> float:
            span = Trim(*(b - a for a, b in zip(lower, upper, strict=True)))
            outer = point.real
            on_axis = span.constant + span.per_z * point.imag
            return math.pi * on_axis * (outer**2 - inner**2) + math.tau / 3 * span.per_r * (
                outer**3 - inner**3
            )

        def of_strip(index: int) -> float:
            strip = self.strips[index]
            lower = self.trims[0][index]
            upper = self.trims[1][index]
            if not strip.turn:
                rise = (strip.end - strip.start).imag
                return rise * integral(lambda v: swept(lower, upper, self.root, strip.at(v)), 0, 1)
            centre = strip.centre
            spoke = strip.start - strip.centre

            def at(angle: float) -> float:
                arm = spoke * cmath.rect(1, angle)
                return swept(lower, upper, self.root, centre + arm) * arm.real

            return integral(at, 0, strip.turn)

        teeth = sum(map(of_strip, range(len(self.profile.pieces)))) / self.profile.pitch
        lower = self._turned_trim(0)
        under_run_out = swept(Trim(self.bottom, 0, -1), lower, self.core, complex(self.rim(0)))
        return teeth + swept(lower, self._turned_trim(1), self.core, complex(self.root)) + under_run_out


def _samples(piece: Piece) -> list[complex]:
    return [piece.at(step / 16) for step in range(17)] if piece.turn else [piece.start, piece.end]
