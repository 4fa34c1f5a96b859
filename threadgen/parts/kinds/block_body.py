"""The body of a block nut: a slab with its thread along the axis, and a hole through it on either side.

Its width, the nut's `diameter`, lies along X. Its thickness, `across_flats`, and the holes lie along Y.
"""

from catalog.base.errors import ThreadgenError
from threadgen.body import Body, Zone
from threadgen.body.cuts.prism import Prism
from threadgen.body.cuts.slab_hole import SlabHole
from threadgen.body.walls import THINNEST, wall
from threadgen.parts.fields import NutFields
from threadgen.parts.kinds.sliding_body import require_no_fit


def describe(nut: NutFields, hole_offset: float) -> Body:
    """`hole_offset` is from z = 0 to the holes' centres."""
    assert nut.across_flats
    require_no_fit(nut)
    profile = nut.profile(internal=True)
    root = profile.outer
    remedy = f"Use more than {2 * (root + THINNEST):g} mm."
    room = min(
        wall(nut.diameter / 2 - root, "the thread and a side", "diameter", remedy),
        wall(nut.across_flats / 2 - root, "the thread and a face", "across_flats", remedy),
    )
    holes = _holes(nut, nut.across_flats / 2, hole_offset)
    beside_holes = [_least_wall(nut, hole) for hole in holes]
    for hole in holes:
        gap = abs(hole.x) - hole.diameter / 2 - root
        room = min(room, wall(gap, "the holes and the thread", "hole_circle", "Move them apart."))

    corner = complex(nut.diameter, nut.across_flats) / 2
    prism = Prism((corner, -corner.conjugate(), -corner, corner.conjugate()), 0, nut.length)
    zone = Zone(nut.thread, profile, True, 0, nut.length, nut.ends, room)
    outline = (
        complex(zone.core, 0),
        complex(prism.blank, 0),
        complex(prism.blank, nut.length),
        complex(zone.core, nut.length),
    )
    return Body(
        outline,
        (zone,),
        (prism, *holes),
        wall=min(room / 2, prism.blank - prism.corner_radius, *beside_holes),
    )


def _holes(nut: NutFields, face: float, z: float) -> list[SlabHole]:
    """With their counterbores, which start from the face at +Y."""
    if nut.holes not in (0, 2):
        raise ThreadgenError("A block has 2 holes, or 0.", "holes")
    if not (nut.holes and nut.hole_circle and nut.hole_diameter):
        return []
    bores = [(nut.hole_diameter, -face, face)]
    if nut.counterbore_diameter and nut.counterbore_depth:
        if nut.counterbore_diameter - nut.hole_diameter < 2 * THINNEST:
            text = f"Make it wider than the holes, {nut.hole_diameter:g} mm."
            raise ThreadgenError(text, "counterbore_diameter")
        floor = face - nut.counterbore_depth
        wall(floor + face, "a counterbore and the far face", "counterbore_depth", "Use less.")
        bores = [(nut.hole_diameter, -face, floor), (nut.counterbore_diameter, floor, face)]
    places = (nut.hole_circle / 2, -nut.hole_circle / 2)
    return [SlabHole(x, z, *bore) for x in places for bore in bores]


def _least_wall(nut: NutFields, hole: SlabHole) -> float:
    """Between a hole and the outside."""
    bottom, top = hole.span
    side = nut.diameter / 2 - abs(hole.x) - hole.diameter / 2
    return min(
        wall(side, "the holes and a side", "diameter", "Widen the block."),
        wall(bottom, "the holes and the lower end", "counterbore_diameter", "Use less."),
        wall(nut.length - top, "the holes and the upper end", "length", "Lengthen the block."),
    )
