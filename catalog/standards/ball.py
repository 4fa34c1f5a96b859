"""The Gothic arch that a ball runs in, and its axial section as arcs. Lengths are in mm.

The arch is two circles in the plane normal to the helix of the ball's centre. Each touches the ball at the
contact angle. Swept along the helix, it cuts an axial plane in a curve that is no longer a circle.
"""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from catalog.base.errors import ThreadgenError
from catalog.base.roots import last_true
from catalog.profile import Piece, Profile

CONTACT_ANGLE = 45.0
CONFORMITY = 0.53
"""The radius of the track over the diameter of the ball, unless the designation gives another."""
FIT = 0.001
"""The arcs lie within this of the true section, and pass through the points that the ball touches."""
_LEAST_LAND = 0.02
"""Between two tracks, in pitches."""
_STEEPEST = 45
"""Of the lead angle, in degrees."""
_CONTACT = math.radians(CONTACT_ANGLE)


@dataclass(frozen=True)
class Track:
    outer: float
    core: float
    """The screw's two diameters."""
    ball: float
    conformity: float
    pitch: float
    lead: float

    @property
    def radius(self) -> float:
        """Of the arch's two circles."""
        return self.conformity * self.ball

    @property
    def _offset(self) -> float:
        """From the ball's centre to a circle's."""
        return self.radius - self.ball / 2

    @property
    def _apex(self) -> float:
        """The angle from the radial at which a circle meets the other."""
        return math.asin(self._offset * math.sin(_CONTACT) / self.radius)

    @property
    def circle(self) -> float:
        """The diameter on which the balls' centres run, Dpw."""
        return self.core + 2 * self._arch(self._apex).real

    @property
    def bore(self) -> float:
        """The nut's, taken to lie as far outside the ball circle as the screw lies inside it."""
        return 2 * self.circle - self.outer

    def _arch(self, angle: float) -> complex:
        """From the ball's centre into the metal, and across the track."""
        return cmath.rect(self.radius, angle) - cmath.rect(self._offset, _CONTACT)

    def _point(self, angle: float, internal: bool) -> complex:
        """Where a point of the arch passes the axial plane: r + iz, from the middle of the track."""
        arch = self._arch(angle)
        rise = self.lead / math.tau
        slope = math.atan2(rise, self.circle / 2)
        radial = self.circle / 2 + (arch.real if internal else -arch.real)
        around = complex(radial, arch.imag * math.sin(slope))
        return complex(abs(around), arch.imag * math.cos(slope) + rise * cmath.phase(around))

    def _arcs(self, first: float, last: float, internal: bool) -> Iterator[Piece]:
        """The fewest arcs, by halving, that fit a stretch of the arch."""
        middle = _CONTACT if first < _CONTACT < last else (first + last) / 2
        start, through, end = (self._point(angle, internal) for angle in (first, middle, last))
        arc = Piece(start, end, 2 * cmath.phase((end - through) / (through - start)))
        samples = (self._point(first + (last - first) * step / 12, internal) for step in range(1, 12))
        if all(abs(arc.distance(point)) < 0.9 * FIT for point in samples):
            yield from arc.split()
        else:
            for part in pairwise((first, middle, last)):
                yield from self._arcs(*part, internal)

    def profile(self, internal: bool) -> Profile:
        """The middle of a land is at z = 0, on the screw and in the nut, so that their tracks face."""
        return _profile(self, internal)

    def _flank(self, internal: bool) -> list[Piece]:
        """From the bottom of the track up to the land at higher z."""
        if (angle := math.degrees(math.atan2(self.lead, math.pi * self.circle))) > _STEEPEST:
            raise ThreadgenError(f"A lead angle of {angle:.0f}° is too steep. Stay below {_STEEPEST}°.")
        land = (self.bore if internal else self.outer) / 2
        outward = 1 if internal else -1

        def in_metal(angle: float) -> bool:
            return outward * (self._point(angle, internal).real - land) > 0

        if not in_metal(_CONTACT + 0.05):
            raise ThreadgenError(f"A {self.ball:g} mm ball would run on the edge of this track. Use less.")
        *arcs, last = self._arcs(self._apex, last_true(in_metal, _CONTACT, 0.6 * math.pi), internal)
        if 2 * last.end.imag > (1 - _LEAST_LAND) * self.pitch:
            raise ThreadgenError(
                f"The track of a {self.ball:g} mm ball is {2 * last.end.imag:.3g} mm wide, which leaves no "
                f"land at a pitch of {self.pitch:g}. Use a smaller ball, or fewer starts."
            )
        return [*arcs, Piece(last.start, complex(land, last.end.imag), last.turn)]


@lru_cache(maxsize=512)
def _profile(track: Track, internal: bool) -> Profile:
    rising = Profile(tuple(piece.lifted(-track.pitch / 2) for piece in track._flank(internal)))
    edge = rising.pieces[-1].end
    return Profile((*rising.pieces, Piece(edge, edge.conjugate()), *rising.flipped().pieces))
