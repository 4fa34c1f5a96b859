"""What an assembly sheet measures: the places of the bearings and supports, and the nut's travel."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from threadgen.body import Zone
from threadgen.drawing import supports
from threadgen.drawing.dimensions import Measure, between, beyond, linear, rows
from threadgen.drawing.features import Features
from threadgen.drawing.figure import Annotation, Option
from threadgen.drawing.side import Axis
from threadgen.drawing.style import Style
from threadgen.drawing.surface import NEAR
from threadgen.drives.anti_backlash import second_flange
from threadgen.drives.component import Component
from threadgen.drives.drive import Drive
from threadgen.drives.ends import bearing_places
from threadgen.parts import Screw


class Travel(NamedTuple):
    """The nut is wholly on the free thread, and crushes no cover."""

    first: float
    last: float
    """The z of its lower face in the two end positions."""
    reach: float
    """Its length, with any second nut."""
    stroke: float | None
    """The duty's."""

    @property
    def ends(self) -> list[tuple[float, float]]:
        return [(z, z + self.reach) for z in (self.first, self.last)]


def travel_of(drive: Drive) -> Travel | None:
    """None if the nut is as long as the thread."""
    reach = second_flange(drive.nut, drive.anti_backlash) if drive.anti_backlash else drive.nut.length
    low, high = drive.screw.free_range
    if covers := drive.covers:
        low = covers.flanges[0] + covers.cover.shortest
        high = covers.flanges[1] - covers.cover.shortest
    if high - low < reach + NEAR:
        return None
    return Travel(low, high - reach, reach, drive.duty.stroke if drive.duty else None)


def span(piece: Component) -> tuple[float, float]:
    """Its range of z."""
    low = piece.placement.z
    if piece.placement.reversed:
        low -= piece.body.length
    return low, low + piece.body.length


def mating_zone(pieces: Sequence[Component]) -> Zone:
    """The screw's thread that the nut is on."""
    screw, nut, *_ = (piece.part for piece in pieces)
    assert screw
    assert nut
    return next(zone for zone in screw.full_body.zones if zone.thread.mates(nut.thread))


@dataclass(frozen=True)
class Sizes:
    """What is only assumed, or follows from the rest, is in brackets."""

    pieces: Sequence[Component]
    features: Sequence[Features]
    axis: Axis
    style: Style

    def lengths(self, travel: Travel | None) -> list[Annotation]:
        """Below the view, the shortest nearest to it. Words that overhang their line go outermost."""
        first, *_, last = self.features[0].contour(-1)
        face = self.features[1].contour(-1)[0] + 1j * self.pieces[1].placement.z
        sizes = [*self._mounting(), *(() if self.style.lean > 1 else self._bearings()), (first, last, "{}")]
        if travel and self.style.lean < 2:
            start, end = (complex(face.real, z) for z in (travel.first, travel.last))
            sizes.append((start, end, self._travel_form(travel)))
        if face.imag > NEAR:
            sizes.append((first, face, "({})"))
        edge = -1j * self.axis.scale * max(each.radius for each in self.features)
        ranked = []
        for a, b, form in sizes:
            measure = self._measure(form.format(self.style.length(abs((b - a).imag))))
            ends = self.axis.at(a), self.axis.at(b)
            width = abs((ends[1] - ends[0]).real)
            overhangs = " " in form and not between(width, measure)
            annotation = Annotation(partial(rows, *ends, edge, -1j, measure), [(end, -1j) for end in ends])
            ranked.append(((overhangs, -width if overhangs else width), annotation))
        return [annotation for _, annotation in sorted(ranked, key=lambda each: each[0])]

    def _measure(self, text: str) -> Measure:
        return Measure(text, 1 / self.axis.scale / self.style.unit)

    def _travel_form(self, travel: Travel) -> str:
        if not travel.stroke:
            return "({}) max. travel"
        spare = travel.last - travel.first - travel.stroke
        if abs(spare) < NEAR:
            return "{} stroke"
        stroke = f"({{}}) max. travel; stroke {self.style.length(travel.stroke)}"
        return stroke if spare > 0 else f"{stroke} does not fit"

    def _mounting(self) -> Iterator[tuple[complex, complex, str]]:
        """From the screw's end to each support's holes or flange."""
        chain = [(0, self.features[0].contour(-1)[0])]
        for index, piece in enumerate(self.pieces):
            if piece.kind == "support":
                way = -1 if piece.placement.reversed else 1
                own = supports.mounting_points(self.features[index])[::way]
                chain += [(index, complex(each.real, piece.placement.z + way * each.imag)) for each in own]
        for (one, a), (other, b) in pairwise(chain):
            if one == other:
                yield a, b, "{}"
            else:
                yield a, b, "({}) mounting distance" if one else "({})"

    def _bearings(self) -> Iterator[tuple[complex, complex, str]]:
        """Between their middles; and between their inner faces, where the frame's own bores take them."""
        screw = self.pieces[0].part
        assert isinstance(screw, Screw)
        places = bearing_places(screw)
        if len(places) != 2:
            return
        low, high = places
        form = "({}) bearing distance" if screw.supports else "{} bearing distance"
        yield self._underside(low), self._underside(high), form
        if screw.supports:
            return
        shoulders = [seat.shoulder or 0 for seat in screw.full_body.seats if seat.bearing]
        fitted = [z for piece in self.pieces if piece.kind == "bearing" for z in span(piece)]
        middle = sum(screw.threaded_range) / 2
        faces = []
        for place in places:
            limits = sorted((place, middle))
            inward = ([z for z in each if limits[0] < z < limits[1]] for each in (fitted, shoulders))
            if found := next(filter(None, inward), None):
                faces.append(min(found, key=lambda z: abs(z - middle)))
        if len(faces) == 2:
            on_shoulders = all(any(abs(z - each) < NEAR for each in shoulders) for z in faces)
            form = "({}) between shoulders" if on_shoulders else "({}) between inner faces"
            yield self._underside(faces[0]), self._underside(faces[1]), form

    def _underside(self, z: float) -> complex:
        """The lowest point there of the screw and of what sits on its ends."""
        radii = [self.features[0].step_at(z).radius]
        for piece, features in zip(self.pieces, self.features, strict=True):
            low, high = span(piece)
            if piece.kind in ("bearing", "bush") and low - NEAR < z < high + NEAR:
                radii.append(features.radius)
        return complex(-max(radii), z)

    def thread(self, bare: Callable[[float, float], list[float]]) -> Iterator[Option]:
        """With both classes. `bare` gives the places on paper within a range of z where it may stand."""
        nut = self.pieces[1].part
        assert nut
        zone = mating_zone(self.pieces)
        thread = zone.thread.with_nut(nut.thread)
        text = thread.callout()
        if classes := "/".join(dict.fromkeys((thread.internal_class, thread.external_class))):
            text = text.replace(f"-{thread.external_class}", f"-{classes}")
        measure = self._measure(text)
        radius = zone.crest * self.axis.scale
        places = bare(zone.bottom, zone.top)
        for further in (0, 6, 14, 24, 40, 60, 90):
            shift = beyond(2 * radius, measure, further)
            yield from (
                linear(complex(x, -radius), complex(x, radius), x, 1j, measure, shift) for x in places
            )
