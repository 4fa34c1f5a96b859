"""A support unit on the assembly sheet: in section on its seat, and from the thread with its holes."""

from collections.abc import Iterator
from itertools import groupby

from exporters.base.page import Arc, Layer, Line, Mark
from threadgen.body.cuts.prism import Prism
from threadgen.drawing.cross import Setting, View, slab_hole_callout
from threadgen.drawing.dimensions import Tag, across, fan, leaders, rows
from threadgen.drawing.features import Features
from threadgen.drawing.figure import Figure, annotated, box
from threadgen.drawing.hatch import hatch
from threadgen.drawing.side import OVERHANG
from threadgen.drawing.style import Style, scale_text
from threadgen.drawing.surface import NEAR

_STEEP = 70, -70, 80, -80, 20, -20
"""Slants in degrees that miss the holes. The first ones also keep off the size across flats."""


def section(features: Features, scale: float, rising: bool) -> Iterator[Mark]:
    """In the plane x = 0, from its own z = 0, with a block's base below. A centre line marks each hole."""

    def at(y: float, z: float) -> complex:
        return scale * complex(z, y)

    for way in (1, -1):
        outside = [
            at(way * features.extent(end.real, (a + b).imag / 2, way * 1j), end.imag)
            for a, b in features.edges()
            for end in (a, b)
        ]
        inside = [at(way * point.real, point.imag) for point in features.inner.points]
        ring = [point for point, _ in groupby([*outside, *inside[::-1], outside[0]])]
        yield Line(tuple(ring))
        yield from hatch([ring], rising)
    for stack in (stack for stack in features.slab_holes if stack[0].x > 0):
        ends = at(stack[0].low, stack[0].z) - OVERHANG * 1j, at(stack[-1].high, stack[0].z) + OVERHANG * 1j
        yield Line(ends, Layer.CENTRE)


def mounting_points(features: Features) -> list[complex]:
    """As y + iz, what the frame is made to: a block's holes in its base, or the face of a flange."""
    if features.slab_holes:
        points = {complex(stack[0].low, stack[0].z) for stack in features.slab_holes}
        return sorted(points, key=lambda point: point.imag)
    return [complex(-flats.across / 2, flats.top) for flats in features.flats]


def face_view(name: str, features: Features, scale: float, style: Style) -> Figure:
    view = _Face(Setting(features, scale, style, {}), features.radius)
    view.lines += [Arc(0, radius * scale) for radius in {features.inner.steps[0].radius, view.bore}]
    if features.prisms:
        view.block(features.prisms[0])
    else:
        view.flange()
    figure = annotated(view.lines, view.annotations)
    figure.caption(f"{name} ({scale_text(scale)})")
    figure.name = name.lower()
    return figure


class _Face(View):
    """With +Y up. A housing is symmetric, so nothing needs mirroring."""

    def at(self, point: complex) -> complex:
        return self.scale * point

    @property
    def bore(self) -> float:
        return min(step.radius for step in self.features.inner.steps)

    def flange(self) -> None:
        features = self.features
        flange, pilot = features.outer.steps
        self.lines += [*self.rim(flange.radius, features.flats), *self.holes(features.holes)]
        self.lines.append(Arc(0, pilot.radius * self.scale, Layer.HIDDEN))
        self.flats(flange, features.flats[0])
        self.pattern(features.holes, oriented=True)
        assert pilot.seat
        size = self.style.fitted(pilot.seat.diameter, pilot.seat.fit)
        self.add(across, pilot.radius * self.scale, self.measure(f"Ø{size}"), _STEEP)

    def block(self, prism: Prism) -> None:
        corners = [self.at(corner) for corner in prism.corners]
        right, foot, _, top = corners[:4]
        left = corners[-1]
        self.lines[:2] = [
            Line((left.real - OVERHANG, right.real + OVERHANG), Layer.CENTRE),
            Line((1j * (right.imag - OVERHANG), 1j * (top.imag + OVERHANG)), Layer.CENTRE),
        ]
        self.lines.append(Line((*corners, corners[0])))
        lids = (step for step in self.features.outer.steps if step.top <= prism.bottom)
        self.lines += [Arc(0, lid.radius * self.scale) for lid in lids]
        stacks = {stack[0].x: stack for stack in self.features.slab_holes}
        tips = []
        for x, stack in sorted(stacks.items()):
            for hole in stack:
                half = hole.diameter / 2
                ends = self.at(complex(x - half, hole.low)), self.at(complex(x + half, hole.high))
                self.lines.append(Line(box(*ends), Layer.HIDDEN))
            tips.append(complex(x * self.scale, right.imag - OVERHANG))
            self.lines.append(Line((tips[-1], complex(x * self.scale, foot.imag + OVERHANG)), Layer.CENTRE))
        self._size(tips[0], tips[1], edge=right, outward=-1j)
        self._size(left, right, edge=right, outward=-1j)
        self._size(right, right.real + OVERHANG, edge=right, outward=1)
        self._size(right, top, edge=right, outward=1)
        self._face_holes(left)
        first, *others = slab_hole_callout(self.features.slab_holes[0], self.style)
        mouths = (complex(tip.real, foot.imag) for tip in tips[::-1])
        targets = [target for mouth in mouths for target in fan(mouth, 1j, (-15, 15, -30, 30))]
        self.add(leaders, targets, Tag.of(self.style.times(len(self.features.slab_holes)) + first, *others))

    def _face_holes(self, edge: complex) -> None:
        if not (holes := [stack[0] for stack in self.features.holes]):
            return
        radius = holes[0].diameter / 2 * self.scale
        centres = [self.at(hole.centre) for hole in holes]
        arm = radius + OVERHANG / 2
        for centre in centres:
            self.lines.append(Arc(centre, radius))
            if abs(centre.imag) > NEAR:
                self.lines.append(Line((centre - arm, centre + arm), Layer.CENTRE))
        lower, upper = sorted((centre for centre in centres if centre.real < 0), key=lambda each: each.imag)
        self._size(lower - arm, upper - arm, edge=edge, outward=-1)
        targets = [(upper + radius * way, way) for _, way in fan(0, 1j, (45, 30, 60))]
        self.add(
            leaders, targets, Tag.of(self.style.times(len(holes)) + self.style.through(holes[0].diameter))
        )

    def _size(self, a: complex, b: complex, edge: complex, outward: complex) -> None:
        """Square to `outward`, in a row beyond the `edge`."""
        measure = self.measure(self.style.length(abs(((b - a) / outward).imag) / self.scale))
        self.add(rows, a, b, edge, outward, measure, rays=[(a, outward), (b, outward)])
