"""A support unit's body and its place. A body runs from the thread outward, and a block stands on -Y."""

import math
from collections.abc import Iterator

from catalog.base.notes import Note
from catalog.makers.support_tables import BlockHousing, FlangeHousing, FloatingSupportEnd
from catalog.makers.supports import Support
from threadgen.body import Body, Seat
from threadgen.body.cuts.cut import Cut
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.hole import Hole
from threadgen.body.cuts.prism import Prism
from threadgen.body.cuts.slab_hole import SlabHole
from threadgen.body.placement import Placement
from threadgen.body.walls import hole_centres
from threadgen.drives.component import Component
from threadgen.parts import Nut, Screw

_LID_MARGIN = 1
"""In mm. A lid is drawn round, and so far inside the boss."""
_CORNER = 0.3
"""In mm: the least that a bearing has at the edge of its bore, which clears the relief."""
_WALL = 0.75
"""In mm: the least that any listed housing has between a counterbore and a turned face."""
_FLANGE_HOLES = (45, 135, 225, 315)
"""In degrees from a flat. Recalled."""


def support_component(screw: Screw, side: str, unit: Support) -> Component:
    housing = unit.housing
    offset = unit.offset(screw.thread.diameter)
    if isinstance(housing, BlockHousing):
        body = _block(housing, _bore(unit, offset))
        offset -= housing.lid
    else:
        body = _flange(housing, _bore(unit, offset))
    face = screw.bearing_start(side)
    # Turned end for end, and then back onto its foot.
    place = Placement(face + offset) if side == "top" else Placement(face - offset, math.pi, reversed=True)
    return Component(unit.title, body, place, kind="support")


def _bore(unit: Support, offset: float) -> list[complex]:
    """In rising z. It is the seat's size, or in a floating unit that of the bearing which slides in it."""
    end = unit.end
    seat = end.seat / 2
    if not isinstance(end, FloatingSupportEnd):
        return [complex(seat + _CORNER, 0), complex(seat, _CORNER), complex(seat, _length(unit.housing))]
    wide = end.bearing_diameter / 2
    first = -offset
    last = first + end.bearing_width
    before = [complex(wide, 0), complex(wide, first)] if first else []
    bearing = [complex(seat + _CORNER, first), complex(seat, first + _CORNER), complex(seat, last)]
    return [*before, *bearing, complex(wide, last), complex(wide, unit.housing.length)]


def _length(housing: BlockHousing | FlangeHousing) -> float:
    if isinstance(housing, BlockHousing) and housing.lock_nut_end:
        return housing.lid + housing.lock_nut_end
    return housing.length


def _cylinder(diameter: float, bottom: float, top: float) -> list[complex]:
    return [complex(diameter / 2, bottom), complex(diameter / 2, top)]


def _block(block: BlockHousing, bore: list[complex]) -> Body:
    start = block.lid
    end = start + block.length
    base = -block.centre_height
    foot = base + block.foot_height
    half = [
        complex(block.width / 2, base),
        complex(block.width / 2, foot),
        complex(block.boss_width / 2, foot),
        complex(block.boss_width / 2, base + block.height),
    ]
    prism = Prism((*half, *(-corner.conjugate() for corner in half[::-1])), start, end)
    outside = _cylinder(2 * prism.blank, start, end)
    cuts: list[Cut] = [prism, *_block_holes(block)]
    if block.lid:
        outside[:0] = _cylinder(block.boss_width - 2 * _LID_MARGIN, 0, start)
    if block.lock_nut_end:
        outside += _cylinder(block.lock_nut_diameter, end, _length(block))
        cuts.append(Flats(4, block.lock_nut_flats, end, _length(block)))
    return Body((*outside, *bore[::-1]), cuts=tuple(cuts), wall=_WALL)


def _block_holes(block: BlockHousing) -> Iterator[Cut]:
    """The face holes run through the base holes."""
    start = block.lid
    base = -block.centre_height
    foot = base + block.foot_height
    floor = foot - block.counterbore_depth
    heights = (0, -block.face_hole_drop) if block.face_hole else ()
    stations = [start + block.length / 2]
    if block.base_hole_pitch:
        first = start + block.base_hole_margin
        stations = [first, first + block.base_hole_pitch]
    for x in (block.hole_spacing / 2, -block.hole_spacing / 2):
        for y in heights:
            yield Hole(complex(x, y), block.face_hole, start, start + block.length)
        for z in stations:
            yield SlabHole(x, z, block.base_hole, base, floor, tuple(block.face_hole for _ in heights))
            if block.counterbore:
                yield SlabHole(x, z, block.counterbore, floor, foot)


def _flange(flange: FlangeHousing, bore: list[complex]) -> Body:
    """The flange faces the thread, and the pilot points outward."""
    thickness = flange.flange_thickness
    outside = _cylinder(flange.flange_diameter, 0, thickness) + _cylinder(
        flange.pilot, thickness, flange.length
    )
    cuts: list[Cut] = [Flats(4, flange.across_flats, 0, thickness)]
    for centre in hole_centres(flange.hole_circle, _FLANGE_HOLES):
        cuts.append(Hole(centre, flange.counterbore, 0, flange.counterbore_depth))
        cuts.append(Hole(centre, flange.hole, flange.counterbore_depth, thickness))
    pilot = Seat(flange.pilot, thickness, flange.length, "g6")
    return Body((*outside, *bore[::-1]), cuts=tuple(cuts), seats=(pilot,), wall=_WALL)


def support_notes(screw: Screw, nut: Nut) -> Iterator[Note]:
    """What whoever drills the frame must know."""
    units = list(screw.supports.values())
    if not units:
        return
    names = " and ".join(dict.fromkeys(unit.name for unit in units))
    text = f"No table gives the place of {names} along the screw, so it is assumed"
    if any(isinstance(unit.housing, FlangeHousing) for unit in units):
        text += ", as are a flange's way round and its holes at 45° to the flats"
    yield Note("support-place", f"{text}. Measure the real parts before you drill the frame.", "designer")
    yield Note("spot-holes", "Spot the frame's holes from the real support units.", "fitter")

    blocks = [unit.housing for unit in units if isinstance(unit.housing, BlockHousing)]
    if not blocks:
        return
    blocks.sort(key=lambda block: block.centre_height)
    low = blocks[0]
    high = blocks[-1]
    if step := high.centre_height - low.centre_height:
        yield Note(
            "support-height", f"{low.name} is lower than {high.name}: pack it up by {step:g} mm.", "fitter"
        )
    reach = min(nut.size[:2]) / 2
    if reach >= high.centre_height:
        yield Note(
            "nut-clearance",
            f"The nut reaches {reach:g} mm from the axis, and the base of {high.name} is "
            f"{high.centre_height:g} mm from it. Raise the supports, or the nut drags on the base plate.",
            "fitter",
        )
