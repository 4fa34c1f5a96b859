"""The enlarged details of narrow grooves and of undercuts."""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import pairwise
from typing import NamedTuple

from catalog.profile import Piece
from exporters.base.page import Arc, Layer, Line, Mark
from threadgen.body.marks import Undercut
from threadgen.drawing import surface
from threadgen.drawing.details import stroke
from threadgen.drawing.dimensions import Measure, Tag, angular, arrow, fan, leaders, rows, thin, words
from threadgen.drawing.features import Features
from threadgen.drawing.figure import Annotation, Figure, Option, annotated
from threadgen.drawing.hatch import hatch
from threadgen.drawing.style import SCALES, Style, enlarged, scale_text, trimmed
from threadgen.drawing.surface import NEAR, Step

_GROOVE, _UNDERCUT, _ANGLED = 5.0, 10.0, 14.0
"""The least widths on paper, in mm: of a groove, an undercut, and one whose flank has an angle."""
_MARGIN = 5.0
"""The metal that is shown around them, on paper."""


class Groove(NamedTuple):
    """What a detail shows. Its points are r + iz."""

    pieces: tuple[Piece, ...]
    """The outline, with each thread at its crest."""
    bottom: float
    top: float
    floor: float
    lip: float
    """The radius of the cylinder or thread that it is cut from."""
    width: str
    diameter: str
    undercut: Undercut | None = None
    angled: bool = False
    """Whether its flank needs an angle, which no standard fixes."""

    @property
    def sizes(self) -> tuple[object, ...]:
        """Grooves with the same ones share a detail."""
        return self.width, self.diameter, self.undercut and (self.undercut.name, self.undercut.radius)

    @property
    def centre(self) -> complex:
        return complex(self.floor + self.lip, self.bottom + self.top) / 2

    @property
    def reach(self) -> float:
        """The radius of the circle that marks it."""
        return 0.8 * max(self.top - self.bottom, self.lip - self.floor)


def _outline(features: Features) -> tuple[Piece, ...]:
    body = features.body
    arcs = {(arc.start, arc.end): arc for arc in body.arcs}
    corners = surface.to_crests(body, surface.halves(body)[0], False)
    return tuple(arcs.get(edge) or Piece(*edge) for edge in pairwise(corners))


def of_step(features: Features, step: Step, width: str, diameter: str) -> Groove:
    index = features.outer.steps.index(step)
    lip = min(each.radius for each in features.outer.steps[index - 1 : index + 2 : 2])
    lip = min(lip, step.radius + 3 * step.length)
    return Groove(_outline(features), step.bottom, step.top, step.radius, lip, width, diameter)


def of_undercuts(features: Features, style: Style) -> Iterator[Groove]:
    for step in features.outer.steps:
        for each in step.undercuts:
            diameter = "Ø" + style.fitted(each.diameter, each.fit)
            if each.name and not each.fit:  # its standard limits the depth
                diameter = f"({diameter})"
            width = style.length(each.top - each.bottom)
            sizes = each.bottom, each.top, each.diameter / 2, step.radius, width, diameter
            yield Groove(_outline(features), *sizes, each, bool(step.zone or not each.name))


def circled(ring: Arc, letter: str) -> Iterator[Option]:
    """On the upper edge, or else on the lower."""
    for gap in (3.5, 8, 14, 22, 32):
        for side in (1, -1):
            centre = complex(ring.centre.real, side * ring.centre.imag)
            for degrees in (90, 60, 120, 35, 145, 75, 105):
                way = cmath.rect(1, side * math.radians(degrees))
                tie = [thin(*(centre + way * (ring.radius + r) for r in (0, gap - 3.4)))] if gap > 4 else []
                label = words(letter, centre + way * (ring.radius + gap) - 1.75j, 0.5)
                yield Arc(centre, ring.radius, Layer.THIN), *tie, label


@lru_cache(maxsize=16)
def detail(groove: Groove, letter: str, beyond: float, style: Style) -> Figure:
    """In section, at a larger scale than `beyond`. Other scales of the part share it: do not add to it."""
    width = _ANGLED if groove.angled else _UNDERCUT
    least = enlarged(groove.top - groove.bottom, width if groove.undercut else _GROOVE)
    scale = min((each for each in SCALES if each >= least and each > beyond), default=least)
    figure = _Detail(groove, scale, style).figure()
    middle = scale * groove.centre.imag
    if groove.undercut and groove.undercut.name:
        figure.caption(groove.undercut.name, middle, 2)
    figure.caption(f"{letter} ({scale_text(scale)})", middle, 2)
    figure.name = f"detail {letter}"
    return figure


def _inside(points: Sequence[complex], corner: complex, inward: complex) -> list[complex]:
    """What lies of a polygon on one side of a line through a corner."""
    kept = []
    for a, b in pairwise([*points, points[0]]):
        one, other = (((point - corner) / inward).real for point in (a, b))
        if one >= 0:
            kept.append(a)
        if one * other < 0:
            kept.append(a + (b - a) * one / (one - other))
    return kept


class _Detail:
    def __init__(self, groove: Groove, scale: float, style: Style) -> None:
        self.groove = groove
        self.scale = scale
        self.style = style
        self.low = self.at(complex(groove.floor, groove.bottom)) - _MARGIN * (1 + 0.8j)
        self.high = self.at(complex(groove.lip, groove.top)) + _MARGIN * (1 + 1.2j)
        self.pieces = [
            piece
            for piece in groove.pieces
            if self.at(piece.end).real > self.low.real and self.at(piece.start).real < self.high.real
        ]

    def at(self, point: complex) -> complex:
        return self.scale * complex(point.imag, point.real)

    def figure(self) -> Figure:
        annotations = [*self._radius(), *self._width(), *self._flank()]
        return annotated([*self._lines(), *self._diameter()], annotations)

    def _lines(self) -> Iterator[Mark]:
        arcs = [piece for piece in self.pieces if piece.turn]
        chords = {piece: [self.at(piece.at(step / 8)) for step in range(9)] for piece in arcs}
        loop = [point for piece in self.pieces for point in chords.get(piece, [self.at(piece.start)])[:8]]
        loop.append(self.at(self.pieces[-1].end))
        loop += [complex(point.real, self.low.imag - 1) for point in (loop[-1], loop[0])]
        for corner, inward in ((self.low, 1), (self.low, 1j), (self.high, -1), (self.high, -1j)):
            loop = _inside(loop, corner, inward)
        whole = [arc for arc in arcs if all(point in loop for point in chords[arc][1:-1])]
        curved = {point for arc in whole for point in chords[arc][1:-1]}
        yield from (stroke(arc, self.scale) for arc in whole)
        for a, b in pairwise([*loop, loop[0]]):
            if abs(b - a) > NEAR and not curved & {a, b}:
                off = ((a + b) / 2 - corner for corner in (self.low, self.high))
                broken = any(min(abs(each.real), abs(each.imag)) < NEAR for each in off)
                yield Line((a, b), Layer.THIN if broken else Layer.OUTLINE)
        yield from hatch([loop])

    def _diameter(self) -> Iterator[Mark]:
        """Its other arrow would lie far outside the detail."""
        groove = self.groove
        floors = (p for p in self.pieces if p.flat and abs(p.start.real - groove.floor) < NEAR)
        tip = self.at(next((piece.at(0.5) for piece in floors), complex(groove.floor, groove.centre.imag)))
        text = words(groove.diameter, complex(tip.real - 1.3, self.low.imag - 1.5), 1, math.pi / 2)
        yield from (thin(tip, complex(tip.real, self.low.imag - 2 - text.width)), arrow(tip, 1j), text)

    def _width(self) -> Iterator[Annotation]:
        a, b = (self.at(complex(self._rim(z), z)) for z in (self.groove.bottom, self.groove.top))
        measure = Measure(self.groove.width, 1 / self.scale / self.style.unit)
        edge = 1j * (max(a.imag, b.imag, self.scale * self.groove.lip) - 2)
        yield Annotation(partial(rows, a, b, edge, 1j, measure), [(a, 1j), (b, 1j)])

    def _rim(self, z: float) -> float:
        """The outermost radius that the detail shows at a z."""
        ends = [end.real for p in self.pieces for end in (p.start, p.end) if abs(end.imag - z) < NEAR]
        on = (p for p in self.pieces if p.start.imag < z < p.end.imag)
        ends = ends or [p.at((z - p.start.imag) / (p.end - p.start).imag).real for p in on]
        return min(max(ends), self.high.imag / self.scale)

    def _own(self) -> list[Piece]:
        """From the shoulder on."""
        groove = self.groove
        assert groove.undercut
        own = [p for p in self.pieces if groove.bottom + NEAR < p.at(0.5).imag < groove.top - NEAR]
        return own if groove.undercut.shoulder < groove.centre.imag else own[::-1]

    def _radius(self) -> Iterator[Annotation]:
        undercut = self.groove.undercut
        if undercut and (arc := next((piece for piece in self._own() if piece.turn), None)):
            points = [arc.at(share) for share in (0.5, 0.35, 0.65)]
            targets = [
                each for p in points for each in fan(self.at(p), self.at(arc.centre - p), (0, 10, -10))
            ]
            yield Annotation(partial(leaders, targets, Tag.of(f"R{self.style.length(undercut.radius)}")))

    def _flank(self) -> Iterator[Annotation]:
        """Its angle to the axis."""
        if not self.groove.angled:
            return
        flank = self._own()[-1]
        if flank.flat or flank.turn:
            return
        foot, tip = sorted(map(self.at, (flank.start, flank.end)), key=lambda end: end.imag)
        slope = (tip - foot) / abs(tip - foot)
        level = math.copysign(1, slope.real)
        vertex = foot + slope * (self.scale * self.groove.lip - foot.imag) / slope.imag
        legs = (vertex + 1e-3 * level, vertex + 1e-3 * slope)
        text = f"{trimmed(math.degrees(abs(cmath.phase(slope / level))), 1)}°"
        radii = [10 + 3 * row for row in range(12)]
        yield Annotation(partial(angular, vertex, legs if level > 0 else (legs[1], legs[0]), text, radii))
