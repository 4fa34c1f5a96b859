"""Putting the pieces of a drive in their places."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from catalog.base import units
from catalog.base.errors import ThreadgenError, shown
from threadgen.body import Body, Zone
from threadgen.body.walls import hole_centres
from threadgen.parts import Nut, Part, Screw
from threadgen.parts.chain import within

if TYPE_CHECKING:
    import cadquery

    from threadgen.drives.drive import Drive

Colour = tuple[float, float, float]
_COLOURS: dict[str, Colour] = {
    "steel": (0.62, 0.64, 0.67),
    "stainless": (0.74, 0.75, 0.77),
    "bronze": (0.76, 0.53, 0.27),
    "brass": (0.83, 0.69, 0.3),
    "cast-iron": (0.38, 0.38, 0.4),
    "plastic": (0.92, 0.91, 0.86),
}
_BOUGHT: Colour = (0.3, 0.42, 0.56)


class Placement(NamedTuple):
    """A piece is turned end for end about X if `reversed`, then about Z, and then moved."""

    z: float = 0
    angle: float = 0
    """In radians."""
    reversed: bool = False
    centre: complex = 0

    @property
    def matrix(self) -> list[list[float]]:
        cos, sin, sign = math.cos(self.angle), math.sin(self.angle), -1 if self.reversed else 1
        x, y = self.centre.real, self.centre.imag
        return [[cos, -sin * sign, 0, x], [sin, cos * sign, 0, y], [0, 0, sign, self.z], [0, 0, 0, 1]]


class Component(NamedTuple):
    name: str
    body: Body
    placement: Placement
    part: Part | None = None
    """None for a bought piece, whose body is only its envelope."""
    kind: str = ""
    """Of a bought piece: bearing, lock nut, bush, spring, pin or cover."""

    @property
    def colour(self) -> Colour:
        return colour(self.part) if self.part else _BOUGHT


def alone(part: Part) -> Component:
    return Component(part.name, part.body, Placement(), part)


def colour(part: Part) -> Colour:
    return _COLOURS[part.properties.group]


def components(drive: "Drive", position: float | str | None) -> list[Component]:
    screw, nut = drive.screw, drive.nut
    names = [part.name if screw.name != nut.name else f"{part.name} {part.part}" for part in (screw, nut)]
    reach = _second_flange(drive) if drive.anti_backlash else nut.length
    place = _placed(screw, nut, position, reach)
    start = place.z
    pieces = [Component(names[0], screw.body, Placement(), screw), Component(names[1], nut.body, place, nut)]
    if drive.anti_backlash:
        pieces += _spring_loaded(drive, pieces[1], reach)
    if covers := drive.covers:
        for bottom, top in covers.spans(start, start + reach):
            envelope = tube(covers.cover.inner, covers.diameter, top - bottom)
            name = f"Spiral spring cover {covers.cover.name}"
            pieces.append(Component(name, envelope, Placement(bottom), kind="cover"))
    for side, end in screw.spindle_ends.items():
        shoulder = screw.threaded_range[side == "top"]
        for fitting in end.fittings:
            z = shoulder + fitting.offset if side == "top" else shoulder - fitting.offset - fitting.width
            envelope = tube(fitting.bore, fitting.diameter, fitting.width)
            pieces.append(Component(fitting.name, envelope, Placement(z), kind=fitting.kind))
    return pieces


def _placed(screw: Screw, nut: Nut, position: float | str | None, reach: float) -> Placement:
    """By default in the middle; a nut that is longer than the thread overhangs whichever end is free."""
    low, high = screw.threaded_range
    for start in ((low + high - reach) / 2, low, high - reach) if position is None else (position,):
        try:
            with within("position"):
                place = screwed_on(screw, nut, start)
                screwed_on(screw, nut, place.z + reach - nut.length)  # the second of a two-piece nut
            return place
        except ThreadgenError:
            if position is not None:
                raise
    raise ThreadgenError(
        f"The nut takes {reach:g} mm, and the thread is only {high - low:g} mm long. Use a longer screw.",
        "nut",
    )


def tube(bore: float, diameter: float, length: float) -> Body:
    inner, outer = bore / 2, diameter / 2
    return Body((complex(inner, 0), complex(outer, 0), complex(outer, length), complex(inner, length)))


def screwed_on(screw: Screw, nut: Nut, position: float | str) -> Placement:
    """A nut on the thread that it fits. It may overhang a journal that passes through it, or a free end."""
    if not isinstance(nut, Nut):
        raise ThreadgenError(f"Cannot place {shown(nut)}. Give a Nut.", "nut")
    bottom = units.length(position)
    top = bottom + nut.length
    zones = [zone for zone in screw.full_body.zones if zone.thread.mates(nut.thread)]
    if not zones:
        raise ThreadgenError(f"This screw has no thread for a {nut.thread} nut.", "nut")
    bore = nut.full_body.zones[0].crest
    for zone in zones:
        low, high = _free_run(screw, zone, bore)
        if low <= bottom < zone.top and zone.bottom < top <= high:
            return Placement(bottom, zone.angle(bottom) % math.tau)
    ranges = " or ".join(f"{zone.bottom:g} to {zone.top:g}" for zone in zones)
    raise ThreadgenError(
        f"From z = {bottom:g} to {top:g} the nut is off its thread or hits a shoulder. "
        f"The thread runs from {ranges} mm."
    )


def _free_run(screw: Screw, zone: Zone, bore: float) -> tuple[float, float]:
    """Between the nearest things either side of a thread that a nut cannot pass over."""
    own = [complex(zone.crest, z) for z in (zone.bottom, zone.top)]
    blocks = [
        each.imag for each in screw.full_body.simplified().outline if each.real > bore and each not in own
    ]
    for end in screw.spindle_ends:
        blocks.append(screw.threaded_range[end == "top"])  # its bearing
    below, above = [z for z in blocks if z <= zone.bottom], [z for z in blocks if z >= zone.top]
    return max(below, default=-math.inf), min(above, default=math.inf)


def _second_flange(drive: "Drive") -> float:
    """How far the second nut's outer face is from the first's: the least at which their holes line up."""
    nut, lead = drive.nut, drive.nut.full_body.zones[0].lead
    assert drive.anti_backlash and nut.holes
    # Turned end for end, a hole at the angle a lies at -a. The thread then turns it by 360° per lead.
    step, first = abs(lead) / nut.holes, 2 * (nut.hole_angle or 0) / 360 * lead
    return first + step * math.ceil((2 * nut.length + drive.anti_backlash.gap - first) / step - 1e-9)


def _spring_loaded(drive: "Drive", first: Component, reach: float) -> Iterator[Component]:
    nut, start = drive.nut, first.placement
    assert drive.anti_backlash and nut.hole_circle and nut.hole_diameter and nut.flange_thickness
    twin = nut if nut.thread.symmetric else nut.replace(flipped=not nut.flipped)
    angle = start.angle + nut.full_body.zones[0].angle(reach)
    name = first.name if twin is nut else f"{first.name}, flipped"
    yield Component(name, twin.body, Placement(start.z + reach, angle, reversed=True), twin)
    length = reach - 2 * nut.flange_thickness
    spring = tube(nut.diameter, nut.hole_circle - nut.hole_diameter, length)
    name = f"Spring, {drive.anti_backlash.preload:g} N at {length:.1f} mm"
    yield Component(name, spring, Placement(start.z + nut.flange_thickness), kind="spring")
    first_hole = math.degrees(start.angle) + (nut.hole_angle or 0)
    for centre in hole_centres(nut.hole_circle, (first_hole, first_hole + 180)):
        pin = tube(0, nut.hole_diameter, reach)
        yield Component(
            f"Pin {nut.hole_diameter:g} x {reach:.1f}", pin, Placement(start.z, centre=centre), kind="pin"
        )


def location(placement: Placement) -> "cadquery.Location":
    import cadquery as cq

    origin = placement.centre.real, placement.centre.imag, placement.z
    turned = cq.Location(origin, (0, 0, 1), math.degrees(placement.angle))
    return turned * cq.Location((0, 0, 0), (1, 0, 0), 180) if placement.reversed else turned


def assembly(name: str, pieces: Sequence[Component]) -> "cadquery.Assembly":
    import cadquery as cq

    from threadgen.render.occ import render

    whole, solids = cq.Assembly(name=name), {body: render(body) for body in {each.body for each in pieces}}
    seen = Counter([name])
    for each in pieces:
        seen[each.name] += 1
        unique = each.name if seen[each.name] == 1 else f"{each.name} ({seen[each.name]})"
        whole.add(solids[each.body], name=unique, loc=location(each.placement), color=cq.Color(*each.colour))
    return whole
