"""A part's side view with its dimensions, and the further views that it refers to."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, pairwise

from exporters.base.page import Arc
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.pocket import Milled
from threadgen.drawing import callouts, frames, grooves, side, symbols, tolerances
from threadgen.drawing.cross import Setting, diameter_text
from threadgen.drawing.dimensions import ROW, Measure, Tag, between, beyond, fan, leaders, linear, rows
from threadgen.drawing.end_views import cross_section, end_view, seen_from_end
from threadgen.drawing.features import Features
from threadgen.drawing.figure import Annotation, Figure, Option, Room, annotated
from threadgen.drawing.lengths import Span, spans
from threadgen.drawing.side import GAP, Axis
from threadgen.drawing.style import Style, letters
from threadgen.drawing.surface import NEAR, Step
from threadgen.parts import Screw

_NARROW = 3.6
"""A step that is shorter on paper, in mm, has its sizes in a detail."""
_BETWEEN_VIEWS = 10
_MIDDLE = (0.5, 0.65, 0.35, 0.8, 0.2, 0.9, 0.1)
_LEFT = (0.3, 0.4, 0.2, 0.1, 0.55, 0.75, 0.9)
_RIGHT = tuple(1 - share for share in _LEFT)
"""Places along a step. One with a frame has that towards one end, and its diameter towards the other."""


def _is_width(span: Span, step: Step) -> bool:
    return abs(span.bottom - step.bottom) + abs(span.top - step.top) < NEAR


class Views:
    """A part at one scale."""

    def __init__(self, features: Features, axis: Axis, style: Style, screw: Screw | None = None) -> None:
        self.features = features
        self.axis = axis
        self.style = style
        self.contours = {way: [axis.at(point) for point in features.contour(way)] for way in (1, -1)}
        self.length = axis.x(features.body.length)
        self.height = max(p.imag for p in self.contours[1])
        self.further: list[Figure] = []
        steps = features.outer.steps
        self.narrow = [
            step
            for index, step in enumerate(steps)
            if features.outer.recessed(index) and step.length * axis.scale < _NARROW
        ]
        self.cylinders = [step for step in features.outer.cylinders if step not in self.narrow]
        self.controls = tolerances.controls(features, style.sheet, screw)
        self.spans = list(spans(features, style, bool(self.controls.holes)))
        finishes = {step: tag for step in self.cylinders if (tag := self._finish(step))}
        self.setting = Setting(features, axis.scale, style, finishes, self.controls)

    def figures(self) -> list[Figure]:
        """The side view, with any end view beside it; then the sections and details."""
        features = self.features
        axis = self.axis
        draw = side.section if features.hollow else side.outside
        gaps = (Room(x, complex(GAP, self.height)) for x in axis.gaps)
        lines = [*draw(features, axis), side.centre_line(axis, 0, features.body.length), *gaps]
        figure = annotated(lines, list(self._annotations()))
        figure.name = "side"
        if features.hollow:
            self._end_view(figure)
        return [figure, *self.further]

    def _annotations(self) -> Iterator[Annotation]:
        """What has the least choice of place goes first."""
        yield from self._sections()
        for step in self.features.inner.steps if self.features.hollow else ():
            yield Annotation(partial(self._diameters, step, internal=True))
        for step in sorted(self.cylinders, key=lambda step: (step.radius, step.length)):
            if self.features.round_ranges(step):
                yield Annotation(partial(self._diameters, step))
        yield from self._grooves()
        yield from self._lengths()
        yield from self._finishes()
        for face in self.controls.faces:
            tag = frames.frame(
                [face.control], self.style, frames.as_datum(face.letter) if face.letter else None
            )
            foot = self._foot(face.z, 1)
            yield Annotation(partial(frames.on_face, foot, face.facing, tag), [(foot, 1j)])
        yield from callouts.holes(self.features, self.axis, self.style, self.controls.holes)
        yield from callouts.chamfers(self.features, self.axis, self.style)
        yield from callouts.centre_holes(self.features, self.axis, self.style)

    def _measure(self, text: str, basic: bool = False) -> Measure:
        return Measure(text, 1 / self.axis.scale / self.style.unit, basic)

    def _lengths(self) -> Iterator[Annotation]:
        widths = [span for step in self.narrow for span in self.spans if _is_width(span, step)]
        for span in sorted(self.spans, key=lambda span: span.top - span.bottom):
            if span in widths:
                continue
            way = span.way
            a, b = self._foot(span.bottom, way), self._foot(span.top, way)
            free = self.height - max(way * point.imag for point in self._between(a.real, b.real, way))
            edge = 1j * way * (self.height - ROW * math.floor((free + 1) / ROW))  # all rows share one grid
            options = partial(rows, a, b, edge, 1j * way, self._measure(span.text, span.basic))
            yield Annotation(options, [(a, 1j * way), (b, 1j * way)])

    def _grooves(self) -> Iterator[Annotation]:
        found = list(grooves.of_undercuts(self.features, self.style))
        if self.style.lean:
            found = [each for each in found if not (each.undercut and each.undercut.name)]
        for step in self.narrow:
            widths = (span.text for span in self.spans if _is_width(span, step))
            width = next(widths, f"({self.style.length(step.length)})")
            found.append(grooves.of_step(self.features, step, width, diameter_text(step, self.style)))
        unused = letters("ZYXWVUTS")
        named: dict[object, str] = {}
        for groove in sorted(found, key=lambda groove: groove.bottom):
            if groove.sizes not in named:
                named[groove.sizes] = next(unused)
                self.further.append(grooves.detail(groove, named[groove.sizes], self.axis.scale, self.style))
            ring = Arc(self.axis.at(groove.centre), max(groove.reach * self.axis.scale, 3))
            yield Annotation(partial(grooves.circled, ring, named[groove.sizes]))

    def _between(self, one: float, other: float, way: int) -> list[complex]:
        """The ends of the contour's edges that touch a stretch of paper."""
        low, high = sorted((one, other))
        edges = (edge for edge in pairwise(self.contours[way]) if edge[0].real < high + NEAR)
        return [point for edge in edges if edge[1].real > low - NEAR for point in edge]

    def _foot(self, z: float, way: int) -> complex:
        """Where an extension line leaves the part."""
        x = self.axis.x(z)
        if heights := [point.imag for point in self.contours[way] if abs(point.real - x) < NEAR]:
            return complex(x, max(heights, key=abs))
        if holes := [stack[0] for stack in self.features.slab_holes if stack[0].z == z]:
            return self.axis.at(complex(max(hole.x + hole.diameter / 2 for hole in holes), z))
        of_pockets = [end for pocket in self.features.milled for end in pocket.span]
        of_pockets += [hole.z for hole in self.features.drilled]
        if z in of_pockets and not self.features.hollow:
            return x
        inner = [point.real for point in self.features.inner.points if abs(point.imag - z) < NEAR]
        return self.axis.at(complex(way * max(inner, default=self.features.step_at(z).radius), z))

    def _along(self, low: float, high: float, shares: Sequence[float] = _MIDDLE) -> list[float]:
        """Places on paper within a z range."""
        left, right = self.axis.x(low), self.axis.x(high)
        shares = shares if right - left > 8 else shares[:3]
        xs = (left + share * (right - left) for share in shares)
        return [x for x in xs if all(abs(x - gap) > 2 * GAP for gap in self.axis.gaps)] or [
            left + shares[0] * (right - left)
        ]

    def _sections(self) -> Iterator[Annotation]:
        features = self.features
        shown = [
            cut
            for step in seen_from_end(features)
            for cut in features.flats_at(step.low + NEAR)
            if features.hollow
        ]
        cuts: list[tuple[float, float, Flats | Milled | None]] = [
            (cut.bottom + cut.width / 2, cut.top - cut.width / 2, cut) for cut in features.milled
        ]
        for cut in features.flats:
            if cut not in shown:
                step = features.step_at((cut.bottom + cut.top) / 2)
                cuts.append((max(cut.bottom, step.low), min(cut.top, step.high), cut))
        if features.inner.steps and not features.hollow:
            main = max((step for step in self.cylinders if step.zone), key=lambda step: step.length)
            cuts.append((main.low, main.high, None))
        unused = (letter for letter in letters("CDEFGHJK") if letter not in self.controls.letters)
        for (low, high, each), letter in zip(sorted(cuts, key=lambda cut: cut[0]), unused, strict=False):
            low, high = self._past_centre_holes(low, high)
            z = (low + high) / 2
            radius = features.radius_at(z) * self.axis.scale
            yield Annotation(partial(symbols.cutting_plane, letter, self._along(low, high), radius))
            self.further.append(cross_section(self.setting, z, each, letter))

    def _past_centre_holes(self, low: float, high: float) -> tuple[float, float]:
        """The part of a z range that has none under it, if there is one."""
        first, last = low, high
        for hole in self.features.body.centre_holes:
            if hole.face:
                last = min(last, hole.face - hole.depth)
            else:
                first = max(first, hole.depth)
        return (first, last) if first < last else (low, high)

    def _diameters(self, step: Step, internal: bool = False) -> Iterator[Option]:
        """Across the step itself or, where that is hatched or taken, past the nearer end of the part."""
        scale = self.axis.scale
        measure = self._measure(diameter_text(step, self.style))
        ranges = [(step.low, step.high)] if internal else self.features.round_ranges(step)
        radius = scale * (side.drawn_root(step.zone, scale) if internal and step.zone else step.radius)
        xs = [x for each in ranges for x in self._along(*each, self._halves(step)[0])]
        span = 2 * radius
        halves = [share * radius for share in (0.5, 0.42, -0.5, -0.42) if 2 * measure.width < span - 4]

        def at(foot: float, x: float, shift: float) -> Iterator[Option]:
            option = linear(complex(foot, -radius), complex(foot, radius), x, 1j, measure, shift)
            if step not in self.controls.datums:
                yield option
                return
            way = -1j if shift >= 0 else 1j
            for stem in (4, 9, 15):
                yield *option, *symbols.datum(self.controls.datums[step], x + way * radius, way, stem)

        def crossing() -> Iterator[Option]:
            yield from (option for shift in halves for x in xs for option in at(x, x, shift))
            for further in (0, 4, 9, 15, 22, 30, 40, 52):
                for way in (1, -1):
                    for x in xs:
                        yield from at(x, x, way * beyond(span, measure, further))

        def past_end() -> Iterator[Option]:
            before, after = self.axis.x(ranges[0][0]), self.length - self.axis.x(ranges[-1][1])
            left = before < after - NEAR or (before < after + NEAR and internal)
            foot, edge, way = (before, 0, -1) if left else (self.length - after, self.length, 1)
            for row in range(8):
                for shift in (*between(span, measure, (0,)), beyond(span, measure), -beyond(span, measure)):
                    yield from at(foot, edge + way * (11 + 8 * row), shift)

        def on_leader() -> Iterator[Option]:
            tag = Tag.of(measure.text)
            if step in self.controls.datums:
                tag = symbols.with_datum(tag, self.controls.datums[step])
            yield from leaders(
                [target for x in xs[:1] for target in fan(complex(x, radius), 1j, (20, -20, 45, -45))], tag
            )

        if self.features.hollow and not (internal and halves and step not in self.controls.datums):
            return chain(past_end(), crossing(), on_leader())
        return chain(crossing(), on_leader(), past_end())

    def _halves(self, step: Step) -> tuple[Sequence[float], Sequence[float]]:
        """The places for its diameter, and for its frame. That keeps away from the shoulder's."""
        if step not in self.setting.finishes:
            return _MIDDLE, _MIDDLE
        return (_RIGHT, _LEFT) if step.high < self.features.body.length / 2 else (_LEFT, _RIGHT)

    def _finish(self, step: Step) -> Tag | None:
        """Its tolerance frame, and a fitted seat's roughness."""
        above = None
        if (ra := self.style.sheet.seat_roughness) and tolerances.is_finished(step, self.style.sheet):
            above = symbols.roughness(self.style.ra(ra))
        if not (controls := self.controls.steps.get(step)):
            return above
        return frames.frame(controls, self.style, Tag.of("PD") if step.zone else above)

    def _finishes(self) -> Iterator[Annotation]:
        for step, tag in self.setting.finishes.items():
            ranges = self.features.round_ranges(step)
            xs = (x for each in ranges for x in self._along(*each, self._halves(step)[1]))
            if not (points := [complex(x, step.radius * self.axis.scale) for x in xs]):
                continue  # the section through its flats has it
            if step in self.controls.steps:
                yield Annotation(partial(frames.on_cylinder, points, tag))
            else:
                targets = [target for point in points for target in fan(point, 1j, (-25, 25))]
                yield Annotation(partial(leaders, targets, tag))

    def _end_view(self, figure: Figure) -> None:
        """The view from the left stands on the right in first-angle projection."""
        view = end_view(self.setting)
        if self.style.third_angle:
            shift = figure.bounds[0] - _BETWEEN_VIEWS - view.bounds[2]
        else:
            shift = figure.bounds[2] + _BETWEEN_VIEWS - view.bounds[0]
        figure.join(view, shift)
