"""`Placement`: where a body stands in an assembly."""

import math
from typing import NamedTuple

Colour = tuple[float, float, float]


class Placement(NamedTuple):
    """A piece is turned end for end about X if `reversed`, then about Z, and then moved."""

    z: float = 0
    angle: float = 0
    """In radians."""
    reversed: bool = False
    centre: complex = 0

    @property
    def matrix(self) -> list[list[float]]:
        cos = math.cos(self.angle)
        sin = math.sin(self.angle)
        sign = -1 if self.reversed else 1
        x, y = self.centre.real, self.centre.imag
        return [[cos, -sin * sign, 0, x], [sin, cos * sign, 0, y], [0, 0, sign, self.z], [0, 0, 0, 1]]
