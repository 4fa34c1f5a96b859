"""`Figure`: the marks of one view, and the search that finds each annotation a free place among them.

An annotation offers its possible places, best first. Text must be clear of every line and of all other text,
and a dimension line must not run along another line. Lines may cross, at a cost.
"""

import cmath
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice, pairwise
from typing import NamedTuple

from exporters.base.page import Arc, Layer, Line, Mark, Text, moved, strokes

_CLEAR = 0.7 + 0.25j
"""Around text, along and across it, in mm."""
_OPTIONS = 600
_COLUMN = 16
_ROUNDS = 4
_HOPELESS = 4
_PER_OPTION = 0.04
"""The cost of passing over one option, where crossing a dimension costs 1."""
_CROSSING = {Layer.DIMENSIONS: 1.0, Layer.OUTLINE: 0.25, Layer.THIN: 0.25}

Bounds = tuple[float, float, float, float]


class Room(NamedTuple):
    """A rectangle that nothing else may enter."""

    centre: complex
    half: complex
    along: complex = 1

    @staticmethod
    def between(one: complex, other: complex) -> "Room":
        return Room((one + other) / 2, complex(abs((other - one).real), abs((other - one).imag)) / 2)

    @staticmethod
    def of(text: Text) -> "Room":
        low, _, high, _ = text.points
        along = cmath.rect(1, text.angle)
        return Room((low + high) / 2, (high - low) / along / 2 + _CLEAR, along)

    @property
    def points(self) -> list[complex]:
        half = self.half
        return [self.centre + self.along * c for c in (half, -half.conjugate(), -half, half.conjugate())]

    def cut_by(self, start: complex, end: complex) -> bool:
        """By separating axes: its own two, and the line's normal."""
        middle = ((start + end) / 2 - self.centre) / self.along
        arm = (end - start) / 2 / self.along
        width = self.half.real
        height = self.half.imag
        across = abs(arm.real)
        up = abs(arm.imag)
        return (
            abs(middle.real) < width + across
            and abs(middle.imag) < height + up
            and abs((middle * arm.conjugate()).imag) <= width * up + height * across
        )

    def meets(self, other: "Room") -> bool:
        corners = other.points
        edges = pairwise([*corners, corners[0]])
        return other.cut_by(self.centre, self.centre) or any(self.cut_by(*edge) for edge in edges)


class Lane(NamedTuple):
    """The strip beside a dimension line, which lines may cross but not run along."""

    room: Room

    def shared_by(self, start: complex, end: complex) -> bool:
        return abs(((end - start) / self.room.along).imag) < 1e-6 and self.room.cut_by(start, end)


class Stamp(NamedTuple):
    """Marks about an origin. Their option has a room around them, so the search need not look at each."""

    marks: Sequence[Mark]
    origin: complex


Option = Sequence[Mark | Room | Lane | Stamp]
Rays = Sequence[tuple[complex, complex]]
_Segment = tuple[float, float, float, float, complex, complex, float]


def bounds(points: Iterable[complex]) -> Bounds:
    xs = []
    ys = []
    for point in points:
        xs.append(point.real)
        ys.append(point.imag)
    xs.sort()
    ys.sort()
    return xs[0], ys[0], xs[-1], ys[-1]


def _segment(a: complex, b: complex, cost: float) -> _Segment:
    left, right = (a.real, b.real) if a.real < b.real else (b.real, a.real)
    low, high = (a.imag, b.imag) if a.imag < b.imag else (b.imag, a.imag)
    return left, low, right, high, a, b, cost


def _apart(option: Option) -> tuple[list[Room], list[Line | Arc], list[Mark]]:
    rooms = []
    marks: list[Mark] = []
    for each in option:
        if isinstance(each, Room):
            rooms.append(each)
        elif isinstance(each, Stamp):
            marks += [moved(mark, each.origin) for mark in each.marks]
        elif not isinstance(each, Lane):
            marks.append(each)
    lines = []
    for stroke in strokes(marks):
        if isinstance(stroke, Text):
            rooms.append(Room.of(stroke))
        else:
            lines.append(stroke)
    return rooms, lines, marks


def _crossings(a: complex, b: complex, segments: Iterable[_Segment]) -> float:
    """The cost of the segments that a line passes through. Touching does not count."""
    total = 0.0
    left, low, right, high, _, _, _ = _segment(a, b, 0)
    one = (b - a).conjugate()
    for _, _, _, _, c, d, cost in _within(segments, (left, low, right, high)):
        if (one * (c - a)).imag * (one * (d - a)).imag < -1e-6:
            other = (d - c).conjugate()
            if (other * (a - c)).imag * (other * (b - c)).imag < -1e-6:
                total += cost
    return total


def _within(segments: Iterable[_Segment], box: Bounds) -> list[_Segment]:
    """Those whose bounds meet the box."""
    left, low, right, high = box
    return [s for s in segments if s[0] <= right and s[2] >= left and s[1] <= high and s[3] >= low]


def _columns(left: float, right: float) -> range:
    return range(int(left // _COLUMN), int(right // _COLUMN) + 1)


class Figure:
    """A view, or a table, in mm on paper."""

    def __init__(self, marks: Option = ()) -> None:
        self.marks: list[Mark] = []
        self.name = ""
        """Of a view, such as side, end, section C, detail Z or profile."""
        self._joined: list[tuple[str, int]] = []
        self.crowded = 0
        """How many annotations found no free place."""
        self.reserved: list[tuple[complex, complex]] = []
        """Lines that are still to come, which text must keep off already."""
        self._segments: list[_Segment] = []
        self._columns: defaultdict[int, list[_Segment]] = defaultdict(list)
        """The same, by the upright strips of paper that they reach into."""
        self._costly: list[_Segment] = []
        """Those of them that it costs something to cross."""
        self._obstacle: tuple[complex, complex] | None = None
        """The line that last stood in a text's way. It often does so for the next option too."""
        self._rooms: list[tuple[Bounds, Room]] = []
        self.add(*marks)

    def add(self, *option: Mark | Room | Lane | Stamp) -> None:
        rooms, lines, marks = _apart(option)
        self.marks += marks
        self._rooms += [(bounds(room.points), room) for room in rooms]
        for line in lines:
            cost = _CROSSING.get(line.layer, 0)
            segments = [_segment(a, b, cost) for a, b in pairwise(line.points)]
            self._segments += segments
            for segment in segments:
                for column in _columns(segment[0], segment[2]):
                    self._columns[column].append(segment)
            if cost:
                self._costly += segments

    def place(self, options: Iterable[Option]) -> bool:
        """Adds the cheapest of the options that are free. If none is, it adds the first and returns False."""
        best = None
        least = math.inf
        first = None
        self._obstacle = None  # it may have been a reserved line
        for index, option in enumerate(islice(options, _OPTIONS)):
            if index * _PER_OPTION >= least:
                break
            first = first or option
            if (cost := index * _PER_OPTION + self._cost(option, least - index * _PER_OPTION)) < least:
                best = option
                least = cost
        self.crowded += best is None
        self.add(*best or first or ())
        return best is not None

    def _near(self, box: Bounds) -> list[tuple[complex, complex]]:
        near = chain.from_iterable(self._columns[column] for column in _columns(box[0], box[2]))
        return [(s[4], s[5]) for s in _within(near, box)] + self.reserved

    def _rooms_near(self, box: Bounds) -> list[Room]:
        left, low, right, high = box
        return [
            room for b, room in self._rooms if b[0] <= right and b[2] >= left and b[1] <= high and b[3] >= low
        ]

    def _is_free(self, room: Room) -> bool:
        if self._obstacle and room.cut_by(*self._obstacle):
            return False
        box = bounds(room.points)
        for line in self._near(box):
            if room.cut_by(*line):
                self._obstacle = line
                return False
        return not any(room.meets(other) for other in self._rooms_near(box))

    def _cost(self, option: Option, most: float) -> float:
        """Infinite if the option is not free, or costs more than `most`."""
        lanes = (each for each in option if isinstance(each, Lane))
        if any(lane.shared_by(a, b) for lane in lanes for a, b in self._near(bounds(lane.room.points))):
            return math.inf
        if not all(self._is_free(each) for each in option if isinstance(each, Room)):
            return math.inf
        rooms, drawn, _ = _apart([each for each in option if not isinstance(each, (Room, Stamp))])
        if not all(map(self._is_free, rooms)):
            return math.inf
        lines = [line for stroke in drawn for line in pairwise(stroke.points)]
        if not lines:
            return 0
        box = bounds(chain.from_iterable(lines))
        costly = _within(self._costly, box)
        cost = 0.0
        for a, b in lines:
            if abs(b - a) > 0.9:
                cost += _crossings(a, b, costly)
                if cost > most:
                    return math.inf
        if any(room.cut_by(a, b) for room in self._rooms_near(box) for a, b in lines):
            return math.inf
        return cost

    @property
    def bounds(self) -> Bounds:
        boxes = [*(segment[:4] for segment in self._segments), *(box for box, _ in self._rooms)]
        left, low, right, high = zip(*boxes, strict=True)
        return min(left), min(low), max(right), max(high)

    @property
    def size(self) -> complex:
        left, low, right, high = self.bounds
        return complex(right - left, high - low)

    def join(self, other: "Figure", shift: complex) -> None:
        """Adds a view that must stay in line with this one."""
        self._joined.append((other.name, len(self.marks)))
        self.add(*(moved(mark, shift) for mark in other.marks))
        self.crowded += other.crowded

    @property
    def views(self) -> list[tuple[str, range]]:
        """Its own name and that of each view that has joined it, with the indices of their marks."""
        starts = [(self.name, 0), *self._joined, ("", len(self.marks))]
        return [(name, range(start, end)) for (name, start), (_, end) in pairwise(starts) if name]

    def caption(self, text: str, x: float = 0, gap: float = 4) -> None:
        self.add(Text(text, complex(x, self.bounds[3] + gap), 3.5, 0.5))

    def at(self, corner: complex) -> Iterator[Mark]:
        """The marks, with the figure's lower left corner at a point."""
        by = corner - complex(*self.bounds[:2])
        return (moved(mark, by) for mark in self.marks)


class Annotation(NamedTuple):
    options: Callable[[], Iterable[Option]]
    rays: Rays = ()
    """The start and direction of extension lines that it will have in any place. Earlier text keeps off."""


def annotated(lines: Option, annotations: Sequence[Annotation]) -> Figure:
    """Places the annotations in turn. Those that find no room go first in another round."""
    tries = []
    for _ in range(_ROUNDS):
        figure = Figure(lines)
        blocked = []
        for index, each in enumerate(annotations):
            rays = {ray for later in annotations[index + 1 :] for ray in later.rays}
            figure.reserved = [(start, start + 9999 * direction) for start, direction in rays]
            blocked += [] if figure.place(each.options()) else [each]
        tries.append(figure)
        if not blocked or blocked == annotations[: len(blocked)] or len(blocked) > _HOPELESS:
            break
        annotations = [*blocked, *(each for each in annotations if each not in blocked)]
    return min(tries, key=lambda figure: figure.crowded)


def box(one: complex, other: complex) -> tuple[complex, ...]:
    """A closed rectangle, from two opposite corners."""
    return one, complex(other.real, one.imag), other, complex(one.real, other.imag), one
