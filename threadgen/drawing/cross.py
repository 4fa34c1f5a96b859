"""Views along the axis: a nut's end view, and the sections through keyways, flats and bores."""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import groupby, pairwise
from typing import NamedTuple

from catalog.base.errors import InternalError
from exporters.base.page import Arc, Layer, Line, Mark
from threadgen.body import Zone
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.hole import Hole
from threadgen.body.cuts.pocket import Drilled, Milled
from threadgen.body.cuts.prism import Prism
from threadgen.body.cuts.slab_hole import SlabHole
from threadgen.drawing.dimensions import Measure, Tag, across, angular, fan, leaders, rows
from threadgen.drawing.features import Features, dot
from threadgen.drawing.figure import Annotation, Figure, Option, Rays, annotated, bounds, box
from threadgen.drawing.hatch import hatch
from threadgen.drawing.side import OVERHANG, drawn_root
from threadgen.drawing.style import Style, enlarged, scale_text, trimmed
from threadgen.drawing.surface import NEAR, Step

_LEAST_SECTION = 15
"""The diameter of a section on paper, in mm."""


def diameter_text(step: Step, style: Style) -> str:
    if step.zone:
        return step.zone.thread.callout(step.zone.internal)
    return "Ø" + style.fitted(2 * step.radius, step.seat.fit if step.seat else "")


def slab_hole_callout(stack: Sequence[SlabHole], style: Style) -> tuple[str, ...]:
    """A line for the hole, and one for each counterbore."""
    hole, *sunk = stack
    length = style.length
    counterbores = (f"c'bore Ø{length(each.diameter)}, {length(each.high - each.low)} deep" for each in sunk)
    return f"Ø{length(hole.diameter)} through", *counterbores


def seen_from_end(features: Features) -> list[Step]:
    """The steps that no earlier one hides."""
    steps: list[Step] = []
    for step in features.outer.steps:
        if not steps or step.radius > steps[-1].radius:
            steps.append(step)
    return steps


class Setting(NamedTuple):
    """What the views along the axis share with the side view."""

    features: Features
    scale: float
    style: Style
    finishes: Mapping[Step, Tag]


class View:
    """The lines of a view along the axis, and the annotations that are still to be placed."""

    def __init__(self, setting: Setting, radius: float) -> None:
        self.features, self.scale, self.style, self.finishes = setting
        self.radius = radius * self.scale
        reach = self.radius + OVERHANG
        self.lines: list[Mark] = [Line((-reach * way, reach * way), Layer.CENTRE) for way in (1, 1j)]
        self.annotations: list[Annotation] = []

    def add(self, options: Callable[..., Iterable[Option]], *arguments: object, rays: Rays = ()) -> None:
        self.annotations.append(Annotation(partial(options, *arguments), rays))

    def at(self, point: complex) -> complex:
        return self.scale * self.features.from_left(point)

    def measure(self, text: str) -> Measure:
        return Measure(text, 1 / self.scale / self.style.unit)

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
            text = length(flats.across) + (" A/F" if flats.count > 2 else "")
        elif flats.count == 1:
            other = -step.radius * self.scale * normal
            text = length(half + step.radius)
        else:
            other = 0
            text = f"{flats.count}× {length(half)}"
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
            self._along(a, b, -1)

    def _along(self, a: complex, b: complex, outward: complex) -> None:
        """The distance between two points that lie on the outside of the view."""
        measure = self.measure(self.style.length(abs(b - a) / self.scale))
        self.add(rows, a, b, a, outward, measure, rays=[(a, outward), (b, outward)])

    def milled(self, pocket: Milled) -> None:
        lip, floor, *_, other_floor, other_lip = map(self.at, pocket.notch)
        facing = self.at(1) / self.scale
        self.beside(lip, other_lip, facing, self.style.fitted(pocket.width, pocket.fit))
        outward = -1j if abs(facing.real) > 0.5 else -1
        near = max((floor, other_floor), key=lambda point: (point / outward).real)
        under = self.style.length(2 * pocket.radius - pocket.depth)
        self.beside(near, self.at(-pocket.radius), outward, under)

    def drilled(self, hole: Drilled) -> None:
        """Where it lies around the axis. The section has its sizes."""
        self.lines.append(Line(tuple(self.at(hole.facing * corner) for corner in hole.notch), Layer.HIDDEN))
        ray = self.at(hole.facing) / self.scale
        if min(abs(ray.real), abs(ray.imag)) > NEAR:
            reach = hole.radius * self.scale + 1.5
            self.lines.append(Line((ray * (hole.floor * self.scale - 1.5), ray * reach), Layer.CENTRE))
            self._angle(*((ray, 1j) if ray.real > 0 else (1j, ray)), reach)

    def _angle(self, a: complex, b: complex, reach: float, count: str = "") -> None:
        text = f"{count}{trimmed(math.degrees(cmath.phase(b / a) % math.tau), 2)}°"
        radii = [self.radius + 8 + 4 * row for row in range(20)]
        self.add(angular, 0, (a * reach, b * reach), text, radii, rays=[(0, a), (0, b)])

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
        length = self.style.length
        hole, *sunk = stacks[0]
        reach = (abs(hole.centre) + stacks[0][-1].diameter / 2) * self.scale + 1.5
        centres = sorted((self.at(stack[0].centre) for stack in stacks), key=_from_top)
        rays = [centre / abs(centre) for centre in centres]
        gaps = [(a, b, "") for a, b in pairwise(rays)]
        if all(abs(cmath.phase(b / a) % math.tau - math.tau / len(rays)) < NEAR for a, b, _ in gaps):
            gaps = [(a, b, f"{len(rays)}× ") for a, b, _ in gaps[:1] if len(rays) > 2]
        if oriented and _from_top(rays[0]) > NEAR and not any(abs(ray.imag) < NEAR for ray in rays):
            gaps.insert(0, (1j, rays[0], ""))
        for a, b, count in gaps:
            self._angle(a, b, reach, count)
        circle = self.measure("Ø" + length(2 * abs(hole.centre)))
        self.add(across, abs(centres[0]), circle)
        lines = [f"{len(stacks)}× Ø{length(hole.diameter)} through".removeprefix("1× ")]
        lines += [f"c'bore Ø{length(each.diameter)}, {length(each.top - each.bottom)} deep" for each in sunk]
        edge = stacks[0][-1].diameter / 2 * self.scale
        targets = [
            (centre + edge * way, way)
            for centre in sorted(centres, key=lambda centre: -abs(centre.imag))[:8]
            for _, way in fan(0, centre / abs(centre), (25, -25))
        ]
        self.add(leaders, targets, Tag.of(*lines))


def _from_top(point: complex) -> float:
    return (cmath.phase(point / 1j) + 1e-9) % math.tau


def _notches(radius: float, cut: Flats | Milled) -> list[list[complex]]:
    if isinstance(cut, Milled):
        return [cut.notch]
    if radius <= cut.across / 2:
        return []
    side = math.sqrt(min(radius, cut.corner_radius) ** 2 - cut.across**2 / 4)
    return [[normal * complex(cut.across / 2, end) for end in (-side, side)] for normal in cut.normals]


def end_view(setting: Setting) -> Figure:
    """Seen from z = 0. As ISO 6410-1 has it, a thread's chamfer is left out."""
    features = setting.features
    scale = setting.scale
    view = View(setting, features.radius)
    steps = seen_from_end(features)
    flats = [features.flats_at(step.low + NEAR) for step in steps]
    for step, cut in zip(steps, flats, strict=True):
        if not features.prism_at(step.low + NEAR):
            view.lines += [*view.rim(step.radius, cut), *([view.root(step.zone)] if step.zone else [])]
    view.slab_holes(features.slab_holes)
    for prism in features.prisms:
        view.slab(prism)
    narrowest = math.inf
    for step in features.inner.steps:
        if step.radius < narrowest:
            narrowest = step.radius
            view.lines += [Arc(0, step.radius * scale), *([view.root(step.zone)] if step.zone else [])]
    view.lines += [*view.holes(features.holes)]

    def kind(stack: list[Hole]) -> tuple[float, ...]:
        return round(abs(stack[0].centre), 6), *(
            size for h in stack for size in (h.diameter, h.bottom, h.top)
        )

    patterns = [list(group) for _, group in groupby(sorted(features.holes, key=kind), kind)]
    for stacks in patterns:
        view.pattern(stacks, bool(features.flats or features.milled or features.drilled or patterns[1:]))
    for step, cut in zip(steps, flats, strict=True):
        view.flatted(step, cut)
    for hole in features.drilled:
        view.drilled(hole)
    return annotated(view.lines, view.annotations)


def cross_section(setting: Setting, z: float, cut: Flats | Milled | None, letter: str) -> Figure:
    """The cut face alone. Without a cut, it is there for the bore."""
    features, scale, style, _ = setting
    step = features.step_at(z)
    radius = features.radius_at(z)
    own = max(scale, enlarged(2 * radius, _LEAST_SECTION))
    view = View(setting._replace(scale=own), radius)
    rim = view.rim(step.radius, [cut] if cut else [])
    bores = [each for each in features.inner.steps if each.bottom <= z < each.top]
    circles = [Arc(0, each.radius * own) for each in bores]
    loops = [[point for piece in rim for point in piece.points], *(circle.points for circle in circles)]
    view.lines += [*rim, *circles, *hatch(loops), *(view.root(s.zone) for s in (step, *bores) if s.zone)]
    if isinstance(cut, Milled):
        view.milled(cut)
    elif cut:
        view.flatted(step, [cut])
    else:
        radius = bores[0].radius * own
        view.beside(-radius, radius, -1j, f"{diameter_text(bores[0], style)} through")
    figure = annotated(view.lines, view.annotations)
    figure.caption(f"{letter}-{letter}" + (f" ({scale_text(own)})" if own != scale else ""))
    return figure
