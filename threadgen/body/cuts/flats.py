"""`Flats`: for a spanner, or the sides of a square or a hexagon."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from threadgen.body.cuts.cut import Cut, Kit, Tool
from threadgen.body.integrate import integral


@dataclass(frozen=True)
class Flats(Cut):
    """Equally spaced flats, each `across` / 2 from the axis. The first faces +Y by default."""

    count: int
    across: float
    bottom: float
    top: float
    facing: complex = 1j

    @property
    def span(self) -> tuple[float, float]:
        return self.bottom, self.top

    @property
    def normals(self) -> list[complex]:
        return [self.facing * cmath.rect(1, math.tau * index / self.count) for index in range(self.count)]

    @property
    def corner_radius(self) -> float:
        """Where neighbouring flats meet."""
        return self.across / 2 / math.cos(math.pi / self.count) if self.count > 2 else math.inf

    def _waste(self, beyond: float) -> tuple[list[complex], list[complex]]:
        """The outer and inner loop of what is cut away, for a body within the radius `beyond`."""
        half = self.across / 2
        if self.count > 2:
            inner = [normal * complex(half, half * math.tan(math.pi / self.count)) for normal in self.normals]
        else:
            back = -half if self.count == 2 else -beyond
            inner = [
                complex(beyond, back),
                complex(beyond, half),
                complex(-beyond, half),
                complex(-beyond, back),
            ]
            inner = [corner * self.facing / 1j for corner in inner]
        return [2 * beyond * (1 + 1j) * 1j**quarter for quarter in range(4)], inner

    def reach(self, radius: float, direction: complex) -> float:
        """How far a circle with these flats extends in a direction."""
        half = self.across / 2
        if radius <= half or all((radius * direction / normal).real <= half for normal in self.normals):
            return radius
        side = math.sqrt(min(radius, self.corner_radius) ** 2 - half**2)
        return max(
            (normal * complex(half, s) / direction).real for normal in self.normals for s in (side, -side)
        )

    def _area(self, radius: float) -> float:
        half = self.across / 2
        inside = min(radius, self.corner_radius)
        if radius <= half:
            return 0
        segment = inside**2 * math.acos(half / inside) - half * math.sqrt(inside**2 - half**2)
        return self.count * segment + math.pi * (radius**2 - inside**2)

    def _volume_under(self, start: complex, end: complex) -> float:
        low, high = max(start.imag, self.bottom), min(end.imag, self.top)
        if high <= low:
            return 0
        slope = (end.real - start.real) / (end.imag - start.imag)
        kinks = [
            start.imag + (r - start.real) / slope for r in (self.across / 2, self.corner_radius) if slope
        ]
        steps = sorted({low, high, *(z for z in kinks if low < z < high)})
        return sum(
            integral(lambda z: self._area(start.real + slope * (z - start.imag)), a, b)
            for a, b in pairwise(steps)
        )

    def volume(self, outline: Sequence[complex]) -> float:
        return sum(self._volume_under(start, end) for start, end in pairwise([*outline, outline[0]]))

    def tool(self, kit: Kit[Tool]) -> Tool:
        return kit.frame(*self._waste(kit.reach), self.bottom, self.top)
