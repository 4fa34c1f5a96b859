"""Where a zone's strips are divided into faces."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from catalog.base.errors import unsound
from catalog.base.roots import last_true
from catalog.profile import Piece
from threadgen.body import Zone
from threadgen.body.zone import Trim

_WIDEST_FLAT = 0.45
_MOST_OF_A_TURN = 0.97
"""In leads. OpenCascade's booleans need a cylindrical face to stay short of a whole turn."""
_FINEST = 16
_MARGIN = 0.02
"""Between a strip's end and its first division, in steps."""


@dataclass(frozen=True)
class Grid:
    """Divisions at the lifts origin + k step. Away from the ends, the faces between are copies of one."""

    origin: float
    step: float
    per_turn: int
    divisions: list[range]
    """The k of each strip."""
    copies: list[range]
    """The k of each strip from which the face is a copy: no neighbour ends along it."""

    def lift(self, index: int) -> float:
        return self.origin + index * self.step

    @property
    def middle(self) -> range:
        """The k from which every strip has a placed face, a turn and more from either end."""
        first = max(copies.start for copies in self.copies) + self.per_turn + 1
        last = min(copies.stop for copies in self.copies) - self.per_turn - 1
        return range(first, last if last - first > self.per_turn else first)

    def between(self, low: float, high: float) -> range:
        """The k that lie strictly between two lifts."""
        first, last = ((lift - self.origin) / self.step for lift in (low, high))
        return range(math.floor(first + 1e-7) + 1, math.ceil(last - 1e-7))


def narrowed(zone: Zone) -> Zone:
    """The zone with any flat divided whose slanting end alone would wrap too far."""
    pieces = []
    for piece in zone.profile.pieces:
        parts = math.ceil(abs(piece.end - piece.start) / abs(_WIDEST_FLAT * zone.lead)) if piece.flat else 1
        points = [piece.start, *(piece.at(index / parts) for index in range(1, parts)), piece.end]
        pieces += [Piece(start, end, piece.turn) for start, end in pairwise(points)]
    return zone if len(pieces) == len(zone.profile.pieces) else zone.with_pieces(pieces)


def divide(zone: Zone) -> Grid:
    """The coarsest grid that will do."""
    stations = [lift for end in zone.corners for corner in end for lift in corner]
    for per_turn in range(2, _FINEST):
        step = abs(zone.lead) / per_turn
        # Divide where no strip ends, so that no edge is tiny.
        grid = Grid(_furthest_from(stations, step), step, per_turn, [], [])
        widest = 0.0
        for index, strip in enumerate(zone.strips):
            bottom, top = zone.reach(0, index), zone.reach(1, index)
            inside = grid.between(bottom[1] + _MARGIN * step, top[0] - _MARGIN * step)
            clear = grid.between(max(zone.neighbours(0, index)), min(zone.neighbours(1, index)))
            grid.divisions.append(inside)
            grid.copies.append(range(max(inside.start, clear.start), min(inside.stop, clear.stop) - 1))
            if strip.flat and inside:
                widest = max(widest, grid.lift(inside[0]) - bottom[0], top[1] - grid.lift(inside[-1]))
            elif strip.flat:
                widest = max(widest, top[1] - bottom[0])
        if widest < _MOST_OF_A_TURN * abs(zone.lead):
            return grid
    raise unsound("its thread could not be divided into faces")


def _furthest_from(lifts: list[float], step: float) -> float:
    """A lift, near the first, which like all at whole steps from it is as far as can be from these."""
    phases = sorted((lift - lifts[0]) % step for lift in lifts)
    low, high = max(pairwise([*phases, phases[0] + step]), key=lambda gap: round(gap[1] - gap[0], 6))
    return lifts[0] + (low + high) / 2


def parting(zone: Zone, end: int) -> float:
    """The lift of the plane that parts a chamfer: clear of where strips end and where arcs turn back."""
    trim = zone.trims[end][0]
    lifts = [trim.lift(strip.at(v)) for strip in zone.strips for v in _monotonic(strip, trim)]
    return _furthest_from(lifts, abs(zone.lead) / 2)


def _monotonic(piece: Piece, trim: Trim) -> list[float]:
    """Parameters between which the lift only rises or only falls."""
    before, after = (trim.lift(direction) > trim.constant for direction in piece.directions)
    if before == after:
        return [0, 1]
    return [
        0,
        last_true(lambda v: (trim.lift(piece.at(v + 1e-6)) > trim.lift(piece.at(v))) == before, 0, 1, 20),
        1,
    ]


def crossings(piece: Piece, trim: Trim, origin: float, step: float) -> Iterator[tuple[float, int]]:
    """Each v at which a piece's end passes a lift origin + k step, rising, and whether that k is odd."""
    for start, stop in pairwise(_monotonic(piece, trim)):
        first, last = ((trim.lift(piece.at(v)) - origin) / step for v in (start, stop))
        rising = last > first
        passed = range(math.ceil(min(first, last)), math.floor(max(first, last)) + 1)
        for k in passed if rising else reversed(passed):

            def before(v: float, k: int = k, rising: bool = rising) -> bool:
                return bool(trim.lift(piece.at(v)) < origin + k * step) == rising

            yield last_true(before, start, stop) if piece.turn else (k - first) / (last - first), k % 2
