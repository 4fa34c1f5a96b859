"""`Keyway`: for a parallel key."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from threadgen.body.cuts.cut import Kit, Tool
from threadgen.body.cuts.pocket import Bend, Milled


@dataclass(frozen=True)
class Keyway(Milled):
    """A slot with round ends."""

    fit: str = "P9"

    def tool(self, kit: Kit[Tool]) -> Tool:
        return kit.slot(self.width, self.bottom, self.top, self.floor, self.depth)

    def rim(self) -> Iterator[tuple[complex, complex] | Bend]:
        half = self.width / 2
        low = self.bottom + half
        high = self.top - half
        for y in (half, -half):
            yield complex(y, low), complex(y, high)
        yield Bend(low, half, math.pi / 2, math.pi)
        yield Bend(high, half, -math.pi / 2, math.pi)
