"""`Component`: one piece of an assembly."""

from typing import NamedTuple

from threadgen.body import Body
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.prism import Prism
from threadgen.body.placement import Colour, Placement
from threadgen.parts import Part, Screw

_BOUGHT: Colour = (0.3, 0.42, 0.56)
_TURNED = ("ring", "bush")
_SHORTER = 0.05
"""Ours, in mm: the tolerance of a ring's or a bush's width. It is never wider, so that a circlip goes in."""


class Component(NamedTuple):
    name: str
    body: Body
    placement: Placement
    part: Part | None = None
    """None for a bought piece, whose body is only its envelope."""
    kind: str = ""
    """Of a bought piece: bearing, lock nut, bush, ring, support, spring, pin or cover."""

    @property
    def material(self) -> str:
        """Of what is made. That a ring or a bush is of C45 is ours."""
        if self.part:
            return self.part.material
        return "C45" if self.kind in _TURNED else ""

    @property
    def size(self) -> str:
        """As a bill of materials gives it, in mm."""
        width, height, length = (round(each, 2) for each in self.body.size)
        if isinstance(self.part, Screw):
            return f"{self.part.thread} × {length:g}"
        if any(isinstance(cut, Flats | Prism) for cut in self.body.cuts):
            return f"{width:g} × {height:g} × {length:g}"
        bore = min(corner.real for corner in self.body.outline)
        if self.part or not bore:
            return f"Ø{width:g} × {length:g}"
        size = f"Ø{width:g} × Ø{2 * bore:g}"
        if self.kind != "cover":  # whose length goes with the nut's position
            size += f" × {length:g}"
        if self.kind in _TURNED:
            size += f" +0/-{_SHORTER:g}"
        if self.kind == "ring":
            size += f", both bore edges {self.body.outline[0].real - bore:.2g} × 45°"
        return size

    @property
    def colour(self) -> Colour:
        return self.part.colour if self.part else _BOUGHT

    @property
    def looks(self) -> tuple[Body, Placement, Colour]:
        """What a picture needs of it."""
        return self.body, self.placement, self.colour


def alone(part: Part) -> Component:
    return Component(part.name, part.body, Placement(), part)
