"""The body of a catalogue ball nut, as an installation model: it has no balls, returns or wipers.

The catalogue's sketches are lost. Whatever its letters do not settle is inferred here, and noted.
"""

import cmath
import math
from collections.abc import Iterator

from catalog.base.errors import ThreadgenError, either
from catalog.makers.ball_nuts import BallNut
from catalog.threads.thread import Thread
from threadgen.body import Body, Cut, Finish, Flats, Hole, Keyway, Seat, Zone
from threadgen.body import walls as geometry
from threadgen.body.cuts import Port

_HALF_PATTERNS = {1: (-45, 0, 45), 2: (-45, -15, 15, 45)}
"""DIN 69051-5: the holes on one side, in degrees from the centre line that is parallel to the flats."""
_MINIATURE_HOLES = (-30, 30)
_PORT_SHARE = 0.6
"""Of the wall over the track: how deep a port goes whose depth is not given."""

_INFERRED = {
    "pattern": "The angles of the holes and the port are those of DIN 69051-5 practice.",
    "em": "The keyway's distance is read as from the face to its end. The lubrication hole is put opposite.",
    "ezm": "The flange is read as screwed onto the nut's {nut.mounting_thread} thread, which is as long as "
    "the flange is thick; flange_shape none leaves it off. Equally spaced holes flank the port.",
    "mfm": "The port is put in the middle of the flange, and the angle W is read as from a hole to the port.",
    "collar": "The collar D7 × L12 is read as standing before the flange, within the overall length.",
    "miniature-efm": "The four holes are read as lying 30° either side of the centre line.",
    "miniature-ezm": "L7 is read as the length of the mounting thread.",
    "driven": "This is only the envelope, as wide as the flange throughout, so its mass is too high. The nut "
    "centres on Ø{nut.body_diameter:g}, and is read as having {nut.holes} holes Ø{nut.hole_diameter:g} on "
    "Ø{nut.hole_circle:g}. Ask for the maker's drawing.",
}
_INFERRED["dpm"] = _INFERRED["em"]


def flange_shape(nut: BallNut, given: str | None) -> str | None:
    """The shape that is built, or None for a series that comes in one."""
    shapes = ("A", "B", "C") if nut.pattern else ("A", "none") if nut.style == "ezm" else ()
    if given and given not in shapes:
        advice = f"Use {either(shapes)}." if shapes else "Leave this out."
        raise ThreadgenError(f"The {nut.style} series has no flange shape {given}. {advice}", "flange_shape")
    return given or next(iter(shapes), None)


def sizes(nut: BallNut, shape: str | None) -> dict[str, float | None]:
    """The fields of a `Nut` that the row fixes."""
    own = ("flange_diameter", "flange_thickness", "holes", "hole_diameter", "hole_circle")
    flanged = nut.flange_thickness and shape != "none"
    across = {"A": None, "C": nut.across_one_flat}.get(shape or "", nut.across_two_flats)
    return {
        "length": nut.length,
        "diameter": nut.flange_diameter if nut.style == "driven" else nut.body_diameter,
        "across_flats": across,
        "hole_angle": None,
        "counterbore_diameter": nut.counterbore_diameter,
        "counterbore_depth": nut.counterbore_depth,
    } | {name: getattr(nut, name) if flanged else None for name in own}


def flange_range(nut: BallNut) -> tuple[float, float]:
    start = nut.collar_length or 0
    return start, start + (nut.flange_thickness or nut.mounting_length or 0)


def _hole_angles(nut: BallNut) -> list[float]:
    if half := _HALF_PATTERNS.get(nut.pattern or 0, _MINIATURE_HOLES if nut.variant else ()):
        return [side + angle for side in (0, 180) for angle in half]
    count = nut.holes or 0
    first = 180 / count if nut.port_angle is None else -nut.port_angle
    return [first + 360 * index / count for index in range(count)]


def _flats(nut: BallNut, shape: str | None) -> Iterator[Flats]:
    span = flange_range(nut)
    if shape == "C" and nut.across_one_flat and nut.flange_diameter:
        yield Flats(1, 2 * nut.across_one_flat - nut.flange_diameter, *span)
    elif shape != "A" and nut.across_two_flats:
        yield Flats(2, nut.across_two_flats, *span)
    if nut.across_ends:
        yield Flats(2, nut.across_ends, *span, facing=1)


def _port(nut: BallNut, root: float) -> Port | None:
    """At the size of its tap drill."""
    thread = Thread.parse(nut.port_thread) if nut.port_thread else None
    if not (diameter := thread.diameter - thread.pitch if thread else nut.port_diameter):
        return None
    start, end = flange_range(nut)
    z = start + (nut.port_distance or ((end - start) / 2 if nut.port_depth else end + diameter))
    radius = (nut.flange_diameter if nut.flange_diameter and z < end else nut.body_diameter) / 2
    depth = nut.port_depth or round(_PORT_SHARE * (radius - root), 1)
    angle = 180 if nut.keyway_width else 22.5 if nut.pattern == 1 else 0
    facing = cmath.rect(1, math.radians(angle))
    return Port(radius, diameter, depth, z, facing, nut.port_thread or "", bool(nut.port_depth))


def describe(nut: BallNut, thread: Thread, shape: str | None, ends: tuple[Finish, Finish]) -> Body:
    profile, fields = thread.profile(internal=True), sizes(nut, shape)
    radius, (start, end) = (fields["diameter"] or 0) / 2, flange_range(nut)
    outside = [complex(radius, 0), complex(radius, nut.length)]
    walls, zones, seats = [radius - profile.outer], [], []
    cuts: list[Cut] = []
    if fields["flange_diameter"] and nut.flange_diameter and nut.hole_circle and nut.hole_diameter:
        rim, collar = nut.flange_diameter / 2, (nut.collar_diameter or 2 * radius) / 2
        before = [complex(collar, 0), complex(collar, start)] if start else []
        outside[:1] = [*before, complex(rim, start), complex(rim, end), complex(radius, end)]
        flats, sunk = list(_flats(nut, shape)), nut.counterbore_depth or 0
        centres = geometry.hole_centres(nut.hole_circle, _hole_angles(nut))
        cuts += [*flats, *(Hole(centre, nut.hole_diameter, start + sunk, end) for centre in centres)]
        if nut.counterbore_diameter:
            cuts += [Hole(centre, nut.counterbore_diameter, 0, sunk) for centre in centres]
        edges = [cut.across / 2 * normal for cut in flats for normal in cut.normals]
        widest, inside = nut.counterbore_diameter or nut.hole_diameter, ("the body", 2 * radius)
        walls += [geometry.hole_wall(centres, widest, inside, 2 * rim, edges, "holes")]
        walls += [abs(edge) - radius for edge in edges]
        if nut.fit_length:
            seats.append(Seat(2 * radius, end, end + nut.fit_length, ""))
        room = collar - profile.outer
    elif nut.mounting_thread:
        mount = Thread.parse(nut.mounting_thread)
        room = mount.profile().inner - profile.outer
        zones.append(Zone(mount, mount.profile(), False, 0, end, ("chamfer", "chamfer"), room / 2))
        outside[:1] = [complex(zones[0].core, 0), complex(zones[0].core, end), complex(radius, end)]
    else:
        room = radius - profile.outer
    if nut.keyway_width and nut.keyway_depth and nut.keyway_distance and nut.keyway_length:
        span = nut.keyway_distance, nut.keyway_distance + nut.keyway_length
        cuts.append(Keyway(radius, nut.keyway_width, nut.keyway_depth, *span))
        room = min(room, radius - nut.keyway_depth - profile.outer)
    if nut.style != "driven" and shape != "none" and (port := _port(nut, profile.outer)):
        cuts.append(port)
        room = min(room, port.radius - port.depth - profile.outer)
        holes = (cut for cut in cuts if isinstance(cut, Hole) and cut.bottom < port.z < cut.top)
        walls += [port.distance(hole.centre) - hole.diameter / 2 for hole in holes]
    zone = Zone(thread, profile, True, 0, nut.length, ends, room)
    outline = (complex(zone.core, 0), *outside, complex(zone.core, nut.length))
    return Body(outline, (zone, *zones), tuple(cuts), tuple(seats), min(*walls, room / 2))


def notes(nut: BallNut, body: Body) -> Iterator[str]:
    yield (
        "The ball nut is an installation model, without balls, returns or wipers. Its bore, track and "
        "chamfers are ours, not the maker's."
    )
    for key in (nut.style, "pattern" if nut.pattern else "", "collar" if nut.collar_diameter else ""):
        if key in _INFERRED:
            yield f"Inferred: {_INFERRED[key].format(nut=nut)}"
    for port in (cut for cut in body.cuts if isinstance(cut, Port)):
        if not port.depth_known:
            place = "depth" if nut.port_distance else "place, like the depth,"
            yield f"The {place} of the lubrication hole is assumed: it stops short of the track."
    if body.seats:
        yield f"The body centres over {nut.fit_length:g} mm beside the flange; the catalogue names no fit."
    if nut.doubtful:
        yield f"The catalogue's {nut.doubtful.replace('_', ' ')} of this nut is doubtful. Ask the maker."
