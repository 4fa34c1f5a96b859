"""What sizing is told of how the parts go together, and the other ends that its advice may try."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from calc.model.pair import Abutting, Way
from catalog.base.display import Units
from catalog.base.errors import ThreadgenError
from catalog.makers.spindle_ends import Abutment
from catalog.profile import SAME
from threadgen.parts import Journal, Screw, Threaded
from threadgen.parts.endings import spacers_on
from threadgen.parts.link import SIDES, Link
from threadgen.parts.passages import Passage, girth, named, passages
from threadgen.parts.shoulders import is_listed

Change = tuple[str, dict[str, Any]]
"""Its wording, and the fields of the screw."""
_LEAST_SHOULDER = 2
"""In mm over the seat's diameter: what DIN 5418 asks for the smallest and lightest bearings."""


def shoulders(screw: Screw) -> Iterator[Abutting]:
    for side, (end, diameter, makers_own) in screw.shoulders.items():
        plain = Abutting(
            f"{end.name} at the {side}",
            diameter,
            end.abutment,
            end.seat,
            makers_own,
            screw.ends[side == "top"] == "square",
        )
        if ring := screw.rings.get(side):
            area = _face_area(screw, side, ring.bore / 2 + end.abutment.corner, ring.diameter / 2)
            yield plain._replace(ring_area=area, ring_diameter=ring.diameter, takes_thrust=end.locates)
        else:
            yield plain
    for side in (side for side in SIDES if side not in screw.spindle_ends):
        yield from _own_shoulders(
            screw, [link for link in screw.links if link.outward in (0, SIDES[side])][:: SIDES[side]]
        )


def _own_shoulders(screw: Screw, links: Sequence[Link]) -> Iterator[Abutting]:
    """Of each seat whose bearing a circlip or a lock nut holds. The links run from the thread outward."""
    cores = {
        (zone.bottom + zone.top) / 2: min(2 * zone.core, zone.thread.smallest_core(screw.rolled))
        for zone in screw.full_body.zones
    }

    def face(link: Link) -> float:
        if isinstance(link.section, Journal):
            return link.section.diameter - 2 * link.section.chamfer
        return next(core for z, core in cores.items() if link.bottom < z < link.top)

    for index, link in enumerate(links):
        seat = link.section
        if not (isinstance(seat, Journal) and seat.bearing):
            continue
        locked = any(isinstance(each.section, Threaded) for each in links[index + 1 : index + 3])
        if seat.circlip or locked:
            wider = (each for each in links[:index][::-1] if girth(each) > seat.diameter)
            least = Abutment(seat.diameter + _LEAST_SHOULDER, 0, "DIN 5418")
            yield Abutting(
                named(link, "seat"), next(map(face, wider), seat.diameter), least, seat.diameter, own=True
            )


def _face_area(screw: Screw, side: str, inner: float, outer: float) -> float:
    """Of the main thread's end face, between two radii. A square end adds its teeth, as half their ring."""
    zone = screw.main_zone
    finish = screw.ends[side == "top"]

    def ring(low: float, high: float) -> float:
        return math.pi * max(min(high, outer) ** 2 - max(low, inner) ** 2, 0)

    core = min(zone.core if finish == "chamfer" else zone.root, screw.thread.smallest_core(screw.rolled) / 2)
    return ring(0, core) + (ring(core, zone.crest) / 2 if finish == "square" else 0)


def ways(screw: Screw) -> Iterator[Way]:
    """None of a plain rod. The maker who lists an end for a ball screw also knows how to fit its nut."""
    listed = any(is_listed(screw.thread, end) for end in screw.spindle_ends.values())
    for passage in passages(screw.links) if screw.bottom or screw.top else ():
        balls = screw.thread.role == "rolling" and not passage.place.outward and not listed
        obstacle = passage.sentence() if passage.blocked else ""
        yield Way(
            passage.part, passage.bore, passage.widest, obstacle, 2 * screw.main_zone.root if balls else None
        )


def other_ends(screw: Screw) -> Iterator[Change]:
    yield from _other_shoulders(screw)
    yield from _larger_ends(screw)
    for passage in passages(screw.links):
        if screw.thread.role == "rolling" and not passage.place.outward:
            passage = passage._replace(bore=2 * screw.main_zone.root)
        if passage.blocked:
            yield from _thinner(screw, passage)


def _other_shoulders(screw: Screw) -> Iterator[Change]:
    lacking = {side: each.end for side, each in screw.shoulders.items() if not each.carries}
    if not lacking:
        return
    families = {side: end.family for side, end in lacking.items()}
    try:
        picked = screw.replace(**families, spacers="none").spindle_ends
    except ThreadgenError:
        picked = lacking
    if smaller := {side: picked[side].name for side in lacking if picked[side] is not lacking[side]}:
        fields = " and ".join(f'`screw.{side}="{name}"`' for side, name in smaller.items())
        yield f"an end that the shoulder carries ({fields})", dict(smaller)
    spacers = spacers_on({*lacking, *screw.rings})
    ring = f"a spacer ring at {'each end' if spacers == 'both' else f'the {spacers}'}"
    if "ends" not in screw.model_fields_set or all(screw.ends[side == "top"] == "square" for side in lacking):
        yield f'{ring} (`screw.spacers="{spacers}"`)', {"spacers": spacers}
        return
    ends = ",".join("square" if side in lacking else screw.ends[side == "top"] for side in ("bottom", "top"))
    yield f'a square shoulder (`screw.ends="{ends}"`)', {"ends": ends}
    if set(lacking) <= screw.rings.keys():
        return
    text = f'{ring}, on a square shoulder (`screw.spacers="{spacers}"` and `screw.ends="{ends}"`)'
    yield text, {"spacers": spacers, "ends": ends}


def _larger_ends(screw: Screw) -> Iterator[Change]:
    """A ring lets a family's largest end be used, which its shoulder alone would not carry."""
    for side, end in screw.spindle_ends.items():
        spacers = spacers_on({side, *screw.rings})
        try:
            largest = screw.replace(**{side: end.family}, spacers=spacers).spindle_ends[side]
        except ThreadgenError:
            continue
        if largest.seat > end.seat and not (end.support or is_listed(screw.thread, largest)):
            fields = f'`screw.{side}="{largest.name}"` and `screw.spacers="{spacers}"`'
            yield f"a larger end, on a spacer ring ({fields})", {side: largest.name, "spacers": spacers}


def _thinner(screw: Screw, passage: Passage) -> Iterator[Change]:
    """Turns down the user's own journals that stand in one of the two ways."""
    size = math.floor(passage.bore + SAME) if passage.bore > 3 else math.floor(10 * passage.bore + SAME) / 10
    for way in passage.ways:
        thick = [link for link in way if girth(link) > passage.bore + SAME]
        if not all(
            isinstance(link.section, Journal) and link.side not in screw.spindle_ends for link in thick
        ):
            continue
        sides = {
            link.side: [each.given() | {"kind": each.kind} for each in getattr(screw, link.side)]
            for link in thick
        }
        for link in thick:
            sides[link.side][int(link.name.partition(".")[2]) - 1]["diameter"] = size
        fields = " and ".join(f"`screw.{side}`" for side in sides)
        journals = " and ".join(dict.fromkeys(map(named, thick)))
        yield f"{Units(screw.thread.inch).text(size, 'mm')} or less for {journals} ({fields})", dict(sides)
