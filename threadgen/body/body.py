"""`Body`: an outline turned about the axis, the zones of it that carry a thread, and its cuts."""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from catalog.base.errors import unsound
from catalog.profile import SAME, Piece
from threadgen.body.cuts.cut import Cut
from threadgen.body.integrate import integral
from threadgen.body.marks import CentreHole, CirclipGroove, Seat, Undercut
from threadgen.body.zone import Zone


@dataclass(frozen=True)
class Body:
    outline: tuple[complex, ...]
    """Corners r + iz, counter-clockwise: up the outside, then down the bore, the axis or a blind hole."""
    zones: tuple[Zone, ...] = ()
    cuts: tuple[Cut, ...] = ()
    seats: tuple[Seat, ...] = ()
    wall: float = math.inf
    """The thinnest metal beside a cut, which a coarse mesh must not break through."""
    arcs: tuple[Piece, ...] = ()
    """The edges of the outline that are not straight. Along each, r and z run one way."""
    undercuts: tuple[Undercut, ...] = ()
    circlip_grooves: tuple[CirclipGroove, ...] = ()
    centre_holes: tuple[CentreHole, ...] = ()

    def __post_init__(self) -> None:
        ends = {point for arc in self.arcs for point in (arc.start, arc.end)}
        ends |= {complex(zone.core, z) for zone in self.zones for z in (zone.bottom, zone.top)}
        object.__setattr__(self, "outline", _corners(self.outline, ends))
        if not {(arc.start, arc.end) for arc in self.arcs} <= set(self.edges()):
            raise unsound("an arc does not join two corners of the outline")

    def edges(self) -> Iterator[tuple[complex, complex]]:
        """From corner to corner, so an arc stands as its chord."""
        return pairwise([*self.outline, self.outline[0]])

    def pieces(self) -> list[Piece]:
        """The edges as lines and arcs."""
        arcs = {(arc.start, arc.end): arc for arc in self.arcs}
        return [arcs.get(edge) or Piece(*edge) for edge in self.edges()]

    @property
    def length(self) -> float:
        return max(corner.imag for corner in self.outline)

    @cached_property
    def volume(self) -> float:
        """In mm³, from the closed form."""
        turned = sum(map(_turned_volume, self.pieces()))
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
        crests = {
            complex(zone.core, z): complex(zone.crest, z)
            for zone in self.zones
            for z in (zone.bottom, zone.top)
        }
        outline = []
        for index, corner in enumerate(self.outline):
            before = self.outline[index - 1]
            after = self.outline[(index + 1) % len(self.outline)]
            if corner not in crests:
                outline.append(corner)
            elif corner.imag in (before.imag, after.imag):
                outline.append(crests[corner])
            else:  # it runs on into an undercut, and has no plane face to slide along
                outline += [corner, crests[corner]] if after in crests else [crests[corner], corner]
        return replace(self, outline=tuple(outline), zones=())


def _turned_volume(piece: Piece) -> float:
    """Between a piece and the axis; negative where it runs down."""
    a, b = piece.start, piece.end
    if not piece.turn:
        return math.pi / 3 * (a.real**2 + a.real * b.real + b.real**2) * (b - a).imag
    centre = piece.centre

    def slice_at(angle: float) -> float:
        spoke = (a - centre) * cmath.rect(1, angle)
        return math.pi * (centre + spoke).real ** 2 * spoke.real

    return integral(slice_at, 0, piece.turn)


def _corners(points: Iterable[complex], kept: set[complex]) -> tuple[complex, ...]:
    """The points at which a closed outline really turns, and those that are to be kept."""
    points = list(points)
    distinct = [a for a, b in pairwise([*points, points[0]]) if abs(a - b) > SAME]
    before, after = distinct[-1:] + distinct[:-1], distinct[1:] + distinct[:1]
    return tuple(
        b
        for a, b, c in zip(before, distinct, after, strict=True)
        if b in kept or abs(((c - b) * (b - a).conjugate()).imag) > SAME * abs(c - b) * abs(b - a)
    )


def tube(bore: float, diameter: float, length: float, corner: float = 0) -> Body:
    """`corner` is a chamfer on each edge of the bore."""
    inner, outer = bore / 2, diameter / 2
    outside = (inner + corner, outer, complex(outer, length), complex(inner + corner, length))
    return Body(tuple(map(complex, (*outside, complex(inner, length - corner), complex(inner, corner)))))
