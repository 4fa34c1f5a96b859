"""Threads cut on shafts and tubes that are there."""

import math
from collections.abc import Sequence
from dataclasses import replace

import cadquery as cq

from catalog.base.errors import ThreadgenError
from catalog.standards.undercuts import RUN_OUT
from threadgen.body import Finish, RunOut, Zone
from threadgen.body.walls import wall
from threadgen.body.zone import OVERSHOOT
from threadgen.render.occ.booleans import cut_on
from threadgen.render.occ.graft import grafted
from threadgen.render.occ.marks import marked
from threadgen.render.occ.plain import (
    BESIDE,
    COINCIDENT,
    Round,
    common,
    joined,
    point,
    ring,
    rounds,
    spans,
    turned,
)
from threadgen.render.occ.site import Site, eased


def threaded(shape: cq.Shape, zone: Zone, places: Sequence[cq.Location], simplified: bool) -> cq.Shape:
    """`zone` is the full thread, from the workplane down."""
    for place in places:
        shape = _threaded(shape, Site(zone, place), simplified)
    return shape


def _threaded(shape: cq.Shape, asked: Site, simplified: bool) -> cq.Shape:
    pitch = asked.zone.thread.pitch
    local = shape.moved(asked.place.inverse)
    faces = list(rounds(local))
    free = _free_length(local, asked)
    radius = _shaft_radius(faces, asked)
    near = common(local, ring(0, radius + 2 * BESIDE, asked.zone.bottom - (RUN_OUT + 1) * pitch, BESIDE))
    shaft = [
        each._replace(bottom=max(each.bottom, -free))
        for each in faces
        if abs(each.radius - radius) < COINCIDENT
    ]
    zone = _fitted(asked, near, shaft, simplified)
    _require_wall(faces, zone)
    site = Site(zone, asked.place, radius if simplified else 0)
    result = None
    if not _needed(zone, radius).cut(near).Solids():
        result = grafted(shape.cut(ring(zone.core, radius, zone.bottom, zone.top).moved(site.place)), [site])
    result = result or cut_on(shape, site, radius)
    if len(result.Solids()) > len(shape.Solids()):
        raise ThreadgenError(
            f"The thread at {point(site.place)} would break through the wall, and the part would "
            "fall to pieces. Use a smaller bore or a finer pitch."
        )
    return result


def _free_length(shape: cq.Shape, site: Site) -> float:
    """Down to a little short of an external thread that is there already."""
    zone = site.zone
    free = math.inf
    for face in shape.Faces():
        if (kind := marked(face.wrapped)) and not kind.internal and not kind.plain:
            corners = [vertex.toTuple() for vertex in face.Vertices()]
            if all(math.hypot(x, y) < zone.crest + zone.thread.pitch and z < BESIDE for x, y, z in corners):
                free = min(free, -max(z for _, _, z in corners) - OVERSHOOT * zone.thread.pitch)
    if free < -zone.bottom:
        advice = (
            f"Use {math.floor(10 * free) / 10:g} mm at most."
            if free > 0.1
            else "Cut it once, on the plain shaft."
        )
        raise ThreadgenError(
            f"The shaft at {point(site.place)} has a thread there already. {advice}", "length"
        )
    return free


def _shaft_radius(faces: list[Round], site: Site) -> float:
    """Of the thickest step that could carry the thread: from half its depth to a pitch over size."""
    thread = site.zone.thread
    shafts = [each for each in faces if not each.hole and each.bottom < 0 and each.top > site.zone.bottom]
    most = max(thread.diameter / 2, site.zone.crest) + thread.pitch / 2
    if fitting := [each.radius for each in shafts if site.zone.half_depth < each.radius <= most]:
        return max(fitting)
    if not shafts:
        raise ThreadgenError(
            f"There is no round shaft under {point(site.place)}. It needs a true cylinder, not a "
            "spline, with the workplane on its end face and the point on its axis. To add a thread where "
            "there is no metal, use stud()."
        )
    found = 2 * max(shafts, key=lambda each: each.top).radius
    raise ThreadgenError(
        f"The shaft at {point(site.place)} is {found:.5g} mm thick, which is too "
        f"{'thick' if found > 2 * most else 'thin'} for {thread}. Make it {thread.diameter:g} mm."
    )


def _fitted(asked: Site, near: cq.Shape, shaft: list[Round], simplified: bool) -> Zone:
    """The zone with the ends that the shaft has room for, and its crests no higher than the shaft."""
    zone = asked.zone
    radius = shaft[0].radius
    pitch = zone.thread.pitch
    proud = spans(common(near, ring(radius + BESIDE / 10, radius + BESIDE, zone.bottom, 0)))
    if proud and proud[-1][1] > -BESIDE:
        raise ThreadgenError(
            f"Metal stands proud of the shaft at {point(asked.place)}, right at its end. Cut the thread "
            "first, and add that afterwards."
        )
    if proud:
        raise ThreadgenError(
            f"The shaft at {point(asked.place)} meets a shoulder after {-proud[-1][1] + 0.0:.4g} mm, "
            f"short of {-zone.bottom:g} mm. Use that length at most.",
            "length",
        )
    outside = spans(common(near, ring(zone.root, radius, zone.bottom - BESIDE, BESIDE)))
    low = outside[0][0]
    high = outside[-1][1]
    ends: tuple[Finish, Finish] = (
        "square" if low < zone.bottom else zone.ends[0],
        "square" if high > 0 else zone.ends[1],
    )
    fitted = replace(zone, bottom=max(low, zone.bottom), top=min(high, 0), ends=ends)
    if simplified:
        return replace(fitted, ends=("square", "square"))
    if radius < zone.crest - COINCIDENT:
        fitted = replace(fitted, profile=zone.profile.clipped(radius, inner=False))
    fitted.check()
    plain = joined((each.bottom, each.top) for each in shaft)
    room = max((zone.bottom - bottom for bottom, top in plain if top >= zone.bottom), default=0)
    if high > 0:
        fitted = eased(fitted, radius)
    if room < OVERSHOOT * pitch:
        return fitted
    length = RUN_OUT * pitch if room > (RUN_OUT + OVERSHOOT) * pitch else room
    return replace(
        fitted, bottom=zone.bottom - length, ends=("chamfer", ends[1]), run_out=RunOut(radius, length)
    )


def _require_wall(faces: list[Round], zone: Zone) -> None:
    for bore in faces:
        along = min(bore.top, zone.top) - max(bore.bottom, zone.bottom)
        if bore.hole and along > COINCIDENT and bore.radius < zone.crest:
            wall(
                zone.core - bore.radius,
                "the bore and the thread",
                "thread",
                "Use a smaller bore or a finer pitch.",
            )


def _needed(zone: Zone, radius: float) -> cq.Solid:
    """A little less than all the metal that a whole thread is cut from."""
    inner = zone.core + BESIDE
    outer = radius - BESIDE
    below = outer - inner if zone.ends[0] == "chamfer" and not zone.run_out else 0
    above = outer - inner if zone.ends[1] == "chamfer" else 0
    bottom = zone.bottom + 2 * BESIDE
    top = zone.top - 2 * BESIDE
    return turned(
        [inner + 1j * bottom, outer + 1j * (bottom + below), outer + 1j * (top - above), inner + 1j * top]
    )
