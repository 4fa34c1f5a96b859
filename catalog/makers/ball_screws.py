"""The ball screws that makers list: the sizes, their balls and their cores. Lengths are in mm."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from catalog.makers.catalog import CATALOG, Article
from catalog.standards.sizes import ThreadSize


@dataclass(frozen=True, kw_only=True)
class BallScrew(Article):
    """A size with one of its balls."""

    kind = "ball-screw"
    diameter: float
    lead: float
    starts: int = 1
    ball: float
    outer: float
    core: float | None = None

    @property
    def size(self) -> str:
        """Its designation without the ball."""
        text = f"KGT{self.diameter:g}x{self.lead:g}"
        return f"{text}(P{self.lead / self.starts:g})" if self.starts > 1 else text

    @property
    def thread(self) -> str:
        return f"{self.size}-Dw{self.ball:g}"


@cache
def listed() -> tuple[BallScrew, ...]:
    return tuple(CATALOG.rows(BallScrew))


def of_size(diameter: float, pitch: float, starts: int) -> list[BallScrew]:
    """A row for each ball of a size, the default first."""
    return [
        each
        for each in listed()
        if (each.diameter, each.starts) == (diameter, starts) and math.isclose(each.lead, starts * pitch)
    ]


def row_of(size: ThreadSize) -> BallScrew | None:
    rows = of_size(size.diameter, size.pitch, size.starts)
    return next((each for each in rows if each.ball == size.ball), None)


def nearest_sizes(diameter: float, among: Sequence[BallScrew] = ()) -> list[BallScrew]:
    """The rows of the listed diameter that is nearest."""
    rows = among or listed()
    nearest = min(rows, key=lambda each: abs(each.diameter - diameter)).diameter
    return [each for each in rows if each.diameter == nearest]


def balls(size: ThreadSize) -> list[float]:
    """The default first. A size that is not listed with so many starts takes the balls of its pitch."""
    rows = of_size(size.diameter, size.pitch, size.starts) or of_size(size.diameter, size.pitch, 1)
    return [each.ball for each in rows]


def default_ball(size: ThreadSize) -> float | None:
    return next(iter(balls(size)), None)
