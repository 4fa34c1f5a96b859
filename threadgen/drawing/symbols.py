"""Symbols drawn as lines, so that they need no special font."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate

from exporters.base.page import Arc, Layer, Line, Mark, text_width
from threadgen.drawing.dimensions import HEIGHT, Tag, arrow, thin, words
from threadgen.drawing.figure import Option, Room, box

_CELL = 2 * HEIGHT


def roughness(ra: float, remark: str = "") -> Tag:
    """ISO 1302: material must be removed."""
    slope = 1 / math.sqrt(3)
    tip = 4.0
    short = tip + complex(-5 * slope, 5)
    tall = tip + complex(10.5 * slope, 10.5)
    text = words(f"Ra {ra:g} {remark}".strip(), complex(tall.real + 0.5, 5.6))
    end = tall + text.width + 1
    marks: list[Mark] = [thin(tip + complex(5 * slope, 5), short, tip, tall, end), text]
    return Tag(marks, end.real + 0.7, 11)


def datum(letter: str, foot: complex, outward: complex, length: float) -> Option:
    """ISO 5459. In line with a diameter's dimension it means that feature's axis."""
    centre = foot + outward * (length + _CELL / 2)
    half = _CELL / 2 * (1 + 1j)
    return (
        Line((foot + 1.6j * outward, foot - 1.6j * outward, foot + 2.8 * outward), Layer.DIMENSIONS, True),
        thin(foot, foot + outward * length),
        thin(*box(centre - half, centre + half)),
        words(letter, centre - 0.5j * HEIGHT, 0.5),
        Room(centre, half + 0.8 + 0.8j),
    )


def with_datum(tag: Tag, letter: str) -> Tag:
    """On the reference line of a diameter's leader, it means the same."""
    marks = [mark for mark in datum(letter, tag.width + _CELL / 2, 1j, 4) if isinstance(mark, Mark)]
    return Tag([*tag.marks, *marks], tag.width + _CELL + 1, 4 + _CELL)


def runout(value: str, datums: str, above: Tag | None) -> Tag:
    """ISO 1101: circular run-out. ISO 1302 lets the roughness stand on the frame."""
    edges = list(accumulate([_CELL, *(text_width(text, HEIGHT) + 3 for text in (value, datums))]))
    marks: list[Mark] = [
        thin(*box(0, complex(edges[-1], _CELL))),
        *(thin(x, complex(x, _CELL)) for x in edges[:2]),
        thin(1.8 + 1.3j, 5.2 + 5.7j),
        arrow(5.2 + 5.7j, 3.4 + 4.4j, 2.6),
        *(words(text, complex(x + 1.5, HEIGHT / 2)) for text, x in zip((value, datums), edges, strict=False)),
    ]
    if not above:
        return Tag(marks, edges[-1], _CELL)
    marks += [mark for mark in above.at(_CELL * 1j) if isinstance(mark, Mark)]
    return Tag(marks, max(edges[-1], above.width), _CELL + above.height)


def framed(points: Sequence[complex], frame: Tag) -> Iterator[Option]:
    """A tolerance frame, whose leader comes straight down on to one of the points."""
    for height in (9, 13, 18, 24, 31, 39, 48, 58, 70, 85):
        for point in points:
            knee = point + 1j * height
            for side in (1, -1):
                corner = knee + (4 if side > 0 else -4 - frame.width) - 0.5j * _CELL
                room = Room.between(corner - 0.8j, corner + complex(frame.width, _CELL + 0.8))
                yield thin(point, knee, knee + 4 * side), arrow(point, -1j), *frame.at(corner), room


def cutting_plane(letter: str, xs: Sequence[float], radius: float) -> Iterator[Option]:
    """ISO 128-3: the two ends of the plane, seen towards the right."""
    for gap in (1.5, 5, 10, 16, 24, 34, 46):
        for x in xs:
            for offset, align in ((4 + 2j, 0.5), (8.5 - 1.7j, 0), (-1.5 - 1.7j, 1)):
                marks: list[Mark] = [
                    Line((complex(x, -radius - gap), complex(x, radius + gap)), Layer.CENTRE)
                ]
                for side in (1, -1):
                    near, foot, far = (complex(x, side * (radius + gap + each)) for each in (0, 3.5, 5))
                    below = -7.5j if side < 0 and align == 0.5 else 0
                    marks += [Line((near, far)), thin(foot, foot + 7), arrow(foot + 7, 1, 4)]
                    marks.append(words(letter, foot + offset + below, align))
                yield marks


def projection(centre: complex, third_angle: bool) -> list[Mark]:
    """ISO 5456-2: a cone, and its view from the narrow end."""
    rings, cone = (centre - 4.5, centre + 4.5) if third_angle else (centre + 4.5, centre - 4.5)
    corners = (-3 - 1.5j, 3 - 3j, 3 + 3j, -3 + 1.5j, -3 - 1.5j)
    return [
        Line(tuple(cone + corner for corner in corners), Layer.TABLES),
        *(Arc(rings, radius, Layer.TABLES) for radius in (1.5, 3)),
        Line((centre - 8.5, centre + 8.5), Layer.CENTRE),
        Line((rings - 3.8j, rings + 3.8j), Layer.CENTRE),
    ]
