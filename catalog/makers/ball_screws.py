"""The ball screws that makers list: the sizes, their balls and their cores. Lengths are in mm."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from catalog.makers.catalog import CATALOG, Article
from catalog.makers.screws import Process
from catalog.standards.sizes import ThreadSize

SAME_BALL = 0.011
"""Catalogues round inch balls: 9.52 is 9.525."""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class BallScrew(Article):
    """A size with one of its balls."""

    kind = "ball-screw"
    diameter: float
    lead: float
    starts: int = 1
    ball: float
    outer: float
    core: float | None = None
    ball_assumed: bool = False
    process: Process | None = None
    qualities: tuple[str, ...] = ()
    """How it is made, and the classes that it is sold in: the usual one first, and then the finer ones."""

    @property
    def quality(self) -> str | None:
        return next(iter(self.qualities), None)

    @property
    def size(self) -> str:
        """Its designation without the ball."""
        text = f"KGT{self.diameter:g}x{self.lead:g}"
        return f"{text}(P{self.lead / self.starts:g})" if self.starts > 1 else text

    @property
    def thread(self) -> str:
        return f"{self.size}-Dw{self.ball:g}"


@cache
def listed(series: str = "") -> tuple[BallScrew, ...]:
    """Those that are written like KGT50x10; or those of a series that is sold by name."""
    return tuple(CATALOG.rows(BallScrew, series))


def of_size(diameter: float, pitch: float, starts: int, series: str = "") -> list[BallScrew]:
    """A row for each ball of a size, the default first."""
    return [
        each
        for each in listed(series)
        if (each.diameter, each.starts) == (diameter, starts) and math.isclose(each.lead, starts * pitch)
    ]


def row_of(size: ThreadSize, series: str = "") -> BallScrew | None:
    rows = of_size(size.diameter, size.pitch, size.starts, series)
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
