"""`View`: the lines and dimensions of a view along the axis."""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from catalog.base.errors import InternalError
from catalog.standards.shaft_features import keyway_tolerances
from exporters.base.page import Arc, Layer, Line, Mark
from threadgen.body import Zone
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.hole import Hole
from threadgen.body.cuts.pocket import Drilled, Milled
from threadgen.body.cuts.prism import Prism
from threadgen.body.cuts.slab_hole import SlabHole
from threadgen.drawing import frames
from threadgen.drawing.dimensions import Measure, Tag, across, angular, fan, leaders, rows
from threadgen.drawing.features import Features, dot
from threadgen.drawing.figure import Annotation, Option, Rays, bounds, box
from threadgen.drawing.side import OVERHANG, drawn_root
from threadgen.drawing.style import Style, trimmed
from threadgen.drawing.surface import NEAR, Step
from threadgen.drawing.tolerances import Controls, floor_radii

ACROSS_FLATS = "h11"
"""Ours: a spanner or a socket must go over a screw's flats."""


def diameter_text(step: Step, style: Style) -> str:
    if step.zone:
        return step.zone.thread.callout(step.zone.internal)
    return "Ø" + style.fitted(2 * step.radius, step.seat.fit if step.seat else "")


def slab_hole_callout(stack: Sequence[SlabHole], style: Style) -> tuple[str, ...]:
    """A line for the hole, and one for each counterbore."""
    hole, *sunk = stack
    return style.through(hole.diameter), *(
        style.counterbore(each.diameter, each.high - each.low) for each in sunk
    )


class Setting(NamedTuple):
    """What the views along the axis share with the side view."""

    features: Features
    scale: float
    style: Style
    finishes: Mapping[Step, Tag]
    controls: Controls | None = None


class View:
    """The lines of a view along the axis, and the annotations that are still to be placed."""

    def __init__(self, setting: Setting, radius: float) -> None:
        self.features, self.scale, self.style, self.finishes, controls = setting
        self.controls = controls or Controls()
        self.radius = radius * self.scale
        reach = self.radius + OVERHANG
        self.lines: list[Mark] = [Line((-reach * way, reach * way), Layer.CENTRE) for way in (1, 1j)]
        self.annotations: list[Annotation] = []

    def add(self, options: Callable[..., Iterable[Option]], *arguments: object, rays: Rays = ()) -> None:
        self.annotations.append(Annotation(partial(options, *arguments), rays))

    def at(self, point: complex) -> complex:
        return self.scale * self.features.from_left(point)

    def measure(self, text: str, basic: bool = False) -> Measure:
        return Measure(text, 1 / self.scale / self.style.unit, basic)

    def size(self, size: float, basic: bool, sign: str = "") -> Measure:
        return self.measure(sign + (self.style.exact(size) if basic else self.style.length(size)), basic)

    def rim(self, radius: float, cuts: Sequence[Flats | Milled]) -> list[Line | Arc]:
        """A circle with the notches of cuts, counter-clockwise on paper."""
        notches = [[self.at(point) for point in notch] for cut in cuts for notch in _notches(radius, cut)]
        if not notches:
            return [Arc(0, radius * self.scale)]
        notches = [each if (each[-1] / each[0]).imag > 0 else each[::-1] for each in notches]
        notches.sort(key=lambda each: cmath.phase(each[0]))
        pieces: list[Line | Arc] = []
        for one, other in pairwise([*notches, notches[0]]):
            pieces.append(Line(tuple(one)))
            if abs(other[0] - one[-1]) > NEAR:
                sweep = cmath.phase(other[0] / one[-1]) % math.tau
                pieces.append(Arc(0, radius * self.scale, Layer.OUTLINE, cmath.phase(one[-1]), sweep))
        return pieces

    def root(self, zone: Zone) -> Arc:
        """ISO 6410-1: three quarters of a circle, open at the upper right."""
        radius = drawn_root(zone, self.scale) * self.scale
        return Arc(0, radius, Layer.THREAD, math.radians(80), math.radians(270))

    def beside(self, a: complex, b: complex, outward: complex, text: str) -> None:
        self.add(
            rows, a, b, outward * self.radius, outward, self.measure(text), rays=[(a, outward), (b, outward)]
        )

    def flats(self, step: Step, flats: Flats) -> None:
        half = flats.across / 2
        normal = self.at(flats.normals[0]) / self.scale
        length = self.style.length
        outward = -1j if abs(normal.real) > 0.5 else 1
        corner = max(map(self.at, _notches(step.radius, flats)[0]), key=lambda point: (point / outward).real)
        if flats.count % 2 == 0:
            other = corner - 2 * half * self.scale * normal
            fit = "" if self.features.hollow else ACROSS_FLATS
            text = self.style.fitted(flats.across, fit) + (" A/F" if flats.count > 2 else "")
        elif flats.count == 1:
            other = -step.radius * self.scale * normal
            text = length(half + step.radius)
        else:
            other = 0
            text = self.style.times(flats.count) + length(half)
        self.beside(corner, other, outward, text)

    def flatted(self, step: Step, cuts: Sequence[Flats]) -> None:
        for flats in cuts:
            self.flats(step, flats)
        if (
            cuts
            and step.radius < min(c.corner_radius for c in cuts) - NEAR
            and not self.features.round_ranges(step)
        ):
            self._what_is_left(step, cuts)

    def _what_is_left(self, step: Step, cuts: Sequence[Flats]) -> None:
        """The diameter and the finish of a cylinder whose flats hide it from the side."""
        arcs = [piece for piece in self.rim(step.radius, cuts) if isinstance(piece, Arc)]
        points = [arc.at(share) for share in (0.5, 0.25, 0.75) for arc in arcs]
        targets = [(point, point) for point in points]
        text = diameter_text(step, self.style)
        feet = [self.at(normal * cut.across / 2) for cut in cuts for normal in cut.normals]
        whole = [point for point in points if all(dot(-point, foot) < abs(foot) ** 2 for foot in feet)]
        slants = [degrees for point in whole if (degrees := math.degrees(cmath.phase(point**2)) / 2)]
        if slants:
            self.add(across, step.radius * self.scale, self.measure(text), slants)
        else:
            self.add(leaders, targets, Tag.of(text))
        if finish := self.finishes.get(step):
            self.add(leaders, targets, finish)

    def slab(self, prism: Prism) -> None:
        """Its outline, its width and its thickness."""
        corners = [self.at(corner) for corner in prism.corners]
        left, low, right, high = bounds(corners)
        if len(corners) != 4 or abs(left + right) + abs(low + high) > NEAR:
            raise InternalError("A Prism that is no rectangle about the axis cannot be dimensioned.")
        self.lines[:2] = [
            Line((-way, way), Layer.CENTRE) for way in (right + OVERHANG, 1j * (high + OVERHANG))
        ]
        self.lines.append(Line((*corners, corners[0])))
        if base := self.controls.base:
            self._along(complex(left, low), complex(0, low), -1j)
            tag = frames.frame([base], self.style, frames.as_datum("B") if self.controls.holes else None)
            self.add(frames.on_face, complex(left, high), -1, tag)
        self._along(complex(left, low), complex(right, low), -1j)
        self._along(complex(right, low), complex(right, high), 1)

    def slab_holes(self, stacks: Sequence[list[SlabHole]]) -> None:
        """Hidden, with their spacing. The section has their sizes."""
        tips = set()
        for stack in stacks:
            for hole in stack:
                half = hole.diameter / 2
                ends = complex(hole.x - half, hole.low), complex(hole.x + half, hole.high)
                self.lines.append(Line(box(*map(self.at, ends)), Layer.HIDDEN))
            reach = max(hole.high for hole in stack) + OVERHANG / self.scale
            centre_line = tuple(self.at(complex(stack[0].x, y)) for y in (-reach, reach))
            self.lines.append(Line(centre_line, Layer.CENTRE))
            tips.add(min(centre_line, key=lambda tip: tip.real))
        for a, b in pairwise(sorted(tips, key=lambda tip: tip.imag)):
            self._along(a, b, -1, bool(self.controls.holes))

    def _along(self, a: complex, b: complex, outward: complex, basic: bool = False) -> None:
        """The distance between two points that lie on the outside of the view."""
        measure = self.size(abs(b - a) / self.scale, basic)
        self.add(rows, a, b, a, outward, measure, rays=[(a, outward), (b, outward)])

    def milled(self, pocket: Milled) -> None:
        lip, floor, *_, other_floor, other_lip = map(self.at, pocket.notch)
        facing = self.at(1) / self.scale
        style = self.style
        width = self.measure(style.fitted(pocket.width, pocket.fit))
        options = partial(rows, lip, other_lip, facing * self.radius, facing, width)
        rays = [(lip, facing), (other_lip, facing)]
        if symmetry := self.controls.keyways.get(pocket):
            self.add(lambda: frames.on_dimension(options(), frames.frame([symmetry], style)), rays=rays)
        else:
            self.add(options, rays=rays)
        outward = -1j if abs(facing.real) > 0.5 else -1
        near = max((floor, other_floor), key=lambda point: (point / outward).real)
        under = 2 * pocket.radius - pocket.depth
        _, deeper = keyway_tolerances(pocket.width)
        text = style.toleranced(under, 0, -deeper) if deeper else style.length(under)
        self.beside(near, self.at(-pocket.radius), outward, text)
        far = floor + other_floor - near
        radii = style.limits(*floor_radii(pocket.width), 3 if style.inch else 2)
        self.add(leaders, fan(far, far / abs(far) - 2 * outward, (0, -20, 20)), Tag.of(f"R{radii}"))

    def drilled(self, hole: Drilled) -> None:
        """Where it lies around the axis. The section has its sizes."""
        self.lines.append(Line(tuple(self.at(hole.facing * corner) for corner in hole.notch), Layer.HIDDEN))
        ray = self.at(hole.facing) / self.scale
        if min(abs(ray.real), abs(ray.imag)) > NEAR:
            reach = hole.radius * self.scale + 1.5
            self.lines.append(Line((ray * (hole.floor * self.scale - 1.5), ray * reach), Layer.CENTRE))
            self._angle(*((ray, 1j) if ray.real > 0 else (1j, ray)), reach)

    def _angle(self, a: complex, b: complex, reach: float, count: str = "", basic: bool = False) -> None:
        text = f"{count}{trimmed(math.degrees(cmath.phase(b / a) % math.tau), 2)}°"
        radii = [self.radius + 8 + 4 * row for row in range(20)]
        self.add(angular, 0, (a * reach, b * reach), text, radii, basic, rays=[(0, a), (0, b)])

    def holes(self, stacks: Sequence[list[Hole]]) -> Iterator[Mark]:
        for circle in {round(abs(stack[0].centre), 6) for stack in stacks}:
            yield Arc(0, circle * self.scale, Layer.CENTRE)
        for stack in stacks:
            centre = self.at(stack[0].centre)
            yield from (Arc(centre, hole.diameter / 2 * self.scale) for hole in stack)
            if min(abs(centre.real), abs(centre.imag)) > NEAR:
                arm = (stack[-1].diameter / 2 * self.scale + 1.5) * centre / abs(centre)
                yield Line((centre - arm, centre + arm), Layer.CENTRE)

    def pattern(self, stacks: Sequence[list[Hole]], oriented: bool) -> None:
        """Equal holes on one circle. `oriented` ties them to the vertical, where the part has a way up."""
        style = self.style
        hole, *sunk = stacks[0]
        position = self.controls.holes.get(hole.diameter)
        reach = (abs(hole.centre) + stacks[0][-1].diameter / 2) * self.scale + 1.5
        centres = sorted((self.at(stack[0].centre) for stack in stacks), key=_from_top)
        rays = [centre / abs(centre) for centre in centres]
        gaps = [(a, b, "") for a, b in pairwise(rays)]
        if all(abs(cmath.phase(b / a) % math.tau - math.tau / len(rays)) < NEAR for a, b, _ in gaps):
            gaps = [(a, b, style.times(len(rays))) for a, b, _ in gaps[:1] if len(rays) > 2]
        if oriented and _from_top(rays[0]) > NEAR and not any(abs(ray.imag) < NEAR for ray in rays):
            self._angle(1j, rays[0], reach)
        for a, b, count in gaps:
            self._angle(a, b, reach, count, bool(position))
        self.add(across, abs(centres[0]), self.size(2 * abs(hole.centre), bool(position), "Ø"))
        sinks = (style.counterbore(each.diameter, each.top - each.bottom) for each in sunk)
        tag = Tag.of(style.times(len(stacks)) + style.through(hole.diameter), *sinks)
        edge = stacks[0][-1].diameter / 2 * self.scale
        targets = [
            (centre + edge * way, way)
            for centre in sorted(centres, key=lambda centre: -abs(centre.imag))[:8]
            for _, way in fan(0, centre / abs(centre), (25, -25))
        ]
        self.add(leaders, targets, frames.frame([position], style, tag) if position else tag)


def _from_top(point: complex) -> float:
    return (cmath.phase(point / 1j) + 1e-9) % math.tau


def _notches(radius: float, cut: Flats | Milled) -> list[list[complex]]:
    if isinstance(cut, Milled):
        return [cut.notch]
    if radius <= cut.across / 2:
        return []
    side = math.sqrt(min(radius, cut.corner_radius) ** 2 - cut.across**2 / 4)
    return [[normal * complex(cut.across / 2, end) for end in (-side, side)] for normal in cut.normals]
