"""`Body`: an outline turned about the axis, the zones of it that carry a thread, and its cuts."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from catalog.profile import SAME
from threadgen.body.cuts.cut import Cut
from threadgen.body.zone import Zone


@dataclass(frozen=True)
class Seat:
    """A cylinder of the outline that has a tolerance. It is modelled at its nominal size."""

    diameter: float
    bottom: float
    top: float
    fit: str
    """An ISO 286 class such as j6, or deviations in mm such as 0/-0.11."""
    bearing: bool = False


@dataclass(frozen=True)
class Body:
    outline: tuple[complex, ...]
    """Corners r + iz, counter-clockwise: up the outside, then down the bore or the axis."""
    zones: tuple[Zone, ...] = ()
    cuts: tuple[Cut, ...] = ()
    seats: tuple[Seat, ...] = ()
    wall: float = math.inf
    """The thinnest metal beside a cut, which a coarse mesh must not break through."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "outline", _corners(self.outline))

    def edges(self) -> Iterator[tuple[complex, complex]]:
        return pairwise([*self.outline, self.outline[0]])

    @property
    def length(self) -> float:
        return max(corner.imag for corner in self.outline)

    @cached_property
    def volume(self) -> float:
        """In mm³, from the closed form."""
        turned = sum(
            math.pi / 3 * (a.real**2 + a.real * b.real + b.real**2) * (b - a).imag for a, b in self.edges()
        )
        return (
            turned
            + sum(abs(zone.excess) for zone in self.zones)
            - sum(cut.volume(self.outline) for cut in self.cuts)
        )

    @property
    def size(self) -> tuple[float, float, float]:
        """The extent along X, Y and Z. A thread counts with its whole major diameter."""

        def reach(direction: complex) -> float:
            radii = [zone.crest for zone in self.zones]
            for start, end in self.edges():
                if end.imag > start.imag:
                    along = (
                        cut for cut in self.cuts if cut.span[0] <= start.imag and end.imag <= cut.span[1]
                    )
                    radius = max(start.real, end.real)
                    radii.append(min((cut.reach(radius, direction) for cut in along), default=radius))
            return max(radii)

        return round(reach(1) + reach(-1), 9), round(reach(1j) + reach(-1j), 9), self.length

    def simplified(self) -> "Body":
        """With a plain cylinder at the crest in place of each thread."""
        moved = {
            complex(zone.core, z): complex(zone.crest, z)
            for zone in self.zones
            for z in (zone.bottom, zone.top)
        }
        return replace(self, outline=tuple(moved.get(corner, corner) for corner in self.outline), zones=())


def _corners(points: Iterable[complex]) -> tuple[complex, ...]:
    """The points at which a closed outline really turns."""
    points = list(points)
    distinct = [a for a, b in pairwise([*points, points[0]]) if abs(a - b) > SAME]
    before, after = distinct[-1:] + distinct[:-1], distinct[1:] + distinct[:1]
    return tuple(
        b
        for a, b, c in zip(before, distinct, after, strict=True)
        if abs(((c - b) * (b - a).conjugate()).imag) > SAME * abs(c - b) * abs(b - a)
    )


def tube(bore: float, diameter: float, length: float) -> Body:
    inner, outer = bore / 2, diameter / 2
    return Body((complex(inner, 0), complex(outer, 0), complex(outer, length), complex(inner, length)))
