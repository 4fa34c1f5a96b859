"""A part's side view with its dimensions, and the further views that it refers to."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import chain, pairwise

from exporters.base.page import Arc
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.pocket import Milled
from threadgen.body.cuts.slab_hole import SlabHole
from threadgen.drawing import side, symbols
from threadgen.drawing.cross import (
    Setting,
    cross_section,
    diameter_text,
    end_view,
    seen_from_end,
    slab_hole_callout,
)
from threadgen.drawing.details import circled, step_detail, window
from threadgen.drawing.dimensions import ROW, Measure, Tag, between, beyond, fan, leaders, linear, rows
from threadgen.drawing.features import Features
from threadgen.drawing.figure import Annotation, Figure, Option, Room, annotated
from threadgen.drawing.side import GAP, Axis
from threadgen.drawing.style import Style, letters, trimmed
from threadgen.drawing.surface import NEAR, Step, Surface
from threadgen.parts import Screw

_NARROW = 3.6
"""A step that is shorter on paper, in mm, has its sizes in a detail."""
_STACKED = 6
"""The most lengths that are taken from one end face. More are chained."""
_BETWEEN_VIEWS = 10


def lengths(features: Features, part: Surface) -> Iterator[tuple[float, float, Step]]:
    """One length for each step but the longest, which takes up the tolerances of the others.

    They run from the nearer end face, as the part is turned. A groove has its own width, and one within
    a seat is placed from that seat's shoulder, since the two hold the bearing between them.
    """
    steps = part.steps
    longest = max(range(len(steps)), key=lambda index: steps[index].length, default=0)
    for inward, indices in ((1, range(longest)), (-1, range(len(steps) - 1, longest, -1))):
        face = 0 if inward > 0 else features.body.length
        for index in indices:
            step = steps[index]
            outer, inner = (step.bottom, step.top)[::inward]
            if part.recessed(index) or len(indices) > _STACKED:
                yield outer, inner, step
            elif part.interrupts(index + inward) and index + 2 * inward in indices:
                seat = steps[index + 2 * inward]
                yield (seat.top if inward > 0 else seat.bottom), inner, step
            else:
                yield face, inner, step


def _fitted(step: Step) -> bool:
    return bool(step.seat and (step.seat.fit or step.seat.bearing))


class Views:
    """A part at one scale."""

    def __init__(self, features: Features, axis: Axis, style: Style, screw: Screw | None = None) -> None:
        self.screw = screw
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
        self.cylinders = [step for step in self._cylinders(features.outer) if step not in self.narrow]
        self.bearings = [step for step in self.cylinders if step.seat and step.seat.bearing]
        self.datums = dict(zip(self._datums(), "AB", strict=False))
        finishes = {step: tag for step in self.cylinders if (tag := self._finish(step))}
        self.setting = Setting(features, axis.scale, style, finishes)

    def figures(self) -> list[Figure]:
        """The side view, with any end view beside it; then the sections and details."""
        features = self.features
        axis = self.axis
        draw = side.section if features.hollow else side.outside
        gaps = (Room(x, complex(GAP, self.height)) for x in axis.gaps)
        lines = [*draw(features, axis), side.centre_line(axis, 0, features.body.length), *gaps]
        figure = annotated(lines, list(self._annotations()))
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
        for start, end, way, text in sorted(self._spans(), key=lambda span: abs(span[1] - span[0])):
            a, b = self._foot(start, way), self._foot(end, way)
            free = self.height - max(way * point.imag for point in self._between(a.real, b.real, way))
            edge = 1j * way * (self.height - ROW * math.floor((free + 1) / ROW))  # all rows share one grid
            yield Annotation(
                partial(rows, a, b, edge, 1j * way, self._measure(text)), [(a, 1j * way), (b, 1j * way)]
            )
        for step, letter in zip(self.narrow, letters("ZYXWVUTS"), strict=False):
            centre, radius = window(self.features, step)
            ring = Arc(self.axis.at(centre), max(radius * self.axis.scale, 3))
            self.further.append(step_detail(self.features, step, letter, self.style))
            yield Annotation(partial(circled, ring, letter))
        yield from self._callouts()
        yield from self._chamfers()
        yield from self._finishes()

    def _measure(self, text: str) -> Measure:
        return Measure(text, 1 / self.axis.scale / self.style.unit)

    @staticmethod
    def _cylinders(part: Surface) -> list[Step]:
        """Those that need a diameter. A groove, or a seat without a fit, does not make two of one."""
        pieces = (part.steps[i - 1 : i + 2 : 2] for i in range(len(part.steps)) if part.interrupts(i))
        shorter = [min(pair, key=lambda step: step.length) for pair in pieces]
        for pair in pairwise(part.steps):
            if pair[0].radius == pair[1].radius and not any(s.zone or _fitted(s) for s in pair):
                shorter.append(min(pair, key=lambda step: step.length))
        return [step for step in part.steps if step not in shorter]

    def _datums(self) -> list[Step]:
        """The two outermost bearing seats. With only one, the main thread."""
        if not (self.bearings and self.style.sheet.runout):
            return []
        seats = [step for step in self.bearings if self.features.round_ranges(step)]
        if len(seats) > 1:
            return [seats[0], seats[-1]]
        return [max((step for step in self.cylinders if step.zone), key=lambda step: step.length)]

    def _spans(self) -> Iterator[tuple[float, float, int, str]]:
        """From, to, above (1) or below (-1) the part, and the text."""
        features = self.features
        length = self.style.length
        whole = self.features.body.length
        yield 0, whole, -1, length(whole)
        for part, way in ((features.outer, -1), (features.inner, 1)):
            for start, end, step in lengths(features, part):
                if step not in self.narrow:
                    yield start, end, way, length(abs(end - start))
        main = max(features.outer.steps, key=lambda step: step.length)
        if main.zone and main.length < whole - NEAR:
            yield main.bottom, main.top, -1, f"({length(main.length)})"
        for hole in features.drilled:
            yield 0, hole.z, features.half_of(hole), length(hole.z)
        for z in sorted({stack[0].z for stack in features.slab_holes}):
            yield 0, z, 1, length(z)
        cuts: list[Milled | Flats] = [*features.milled, *features.flats]
        for cut in cuts:
            step = features.step_at((cut.bottom + cut.top) / 2)
            if cut.top - cut.bottom < step.length - NEAR:
                yield cut.bottom, cut.top, 1, length(cut.top - cut.bottom)
            if min(cut.bottom - step.bottom, step.top - cut.top) > NEAR:
                start, end = (
                    (step.bottom, cut.bottom) if step.bottom <= whole - step.top else (cut.top, step.top)
                )
                yield start, end, 1, length(end - start)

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

    def _along(self, low: float, high: float) -> list[float]:
        """Places on paper within a z range, the middle first."""
        left, right = self.axis.x(low), self.axis.x(high)
        shares = (0.5, 0.65, 0.35, 0.8, 0.2, 0.9, 0.1) if right - left > 8 else (0.5, 0.65, 0.35)
        xs = (left + share * (right - left) for share in shares)
        return [x for x in xs if all(abs(x - gap) > 2 * GAP for gap in self.axis.gaps)] or [
            (left + right) / 2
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
        for (low, high, each), letter in zip(
            sorted(cuts, key=lambda c: c[0]), letters("CDEFGHJK"), strict=False
        ):
            z = (low + high) / 2
            radius = features.radius_at(z) * self.axis.scale
            yield Annotation(partial(symbols.cutting_plane, letter, self._along(low, high), radius))
            self.further.append(cross_section(self.setting, z, each, letter))

    def _diameters(self, step: Step, internal: bool = False) -> Iterator[Option]:
        """Across the step itself or, where that is hatched or taken, past the nearer end of the part."""
        scale = self.axis.scale
        measure = self._measure(diameter_text(step, self.style))
        ranges = [(step.low, step.high)] if internal else self.features.round_ranges(step)
        radius = scale * (side.drawn_root(step.zone, scale) if internal and step.zone else step.radius)
        xs = [x for each in ranges for x in self._along(*each)]
        span = 2 * radius
        halves = [share * radius for share in (0.5, 0.42, -0.5, -0.42) if 2 * measure.width < span - 4]

        def at(foot: float, x: float, shift: float) -> Iterator[Option]:
            option = linear(complex(foot, -radius), complex(foot, radius), x, 1j, measure, shift)
            if step not in self.datums:
                yield option
                return
            way = -1j if shift >= 0 else 1j
            for stem in (4, 9, 15):
                yield *option, *symbols.datum(self.datums[step], x + way * radius, way, stem)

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
            if step in self.datums:
                tag = symbols.with_datum(tag, self.datums[step])
            yield from leaders(
                [target for x in xs[:1] for target in fan(complex(x, radius), 1j, (20, -20, 45, -45))], tag
            )

        if self.features.hollow and not (internal and halves):
            return chain(past_end(), crossing(), on_leader())
        return chain(crossing(), on_leader(), past_end())

    def _callouts(self) -> Iterator[Annotation]:
        for hole in self.features.drilled:
            way = self.features.half_of(hole)
            radius = way * hole.radius if self.features.hollow else 0  # from outside it is faced
            bottom, top = hole.span
            lips = ((self.axis.at(complex(radius, z)), side) for z, side in ((top, 1), (bottom, -1)))
            targets = [target for lip, side in lips for target in fan(lip, complex(side, 1.5 * way))]
            yield Annotation(partial(leaders, targets, Tag.of(hole.callout(self.style.length))))
        alike: dict[tuple[str, ...], list[SlabHole]] = {}
        for stack in self.features.slab_holes:
            alike.setdefault(slab_hole_callout(stack, self.style), []).append(stack[0])
        for (first, *others), holes in alike.items():
            radius = holes[0].diameter / 2 * self.axis.scale
            centres = (self.axis.at(complex(hole.x, hole.z)) for hole in holes)
            ways = (
                (centre, way) for centre in centres for _, way in fan(0, 1j * centre.imag, (-30, 30, -50))
            )
            targets = [(centre + radius * way / abs(way), way) for centre, way in ways]
            yield Annotation(partial(leaders, targets, Tag.of(f"{len(holes)}× {first}", *others)))

    def _chamfers(self) -> Iterator[Annotation]:
        features = self.features
        length = self.style.length
        for part in (features.outer, features.inner):
            for step in part.steps:
                for a, b in part.chamfers(step):
                    angle = trimmed(math.degrees(math.atan2(abs((b - a).real), (b - a).imag)), 1)
                    text = f"{length((b - a).imag, coarse=bool(step.zone))}×{angle}°"
                    if targets := self._cone_targets(a, b, part.internal):
                        yield Annotation(partial(leaders, targets, Tag.of(text)))

    def _cone_targets(self, a: complex, b: complex, internal: bool) -> list[tuple[complex, complex]]:
        features = self.features
        middle = (a + b) / 2
        point = self.axis.at(middle)
        normal = 1j * (self.axis.at(b) - self.axis.at(a))
        if internal:
            into_bore = -1j + (0.35 if a.real > b.real else -0.35)
            upper = [(point, into_bore), *fan(point, -normal)]
            return [*((spot.conjugate(), way.conjugate()) for spot, way in upper), *upper]
        if features.corner_radius(middle.imag) <= min(a.real, b.real):
            return []
        targets = []
        for way in (1, -1):
            height = way * features.extent(middle.real, middle.imag, way * features.up) * self.axis.scale
            outward = normal if way > 0 else normal.conjugate()
            targets += fan(complex(point.real, height), outward, (0, 25, -25, 38, -38, 58, -58))
        return targets

    def _finish(self, step: Step) -> Tag | None:
        """A bearing seat's run-out, and a fitted seat's roughness."""
        sheet = self.style.sheet
        datums = "-".join(self.datums.values())
        if not (step.seat and _fitted(step)) or "/" in step.seat.fit:
            return None
        finish = symbols.roughness(sheet.seat_roughness) if sheet.seat_roughness else None
        if not (step.seat.bearing and datums):
            return finish
        value = trimmed(sheet.runout / self.style.unit, 5)
        return symbols.runout(value, datums, finish)

    def _finishes(self) -> Iterator[Annotation]:
        for step, tag in self.setting.finishes.items():
            xs = (x for each in self.features.round_ranges(step) for x in self._along(*each))
            if not (points := [complex(x, step.radius * self.axis.scale) for x in xs]):
                continue  # the section through its flats has it
            if step in self.bearings and self.datums:
                yield Annotation(partial(symbols.framed, points, tag))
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
        figure.add(*view.at(complex(*view.bounds[:2]) + shift))
        figure.crowded += view.crowded
