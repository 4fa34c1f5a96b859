"""Tapped holes in any solid.

Where the thread would be whole, a plain cylinder is cut and swapped for it. Elsewhere it takes a boolean.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import cadquery as cq

from catalog.base.errors import ThreadgenError
from threadgen.body import Finish, Zone
from threadgen.render.occ.booleans import set_in
from threadgen.render.occ.graft import grafted
from threadgen.render.occ.plain import (
    BESIDE,
    COINCIDENT,
    Round,
    Span,
    columns,
    common,
    joined,
    point,
    ring,
    rounds,
    spans,
    turned,
)
from threadgen.render.occ.site import Site, eased
from threadgen.render.occ.stack import beyond
from threadgen.render.occ.survey import threads_in

_DRILL_POINT = math.radians(118)
"""The included angle of a common twist drill."""


class _Wall(NamedTuple):
    """One stretch of metal that a hole passes through."""

    site: Site
    """With its crests cut off at the pilot hole."""
    open: tuple[bool, bool]
    """Whether there is air past its bottom, and past its top."""
    whole: bool
    """Whether there is metal for all of the thread."""
    nominal: bool
    """Whether it is drawn with a hole of the thread's nominal size."""

    def blank(self) -> cq.Solid:
        return self.site.core(*(BESIDE if each else 0 for each in self.open))


def tapped(
    shape: cq.Shape, zone: Zone, places: Sequence[cq.Location], drill_depth: float | None, simplified: bool
) -> cq.Shape:
    metal = columns(shape, places, zone.core, zone.bottom, 0)
    holes = [list(_walls(shape, metal, Site(zone, place), simplified, bool(drill_depth))) for place in places]
    for place, walls in zip(places, holes, strict=True):
        if not walls:
            raise ThreadgenError(
                f"The hole at {point(place)} meets no metal for the thread. It runs against the workplane's "
                f"normal, and any pilot hole must be under {2 * zone.root:g} mm, or of just that size."
            )
    drills = [_drill(walls[0], zone, drill_depth) for walls in holes if drill_depth]
    walls = [wall for hole in holes for wall in hole]
    direct = [wall for wall in walls if wall.whole]
    tools = drills + [wall.blank() for wall in direct]
    if direct and (result := grafted(shape.cut(*tools), [wall.site for wall in direct])):
        shape = result
        walls = [wall for wall in walls if not wall.whole]
    elif drills:
        shape = shape.cut(*drills)
    for wall in walls:
        site = wall.site
        if wall.whole and (result := grafted(shape.cut(wall.blank()), [site])):
            shape = result
        elif wall.nominal and not simplified:
            raise ThreadgenError(
                f"The hole at {point(site.place)} has the nominal size, so the teeth must be added. That "
                "needs a whole round wall, between faces that are square to it. "
                f"Draw it at {2 * zone.crest:.4g} mm, or leave it out."
            )
        else:
            shape = set_in(shape, site._replace(zone=replace(site.zone, profile=zone.profile)))
    return shape


def _drill(wall: _Wall, zone: Zone, depth: float) -> cq.Solid:
    radius = zone.crest if wall.nominal else wall.site.plain or wall.site.zone.crest
    tip = depth + radius / math.tan(_DRILL_POINT / 2)
    return turned([0, -1j * tip, radius - 1j * depth, radius]).moved(wall.site.place)


def _walls(shape: cq.Shape, column: cq.Shape, hole: Site, simplified: bool, drilled: bool) -> Iterator[_Wall]:
    """From the top down. A countersink is made only where a tool could come at it from outside."""
    zone = hole.zone
    near = common(column.moved(hole.place.inverse), ring(0, zone.core, zone.bottom - BESIDE, BESIDE))
    _require_untapped(near, hole)
    metal = spans(near)
    pilots = [each for each in rounds(near) if each.hole and each.bottom < 0 and each.top > zone.bottom]
    nominal = min(zone.thread.diameter / 2, zone.root) - BESIDE
    for low, high in reversed(_threaded(near, pilots, zone, nominal)):
        below, above = (not any(a < z < b for a, b in metal) for z in (low - BESIDE / 2, high + BESIDE / 2))
        last = below and low == metal[0][0]
        if last and zone.bottom > (far := -beyond(shape, [hole.place])):
            last = not common(shape, ring(0, zone.core, far, low - BESIDE).moved(hole.place)).Solids()
        first = above and high == metal[-1][1]
        ends = _finish(zone.ends[0], below, last), _finish(zone.ends[1], above, first)
        pilot = min((each.radius for each in pilots if each.bottom < high and each.top > low), default=0)
        if zone.half_depth < pilot < nominal and _has_metal(near, pilot, low, high):
            pilot = 0  # no tap drill, but a relief at the mouth
        if pilot < nominal and not _has_metal(near, zone.root, low, high):
            continue
        wall = replace(zone, bottom=low, top=high, ends=("square", "square") if simplified else ends)
        if zone.crest + COINCIDENT < pilot < nominal:
            wall = replace(wall, profile=zone.profile.clipped(pilot, inner=True))
        if not below:
            wall = eased(wall, pilot)
            wall = eased(wall, zone.crest) if drilled else wall
        wall = _fitted(wall, through=below)
        site = Site(wall, hole.place, max(pilot, zone.crest) if simplified else 0)
        drawn = pilot >= nominal
        yield _Wall(site, (below, above), drawn or not _needed(wall).cut(near).Solids(), drawn)


def _require_untapped(near: cq.Shape, hole: Site) -> None:
    """A thread from the other side, or of another size, would be cut across, and no screw would pass both."""
    for each in threads_in(near):
        in_line = math.hypot(*each["place_mm"][:2]) < BESIDE and abs(each["direction"][2]) > 1 - BESIDE
        same = each["direction"][2] < 0 and each["designation"] == hole.zone.thread.designation
        if (
            in_line
            and not same
            and each["kind"] == "internal"
            and not each["simplified"]
            and each["depth_mm"] > 2 * BESIDE
        ):
            raise ThreadgenError(
                f"The hole at {point(hole.place)} runs into the {each['designation']} thread that is there "
                "already. Tap through from one side, or use depths that do not meet."
            )


def _threaded(near: cq.Shape, pilots: list[Round], zone: Zone, nominal: float) -> list[Span]:
    """Without the clearance holes. One of the nominal size is such only if the hole narrows elsewhere."""
    metal = [(max(low, zone.bottom), min(high, 0)) for low, high in spans(near)]
    passed = [each for each in pilots if each.radius >= nominal]
    narrow = spans(common(near, ring(0, nominal, zone.bottom, 0))) if passed else []
    if not any(high - low > zone.thread.pitch / 2 for low, high in narrow):
        passed = [each for each in passed if each.radius > zone.root + BESIDE / 10]
    for bottom, top in joined((each.bottom, each.top) for each in passed):
        parts = (part for low, high in metal for part in ((low, min(high, bottom)), (max(low, top), high)))
        metal = [(low, high) for low, high in parts if high - low > zone.core - nominal]
    return [(low, high) for low, high in metal if high - low > BESIDE]


def _has_metal(near: cq.Shape, radius: float, low: float, high: float) -> bool:
    return bool(common(near, ring(0, radius - BESIDE / 2, low, high)).Solids())


def _finish(asked: Finish, in_air: bool, outermost: bool) -> Finish:
    return asked if in_air and (outermost or asked == "blunt") else "square"


def _fitted(wall: Zone, through: bool) -> Zone:
    """A sheet that is too thin for its finishes goes without them."""
    try:
        wall.check()
    except ThreadgenError as error:
        if not through:
            raise ThreadgenError(error.reason, "depth") from None
        wall = replace(wall, ends=("square", "square"))
        wall.check()
    return wall


def _needed(wall: Zone) -> cq.Solid:
    """A little less than all the metal that a whole thread is cut from."""
    inner = wall.crest + BESIDE
    outer = wall.core - BESIDE
    below, above = (outer - inner if end == "chamfer" else 0 for end in wall.ends)
    bottom = wall.bottom + 2 * BESIDE
    top = wall.top - 2 * BESIDE
    return turned(
        [inner + 1j * (bottom + below), outer + 1j * bottom, outer + 1j * top, inner + 1j * (top - above)]
    )
