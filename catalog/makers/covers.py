"""Spiral spring covers, which shield a ball screw either side of its nut. Lengths are in mm."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from catalog.base.errors import ThreadgenError
from catalog.makers.catalog import CATALOG, Article

HORIZONTAL_SWELL = 5
"""The most by which a horizontal cover is wider."""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class CoverSize(Article):
    """The inner diameter of the covers for a ball screw."""

    kind = "cover-size"
    diameter: float
    leads: tuple[float, ...] = ()
    """None of them means any."""
    inner: float


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Cover(Article):
    kind = "cover"
    inner: float
    outer: float
    longest: float
    shortest: float

    @property
    def name(self) -> str:
        return f"SF {self.inner:g}/{self.longest:g}/{self.shortest:g}"

    @property
    def stroke(self) -> float:
        return self.longest - self.shortest

    def to_dict(self) -> dict[str, Any]:
        sizes = ("inner", "outer", "longest", "shortest", "stroke")
        return {"name": self.name, **{f"{size}_mm": getattr(self, size) for size in sizes}}


@cache
def spring_covers() -> tuple[Cover, ...]:
    """Every listed cover."""
    return tuple(CATALOG.rows(Cover))


def series_for(diameter: float, lead: float) -> tuple[float, bool]:
    """The covers' inner diameter, and whether it is listed for this lead; if not, it is the size's widest."""
    every = list(CATALOG.rows(CoverSize))
    if not (rows := [row for row in every if row.diameter == diameter]):
        sizes = ", ".join(dict.fromkeys(f"{row.diameter:g}" for row in every))
        raise ThreadgenError(
            f"The catalogue has covers for the diameters {sizes}, not {diameter:g}.", "covers"
        )
    own = [row for row in rows if not row.leads or lead in row.leads]
    return (own or rows)[-1].inner, bool(own)


def covers_for(diameter: float, lead: float, stroke: float) -> list[Cover]:
    """Those that have the stroke, the slimmest first.

    >>> covers_for(50, 10, 800)[0].name
    'SF 65/1100/100'
    """
    inner = series_for(diameter, lead)[0]
    series = [each for each in spring_covers() if each.inner == inner]
    if not (long_enough := [each for each in series if each.stroke >= stroke]):
        most = max(each.stroke for each in series)
        raise ThreadgenError(
            f"No cover SF {inner:g} has a stroke of {stroke:g} mm. The longest has {most:g} mm.", "covers"
        )
    return sorted(long_enough, key=lambda each: (each.outer, each.shortest))
