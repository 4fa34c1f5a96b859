"""Putting the pieces of a drive in their places."""

from collections.abc import Iterator

from catalog.base.errors import ThreadgenError, within
from threadgen.body.body import tube
from threadgen.body.placement import Placement
from threadgen.drives.anti_backlash import AntiBacklash, second_flange, spring_loaded
from threadgen.drives.component import Component
from threadgen.drives.covering import Covering
from threadgen.drives.supports import support_component
from threadgen.parts import Nut, Screw


def components(
    screw: Screw, nut: Nut, spring: AntiBacklash | None, covers: Covering | None, position: float | str | None
) -> list[Component]:
    names = [part.name if screw.name != nut.name else f"{part.name} {part.part}" for part in (screw, nut)]
    reach = second_flange(nut, spring) if spring else nut.length
    place = _placed(screw, nut, position, reach)
    start = place.z
    pieces = [Component(names[0], screw.body, Placement(), screw), Component(names[1], nut.body, place, nut)]
    if spring:
        pieces += spring_loaded(nut, spring, pieces[1])
    if covers:
        for bottom, top in covers.spans(start, start + reach):
            envelope = tube(covers.cover.inner, covers.diameter, top - bottom)
            name = f"Spiral spring cover {covers.cover.name}"
            pieces.append(Component(name, envelope, Placement(bottom), kind="cover"))
    for side in screw.spindle_ends:
        pieces += _on_an_end(screw, side)
    return pieces


def _on_an_end(screw: Screw, side: str) -> Iterator[Component]:
    end = screw.spindle_ends[side]
    places = [(fitting, screw.bearing_start(side)) for fitting in end.fittings]
    if ring := screw.rings.get(side):
        places.insert(0, (ring, screw.threaded_range[side == "top"]))
    for fitting, face in places:
        z = face + fitting.offset if side == "top" else face - fitting.offset - fitting.width
        corner = end.abutment.corner if fitting.kind in ("bearing", "ring") else 0
        envelope = tube(fitting.bore, fitting.diameter, fitting.width, corner)
        yield Component(fitting.name, envelope, Placement(z), kind=fitting.kind)
    if end.support:
        yield support_component(screw, side, end.support)


def _placed(screw: Screw, nut: Nut, position: float | str | None, reach: float) -> Placement:
    """By default in the middle; a nut that is longer than the thread overhangs whichever end is free."""
    low, high = screw.free_range
    middle = (low + high - reach) / 2
    starts = [middle, low, high - reach]
    if screw.supports:  # whole turns from z = 0 leave the nut's flats square to the housings
        starts.insert(0, screw.thread.lead * round(middle / screw.thread.lead))
    for start in starts if position is None else (position,):
        try:
            with within("position"):
                place = screw.placement(nut, start)
                screw.placement(nut, place.z + reach - nut.length)  # the second of a two-piece nut
            return place
        except ThreadgenError:
            if position is not None:
                raise
    room = max(high - low, 0)
    remedy = "Use a longer screw, or no spacer rings." if screw.rings else "Use a longer screw."
    raise ThreadgenError(
        f"The nut takes {reach:g} mm, and the thread is only {room:g} mm long. {remedy}",
        "nut",
    )
