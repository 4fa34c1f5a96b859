"""Threads in the user's own CadQuery parts."""

import math
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import Field, PlainValidator

from catalog.base.errors import ThreadgenError, shown
from catalog.threads.thread import Thread
from threadgen.body import Zone
from threadgen.parts.part import Ends, Size, ThreadForm

if TYPE_CHECKING:
    import cadquery

Direction = tuple[float, float, float]


def _up(value: Any) -> Direction | None:
    if value is None or isinstance(value, bool):
        return (0, 0, 1) if value else None
    try:
        x, y, z = map(float, value)
    except (TypeError, ValueError):
        x = y = z = 0
    if isinstance(value, str) or not 0 < math.hypot(x, y, z) < math.inf:
        raise ThreadgenError(
            f"Cannot use {shown(value)}. Give True, or the direction that is up, such as (0, 1, 0)."
        )
    return x, y, z


class Feature(ThreadForm):
    length: Size | None = None
    depth: Size | None = None
    ends: Ends = Field(("chamfer", "chamfer"))
    simplified: bool = False

    def zone(self, internal: bool, bottom: float, top: float, ends: Ends) -> Zone:
        finishes: Ends = ("square", "square") if self.simplified else ends
        return Zone(self.thread, self.profile(internal), internal, bottom, top, finishes)


class Hole(Feature):
    drill_depth: Size | None = None
    teardrop: Annotated[Direction | None, PlainValidator(_up)] = None


def tap(
    workplane: "cadquery.Workplane",
    thread: Thread | str,
    depth: float | str | None = None,
    *,
    drill_depth: float | str | None = None,
    simplified: bool = False,
    teardrop: bool | Direction = False,
    **options: Any,
) -> "cadquery.Workplane":
    """A threaded hole at every point on the stack, like `Workplane.hole`.

    It goes into solid metal, or into a pilot hole of any size up to the major diameter. A `Screw` placed on
    the same workplane meshes with it.

    Args:
        depth: of the thread, which is then blind. By default it goes through every wall.
        drill_depth: of the drilled hole's full diameter, with the drill's point below. Without it a blind
            hole has a flat bottom.
        simplified: a plain hole of the minor diameter, which `export` still lists as this thread.
        teardrop: a pointed roof, for printing a hole that lies on its side. True if +Z is up; else the
            direction that is.
        options: a part's `condition`, `clearance`, `root_radii` and `flipped`; and `ends`, one finish or the
            entry's and the exit's. A chamfer is the countersink.
    """
    from threadgen.render.occ.holes import tapped
    from threadgen.render.occ.site import Site
    from threadgen.render.occ.stack import beyond, stack
    from threadgen.render.occ.teardrops import with_roofs

    hole = Hole(
        thread=thread,
        depth=depth,
        drill_depth=drill_depth,
        simplified=simplified,
        teardrop=teardrop,
        **options,
    )
    if hole.length:
        raise ThreadgenError("A hole has a depth. Give that instead.", "length")
    if hole.drill_depth and not hole.depth:
        raise ThreadgenError("Give the thread's depth too.", "drill_depth")
    if hole.drill_depth and hole.depth and hole.drill_depth < hole.depth:
        raise ThreadgenError(
            f"The drill must go at least as deep as the thread, {hole.depth:g} mm.", "drill_depth"
        )
    shape, places = stack(workplane)
    zone = hole.zone(True, -(hole.depth or beyond(shape, places)), 0, hole.ends[::-1])
    shape = tapped(shape, zone, places, hole.drill_depth, hole.simplified)
    if hole.teardrop:
        plain = zone.crest if hole.simplified else 0
        shape = with_roofs(shape, [Site(zone, place, plain) for place in places], hole.teardrop)
    return workplane.newObject([shape])


def stud(
    workplane: "cadquery.Workplane",
    thread: Thread | str,
    length: float | str,
    *,
    simplified: bool = False,
    **options: Any,
) -> "cadquery.Workplane":
    """A new threaded stud standing on the workplane at every point on the stack.

    The options are those of `tap`, and `ends` finishes the tip. A `simplified` stud has the major diameter.
    """
    from threadgen.render.occ.stack import stack
    from threadgen.render.occ.studs import studded

    feature, size = _sized(thread, length, simplified=simplified, **options)
    shape, places = stack(workplane)
    zone = feature.zone(False, 0, size, ("square", feature.ends[1]))
    zone.check()
    return workplane.newObject([studded(shape, zone, places, feature.simplified)])


def die(
    workplane: "cadquery.Workplane",
    thread: Thread | str,
    length: float | str,
    *,
    simplified: bool = False,
    **options: Any,
) -> "cadquery.Workplane":
    """Threads the shaft or tube that ends at every point on the stack, inward from the workplane.

    `length` is that of the full thread. Beyond it the groove runs out over 2.5 pitches, or as far as the
    shaft leaves room. The options are those of `stud`; a second finish in `ends` is for a free far end.
    """
    from threadgen.render.occ.shafts import threaded
    from threadgen.render.occ.stack import stack

    feature, size = _sized(thread, length, simplified=simplified, **options)
    shape, places = stack(workplane)
    zone = feature.zone(False, -size, 0, feature.ends[::-1])
    return workplane.newObject([threaded(shape, zone, places, feature.simplified)])


def cutter(
    thread: Thread | str,
    length: float | str | None = None,
    *,
    depth: float | str | None = None,
    **options: Any,
) -> "cadquery.Solid":
    """A tool for a cut of your own, with the options of `stud`. `tap` is quicker and checked.

    With `length` it is the void of a nut, from z = 0 up. With `depth` it is a blind hole's, from z = 0 down,
    and only its mouth is countersunk.
    """
    from threadgen.render.occ.site import plug

    feature = Feature(
        thread=thread, **({"depth": depth} if length is None else {"length": length}), **options
    )
    if feature.length and depth is None:
        zone = feature.zone(True, 0, feature.length, feature.ends)
    elif feature.depth:
        zone = feature.zone(True, -feature.depth, 0, ("square", feature.ends[0]))
    else:
        raise ThreadgenError("Give a length for a through hole, or else a depth for a blind one.", "length")
    zone.check()
    return plug(zone, zone.crest if feature.simplified else 0)


def _sized(thread: Thread | str, size: float | str, **options: Any) -> tuple[Feature, float]:
    feature = Feature(thread=thread, length=size, **options)
    if feature.depth or not feature.length:
        raise ThreadgenError("Give a length, and no depth.", "length")
    return feature, feature.length
