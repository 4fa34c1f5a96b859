"""A blind hole with a flat floor, for a drive pin."""

from collections.abc import Callable
from dataclasses import dataclass

from threadgen.body.cuts.cut import Kit, Tool
from threadgen.body.cuts.pocket import Drilled


@dataclass(frozen=True)
class PinHole(Drilled):
    def tool(self, kit: Kit[Tool]) -> Tool:
        return kit.radial_drill(self.facing, self.z, self.width, self.floor, self.depth)

    def callout(self, length: Callable[[float], str]) -> str:
        return f"Ø{length(self.width)} for a pin"
