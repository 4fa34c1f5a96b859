"""`Hole`: for a screw through a flange."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from threadgen.body.cuts.cut import Cut, Kit, Tool


@dataclass(frozen=True)
class Hole(Cut):
    """A hole along the axis, at x + iy, wholly in metal from `bottom` to `top`."""

    centre: complex
    diameter: float
    bottom: float
    top: float

    @property
    def span(self) -> tuple[float, float]:
        return self.bottom, self.top

    def volume(self, outline: Sequence[complex]) -> float:
        return math.pi * self.diameter**2 / 4 * (self.top - self.bottom)

    def tool(self, kit: Kit[Tool]) -> Tool:
        return kit.drill(self.centre, self.diameter, self.bottom, self.top)
