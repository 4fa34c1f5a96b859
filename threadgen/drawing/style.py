"""`Style`: how one sheet writes its numbers and letters, in the manner of ISO 129 or of ASME Y14.5."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import count

from catalog.base.units import INCH
from catalog.standards import iso286
from threadgen.drawing.sheet import Sheet

SCALES = (100, 50, 20, 10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005)
"""ISO 5455."""
FOOT = 12 * INCH

_MICROINCHES = (1, 2, 4, 8, 16, 32, 63, 125, 250, 500, 1000, 2000)
"""The preferred values of Ra. Each is its metric twin to within 2 %."""
_SMALL = 0.1 * INCH
"""No smaller size can bear the tolerance of two places."""
_NARROW = 0.0004 * INCH
"""A narrower tolerance would lose too much to four places."""
_WIDE = 0.0075 * INCH
"""One that can spare what three places take."""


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


def is_metric(size: float) -> bool:
    """Whether a size in mm is a round one there, and none in inches.

    >>> is_metric(20), is_metric(12.7), is_metric(19.05)
    (True, False, False)
    """
    return _is_whole(size * 10) and not _is_whole(size / INCH * 1000)


def _is_whole(value: float) -> bool:
    return abs(value - round(value)) < 1e-6


@dataclass(frozen=True)
class Style:
    """Every method takes its sizes in mm.

    >>> inch = Style(Sheet(), inch=True, third_angle=True)
    >>> inch.length(19.05), inch.length(609.6), inch.fitted(20, "j6"), inch.toleranced(25.4, 0.254, 0)
    ('.750', '24.00', '.7873-.7877', '1.000 +.010/-.000')
    """

    sheet: Sheet
    inch: bool
    third_angle: bool
    lean: int = 0
    """For too small a paper: at 1 notes stand for the standard details, and at 2 the frames go too."""

    @property
    def unit(self) -> float:
        return INCH if self.inch else 1

    @property
    def unit_name(self) -> str:
        return "in" if self.inch else "mm"

    @property
    def by_places(self) -> bool:
        """Whether the general tolerance goes by a size's decimal places."""
        return self.inch and "general_tolerance" not in self.sheet.model_fields_set

    @property
    def thru(self) -> str:
        return "THRU" if self.inch else "through"

    def places(self, size: float, digits: int) -> str:
        """With just so many. A half goes to the even digit, and inches have no leading zero."""
        text = f"{Decimal(f'{size / self.unit:.9f}'):.{digits}f}"
        return text.removeprefix("0") if self.inch else text

    def length(self, size: float, coarse: bool = False) -> str:
        """A size that has the general tolerance, which in inches goes by its places.

        `coarse` drops a digit, for a size that only follows from others.
        """
        if not self.inch:
            return trimmed(size, 3 - coarse)
        loose = round(size, 6) > round(FOOT, 6) or (coarse and size >= _SMALL)
        return self.places(size, 2 if loose else 3)

    def exact(self, size: float) -> str:
        """A size that has no tolerance of its own: a pitch, a basic size or one for reference."""
        return self.places(size, 4).removesuffix("0") if self.inch else trimmed(size)

    def _inward(self, size: float, upper: bool, digits: int) -> float:
        """Rounded into the tolerance, so that a part within the written limits is within the true ones."""
        step = self.unit / 10**digits
        steps = round(size / step, 3)
        return float(step * (math.floor(steps) if upper else math.ceil(steps)))

    def _digits(self, width: float) -> int:
        """Of the limits of a tolerance."""
        if not self.inch:
            return 3
        return 5 if width < _NARROW else 4

    def limit(self, size: float, upper: bool, digits: int = 0) -> str:
        digits = digits or self._digits(math.inf)
        return self.places(self._inward(size, upper, digits), digits)

    def limits(self, least: float | None, most: float | None, digits: int = 0) -> str | None:
        if least and most:
            digits = digits or self._digits(most - least)
            between = "-" if self.inch else " to "
            return f"{self.limit(least, False, digits)}{between}{self.limit(most, True, digits)}"
        if least:
            return f"{self.limit(least, False)} {'MIN' if self.inch else 'min'}"
        return f"{self.limit(most, True)} {'MAX' if self.inch else 'max'}" if most else None

    def fitted(self, size: float, fit: str) -> str:
        """A size with its ISO 286 class, or with its deviations. In inches a class becomes limits."""
        if "/" in fit:
            return self.toleranced(size, *map(float, fit.split("/")))
        if self.inch and fit in iso286.fits() and (limits := self.limits(*iso286.limits(size, fit)[1:])):
            return limits
        return f"{self.length(size)} {fit}".strip()

    def toleranced(self, size: float, upper: float, lower: float) -> str:
        """A length with its deviations."""
        if self.inch:
            return self._toleranced_inches(size, upper, lower)
        if upper == -lower:
            return f"{self.length(size)} ±{self.zone(upper)}"
        # An upper deviation of 0 keeps its sign, or it might be read as a digit of the size.
        above = round(self._inward(upper, True, 3), 3) + 0.0
        below = round(self._inward(lower, False, 3), 3)
        return f"{self.length(size)} {above:+g}/{f'{below:+g}' if below else '0'}"

    def _toleranced_inches(self, size: float, upper: float, lower: float) -> str:
        """All three have the same places. The deviations make up for the rounding of the size."""
        even = all(_is_whole(each / INCH * 1000) for each in (size, upper, lower))
        digits = 3 if even or upper - lower >= _WIDE else self._digits(upper - lower)
        most = self._inward(size + upper, True, digits)
        least = self._inward(size + lower, False, digits)
        size = INCH * float(self.places(size, digits))
        if not upper:
            size = most
        elif not lower:
            size = least
        if upper == -lower:
            return f"{self.places(size, digits)} ±{self.places(abs(min(most - size, size - least)), digits)}"
        above = f"{'-' if upper < 0 else '+'}{self.places(abs(most - size), digits)}"
        below = f"{'+' if lower > 0 else '-'}{self.places(abs(size - least), digits)}"
        return f"{self.places(size, digits)} {above}/{below}"

    def zone(self, width: float) -> str:
        """The width of a tolerance's zone. It is never rounded up."""
        if not self.inch:
            return trimmed(width, 5)
        text = self.limit(width, True, 3 if width >= _WIDE else self._digits(2 * width))
        return re.sub(r"(\.\d{3}\d*?)0+$", r"\1", text)

    def per(self, error: float, length: float) -> str:
        """An error that grows with length. In inches it is given over whole feet."""
        if not self.inch:
            return f"{self.zone(error)} per {self.length(length)}"
        feet = max(1, round(length / FOOT))
        return f"{self.zone(error * feet * FOOT / length)} per {f'{feet} feet' if feet > 1 else 'foot'}"

    def ra(self, micrometres: float) -> str:
        """In inches, the roughest preferred value that is as smooth."""
        if not self.inch:
            return f"Ra {micrometres:g}"
        most = 1.02 * micrometres * 1000 / INCH
        return f"Ra {max((each for each in _MICROINCHES if each <= most), default=_MICROINCHES[0])}"

    def times(self, count: int) -> str:
        """What stands before a size that is repeated."""
        return f"{count}{'X' if self.inch else '×'} " if count > 1 else ""

    def through(self, diameter: float) -> str:
        return f"Ø{self.length(diameter)} {self.thru}"

    def deep(self, depth: float) -> str:
        return f"{self.length(depth)} {'DEEP' if self.inch else 'deep'}"

    def counterbore(self, diameter: float, depth: float) -> str:
        name = "CBORE" if self.inch else "c'bore"
        return f"{name} Ø{self.length(diameter)}, {self.deep(depth)}"

    def chamfer(self, length: float, degrees: float, coarse: bool = False) -> str:
        return f"{self.length(length, coarse)}{' X ' if self.inch else '×'}{trimmed(degrees, 1)}°"

    def converted(self, text: str) -> str:
        """With each size such as 12.5 mm in the sheet's unit."""
        if not self.inch:
            return text
        return re.sub(r"(\d+(?:\.\d+)?) mm\b", lambda size: f"{self.length(float(size[1]))} in", text)
