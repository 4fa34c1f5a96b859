"""Cuts into the side of a cylinder, and what the drawing asks of them."""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from threadgen.body.cuts.cut import Cut
from threadgen.body.integrate import integral


class Bend(NamedTuple):
    """An arc of a rim, about the pocket's centre line at z. Its angles run from +Z, in radians."""

    z: float
    radius: float
    start: float
    sweep: float


@dataclass(frozen=True)
class Pocket(Cut):
    """By default it has round ends and a flat floor."""

    radius: float
    """The cylinder's."""
    width: float
    depth: float

    def volume(self, outline: Sequence[complex]) -> float:
        half = self.width / 2
        bottom, top = self.span
        straight = top - bottom - self.width

        def slice_at(angle: float) -> float:
            y = half * math.sin(angle)
            round_end = half * math.cos(angle)
            height = math.sqrt(self.radius**2 - y**2) - self.floor
            return height * (straight + 2 * round_end) * round_end

        return 2 * integral(slice_at, 0, math.pi / 2)

    @property
    def floor(self) -> float:
        """From the axis."""
        return self.radius - self.depth

    @property
    def notch(self) -> list[complex]:
        """Its section square to the axis, from lip to lip, as x + iy when it faces +X."""
        lip = complex(math.sqrt(self.radius**2 - self.width**2 / 4), self.width / 2)
        corner = complex(self.floor, self.width / 2)
        return [lip, corner, corner.conjugate(), lip.conjugate()]

    @abstractmethod
    def rim(self) -> Iterator[tuple[complex, complex] | Bend]:
        """Its outline as it is faced. A line's ends are y + iz."""


@dataclass(frozen=True)
class Milled(Pocket):
    """It faces +X. The drawing gives its length and place, and its width and depth in a cross section."""

    bottom: float
    top: float
    fit: str = ""
    """Of its width: an ISO 286 class, or deviations in mm."""

    @property
    def span(self) -> tuple[float, float]:
        return self.bottom, self.top


@dataclass(frozen=True)
class Drilled(Pocket):
    """It is round. The drawing gives the place of its centre, and its sizes in a callout."""

    z: float
    facing: complex = 1
    """The unit vector x + iy out of the hole."""
    thread: str = ""
    """What it is tapped for. It is modelled plain."""

    @property
    def span(self) -> tuple[float, float]:
        return self.z - self.width / 2, self.z + self.width / 2

    def rim(self) -> Iterator[Bend]:
        yield Bend(self.z, self.width / 2, 0, math.tau)

    @abstractmethod
    def callout(self, length: Callable[[float], str]) -> str:
        """`length` writes a size in the sheet's unit."""
