"""Tolerance frames to ISO 1101, and the places that their leaders may take."""

import cmath
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from exporters.base.page import Arc, Dimension, Layer, Mark, moved, text_width
from threadgen.drawing import symbols
from threadgen.drawing.dimensions import HEIGHT, Tag, arrow, fan, leaders, thin, words
from threadgen.drawing.figure import Lane, Option, Room, box
from threadgen.drawing.style import Style
from threadgen.drawing.symbols import CELL
from threadgen.drawing.tolerances import Characteristic, Control

_ARM = 4
"""From a leader's knee to its frame."""
_REACHES = (
    *((height, 1, _ARM) for height in (8, 13, 20, 28)),
    *((height, way, 3 * _ARM) for height in (8, 13) for way in (1, -1)),
    *((height, way, _ARM) for height in (37, 47, 58, 70, 85) for way in (1, -1)),
    *((height, -1, _ARM) for height in (13, 20, 28)),
)
"""A leader's height, whether it goes up (1) or down, and its arm."""
_SLANT = cmath.rect(1, 1.05)
_SIGNS: dict[Characteristic, Sequence[Mark]] = {
    "run-out": (thin(-1.7 - 2.2j, 1.7 + 2.2j), arrow(1.7 + 2.2j, 3.4 + 4.4j, 2.6)),
    "total run-out": (
        thin(-0.2 + 2.2j, -2.6 - 2.2j, 0.2 - 2.2j, 2.6 + 2.2j),
        *(arrow(x + 2.2j, 2.4 + 4.4j, 2.4) for x in (-0.2, 2.6)),
    ),
    "cylindricity": (
        Arc(0, 1.4, Layer.DIMENSIONS),
        *(thin(_SLANT * (side - 2.3), _SLANT * (side + 2.3)) for side in (1.4j, -1.4j)),
    ),
    "perpendicularity": (thin(-2.2 - 2j, 2.2 - 2j), thin(-2j, 2.2j)),
    "parallelism": [thin(x - 2.4 * _SLANT, x + 2.4 * _SLANT) for x in (-1, 1)],
    "position": (Arc(0, 1.5, Layer.DIMENSIONS), thin(-2.5, 2.5), thin(-2.5j, 2.5j)),
    "symmetry": (thin(-2.5, 2.5), *(thin(y - 1.4, y + 1.4) for y in (1.2j, -1.2j))),
}
"""About the middle of their cell."""


def frame(controls: Sequence[Control], style: Style, above: Tag | None = None) -> Tag:
    """Rows of one width, the first on top. A roughness, a datum or a call-out may stand on them."""
    rows = [
        [("Ø" if each.characteristic == "position" else "") + style.zone(each.width), *each.datums]
        for each in controls
    ]
    cells = [[CELL, *(max(text_width(text, HEIGHT) + 3, CELL) for text in row)] for row in rows]
    width = max(above.width if above else 0, *map(sum, cells))
    marks: list[Mark] = []
    for level, (control, row, widths) in enumerate(zip(controls, rows, cells, strict=True)):
        low = 1j * CELL * (len(rows) - 1 - level)
        widths[1] += width - sum(widths)
        edges = [low + x for x in accumulate(widths)]
        marks.append(thin(*box(low, edges[-1] + 1j * CELL)))
        marks += [thin(edge, edge + 1j * CELL) for edge in edges[:-1]]
        # ASME Y14.5 gives a slot's symmetry as its position.
        sign = "position" if style.inch and control.characteristic == "symmetry" else control.characteristic
        marks += [moved(mark, low + CELL / 2 * (1 + 1j)) for mark in _SIGNS[sign]]
        marks += [words(text, (edges[i] + edges[i + 1] + 1j * HEIGHT) / 2, 0.5) for i, text in enumerate(row)]
    height = CELL * len(rows)
    if above:
        marks += [moved(mark, 1j * height) for mark in above.marks]
    return Tag(marks, width, height + (above.height if above else 0))


def as_datum(letter: str) -> Tag:
    """On a frame, it makes the framed face a datum."""
    marks = [mark for mark in symbols.datum(letter, 1.5 * CELL, 1j, 4) if isinstance(mark, Mark)]
    return Tag(marks, 2 * CELL, 4 + CELL)


def _beside(tag: Tag, point: complex, side: int) -> Option:
    """The frame to the right (1) or the left (-1) of the end of its leader."""
    corner = point - (tag.width if side < 0 else 0) - 0.5j * CELL
    room = Room.between(
        corner - 0.8j - 0.8 * (side < 0), corner + complex(tag.width + 0.8 * (side > 0), 1 + CELL)
    )
    return *tag.at(corner), room


def on_cylinder(points: Sequence[complex], tag: Tag) -> Iterator[Option]:
    """The leader stands square on the upper edge, or else the lower.

    It keeps off the diameter's dimension, since in line with that it would mean the axis. A step too short
    for both gets a slanting leader.
    """
    # A very short step has no room for the wider lane.
    for clear, height, way, arm in ((clear, *each) for clear in (1.8, 0.4) for each in _REACHES):
        for point in points[:7]:
            tip = complex(point.real, way * point.imag)
            knee = tip + 1j * way * height
            lane = Lane(Room((tip + knee) / 2, complex(height / 2 + 0.5, clear), 1j))
            for side in (1, -1):
                end = knee + arm * side
                yield lane, thin(tip, knee, end), arrow(tip, -1j * way), *_beside(tag, end, side)
    yield from leaders([each for point in points[:1] for each in fan(point, 1j, (20, -20, 40, -40))], tag)


def on_face(foot: complex, facing: int, tag: Tag) -> Iterator[Option]:
    """The leader meets the face's extension line from the side of the air. `foot` is the face's upper end."""
    for height in (5, 8, 12, 16, 21, 27, 34, 42, 51, 61, 72, 85):
        for way in (1, -1) if height > 10 else (1,):
            start = foot if way > 0 else foot.conjugate()
            tip = start + 1j * way * height
            knee = tip + 6 * facing
            lane = Lane(Room(tip, 6 + 2.4j))  # in line with a dimension, it would mean a middle plane
            common = thin(start, tip + 2j * way), arrow(tip, -facing), lane
            yield *common, thin(tip, knee), *_beside(tag, knee, facing)
            for rise in (7, 13):
                top = knee + 1j * way * rise
                for side in (-facing, facing):
                    end = top + _ARM * side
                    yield *common, thin(tip, knee, top, end), *_beside(tag, end, side)


def on_dimension(options: Iterable[Option], tag: Tag) -> Iterator[Option]:
    """The leader carries the dimension's line on, and so means the middle plane."""
    for option in options:
        (dimension,) = (mark for mark in option if isinstance(mark, Dimension))
        start, end = dimension.strokes[0].points
        along = (end - start) / abs(end - start)
        if abs(along.real) > 0.5:
            for point, side in ((end, 1), (start, -1)):
                yield *option, thin(point, point + 3 * side), *_beside(tag, point + 3 * side, side)
        else:
            knee = start - 6j
            yield *option, thin(start, knee, knee + _ARM), *_beside(tag, knee + _ARM, 1)
