"""`AntiBacklash`: the spring that makes a nut two-piece, and the pieces that it adds."""

import math
from collections.abc import Iterator

from pydantic import Field

from catalog.base.model import Model, takes_fields
from catalog.base.units import Amount, Force
from threadgen.body.body import tube
from threadgen.body.placement import Placement
from threadgen.body.walls import hole_centres
from threadgen.drives.component import Component
from threadgen.parts import Nut
from threadgen.parts.part import Size


class AntiBacklash(Model):
    """Makes a flanged nut two-piece: a second one faces it, pushed away by a spring and held by two pins.

    Args:
        preload: force of the spring, in N.
        gap: least room between the two nuts, in mm. Default 1.

    >>> AntiBacklash("0.2 kN")
    AntiBacklash(preload=200.0)
    """

    preload: Force = Field(gt=0, description="Force of the spring, in N")
    gap: Size = Field(1.0, description="Least room between the two nuts, in mm")

    @takes_fields
    def __init__(self, preload: Amount, *, gap: Amount = None) -> None: ...


def second_flange(nut: Nut, spring: AntiBacklash) -> float:
    """How far the second nut's outer face is from the first's: the least at which their holes line up."""
    assert nut.holes
    lead = nut.full_body.zones[0].lead
    step = abs(lead) / nut.holes
    # Turned end for end, a hole at the angle a lies at -a. The thread then turns it by 360° per lead.
    first = 2 * (nut.hole_angle or 0) / 360 * lead
    return first + step * math.ceil((2 * nut.length + spring.gap - first) / step - 1e-9)


def spring_loaded(nut: Nut, spring: AntiBacklash, first: Component) -> Iterator[Component]:
    """The second nut, the spring and the pins that go with the first."""
    assert nut.hole_circle and nut.hole_diameter and nut.flange_thickness
    start = first.placement
    reach = second_flange(nut, spring)
    twin = nut if nut.thread.symmetric else nut.replace(flipped=not nut.flipped)
    angle = start.angle + nut.full_body.zones[0].angle(reach)
    name = first.name if twin is nut else f"{first.name}, flipped"
    yield Component(name, twin.body, Placement(start.z + reach, angle, reversed=True), twin)

    length = reach - 2 * nut.flange_thickness
    coil = tube(nut.diameter, nut.hole_circle - nut.hole_diameter, length)
    name = f"Spring, {spring.preload:g} N at {length:.1f} mm"
    yield Component(name, coil, Placement(start.z + nut.flange_thickness), kind="spring")

    pin = tube(0, nut.hole_diameter, reach)
    name = f"Pin {nut.hole_diameter:g} x {reach:.1f}"
    first_hole = math.degrees(start.angle) + (nut.hole_angle or 0)
    for centre in hole_centres(nut.hole_circle, (first_hole, first_hole + 180)):
        yield Component(name, pin, Placement(start.z, centre=centre), kind="pin")
