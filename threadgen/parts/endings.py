"""Settling a screw's ends: which end a family stands for, where a ring goes, and how the thread finishes."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from catalog.base.errors import ThreadgenError, within
from catalog.makers.end_choice import names_one, spindle_end, support_end
from catalog.makers.spindle_ends import SpindleEnd
from threadgen.body import Finish
from threadgen.parts.fields import ScrewFields
from threadgen.parts.kinds import kind_of
from threadgen.parts.link import SIDES
from threadgen.parts.shoulders import planned_shoulder, usual_finish


def ringed_sides(spacers: str) -> list[str]:
    return [side for side in SIDES if spacers in (side, "both")]


def spacers_on(sides: Collection[str]) -> str:
    """The value of the field `spacers`."""
    return "both" if len(set(sides)) == 2 else next(iter(sides), "none")


def catalogue_ends(screw: ScrewFields, by_shoulder: Collection[str] = ()) -> dict[str, SpindleEnd]:
    """By side. On the sides `by_shoulder`, a family prefers an end whose bearing the shoulder carries."""
    ends = {}
    thread = screw.thread
    ball_screw = thread.diameter if thread.role == "rolling" else None
    for side, name, other in (("bottom", screw.bottom, screw.top), ("top", screw.top, screw.bottom)):
        if not isinstance(name, str):
            continue

        def carried(end: SpindleEnd, side: str = side) -> bool:
            return side not in by_shoulder or _carries(screw, side, end)

        core = thread.smallest_core(screw.rolled)
        with within(side):
            end = support_end(name, core, ball_screw, other if isinstance(other, str) else "", carried)
            ends[side] = end or spindle_end(name, core, kind_of(thread).listed_size(thread), carried)
    return ends


def endings(screw: ScrewFields) -> Iterator[dict[str, Any]]:
    """The fields that were left open, best first. A short or hollow screw may need a later choice."""
    given = screw.model_fields_set
    asked = ringed_sides(screw.spacers)
    for side in asked:
        if not isinstance(getattr(screw, side), str):
            raise ThreadgenError(
                f"A ring is sized for a catalogue end, and the {side} has none. Leave this out.",
                "spacers",
            )
    if not (screw.bottom or screw.top):
        yield {}
        return
    best = catalogue_ends(screw, [side for side in SIDES if side not in asked])
    largest = catalogue_ends(screw)
    for ends in (best, largest):
        lacking = [
            side
            for side, end in ends.items()
            if not (names_one(getattr(screw, side), end) or _carries(screw, side, end))
        ]
        yield _settled(screw, ends, [] if "spacers" in given and not asked else {*asked, *lacking})
    bare = _settled(screw, largest, asked)
    yield bare
    if "plain_ends" not in given:
        finishes = screw.ends if "ends" in given else ("chamfer", "chamfer")
        yield from (bare | {"plain_ends": True}, bare | {"plain_ends": True, "ends": finishes})


def _finish(screw: ScrewFields, side: str, end: SpindleEnd | None, ring: bool) -> Finish:
    if "ends" in screw.model_fields_set:
        return screw.ends[side == "top"]
    return usual_finish(screw.thread, end, ring)


def _carries(screw: ScrewFields, side: str, end: SpindleEnd) -> bool:
    return planned_shoulder(screw, end, _finish(screw, side, end, ring=False)).carries


def _settled(screw: ScrewFields, ends: Mapping[str, SpindleEnd], rings: Collection[str]) -> dict[str, Any]:
    finishes = tuple(_finish(screw, side, ends.get(side), side in rings) for side in SIDES)
    return {side: end.name for side, end in ends.items()} | {"spacers": spacers_on(rings), "ends": finishes}
