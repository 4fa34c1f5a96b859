"""The figures of a text, alone or in a chain such as 8x2x300."""

import re
from typing import NamedTuple

from catalog.base.units import INCH
from catalog.standards.wording import decimal, fraction
from catalog.threads.shop.vocabulary import STARTS

LONGEST_IN_INCHES = 144
BAR_LENGTHS = range(12, LONGEST_IN_INCHES + 1, 6)
"""In inches, as bars are sold."""
LARGEST_COUNT = 20
"""Of parts, where no word says that it is one."""
_UNITS = {
    "mm": (1, r"mm|millimet(?:er|re)s?"),
    "cm": (10, "cm"),
    "m": (1000, r"m(?!\d)|met(?:er|re)s?"),
    "in": (INCH, r'"|inch(?:es)?|zoll|in\b\.?'),
    "ft": (12 * INCH, r"'(?!\d{3})|ft\b\.?|foot|feet"),
}
_UNIT = "|".join(f"(?P<{name.upper()}>{spellings})" for name, (_, spellings) in _UNITS.items())
_FRACTION = r"\d\d?/(?:[2-68]|1[06]|32|64)(?!\d)"
# A comma before three digits separates ("Tr 20x4,500 mm") and is never a decimal comma.
_DECIMAL = r"\d{1,9}(?:\.\d{1,12}|,\d\d?(?!\d))?(?!\d)|\.\d{1,12}"
_AFTER = rf"(?:[ -]?(?:{_UNIT})(?:(?<=\W)|(?![^\W\dx]|x[^\W\d])))?"
# These are compiled when they are first used. A plain designation needs none of them.
_FIGURE = rf"(?i)(?P<number>{_FRACTION}|{_DECIMAL}){_AFTER}"
_MIXED = rf"(?i)(?P<number>[1-9][ -]{_FRACTION}){_AFTER}"
_MIXED_LENGTH = rf'(?i)(?P<number>[1-9]\d[ -]{_FRACTION})(?= ?(?:"|in))(?!\S* ?[-x] ?\d){_AFTER}'
"""Such as 36 1/2". In 10 1/2"-10 the first figure is a count."""
_NO_LINK = rf"(?i)[a-hp]\b|[ -]?(?:{STARTS}|pcs|pack|holes?)\b"
"""What shows that a number after a dash is a class, a pitch or a count."""


class Figure(NamedTuple):
    number: str
    unit: str = ""
    joint: str = ""
    """What ties it to the size before it: "x" or "-". A looser tie, as in "nut x 50", counts as "-"."""
    label: str = ""
    """What the text says that it measures."""

    @property
    def value(self) -> float:
        return float(fraction(self.number))

    @property
    def inch(self) -> bool:
        return self.unit in ("in", "ft") or (not self.unit and bool(re.search("[/#]", self.number)))

    @property
    def mm(self) -> float:
        unit = self.unit or ("in" if self.inch else "mm")
        return round(self.value * _UNITS[unit][0], 9)

    @property
    def written(self) -> str:
        """As a metric designation has it."""
        return decimal(self.mm) if self.unit in ("mm", "cm", "m") else self.number + '"' * (self.unit == "in")

    def equals(self, size: float) -> bool:
        return abs(self.mm - size) <= 1e-3 * size

    def __str__(self) -> str:
        return f"{self.number} {self.unit}".strip()


def _figure_at(text: str, at: int, prefixed: bool, joint: str) -> re.Match[str] | None:
    if joint != "-" and not prefixed and (found := re.compile(_MIXED_LENGTH).match(text, at)):
        return found
    return (not prefixed and re.compile(_MIXED).match(text, at)) or re.compile(_FIGURE).match(text, at)


def chain_at(text: str, start: int, prefixed: bool = False, most: int = 9) -> tuple[tuple[Figure, ...], int]:
    """The figures that begin there, and their end. After a form's prefix there are no mixed numbers.

    >>> [str(each) for each in chain_at('1 1/2" - 4 x 3 ft long', 0)[0]]
    ['1 1/2 in', '4', '3 ft']
    """
    figures: list[Figure] = []
    end = at = start
    joint = ""
    while found := _figure_at(text, at, prefixed, joint):
        if joint == "-" and re.compile(_NO_LINK).match(text, found.end()):
            break
        if len(figures) > 1 and re.compile(r" ?L\b").match(text, found.end()):
            break  # the 300 of Tr8x2x300L stands by its label
        unit = next((name for name in _UNITS if found[name.upper()]), "")
        figures.append(Figure(found["number"].replace(",", "."), unit, joint))
        end = found.end()
        spaced = len(figures) == 1 and figures[0].inch
        link = re.compile(r" ?x ?(?:ph ?)?| ?- ?" if spaced else r" ?x ?(?:ph ?)?|-", re.IGNORECASE)
        if len(figures) == most or not (linked := link.match(text, end)):
            break
        joint = linked[0].strip()[0].lower()
        at = linked.end()
    return tuple(figures), end
