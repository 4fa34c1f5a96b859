"""`CrossHole`: for a pin or a tommy bar."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from threadgen.body.cuts.cut import Kit, Tool
from threadgen.body.cuts.pocket import Drilled


@dataclass(frozen=True)
class CrossHole(Drilled):
    """Right through a cylinder. Its depth is the radius, and it has a second half beyond the axis."""

    bore: float = 0
    """The radius of a bore that it crosses, which is wider than it."""

    def volume(self, outline: Sequence[complex]) -> float:
        whole = 2 * super().volume(outline)
        if not self.bore:
            return whole
        return whole - replace(self, radius=self.bore, depth=self.bore, bore=0).volume(outline)

    def tool(self, kit: Kit[Tool]) -> Tool:
        return kit.radial_drill(self.facing, self.z, self.width, -2 * self.radius, 2 * self.radius)

    def callout(self, length: Callable[[float], str]) -> str:
        return f"Ø{length(self.width)} through"
