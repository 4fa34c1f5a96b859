"""`Port`: for lubrication."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from threadgen.body.cuts.cut import Kit, Tool
from threadgen.body.cuts.pocket import Drilled


@dataclass(frozen=True)
class Port(Drilled):
    """A blind radial hole with a flat floor."""

    depth_known: bool = True
    """False where the depth is only ours, and so must not be dimensioned."""

    def distance(self, point: complex) -> float:
        """From x + iy to the hole, at its own height."""
        local = point / self.facing
        return math.hypot(max(self.floor - local.real, 0), max(abs(local.imag) - self.width / 2, 0))

    def tool(self, kit: Kit[Tool]) -> Tool:
        return kit.radial_drill(self.facing, self.z, self.width, self.floor, self.depth)

    def callout(self, length: Callable[[float], str]) -> str:
        size = self.thread or f"Ø{length(self.width)}"
        return f"{size}, {length(self.depth)} deep" if self.depth_known else size
