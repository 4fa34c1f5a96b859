"""The body of a catalogue ball nut, as an installation model: it has no balls, returns or wipers.

We have the maker's tables but not its sketches. What the tables leave open is inferred, and noted.
"""

import cmath
import math
from collections.abc import Iterator

from catalog.base.errors import ThreadgenError, either
from catalog.base.notes import Note
from catalog.makers.ball_nuts import BallNut
from catalog.threads.thread import Thread
from threadgen.body import Body, Finish, Seat, Zone
from threadgen.body.cuts.cut import Cut
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.hole import Hole
from threadgen.body.cuts.keyway import Keyway
from threadgen.body.cuts.port import Port
from threadgen.body.walls import THINNEST, hole_centres, hole_wall

_HALF_PATTERNS: dict[int | None, tuple[int, ...]] = {0: (-30, 30), 1: (-45, 0, 45), 2: (-45, -15, 15, 45)}
"""DIN 69051-5: the holes on one side, in degrees from the centre line that is parallel to the flats."""
_PORT_SHARE = 0.6
"""Of the wall over the track: how deep a port goes whose depth is not given."""


def flange_shape(nut: BallNut, given: str | None) -> str | None:
    """The shape that is built, or None for a series that comes in one."""
    shapes: tuple[str, ...] = ()
    if nut.pattern is not None:
        shapes = ("A", "B", "C") if nut.across_one_flat else ("B",)
    elif nut.shape == "loose-flange":
        shapes = ("A", "none")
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
        "diameter": nut.flange_diameter if nut.shape == "driven" else nut.body_diameter,
        "across_flats": across,
        "hole_angle": None,
        "counterbore_diameter": nut.counterbore_diameter,
        "counterbore_depth": nut.counterbore_depth,
    } | {name: getattr(nut, name) if flanged else None for name in own}


def flange_range(nut: BallNut) -> tuple[float, float]:
    start = nut.collar_length or 0
    return start, start + (nut.flange_thickness or nut.mounting_length or 0)


def _hole_angles(nut: BallNut) -> list[float]:
    half = _HALF_PATTERNS.get(0 if nut.variant else nut.pattern, ())
    count = nut.holes or 0
    if 2 * len(half) == count:
        return [side + angle for side in (0, 180) for angle in half]
    if not count:
        return []
    first = 180 / count if nut.port_angle is None else -nut.port_angle
    return [first + 360 * index / count for index in range(count)]


def flats(nut: BallNut, shape: str | None) -> Iterator[Flats]:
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
    if nut.shape == "driven":
        return None
    if not (diameter := thread.diameter - thread.pitch if thread else nut.port_diameter):
        return None
    start, end = flange_range(nut)
    z = start + (nut.port_distance or ((end - start) / 2 if nut.port_depth or nut.code else end + diameter))
    radius = (nut.flange_diameter if nut.flange_diameter and z < end else nut.body_diameter) / 2
    depth = nut.port_depth or round(_PORT_SHARE * (radius - root), 1)
    angle = 22.5 if nut.pattern == 1 else 0
    if nut.keyway_width:
        angle = 180
    facing = cmath.rect(1, math.radians(angle))
    return Port(radius, diameter, depth, z, facing, nut.port_thread or "", bool(nut.port_depth))


def _beside(port: Port, nut: BallNut, cuts: list[Cut]) -> list[float]:
    """The walls between a port and the faces, holes and flats near it."""
    start, end = flange_range(nut)
    radius = port.width / 2
    if not start < port.z < end:
        return [port.z - radius - (end if port.z >= end else 0), nut.length - port.z - radius]
    holes = (cut for cut in cuts if isinstance(cut, Hole))
    mouth = [
        cmath.rect(port.radius, cmath.phase(port.facing) + side * math.asin(radius / port.radius))
        for side in (-1, 1)
    ]
    edges = ((cut.across / 2, normal) for cut in cuts if isinstance(cut, Flats) for normal in cut.normals)
    return [
        port.z - radius - start,
        end - port.z - radius,
        *(port.distance(hole.centre) - hole.diameter / 2 for hole in holes),
        *(half - (point / normal).real for half, normal in edges for point in mouth),
    ]


def describe(
    nut: BallNut, thread: Thread, shape: str | None, ends: tuple[Finish, Finish], fit: str = ""
) -> Body:
    profile = thread.profile(internal=True)
    fields = sizes(nut, shape)
    radius = (fields["diameter"] or 0) / 2
    start, end = flange_range(nut)
    outside = [complex(radius, 0), complex(radius, nut.length)]
    walls = [radius - profile.outer]
    zones = []
    cuts: list[Cut] = []
    if fields["flange_diameter"] and nut.flange_diameter and nut.hole_circle and nut.hole_diameter:
        rim = nut.flange_diameter / 2
        collar = (nut.collar_diameter or 2 * radius) / 2
        before = [complex(collar, 0), complex(collar, start)] if start else []
        outside[:1] = [*before, complex(rim, start), complex(rim, end), complex(radius, end)]
        milled = list(flats(nut, shape))
        sunk = nut.counterbore_depth or 0
        centres = hole_centres(nut.hole_circle, _hole_angles(nut))
        cuts += [*milled, *(Hole(centre, nut.hole_diameter, start + sunk, end) for centre in centres)]
        if nut.counterbore_diameter:
            cuts += [Hole(centre, nut.counterbore_diameter, 0, sunk) for centre in centres]
        edges = [cut.across / 2 * normal for cut in milled for normal in cut.normals]
        widest = nut.counterbore_diameter or nut.hole_diameter
        inside = ("the body", 2 * radius)
        walls += [hole_wall(centres, widest, inside, 2 * rim, edges, "holes")]
        room = collar - profile.outer
    elif nut.mounting_thread:
        mount = Thread.parse(nut.mounting_thread)
        room = mount.profile().inner - profile.outer
        zones.append(Zone(mount, mount.profile(), False, 0, end, ("chamfer", "chamfer"), room / 2))
        outside[:1] = [complex(zones[0].core, 0), complex(zones[0].core, end), complex(radius, end)]
    else:
        room = radius - profile.outer
    seats = []
    if centring := fields["flange_diameter"] and nut.fit_length:
        seats.append(Seat(2 * radius, end, end + centring, fit))
    elif fit:
        seats.append(Seat(2 * radius, outside[-2].imag, nut.length, fit))
    if nut.keyway_width and nut.keyway_depth and nut.keyway_distance and nut.keyway_length:
        span = nut.keyway_distance, nut.keyway_distance + nut.keyway_length
        cuts.append(Keyway(radius, nut.keyway_width, nut.keyway_depth, *span))
        room = min(room, radius - nut.keyway_depth - profile.outer)
    if shape != "none" and (port := _port(nut, profile.outer)):
        floor = port.radius - port.depth - profile.outer
        beside = _beside(port, nut, cuts)
        if min(floor, *beside) >= THINNEST:  # the user's own sizes may leave it no room
            cuts.append(port)
            room = min(room, floor)
            walls += beside
    zone = Zone(thread, profile, True, 0, nut.length, ends, room)
    outline = (complex(zone.core, 0), *outside, complex(zone.core, nut.length))
    return Body(outline, (zone, *zones), tuple(cuts), tuple(seats), min(*walls, room / 2))


def notes(nut: BallNut, body: Body) -> Iterator[Note]:
    return (Note(key, text, "buyer") for key, text in _notes(nut, body))


def _notes(nut: BallNut, body: Body) -> Iterator[tuple[str, str]]:
    yield (
        "installation-model",
        "The ball nut is an installation model, without balls, returns or wipers. Its bore, track and "
        "chamfers are ours, not the maker's.",
    )
    if nut.inferred:
        yield "nut-series", f"Inferred: {nut.inferred.format_map(vars(nut))}"
    ratings = "Its ratings are the lowest that dealers give." if nut.best_rating and nut.maker else ""
    if ratings or nut.remark:
        yield "nut-series", " ".join(filter(None, (f"The {nut.code} nut:", ratings, nut.remark)))
    if nut.pattern and not nut.code:
        yield (
            "hole-angles",
            "Inferred: The angles of the holes and the port are those of DIN 69051-5 practice.",
        )
    if nut.collar_diameter:
        reading = "The collar D7 × L12 is read as standing before the flange, within the overall length."
        yield "collar", f"Inferred: {reading}"
    if any(isinstance(cut, Port) and not cut.depth_known for cut in body.cuts):
        place = "depth" if nut.port_distance else "place, like the depth,"
        yield "port", f"The {place} of the lubrication hole is assumed: it stops short of the track."
    if any(not seat.fit for seat in body.seats):
        yield (
            "fit",
            f"The body centres over {nut.fit_length:g} mm beside the flange; the catalogue names no fit.",
        )
    if nut.port_thread and nut.shape == "flange" and not any(isinstance(cut, Port) for cut in body.cuts):
        yield "port", "The lubrication hole is left out: these sizes leave it no room."
    if nut.doubtful:
        figure = nut.doubtful.replace("_", " ")
        yield "doubtful", f"The catalogue's {figure} of this nut is doubtful. Ask the maker."
