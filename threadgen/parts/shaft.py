"""`Shaft`: what the sections of a screw add their outline and their cuts to. Points are r + iz."""

import math
from dataclasses import dataclass, field, replace
from itertools import pairwise

from catalog.profile import Piece
from catalog.standards.centre_holes import Centre
from threadgen.body import Body, Seat, Zone
from threadgen.body.cuts.cut import Cut
from threadgen.body.marks import CentreHole, CirclipGroove, Undercut
from threadgen.body.walls import wall
from threadgen.parts.grooves import Groove
from threadgen.parts.link import Link


@dataclass
class Shaft:
    length: float
    bore: float
    """Its radius."""
    centres: tuple[Centre | None, Centre | None]
    outline: list[complex] = field(default_factory=list)
    arcs: list[Piece] = field(default_factory=list)
    cuts: list[Cut] = field(default_factory=list)
    seats: list[Seat] = field(default_factory=list)
    undercuts: list[Undercut] = field(default_factory=list)
    circlip_grooves: list[CirclipGroove] = field(default_factory=list)
    wall: float = math.inf

    def hollow(self, bottom: float, top: float) -> float:
        """The greatest radius of the bore or a centre hole between two heights."""
        radii = [self.bore]
        for centre, depth in zip(self.centres, (bottom, self.length - top), strict=True):
            for a, b in pairwise(centre.corners if centre else ()):
                if a.imag <= max(depth, 0) < b.imag:
                    radii.append(a.real + (b - a).real * (max(depth, 0) - a.imag) / (b - a).imag)
        return max(radii)

    def over_hollow(self, radius: float, what: str, bottom: float, top: float) -> float:
        """The wall under a surface of that radius."""
        inner = self.hollow(bottom, top)
        if self.bore:
            thickness = wall(radius - inner, f"the bore and {what}", "", "Use a smaller bore.")
        elif inner:
            thickness = wall(radius - inner, f"the centre hole and {what}", "", "Use smaller centre_holes.")
        else:
            thickness = wall(radius, f"the axis and {what}", "", "Cut less deep.")
        self.wall = min(self.wall, thickness)
        return thickness

    def groove(self, link: Link, groove: Groove) -> list[complex]:
        """Adds all of it but its corners, which it gives in rising z."""
        bottom, top = sorted((link.shoulder, link.placed(1j * groove.width).imag))
        self.over_hollow(groove.floor, "the undercut", bottom, top)
        self.undercuts.append(
            Undercut(groove.name, 2 * groove.floor, bottom, top, link.shoulder, groove.radius, groove.fit)
        )
        for piece in groove.pieces:
            start, end = map(link.placed, (piece.start, piece.end)[:: link.outward])
            if piece.turn:
                self.arcs.append(replace(piece, start=start, end=end))
        corners = [groove.pieces[0].start, *(piece.end for piece in groove.pieces)]
        return [link.placed(corner) for corner in corners[:: link.outward]]

    def body(self, zones: tuple[Zone, ...]) -> Body:
        lower, upper = (centre.corners if centre else (complex(self.bore),) for centre in self.centres)
        if lower[-1].imag + upper[-1].imag:
            between = self.length - lower[-1].imag - upper[-1].imag
            what = "the two centre holes" if all(self.centres) else "the centre hole and the far end"
            wall(between, what, "centre_holes", "Use a smaller size.")
        inside = (complex(corner.real, self.length - corner.imag) for corner in upper)
        holes = (
            CentreHole(centre.name, face, centre.depth, centre.diameter, centre.thread, centre.thread_depth)
            for centre, face in zip(self.centres, (0, self.length), strict=True)
            if centre
        )
        return Body(
            (lower[0], *self.outline, *inside, *lower[:0:-1]),
            zones,
            tuple(self.cuts),
            tuple(self.seats),
            self.wall,
            tuple(self.arcs),
            tuple(self.undercuts),
            tuple(self.circlip_grooves),
            tuple(holes),
        )
