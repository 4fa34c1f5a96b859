"""A hole right through a solid journal."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from threadgen.body.cuts.cut import Kit, Tool
from threadgen.body.cuts.pocket import Drilled


@dataclass(frozen=True)
class CrossHole(Drilled):
    """Its depth is the radius, and it has a second half beyond the axis."""

    def volume(self, outline: Sequence[complex]) -> float:
        return 2 * super().volume(outline)

    def tool(self, kit: Kit[Tool]) -> Tool:
        return kit.radial_drill(self.facing, self.z, self.width, -2 * self.radius, 2 * self.radius)

    def callout(self, length: Callable[[float], str]) -> str:
        return f"Ø{length(self.width)} through"
