"""Dimensions and leaders to ISO 129-1, each as the options that `Figure.place` picks from."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from exporters.base.page import Arc, Dimension, Layer, Line, Mark, Text, text_width
from threadgen.drawing.figure import Lane, Option, Room, Stamp, box

HEIGHT = 3.5
ARROW = 3.0
FIRST_ROW, ROW = 9.0, 7.5
"""From the outline to the first dimension line, and on to the next."""
_OVERRUN = 2.0
_LIFT = 1.4
_BOXED = 1.1
"""From a text to its box."""
_SLANTS = 45, -45, 30, -30, 60, -60, 15, -15, 75, -75


class Measure(NamedTuple):
    """What a dimension says."""

    text: str
    factor: float
    """From mm on paper to the text's unit."""
    basic: bool = False
    """Whether it is theoretically exact, and so stands in a box."""

    @property
    def width(self) -> float:
        return text_width(self.text, HEIGHT) + (2 * _BOXED if self.basic else 0)


def thin(*points: complex) -> Line:
    return Line(points, Layer.DIMENSIONS)


def arrow(tip: complex, direction: complex, length: float = ARROW) -> Line:
    back = length * direction / abs(direction)
    return Line((tip, tip - back * (1 + 0.15j), tip - back * (1 - 0.15j)), Layer.DIMENSIONS, filled=True)


def words(text: str, at: complex, align: float = 0, angle: float = 0) -> Text:
    return Text(text, at, HEIGHT, align, angle, Layer.DIMENSIONS)


def _boxed(text: Text) -> Option:
    along = cmath.rect(1, text.angle)
    centre = text.at + 0.5j * HEIGHT * along
    half = complex(text.width, HEIGHT) / 2 + _BOXED * (1 + 1j)
    return thin(*(centre + along * corner for corner in box(-half, half))), Room(centre, half + 0.3, along)


def linear(
    a: complex, b: complex, through: complex, along: complex, measure: Measure, shift: float
) -> Option:
    """The distance between two points along a direction. The text is `shift` from the middle."""
    low, high = sorted(((point - through) / along).real for point in (a, b))
    inside = high - low >= 2.4 * ARROW
    middle = (low + high) / 2 + shift
    tail = 0 if inside else ARROW + 1.5
    start, end = min(low - tail, middle - measure.width / 2), max(high + tail, middle + measure.width / 2)
    sign = 1 if inside else -1
    lines = [
        thin(through + start * along, through + end * along),
        arrow(through + low * along, -sign * along),
        arrow(through + high * along, sign * along),
    ]
    for point in (a, b):
        reach = ((through - point) / along).imag
        if abs(reach) > 0.01:
            lines.append(thin(point, point + 1j * along * (reach + math.copysign(_OVERRUN, reach))))
    angle = cmath.phase(along)
    lift = _LIFT + (0.6 if measure.basic else 0)
    text = words(measure.text, through + along * complex(middle, lift), 0.5, angle)
    lane = Room(through + along * (start + end) / 2, complex((end - start) / 2 - 0.1, 1.4), along)
    dimension = Dimension((a, b), through, angle, measure.factor, text, tuple(lines))
    return dimension, Lane(lane), *(_boxed(text) if measure.basic else ())


def between(span: float, measure: Measure, shares: Iterable[float] = (0, 0.5, -0.5, 1, -1)) -> list[float]:
    """Shifts that keep the text between the extension lines."""
    spare = (span - measure.width) / 2 - 1
    if spare < 0:
        return []
    return [share * max(spare - ARROW, 0) for share in shares if not share or spare > ARROW]


def beyond(span: float, measure: Measure, further: float = 0) -> float:
    """The shift that puts the text outside them."""
    return (span + measure.width) / 2 + (2 if span >= 2.4 * ARROW else ARROW + 1) + further


def rows(a: complex, b: complex, edge: complex, outward: complex, measure: Measure) -> Iterator[Option]:
    """A dimension in the nearest free row beyond an edge of the view."""
    along = 1j if outward.real else 1
    span = abs(((b - a) / along).real)
    shifts = between(span, measure)
    further = (0,) if shifts else (0, 4, 9, 16)
    outside = [side * beyond(span, measure, each) for each in further for side in (1, -1)]
    for row in range(60):
        through = edge + outward * (FIRST_ROW + row * ROW)
        for shift in shifts + (outside if len(shifts) < 2 else []):
            yield linear(a, b, through, along, measure, shift)


def across(radius: float, measure: Measure, slants: Sequence[float] = _SLANTS) -> Iterator[Option]:
    """The diameter of a circle about the origin, on a slant."""
    for further in (0, 4, 8, 14, 22, 32, 45, 60):
        for degrees in slants:
            along = cmath.rect(1, math.radians(degrees))
            for side in (1, -1):
                shift = side * beyond(2 * radius, measure, further)
                yield linear(-radius * along, radius * along, 0, along, measure, shift)


def angular(
    vertex: complex, legs: tuple[complex, complex], text: str, radii: Iterable[float], basic: bool = False
) -> Iterator[Option]:
    """The angle from one leg to the other, counter-clockwise. A leg is drawn already up to its point."""
    first, second = (leg - vertex for leg in legs)
    start = cmath.phase(first)
    sweep = cmath.phase(second / first) % math.tau
    width = Measure(text, 1, basic).width
    lift = _LIFT + (0.6 if basic else 0)
    for radius in radii:
        inside = radius * sweep >= 2.4 * ARROW
        tail, sign = (0, 1) if inside else ((ARROW + 1.5) / radius, -1)
        lines: list[Line | Arc] = []
        for leg, turn in ((first, -1), (second, 1)):
            ray = leg / abs(leg)
            bend = cmath.rect(1, -sign * turn * ARROW / radius / 2)
            lines.append(arrow(vertex + radius * ray, sign * turn * 1j * ray * bend))
            if radius + _OVERRUN > abs(leg):
                lines.append(thin(vertex + leg, vertex + (radius + _OVERRUN) * ray))
        aside = (width / 2 + 2) / radius + tail
        for angle in (sweep / 2, sweep / 4, 3 * sweep / 4, sweep + aside, -aside):
            ray = cmath.rect(1, start + angle)
            along = -1j * ray if ray.imag > 1e-6 or (ray.imag > -1e-6 and ray.real < 0) else 1j * ray
            sag = 0 if (1j * along / ray).real > 0 else width**2 / 8 / radius
            label = words(text, vertex + radius * ray + 1j * along * (lift + sag), 0.5, cmath.phase(along))
            low, high = min(-tail, angle - width / 2 / radius), max(sweep + tail, angle + width / 2 / radius)
            arc = Arc(vertex, radius, Layer.DIMENSIONS, start + low, high - low)
            room = Room.of(label)
            if not any(room.cut_by(*edge) for line in lines for edge in pairwise(line.points)):
                through = vertex + cmath.rect(radius, start + sweep / 2)
                yield (
                    Dimension(legs, through, 0, 1, label, (arc, *lines), vertex),
                    *(_boxed(label) if basic else ()),
                )


class Tag(NamedTuple):
    """What stands on a leader's reference line, which starts at the origin."""

    marks: Sequence[Mark]
    width: float
    height: float

    @staticmethod
    def of(*lines: str) -> "Tag":
        pitch = 1.5 * HEIGHT
        texts = [words(line, complex(1, _LIFT + row * pitch)) for row, line in enumerate(lines[::-1])]
        return Tag(texts, max(text.width for text in texts) + 2, pitch * len(lines))

    def at(self, corner: complex) -> Option:
        room = Room.between(corner + 0.1 + 0.4j, corner + complex(self.width - 0.1, self.height))
        return Stamp(self.marks, corner), room


def leaders(targets: Sequence[tuple[complex, complex]], tag: Tag) -> Iterator[Option]:
    """`targets` are points, each with a direction in which a leader may leave it."""
    for length in (7, 11, 16, 22, 29, 37, 46, 56, 70, 90, 120):
        for point, direction in targets:
            knee = point + length * direction / abs(direction)
            sides = (1, -1) if direction.real >= 0 else (-1, 1)
            for side in sides if direction.imag > 0.5 * abs(direction) else sides[:1]:
                line = thin(point, knee, knee + side * tag.width)
                under = Room.between(knee - side - 1j, knee + side * tag.width + 1j)
                yield line, arrow(point, -direction), *tag.at(knee - tag.width if side < 0 else knee), under


def fan(
    point: complex, direction: complex, degrees: Iterable[float] = (0, 25, -25)
) -> list[tuple[complex, complex]]:
    return [(point, direction * cmath.rect(1, math.radians(each))) for each in degrees]
