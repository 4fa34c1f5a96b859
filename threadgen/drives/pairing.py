"""What sizing needs to know of a screw and a nut."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from calc.model.pair import Bearing, Neck, Pair
from catalog.base.errors import ThreadgenError
from catalog.threads.thread import Thread
from threadgen.parts import Journal, Nut, Screw
from threadgen.parts.kinds import kind_of

_NUT_MATERIAL = Nut.model_fields["material"].default


def require_mates(screw: Screw, nut: Nut) -> None:
    if not screw.thread.mates(nut.thread):
        raise ThreadgenError(
            f"A {nut.thread} nut does not run on a {screw.thread} screw. Give both the same thread.", "nut"
        )
    if screw.flipped != nut.flipped and not screw.thread.symmetric:
        raise ThreadgenError(
            "One part is flipped and the other is not, so their flanks do not meet.", "flipped"
        )


def mate(thread: Thread | str, **fields: Any) -> Nut:
    """The nut that a lone screw is rated with: the default one, but for the fields that are given."""
    try:
        return Nut(thread=thread, **fields)
    except ThreadgenError:
        thread = Thread.parse(thread)
        if kind_of(thread).bought:
            raise
        # A coarse or deep thread may not fit the proportioned body, or leave room for chamfers.
        roomy: dict[str, Any] = {"diameter": 2 * thread.internal.major.basic, "ends": "square"}
        return Nut(thread=thread, **roomy | fields)


def pair(
    screw: Screw | None, nut: Nut, name: str = "", material: str | None = None, process: str | None = None
) -> Pair:
    """With no screw, the nut is taken to run on a plain one of any length, of that material and process."""
    thread: Thread = screw.thread.with_nut(nut.thread) if screw else nut.thread
    rod = screw or Screw(
        thread=thread, length=thread.pitch, ends="square", material=material, process=process
    )
    hardware = Pair(
        thread,
        rod.properties,
        nut.properties,
        nut.length,
        nut.engaged_length,
        rolled=rod.rolled,
        clearance=rod.clearance + nut.clearance,
        flange_thickness=nut.flange_thickness,
        assumed=tuple(_assumed(rod, nut, lone=not screw)),
        name=name,
        **kind_of(thread).for_sizing(rod, nut),
    )
    if not screw:
        return hardware
    bearings = (each.bearing for each in screw.spindle_ends.values() if each.bearing)
    return replace(
        hardware,
        engaged_length=min(
            nut.engaged_length, screw.main_zone.engaged_length if _short(screw, nut) else math.inf
        ),
        screw_length=screw.length,
        threaded_length=screw.threaded_length,
        quality=screw.accuracy,
        bore=screw.bore,
        core=2 * screw.main_zone.root,
        journals=tuple(_necks(screw)),
        bearings=tuple(
            Bearing(b.name, b.static_rating, b.dynamic_rating, b.max_speed, b.rigidity) for b in bearings
        ),
    )


def _short(screw: Screw, nut: Nut) -> bool:
    """Whether the screw's thread, and not the nut's, limits the engagement."""
    return screw.threaded_length < nut.length and not kind_of(screw.thread).bought


def _assumed(screw: Screw, nut: Nut, lone: bool) -> Iterator[str]:
    """By value, and not by what was given, so that a part read from a file has the same report."""
    kind = kind_of(screw.thread)
    if screw.material == kind.screw_material:
        yield f"The screw is of {screw.material}, the default material."
    if nut.material == _NUT_MATERIAL:
        yield f"The nut is of {nut.material}, the default material."
    yield from kind.assumed(screw)
    if lone:
        yield f"The screw is taken as {screw.process} and solid, without machined ends."
        return
    if _short(screw, nut):
        yield "The screw's thread is shorter than the nut, and is taken as wholly inside it."
    for end in screw.spindle_ends.values():
        if not end.bearing:
            yield f"The catalogue gives no ratings for the bearings of {end.name}, so they are not checked."
    for zone in screw.full_body.zones:
        if zone is not screw.main_zone and zone.thread.role != "fastening":
            yield (
                f"The {zone.thread} thread is taken as idle. If it drives a nut too, check that pair too, "
                "and add its breakaway torque as bearing_torque."
            )


def _necks(screw: Screw) -> Iterator[Neck]:
    """The sections that carry the torque or the thrust.

    Torque enters at a keyway or flats. Where neither end has any, it may enter anywhere.
    """
    ends = {
        side: [link for link in screw.links if link.outward == outward][::outward]
        for side, outward in (("bottom", -1), ("top", 1))
    }
    driven = {
        side: [index for index, link in enumerate(links) if getattr(link.section, "drives", False)]
        for side, links in ends.items()
    }
    for side, links in ends.items():
        fixed = side in screw.spindle_ends and screw.spindle_ends[side].bearing
        threaded = any(not isinstance(link.section, Journal) for link in links)
        if not driven[side] and any(driven.values()) and not (fixed or threaded):
            continue
        last = driven[side][-1] if driven[side] else len(links)
        for index, link in enumerate(links[: last + 1]):
            each = link.section
            if isinstance(each, Journal):
                name = f"Ø{each.diameter:g} journal"
                diameter = each.least_diameter
            else:
                name = f"{each.thread} thread"
                diameter = each.thread.smallest_core(screw.rolled) - 2 * screw.clearance
            # The last section of an end takes a hub or a handle, and passes no thrust on.
            yield Neck(f"{name} at the {side}", diameter, index < len(links) - 1 or not driven[side])
