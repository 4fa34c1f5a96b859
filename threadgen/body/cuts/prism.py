"""`Prism`: the outside of a block."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from threadgen.body.cuts.cut import Cut, Kit, Tool

_BLANK = 1.1


@dataclass(frozen=True)
class Prism(Cut):
    """It leaves only a polygon of one whole cylinder of the outline, whose radius is `blank`."""

    corners: tuple[complex, ...]
    """As x + iy, counter-clockwise round the bore."""
    bottom: float
    top: float

    @property
    def span(self) -> tuple[float, float]:
        return self.bottom, self.top

    @property
    def corner_radius(self) -> float:
        return max(map(abs, self.corners))

    @property
    def blank(self) -> float:
        return _BLANK * self.corner_radius

    def reach(self, radius: float, direction: complex) -> float:
        return max((corner / direction).real for corner in self.corners)

    def volume(self, outline: Sequence[complex]) -> float:
        edges = pairwise([*self.corners, self.corners[0]])
        area = sum((start.conjugate() * end).imag for start, end in edges) / 2
        return (math.pi * self.blank**2 - area) * (self.top - self.bottom)

    def tool(self, kit: Kit[Tool]) -> Tool:
        outside = [kit.reach * (1 + 1j) * 1j**quarter for quarter in range(4)]
        return kit.frame(outside, self.corners, self.bottom, self.top)
