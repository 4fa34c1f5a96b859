"""Symbols drawn as lines, so that they need no special font."""

import math
from collections.abc import Iterator, Sequence

from exporters.base.page import Arc, Layer, Line, Mark
from threadgen.drawing.dimensions import HEIGHT, Tag, arrow, thin, words
from threadgen.drawing.figure import Option, Room, box

CELL = 2 * HEIGHT


def roughness(label: str) -> Tag:
    """ISO 1302: material must be removed."""
    slope = 1 / math.sqrt(3)
    tip = 4.0
    short = tip + complex(-5 * slope, 5)
    tall = tip + complex(10.5 * slope, 10.5)
    text = words(label, complex(tall.real + 0.5, 5.6))
    end = tall + text.width + 1
    marks: list[Mark] = [thin(tip + complex(5 * slope, 5), short, tip, tall, end), text]
    return Tag(marks, end.real + 0.7, 11)


def datum(letter: str, foot: complex, outward: complex, length: float) -> Option:
    """ISO 5459. In line with a diameter's dimension it means that feature's axis."""
    centre = foot + outward * (length + CELL / 2)
    half = CELL / 2 * (1 + 1j)
    return (
        Line((foot + 1.6j * outward, foot - 1.6j * outward, foot + 2.8 * outward), Layer.DIMENSIONS, True),
        thin(foot, foot + outward * length),
        thin(*box(centre - half, centre + half)),
        words(letter, centre - 0.5j * HEIGHT, 0.5),
        Room(centre, half + 0.8 + 0.8j),
    )


def with_datum(tag: Tag, letter: str) -> Tag:
    """On the reference line of a diameter's leader, it means the same."""
    marks = [mark for mark in datum(letter, tag.width + CELL / 2, 1j, 4) if isinstance(mark, Mark)]
    return Tag([*tag.marks, *marks], tag.width + CELL + 1, 4 + CELL)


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
