"""The lines of the side view: a shaft from outside, or a nut in section. The axis is the x axis."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from catalog.threads.thread import Thread
from exporters.base.page import Arc, Layer, Line, Mark
from threadgen.body import Zone
from threadgen.body.cuts.hole import Hole
from threadgen.body.cuts.pocket import Bend, Drilled, Pocket
from threadgen.body.cuts.slab_hole import SlabHole
from threadgen.drawing.features import Features, dot
from threadgen.drawing.figure import box
from threadgen.drawing.hatch import hatch
from threadgen.drawing.surface import NEAR

GAP = 3.0
"""The width of a break, in mm on paper."""
OVERHANG = 3.0
"""Of a centre line."""
_THREAD_LINES = 0.8
"""ISO 6410-1 wants at least 0.7 mm between the crest's line and the root's."""


@dataclass(frozen=True)
class Axis:
    """Where each z lies on paper."""

    scale: float
    breaks: tuple[tuple[float, float], ...] = ()
    """The z of each, and the length that it leaves out."""

    @staticmethod
    def fitted(
        marks: Sequence[float], solid: Sequence[tuple[float, float]], scale: float, width: float, least: float
    ) -> "Axis | None":
        """Shortens the longest stretches between marks alike, to no less than `least` on paper.

        No break falls within the `solid` ranges. None means that the width is too small.
        """
        every = ((b - a, (a + b) / 2) for a, b in pairwise(sorted(set(marks))))
        stretches = sorted(
            (s for s in every if not any(low < s[1] < high for low, high in solid)), reverse=True
        )
        rest = max(marks) - min(marks)
        if rest * scale <= width:
            return Axis(scale)
        for count, (length, _) in enumerate(stretches, 1):
            rest -= length
            kept = min((width / scale - rest) / count, 0.8 * length)
            if kept * scale >= least and all(
                other <= max(1.5 * kept, 0.4 * width / scale) for other, _ in stretches[count:]
            ):
                return Axis(scale, tuple(sorted((z, each - kept) for each, z in stretches[:count])))
        return None

    def x(self, z: float) -> float:
        return self.scale * (z - sum(lost for middle, lost in self.breaks if middle < z))

    def at(self, point: complex) -> complex:
        """From r + iz."""
        return complex(self.x(point.imag), self.scale * point.real)

    @property
    def gaps(self) -> list[float]:
        return [self.x(z - lost / 2) for z, lost in self.breaks]

    def line(self, points: Sequence[complex], layer: Layer = Layer.OUTLINE) -> Iterator[Line]:
        """Through points in rising z, and open at the breaks."""
        run = [self.at(points[0])]
        for a, b in pairwise(map(self.at, points)):
            for x in self.gaps:
                if a.real < x < b.real:
                    yield Line((*run, complex(x - GAP / 2, a.imag)), layer)
                    run = [complex(x + GAP / 2, b.imag)]
            run.append(b)
        yield Line(tuple(run), layer)


def marks_of(features: Features) -> list[float]:
    """Every z at which the part changes."""
    return [
        *(point.imag for side in (features.outer, features.inner) for point in side.points),
        *(z for cut in features.body.cuts for z in cut.span),
        *(z for step in features.outer.steps for z in (step.bottom, step.top)),
    ]


def spared(features: Features) -> list[list[tuple[float, float]]]:
    """The z ranges that a break should keep off: all but the main threads, and failing that the cuts."""
    cuts = [cut.span for cut in features.body.cuts]
    mains = features.main_threads
    return [cuts + [(step.bottom, step.top) for step in features.outer.steps if step not in mains], cuts]


def drawn_root(zone: Zone, scale: float) -> float:
    depth = max(abs(zone.root - zone.crest), _THREAD_LINES / scale)
    return zone.crest + depth if zone.internal else max(zone.crest - depth, zone.root / 2)


def centre_line(axis: Axis, bottom: float, top: float, radius: float = 0) -> Line:
    ends = axis.at(complex(radius, bottom)) - OVERHANG, axis.at(complex(radius, top)) + OVERHANG
    return Line(ends, Layer.CENTRE)


def _roots(zones: Iterable[Zone], axis: Axis) -> Iterator[Line]:
    for zone in zones:
        root = drawn_root(zone, axis.scale)
        sunk = max((zone.core - root) * (1 if zone.internal else -1), 0)
        low, high = (sunk if end == "chamfer" else 0 for end in zone.ends)
        for radius in (root, -root):
            ends = complex(radius, zone.bottom + low), complex(radius, zone.top - high)
            yield from axis.line(ends, Layer.THREAD)


def _upright(axis: Axis, z: float, low: float, high: float, layer: Layer = Layer.OUTLINE) -> Line:
    return Line((axis.at(complex(low, z)), axis.at(complex(high, z))), layer)


def outside(features: Features, axis: Axis) -> Iterator[Mark]:
    upper, lower = features.contour(1), features.contour(-1)
    yield from (*axis.line(upper), *axis.line(lower), *_roots(features.body.zones, axis))
    edges = (point for point in features.outer.points if point not in features.outer.smooth)
    for z, corners in groupby(edges, lambda point: point.imag):
        heights = [point.real for point in upper + lower if abs(point.imag - z) < NEAR]
        radius, *others = (corner.real for corner in corners)
        ends = [min(heights), max(heights)]
        if not others and features.flats_at(z):  # a chamfer's edge stops at the flats
            ends[1:1] = sorted(y for face in _faces(features, radius, z) for y in face)
        for low, high in zip(ends[::2], ends[1::2], strict=True):
            if high - low > NEAR:
                yield _upright(axis, z, low, high)
    for one, other in pairwise(features.outer.steps):
        if one.radius == other.radius and one.high == other.low:
            yield _upright(axis, one.high, -one.radius, one.radius, Layer.THIN)
    yield from _flats(features, axis)
    for pocket in (*features.milled, *features.drilled):
        yield from _rim(pocket, axis)
    for hole in features.drilled:
        reach = hole.width / 2 + OVERHANG / 2 / axis.scale
        yield _upright(axis, hole.z, -reach, reach, Layer.CENTRE)
    if features.inner.steps:
        for side in (1, -1):
            yield from axis.line(
                [complex(side * p.real, p.imag) for p in features.inner.points], Layer.HIDDEN
            )
    for (z, _), x in zip(axis.breaks, axis.gaps, strict=True):
        radius = features.step_at(z).radius
        low, high = (side * axis.scale * features.extent(radius, z, side * features.up) for side in (-1, 1))
        for edge in (x - GAP / 2, x + GAP / 2):
            yield _break_line(edge, low, high)


def _break_line(x: float, low: float, high: float) -> Line:
    """ISO 128-2: a narrow line with a zigzag."""
    middle = (low + 3 * high) / 4 - (high - low) / 10
    size = min(1.2, (high - low) / 12)
    zigzag = (-1.5j, -1 - 0.5j, 1 + 0.5j, 1.5j)
    points = (complex(x, middle) + size * corner for corner in zigzag)
    return Line((complex(x, low - 1.5), *points, complex(x, high + 1.5)), Layer.THIN)


def _faces(features: Features, radius: float, z: float) -> list[tuple[float, float]]:
    """The heights between which each flat that faces us lies."""
    edges = []
    for flats in (cut for cut in features.flats_at(z) if radius > cut.across / 2):
        half = flats.across / 2
        side = math.sqrt(min(radius, flats.corner_radius) ** 2 - half**2)
        facing = (normal for normal in flats.normals if dot(normal, 1j * features.up) > NEAR)
        edges += [[dot(normal * complex(half, s), features.up) for s in (side, -side)] for normal in facing]
    return [(min(pair), max(pair)) for pair in edges]


def _flats(features: Features, axis: Axis) -> Iterator[Line]:
    for a, b in features.edges():
        ends = (_faces(features, end.real, (a + b).imag / 2) for end in (a, b))
        for first, last in zip(*ends, strict=False):
            for side in (0, 1):
                yield from axis.line((complex(first[side], a.imag), complex(last[side], b.imag)))
            corners = [axis.at(complex(y, z)) for z in (a.imag, b.imag) for y in first]
            whole = not any(a.imag < z < b.imag for z, _ in axis.breaks)
            if first == last and whole and min(abs(corners[0] - each) for each in corners[1:3]) > 3:
                yield from (Line((corners[index], corners[3 - index]), Layer.THIN) for index in (0, 1))
    for flats in features.flats:
        step = features.step_at((flats.bottom + flats.top) / 2)
        for z, inward in ((flats.bottom, NEAR), (flats.top, -NEAR)):
            if step.low < z < step.high and (faces := _faces(features, step.radius, z + inward)):
                yield from (_upright(axis, z, *face) for face in faces)


def _rim(pocket: Pocket, axis: Axis) -> Iterator[Mark]:
    for piece in pocket.rim():
        if isinstance(piece, Bend):
            yield Arc(axis.x(piece.z), piece.radius * axis.scale, Layer.OUTLINE, piece.start, piece.sweep)
        else:
            yield from axis.line(piece)


def shown_holes(features: Features) -> dict[int, list[Hole]]:
    """The holes in the upper (1) and lower (-1) half of the section, turned into its plane where need be."""
    if not features.holes:
        return {}
    first = max(features.holes, key=lambda stack: dot(stack[0].centre / abs(stack[0].centre), features.up))
    opposite = [stack for stack in features.holes if abs(stack[0].centre + first[0].centre) < NEAR]
    taken = {features.half_of(hole) for hole in features.drilled if hole.span[0] < first[0].top}
    z = (first[0].bottom + first[0].top) / 2
    reach = abs(first[0].centre) + first[-1].diameter / 2
    halves = [h for h in (1, -1) if h not in taken and features.extent(math.inf, z, h * features.up) > reach]
    return dict(zip(halves, (first, *opposite), strict=False))


def _drilled(hole: Drilled, axis: Axis, side: int) -> Iterator[Line]:
    """Its centre line, and the root of its thread."""
    overhang = OVERHANG / axis.scale
    inner = side * (hole.floor - overhang / 2)
    yield _upright(axis, hole.z, inner, side * (hole.radius + overhang), Layer.CENTRE)
    if hole.thread:
        half = max(Thread.parse(hole.thread).diameter / 2, hole.width / 2 + _THREAD_LINES / axis.scale)
        for z in (hole.z - half, hole.z + half):
            yield _upright(axis, z, side * hole.floor, side * hole.radius, Layer.THREAD)


def _cut_across(stack: Sequence[SlabHole], axis: Axis) -> Arc:
    """A hole that stands square to the section, as wide as it is there."""
    hole = next(each for each in stack if each.low <= 0 <= each.high)
    return Arc(axis.at(complex(hole.x, hole.z)), hole.diameter / 2 * axis.scale)


def section(features: Features, axis: Axis, rising: bool = True, over: float = 0) -> Iterator[Mark]:
    """`over` is the radius of a shaft in the bore, whose thread is drawn in place of the nut's."""
    cores = [zone.core for zone in features.body.zones if over and zone.internal]
    inner = [complex(over if p.real in cores else max(p.real, over), p.imag) for p in features.inner.points]
    holes = shown_holes(features)
    for side in (1, -1):
        ring = [*features.contour(side), *(complex(side * p.real, p.imag) for p in inner[::-1])]
        voids = [
            (side * abs(hole.centre) - hole.diameter / 2, side * abs(hole.centre) + hole.diameter / 2, hole)
            for hole in holes.get(side, ())
        ]
        drilled = [hole for hole in features.drilled if features.half_of(hole) == side]
        pockets: list[Pocket] = [*drilled, *(features.milled if side > 0 else ())]
        slots = [(side * cut.floor, side * cut.radius, cut) for cut in pockets]
        yield from (line for hole in drilled for line in _drilled(hole, axis, side))
        loops = [
            tuple(map(axis.at, (*ring, ring[0]))),
            *(
                box(axis.at(complex(a, cut.span[0])), axis.at(complex(b, cut.span[1])))
                for a, b, cut in voids + slots
            ),
        ]
        bores = [_cut_across(stack, axis) for stack in features.slab_holes if side * stack[0].x > 0]
        yield from (*map(Line, loops), *hatch([*loops, *(bore.points for bore in bores)], rising))
        for bore in bores:
            yield bore
            arms = ((bore.radius + OVERHANG / 2) * way for way in (1, 1j))
            yield from (Line((bore.centre - arm, bore.centre + arm), Layer.CENTRE) for arm in arms)
        if stack := holes.get(side):
            ends = min(hole.bottom for hole in stack), max(hole.top for hole in stack)
            yield centre_line(axis, *ends, side * abs(stack[0].centre))
    yield from _roots((zone for zone in features.body.zones if not (over and zone.internal)), axis)
    if not over:
        for z, corners in groupby(inner, lambda point: point.imag):
            radius = max(corner.real for corner in corners)
            yield _upright(axis, z, -radius, radius)
