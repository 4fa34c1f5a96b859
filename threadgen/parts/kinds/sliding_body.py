"""The body of a sliding nut whose fields are all settled."""

import math
from typing import NamedTuple

from catalog.base.errors import ThreadgenError
from threadgen.body import Body, Seat, Zone
from threadgen.body.cuts.cut import Cut
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.hole import Hole
from threadgen.body.walls import THINNEST, hole_centres, hole_wall, wall
from threadgen.parts.fields import NutFields

PRISMS = {"hex": 6, "square": 4}
"""The styles whose whole outside is flats, and how many."""
_BLANK = 1.1
"""A prism is cut from a cylinder this much wider than its corners."""
_CHAMFERED_BLANK = 1.02
"""The same of a hex nut with chamfers, which must both end within its length."""
_CHAMFER = math.radians(30)
"""From the face, as in ISO 4032 and ASME B18.2.2. It starts on the circle that touches the flats."""
_SHORTEST_CHAMFERED = 1 / 8
"""Of the size across flats. The two chamfers take 0.09 of it at the corners."""


class _Rim(NamedTuple):
    """The flange, or the whole body of a nut without one."""

    radius: float
    bottom: float
    top: float


def describe(nut: NutFields) -> Body:
    profile = nut.profile(internal=True)
    root = profile.outer
    radius = nut.diameter / 2
    remedy = f"Use more than {2 * (root + THINNEST):g} mm."
    field = "across_flats" if nut.style in PRISMS and "across_flats" in nut.model_fields_set else "diameter"
    room = wall(radius - root, "the thread and the outside", field, remedy)

    rim = _rim(nut)
    outside = [complex(radius, 0), complex(radius, nut.length)]
    if rim.top < nut.length:
        hub = [complex(radius, 0), complex(radius, rim.bottom)] if rim.bottom else []
        flange = [complex(rim.radius, rim.bottom), complex(rim.radius, rim.top)]
        outside[:1] = [*hub, *flange, complex(radius, rim.top)]

    cuts: list[Cut] = []
    edges: list[complex] = []
    beyond_corners = math.inf
    if nut.across_flats:
        flats = Flats(PRISMS.get(nut.style, 2), nut.across_flats, rim.bottom, rim.top)
        half = flats.across / 2
        room = min(room, wall(half - root, "the thread and a flat", "across_flats", remedy))
        if has_corner_chamfers(nut):
            blank = _CHAMFERED_BLANK * flats.corner_radius
            outside = _chamfered(half, blank, nut.length)
            beyond_corners = blank - flats.corner_radius
        elif nut.style in PRISMS:
            outside = [complex(_BLANK * flats.corner_radius, z) for z in (0, nut.length)]
        else:
            _require_on_rim(nut, half, rim)
        cuts.append(flats)
        edges = [half * normal for normal in flats.normals]

    holes, beside_holes = _holes(nut, rim, edges, root)
    cuts += holes
    if nut.counterbore_diameter and nut.hole_circle:
        room = min(room, (nut.hole_circle - nut.counterbore_diameter) / 2 - root)

    zone = Zone(nut.thread, profile, True, 0, nut.length, nut.ends, room)
    outline = (complex(zone.core, 0), *outside, complex(zone.core, nut.length))
    least = min(beside_holes, beyond_corners, room / 2) if cuts else math.inf
    return Body(outline, (zone,), tuple(cuts), _seats(nut, rim), least)


def has_corner_chamfers(nut: NutFields) -> bool:
    return nut.style == "hex" and not nut.sharp_corners and nut.length >= _SHORTEST_CHAMFERED * nut.diameter


def _chamfered(half: float, blank: float, length: float) -> list[complex]:
    rise = (blank - half) * math.tan(_CHAMFER)
    return [complex(half, 0), complex(blank, rise), complex(blank, length - rise), complex(half, length)]


def require_no_fit(nut: NutFields) -> None:
    """For a body that has no cylinder outside."""
    if nut.fit not in (None, "none"):
        raise ThreadgenError(
            f'A {nut.style} nut has no cylinder to fit. Leave this out, or use style="round" or "flange".',
            "fit",
        )


def _seats(nut: NutFields, rim: _Rim) -> tuple[Seat, ...]:
    """The whole spigot has the fit, since all of it passes through the bore that centres it."""
    if nut.style in PRISMS:
        require_no_fit(nut)
    if nut.fit is None or nut.fit == "none":
        return ()
    if rim.top < nut.length:
        return (Seat(nut.diameter, rim.top, nut.length, nut.fit, shoulder=rim.top),)
    return (Seat(nut.diameter, 0, nut.length, nut.fit),)


def _rim(nut: NutFields) -> _Rim:
    if not (nut.flange_diameter and nut.flange_thickness):
        return _Rim(nut.diameter / 2, 0, nut.length)
    if nut.flange_diameter / 2 - nut.diameter / 2 < THINNEST:
        raise ThreadgenError(f"Make it wider than the body, {nut.diameter:g} mm.", "flange_diameter")
    if 0 < nut.hub_length < THINNEST:
        raise ThreadgenError(f"Use {THINNEST:g} mm or more, or 0 for no hub.", "hub_length")
    top = nut.hub_length + nut.flange_thickness
    if nut.length - top < THINNEST:
        flange = "the hub and the flange" if nut.hub_length else "the flange"
        raise ThreadgenError(f"Make it longer than {flange}, {top:g} mm.", "length")
    return _Rim(nut.flange_diameter / 2, nut.hub_length, top)


def _require_on_rim(nut: NutFields, half: float, rim: _Rim) -> None:
    """Flats must cut the rim, and those of a flange must not cut the body."""
    flanged = rim.top < nut.length
    if half >= rim.radius or (flanged and half < nut.diameter / 2):
        least = f"{nut.diameter:g} mm or more, and " if flanged else ""
        raise ThreadgenError(f"Use {least}less than {2 * rim.radius:g} mm.", "across_flats")


def _holes(nut: NutFields, rim: _Rim, edges: list[complex], root: float) -> tuple[list[Hole], float]:
    """With their counterbores, and the thinnest wall beside them."""
    if not (nut.holes and nut.hole_circle and nut.hole_diameter):
        if nut.counterbore_diameter:
            raise ThreadgenError("A counterbore needs holes.", "holes")
        return [], math.inf
    angles = ((nut.hole_angle or 0) + 360 * index / nut.holes for index in range(nut.holes))
    centres = hole_centres(nut.hole_circle, angles)
    floor = rim.bottom + (nut.counterbore_depth or 0)
    least = hole_wall(centres, nut.hole_diameter, ("the body", nut.diameter), 2 * rim.radius, edges, "holes")
    holes = [Hole(centre, nut.hole_diameter, floor, rim.top) for centre in centres]
    if sunk := nut.counterbore_diameter:
        field = "counterbore_diameter"
        if sunk - nut.hole_diameter < 2 * THINNEST:
            raise ThreadgenError(f"Make it wider than the holes, {nut.hole_diameter:g} mm.", field)
        wall(rim.top - floor, "a counterbore and the body", "counterbore_depth", "Use less.")
        inside = ("the hub", nut.diameter) if rim.bottom else ("the thread", 2 * root)
        least = min(least, hole_wall(centres, sunk, inside, 2 * rim.radius, edges, field))
        holes += [Hole(centre, sunk, rim.bottom, floor) for centre in centres]
    return holes, least
