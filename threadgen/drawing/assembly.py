"""A drive: its screw from outside, all that sits on it in section, and the balloons of the parts list."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise, product

from exporters.base.page import Arc, Hatch, Layer, Line, Mark, Text, moved
from threadgen.drawing import side, supports
from threadgen.drawing.assembly_sizes import Sizes, Travel, mating_zone, span, travel_of
from threadgen.drawing.dimensions import thin
from threadgen.drawing.features import Features
from threadgen.drawing.figure import Figure, Option, Room, annotated, box
from threadgen.drawing.parts_list import items, parts_list
from threadgen.drawing.side import Axis
from threadgen.drawing.style import SCALES, Style
from threadgen.drawing.surface import NEAR
from threadgen.drives.component import Component
from threadgen.drives.drive import Drive
from threadgen.drives.loose import Loose

_BALLOON = 4.5
_PLACES = 5, 15, 4, 16, 6, 14, 3, 17, 2, 18, 7, 13, 8, 12, 9, 11, 10, 1, 19
"""Along a step, in twentieths, the best first."""
_WIDEST_FACE = 100
"""Of a support unit on paper, in mm."""


class Assembly:
    def __init__(self, pieces: Sequence[Component], style: Style, travel: Travel | None = None) -> None:
        self.pieces = pieces
        self.style = style
        self.travel = travel
        self.features = [Features.of(piece.part.full_body if piece.part else piece.body) for piece in pieces]
        self.items = items(pieces)

    @staticmethod
    def of(drive: Drive, position: float | str | None, style: Style) -> "Assembly":
        """By default the nut is in its lower end position, which leaves one stretch of thread to break."""
        travel = travel_of(drive)
        if position is None and travel:
            position = travel.first
        return Assembly(drive.components(position), style, travel)

    @property
    def marks(self) -> list[float]:
        return [*side.marks_of(self.features[0]), *(z for each in self._spans(self.pieces) for z in each)]

    @property
    def solid(self) -> list[tuple[float, float]]:
        """The z ranges that must not be broken."""
        return self._spans([piece for piece in self.pieces[1:] if piece.kind != "cover"])

    def _spans(self, pieces: Sequence[Component]) -> list[tuple[float, float]]:
        """With those of the nut's end positions."""
        return [*map(span, pieces), *(self.travel.ends if self.travel else ())]

    def parts_list(self) -> Figure:
        return parts_list(self.items, self.style)

    def figures(self, axis: Axis) -> list[Figure]:
        """The side view, and each support unit from its face."""
        figures = [self._side_view(axis)]
        for number, item in enumerate(self.items, 1):
            if isinstance(item.first, Component) and item.first.kind == "support":
                features = self.features[self.pieces.index(item.first)]
                most = min(axis.scale, _WIDEST_FACE / features.body.size[0])
                scale = next((each for each in SCALES if each <= most), axis.scale)
                figures.append(supports.face_view(f"Item {number}", features, scale, self.style))
        return figures

    def _side_view(self, axis: Axis) -> Figure:
        screw = self.features[0]
        ends = (min(self.marks), max(self.marks))
        lines: list[Mark | Room] = [*side.outside(screw, axis), side.centre_line(axis, *ends)]
        lines += [Room(x, complex(side.GAP, screw.radius * axis.scale)) for x in axis.gaps]
        pins = list(self._pins(axis))
        for index, piece in enumerate(self.pieces):
            if index and not piece.placement.centre:
                lines += [part for line in self._piece(index, axis) for part in _behind(line, pins)]
        lines += [Line(box(*corners)) for corners in pins]
        lines += self._end_positions(axis)
        sizes = Sizes(self.pieces, self.features, axis, self.style)
        figure = annotated(lines, sizes.lengths(self.travel))
        figure.name = "side"
        figure.place(sizes.thread(partial(self._bare, axis)))
        top = max(each.radius for each in self.features) * axis.scale + 12
        for number, item in enumerate(self.items, 1):
            figure.place(_balloons(str(number), self._spots(item.first, axis), top))
        return figure

    def _end_positions(self, axis: Axis) -> Iterator[Line]:
        """ISO 128-2: the nut's outline in chain lines with two dots, where that is clear of the nut."""
        if not self.travel:
            return
        start = self.pieces[1].placement.z
        crest = mating_zone(self.pieces).crest
        shifts = [z - start for z, _ in self.travel.ends if abs(z - start) > self.travel.reach - NEAR]
        for shift, (piece, features), half in product(shifts, self._nuts, (1, -1)):
            first, *_, last = outside = features.contour(half)
            points = [complex(half * crest, first.imag), *outside, complex(half * crest, last.imag)]
            way = -1 if piece.placement.reversed else 1
            placed = (complex(each.real, piece.placement.z + shift + way * each.imag) for each in points)
            yield Line(tuple(map(axis.at, placed)), Layer.PHANTOM)

    @property
    def _nuts(self) -> list[tuple[Component, Features]]:
        return [pair for pair in zip(self.pieces[1:], self.features[1:], strict=True) if pair[0].part]

    def _pins(self, axis: Axis) -> Iterator[tuple[complex, complex]]:
        """The lower left and upper right corner of each, turned into the plane with its hole."""
        pins = [piece for piece in self.pieces if piece.placement.centre]
        for pin, way in zip(pins, (1, -1), strict=False):
            middle = way * abs(pin.placement.centre)
            half = pin.body.size[0] / 2
            low, high = span(pin)
            yield axis.at(complex(middle - half, low)), axis.at(complex(middle + half, high))

    def _piece(self, index: int, axis: Axis) -> Iterator[Mark]:
        piece = self.pieces[index]
        features = self.features[index]
        own = Axis(axis.scale)
        low, high = span(piece)
        scale = axis.scale
        start = axis.x(low)
        width = (high - low) * scale
        outer = features.radius * scale
        inner = min(point.real for point in features.inner.points) * scale
        if piece.kind == "cover":  # as long as the screw, and broken with it
            for way in (1, -1):
                near, far = way * inner / scale, way * features.radius
                ends = (complex(near, low), complex(far, low), complex(far, high), complex(near, high))
                yield from (*axis.line(ends, Layer.THIN), *axis.line(ends[::3], Layer.THIN))
            return
        if piece.kind in ("bearing", "spring"):
            for way in (1, -1):
                corners = box(complex(start, way * inner), complex(start + width, way * outer))
                middle = (corners[0] + corners[2]) / 2
                arms = (width / 4, 1j * (outer - inner) / 4)
                yield Line(corners)
                if piece.kind == "bearing":  # ISO 8826-1
                    yield from (Line((middle - arm, middle + arm)) for arm in arms)
                else:
                    yield from (Line(corners[first : first + 3 : 2], Layer.THIN) for first in (0, 1))
            return
        over = (
            max(zone.crest for zone in self.features[0].body.zones if zone.thread.mates(piece.part.thread))
            if piece.part
            else NEAR
        )
        rising = index % 2 == 1
        marks: Iterator[Mark] = side.section(features, own, rising, over)
        if piece.kind == "support":
            marks = supports.section(features, scale, rising)
        for mark in marks:
            yield moved(_mirrored(mark), start + width) if piece.placement.reversed else moved(mark, start)

    def _bare(self, axis: Axis, bottom: float, top: float) -> list[float]:
        """Places on paper where the screw is bare. A short one has too few, and takes covered ones too."""
        left, right = axis.x(bottom), axis.x(top)
        xs = [left + (right - left) * step / 20 for step in _PLACES]
        xs = [x for x in xs if all(abs(x - gap) > 6 for gap in axis.gaps)] or xs
        for spans in (self.solid, [span(piece) for piece, _ in self._nuts]):
            bare = [x for x in xs if not any(axis.x(low) - 3 < x < axis.x(high) + 3 for low, high in spans)]
            if len(bare) > 2:
                return bare
        return xs

    def _spots(self, piece: Component | Loose, axis: Axis) -> list[complex]:
        """Points within a piece, or within the keyway or groove that takes it, for its balloon's leader."""
        if isinstance(piece, Loose):
            return [axis.at(complex(share * piece.radius, piece.z)) for share in (0.8, 0.5)]
        index = self.pieces.index(piece)
        features = self.features[index]
        scale = axis.scale
        if not index:
            step = max(features.outer.steps, key=lambda step: step.length)
            xs = self._bare(axis, step.low, step.high)
            return [complex(x, 0.4 * step.radius * scale) for x in sorted(xs, reverse=True)[1:5] or xs]
        low, high = map(axis.x, span(piece))
        if piece.placement.centre:
            return [
                complex(low + share * (high - low), abs(piece.placement.centre) * scale)
                for share in (0.5, 0.35)
            ]
        if piece.kind == "support":
            step = max(features.outer.steps, key=lambda step: step.radius)
            way = -1 if piece.placement.reversed else 1
            zs = (step.low + share * step.length for share in (0.5, 0.3, 0.7))
            height = 0.9 * features.extent(step.radius, step.low + NEAR, 1j)
            return [axis.at(complex(height, piece.placement.z + way * z)) for z in zs]
        outer, inner = features.contour(1)[-1].real, max(point.real for point in features.inner.points)
        shares = (0.2, 0.35) if piece.placement.reversed else (0.8, 0.65)
        return [complex(low + share * (high - low), (0.7 * outer + 0.3 * inner) * scale) for share in shares]


def _mirrored(mark: Mark) -> Mark:
    """Left for right."""
    if isinstance(mark, Hatch):
        loops = tuple(tuple(-point.conjugate() for point in loop) for loop in mark.loops)
        return mark._replace(loops=loops, rising=not mark.rising, through=-mark.through.conjugate())
    if isinstance(mark, Arc):
        return mark._replace(centre=-mark.centre.conjugate(), start=math.pi - mark.start - mark.sweep)
    assert isinstance(mark, Line)
    return mark._replace(points=tuple(-point.conjugate() for point in mark.points))


def _behind(line: Mark, pins: Sequence[tuple[complex, complex]]) -> Iterator[Mark]:
    """An outline without the upright edges that a pin hides."""
    if not pins or not isinstance(line, Line) or line.layer is not Layer.OUTLINE:
        yield line
        return
    for a, b in pairwise(line.points):
        ends = sorted((a, b), key=lambda end: end.imag)
        for low, high in pins:
            crosses = ends[0].imag < low.imag + NEAR and high.imag - NEAR < ends[-1].imag
            if crosses and abs((b - a).real) < NEAR and low.real < a.real < high.real:
                ends[1:1] = complex(a.real, low.imag), complex(a.real, high.imag)
        yield from (
            Line(pair) for pair in zip(ends[::2], ends[1::2], strict=True) if abs(pair[1] - pair[0]) > NEAR
        )


def _balloons(number: str, spots: Sequence[complex], top: float) -> Iterator[Option]:
    """ISO 6433: in a row above the view, each on a leader that ends in a dot."""
    for row in range(6):
        for lean in (0.2, -0.2, 0.45, -0.45, 0.7, -0.7, 1.1, -1.1):
            for spot in spots:
                rise = top + 12 * row - spot.imag
                centre = spot + complex(lean * rise, rise)
                rim = centre - _BALLOON * (centre - spot) / abs(centre - spot)
                yield (
                    thin(spot, rim),
                    *(Arc(spot, radius, Layer.OUTLINE) for radius in (0.15, 0.45)),
                    Arc(centre, _BALLOON, Layer.DIMENSIONS),
                    Text(number, centre - 1.75j, 3.5, 0.5),
                    Room(centre, (_BALLOON + 0.5) * (1 + 1j)),
                )
