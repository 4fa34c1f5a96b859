"""A sheet of paper as plain marks, which the DXF, PDF and SVG writers all draw alike.

A point is x + iy in mm from the lower left corner. Angles are in radians, counter-clockwise.
"""

import cmath
import math
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

FONT = "Helvetica"
CAP_HEIGHT = 0.718
"""Of that font, and of Arial, which has the same widths; in em."""
NARROWING = 0.85
"""Brings its letters near the proportions of ISO 3098."""
_SHORTEST_HATCH = 0.2


class Layer(Enum):
    """ISO 128-2 line group 0.5: the width in mm, the dashes and gaps in mm, and a DXF colour."""

    OUTLINE = 0.5, (), 7
    THREAD = 0.25, (), 3
    THIN = 0.25, (), 4
    HIDDEN = 0.25, (3, 0.75), 6
    CENTRE = 0.25, (6, 0.75, 0.25, 0.75), 1
    PHANTOM = 0.25, (6, 0.75, 0.25, 0.75, 0.25, 0.75), 2
    HATCH = 0.25, (), 8
    DIMENSIONS = 0.25, (), 5
    TEXT = 0.25, (), 7
    FRAME = 0.7, (), 7
    TABLES = 0.35, (), 7

    def __init__(self, width: float, dashes: tuple[float, ...], colour: int) -> None:
        self.width = width
        self.dashes = dashes
        self.colour = colour


class Line(NamedTuple):
    points: tuple[complex, ...]
    layer: Layer = Layer.OUTLINE
    filled: bool = False
    """Only a triangle or a convex quadrilateral can be."""


class Arc(NamedTuple):
    centre: complex
    radius: float
    layer: Layer = Layer.OUTLINE
    start: float = 0
    sweep: float = math.tau
    """Above 0."""

    def at(self, share: float) -> complex:
        return self.centre + cmath.rect(self.radius, self.start + share * self.sweep)

    @property
    def points(self) -> tuple[complex, ...]:
        """Corners of a polygon that stays within 0.1 mm of it."""
        steps = math.ceil(self.sweep * max(2, math.sqrt(self.radius / 0.8)))
        return tuple(self.at(step / steps) for step in range(steps + 1))


class Text(NamedTuple):
    """One line of printable text."""

    text: str
    at: complex
    """On the baseline."""
    height: float = 3.5
    """Of a capital."""
    align: float = 0
    """Which point `at` is: 0 the start, 0.5 the middle, 1 the end."""
    angle: float = 0
    layer: Layer = Layer.TEXT

    @property
    def width(self) -> float:
        return text_width(self.text, self.height)

    @property
    def start(self) -> complex:
        return self.at - cmath.rect(self.align * self.width, self.angle)

    @property
    def points(self) -> tuple[complex, complex, complex, complex]:
        """The corners of its box, descenders included."""
        width = self.width
        start = self.at - cmath.rect(self.align * width, self.angle)
        along = cmath.rect(1, self.angle)
        low, high = -0.25j * self.height, 1.05j * self.height
        return (
            start + along * low,
            start + along * (width + low),
            start + along * (width + high),
            start + along * high,
        )


Stroke = Line | Arc | Text


class Dimension(NamedTuple):
    """A measure, both as its definition and as it is drawn."""

    ends: tuple[complex, complex]
    """The points that are measured; of an angle, one on each leg, counter-clockwise."""
    through: complex
    """A point of the dimension line."""
    direction: float
    factor: float
    """From mm on paper to the text's unit."""
    text: Text
    strokes: tuple[Line | Arc, ...]
    vertex: complex | None = None
    """Of an angle."""


class Hatch(NamedTuple):
    """Lines at 45° within an odd number of the loops. The first loop is the outside."""

    loops: tuple[tuple[complex, ...], ...]
    rising: bool
    spacing: float
    through: complex = 0
    """A point of one of the lines."""
    layer: Layer = Layer.HATCH

    @property
    def along(self) -> complex:
        return cmath.rect(1, math.pi / 4 if self.rising else -math.pi / 4)

    def lines(self) -> Iterator[Line]:
        turn = self.along
        loops = [[(point - self.through) / turn for point in loop] for loop in self.loops]
        rows: dict[int, list[float]] = {}
        for a, b in (edge for loop in loops for edge in pairwise([*loop, loop[0]])):
            low, high = sorted((a.imag, b.imag))
            for row in range(math.ceil(low / self.spacing), math.ceil(high / self.spacing)):
                share = (row * self.spacing - a.imag) / (b - a).imag
                rows.setdefault(row, []).append(a.real + share * (b - a).real)
        for row, crossings in sorted(rows.items()):
            crossings.sort()
            base = self.through + 1j * turn * row * self.spacing
            for start, end in zip(crossings[::2], crossings[1::2], strict=True):
                if end - start > _SHORTEST_HATCH:
                    yield Line((base + start * turn, base + end * turn), self.layer)


class Loop(NamedTuple):
    """A closed chain of lines and arcs, which stays one thing."""

    corners: tuple[complex, ...]
    turns: tuple[float, ...]
    """By how much the edge from each corner to the next swings to the left."""
    layer: Layer = Layer.OUTLINE

    def edges(self) -> Iterator[Line | Arc]:
        for (a, b), turn in zip(pairwise([*self.corners, self.corners[0]]), self.turns, strict=True):
            if not turn:
                yield Line((a, b), self.layer)
                continue
            centre = (a + b) / 2 + 0.5j * (b - a) / math.tan(turn / 2)
            start = a if turn > 0 else b
            yield Arc(centre, abs(a - centre), self.layer, cmath.phase(start - centre), abs(turn))


Mark = Stroke | Dimension | Hatch | Loop


@dataclass(frozen=True)
class Page:
    width: float
    height: float
    marks: tuple[Mark, ...]
    origin: complex = 0
    """The point that a DXF file has at (0, 0)."""
    views: tuple[tuple[str, range], ...] = ()
    """The name of each view, and the indices of its marks."""
    unit: float = 1
    """That of the dimensions' texts, in mm."""

    def by_view(self) -> Iterator[tuple[str, Mark]]:
        """Each mark with the name of its view, which is empty for the frame and the tables."""
        names = {index: name for name, indices in self.views for index in indices}
        return ((names.get(index, ""), mark) for index, mark in enumerate(self.marks))


def strokes(marks: Iterable[Mark]) -> Iterator[Stroke]:
    for mark in marks:
        if isinstance(mark, Dimension):
            yield from (*mark.strokes, mark.text)
        elif isinstance(mark, Hatch):
            yield from mark.lines()
        elif isinstance(mark, Loop):
            yield from mark.edges()
        else:
            yield mark


def moved(mark: Mark, by: complex) -> Mark:
    if isinstance(mark, Loop):
        return mark._replace(corners=tuple(corner + by for corner in mark.corners))
    if isinstance(mark, Hatch):
        loops = tuple(tuple(point + by for point in loop) for loop in mark.loops)
        return mark._replace(loops=loops, through=mark.through + by)
    if not isinstance(mark, Dimension):
        stroke: Stroke = _moved(mark, by)
        return stroke
    return mark._replace(
        ends=(mark.ends[0] + by, mark.ends[1] + by),
        through=mark.through + by,
        text=_moved(mark.text, by),
        strokes=tuple(_moved(each, by) for each in mark.strokes),
        vertex=None if mark.vertex is None else mark.vertex + by,
    )


def _moved(stroke: Any, by: complex) -> Any:
    if isinstance(stroke, Line):
        return Line(tuple(point + by for point in stroke.points), *stroke[1:])
    if isinstance(stroke, Arc):
        return Arc(stroke.centre + by, *stroke[1:])
    return Text(stroke.text, stroke.at + by, *stroke[2:])


def printable(text: str) -> str:
    """One line, with a space in place of each run of controls and blanks.

    >>> printable("a\\r\\n\\0b ")
    'a b'
    """
    return " ".join(
        "".join(c if c.isprintable() else " " for c in unicodedata.normalize("NFC", text)).split()
    )


def in_font(text: str) -> bool:
    """Whether `FONT` has all of its characters."""
    return len(text.encode("cp1252", "ignore")) == len(text)


def text_width(text: str, height: float) -> float:
    return _ems(text) * height / CAP_HEIGHT * NARROWING


@lru_cache(maxsize=4096)
def _ems(text: str) -> float:
    from reportlab.pdfbase.pdfmetrics import stringWidth

    if in_font(text):
        return float(stringWidth(text, FONT, 1))
    if len(text) > 1:
        return sum(map(_ems, text))
    # The reader picks a font for the others, so they get generous room.
    return 1.1 if unicodedata.east_asian_width(text) in "WF" else 0.75
