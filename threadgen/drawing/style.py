"""`Style`: how one sheet writes its numbers and letters."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from catalog.base.units import INCH
from threadgen.drawing.sheet import Sheet

SCALES = (100, 50, 20, 10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005)
"""ISO 5455."""


def trimmed(value: float, digits: int = 3) -> str:
    """
    >>> trimmed(100), trimmed(0.66343, 2)
    ('100', '0.66')
    """
    return f"{round(value, digits) + 0.0:.{digits}f}".rstrip("0").rstrip(".")


def scale_text(scale: float) -> str:
    return f"{scale:.4g}:1" if scale >= 1 else f"1:{1 / scale:.4g}"


def enlarged(size: float, least: float) -> float:
    """The smallest standard scale at which a size is at least so large on paper."""
    return min((scale for scale in SCALES if scale * size >= least), default=SCALES[0])


def letters(alphabet: str) -> Iterator[str]:
    return (f"{letter}{lap or ''}" for lap in count() for letter in alphabet)


@dataclass(frozen=True)
class Style:
    sheet: Sheet
    inch: bool
    third_angle: bool

    @property
    def unit(self) -> float:
        return INCH if self.inch else 1

    @property
    def unit_name(self) -> str:
        return "in" if self.inch else "mm"

    def length(self, size: float, coarse: bool = False) -> str:
        """`coarse` drops a digit, for a size that only follows from others."""
        if self.inch:
            text = f"{size / INCH:.{4 - coarse}f}"
            return text if coarse else text.removesuffix("0")
        return trimmed(size, 3 - coarse)

    def limit(self, size: float, upper: bool) -> str:
        """Rounded into the tolerance, so that a part within the written limits is within the true ones."""
        digits = 4 if self.inch else 3
        steps = round(size / self.unit * 10**digits, 3)
        return f"{(math.floor(steps) if upper else math.ceil(steps)) / 10**digits:.{digits}f}"

    def limits(self, least: float | None, most: float | None) -> str | None:
        low, high = least and self.limit(least, False), most and self.limit(most, True)
        if low and high:
            return f"{low} to {high}"
        if low:
            return f"{low} min"
        return f"{high} max" if high else None

    def fitted(self, size: float, fit: str) -> str:
        """A size with its ISO 286 class, or with its deviations."""
        if "/" in fit:
            upper, lower = map(float, fit.split("/"))
            ends = (float(self.limit(upper, True)), float(self.limit(lower, False)))
            fit = "/".join(f"{end:+g}" if end else "0" for end in ends)
        return f"{self.length(size)} {fit}".strip()

    def toleranced(self, size: float, upper: float, lower: float) -> str:
        """A length with its deviations, all given in mm."""
        return self.fitted(size, f"{upper}/{lower}")

    def zone(self, width: float) -> str:
        """The width of a geometrical tolerance's zone, given in mm."""
        return trimmed(width / self.unit, 5)

    def ra(self, micrometres: float) -> str:
        return f"Ra {micrometres:g}"

    def times(self, count: int) -> str:
        """What stands before a size that is repeated."""
        return f"{count}× " if count > 1 else ""

    def through(self, diameter: float) -> str:
        return f"Ø{self.length(diameter)} through"

    def counterbore(self, diameter: float, depth: float) -> str:
        return f"c'bore Ø{self.length(diameter)}, {self.length(depth)} deep"

    def chamfer(self, length: float, degrees: float, coarse: bool = False) -> str:
        return f"{self.length(length, coarse)}×{trimmed(degrees, 1)}°"
