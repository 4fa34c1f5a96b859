"""What a side view says on leaders: holes, centre holes and chamfers."""

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import product

from threadgen.body.cuts.cross_hole import CrossHole
from threadgen.body.cuts.pocket import Drilled
from threadgen.body.cuts.slab_hole import SlabHole
from threadgen.drawing.cross import slab_hole_callout
from threadgen.drawing.dimensions import Tag, fan, leaders, thin
from threadgen.drawing.features import Features
from threadgen.drawing.figure import Annotation, Option, Room
from threadgen.drawing.frames import frame
from threadgen.drawing.side import Axis
from threadgen.drawing.style import Style, trimmed
from threadgen.drawing.surface import NEAR
from threadgen.drawing.tolerances import Control

Targets = Sequence[tuple[complex, complex]]

_CENTRE = cmath.rect(6, math.radians(30))
"""One leg of a centre hole's symbol."""


def _drilled_text(hole: Drilled, style: Style) -> str:
    if isinstance(hole, CrossHole):
        return style.through(hole.width)
    return hole.callout(style.length)


def holes(
    features: Features, axis: Axis, style: Style, positions: Mapping[float, Control]
) -> Iterator[Annotation]:
    for hole in features.drilled:
        if features.hollow:
            way = features.half_of(hole)
            bottom, top = hole.span
            lips = ((axis.at(complex(way * hole.radius, z)), side) for z, side in ((top, 1), (bottom, -1)))
            targets = [target for lip, side in lips for target in fan(lip, complex(side, 1.5 * way))]
        else:  # from outside it is faced
            ways = [way for up in (1j, -1j) for _, way in fan(0, up, (-30, 30, -50, 50, -15, 15))]
            targets = [(axis.x(hole.z) + hole.width / 2 * axis.scale * way, way) for way in ways]
        yield Annotation(partial(leaders, targets, Tag.of(_drilled_text(hole, style))))
    alike: dict[tuple[str, ...], list[SlabHole]] = {}
    for stack in features.slab_holes:
        alike.setdefault(slab_hole_callout(stack, style), []).append(stack[0])
    for (first, *others), same in alike.items():
        radius = same[0].diameter / 2 * axis.scale
        centres = (axis.at(complex(each.x, each.z)) for each in same)
        rays = ((centre, way) for centre in centres for _, way in fan(0, 1j * centre.imag, (-30, 30, -50)))
        targets = [(centre + radius * way / abs(way), way) for centre, way in rays]
        tag = Tag.of(style.times(len(same)) + first, *others)
        if position := positions.get(same[0].diameter):
            tag = frame([position], style, tag)
        yield Annotation(partial(leaders, targets, tag))


def centre_holes(features: Features, axis: Axis, style: Style) -> Iterator[Annotation]:
    for hole in features.body.centre_holes:
        lines = [hole.name]
        if hole.thread:
            lines.append(f"{hole.thread}, {style.deep(hole.thread_depth)}")
        yield Annotation(partial(_centre_hole, axis.x(hole.face), 1 if hole.face else -1, Tag.of(*lines)))


def _centre_hole(x: float, outward: int, tag: Tag) -> Iterator[Option]:
    """ISO 6411: it must be there in the finished part. The text stands over the part, which saves width."""
    leg = complex(outward * _CENTRE.real, _CENTRE.imag)
    sign = thin(x + leg, x, x + leg.conjugate())
    heights = (9, 13, 18, 24, 31, 39, 48, 58, 70, 85, 105, 130, 160)
    for further, side in ((0, -outward), (0, outward), (12, outward), (30, outward)):
        for height, way in product(heights, (1, -1)):
            tip = x + complex(leg.real, way * leg.imag)
            knee = complex(tip.real + outward * further, way * height)
            corner = knee - tag.width if side < 0 else knee
            under = Room.between(corner - 1j, corner + tag.width + 1j)
            yield sign, thin(tip, knee, knee + side * tag.width), *tag.at(corner), under


def chamfers(features: Features, axis: Axis, style: Style) -> Iterator[Annotation]:
    for part in (features.outer, features.inner):
        for step in part.steps:
            for a, b in part.chamfers(step):
                degrees = math.degrees(math.atan2(abs((b - a).real), (b - a).imag))
                text = style.chamfer((b - a).imag, degrees, bool(step.zone))
                corners = features.corner_radius((a + b).imag / 2)
                if part.internal:
                    targets = _into_bore(axis, a, b)
                elif corners <= min(a.real, b.real):
                    continue
                else:
                    if corners < step.radius - NEAR and features.hollow:  # its blank is no size of the part
                        face = style.length(2 * min(a.real, b.real))
                        text = f"{trimmed(90 - degrees, 1)}° to face, from Ø{face}"
                    elif features.flats_at((a + b).imag / 2):
                        text += f" on Ø{style.length(2 * step.radius)}"
                    targets = _on_cone(features, axis, a, b)
                yield Annotation(partial(leaders, targets, Tag.of(text)))


def _into_bore(axis: Axis, a: complex, b: complex) -> Targets:
    point = axis.at((a + b) / 2)
    inward = -1j + (0.35 if a.real > b.real else -0.35)
    upper = [(point, inward), *fan(point, -1j * (axis.at(b) - axis.at(a)))]
    return [*((spot.conjugate(), way.conjugate()) for spot, way in upper), *upper]


def _on_cone(features: Features, axis: Axis, a: complex, b: complex) -> Targets:
    middle = (a + b) / 2
    normal = 1j * (axis.at(b) - axis.at(a))
    targets = []
    for way in (1, -1):
        height = way * features.extent(middle.real, middle.imag, way * features.up)
        outward = normal if way > 0 else normal.conjugate()
        targets += fan(axis.at(complex(height, middle.imag)), outward, (0, 25, -25, 38, -38, 58, -58))
    return targets
