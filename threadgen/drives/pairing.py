"""What sizing needs to know of a screw and a nut."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from calc.model.pair import Pair
from catalog.base.errors import ThreadgenError
from catalog.base.notes import Note
from catalog.own_material import chosen
from catalog.threads.thread import Thread
from threadgen.body.walls import THINNEST
from threadgen.drives import ends, fitting
from threadgen.drives.necks import necks
from threadgen.parts import Nut, Screw
from threadgen.parts.kinds import kind_of

_NUT_MATERIAL = Nut.model_fields["material"].default
_OF_ANY_SIZE = ("material", "style", "ends", "clearance", "condition", "flipped")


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


def _process_for(nut: Nut) -> str | None:
    """How a screw that is only there for a check is taken to be made: plastic nuts run on rolled ones."""
    return "rolled" if nut.properties.group == "plastic" else None


def screw_for(nut: Nut, **fields: Any) -> Screw:
    """The screw that a lone nut is checked with: the default one, but for the fields that are given."""
    usual: dict[str, Any] = {"process": _process_for(nut), "flipped": nut.flipped}
    return Screw(thread=nut.thread, **usual | fields)  # a ball nut's series may have settled the ball


def pair(
    screw: Screw | None, nut: Nut, name: str = "", material: str | None = None, process: str | None = None
) -> Pair:
    """With no screw, the nut is taken to run on a plain one of any length, of that material and process."""
    thread: Thread = screw.thread.with_nut(nut.thread) if screw else nut.thread
    made = process or _process_for(nut)
    rod = screw or Screw(thread=thread, length=thread.pitch, ends="square", material=material, process=made)

    def rebuilt(of_screw: Mapping[str, Any], of_nut: Mapping[str, Any]) -> Pair:
        # The sizes that were given belong to the old diameter, and a ball nut's to its ratings.
        same = of_nut.get("thread", thread).diameter == thread.diameter and not nut.ball_nut
        kept = {name: value for name, value in nut.given().items() if same or name in _OF_ANY_SIZE}
        other = Nut(**kept | dict(of_nut)) if of_nut else nut
        return pair(screw and screw.replace(**of_screw), other, name, material, process)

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
        rebuilt=rebuilt,
        **kind_of(thread).for_sizing(rod, nut),
    )
    if not screw:
        return hardware
    start, end = screw.free_range
    low, high = screw.free_run(screw.main_zone, nut.full_body.zones[0].crest)
    return replace(
        hardware,
        nut_room=high - low,
        engaged_length=min(
            nut.engaged_length, screw.main_zone.engaged_length if _short(screw, nut) else math.inf
        ),
        screw_length=screw.length,
        threaded_length=max(end - start, THINNEST),
        quality=screw.accuracy,
        bore=screw.bore,
        core=2 * screw.main_zone.root,
        journals=tuple(necks(screw)),
        bearings=tuple(ends.bearings(screw)),
        ends=tuple(ends.seats(screw)),
        shoulders=tuple(fitting.shoulders(screw)),
        ways=tuple(fitting.ways(screw)),
        other_ends=partial(fitting.other_ends, screw),
    )


def _short(screw: Screw, nut: Nut) -> bool:
    """Whether the screw's thread, and not the nut's, limits the engagement."""
    return screw.threaded_length < nut.length and not kind_of(screw.thread).bought


def _assumed(screw: Screw, nut: Nut, lone: bool) -> Iterator[str]:
    """By value, and not by what was given, so that a part read from a file has the same report."""
    kind = kind_of(screw.thread)
    if nut.catalog_name:
        yield Note("own-nut", f"The nut is {nut.catalog_name} of your catalogue.")
    if screw.material == kind.screw_material:
        yield Note("screw.material", f"The screw is of {screw.material}, the default material.")
    if nut.material == _NUT_MATERIAL:
        yield Note("nut.material", f"The nut is of {nut.material}, the default material.")
    yield from (note for part in (screw, nut) for note in chosen(part.material).notes)
    yield from kind.assumed(screw)
    if lone:
        text = f"The screw is taken as {screw.process} and solid, without machined ends."
        yield Note("process" if _process_for(nut) else "plain-screw", text)
        return
    if _short(screw, nut):
        yield "The screw's thread is shorter than the nut, and is taken as wholly inside it."
    thrust = {bearing.name for bearing in ends.bearings(screw)}
    for end in screw.spindle_ends.values():
        if not end.locates and end.code not in thrust:
            yield f"The bearings of {end.name} float, so they take no thrust."
    for zone in screw.full_body.zones:
        if zone is not screw.main_zone and zone.thread.role != "fastening":
            yield (
                f"The {zone.thread} thread is taken as idle. If it drives a nut too, check that pair too, "
                "and add its breakaway torque as bearing_torque."
            )
